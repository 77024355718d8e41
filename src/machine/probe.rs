//! What a debugger needs of the CPU's loop: traps on any instruction, and a record of what ran.
//!
//! None of it changes what the program does, so none of it is in a snapshot.

use std::ops::Range;

use super::{Memory, Tally};

/// When to stop before an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trap {
    Never,
    /// Stop, unless the stack pointer is below [`Probe::floor`].
    AboveFloor,
    Always,
}

pub struct Probe {
    /// While this is false, no trap is checked and nothing is recorded.
    pub enabled: bool,
    pub floor: u16,
    /// The address of the instruction that ran last.
    pub last_instruction: u16,
    pub zero_page_written: [bool; 0x100],
    pub(crate) tally: Option<Tally>,
    /// A store that changes one of these bytes stops the CPU after its instruction.
    pub(crate) watched: Vec<Range<u16>>,
    /// The watched byte that was changed last.
    pub(crate) changed: Option<u16>,
    /// The running instruction has changed it.
    is_changing: bool,
    /// The last address that the running instruction has written.
    written: Option<u16>,
    /// The cycles of this run of the CPU's loop that have been counted to instructions so far.
    pub(super) cycles_noted: u64,
    traps: [Trap; 0x10000],
}

impl Probe {
    /// A floor that no stack pointer reaches.
    pub const OUT_OF_REACH: u16 = 0x100;

    pub(super) fn new() -> Self {
        Probe {
            enabled: false,
            floor: 0,
            last_instruction: 0,
            zero_page_written: [false; 0x100],
            tally: None,
            watched: Vec::new(),
            changed: None,
            is_changing: false,
            written: None,
            cycles_noted: 0,
            traps: [Trap::Never; 0x10000],
        }
    }

    /// Of two traps at one address, the stronger holds.
    pub fn set_trap(&mut self, address: u16, trap: Trap) {
        let place = &mut self.traps[usize::from(address)];
        *place = trap.max(*place);
    }

    pub fn clear_traps(&mut self, addresses: Range<u16>) {
        let traps = self
            .traps
            .get_mut(addresses.start.into()..addresses.end.into());
        traps.unwrap_or_default().fill(Trap::Never);
    }

    #[inline(always)]
    pub(super) fn note_write(&mut self, address: u16, changes: bool) {
        self.written = Some(address);
        if changes && self.watched.iter().any(|bytes| bytes.contains(&address)) {
            (self.changed, self.is_changing) = (Some(address), true);
        }
    }

    /// Records the instruction at `from`, which has just run.
    #[inline(always)]
    pub(super) fn note_instruction(&mut self, memory: &Memory, from: u16, cycles: u64) {
        let written = self.written.take();
        if let Some(address @ ..0x100) = written {
            self.zero_page_written[usize::from(address)] = true;
        }
        if let Some(tally) = &mut self.tally {
            tally.note(from, memory[usize::from(from)], cycles, written);
        }
    }

    /// Records cycles in which no instruction ran: those of a WAI, or of taking an interrupt.
    pub(super) fn note_cycles(&mut self, pc: u16, cycles: u64) {
        self.written = None;
        if let Some(tally) = self.tally.as_mut().filter(|_| self.enabled) {
            tally.pass(pc, cycles);
        }
    }

    #[inline(always)]
    pub(super) fn traps(&mut self, from: u16, pc: u16, s: u8) -> bool {
        self.last_instruction = from;
        let trap = self.traps[usize::from(pc)];
        std::mem::take(&mut self.is_changing)
            || trap != Trap::Never && (trap == Trap::Always || u16::from(s) >= self.floor)
    }
}
