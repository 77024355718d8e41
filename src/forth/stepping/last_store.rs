//! "Who changed this?": going back to the word that last stored into some bytes.

use std::ops::Range;

use super::{Edit, Goal, Point};
use crate::forth::Session;

/// The history is replayed backwards, in spans of this many cycles.
const SPAN: u64 = 2_000_000;
/// Further back than this, only a span in which the bytes changed is replayed. So a store that left
/// them as they were is missed there.
const THOROUGH_CYCLES: u64 = 30_000_000;
/// How many cycles before the store the start of its word is looked for.
const WORD_SEARCH: u64 = 8_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub enum LastStore {
    /// The machine is now paused before the word that made it.
    Word,
    /// The machine is now paused where the user made it, by an edit or a line typed while paused.
    Edit,
    /// Nothing has been stored there since the word that owns the bytes was defined.
    Never,
    /// There is none as far back as the history goes.
    OutOfReach,
}

impl Session {
    /// Goes back to the last store into `bytes`, and pauses. If there is none, nothing changes.
    pub fn go_back_to_store(&mut self, bytes: Range<u16>) -> LastStore {
        let (before, mut result) = (self.now(), LastStore::OutOfReach);
        let mut edits = self.observations.edits.iter().rev();
        let overlaps = |stored: &Range<u16>| stored.start < bytes.end && bytes.start < stored.end;
        // Asked again at an edit, the question is about the store before it.
        let is_again = self.stepper.edit_shown == Some((before, self.observations.edits.len()));
        let counts = |edit: &Edit| edit.point < before || !is_again;
        let edit = edits.find(|edit| counts(edit) && edit.stored.iter().any(overlaps));
        let edit =
            (edit.map(|edit| edit.point)).filter(|at| at.cycle >= self.history.oldest_cycle());
        let owner = self.word_around(bytes.start).map(|word| word.header);
        self.unobserved(&mut |session| {
            let earliest = edit.map_or(0, |edit| edit.cycle);
            let target;
            (result, target) = match (session.find_store(&bytes, owner, earliest), edit) {
                (Ok(cycle), _) => {
                    let word = session.point_before(Point::between(cycle), &mut { WORD_SEARCH });
                    (LastStore::Word, word.unwrap_or(Point::between(cycle)))
                }
                (Err(LastStore::OutOfReach), Some(edit)) => (LastStore::Edit, edit),
                (Err(none), _) => (none, before),
            };
            session.go_to(target);
        });
        let place = (self.now(), self.observations.edits.len());
        self.stepper.edit_shown = (result == LastStore::Edit).then_some(place);
        if matches!(result, LastStore::Word | LastStore::Edit) {
            self.stepper.aim(Goal::Hold);
            self.stepper.known.forget_after(self.now());
        }
        result
    }

    /// The cycle by which the last store since `earliest` was made. `owner` is the header of the word
    /// that has the bytes. The machine is left at any cycle.
    fn find_store(
        &mut self,
        bytes: &Range<u16>,
        owner: Option<u16>,
        earliest: u64,
    ) -> Result<u64, LastStore> {
        let (now, earliest) = (
            self.machine.cycles(),
            earliest.max(self.history.oldest_cycle()),
        );
        let read = |session: &Self| {
            session
                .machine
                .bytes(bytes.start, bytes.len() as u16)
                .to_vec()
        };
        let (mut end, mut at_end) = (now, read(self));
        while end > earliest {
            let checkpoint = self.history.cycle_before(end.saturating_sub(SPAN));
            let start = checkpoint.unwrap_or(0).max(earliest);
            self.seek(start);
            let is_unchanged = std::mem::replace(&mut at_end, read(self)) == at_end;
            if now - end < THOROUGH_CYCLES || !is_unchanged {
                self.start_tally();
                self.tally_up_to(end);
                let tally = (self.machine.probe().tally.take()).ok_or(LastStore::OutOfReach)?;
                let written_at = |address: u16| tally.accounts[usize::from(address)].written_at;
                let stored = bytes.clone().map(written_at).max().unwrap_or(0);
                // A store that is older than the header went to whatever had that memory before.
                match owner.map_or(0, written_at) {
                    defined if stored > defined => return Ok(stored),
                    1.. => return Err(LastStore::Never),
                    0 => {}
                }
            }
            end = start;
        }
        Err(LastStore::OutOfReach)
    }
}
