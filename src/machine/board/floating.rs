//! Finds out whether a program cares for an input that floats.
//!
//! `1 port-b flip` reads all of port B, and so seven pins that may float, and no harm is done.
//! `2 port-a high?` reads a port in just the same way. To tell them apart, the instruction is run again
//! on a copy, once with the pin high and once with it low, to see if the program then goes on alike.

use super::course::{Moment, mixed};
use crate::chips::Pin;
use crate::cpu::STACK_PAGE;

/// A trial is owed this many cycles of the program's own, and so many trials may run ahead of that.
const CYCLES_PER_TRIAL: u64 = 20_000;
const TRIALS_AHEAD: u64 = 50;
/// TSB and TRB.
const ONLY_CHANGE_THE_PORT: [u8; 2] = [0x0C, 0x1C];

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

impl FloatingTrials {
    /// A pin that the program depends on.
    pub fn pin_that_matters(&mut self, read: FloatingRead, moment: Moment) -> Option<Pin> {
        // A display's driver is full of these, and they would use up all the trials.
        if ONLY_CHANGE_THE_PORT.contains(&moment.memory[usize::from(read.from)]) {
            return None;
        }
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

/// The program's course if these bits of the port are flipped. `moment` is just after the read.
fn course(read: FloatingRead, flipped: u8, mut moment: Moment) -> u64 {
    moment.cpu.registers.pc = read.from;
    moment.course(Some((read.address, read.value ^ flipped)))
}
