//! The text of a definition, out of the whole lines and screens that the source map has kept.

use std::ops::Range;
use std::rc::Rc;

use crate::format::{BLANK_BLOCK, Screen, listing};
use crate::forth::Place;
use crate::forth::layout::Layout;
use crate::forth::my_words::TypedText;
use crate::forth::source_map::{Definition, Mark, Text};

/// Where each word of a text lies.
fn words(text: &Text) -> impl Iterator<Item = Range<usize>> {
    let is_blank = |at: usize| text.bytes.get(at).is_none_or(|byte| *byte <= b' ');
    let starts =
        (0..text.bytes.len()).filter(move |&at| !is_blank(at) && (at == 0 || is_blank(at - 1)));
    starts.map(move |start| start..(start..).find(|&at| is_blank(at)).unwrap_or(start))
}

fn own_marks(definition: &Definition) -> impl DoubleEndedIterator<Item = &Mark> {
    definition.marks.iter().filter(|mark| mark.depth == 0)
}

/// The lines in order. The source map keeps one of two equal lines, but has marks for both.
fn lines(definition: &Definition) -> Vec<&Rc<Text>> {
    let mut lines = Vec::new();
    for line in &definition.lines {
        let marks = own_marks(definition).filter(|mark| Rc::ptr_eq(&mark.token.text, line));
        let starts: Vec<_> = marks.map(|mark| mark.token.start).collect();
        let repeats = starts.windows(2).filter(|pair| pair[1] <= pair[0]).count();
        lines.extend(std::iter::repeat_n(line, repeats + 1));
    }
    lines
}

/// From the word before `name`, or from `:noname`, to the end.
pub fn whole(layout: &Layout, definition: &Definition, name: Option<&[u8]>) -> Option<TypedText> {
    let first = definition.lines.first()?;
    let body = own_marks(definition)
        .next()
        .filter(|mark| Rc::ptr_eq(&mark.token.text, first));
    let limit = body.map_or(usize::MAX, |mark| mark.token.start.into());
    let before: Vec<_> = words(first).take_while(|word| word.start < limit).collect();
    let is =
        |word: &Range<usize>, name: &[u8]| first.bytes[word.clone()].eq_ignore_ascii_case(name);
    let start = match name {
        None => before.iter().rfind(|word| is(word, b":noname"))?,
        Some(name) => {
            let named = || before.windows(2).filter(|pair| is(&pair[1], name));
            let usual = named().rfind(|pair| is(&pair[0], b":") || is(&pair[0], b"code"));
            &usual.or(named().next_back())?[0]
        }
    };
    text_from(layout, definition, 0, start.start)
}

/// From the `does>` or `;code` whose action starts at `action`, to the end.
pub fn action(layout: &Layout, definition: &Definition, action: u16) -> Option<TypedText> {
    let mark = own_marks(definition).rfind(|mark| mark.address < action)?;
    let line = lines(definition)
        .iter()
        .position(|line| Rc::ptr_eq(line, &mark.token.text))?;
    text_from(layout, definition, line, mark.token.start.into())
}

fn text_from(
    layout: &Layout,
    definition: &Definition,
    first: usize,
    start: usize,
) -> Option<TypedText> {
    let lines = lines(definition);
    let mut parts = Vec::new();
    for (index, line) in lines.iter().enumerate().skip(first) {
        let start = if index == first { start } else { 0 };
        let end = if index + 1 == lines.len() {
            end_in(definition, line, start)?
        } else {
            line.bytes.len()
        };
        parts.push(part_of(line, start..end)?);
    }
    let base = base_of(layout, definition);
    Some(TypedText {
        text: parts.join("\n"),
        base,
        base_after: base,
    })
}

fn end_in(definition: &Definition, line: &Rc<Text>, start: usize) -> Option<usize> {
    let last = own_marks(definition)
        .next_back()
        .filter(|mark| Rc::ptr_eq(&mark.token.text, line));
    let from = last.map_or(start, |mark| start.max(mark.token.start.into()));
    let is_end = |word: &Range<usize>| {
        let text = line.bytes[word.clone()].to_ascii_lowercase();
        word.start >= from && (text.ends_with(b";") || text == b"end-code")
    };
    words(line).find(is_end).map(|word| word.end)
}

fn part_of(line: &Text, part: Range<usize>) -> Option<String> {
    let bytes = line.bytes.get(part.clone())?;
    if !matches!(line.place, Place::Block(_)) {
        return Some(String::from_utf8_lossy(bytes).trim_end().into());
    }
    let mut screen = Screen {
        number: 1,
        bytes: BLANK_BLOCK,
    };
    screen.bytes.get_mut(part)?.copy_from_slice(bytes);
    let listing = listing::to_source(&[screen]).ok()?;
    Some(listing.split_once('\n')?.1.trim().into())
}

/// The radix that it was compiled in, which only its numbers can tell.
fn base_of(layout: &Layout, definition: &Definition) -> u16 {
    let machine = &layout.session.machine;
    let is_word = |name: &[u8]| {
        let own = layout.own.iter().filter_map(|item| item.word);
        let mut words = own.chain(layout.others.iter().map(|(word, _)| *word));
        words.any(|word| word.name.eq_ignore_ascii_case(name))
    };
    let is_digit = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
    let mut numbers = Vec::new();
    for (index, mark) in definition.marks.iter().enumerate() {
        let name = mark.token.name();
        if mark.depth == 0 && name.iter().all(is_digit) && !is_word(name) {
            let held = definition
                .marks
                .get(index + 1)
                .and_then(|next| next.pending.operands().last());
            let code = machine.bytes(mark.address, mark.end.saturating_sub(mark.address));
            numbers.push((String::from_utf8_lossy(name), held, code));
        }
    }
    let misses = |base: u16| {
        let fits = |(digits, held, code): &&(_, Option<&[u8; 3]>, &[u8])| {
            let digits: &std::borrow::Cow<str> = digits;
            let Ok(value) = i64::from_str_radix(digits, base.into()) else {
                return false;
            };
            let cell = (value as u16).to_le_bytes();
            held.map_or(
                cell.iter().all(|byte| *byte == 0 || code.contains(byte)),
                |held| held[1..] == cell,
            )
        };
        numbers.len() - numbers.iter().filter(fits).count()
    };
    // Machine code has no marks, and is written in the radix that was in use.
    let present = machine.word(layout.session.at.base).clamp(2, 36);
    let first = if definition.marks.is_empty() {
        present
    } else {
        10
    };
    let bases = [first, present, 16, 2, 8].into_iter().chain(3..=36);
    bases.min_by_key(|&base| misses(base)).unwrap_or(10)
}
