//! Finds out whether a program cares for an input that floats.
//!
//! `1 port-b flip` reads all of port B, and so seven pins that may float, and no harm is done.
//! `2 port-a high?` reads a port in just the same way. To tell them apart, the instruction is run again
//! on a copy, once with the pin high and once with it low, to see if the program then goes on alike.

use crate::chips::{Chips, Pin};
use crate::cpu::{Bus, Cpu, STACK_PAGE};
use crate::machine::{Description, Memory};

const INSTRUCTIONS_TRIED: u32 = 300;
/// A trial is owed this many cycles of the program's own, and so many trials may run ahead of that.
const CYCLES_PER_TRIAL: u64 = 20_000;
const TRIALS_AHEAD: u64 = 50;

/// A read of a port, of which `bits` floated.
#[derive(Clone, Copy)]
pub struct FloatingRead {
    pub address: u16,
    pub value: u8,
    pub bits: u8,
    /// The address of the instruction.
    pub from: u16,
}

/// Keeps trials rare.
#[derive(Clone, Default)]
pub struct FloatingTrials {
    /// Hashes of the places that have been tried, each with its callers.
    tried: [u16; 32],
    paid_until: u64,
}

/// The board just after the read.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub description: &'a Description,
    pub chips: &'a Chips,
    pub memory: &'a Memory,
    pub cpu: Cpu,
    pub now: u64,
}

fn mixed(hash: u64, value: u64) -> u64 {
    (hash ^ value)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .rotate_left(29)
}

impl FloatingTrials {
    /// A pin that the program depends on.
    pub fn pin_that_matters(&mut self, read: FloatingRead, moment: Moment) -> Option<Pin> {
        let stacked = |depth| STACK_PAGE + u16::from(moment.cpu.registers.s.wrapping_add(depth));
        let callers = (1..=4).map(|depth| moment.memory[usize::from(stacked(depth))].into());
        let place = callers.chain([read.address.into(), read.bits.into()]);
        let place = place.fold(read.from.into(), mixed) as u16;
        let is_affordable = self.paid_until <= moment.now + TRIALS_AHEAD * CYCLES_PER_TRIAL;
        if !is_affordable || self.tried.contains(&place) {
            return None;
        }
        self.tried.rotate_right(1);
        self.tried[0] = place;
        self.paid_until = self.paid_until.max(moment.now) + CYCLES_PER_TRIAL;

        let usual = course(read, 0, moment);
        if course(read, read.bits, moment) == usual {
            return None;
        }
        let floating = || (0..8).filter(|bit| read.bits >> bit & 1 != 0);
        let bit = floating().find(|bit| course(read, 1 << bit, moment) != usual);
        let is_port_b = read.address & 0xF == 0;
        (bit.or(floating().next())).map(if is_port_b { Pin::PortB } else { Pin::PortA })
    }
}

/// A hash of where the program goes and what it tells the chips, if these bits of the port are flipped.
fn course(read: FloatingRead, flipped: u8, moment: Moment) -> u64 {
    let mut cpu = moment.cpu;
    cpu.registers.pc = read.from;
    let mut bus = TrialBus {
        ram: moment.memory[..moment.description.ram_end.into()].into(),
        moment,
        port: read.address,
        value: Some(read.value ^ flipped),
        instructions_left: INSTRUCTIONS_TRIED,
        course: 0,
    };
    cpu.run(&mut bus);
    bus.course
}

/// The chips stand still during a trial.
struct TrialBus<'a> {
    moment: Moment<'a>,
    ram: Box<[u8]>,
    port: u16,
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
        if address != self.port && self.moment.description.chip_at(address).is_some() {
            self.course = mixed(self.course, value.into());
        }
        self.poke(address, value);
    }

    fn executed(&mut self, _from: u16, pc: u16, _s: u8) {
        self.course = mixed(self.course, pc.into());
        self.instructions_left = self.instructions_left.saturating_sub(1);
    }
}
