//! Copies of a session, in which a view can replay without disturbing the run.

use crate::forth::Session;
use crate::forth::label::{HOOK_ERROR, HOOK_WORD, HOOK_WORD_DONE};
use crate::machine::Tally;

impl Session {
    /// A copy that stands at `cycle`, or where the history begins, and can replay up to now.
    pub(crate) fn replica(&mut self, cycle: u64) -> Session {
        let mut copy = self.with_same_rom();
        for checkpoint in self.history.since(cycle) {
            copy.machine.restore(&checkpoint.machine);
            (copy.history).record(&copy.machine, &checkpoint.observations, 0);
        }
        copy.machine.restore(&self.machine.snapshot(None));
        copy.observations = self.observations.clone();
        (copy.history).record(&copy.machine, &copy.observations, 0);
        copy.seek(cycle);
        copy
    }

    pub(crate) fn start_tally(&mut self) -> Option<&mut Tally> {
        let tally = Tally::starting_at(self.machine.cycles());
        let probe = self.machine.probe();
        (probe.enabled, probe.tally) = (true, tally);
        probe.tally.as_mut()
    }

    pub(crate) fn tally_up_to(&mut self, cycle: u64) {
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
