//! The dictionary as it lies in RAM: each header with its fields, and the code or data after it.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::my_data::BODY;
use super::user_words::{WordKind, kind_of};
use super::written::own_marks;
use crate::forth::Session;
use crate::forth::dictionary::{self, Word, flag};
use crate::forth::label::*;
use crate::forth::source_map::{Definition, Mark};

/// The most bytes that are given of a part of the last entry, and of an earlier one.
const MOST_BYTES: u16 = 32;
const MOST_EARLIER_BYTES: usize = 6;
const ROM_WORDLISTS: [&str; 4] = ["forth", "editor", "assembler", "root"];

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct DictionaryMap {
    /// They fill the dictionary from its start up to `here`, in the order of their addresses.
    pub entries: Vec<DictionaryEntry>,
    pub here: u16,
    pub is_compiling: bool,
    /// The wordlists that are searched, in their order, and then any other that has words in RAM or
    /// takes the new ones.
    pub wordlists: Vec<Wordlist>,
    /// The bytes of the user's words, of the libraries', of the heap, and those that are free.
    pub usage: [u16; 4],
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct Wordlist {
    pub id: u8,
    pub name: String,
    /// Its newest header, or 0.
    pub head: u16,
    pub is_searched: bool,
    /// New words go into it.
    pub is_current: bool,
}

/// A word, bytes that have no header, or all that a library has put in one place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct DictionaryEntry {
    pub address: u16,
    pub size: u16,
    pub header: Option<Header>,
    pub parts: Vec<BodyPart>,
    /// If libraries have filled it, the wordlist and the link of each of their headers.
    pub library_links: Option<Vec<(u8, u16)>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct Header {
    pub length: u8,
    pub flags: u8,
    pub link: u16,
    pub xt: u16,
    pub end: u16,
    /// As much of it as lies before `here`.
    pub name: String,
    /// Nothing, until the word is finished and linked.
    pub wordlist: Option<u8>,
    pub is_immediate: bool,
    pub is_compile_only: bool,
    /// A search for its name finds another word first.
    pub is_shadowed: bool,
    /// It is found in place of the ROM's word of that name.
    pub shadows_rom: bool,
    /// It is no word, but the note by which `require` knows a file.
    pub is_file: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct BodyPart {
    pub address: u16,
    pub length: u16,
    /// Its first bytes. A part has none if its words have compiled nothing so far.
    pub bytes: Vec<u8>,
    /// The source words that compiled it, or else what it is, such as "data".
    pub label: String,
    pub is_source: bool,
}

/// The header that a search finds for each name, and whether the ROM has that name.
type Findings<'a> = HashMap<&'a [u8], (u16, bool)>;

impl Session {
    pub fn dictionary_map(&self) -> DictionaryMap {
        let machine = &self.machine;
        // While a word loads itself, the ROM has HERE in the heap.
        let top = machine.word(DICTIONARY_TOP).max(DICTIONARY_START);
        let here = machine.word(CP).clamp(DICTIONARY_START, top);
        let headers = self.headers_before(here);
        let mut findings = Findings::new();
        for word in dictionary::findable_words(machine) {
            findings.entry(word.name).or_insert((word.header, false)).1 |= word.in_rom();
        }
        let (mut entries, mut at) = (Vec::new(), DICTIONARY_START);
        let within = |space: &Range<u16>| {
            let index = |address| headers.partition_point(|&(header, _)| header < address);
            &headers[index(space.start)..index(space.end)]
        };
        let own_spaces = self.observations.source.own_spaces(at..here);
        for space in own_spaces.chain(std::iter::once(here..here)) {
            if at < space.start {
                let links = within(&(at..space.start)).iter();
                let links = links.filter_map(|&(header, wid)| Some((wid?, self.link_of(header))));
                entries.push(DictionaryEntry {
                    library_links: Some(links.collect()),
                    ..DictionaryEntry::of(at..space.start)
                });
            }
            at = space.start;
            let mut header = None;
            for &next in within(&space).iter().chain([&(space.end, None)]) {
                if at < next.0 {
                    self.add_own_entries(at..next.0, header, &findings, &mut entries);
                }
                (at, header) = (next.0, Some(next.1));
            }
        }
        let libraries = entries.iter().filter(|entry| entry.library_links.is_some());
        let libraries: u16 = libraries.map(|entry| entry.size).sum();
        let heap = self.at.history.saturating_sub(top);
        DictionaryMap {
            usage: [
                here - DICTIONARY_START - libraries,
                libraries,
                heap,
                top - here,
            ],
            wordlists: self.wordlists_in_use(),
            is_compiling: machine.word(STATE) != 0,
            entries,
            here,
        }
    }

    fn link_of(&self, header: u16) -> u16 {
        self.machine.word(header.wrapping_add(HEADER_NEXT))
    }

    /// Each header in RAM with its wordlist, in the order of their addresses.
    fn headers_before(&self, here: u16) -> Vec<(u16, Option<u8>)> {
        let machine = &self.machine;
        let mut headers = Vec::new();
        for wid in 0..WORDLIST_LIMIT as u8 {
            let words = dictionary::wordlist(machine, wid).take_while(|word| !word.in_rom());
            headers.extend(words.map(|word| (word.header, Some(wid))));
        }
        headers.push((machine.word(LATEST), None));
        let frames = self.frames();
        let callers = frames
            .iter()
            .rev()
            .skip(1)
            .map(|frame| machine.word(frame.slot));
        let mut running = callers.chain([machine.registers().pc]);
        let is_making = running.any(|at| (FILL_HEADER..STORE_CP_IN_ENTRY).contains(&at));
        headers.extend(is_making.then(|| (machine.word(ENTRY), None)));
        headers.retain(|(header, _)| (DICTIONARY_START..here).contains(header));
        headers.sort_by_key(|&(header, _)| header);
        headers.dedup_by_key(|(header, _)| *header);
        headers
    }

    fn wordlists_in_use(&self) -> Vec<Wordlist> {
        let machine = &self.machine;
        let count = machine.byte(SEARCH_ORDER_COUNT).min(WORDLIST_LIMIT as u8);
        let (order, current) = (
            machine.bytes(SEARCH_ORDER, count.into()),
            machine.byte(CURRENT),
        );
        let newest = |wid| dictionary::wordlist(machine, wid).next();
        let others = (0..WORDLIST_LIMIT as u8).filter(|&wid| {
            let is_used = wid == current || newest(wid).is_some_and(|word| !word.in_rom());
            is_used && !order.contains(&wid) && u16::from(wid) != LOADED_FILES
        });
        let describe = |id: u8| Wordlist {
            id,
            name: (ROM_WORDLISTS.get(usize::from(id)))
                .map_or(format!("wordlist {id}"), |&name| name.into()),
            head: newest(id).map_or(0, |word| word.header),
            is_searched: order.contains(&id),
            is_current: id == current,
        };
        order.iter().copied().chain(others).map(describe).collect()
    }

    /// The definitions in `space`. One that has only just been opened starts at the last space's end.
    fn definitions_in(
        &self,
        space: Range<u16>,
        is_last: bool,
    ) -> impl Iterator<Item = &Rc<Definition>> {
        let definitions = &self.observations.source.definitions;
        let first = definitions.partition_point(|code| code.start < space.start);
        (definitions[first..].iter()).take_while(move |code| code.start < space.end || is_last)
    }

    /// Code that `:noname` has made is no part of the word before it, so it begins an entry.
    fn add_own_entries(
        &self,
        space: Range<u16>,
        mut wordlist: Option<Option<u8>>,
        findings: &Findings,
        entries: &mut Vec<DictionaryEntry>,
    ) {
        let (mut at, is_last) = (space.start, space.end == self.machine.word(CP));
        let mut taken = match wordlist {
            Some(Some(_)) => {
                let word = Word::at(&self.machine, at);
                word.end.max(at + word.header_size() + 1)
            }
            // The header of an unfinished word does not say where it ends.
            Some(None) => u16::MAX,
            None => at + 1,
        };
        for code in self.definitions_in(space.clone(), is_last) {
            if (taken..=space.end).contains(&code.start) {
                entries.push(self.own_entry(at..code.start, wordlist.take(), false, findings));
                at = code.start;
            }
            taken = taken.max(code.end);
        }
        entries.push(self.own_entry(at..space.end, wordlist, is_last, findings));
    }

    /// `wordlist` is nothing if the space does not start with a header.
    fn own_entry(
        &self,
        space: Range<u16>,
        wordlist: Option<Option<u8>>,
        is_last: bool,
        findings: &Findings,
    ) -> DictionaryEntry {
        let mut entry = DictionaryEntry::of(space.clone());
        let mut body = space.clone();
        if let Some(wordlist) = wordlist {
            let word = Word::at(&self.machine, space.start);
            body.start = space.end.min(space.start + word.header_size());
            let name_length = (body.start - space.start).saturating_sub(HEADER_NAME);
            let found = findings.get(word.name).filter(|_| wordlist.is_some());
            let is_file = wordlist.map(u16::from) == Some(LOADED_FILES);
            let newest = wordlist.and_then(|wid| {
                let mut words = dictionary::wordlist(&self.machine, wid);
                // Only a wordlist that is not searched needs a search of its own.
                found
                    .filter(|_| self.is_searched(wid))
                    .map(|&(header, _)| header)
                    .or_else(|| Some(words.find(|other| other.name == word.name)?.header))
            });
            entry.header = Some(Header {
                length: word.name.len() as u8,
                flags: word.flags,
                link: self.link_of(word.header),
                xt: word.xt,
                end: word.end,
                name: String::from_utf8_lossy(&word.name[..name_length.into()]).into(),
                wordlist,
                is_immediate: word.flags & flag::IMMEDIATE != 0,
                is_compile_only: word.flags & flag::COMPILE_ONLY != 0,
                is_shadowed: !is_file && newest.is_some_and(|header| header != word.header),
                shadows_rom: found == Some(&(word.header, true)),
                is_file,
            });
            if kind_of(&self.machine, &word) != WordKind::Definition {
                let data = body.end.min(body.start + BODY);
                entry.parts.extend(self.part(body.start..data, "code"));
                body.start = data;
            }
        }
        for code in self.definitions_in(body.clone(), is_last) {
            entry
                .parts
                .extend(self.part(body.start..code.start, "data"));
            self.add_code(code, &mut entry.parts);
            body.start = body.start.max(code.end);
        }
        let is_open = self.is_defining() && is_last;
        entry
            .parts
            .extend(self.part(body, if is_open { "code" } else { "data" }));
        if !is_last {
            entry.shorten();
        }
        entry
    }

    fn is_searched(&self, wid: u8) -> bool {
        let count = self.machine.byte(SEARCH_ORDER_COUNT);
        self.machine
            .bytes(SEARCH_ORDER, count.into())
            .contains(&wid)
    }

    /// One part for each word that has code, under that word and those before it that have none.
    fn add_code(&self, code: &Definition, parts: &mut Vec<BodyPart>) {
        let (mut at, mut words) = (code.start, Vec::new());
        // The word that the interpreter stands before has its mark already.
        let next = self
            .current_token()
            .filter(|_| self.current_mark().is_none());
        let is_next = |mark: &&Mark| {
            next.is_some_and(|next| {
                Rc::ptr_eq(&next.text, &mark.token.text) && next.start == mark.token.start
            })
        };
        let mut add = |bytes: Range<u16>, words: &mut Vec<String>| {
            let label = std::mem::take(words).join(" ");
            if !bytes.is_empty() || !label.is_empty() {
                let is_source = !label.is_empty();
                let part = BodyPart::of(self, bytes, if is_source { &label } else { "code" });
                parts.push(BodyPart { is_source, ..part });
            }
        };
        for mark in own_marks(code).filter(|mark| !is_next(mark)) {
            add(at..mark.address.max(at), &mut Vec::new());
            at = at.max(mark.address);
            words.push(mark.token.spelling());
            if mark.end > at {
                add(at..mark.end, &mut words);
                at = mark.end;
            }
        }
        add(at..at, &mut words);
        add(at..code.end.max(at), &mut words);
    }

    fn part(&self, bytes: Range<u16>, label: &str) -> Option<BodyPart> {
        (!bytes.is_empty()).then(|| BodyPart::of(self, bytes, label))
    }
}

impl BodyPart {
    fn of(session: &Session, bytes: Range<u16>, label: &str) -> Self {
        let length = bytes.len() as u16;
        BodyPart {
            address: bytes.start,
            length,
            bytes: (session.machine.bytes(bytes.start, length.min(MOST_BYTES))).into(),
            label: label.into(),
            is_source: false,
        }
    }
}

impl DictionaryEntry {
    fn of(space: Range<u16>) -> Self {
        DictionaryEntry {
            address: space.start,
            size: space.len() as u16,
            header: None,
            parts: Vec::new(),
            library_links: None,
        }
    }

    /// Makes one part of each definition's code, and keeps only the first bytes of each part.
    fn shorten(&mut self) {
        self.parts.dedup_by(|next, part| {
            let joins = part.is_source && next.is_source && !part.label.ends_with(';');
            if joins {
                part.length += next.length;
                part.bytes.append(&mut next.bytes);
                part.label.extend([" ", &next.label]);
            }
            joins
        });
        for part in &mut self.parts {
            part.bytes.truncate(MOST_EARLIER_BYTES);
        }
    }
}
