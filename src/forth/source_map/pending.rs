//! What the optimiser holds back. `rom/compiler/pending.s` tells why it does.
//!
//! An operand names a place where the running code has a value. So the Forth stack at a word is the
//! real cells, and on top of them what the pending cells' operands come to.

use crate::forth::label::*;
use crate::machine::Machine;
use crate::machine::codec::{Reader, Writer};

const LIMIT: usize = PENDING_LIMIT as usize;

/// In the ROMs of earlier releases, a flag that is true if the branch opcode `low` would be taken.
const KIND_CONDITION: u16 = 3;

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
            outcome(
                operation.into(),
                value(machine, first),
                value(machine, second),
            )
        })
    }

    /// How many cells, from the deepest up, are the same in `other`.
    pub fn cells_shared_with(&self, other: &Self) -> usize {
        let cell = |of: &Self, at: usize| (of.operands[at], of.operations[at]);
        // If the real stack has gained or lost a cell, the deepest pending one is another.
        let count = self.count.min(other.count);
        let both = 0..usize::from(count) * usize::from(self.stack_offset == other.stack_offset);
        both.take_while(|&at| cell(self, at) == cell(other, at))
            .count()
    }

    /// Whether this cell, counted from the deepest, lies whole in a slot of the stack.
    pub fn is_stored(&self, cell: usize) -> bool {
        u16::from(self.operands[cell][0]) == KIND_SLOT && self.operations[cell][0] == 0
    }

    /// Whether X has yet to be moved to the top of the real stack.
    pub fn moves_x(&self) -> bool {
        self.stack_offset != 0
    }

    /// The bytes of memory that the code has yet to read, for each operand that fetches.
    pub fn fetched_addresses(mut self, machine: &Machine) -> Vec<Vec<u16>> {
        let operands = self.all_operands();
        (operands.filter_map(|operand| fetched_addresses(machine, operand))).collect()
    }

    /// The same cells, with `byte` in place of memory.
    pub fn with_fetched(mut self, machine: &Machine, byte: impl Fn(u16) -> u8) -> Self {
        for operand in self.all_operands() {
            if let Some(addresses) = fetched_addresses(machine, operand) {
                let high = addresses.get(1).map_or(0, |&at| byte(at));
                operand.copy_from_slice(&[KIND_CONSTANT as u8, byte(addresses[0]), high]);
            }
        }
        self
    }

    fn all_operands(&mut self) -> impl Iterator<Item = &mut [u8]> {
        let firsts = self.operands.iter_mut().map(|first| &mut first[..]);
        firsts.chain(self.operations.iter_mut().map(|second| &mut second[1..]))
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

fn fetched_addresses(machine: &Machine, operand: &[u8]) -> Option<Vec<u16>> {
    let address = u16::from_le_bytes([operand[1], operand[2]]);
    match operand[0].into() {
        KIND_MEMORY => Some(vec![address, address.wrapping_add(1)]),
        KIND_ELEMENT => Some(vec![machine.word(address)]),
        _ => None,
    }
}

/// What a cell that owes `operation` comes to.
fn outcome(operation: u16, first: u16, second: u16) -> u16 {
    if operation & IS_TEST != 0 {
        let holds = match operation & !IS_REVERSED {
            TEST_BELOW => first < second,
            TEST_LESS => (first as i16) < (second as i16),
            test => outcome(test & !IS_TEST, first, second) != 0,
        };
        return u16::from(holds == (operation & IS_REVERSED == 0)).wrapping_neg();
    }
    match operation {
        DOUBLE => (first << 1).wrapping_add(second),
        _ if operation & DOUBLE != 0 => outcome(operation & !DOUBLE, first << 1, second),
        OPERATION_OR => first | second,
        OPERATION_AND => first & second,
        OPERATION_XOR => first ^ second,
        OPERATION_PLUS => first.wrapping_add(second),
        OPERATION_MINUS => first.wrapping_sub(second),
        _ => first,
    }
}

fn value(machine: &Machine, [kind, low, high]: Operand) -> u16 {
    let registers = machine.registers();
    let value = u16::from_le_bytes([low, high]);
    let slot = machine.word(registers.x.wrapping_add(low).into());
    match kind.into() {
        KIND_MEMORY => machine.word(value),
        KIND_SLOT => slot,
        KIND_BYTE => slot & 0x00FF,
        KIND_HIGH_BYTE => slot & 0xFF00,
        KIND_ELEMENT => machine.byte(machine.word(value)).into(),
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
