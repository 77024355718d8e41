//! My words: the source of everything that was defined at the console, as text.
//!
//! Type `: sq dup * ;  7 sq .` and Forth keeps only machine code, which no other ROM can run. So the
//! [`Recorder`] watches each typed word, and keeps the text that led up to a change in the
//! dictionary: here `: sq dup * ;`. Such a piece of text is an [`Entry`]. Typing the entries again,
//! in order, makes the same words on any ROM, which is what [`rebuild`](super::rebuild) does.

mod codec;
mod recorder;

use std::ops::Range;
use std::rc::Rc;

pub use recorder::{Recorder, Sight};

/// Cheap to clone: copies share their entries.
#[derive(Clone, Default)]
pub struct MyWords {
    /// In the order of the dictionary. Those that wait may stand anywhere.
    pub entries: Rc<Vec<Rc<Entry>>>,
    /// Run has typed its line, and the entries that wait for the program are due at the next prompt.
    pub is_running: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// It took room in the dictionary.
    Words,
    /// It changed the data of words that were there.
    Values,
    /// It loaded a library, or changed the search order or a setting of the compiler.
    Setting,
    /// It took room by loading screens or a file, whose text is kept elsewhere.
    Load,
    /// The line with which Run last loaded a program.
    Program,
}

#[derive(Clone)]
pub struct Entry {
    /// Entries were typed in the order of these numbers.
    pub number: u32,
    pub kind: Kind,
    pub source: Source,
    /// It does not go on from the entry before it, on the same line.
    pub starts_line: bool,
    /// The part of the dictionary that it filled. An entry with none *waits*: Run or a rebuild could
    /// not compile it, or a program has a word of the same name.
    pub space: Option<Range<u16>>,
    /// Of an entry that waits, the names that it last defined.
    pub names: Vec<String>,
    /// Of a program, all of RAM as it was before.
    pub ram_before: Option<Rc<[u8]>>,
}

/// Text, with the radix in which it starts and ends.
#[derive(Clone, Default)]
pub struct Source {
    pub text: String,
    pub base: u16,
    pub base_after: u16,
}

impl Source {
    pub fn decimal(text: String) -> Self {
        Source {
            text,
            base: 10,
            base_after: 10,
        }
    }

    /// Adds `more`, with a change of radix if it needs one.
    pub fn append(&mut self, more: &Source, on_new_line: bool) {
        if self.text.is_empty() {
            return self.clone_from(more);
        }
        if !more.text.is_empty() {
            self.text.push(if on_new_line { '\n' } else { ' ' });
            if more.base != self.base_after {
                self.text.push_str(&set_base(more.base));
                self.text.push(' ');
            }
            self.text.push_str(&more.text);
            self.base_after = more.base_after;
        }
    }
}

fn set_base(base: u16) -> String {
    match base {
        10 => "decimal".into(),
        16 => "hex".into(),
        _ => format!("#{base} base !"),
    }
}

impl Entry {
    pub fn new(number: u32, kind: Kind, source: Source, space: Range<u16>) -> Self {
        Entry {
            number,
            kind,
            source,
            starts_line: true,
            space: Some(space),
            names: Vec::new(),
            ram_before: None,
        }
    }
}

impl MyWords {
    pub fn next_number(&self) -> u32 {
        let numbers = self.entries.iter().map(|entry| entry.number + 1);
        numbers.max().unwrap_or(0)
    }

    /// The entry of the last Run.
    pub fn program(&self) -> Option<&Entry> {
        let program = self
            .entries
            .iter()
            .rfind(|entry| entry.kind == Kind::Program);
        program.map(|entry| &**entry)
    }

    /// The entries in the order in which they were typed.
    pub fn as_typed(&self) -> Vec<&Rc<Entry>> {
        let mut sorted: Vec<&Rc<Entry>> = Vec::new();
        for entry in self.entries.iter() {
            let place = sorted.partition_point(|other| other.number <= entry.number);
            sorted.insert(place, entry);
        }
        sorted
    }

    /// As a source file, which starts and ends in decimal. A program is no part of it.
    pub fn text(&self) -> String {
        let mut all = Source::default();
        for entry in self.as_typed() {
            if entry.kind != Kind::Program {
                all.append(&entry.source, entry.starts_line);
            }
        }
        if all.text.is_empty() {
            return String::new();
        }
        if all.base != 10 {
            all.text = [&set_base(all.base), "\n", &all.text].concat();
        }
        all.text
            + if all.base_after == 10 {
                "\n"
            } else {
                "\ndecimal\n"
            }
    }

    /// About how many bytes this holds that it does not share with `previous`.
    pub fn weight(&self, previous: &MyWords) -> usize {
        if Rc::ptr_eq(&self.entries, &previous.entries) {
            return 0;
        }
        let newest = self.entries.last().map_or(0, |entry| {
            entry.source.text.len() + entry.ram_before.as_ref().map_or(0, |ram| ram.len())
        });
        size_of_val(&self.entries[..]) + newest
    }
}
