//! The locals of the word that is under way, and the floating-point stack.

use crate::forth::Session;
use crate::forth::label::{FLOAT_DEPTH, FLOAT_STACK, FRAME};
use crate::forth::stepping::call_frames::Code;
use crate::machine::Machine;

pub(super) const FLOAT_SIZE: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct Local {
    pub name: String,
    pub address: u16,
    pub value: LocalValue,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LocalValue {
    Cell(u16),
    Double(i32),
    Float(f64),
}

/// `forth_code/words/float/stack.fs` gives the format.
pub(super) fn float_at(machine: &Machine, address: u16) -> f64 {
    let [top, high, low] = [0, 2, 4].map(|offset| machine.word(address.wrapping_add(offset)));
    // The exponent is as in an IEEE double, whose mantissa leaves out the top bit.
    let mantissa = (u64::from(high & 0x7FFF) << 16 | u64::from(low)) << 21;
    f64::from_bits(u64::from(top >> 15) << 63 | u64::from(top & 0x7FF) << 52 | mantissa)
}

impl Session {
    /// The locals of the innermost running definition, in the order of their declaration.
    pub fn locals(&self) -> Vec<Local> {
        let machine = &self.machine;
        let frames = self.frames();
        let innermost = frames.iter().rev().find_map(|frame| match frame.code {
            Code::Word(definition, index) => Some((definition, index)),
            _ => None,
        });
        // Within an inlined copy, the frame may be that of the copy.
        let own = innermost.filter(|(word, index)| word.marks[*index].home == word.start);
        let Some((definition, index)) = own else {
            return Vec::new();
        };
        let mut locals: Vec<Local> = Vec::new();
        for (name, offset, kind) in definition.locals_at(index) {
            let name = String::from_utf8_lossy(name).into_owned();
            let address = machine.word(FRAME).wrapping_add(offset.into());
            let [top, next] = [0, 2].map(|offset| machine.word(address.wrapping_add(offset)));
            let value = match kind & 3 {
                2 => LocalValue::Double(i32::from(top) << 16 | i32::from(next)),
                3 => LocalValue::Float(float_at(machine, address)),
                _ => LocalValue::Cell(top),
            };
            if locals.iter().all(|newer| newer.name != name) {
                locals.push(Local {
                    name,
                    address,
                    value,
                });
            }
        }
        locals.reverse();
        locals
    }

    /// The floats on the floating-point stack, the deepest first.
    pub fn float_stack(&self) -> Vec<f64> {
        let machine = &self.machine;
        let offsets = (0..machine.byte(FLOAT_DEPTH).into()).step_by(FLOAT_SIZE);
        let float = |offset| float_at(machine, machine.word(FLOAT_STACK).wrapping_add(offset));
        offsets.map(float).collect()
    }
}
