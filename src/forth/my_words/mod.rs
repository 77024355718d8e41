//! My words: the source of everything that was defined at the console, as text.
//!
//! Type `: sq dup * ;  7 sq .` and Forth keeps only machine code, which no other ROM can run. So the
//! [`WordRecorder`] watches each typed word, and keeps the text that led up to a change in the
//! dictionary: here `: sq dup * ;`. Such a piece of text is an [`Entry`]. Typing the entries again,
//! in order, makes the same words on any ROM, which is what [Run](super::run) and a
//! [`rebuild`](super::rebuild) do.

mod codec;
mod fingerprint;
mod recorder;
mod rehearsal;
mod stack_texts;

use std::ops::Range;
use std::rc::Rc;

pub use fingerprint::Stacks;
pub use recorder::WordRecorder;

/// Cheap to clone: copies share their entries.
#[derive(Clone, Default)]
pub struct MyWords {
    /// In the order of the dictionary. Those that wait may stand anywhere.
    pub entries: Rc<Vec<Rc<Entry>>>,
    /// Run has typed its line, and the entries that wait are due at the next prompt, all but these.
    pub due_after_run: Option<Rc<[u32]>>,
}

/// What typing an entry did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// It took room in the dictionary.
    Words,
    /// It changed the data of words that were there.
    Values,
    /// It loaded a library, or changed the search order or a setting of the compiler.
    Setting,
    /// It took room by loading screens or a file, whose text is kept elsewhere.
    Load,
    /// It is the line with which Run last loaded a program.
    Program,
}

#[derive(Clone)]
pub struct Entry {
    /// Entries were typed in the order of these numbers.
    pub number: u32,
    pub effect: Effect,
    pub source: TypedText,
    /// It does not go on from the entry before it, on the same line.
    pub starts_line: bool,
    /// The part of the dictionary that it filled. An entry with none *waits*: Run or a rebuild could
    /// not compile it, or a program has a word of the same name.
    pub space: Option<Range<u16>>,
    /// Of an entry that waits, the names that it last defined.
    pub names: Vec<String>,
}

/// Text, with the radix in which it starts and ends.
#[derive(Clone, Default)]
pub struct TypedText {
    pub text: String,
    pub base: u16,
    pub base_after: u16,
}

impl TypedText {
    pub fn decimal(text: String) -> Self {
        TypedText {
            text,
            base: 10,
            base_after: 10,
        }
    }

    /// Adds `more`, with a change of radix if it needs one.
    pub fn append(&mut self, more: &TypedText, on_new_line: bool) {
        if self.text.is_empty() {
            return self.clone_from(more);
        }
        if !more.text.is_empty() {
            let changes_radix = more.base != self.base_after;
            self.text.push(if on_new_line { '\n' } else { ' ' });
            if changes_radix {
                // The console takes no more than 255 bytes on a line.
                let is_long = more
                    .text
                    .lines()
                    .next()
                    .is_some_and(|line| line.len() > 200);
                self.text.push_str(&set_base(more.base));
                self.text.push(if is_long { '\n' } else { ' ' });
            }
            self.text.push_str(&more.text);
            self.base_after = more.base_after;
        }
    }
}

/// The words that set the radix, whatever it is now.
pub fn set_base(base: u16) -> String {
    match base {
        10 => "decimal".into(),
        16 => "hex".into(),
        _ => format!("#{base} base !"),
    }
}

impl Entry {
    pub fn new(number: u32, effect: Effect, source: TypedText, space: Range<u16>) -> Self {
        Entry {
            number,
            effect,
            source,
            starts_line: true,
            space: Some(space),
            names: Vec::new(),
        }
    }

    /// The same text, where it has now filled `space`, or waits.
    pub fn with_space(&self, space: Option<Range<u16>>) -> Rc<Entry> {
        Rc::new(Entry {
            names: self
                .names
                .iter()
                .filter(|_| space.is_none())
                .cloned()
                .collect(),
            space,
            ..self.clone()
        })
    }
}

/// As a source file, which starts and ends in decimal.
pub fn text_of<'a>(entries: impl IntoIterator<Item = &'a Rc<Entry>>) -> String {
    let (mut all, mut next) = (TypedText::default(), 0);
    for entry in entries {
        // An entry goes on from the line before only if that is the entry before.
        all.append(&entry.source, entry.starts_line || entry.number > next);
        next = entry.number + 1;
    }
    if all.text.is_empty() {
        return String::new();
    }
    if all.base != 10 {
        all.text = [&set_base(all.base), "\n", &all.text].concat();
    }
    let end = if all.base_after == 10 {
        "\n"
    } else {
        "\ndecimal\n"
    };
    all.text + end
}

impl MyWords {
    pub fn of(entries: Vec<Rc<Entry>>) -> Self {
        MyWords {
            entries: Rc::new(entries),
            due_after_run: None,
        }
    }

    pub fn next_number(&self) -> u32 {
        let numbers = self.entries.iter().map(|entry| entry.number + 1);
        numbers.max().unwrap_or(0)
    }

    /// The part of the dictionary that the last Run's program filled.
    pub fn program_space(&self) -> Range<u16> {
        let mut entries = self.entries.iter();
        let program = entries.rfind(|entry| entry.effect == Effect::Program);
        program
            .and_then(|entry| entry.space.clone())
            .unwrap_or(0..0)
    }

    /// The console's entries, in the order in which they were typed. A program is none of them.
    pub fn as_typed(&self) -> Vec<&Rc<Entry>> {
        let mut sorted: Vec<&Rc<Entry>> = Vec::new();
        for entry in (self.entries.iter()).filter(|entry| entry.effect != Effect::Program) {
            let place = sorted.partition_point(|other| other.number <= entry.number);
            sorted.insert(place, entry);
        }
        sorted
    }

    pub fn text(&self) -> String {
        text_of(self.as_typed())
    }

    /// Drops the entries that have these numbers. Their words stay in the dictionary.
    #[cfg(feature = "web")]
    pub fn remove(&mut self, numbers: &[u32]) {
        Rc::make_mut(&mut self.entries)
            .retain(|entry| entry.effect == Effect::Program || !numbers.contains(&entry.number));
    }

    /// About how many bytes this holds that it does not share with `previous`.
    pub fn weight(&self, previous: &MyWords) -> usize {
        if Rc::ptr_eq(&self.entries, &previous.entries) {
            return 0;
        }
        let newest = self.entries.last();
        size_of_val(&self.entries[..]) + newest.map_or(0, |entry| entry.source.text.len())
    }
}
