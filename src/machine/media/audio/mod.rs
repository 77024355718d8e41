//! The sound chip's voices, and the samples that they make. Nothing here knows of the machine.

mod sequencer;
pub mod synthesiser;
pub mod voices;

use std::rc::Rc;

use crate::machine::codec::{Reader, Writer};
use voices::REGISTERS;

/// The chip's clock ticks once a cycle, and at this rate while the program waits.
pub const TICKS_PER_SECOND: u32 = 1_000_000;

/// The chip's registers from some moment on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SoundChange {
    /// The ticks that the program had spent waiting. Its cycles take the host next to no time.
    pub time: u64,
    pub registers: [u8; REGISTERS],
}

impl SoundChange {
    pub fn write(&self, out: &mut Writer) {
        out.long(self.time);
        out.raw(&self.registers);
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        Some(SoundChange {
            time: input.long()?,
            registers: input.raw()?,
        })
    }
}

/// A tune that a voice plays from some moment on, in place of the one before. It may have no steps.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tune {
    /// As for a [`SoundChange`].
    pub time: u64,
    pub(super) voice: usize,
    pub(super) loops: bool,
    /// The cycle at which the program started it. After a step back, a tune is sent again.
    pub(super) started_at: u64,
    pub(super) step_milliseconds: u16,
    /// Two bytes for each step: a frequency, a rest or a hold.
    pub(super) steps: Rc<[u8]>,
}

impl Tune {
    pub fn write(&self, out: &mut Writer) {
        out.long(self.time);
        out.raw(&[self.voice as u8, self.loops.into()]);
        out.long(self.started_at);
        out.word(self.step_milliseconds);
        out.string(&self.steps);
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        let time = input.long()?;
        let [voice, loops] = input.raw()?;
        Some(Tune {
            time,
            voice: usize::from(voice) % voices::VOICES,
            loops: loops != 0,
            started_at: input.long()?,
            step_milliseconds: input.word()?,
            steps: input.string()?.into(),
        })
    }
}
