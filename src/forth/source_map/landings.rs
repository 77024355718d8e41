//! Which word a jump lands on.
//!
//! In `if dup drop then 5`, the last four words may all have one address. Code that falls through
//! passes each of them, but the jump of IF must land on `5`. The address cannot tell, so the
//! recorder notes it: a jump lands on the first word compiled after its target was set.

use std::ops::Range;

use super::{Definition, Mark, SourceMap};
use crate::cpu::{Instruction, JMP, JSR, Mode};
use crate::forth::label::{CP, LATEST_XT, LONG_CHECK_SIZE, SHORT_CHECK_SIZE};
use crate::forth::memory::stack;
use crate::machine::Machine;

/// The opcodes of the conditional branches all end in these five bits.
const CONDITIONAL: u8 = 0x10;
const CONDITIONAL_BITS: u8 = 0x1F;

#[derive(Clone, Copy)]
pub(super) struct Landing {
    pub from: u16,
    pub to: u16,
    pub mark: u16,
}

/// A place that code may yet jump back to. A word such as BEGIN makes one by pushing HERE.
#[derive(Clone, Copy)]
pub(super) struct Label {
    pub address: u16,
    pub mark: u16,
    /// The label lasts while the data stack holds this many copies of its address.
    pub copies: u8,
}

pub(super) fn copies_on_stack(machine: &Machine, value: u16) -> u8 {
    stack::cells(machine)
        .filter(|cell| cell.value == value)
        .count() as u8
}

/// A jump back to the start of a loop, and a word's call of itself, may go past the underflow checks
/// that are there. These are the addresses after each of them.
fn past_opening_checks(machine: &Machine, start: u16) -> impl Iterator<Item = u16> {
    const CPX: u8 = 0xE0;
    const BCC: u8 = 0x90;
    const BCS: u8 = 0xB0;
    let past_one = |check: &u16| match machine.bytes(*check, 3) {
        [CPX, _, BCS] => check.checked_add(SHORT_CHECK_SIZE),
        [CPX, _, BCC] => check.checked_add(LONG_CHECK_SIZE),
        _ => None,
    };
    std::iter::successors(past_one(&start), past_one)
}

impl Definition {
    /// The words that a jump reaches at an address later than their own, past an underflow check.
    pub fn landed_marks(&self) -> impl Iterator<Item = (u16, &Mark)> {
        self.landings.iter().flat_map(|landing| {
            let marks = self.marks.iter().skip(landing.mark.into());
            let passed = marks.take_while(|mark| mark.address < landing.to);
            passed.map(|mark| (landing.to, mark))
        })
    }

    /// The index of the word at PC that is reached first by the instruction at `from`.
    pub fn landing(&self, machine: &Machine, from: u16) -> usize {
        let (to, opcode) = (machine.registers().pc, machine.byte(from));
        // A branch over words that have no code comes to the same address either way.
        let fell_through =
            opcode & CONDITIONAL_BITS == CONDITIONAL && !machine.registers().would_branch(opcode);
        let mut landings = self.landings.iter().filter(|_| !fell_through);
        // An inlined copy of a word calls the original, as that calls itself.
        let is_alike = |other: u16| other == from || [opcode, machine.byte(other)] == [JSR; 2];
        match landings.find(|landing| landing.to == to && is_alike(landing.from)) {
            Some(landing) => landing.mark.into(),
            None => self.marks.partition_point(|mark| mark.address < to),
        }
    }

    /// Notes a landing for each jump in `code` to the target. Bytes that only look like a jump do no
    /// harm, as they never run.
    pub(super) fn note_jumps(&mut self, machine: &Machine, code: Range<u16>, to: u16, mark: u16) {
        for from in code {
            let instruction = Instruction::at(machine.memory(), from);
            let jumps = instruction.opcode == JMP || instruction.mode() == Mode::Relative;
            if jumps
                && instruction.named_address() == Some(to)
                && !(self.landings.iter()).any(|known| known.from == from && known.to == to)
            {
                self.landings.push(Landing { from, to, mark });
            }
        }
    }
}

impl SourceMap {
    /// Notes where jumps land, after a word is compiled. Its code starts at `start`, and it found
    /// `copies` of that address on the stack.
    pub(super) fn note_landings(&mut self, machine: &Machine, start: u16, copies: u8) {
        let here = machine.word(CP);
        let Some(definition) = Self::last_mut(&mut self.definitions) else {
            return;
        };
        for label in self.labels.iter().rev() {
            definition.note_jumps(machine, start..here, label.address, label.mark);
            for to in past_opening_checks(machine, label.address) {
                definition.note_jumps(machine, start.max(to)..here, to, label.mark);
            }
        }
        let entry = machine.word(LATEST_XT);
        if let Some(call) = here.checked_sub(3).filter(|&call| call >= start)
            && machine.byte(call) == JSR
            && let to = machine.word(call + 1)
            && past_opening_checks(machine, entry).any(|past| past == to)
        {
            let mark = (definition.marks).partition_point(|mark| mark.address < entry) as u16;
            (definition.landings).push(Landing {
                from: call,
                to,
                mark,
            });
        }
        let mark = definition.marks.len() as u16;
        definition.note_jumps(machine, definition.start..here, here, mark);

        (self.labels).retain(|label| copies_on_stack(machine, label.address) >= label.copies);
        let copies_before = if start == here { copies } else { 0 };
        let copies = copies_on_stack(machine, here);
        if copies > copies_before {
            self.labels.push(Label {
                address: here,
                mark,
                copies,
            });
        }
    }
}
