//! Tells a program that waits for a key from one that only checks for a key while it works.
//!
//! If registers and RAM are the same at two polls of the empty keyboard, and no other device was
//! used in between, nothing but a key can change what the program does.

use super::{Machine, Memory, ROM_START};
use crate::cpu::Registers;

/// A busy program polls too, so the state is sampled at this poll and then only now and again.
const FIRST_SAMPLE: u32 = 8;
const SAMPLE_PERIOD: u32 = 512;
/// A waiting loop may poll up to this many times a round.
const POLLS_COMPARED: u32 = 4;

#[derive(Default)]
pub(super) struct IdleDetector {
    /// The PC after the poll in a loop that is known to do nothing else.
    known_loop: Option<u16>,
    polls: u32,
    registers: Registers,
    ram: Vec<u8>,
}

impl IdleDetector {
    pub fn note_activity(&mut self) {
        self.polls = 0;
    }

    /// The address of the poll in the known loop.
    pub fn key_wait(&self) -> Option<u16> {
        self.known_loop?.checked_sub(3)
    }

    /// Notes a poll of the empty keyboard, and returns whether the program only waits for a key.
    pub fn polled_in_vain(&mut self, registers: Registers, memory: &Memory) -> bool {
        if self.known_loop == Some(registers.pc) {
            return true;
        }
        let ram = &memory[..ROM_START.into()];
        self.polls = (self.polls + 1) % SAMPLE_PERIOD;
        match self.polls.checked_sub(FIRST_SAMPLE) {
            Some(0) => {
                self.registers = registers;
                ram.clone_into(&mut self.ram);
            }
            Some(1..=POLLS_COMPARED) if self.registers == registers && self.ram == ram => {
                self.note_activity();
                return true;
            }
            _ => {}
        }
        false
    }
}

impl Machine {
    /// Starts afresh on finding out whether the program waits.
    pub fn forget_polls(&mut self) {
        self.idle.note_activity();
    }

    /// Declares that a vain poll which leaves PC at `address` is always a wait.
    pub fn declare_key_wait(&mut self, address: u16) {
        self.idle.known_loop = Some(address);
    }
}
