//! The user's words, with their source.

use std::rc::Rc;

use crate::advice::remarks::Defined;
use crate::forth::dictionary::{self, Word, flag};
use crate::forth::label::*;
use crate::forth::source_map::{Definition, Text};
use crate::forth::{Place, Session};
use crate::machine::Machine;

const SCREEN_WIDTH: usize = 64;
/// The length of the JSR with which a data word begins.
const CALL_LENGTH: u16 = 3;
/// Programs keep text in about this many bytes after HERE, such as at PAD.
const ROOM_AFTER_HERE: u16 = 1024;

/// Enough of a word to tell whether it is still the same.
#[derive(PartialEq, Eq)]
pub struct WordSummary {
    header: u16,
    name: Vec<u8>,
    flags: u8,
    /// The routine that a data word calls, which DOES> changes.
    action: u16,
    lines: Vec<Rc<Text>>,
}

pub fn in_order(session: &Session) -> Vec<WordSummary> {
    let mut words: Vec<WordSummary> = Vec::new();
    for word in dictionary::user_words(&session.machine) {
        let is_data = word.flags & flag::DATA_WORD != 0;
        let definition = definition_of(session, &word).filter(|_| !is_data);
        let summary = WordSummary {
            header: word.header,
            name: word.name.into(),
            flags: word.flags,
            action: if is_data {
                session.machine.word(word.xt.wrapping_add(1))
            } else {
                0
            },
            lines: definition.map(|it| it.lines.clone()).unwrap_or_default(),
        };
        words.insert(
            words.partition_point(|other| other.header > word.header),
            summary,
        );
    }
    words.reverse();
    words
}

fn definition_of<'a>(session: &'a Session, word: &Word) -> Option<&'a Definition> {
    let definition = session.observations.source.definition_at(word.xt);
    // A synonym has the code of an older word.
    definition.filter(|_| word.xt > word.header)
}

/// Describes a word for the remarks. `here` is where the dictionary ended when the line began.
pub fn describe(session: &Session, summary: &WordSummary, here: u16) -> Defined {
    let word = Word::at(&session.machine, summary.header);
    let in_library = session.observations.source.is_library_space(summary.header);
    let definer = match summary.action {
        0 => String::new(),
        DO_VARIABLE => "variable".into(),
        DO_CONSTANT => "constant".into(),
        DO_TWO_CONSTANT => "2constant".into(),
        DO_VALUE => "value".into(),
        DO_TWO_VALUE => "2value".into(),
        DO_FIELD => "+field".into(),
        DO_DEFER => "defer".into(),
        does => dictionary::word_holding(&session.machine, does)
            .map_or(String::new(), |it| it.spelling()),
    };
    let definition = definition_of(session, &word).filter(|_| summary.action == 0 && !in_library);
    Defined {
        name: word.spelling(),
        definer,
        source: definition
            .and_then(|it| source(it, word.name))
            .unwrap_or_default(),
        place: summary
            .lines
            .first()
            .map_or(String::new(), |line| place(&line.place)),
        immediate: word.flags & flag::IMMEDIATE != 0,
        in_library,
        is_new: word.end.max(word.header) >= here,
    }
}

/// The user's constants and values that `line` may name, with what each gives, unless that may be
/// an address.
pub fn plain_numbers(machine: &Machine, line: &str) -> Vec<(String, i16)> {
    let line = line.to_ascii_lowercase();
    let in_use = DICTIONARY_START..=machine.word(CP).saturating_add(ROOM_AFTER_HERE);
    let above_dictionary = machine.word(DICTIONARY_TOP)..0xFF00;
    let may_be_address = |cell: u16| {
        // A place that is chosen by hand is nearly always the start of a page.
        let is_free_page = cell > DICTIONARY_START && cell.is_multiple_of(0x100);
        in_use.contains(&cell) || above_dictionary.contains(&cell) || is_free_page
    };
    let plain_number = |word: Word| {
        let action = machine.word(word.xt.wrapping_add(1));
        let is_number =
            word.flags & flag::DATA_WORD != 0 && [DO_CONSTANT, DO_VALUE].contains(&action);
        let name = is_number.then(|| word.spelling().to_ascii_lowercase())?;
        line.contains(&name).then_some(())?;
        let is_visible = dictionary::find(machine, word.name)?.header == word.header;
        let cell = machine.word(word.xt.wrapping_add(CALL_LENGTH));
        (is_visible && !may_be_address(cell)).then_some((name, cell as i16))
    };
    (dictionary::user_words(machine).filter_map(plain_number)).collect()
}

/// The definition's source, from the last `: name` that comes before its first word.
fn source(definition: &Definition, name: &[u8]) -> Option<String> {
    let (first, later) = definition.lines.split_first()?;
    let first_word = definition.marks.first().map(|mark| &mark.token);
    let first_word = first_word.filter(|token| token.text == *first);
    let mut heading = &first.bytes[..first_word.map_or(first.bytes.len(), |it| it.span().start)];
    let colon = loop {
        let colon = heading.iter().rposition(|&byte| byte == b':')?;
        let (before, after) = heading.split_at(colon);
        let mut words = after
            .split(|&byte| byte <= b' ')
            .filter(|word| !word.is_empty());
        if before.last().is_none_or(|&byte| byte <= b' ')
            && words.next() == Some(b":")
            && words
                .next()
                .is_some_and(|word| word.eq_ignore_ascii_case(name))
        {
            break colon;
        }
        heading = before;
    };
    let mut source = part(first, colon, first.bytes.len());
    for line in later {
        source += "\n";
        source += &part(line, 0, line.bytes.len());
    }
    Some(source)
}

/// The text from `start` to `end`. A screen gets a line break after each row that does not end in
/// the middle of a word.
pub fn part(text: &Text, start: usize, end: usize) -> String {
    let mut bytes = Vec::new();
    for (at, &byte) in text.bytes.iter().enumerate().take(end).skip(start) {
        let ends_row = matches!(text.place, Place::Block(_)) && (at + 1) % SCREEN_WIDTH == 0;
        bytes.push(if ends_row && byte == b' ' {
            b'\n'
        } else {
            byte
        });
    }
    String::from_utf8_lossy(&bytes).into()
}

pub fn place(place: &Place) -> String {
    match place {
        Place::Console => String::new(),
        Place::Block(number) => format!("block {number}"),
        Place::File { path, line } => format!("{path}:{line}"),
        Place::Evaluated => "evaluate".into(),
    }
}
