//! Going back to a cycle that the host knows from elsewhere: a chip's warning, or the pins' timeline.

use super::Goal;
use super::back::LONGEST_INSTRUCTION;
use crate::forth::Session;

impl Session {
    /// Pauses before the instruction that was under way at `cycle`. Returns false, having done nothing,
    /// if the history does not reach there.
    pub fn go_back_to_cycle(&mut self, cycle: u64) -> bool {
        let is_known = self.has_passed(cycle);
        if is_known {
            self.unobserved(&mut |session| session.seek_instruction(cycle));
            self.stepper.aim(Goal::Hold);
            self.stepper.known.forget_after(self.now());
        }
        is_known
    }

    /// Lets `look` see the session as it was before that instruction.
    pub fn look_at_cycle<T>(&mut self, cycle: u64, look: impl Fn(&Self) -> Option<T>) -> Option<T> {
        let mut seen = None;
        if self.has_passed(cycle) {
            self.look_back(|session| {
                session.seek_instruction(cycle);
                seen = look(session);
            });
        }
        seen
    }

    fn has_passed(&self, cycle: u64) -> bool {
        self.history.oldest_cycle() < cycle && cycle <= self.machine.cycles()
    }

    fn seek_instruction(&mut self, cycle: u64) {
        let mut start =
            (cycle.saturating_sub(LONGEST_INSTRUCTION)).max(self.history.oldest_cycle());
        self.seek(start);
        while self.machine.cycles() < cycle {
            start = self.machine.cycles();
            self.seek(start + 1);
        }
        self.seek(start);
    }
}
