//! After the program of a Run: the console's words, typed again on top of it.

use std::ops::Range;
use std::rc::Rc;

use super::Loss;
use super::retyping::{retype, with_names};
use crate::forth::folder::Files;
use crate::forth::layout::{Item, Layout};
use crate::forth::memory::heap;
use crate::forth::my_words::{Effect, Entry, MyWords, Stacks};
use crate::forth::trial::{Ending, Environment, Trial};
use crate::forth::{Saved, Session};

pub struct Resumption {
    /// The console's words that are not defined now, and why.
    pub failed: Vec<Loss>,
    /// The numbers of their entries.
    pub failed_entries: Vec<u32>,
    /// The console's words whose place a word of the program has taken since the last Run.
    pub replaced: Vec<String>,
    /// The console's words whose data is not as it was before the Run.
    pub restarted: Vec<String>,
    trial: Trial,
}

fn bytes_of<'a>(forth: &'a Session, space: &Range<u16>) -> &'a [u8] {
    forth.machine.bytes(space.start, space.len() as u16)
}

impl Resumption {
    /// `before` is the Forth at its last prompt before the Run, and `program` the one at the first
    /// prompt after it.
    pub async fn make(
        before: &Saved,
        program: &Saved,
        files: Option<Rc<dyn Files>>,
        environment: &Environment,
    ) -> Self {
        let mut resumption = Resumption {
            failed: Vec::new(),
            failed_entries: Vec::new(),
            replaced: Vec::new(),
            restarted: Vec::new(),
            trial: Trial::from_saved(program, environment).with_files(files),
        };
        let old = Session::from_saved(before);
        let forth = &mut resumption.trial.forth;
        let superseded = forth.observations.my_words.due_after_run.clone();
        forth.end_program();
        // A definition that the program has left open would take in whatever was typed now.
        if !forth.is_defining() {
            let (stacks, base) = (Stacks::of(forth), forth.machine.word(forth.at.base));
            Stacks::default().store_in(forth);
            (resumption.type_entries(&old, &superseded.unwrap_or_default())).await;
            let forth = &mut resumption.trial.forth;
            stacks.store_in(forth);
            forth.store(forth.at.base, &base.to_le_bytes());
        }
        resumption.restarted = restarted_words(&old, &resumption.trial.forth);
        resumption
    }

    /// Gives the live Forth the console's words.
    pub fn finish(&self, forth: &mut Session) {
        forth.take_over(&self.trial.forth);
    }

    async fn type_entries(&mut self, old: &Session, superseded: &[u32]) {
        let words = self.trial.forth.observations.my_words.clone();
        let layout = Layout::of(&self.trial.forth);
        let program = Program {
            names: layout.names_within(&words.program_space()),
            space: words.program_space(),
        };
        let due: Vec<_> = (words
            .as_typed()
            .into_iter()
            .map(|it| with_names(it, &layout)))
        .collect();
        let mut entries = words.entries.to_vec();
        entries.retain(|entry| entry.space.is_some());
        let mut typed_names: Vec<String> = Vec::new();
        for entry in due {
            if entry.space.is_some() {
                // A borrowed word is typed once more only if an older one of its name has hidden it.
                if !entry.names.iter().any(|name| typed_names.contains(name)) {
                    continue;
                }
                entries.retain(|other| other.number != entry.number);
            }
            let made = match superseded.contains(&entry.number) {
                true => entry.clone(),
                false => self.type_entry(&entry, &program).await,
            };
            if made.space.is_some() {
                typed_names.extend(entry.names.iter().cloned());
            } else if entry.effect != Effect::Load && was_defined(old, entry.number) {
                self.replaced
                    .extend(program.rivals_of(&made.names).cloned());
            }
            entries.push(made);
        }
        self.trial.forth.observations.my_words = MyWords::of(entries);
    }

    /// Returns the entry as it stands afterwards. It waits if it fails, if it would hide a word of
    /// the program, or if it would do nothing but change the program's data.
    async fn type_entry(&mut self, entry: &Rc<Entry>, program: &Program) -> Rc<Entry> {
        if program.rivals_of(&entry.names).next().is_some() {
            return entry.with_space(None);
        }
        let before = self.trial.savepoint();
        let data_before = bytes_of(&self.trial.forth, &program.space).to_vec();
        let typed = retype(&mut self.trial, entry).await;
        let forth = &self.trial.forth;
        let names = match &typed.space {
            Some(space) if !space.is_empty() => Layout::of(forth).names_within(space),
            _ => Vec::new(),
        };
        if program.rivals_of(&names).next().is_some() {
            self.trial.go_back_to(&before);
            return Rc::new(Entry {
                names,
                space: None,
                ..Entry::clone(entry)
            });
        }
        if entry.effect == Effect::Values && bytes_of(forth, &program.space) != data_before {
            self.trial.go_back_to(&before);
            return entry.with_space(None);
        }
        let has_failed = typed.space.is_none() || matches!(typed.outcome.ending, Ending::Failed(_));
        let follows_from_another = (typed.outcome.undefined()).is_some_and(|missing| {
            (self.failed.iter()).any(|loss| loss.name.eq_ignore_ascii_case(missing))
        });
        if let Some(reason) = typed.outcome.problem().filter(|_| has_failed) {
            let mut lost = entry.names.clone();
            lost.retain(|name| !names.contains(name));
            if lost.is_empty() && !follows_from_another {
                lost.push(entry.source.text.clone());
            }
            let reason = || reason.clone();
            (self.failed).extend(lost.into_iter().map(|name| Loss {
                name,
                reason: reason(),
            }));
            self.failed_entries.push(entry.number);
        }
        entry.with_space(typed.space)
    }
}

/// What the program of the Run has made.
struct Program {
    names: Vec<String>,
    space: Range<u16>,
}

impl Program {
    fn rivals_of<'a>(&self, names: &'a [String]) -> impl Iterator<Item = &'a String> {
        names.iter().filter(|name| self.names.contains(name))
    }
}

fn was_defined(old: &Session, number: u32) -> bool {
    let mut entries = old.observations.my_words.entries.iter();
    entries.any(|entry| entry.number == number && entry.space.is_some())
}

fn restarted_words(old: &Session, new: &Session) -> Vec<String> {
    let data_of = |forth: &Session| -> Vec<(u32, String, Vec<u8>)> {
        let layout = Layout::of(forth);
        let data = |item: &Item| {
            let body = bytes_of(forth, &item.body());
            let held = forth
                .is_our_rom()
                .then(|| heap::pieces_held_by(&forth.machine, &[body]));
            [body, &held.unwrap_or_default().concat()].concat()
        };
        let mut all = Vec::new();
        for entry in forth.observations.my_words.as_typed() {
            for item in layout.within(&entry.space.clone().unwrap_or_default()) {
                all.extend(item.name().map(|name| (entry.number, name, data(item))));
            }
        }
        all
    };
    let now = data_of(new);
    let lost = data_of(old)
        .into_iter()
        .filter(|datum| !datum.2.is_empty() && !now.contains(datum));
    lost.map(|(_, name, _)| name).collect()
}
