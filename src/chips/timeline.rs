//! The past levels of the 6522's pins and of the IRQ line, as a logic analyser would record them.

use std::collections::VecDeque;
use std::ops::Range;

use super::Chips;
use super::pins::{Pin, PinSet};

/// A timeline keeps this many of the latest changes.
const MOST_CHANGES: usize = 1 << 16;
/// The bit after those of the twenty pins.
const IRQ: PinSet = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Pin(Pin),
    /// The processor's pin, which is low while a chip interrupts.
    Irq,
}

impl Signal {
    fn mask(self) -> PinSet {
        match self {
            Signal::Pin(pin) => pin.mask(),
            Signal::Irq => IRQ,
        }
    }
}

/// How all the signals stand from a cycle on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Levels {
    cycle: u64,
    high: PinSet,
    outputs: PinSet,
}

/// The signals that were high, and those that were low, at any time of a stretch of cycles. A
/// signal is in neither if the timeline does not reach there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sample {
    high: PinSet,
    low: PinSet,
}

impl Sample {
    pub fn was_high(self, signal: Signal) -> bool {
        self.high & signal.mask() != 0
    }

    pub fn was_low(self, signal: Signal) -> bool {
        self.low & signal.mask() != 0
    }
}

impl Chips {
    /// Adds the changes since the last call. Nothing is recorded before the first.
    pub fn record_in(&mut self, timeline: &mut Timeline) {
        for change in self.recorded_levels.get_or_insert_default().drain(..) {
            timeline.add(change);
        }
        if timeline.0.is_empty() {
            timeline.add(self.levels);
        }
    }

    pub(super) fn note_levels(&mut self) {
        let high = self.via.levels() & (IRQ - 1) | if self.is_interrupting() { 0 } else { IRQ };
        let (cycle, outputs) = (self.now, self.outputs.driven);
        if (high, outputs) != (self.levels.high, self.levels.outputs) {
            self.levels = Levels {
                cycle,
                high,
                outputs,
            };
            if let Some(recorded) = &mut self.recorded_levels {
                recorded.push(self.levels);
            }
        }
    }
}

impl Levels {
    pub(super) const AT_POWER_ON: Levels = Levels {
        cycle: 0,
        high: 2 * IRQ - 1,
        outputs: 0,
    };
}

#[derive(Default)]
pub struct Timeline(VecDeque<Levels>);

impl Timeline {
    /// A replay may give a change again, which is left out.
    fn add(&mut self, change: Levels) {
        if self.0.back().is_none_or(|last| last.cycle <= change.cycle) {
            if self.0.len() == MOST_CHANGES {
                self.0.pop_front();
            }
            self.0.push_back(change);
        }
    }

    pub fn forget_after(&mut self, cycle: u64) {
        self.0.truncate(self.count_up_to(cycle));
    }

    fn count_up_to(&self, cycle: u64) -> usize {
        self.0.partition_point(|levels| levels.cycle <= cycle)
    }

    /// Each set of levels that stood during these cycles, with how many of them it lasted.
    fn during(&self, cycles: Range<u64>) -> impl Iterator<Item = (Levels, u64)> {
        let first = self.count_up_to(cycles.start).saturating_sub(1);
        (first..self.count_up_to(cycles.end.saturating_sub(1))).map(move |index| {
            let levels = self.0[index];
            let end = (self.0.get(index + 1)).map_or(cycles.end, |next| next.cycle.min(cycles.end));
            (levels, end.saturating_sub(levels.cycle.max(cycles.start)))
        })
    }

    pub fn sample(&self, cycles: Range<u64>) -> Sample {
        let add = |sample: Sample, (levels, _): (Levels, u64)| Sample {
            high: sample.high | levels.high,
            low: sample.low | !levels.high,
        };
        self.during(cycles).fold(Sample::default(), add)
    }

    /// The share of these cycles in which the 6522 drove the pin high, and so lit its LED.
    pub fn duty(&self, pin: Pin, cycles: Range<u64>) -> f32 {
        let all = (cycles.end - cycles.start).max(1);
        let is_lit = |(it, _): &(Levels, u64)| it.high & it.outputs & pin.mask() != 0;
        let lit: u64 = self.during(cycles).filter(is_lit).map(|it| it.1).sum();
        lit as f32 / all as f32
    }

    /// The cycles from the last but one rise of the signal to the last, within these.
    pub fn period(&self, signal: Signal, cycles: Range<u64>) -> Option<u64> {
        let is_high = |index: usize| self.0[index].high & signal.mask() != 0;
        let indices = self.count_up_to(cycles.start).max(1)..self.count_up_to(cycles.end);
        let mut rises = indices.rev().filter(|&at| is_high(at) && !is_high(at - 1));
        Some(self.0[rises.next()?].cycle - self.0[rises.next()?].cycle)
    }
}
