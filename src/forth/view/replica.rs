//! Copies of a session, in which a view can replay without disturbing the run.

use crate::forth::Session;
use crate::forth::label::{HOOK_ERROR, HOOK_WORD, HOOK_WORD_DONE};
use crate::machine::Tally;

impl Session {
    /// A copy that stands at `cycle`, or where the history begins, and can replay up to now.
    pub(crate) fn replica(&mut self, cycle: u64) -> Session {
        let (now, mut copy) = (self.machine.cycles(), self.with_same_rom());
        let current = self
            .history
            .current()
            .map_or(now, |last| last.machine.cycles());
        let mut next = Some(cycle.min(current));
        while let Some(checkpoint) = next.and_then(|cycle| self.history.move_to(cycle)) {
            copy.machine.restore(&checkpoint.machine);
            (copy.history).record(&copy.machine, &checkpoint.observations, 0);
            let later = self.history.next().map(|later| later.machine.cycles());
            next = later.filter(|&later| later <= current);
        }
        // The walk has ended where it began, at the current checkpoint.
        copy.machine.restore(&self.machine.snapshot(None));
        copy.observations = self.observations.clone();
        (copy.history).record(&copy.machine, &copy.observations, 0);
        copy.seek(cycle);
        copy
    }

    pub(super) fn start_tally(&mut self) -> Option<&mut Tally> {
        let tally = Tally::starting_at(self.machine.cycles());
        let probe = self.machine.probe();
        (probe.enabled, probe.tally) = (true, tally);
        probe.tally.as_mut()
    }

    pub(super) fn tally_up_to(&mut self, cycle: u64) {
        while self.machine.cycles() < cycle && !self.observations.ended {
            self.advance(cycle);
            self.machine.output.clear();
            self.machine.take_sound();
            // A word can end without a return of its own, as by THROW or DOES>.
            if let HOOK_WORD | HOOK_WORD_DONE | HOOK_ERROR = self.machine.registers().pc
                && let Some(tally) = &mut self.machine.probe().tally
            {
                tally.payer = Tally::NOBODY;
            }
        }
    }
}
