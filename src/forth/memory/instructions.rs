//! Walking through compiled code.

use crate::cpu::{Instruction, JSR};
use crate::forth::label::{COMPILE_TEMPLATE, LITERAL_RUNTIME, PRINT_INLINE, STRING_RUNTIME};
use crate::machine::Machine;

/// The address of each instruction from `start` to the end of memory. The data that follows some
/// calls is passed over.
pub fn addresses(machine: &Machine, start: u16) -> impl Iterator<Item = u16> {
    std::iter::successors(Some(start), |&address| {
        let instruction = Instruction::at(machine.memory(), address);
        let next = instruction.next();
        let data = match instruction.named_address() {
            _ if instruction.opcode != JSR => 0,
            Some(LITERAL_RUNTIME) => 2,
            Some(STRING_RUNTIME) => machine.word(next).checked_add(2)?,
            Some(COMPILE_TEMPLATE) => u16::from(machine.byte(next)) + 1,
            Some(PRINT_INLINE) => {
                machine
                    .bytes(next, 256)
                    .iter()
                    .position(|&byte| byte == 0)? as u16
                    + 1
            }
            _ => 0,
        };
        next.checked_add(data).filter(|&next| next > address)
    })
}
