//! The data stack, read from the zero page and X.

use crate::forth::Session;
use crate::forth::label::{HANDLER_STACK_EMPTY, STACK_EMPTY, STACK_FLOOR};
use crate::machine::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub address: u16,
    pub value: u16,
}

/// Whether a board's interrupt handler has been called and has not returned. One that has failed never does.
pub(crate) fn is_handler_open(machine: &Machine) -> bool {
    /// The byte and the bit that `rom/platform/6522.inc` sets while a handler runs.
    const RUNNING: (u16, u8) = (0, 0x40);
    machine.description().is_some() && machine.byte(RUNNING.0) & RUNNING.1 != 0
}

/// Where X points when the stack is empty. A board's interrupt handler has a stack of its own.
pub(crate) fn bottom(machine: &Machine) -> u16 {
    if is_handler_open(machine) && u16::from(machine.registers().x) <= HANDLER_STACK_EMPTY {
        HANDLER_STACK_EMPTY
    } else {
        STACK_EMPTY
    }
}

/// The cells of the data stack, the deepest first. There are none while X points outside the stack.
pub(crate) fn cells(machine: &Machine) -> impl Iterator<Item = Cell> {
    cells_from(machine, machine.registers().x)
}

/// Like `cells`, but with the top cell at `top` instead of at X.
pub(crate) fn cells_from(machine: &Machine, top: u8) -> impl Iterator<Item = Cell> {
    let top = u16::from(top);
    let addresses = (STACK_FLOOR..bottom(machine)).step_by(2).rev();
    addresses
        .take_while(move |&address| address >= top)
        .map(|address| Cell {
            address,
            value: machine.word(address),
        })
}

impl Session {
    /// The cells that are in memory, the deepest first. See also [`Session::stack_view`].
    pub fn data_stack(&self) -> Vec<Cell> {
        cells(self.machine()).collect()
    }

    /// The deepest cell comes first.
    pub(crate) fn set_stack(&mut self, cells: &[u16]) {
        let top_first = cells.iter().rev();
        let bytes: Vec<u8> = top_first.flat_map(|cell| cell.to_le_bytes()).collect();
        let top = STACK_EMPTY - bytes.len() as u16;
        self.store(top, &bytes);
        let mut registers = self.machine.registers();
        registers.x = top as u8;
        self.machine.set_registers(registers);
    }
}
