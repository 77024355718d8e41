//! The sound chip's voices, and the samples that they make. Nothing here knows of the machine.

pub mod synthesiser;
pub mod voices;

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
