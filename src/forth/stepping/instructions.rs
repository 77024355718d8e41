//! Stepping through a ROM that is not our Forth. It has no words, so every step goes by instructions,
//! and a breakpoint is an address or a label.

use super::{Goal, Step};
use crate::cpu::{JSR, RTI, RTS};
use crate::forth::{Session, Status};
use crate::machine::Trap;

impl Session {
    pub(super) fn step_instructions(&mut self, step: Step) {
        let registers = self.machine.registers();
        let is_call = self.machine.byte(registers.pc) == JSR;
        self.start(match step {
            Step::Over if is_call => Goal::Return(registers.s.into()),
            Step::Out => Goal::Return(u16::from(registers.s) + 1),
            _ => Goal::Instruction,
        });
    }

    fn breakpoint_addresses(&self) -> Vec<u16> {
        let names = self.stepper.breakpoints.iter();
        names.filter_map(|name| self.address_of(name)).collect()
    }

    pub(super) fn set_address_traps(&mut self) {
        self.stepper.addresses = self.breakpoint_addresses();
        let probe = self.machine.probe();
        probe.clear_traps(0..u16::MAX);
        for &address in &self.stepper.addresses {
            probe.set_trap(address, Trap::Always);
        }
    }

    pub(super) fn pursue_instructions(&mut self, deadline: u64) -> Option<Status> {
        let (goal, before) = (self.stepper.goal, self.machine.cycles());
        let opcode = self.machine.byte(self.machine.registers().pc);
        let status = self.advance_probed(
            if goal == Goal::Run {
                deadline
            } else {
                before + 1
            },
            0,
        );
        let registers = self.machine.registers();
        let has_moved = self.machine.cycles() != before;
        let at_breakpoint = has_moved && self.stepper.addresses.contains(&registers.pc);
        let is_done = match goal {
            Goal::Run => false,
            Goal::Return(floor) => matches!(opcode, RTS | RTI) && u16::from(registers.s) >= floor,
            _ => true,
        };
        if at_breakpoint || (is_done && has_moved) {
            self.hold(at_breakpoint);
        }
        status
    }
}
