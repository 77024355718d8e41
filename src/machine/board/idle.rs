//! Finds out that a program on a board only waits.
//!
//! `begin port-a c@ until` comes round to the same registers and the same RAM every few cycles. If no
//! chip has changed meanwhile, it will do so until one does. So the detector keeps a sample of the
//! state, and sees whether it recurs. It takes a new one ever less often, so that the sample comes
//! to lie inside any loop.
//!
//! Keys are sent when the program waits. A replay must find the same waits, so all this is in snapshots.

use crate::cpu::Registers;

const SHORTEST_SPAN: u64 = 64;
/// A longer round than this, such as one with `1 ms` in it, counts as keeping time and not as waiting.
const LONGEST_SPAN: u64 = 900;

#[derive(Clone, Default)]
pub struct LoopDetector {
    /// A hash of how RAM has changed since power-on.
    ram_hash: u64,
    sample: (Registers, u64),
    sampled_at: u64,
    /// How many cycles the sample is kept for.
    span: u64,
    /// The cycles of the round that ended at `sampled_at`, if one did.
    period: Option<u64>,
}

impl LoopDetector {
    pub fn note_write(&mut self, address: u16, old: u8, new: u8) {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        let spread = (u64::from(address) + 1).wrapping_mul(ODD);
        let weight = (spread ^ spread >> 32).wrapping_mul(ODD);
        let change = u64::from(new).wrapping_sub(old.into());
        self.ram_hash = self.ram_hash.wrapping_add(weight.wrapping_mul(change));
    }

    /// Whether [`LoopDetector::look`] is due before the instruction at `pc`.
    pub fn may_have_come_round(&self, pc: u16) -> bool {
        pc == self.sample.0.pc && self.ram_hash == self.sample.1
    }

    /// It is also due at this cycle.
    pub fn next_look(&self) -> u64 {
        self.sampled_at + self.span
    }

    /// A chip or the host has changed something, so the program may go another way.
    pub fn start_again(&mut self, registers: Registers, now: u64) {
        self.take_sample(registers, now, SHORTEST_SPAN);
    }

    fn take_sample(&mut self, registers: Registers, now: u64, span: u64) {
        self.sample = (registers, self.ram_hash);
        (self.sampled_at, self.span, self.period) = (now, span, None);
    }

    /// The cycles that a round takes, if the program has just come round.
    pub fn look(&mut self, registers: Registers, now: u64) -> Option<u64> {
        if now > self.sampled_at && self.sample == (registers, self.ram_hash) {
            self.period = Some(now - self.sampled_at);
            self.sampled_at = now;
        } else if now >= self.next_look() {
            self.take_sample(
                registers,
                now,
                (2 * self.span).clamp(SHORTEST_SPAN, LONGEST_SPAN),
            );
        }
        self.period.filter(|_| now == self.sampled_at)
    }

    /// Whole rounds have been passed over, up to `now`.
    pub fn skip_to(&mut self, now: u64) {
        self.sampled_at = now;
    }
}
