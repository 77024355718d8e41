//! Moving a session through its [`History`](crate::forth::history::History).
//!
//! Going back keeps the later checkpoints, and going forward replays them. New input drops them.

use crate::forth::Session;
use crate::forth::stepping::Point;
use crate::machine::{Machine, Outputs};

impl Session {
    /// Whether the machine has stepped back, so that running on would replay what has already
    /// happened.
    pub fn in_past(&self) -> bool {
        self.history.in_past()
    }

    /// How many bytes the host should remove from the end of its output, because of steps back
    /// since the last call.
    pub fn take_retracted(&mut self) -> usize {
        std::mem::take(&mut self.history.retracted)
    }

    /// The last `limit` bytes of those that `take_output` has given, less any that were retracted.
    pub fn transcript(&self, limit: usize) -> Vec<u8> {
        let end = self.observations.printed - self.machine.output.len() as u64;
        self.history.output(end.saturating_sub(limit as u64), end)
    }

    /// Returns the machine so that the caller can give it input, and notes that input in the
    /// history.
    pub(crate) fn give_input(&mut self) -> &mut Machine {
        if self.in_past() {
            self.history.drop_future(self.observations.printed);
            self.machine.timeline.forget_after(self.machine.cycles());
            self.observations.interrupt_by = None;
            self.stepper.known.forget_after(self.now());
            self.catch_up_with_host();
        }
        self.history.note_input();
        &mut self.machine
    }

    /// Brings the block buffer and the controls up to date when a run leaves its recorded history.
    /// A step back does not undo writes to the drive, so a stale buffer must not be saved over
    /// them.
    pub(crate) fn catch_up_with_host(&mut self) {
        let known = (self.history.current()).map_or(0, |current| current.drive_revision);
        if self.is_watched()
            && self.machine.word(self.at.block_read_vector) == self.at.drive_read
            && (self.drive).is_written_since(self.machine.word(self.at.buffer_block), known)
        {
            self.reread_buffer();
        }
        self.machine.set_controls(self.controls);
        self.machine.set_held_keys(self.held_keys);
        self.history.note_input();
    }

    /// Call this before running. It takes a checkpoint if one is due, and returns the cycle at
    /// which the machine must next stop for the history.
    pub(crate) fn prepare_history(&mut self) -> u64 {
        if let Some(next) = self.history.next() {
            let (cycle, point) = (next.machine.cycles(), next.point());
            // An edit at a later point of this cycle still comes before the next instruction.
            if cycle == self.machine.cycles() {
                self.replay_input_up_to(point);
            }
            return cycle;
        }
        if self.machine.cycles() >= self.history.next_due() {
            self.record_present();
            self.history.trim();
        }
        self.history.next_due()
    }

    pub(crate) fn record_present(&mut self) {
        (self.history).record(&self.machine, &self.observations, self.drive.revision());
    }

    /// Call this after running. If a replay has reached a checkpoint, restoring it supplies the
    /// input that came at that cycle.
    pub(crate) fn replay_input(&mut self) {
        self.replay_input_up_to(Point::between(self.machine.cycles()));
    }

    pub(crate) fn replay_input_up_to(&mut self, point: Point) {
        if let Some(restore_input) = self.history.restore_input {
            restore_input(self, point);
        }
    }

    fn restore_input(&mut self, point: Point) {
        if (self.history.next()).is_some_and(|next| next.point() <= point) {
            let printed = self.observations.printed;
            self.restore_point(point);
            // No instruction printed the text of a line that was typed while paused.
            let text = self.history.output(printed, self.observations.printed);
            self.machine.output.extend(text);
            if self.observations.interrupt_by.is_some() {
                self.machine.restart_sound_record();
            }
        }
    }

    /// Of the edits made at this cycle, keeps those up to `point`.
    pub(crate) fn restore_point(&mut self, point: Point) {
        if self.history.move_to_point(point) {
            self.restore_checkpoint();
        }
    }

    fn restore_checkpoint(&mut self) {
        if let Some(checkpoint) = self.history.current() {
            self.machine.restore(&checkpoint.machine);
            self.observations = checkpoint.observations.clone();
        }
    }

    /// Goes to the instruction that began at `cycle`. Call it only inside [`Session::unobserved`].
    pub(crate) fn seek(&mut self, cycle: u64) {
        self.history.restore_input = Some(Session::restore_input);
        let now = self.machine.cycles();
        if cycle < now || (self.history.next()).is_some_and(|next| next.machine.cycles() <= cycle) {
            self.history.move_to(cycle);
            self.restore_checkpoint();
        }
        self.machine.disable_probe();
        self.stepper.point = None;
        while self.machine.cycles() < cycle {
            self.advance(cycle);
            self.machine.output.clear();
        }
    }

    /// Lets `work` move through the history. The host gets no output or sound from that, and sees
    /// only where the machine ends up.
    pub(crate) fn unobserved(&mut self, work: &mut dyn FnMut(&mut Self)) {
        let was_in_past = self.in_past();
        let (cycle, printed) = (self.machine.cycles(), self.observations.printed);
        let is_extra = !was_in_past
            && cycle < self.history.next_due()
            && (self.history.newest()).is_some_and(|newest| newest.machine.cycles() < cycle);
        if !was_in_past {
            self.record_present();
        }
        let (failure, cues) = (self.failure.take(), std::mem::take(&mut self.cues));
        let written = self.machine.probe().zero_page_written;
        let mut outputs = Outputs::default();
        self.machine.swap_outputs(&mut outputs);

        work(self);

        self.machine.swap_outputs(&mut outputs);
        self.machine.probe().zero_page_written = written;
        (self.failure, self.cues) = (failure, cues);
        if self.machine.cycles() != cycle || self.observations.printed != printed {
            (self.failure, self.cues) = (None, Vec::new());
            self.machine.restart_sound_record();
            self.retract(printed.saturating_sub(self.observations.printed) as usize);
        } else if is_extra {
            // Otherwise each look back would add a checkpoint, and those would crowd out the
            // history.
            self.history.drop_newest();
        }
    }

    fn retract(&mut self, bytes: usize) {
        let untaken = &mut self.machine.output;
        self.history.retracted += bytes.saturating_sub(untaken.len());
        untaken.truncate(untaken.len().saturating_sub(bytes));
    }
}
