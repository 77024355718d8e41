//! From an earlier release's ROM to today's.

use std::rc::Rc;

use super::Loss;
use super::values::Pairs;
use crate::forth::folder::Files;
use crate::forth::label::{SYSTEM_ZERO_PAGE, USER_ZERO_PAGE};
use crate::forth::layout::Layout;
use crate::forth::my_words::{Effect, Entry, MyWords};
use crate::forth::run::retyping::{retype, with_names};
use crate::forth::trial::{Ending, Environment, Limits, Trial};
use crate::forth::{Release, RestoreError, Saved, Session};

/// What a library holds that no source of the user's puts back.
const LIBRARY_STATE: [(&str, &str); 3] = [
    ("graphics.fs", "the picture"),
    ("tasks.fs", "running tasks"),
    ("float.fs", "the float stack"),
];

impl Session {
    /// Goes on from bytes that were saved on `release`, on its ROM. `transcript` is what the console
    /// had shown, which helps to tell addresses from numbers. After an error, nothing has changed.
    pub fn restore_on(
        &mut self,
        release: Rc<Release>,
        bytes: &[u8],
        transcript: &[u8],
    ) -> Result<(), RestoreError> {
        let saved = Saved::from_bytes_with_board(bytes, Some(release))?;
        self.go_on_from(&saved);
        if saved.my_words.is_none() {
            self.observations.my_words = super::first_release::my_words(self, transcript);
        }
        Ok(())
    }

    /// Whether there is anything here that a fresh Forth lacks: a word, a library or a cell.
    pub fn holds_work(&self) -> bool {
        let own_bytes = self
            .machine
            .bytes(USER_ZERO_PAGE, SYSTEM_ZERO_PAGE - USER_ZERO_PAGE);
        self.machine.word(self.at.cp) != self.at.dictionary_start
            || !self.observations.my_words.entries.is_empty()
            || !self.data_stack().is_empty()
            || own_bytes.iter().any(|&byte| byte != 0)
    }
}

/// Today's Forth with the words and values of `saved`, and all that it lacks or is unsure of.
pub async fn move_on(
    saved: &Saved,
    files: Option<Rc<dyn Files>>,
    environment: &Environment,
) -> (Saved, Vec<Loss>) {
    let old = Session::from_saved(saved);
    let layout = Layout::of(&old);
    let mut trial = Trial::fresh(environment).with_files(files);
    let (mut entries, mut failures) = (Vec::new(), Vec::new());
    for entry in old.observations.my_words.entries.iter() {
        let entry = with_names(entry, &layout);
        if entry.space.is_none() {
            entries.push(entry);
            continue;
        }
        let typed = retype(&mut trial, &entry).await;
        entries.push(entry.with_space(typed.space));
        failures.extend(typed.outcome.problem().map(|reason| (entry, reason)));
    }
    let mut new = trial.forth;
    new.observations.my_words = MyWords::of(entries);
    let losses = carry_values(&layout, &mut new, &failures);
    new.set_typed_history(old.typed_history());
    (new.save(), losses)
}

/// `failures` has the old Forth's entries that did not run to their end, and why.
fn carry_values(old: &Layout, forth: &mut Session, failures: &[(Rc<Entry>, String)]) -> Vec<Loss> {
    let new = Layout::of(forth);
    let pairs = Pairs::new(old, &new);
    let mut losses = Vec::new();
    let mut lose = |name: String, reason: &str| {
        let reason = reason.into();
        losses.push(Loss { name, reason });
    };
    for item in pairs.unpaired() {
        let made_it = |entry: &Entry| entry.space.iter().any(|it| it.contains(&item.space.start));
        let failure = failures.iter().find(|(entry, _)| made_it(entry));
        let reason = failure.map_or("No source that makes it was kept.", |(_, reason)| reason);
        lose(item.name().unwrap_or_default(), reason);
    }
    for (entry, reason) in failures {
        if entry.effect == Effect::Setting {
            lose(entry.source.text.clone(), reason);
        }
    }
    let mut stores = pairs.data(&mut losses);
    let stack = pairs.stack(&mut losses);
    for (path, name) in LIBRARY_STATE {
        if old.files.iter().any(|(_, loaded)| *loaded == path) {
            losses.push(Loss {
                name: name.into(),
                reason: format!("Its library, {path}, starts afresh."),
            });
        }
    }
    let (from, to) = (&old.session.at, &forth.at);
    for (from, to, length) in [
        (
            USER_ZERO_PAGE,
            USER_ZERO_PAGE,
            SYSTEM_ZERO_PAGE - USER_ZERO_PAGE,
        ),
        (from.base, to.base, 2),
        (from.scr, to.scr, 2),
    ] {
        stores.push((to, old.session.machine.bytes(from, length).into()));
    }
    for (address, bytes) in stores {
        forth.store(address, &bytes);
    }
    forth.set_stack(&stack);
    losses
}

/// A Forth into which the text of My words has been typed, and the lines that failed.
pub async fn from_text(
    text: &str,
    files: Option<Rc<dyn Files>>,
    environment: &Environment,
) -> (Saved, Vec<Loss>) {
    let mut trial = Trial::fresh(environment).with_files(files);
    trial.forth.keep_my_words();
    let mut losses = Vec::new();
    for line in text.lines() {
        let before = trial.savepoint();
        let outcome = trial.enter(line, Limits::GENEROUS).await;
        match outcome.ending {
            Ending::Done | Ending::Compiling => continue,
            // The next line goes on from this one, as within `[if]`.
            Ending::WaitsForKey if trial.forth.reads_line() => continue,
            Ending::Failed(_) => {}
            Ending::WaitsForKey | Ending::Unfinished if trial.stop().await => {}
            _ => trial.go_back_to(&before),
        }
        losses.push(Loss {
            name: line.into(),
            reason: outcome.problem().unwrap_or_default(),
        });
    }
    trial.forth.set_stack(&[]);
    (trial.forth.save(), losses)
}
