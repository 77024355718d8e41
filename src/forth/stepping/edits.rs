//! Changes that the user makes to a program's memory. They are inputs, so the history keeps them.

use std::ops::Range;
use std::rc::Rc;

use super::Point;
use crate::forth::Session;
use crate::machine::ROM_START;

/// A cell that was edited, or a line that was typed while paused.
pub struct Edit {
    pub point: Point,
    /// The addresses that it stored into.
    pub stored: Vec<Range<u16>>,
}

impl Session {
    /// Writes to RAM as the user. Stepping back to an earlier word undoes it. False, with nothing
    /// done, if the bytes do not all lie in RAM.
    pub fn edit_memory(&mut self, address: u16, bytes: &[u8]) -> bool {
        let ram_end = (self.machine.description()).map_or(ROM_START, |board| board.ram_end);
        let is_in_ram = usize::from(address) + bytes.len() <= ram_end.into();
        if is_in_ram {
            self.edit(&(address..).zip(bytes.iter().copied()).collect::<Vec<_>>());
        }
        is_in_ram
    }

    /// `stores` are in the order of their addresses.
    pub(super) fn edit(&mut self, stores: &[(u16, u8)]) {
        self.give_input();
        self.record_present();
        self.keep_pending_fetches(stores);
        for &(address, byte) in stores {
            self.store(address, &[byte]);
        }
        let runs = stores.chunk_by(|one, next| one.0 + 1 == next.0);
        let stored = runs.map(|run| run[0].0..run[0].0 + run.len() as u16);
        let (now, edits) = (self.now(), Rc::make_mut(&mut self.observations.edits));
        edits.push(Rc::new(Edit {
            point: edits.last().map_or(now, |last| last.point.max(now)),
            stored: stored.collect(),
        }));
        self.history.note_input();
        if self.at_prompt()
            && let Some(mut recorder) = self.observations.recorder.take()
        {
            recorder.note_edit(self);
            self.observations.recorder = Some(recorder);
        }
    }
}
