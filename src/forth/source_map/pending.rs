//! The operands that the optimiser holds back. `rom/compiler/pending.s` tells why it does.
//!
//! Each names a place where the running code has the value. So the Forth stack at a word is the
//! real cells, and on top of them what those places hold.

use crate::forth::label::*;
use crate::machine::Machine;

/// The ROM's tables have one more entry, for a result.
const LIMIT: usize = (PENDING_LOW - PENDING_KIND - 1) as usize;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct PendingOperands {
    count: u8,
    /// The kind, the low byte and the high byte of each, the deepest first.
    operands: [[u8; 3]; LIMIT],
}

impl PendingOperands {
    pub(super) fn read(machine: &Machine) -> Self {
        let operand = |index: u16| {
            [PENDING_KIND, PENDING_LOW, PENDING_HIGH].map(|table| machine.byte(table + index))
        };
        (0..machine.byte(PENDING_COUNT).into())
            .map(operand)
            .collect()
    }

    pub fn operands(&self) -> &[[u8; 3]] {
        &self.operands[..self.count.into()]
    }

    /// The values, given that the machine stands at the word that these were noted for.
    pub fn values(&self, machine: &Machine) -> impl Iterator<Item = u16> {
        let registers = machine.registers();
        self.operands().iter().map(move |&[kind, low, high]| {
            let value = u16::from_le_bytes([low, high]);
            match kind.into() {
                KIND_MEMORY => machine.word(value),
                KIND_SLOT => machine.word(registers.x.wrapping_add(low).into()),
                KIND_LOCAL => machine.word(machine.word(FRAME).wrapping_add(value)),
                KIND_CONDITION if registers.would_branch(low) => u16::MAX,
                KIND_CONDITION => 0,
                _ => value,
            }
        })
    }
}

impl FromIterator<[u8; 3]> for PendingOperands {
    fn from_iter<I: IntoIterator<Item = [u8; 3]>>(operands: I) -> Self {
        let mut pending = PendingOperands::default();
        for (place, operand) in pending.operands.iter_mut().zip(operands) {
            *place = operand;
            pending.count += 1;
        }
        pending
    }
}
