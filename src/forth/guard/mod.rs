//! What the machine's alarms mean for Forth. These checks cost the ROM no cycles.

mod jump;

use super::label::{STACK_EMPTY, STACK_FLOOR, SYSTEM_ZERO_PAGE};
use crate::cpu::Transfer;
use crate::machine::{Arrival, Fault, Machine, Permit};

/// THROW codes.
pub(super) mod error {
    pub const STACK_OVERFLOW: i8 = -3;
    pub const STACK_UNDERFLOW: i8 = -4;
    pub const RETURN_OVERFLOW: i8 = -5;
    pub const RETURN_UNDERFLOW: i8 = -6;
    pub const ADDRESS: i8 = -9;
    pub const UNSUPPORTED: i8 = -21;
}

pub(super) type Verdict = Result<(), i8>;

/// A zero page,X access with one of these offsets counts as an access to the data stack.
const STACK_OFFSETS: std::ops::RangeInclusive<i8> = -20..=20;

pub(super) fn install(machine: &mut Machine) {
    machine.enable_guards(STACK_FLOOR..SYSTEM_ZERO_PAGE);
}

pub(super) fn judge_fault(machine: &mut Machine, fault: Fault) -> Verdict {
    match fault {
        Fault::StackOverflow => Err(error::RETURN_OVERFLOW),
        Fault::StackUnderflow => Err(error::RETURN_UNDERFLOW),
        Fault::IndexedStore { address, value } => {
            let x = machine.registers().x;
            if !STACK_OFFSETS.contains(&(address.wrapping_sub(x) as i8)) {
                machine.store(address.into(), &[value]);
                Ok(())
            } else if (STACK_EMPTY..0xE0).contains(&x.into()) {
                Err(error::STACK_UNDERFLOW)
            } else {
                Err(error::STACK_OVERFLOW)
            }
        }
    }
}

/// Checks the target of a jump. A target that passes is marked as permitted, so later jumps to it
/// are not checked.
pub(super) fn judge_arrival(machine: &mut Machine, arrival: Arrival) -> Verdict {
    if arrival.closes_call {
        return Ok(());
    }
    let (from, target) = (arrival.from, machine.registers().pc);
    let permit = match arrival.kind {
        Transfer::Call | Transfer::Jump if jump::may_call(machine, target) => Permit::Direct,
        Transfer::Indirect if jump::may_execute(machine, from, target) => Permit::Any,
        Transfer::Return if jump::may_enter(machine, target) => Permit::Any,
        _ => return Err(error::ADDRESS),
    };
    machine.permit(target, permit);
    Ok(())
}
