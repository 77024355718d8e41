//! Makes the user's words anew from [their source](super::my_words), and gives them their values.
//!
//! That is how a Forth [moves on](Rebuild::moving_on) from an earlier release's ROM to today's, and
//! how [Run](Rebuild::before_program) keeps the console's words while it takes a program back. The
//! source is typed into a second Forth, so the ROM does all the compiling. That Forth cannot change
//! a block or a file, and an entry that does not finish is stopped.
//!
//! ```text
//! let mut rebuild = Rebuild::moving_on(&session.save());
//! while rebuild.advance(&mut session) != Progress::Done { /* answer `file_request` */ }
//! let (saved, losses) = rebuild.into_saved();
//! ```

mod addresses;
mod first_release;
mod layout;
mod moving_on;
mod run;
mod typist;
mod values;

use std::collections::VecDeque;
use std::rc::Rc;

use super::my_words::{Entry, Kind, MyWords};
use super::{Saved, Session, Status};
use crate::machine::{Call, CallError, FileRequest, SourceFile};
use layout::{Item, Layout, Shape};
use typist::{Typing, Typist};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Working,
    /// See [`Rebuild::call`], and if there is none, [`Rebuild::file_request`].
    NeedsFile,
    Done,
}

/// Something that could not be carried over whole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loss {
    pub name: String,
    /// One or more sentences.
    pub reason: String,
}

pub struct Rebuild {
    /// The Forth whose words and values are carried over.
    old: Session,
    new: Session,
    queue: VecDeque<Rc<Entry>>,
    typist: Option<Typist>,
    /// The numbers of the entries that have been typed.
    typed: Vec<u32>,
    /// Those that failed, and why.
    failures: Vec<(Rc<Entry>, String)>,
    /// If there are any: the names of the entries that wait. An entry that has one must wait too.
    unavailable: Option<Vec<String>>,
}

impl Rebuild {
    fn new(old: Session, mut new: Session, queue: impl IntoIterator<Item = Rc<Entry>>) -> Self {
        new.spares_drive = true;
        new.store(new.at.buffer_status, &[0; 2]);
        Rebuild {
            old,
            new,
            queue: queue.into_iter().collect(),
            typist: None,
            typed: Vec::new(),
            failures: Vec::new(),
            unavailable: None,
        }
    }

    /// Works for a few milliseconds. Of `host`, only the drive is used, and only read.
    pub fn advance(&mut self, host: &mut Session) -> Progress {
        let Some(typist) = &mut self.typist else {
            let Some(entry) = self.queue.pop_front() else {
                return Progress::Done;
            };
            if (self.unavailable.as_ref()).is_some_and(|names| run::has_any(&entry, names)) {
                self.let_wait(entry);
            } else {
                self.typist = Some(Typist::new(&mut self.new, entry));
            }
            return Progress::Working;
        };
        self.new.first_missing_block = host.first_missing_block;
        match typist.advance(&mut self.new, &mut host.drive) {
            Typing::Working => {}
            Typing::NeedsFile => return Progress::NeedsFile,
            Typing::Finished(failure) => self.finish_entry(failure),
        }
        Progress::Working
    }

    pub fn file_request(&self) -> Option<&FileRequest> {
        self.new.file_request()
    }

    pub fn provide_file(&mut self, answer: Result<SourceFile, String>) {
        self.new.provide_file(answer);
    }

    /// It only ever reads a file or the clock.
    pub fn call(&self) -> Option<Call<'_>> {
        self.new.machine.call()
    }

    pub fn answer_call(&mut self, answer: Result<&[u8], CallError>) {
        self.new.answer_call(answer);
    }

    fn finish_entry(&mut self, failure: Option<String>) {
        let Some(typist) = self.typist.take() else {
            return;
        };
        let entry = typist.entry.clone();
        // Screens that end by starting a game have done their work when it is stopped.
        let counts_in_part = matches!(entry.kind, Kind::Load | Kind::Program);
        if self.new.observations.recorder.is_some() {
            self.failures.extend(failure.map(|reason| (entry, reason)));
            return;
        }
        if failure.is_some() && !counts_in_part {
            typist.undo(&mut self.new);
            self.let_wait(entry.clone());
        } else {
            self.typed.push(entry.number);
            self.add(typist.made(&self.new));
        }
        self.failures.extend(failure.map(|reason| (entry, reason)));
        self.new.set_stack(&[]);
    }

    fn add(&mut self, entry: Entry) {
        Rc::make_mut(&mut self.new.observations.my_words.entries).push(Rc::new(entry));
    }

    fn let_wait(&mut self, entry: Rc<Entry>) {
        if let Some(names) = &mut self.unavailable {
            names.extend(entry.names.iter().cloned());
        }
        self.add(Entry {
            space: None,
            ..Rc::unwrap_or_clone(entry)
        });
    }

    /// Why the old Forth's word was not made again.
    fn reason_for(&self, item: &Item) -> Option<&str> {
        let made_it = |entry: &Entry| {
            entry
                .space
                .as_ref()
                .is_some_and(|space| space.contains(&item.space.start))
        };
        let entry = self
            .old
            .observations
            .my_words
            .entries
            .iter()
            .find(|entry| made_it(entry))?;
        let failure = self
            .failures
            .iter()
            .find(|(failed, _)| failed.number == entry.number);
        failure.map(|(_, reason)| &**reason)
    }

    fn store(&mut self, stores: values::Stores) {
        for (address, bytes) in stores {
            self.new.store(address, &bytes);
        }
    }
}

fn fresh_forth() -> Session {
    let mut forth = Session::new();
    while forth.run(u64::MAX) != Status::Prompt {}
    forth
}

fn forth_from(saved: &Saved) -> Session {
    let mut forth = Session::new();
    forth.go_on_from(saved);
    forth
}

/// The entries in the order in which they were typed, each with the names that it defines.
fn named_entries(forth: &Session, words: &MyWords) -> Vec<Rc<Entry>> {
    let layout = Layout::of(forth);
    let name = |entry: &Rc<Entry>| match &entry.space {
        Some(space) => Rc::new(Entry {
            names: layout.names_within(space),
            ..Entry::clone(entry)
        }),
        None => entry.clone(),
    };
    words.as_typed().into_iter().map(name).collect()
}

/// The library's word that made this one.
fn library_definer(layout: &Layout, item: &Item) -> Option<String> {
    let Shape::Child(action) = item.shape else {
        return None;
    };
    // A private word has no header, and stands before the word that it serves.
    let words = layout.others.iter().map(|(word, _)| word);
    let following = words.filter(|word| {
        !word.in_rom() && word.xt == word.header + word.header_size() && word.end >= action
    });
    let definer = following.min_by_key(|word| word.header)?;
    layout.item_at(action).is_none().then(|| definer.spelling())
}

/// Its data is the number of a wordlist, which the new Forth chooses.
fn is_vocabulary(layout: &Layout, item: &Item) -> bool {
    library_definer(layout, item).is_some_and(|definer| definer == "vocabulary")
}
