//! The data stack, read from the zero page and X.

use super::Session;
use super::label::{STACK_EMPTY, STACK_FLOOR};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub address: u16,
    pub value: u16,
}

impl Session {
    /// The deepest cell comes first. While X is off the stack, there are none.
    pub fn data_stack(&self) -> Vec<Cell> {
        let machine = self.machine();
        let top = u16::from(machine.registers().x);
        let addresses = (STACK_FLOOR..STACK_EMPTY).step_by(2).rev();
        addresses
            .take_while(|&address| address >= top)
            .map(|address| Cell {
                address,
                value: machine.word(address),
            })
            .collect()
    }
}
