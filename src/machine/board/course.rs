//! Runs a few instructions on a copy of the board, to see whether an input makes a difference to them.

use crate::chips::Chips;
use crate::cpu::{Bus, Cpu};
use crate::machine::{Description, Memory};

const INSTRUCTIONS_TRIED: u32 = 300;

/// The board between two instructions.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub description: &'a Description,
    pub chips: &'a Chips,
    pub memory: &'a Memory,
    pub cpu: Cpu,
    pub now: u64,
}

pub fn mixed(hash: u64, value: u64) -> u64 {
    (hash ^ value)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .rotate_left(29)
}

impl Moment<'_> {
    /// A hash of where the program goes and what it tells the chips. `first_read` is the address of a
    /// port that the next instruction reads, and the value that it is to get.
    pub fn course(self, first_read: Option<(u16, u8)>) -> u64 {
        let mut bus = TrialBus {
            ram: self.memory[..self.description.ram_end.into()].into(),
            moment: self,
            port: first_read.map(|(address, _)| address),
            value: first_read.map(|(_, value)| value),
            instructions_left: INSTRUCTIONS_TRIED,
            course: 0,
        };
        let mut cpu = self.cpu;
        cpu.run(&mut bus);
        bus.course
    }
}

/// The chips stand still during a trial.
struct TrialBus<'a> {
    moment: Moment<'a>,
    ram: Box<[u8]>,
    port: Option<u16>,
    /// For the first read alone, as the pins may no longer float at a later one.
    value: Option<u8>,
    instructions_left: u32,
    course: u64,
}

impl Bus for &mut TrialBus<'_> {
    fn peek(&self, address: u16) -> u8 {
        let address = usize::from(address);
        *self
            .ram
            .get(address)
            .unwrap_or(&self.moment.memory[address])
    }

    fn poke(&mut self, address: u16, value: u8) {
        if let Some(byte) = self.ram.get_mut(usize::from(address)) {
            *byte = value;
        }
    }

    fn tick(&mut self, _cycles: u8) {}

    fn keep_running(&self) -> bool {
        self.instructions_left > 0
    }

    fn halt(&mut self) {
        self.instructions_left = 0;
    }

    fn read(&mut self, address: u16) -> u8 {
        match self.moment.description.chip_at(address) {
            Some(chip) => (self.value.take()).unwrap_or(self.moment.chips.peek(chip, address)),
            None => self.peek(address),
        }
    }

    /// What goes back to the port itself does not count, as the pins in question are inputs.
    fn write(&mut self, address: u16, value: u8) {
        if Some(address) != self.port && self.moment.description.chip_at(address).is_some() {
            self.course = mixed(self.course, value.into());
        }
        self.poke(address, value);
    }

    fn executed(&mut self, _from: u16, pc: u16, _s: u8) {
        self.course = mixed(self.course, pc.into());
        self.instructions_left = self.instructions_left.saturating_sub(1);
    }
}
