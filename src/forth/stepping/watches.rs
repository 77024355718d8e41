//! Breakpoints that watch memory. The one named `watch score` stops the program after each word that
//! changes `score`. It can name an array too, or anything else that has an address, such as `base`.

use std::ops::Range;

use crate::forth::label::{CP, LATEST};
use crate::forth::{Session, dictionary};

#[derive(Default)]
pub struct Watches {
    /// Each name, with its bytes.
    places: Vec<(String, Range<u16>)>,
    /// HERE and the newest header when the names were looked up.
    pub found_with: Option<[u16; 2]>,
    /// The name whose change has stopped the program, or is about to.
    pub changed: Option<String>,
}

impl Session {
    /// The watched name whose change the program has stopped after.
    pub fn watched_change(&self) -> Option<&str> {
        (self.stepper.watches.changed.as_deref()).filter(|_| self.is_paused())
    }

    /// The bytes that a watch on `name` covers: all of a variable or an array, or else one cell.
    pub fn watched_bytes(&self, name: &str) -> Option<Range<u16>> {
        let address = self.address_of(name)?;
        let mut bodies = self.my_bodies().into_iter();
        let own = bodies.find(|(word, _)| word.name.eq_ignore_ascii_case(name.as_bytes()));
        match (own, dictionary::find(&self.machine, name.as_bytes())) {
            (Some((_, body)), _) if body.start == address => Some(body),
            // The name stands for code, and not for data.
            (_, Some(word)) if word.xt == address => None,
            _ => Some(address..address.saturating_add(2)),
        }
    }

    /// Brings the probe up to date with the breakpoints and the dictionary.
    pub(super) fn set_watches(&mut self) {
        let dictionary = Some([CP, LATEST].map(|at| self.machine.word(at)));
        if std::mem::replace(&mut self.stepper.watches.found_with, dictionary) == dictionary {
            return;
        }
        let names = (self.stepper.breakpoints.iter()).filter_map(|it| it.strip_prefix("watch "));
        let places: Vec<_> = names
            .filter_map(|name| Some((name.into(), self.watched_bytes(name)?)))
            .collect();
        self.machine.probe().watched = places.iter().map(|(_, bytes)| bytes.clone()).collect();
        self.stepper.watches.places = places;
    }

    /// Whether the last instruction has changed watched memory, and is the first to in its word.
    pub(super) fn note_watched_change(&mut self) -> bool {
        let watches = &mut self.stepper.watches;
        let Some(address) = self
            .machine
            .probe()
            .changed
            .filter(|_| watches.changed.is_none())
        else {
            return false;
        };
        let place = (watches.places.iter()).find(|(_, bytes)| bytes.contains(&address));
        watches.changed = place.map(|(name, _)| name.clone());
        watches.changed.is_some()
    }
}
