//! From an earlier release's ROM to today's.

use std::rc::Rc;

use super::layout::Layout;
use super::values::Pairs;
use super::{Loss, Rebuild, forth_from, fresh_forth};
use crate::forth::label::{SYSTEM_ZERO_PAGE, USER_ZERO_PAGE};
use crate::forth::my_words::{Entry, Kind, Source};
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
        let saved = Saved::from_bytes(bytes, Some(release))?;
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

impl Rebuild {
    /// To be ended with [`Rebuild::into_saved`].
    pub fn moving_on(saved: &Saved) -> Self {
        let old = forth_from(saved);
        let entries = old.observations.my_words.entries.clone();
        let named = super::named_entries(&old, &old.observations.my_words);
        let with_names = |entry: &Rc<Entry>| {
            named
                .iter()
                .find(|other| other.number == entry.number)
                .cloned()
        };
        let (compiled, waiting): (Vec<_>, Vec<_>) = entries
            .iter()
            .filter_map(with_names)
            .partition(|entry| entry.space.is_some());
        let mut rebuild = Rebuild::new(old, fresh_forth(), compiled);
        waiting
            .into_iter()
            .for_each(|entry| rebuild.let_wait(entry));
        rebuild
    }

    /// For a Forth of which only the text of My words can be read. To be ended with
    /// [`Rebuild::into_saved`].
    pub fn from_text(text: &str) -> Self {
        let mut new = fresh_forth();
        new.keep_my_words();
        // Each line goes on in the radix of the one before it.
        let line = |line: &str| {
            Rc::new(Entry::new(
                0,
                Kind::Words,
                Source {
                    text: line.into(),
                    ..Source::default()
                },
                0..0,
            ))
        };
        Rebuild::new(fresh_forth(), new, text.lines().map(line))
    }

    /// The new Forth, and all that it lacks.
    pub fn into_saved(mut self) -> (Saved, Vec<Loss>) {
        let mut losses = Vec::new();
        if self.new.observations.recorder.is_some() {
            let lose = |(entry, reason): (Rc<Entry>, String)| Loss {
                name: entry.source.text.clone(),
                reason,
            };
            self.new.set_stack(&[]);
            return (
                self.new.save(),
                self.failures.into_iter().map(lose).collect(),
            );
        }
        let (old, new) = (Layout::of(&self.old), Layout::of(&self.new));
        let pairs = Pairs::new(&old, &new);
        for item in pairs.unpaired() {
            let reason = self
                .reason_for(item)
                .unwrap_or("No source that makes it was kept.");
            losses.push(Loss {
                name: item.name().unwrap_or_default(),
                reason: reason.into(),
            });
        }
        for (entry, reason) in self
            .failures
            .iter()
            .filter(|(entry, _)| entry.kind == Kind::Setting)
        {
            losses.push(Loss {
                name: entry.source.text.clone(),
                reason: reason.clone(),
            });
        }
        let mut stores = pairs.data(|_| true, &mut losses);
        let stack = pairs.stack(&mut losses);
        for (path, name) in LIBRARY_STATE {
            if old.files.iter().any(|(_, loaded)| *loaded == path) {
                losses.push(Loss {
                    name: name.into(),
                    reason: format!("Its library, {path}, starts afresh."),
                });
            }
        }
        let (from, to) = (&self.old.at, &self.new.at);
        for (from, to, length) in [
            (
                USER_ZERO_PAGE,
                USER_ZERO_PAGE,
                SYSTEM_ZERO_PAGE - USER_ZERO_PAGE,
            ),
            (from.base, to.base, 2),
            (from.scr, to.scr, 2),
        ] {
            stores.push((to, self.old.machine.bytes(from, length).into()));
        }
        self.store(stores);
        self.new.set_stack(&stack);
        self.new.set_typed_history(self.old.typed_history());
        (self.new.save(), losses)
    }
}
