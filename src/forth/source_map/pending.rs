//! What the optimiser holds back. `rom/compiler/pending.s` tells why it does.
//!
//! An operand names a place where the running code has a value. So the Forth stack at a word is the
//! real cells, and on top of them what the pending cells' operands come to.

use crate::forth::label::*;
use crate::machine::Machine;
use crate::machine::codec::{Reader, Writer};

const LIMIT: usize = PENDING_LIMIT as usize;

/// A kind, a low byte and a high byte.
type Operand = [u8; 3];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct PendingOperands {
    count: u8,
    /// The first operand of each cell, the deepest first.
    operands: [Operand; LIMIT],
    /// The operation that each cell still owes and its second operand, or zeros.
    operations: [[u8; 4]; LIMIT],
    stack_offset: i8,
}

impl PendingOperands {
    pub(super) fn read(machine: &Machine) -> Self {
        let operand = |index: u16| {
            [PENDING_KIND, PENDING_LOW, PENDING_HIGH].map(|table| machine.byte(table + index))
        };
        let cells = (0..machine.byte(PENDING_SIZE).into()).step_by(2);
        let mut pending: Self = cells.clone().map(operand).collect();
        for (place, cell) in pending.operations.iter_mut().zip(cells) {
            if let operation @ 1.. = machine.byte(PENDING_OPERATION + cell) {
                let [kind, low, high] = operand(cell + 1);
                *place = [operation, kind, low, high];
            }
        }
        pending.stack_offset = machine.byte(STACK_OFFSET) as i8;
        pending
    }

    pub fn operands(&self) -> &[Operand] {
        &self.operands[..self.count.into()]
    }

    /// The address of the top real cell, given that the machine stands at the word that these were
    /// noted for. X may not have caught up with it.
    pub fn top_address(&self, machine: &Machine) -> u8 {
        machine.registers().x.wrapping_add_signed(self.stack_offset)
    }

    /// The values of the pending cells. The machine must stand at the word that they were noted for.
    pub fn values(&self, machine: &Machine) -> impl Iterator<Item = u16> {
        let cells = self.operands().iter().zip(&self.operations);
        cells.map(|(&first, &[operation, second @ ..])| {
            let (first, second) = (value(machine, first), value(machine, second));
            match operation.into() {
                DOUBLE => (first << 1).wrapping_add(second),
                OPERATION_OR => first | second,
                OPERATION_AND => first & second,
                OPERATION_XOR => first ^ second,
                OPERATION_PLUS => first.wrapping_add(second),
                OPERATION_MINUS => first.wrapping_sub(second),
                _ => first,
            }
        })
    }

    /// How many cells, from the deepest up, are the same in `other`.
    pub fn cells_shared_with(&self, other: &Self) -> usize {
        let cell = |of: &Self, at: usize| (of.operands[at], of.operations[at]);
        let both = 0..self.count.min(other.count).into();
        both.take_while(|&at| cell(self, at) == cell(other, at))
            .count()
    }

    /// Whether X has yet to be moved to the top of the real stack.
    pub fn moves_x(&self) -> bool {
        self.stack_offset != 0
    }

    /// The bytes of memory that the code has yet to read for these cells.
    pub fn fetched_addresses(mut self) -> Vec<u16> {
        let cells = self.fetches().map(|operand| [operand[1], operand[2]]);
        let cells = cells.map(u16::from_le_bytes);
        cells.flat_map(|at| [at, at.wrapping_add(1)]).collect()
    }

    /// The same cells, with `byte` in place of memory.
    pub fn with_fetched(mut self, byte: impl Fn(u16) -> u8) -> Self {
        for operand in self.fetches() {
            let at = u16::from_le_bytes([operand[1], operand[2]]);
            operand.copy_from_slice(&[KIND_CONSTANT as u8, byte(at), byte(at.wrapping_add(1))]);
        }
        self
    }

    fn fetches(&mut self) -> impl Iterator<Item = &mut [u8]> {
        let firsts = self.operands.iter_mut().map(|first| &mut first[..]);
        let seconds = self.operations.iter_mut().map(|second| &mut second[1..]);
        (firsts.chain(seconds)).filter(|operand| u16::from(operand[0]) == KIND_MEMORY)
    }

    /// Writes what the first release's saves do not have.
    pub(super) fn write_operations(&self, out: &mut Writer) {
        out.raw(&[self.stack_offset as u8]);
        out.raw(self.operations[..self.count.into()].as_flattened());
    }

    pub(super) fn read_operations(&mut self, input: &mut Reader) -> Option<()> {
        [self.stack_offset] = input.raw()?.map(|byte| byte as i8);
        for operation in &mut self.operations[..self.count.into()] {
            *operation = input.raw()?;
        }
        Some(())
    }
}

fn value(machine: &Machine, [kind, low, high]: Operand) -> u16 {
    let registers = machine.registers();
    let value = u16::from_le_bytes([low, high]);
    match kind.into() {
        KIND_MEMORY => machine.word(value),
        KIND_SLOT => machine.word(registers.x.wrapping_add(low).into()),
        KIND_LOCAL => machine.word(machine.word(FRAME).wrapping_add(value)),
        KIND_CONDITION if registers.would_branch(low) => u16::MAX,
        KIND_CONDITION => 0,
        _ => value,
    }
}

impl FromIterator<Operand> for PendingOperands {
    fn from_iter<I: IntoIterator<Item = Operand>>(operands: I) -> Self {
        let mut pending = PendingOperands::default();
        for (place, operand) in pending.operands.iter_mut().zip(operands) {
            *place = operand;
            pending.count += 1;
        }
        pending
    }
}
