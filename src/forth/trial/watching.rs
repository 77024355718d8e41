//! A trial that halts at chosen addresses of the ROM, so that its user can see what the ROM does there.

use super::{SLICE_CYCLES, TRANSFER_CYCLES, Trial, job};
use crate::forth::Status;

/// What a wait for the next frame counts for.
const FRAME_CYCLES: u64 = 16_667;
/// A halt takes about as much of the host's time as this many cycles.
const HALT_CYCLES: u64 = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// At an address given to [`Trial::halt_at`].
    At(u16),
    Prompt,
    WaitsForKey,
    Ended,
    /// Nothing has happened yet.
    Running,
}

impl Trial {
    /// Each address must be reached by JSR, JMP or RTS.
    pub(crate) fn halt_at(&mut self, addresses: &[u16]) {
        for &address in addresses {
            self.forth.machine.watch(address);
        }
        self.sandbox().halts = addresses.into();
    }

    /// Runs for a short while at most. Returns why it halted, and the cycles that have passed, waits included.
    pub(crate) async fn run_to_halt(&mut self) -> (Halt, u64) {
        let began_at = self.forth.machine.cycles();
        let status = (self.environment).run_on_drive(&mut self.forth, SLICE_CYCLES);
        self.forth.take_sound();
        let mut cycles = self.forth.machine.cycles() - began_at;
        self.work_since_pause += cycles + HALT_CYCLES;
        let halt = match status {
            Status::Prompt => Halt::Prompt,
            Status::WaitingForKey => Halt::WaitsForKey,
            Status::Ended => Halt::Ended,
            _ => self
                .sandbox()
                .halted_at
                .take()
                .map_or(Halt::Running, Halt::At),
        };
        match status {
            Status::Sleeping(_) if self.forth.awaited_block.is_some() => job::pause().await,
            Status::Sleeping(milliseconds) => cycles += 1000 * u64::from(milliseconds),
            Status::Frame => cycles += FRAME_CYCLES,
            Status::NeedsFile => {
                self.answer().await;
                cycles += TRANSFER_CYCLES;
            }
            _ => {}
        }
        if self.work_since_pause >= SLICE_CYCLES {
            self.work_since_pause = 0;
            job::pause().await;
        }
        (halt, cycles)
    }
}
