//! Going back to an error. By the time that it is reported both stacks are gone, so the moment is
//! found again in the history.

use super::{Goal, Point};
use crate::forth::Session;
use crate::forth::label::HOOK_ERROR;
use crate::forth::memory::stack;

/// The search for the word that failed replays at most about this many cycles.
const SEARCH_LIMIT: u64 = 4_000_000;

impl Session {
    /// Goes back to just before the word that failed in the line that ended at `prompt`, a cycle, and
    /// pauses. Returns false, having done nothing, if the history no longer reaches there.
    pub fn go_back_to_failure(&mut self, prompt: u64) -> bool {
        let (before, mut is_found) = (self.now(), false);
        if prompt > before.cycle {
            return false;
        }
        self.unobserved(&mut |session| {
            session.seek(prompt);
            is_found = session.observations.prompt_at == prompt
                && session.seek_error(prompt)
                && session.seek_failed_word();
            if !is_found {
                session.go_to(before);
            }
        });
        if is_found {
            self.stepper.aim(Goal::Hold);
            self.stepper.known.forget_after(self.now());
        }
        is_found
    }

    /// Lets `look` move through the history, and comes back.
    pub(in crate::forth) fn look_back(&mut self, mut look: impl FnMut(&mut Self)) {
        let before = self.now();
        self.unobserved(&mut |session| {
            look(session);
            session.go_to(before);
        });
    }

    /// Goes to where the ROM began to handle the last error before the cycle `prompt`.
    pub(in crate::forth) fn seek_error(&mut self, prompt: u64) -> bool {
        let mut end = prompt;
        while prompt - end < SEARCH_LIMIT
            && let Some(start) = self.history.cycle_before(end)
        {
            let mut found = None;
            self.seek(start);
            while self.machine.cycles() < end {
                self.advance(end);
                self.machine.output.clear();
                if self.machine.registers().pc == HOOK_ERROR {
                    found = Some(self.machine.cycles());
                }
            }
            if let Some(cycle) = found {
                self.seek(cycle);
                return true;
            }
            end = start;
        }
        false
    }

    /// After `seek_error`, goes to just before the last word that was begun in the same line.
    pub(in crate::forth) fn seek_failed_word(&mut self) -> bool {
        let began = self.observations.line_began_at;
        let is_in_line = began > self.observations.prompt_at;
        let (mut point, mut effort) = (Point::between(self.machine.cycles()), SEARCH_LIMIT);
        let has_handler_failed = stack::is_handler_open(&self.machine);
        while is_in_line && let Ok(earlier) = self.point_before(point, &mut effort) {
            if earlier.cycle < began {
                break;
            }
            point = earlier;
            self.go_to(point);
            // An interrupt may have come in the middle of the word that failed.
            if has_handler_failed || !self.is_in_handler() {
                return true;
            }
        }
        false
    }
}
