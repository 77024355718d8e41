//! Plays a tune on one voice, by standing in for the program at its frequency and its gate.
//!
//! It runs on the synthesiser's clock and not the machine's, so a tune keeps its tempo on a slow
//! computer and goes on at the prompt. A program cannot see it, so a replay does not depend on it.

use super::voices::{CONTROL, FREQUENCY, GATE};
use super::{TICKS_PER_SECOND, Tune};

// The steps that are not frequencies.
const REST: u16 = 0;
const HOLD: u16 = 0xFFFF;

#[derive(Default)]
pub struct Sequencer {
    tune: Tune,
    next_step: usize,
    /// When the next step begins, if the tune has not ended.
    due: Option<u64>,
    /// The tune's last frequency, which stays while its note fades.
    frequency: Option<u16>,
    gate: bool,
}

impl Sequencer {
    pub fn start(&mut self, tune: Tune, now: u64) {
        if tune.started_at != self.tune.started_at || tune.steps != self.tune.steps {
            let has_work = self.is_playing() || !tune.steps.is_empty();
            (self.tune, self.next_step, self.gate) = (tune, 0, false);
            self.due = has_work.then_some(now);
        }
    }

    pub fn is_playing(&self) -> bool {
        self.due.is_some()
    }

    pub fn stop_looping(&mut self) {
        self.tune.loops = false;
    }

    /// Closes the gate if a step is due that ends the note, and returns whether a step is due.
    pub fn end_step(&mut self, now: u64) -> bool {
        if self.due.is_none_or(|due| due > now) {
            return false;
        }
        if self.tune.loops && self.step().is_none() {
            self.next_step = 0;
        }
        self.gate &= self.step() == Some(HOLD);
        true
    }

    pub fn begin_step(&mut self) {
        let step = self.step();
        let ticks =
            u64::from(self.tune.step_milliseconds.max(1)) * u64::from(TICKS_PER_SECOND) / 1000;
        self.due = step.and(self.due).map(|due| due + ticks);
        self.next_step += 1;
        if let Some(frequency) = step.filter(|&step| step != REST && step != HOLD) {
            (self.frequency, self.gate) = (Some(frequency), true);
        }
    }

    /// Once the tune has ended, the program takes the voice back by changing its pitch or its gate.
    pub fn notice_change(&mut self, before: &[u8], after: &[u8]) {
        let note = |voice: &[u8]| {
            [
                voice[FREQUENCY],
                voice[FREQUENCY + 1],
                voice[CONTROL] & GATE,
            ]
        };
        if !self.is_playing() && note(before) != note(after) {
            self.frequency = None;
        }
    }

    /// Puts the tune's note into the voice's registers.
    pub fn apply(&self, voice: &mut [u8]) {
        if let Some(frequency) = self.frequency {
            voice[FREQUENCY..][..2].copy_from_slice(&frequency.to_le_bytes());
        }
        if self.is_playing() || self.frequency.is_some() {
            voice[CONTROL] = voice[CONTROL] & !GATE | u8::from(self.gate);
        }
    }

    fn step(&self) -> Option<u16> {
        let step = self.tune.steps.as_chunks().0.get(self.next_step)?;
        Some(u16::from_le_bytes(*step))
    }
}
