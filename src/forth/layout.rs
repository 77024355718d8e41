//! The user's part of the dictionary, cut into words and the data between them.
//!
//! It goes by the session's landmarks, so it reads an earlier release's Forth too.

use std::ops::Range;

use crate::forth::dictionary::{Word, flag};
use crate::forth::label::{HEADER_NEXT, LOADED_FILES};
use crate::forth::{Session, library};
use crate::machine::ROM_START;

/// More than fit in memory: a longer chain runs in a circle.
const MOST_HEADERS: usize = 8192;
const MOST_WORDLISTS: u8 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Made by `:` or `code`.
    Code,
    Nameless,
    /// Bytes that follow a word and are no part of it, as after `here 1 , 2 ,`.
    Gap,
    /// A second name for another word.
    Synonym,
    Variable,
    Constant,
    TwoConstant,
    Value,
    TwoValue,
    Field,
    Deferred,
    Marker,
    /// Made by a word with `does>`, whose action is at this address.
    Child(u16),
}

#[derive(Clone)]
pub struct Item<'a> {
    pub shape: Shape,
    pub space: Range<u16>,
    pub word: Option<Word<'a>>,
    pub wid: u8,
}

impl Item<'_> {
    pub fn name(&self) -> Option<String> {
        self.word.map(|word| word.spelling())
    }

    pub fn xt(&self) -> u16 {
        self.word.map_or(self.space.start, |word| word.xt)
    }

    pub fn body(&self) -> Range<u16> {
        let start = match self.shape {
            Shape::Gap => self.space.start,
            Shape::Code | Shape::Nameless | Shape::Synonym | Shape::Marker => self.space.end,
            _ => self.xt().saturating_add(3).min(self.space.end),
        };
        start..self.space.end
    }
}

pub struct Layout<'a> {
    pub session: &'a Session,
    /// In the order of their addresses.
    pub own: Vec<Item<'a>>,
    /// The words of the ROM and the libraries with their wordlists, the newest of each first.
    pub others: Vec<(Word<'a>, u8)>,
    /// The address of the note that each loaded file has left, and the file's path.
    pub files: Vec<(u16, &'a str)>,
}

impl<'a> Layout<'a> {
    pub fn of(session: &'a Session) -> Self {
        let (machine, at, map) = (&session.machine, &session.at, &session.observations.source);
        let end = match machine.word(at.definition_start) {
            0 => machine.word(at.cp),
            open => open,
        };
        let spaces: Vec<_> = map
            .own_spaces(at.dictionary_start..end.min(ROM_START))
            .collect();
        let is_own = |address| spaces.iter().any(|space| space.contains(&address));
        let mut layout = Layout {
            session,
            own: Vec::new(),
            others: Vec::new(),
            files: Vec::new(),
        };
        // Where each item starts. A file's note is no item, but ends the one before it.
        let mut starts: Vec<(u16, Option<Item>)> = Vec::new();
        let mut add = |start: u16, item| {
            if let Err(place) = starts.binary_search_by_key(&start, |(start, _)| *start) {
                starts.insert(place, (start, item));
            }
        };
        for wid in 0..machine.byte(at.wordlist_count).min(MOST_WORDLISTS) {
            let head = machine.word(at.wordlist_heads + 2 * u16::from(wid));
            let next = |header: &u16| Some(machine.word(header.wrapping_add(HEADER_NEXT)));
            let chain = std::iter::successors(Some(head), next).take_while(|&header| header != 0);
            for word in chain
                .take(MOST_HEADERS)
                .map(|header| Word::at(machine, header))
            {
                if u16::from(wid) == LOADED_FILES {
                    layout.files.extend(
                        machine
                            .file_path(word.flags)
                            .map(|path| (word.header, path)),
                    );
                    add(word.header, None);
                } else if is_own(word.header) {
                    let (shape, size) = shape_of(session, &word);
                    let space = word.header..word.header.saturating_add(size);
                    add(
                        word.header,
                        Some(Item {
                            shape,
                            space,
                            word: Some(word),
                            wid,
                        }),
                    );
                } else {
                    layout.others.push((word, wid));
                }
            }
        }
        for definition in map.definitions.iter() {
            let (shape, space) = (Shape::Nameless, definition.start..definition.end);
            let heading = definition
                .lines
                .first()
                .map(|line| line.bytes.to_ascii_lowercase());
            if heading.is_some_and(|line| line.windows(7).any(|text| text == b":noname")) {
                add(
                    definition.start,
                    Some(Item {
                        shape,
                        space,
                        word: None,
                        wid: 0,
                    }),
                );
            }
        }
        for space in spaces {
            layout.fill(space, &starts);
        }
        layout
    }

    fn fill(&mut self, space: Range<u16>, starts: &[(u16, Option<Item<'a>>)]) {
        const NOTE_SIZE: u16 = 4;
        let gap = |space| Item {
            shape: Shape::Gap,
            space,
            word: None,
            wid: 0,
        };
        let mut reached = space.start;
        let mut within = starts
            .iter()
            .filter(|(start, _)| space.contains(start))
            .peekable();
        while let Some((start, item)) = within.next() {
            let is_in_word = |(_, item): &&(u16, Option<Item>)| {
                item.as_ref()
                    .is_some_and(|item| item.shape == Shape::Nameless)
            };
            if *start < reached {
                continue;
            }
            self.own
                .extend((*start > reached).then(|| gap(reached..*start)));
            let Some(mut item) = item.clone() else {
                reached = start + NOTE_SIZE;
                continue;
            };
            // A named definition on the line of a `:noname` is no second item.
            within.next_if(|next| {
                is_in_word(next) && item.shape == Shape::Code && next.0 == item.xt()
            });
            let next = within.peek().map_or(space.end, |(next, _)| *next);
            item.space.end = item.space.end.clamp(*start, next);
            reached = item.space.end;
            self.own.push(item);
        }
        self.own
            .extend((space.end > reached).then(|| gap(reached..space.end)));
    }

    pub fn within(&self, space: &Range<u16>) -> &[Item<'a>] {
        let count_below = |address| self.own.partition_point(|item| item.space.start < address);
        &self.own[count_below(space.start)..count_below(space.end.max(space.start))]
    }

    pub fn names_within(&self, space: &Range<u16>) -> Vec<String> {
        self.within(space).iter().filter_map(Item::name).collect()
    }

    /// The library to `require` for a word that one has put here.
    pub fn library_of(&self, name: &str) -> Option<&'a str> {
        let mut words = self.others.iter().map(|(word, _)| word);
        let word = words.find(|word| word.name.eq_ignore_ascii_case(name.as_bytes()))?;
        // A file's note follows its words, and a library's note those of its parts.
        let later = (self.files.iter().rev())
            .filter(|(note, path)| *note > word.header && library::is_library(path));
        let whole = later.clone().find(|(_, path)| !path.contains('/'));
        whole.or(later.clone().next()).map(|(_, path)| *path)
    }

    pub fn item_at(&self, address: u16) -> Option<&Item<'a>> {
        let after = self.own.partition_point(|item| item.space.start <= address);
        let item = &self.own[after.checked_sub(1)?];
        item.space.contains(&address).then_some(item)
    }

    /// The word of the ROM or a library that has this execution token.
    pub fn other_word(&self, xt: u16) -> Option<&Word<'a>> {
        let mut words = self.others.iter().map(|(word, _)| word);
        words.find(|word| word.xt == xt)
    }

    pub fn cells(&self, space: Range<u16>) -> impl Iterator<Item = u16> + use<'a> {
        let bytes = self.session.machine.bytes(space.start, space.len() as u16);
        bytes
            .as_chunks()
            .0
            .iter()
            .map(|&cell| u16::from_le_bytes(cell))
    }
}

/// The shape, and the most bytes that a word of that shape has from its header on.
fn shape_of(session: &Session, word: &Word) -> (Shape, u16) {
    let (at, with_call) = (&session.at, word.header_size() + 3);
    if word.xt != word.header.wrapping_add(word.header_size()) {
        return (Shape::Synonym, word.header_size());
    }
    if word.flags & flag::DATA_WORD == 0 {
        return (
            Shape::Code,
            word.end.saturating_add(1).saturating_sub(word.header),
        );
    }
    let action = session.machine.word(word.xt.wrapping_add(1));
    let known = [
        (at.do_variable, Shape::Variable, u16::MAX),
        (at.do_marker, Shape::Marker, u16::MAX),
        (at.do_constant, Shape::Constant, 2),
        (at.do_two_constant, Shape::TwoConstant, 4),
        (at.do_value, Shape::Value, 2),
        (at.do_two_value, Shape::TwoValue, 4),
        (at.do_field, Shape::Field, 2),
        (at.do_defer, Shape::Deferred, 2),
    ];
    match known.into_iter().find(|(routine, ..)| *routine == action) {
        Some((_, shape, size)) => (shape, with_call.saturating_add(size)),
        None => (Shape::Child(action), u16::MAX),
    }
}
