//! The data stack as a Forth programmer thinks of it.

use crate::cpu::{Registers, flag};
use crate::forth::label::{FLOAT_DEPTH, FRAME, HANDLER_STACK_EMPTY};
use crate::forth::label::{STACK_EMPTY, STACK_FLOOR};
use crate::forth::memory::stack;
use crate::forth::memory::tasks::Tasks;
use crate::forth::{Session, dictionary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StackCell {
    pub address: u16,
    pub value: u16,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Live,
    /// On the Forth stack, but optimised code has not pushed it. The address is where it would go.
    Held,
    /// The compiler put this cell there, for an open IF or DO.
    System,
    /// What memory still holds beyond the top.
    Popped,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TaskStack {
    /// 0 is the console.
    pub number: u16,
    /// This task's stack is the one on the zero page. The others' stacks are in their control
    /// blocks.
    pub running: bool,
    /// The task's cells, the deepest first.
    pub values: Vec<u16>,
}

impl Session {
    pub fn has_other_stacks(&self) -> bool {
        let machine = &self.machine;
        let may_show_locals = machine.word(FRAME) > 0xFF && self.is_stepping();
        self.is_our_rom()
            && (machine.byte(FLOAT_DEPTH) != 0 || may_show_locals || Tasks::find(machine).is_some())
    }

    /// The stack of each task that has been started, or none if `tasks.fs` is not loaded.
    pub fn task_stacks(&self) -> Vec<TaskStack> {
        let machine = &self.machine;
        let Some(tasks) = Tasks::find(machine).filter(|_| self.is_our_rom()) else {
            return Vec::new();
        };
        let describe = |(number, bytes): (u16, &[u8])| {
            let running = tasks.running(machine) == Some(number);
            let cells = bytes.as_chunks().0.iter().rev();
            TaskStack {
                number,
                running,
                // The scheduler works on top of the running task's stack.
                values: match running && !self.is_in_library() {
                    true => self.forth_stack(),
                    false => cells.map(|&cell| u16::from_le_bytes(cell)).collect(),
                },
            }
        };
        tasks.started(machine).map(describe).collect()
    }

    /// Where X points when the stack is empty. Nothing for a foreign ROM whose stack is not known.
    pub fn stack_bottom(&self) -> Option<u16> {
        match self.foreign() {
            Some(rom) => rom.stack_floor.map(u16::from),
            None => Some(stack::bottom(&self.machine)),
        }
    }

    /// Whether the stack in use is that of a board's interrupt handler.
    pub fn is_in_handler(&self) -> bool {
        self.is_watched() && stack::bottom(&self.machine) != STACK_EMPTY
    }

    /// The same, or an interrupt is on its way into or out of the handler, with something else in X.
    pub fn is_stack_set_aside(&self) -> bool {
        let Registers { x, p, .. } = self.machine.registers();
        let is_programs = (HANDLER_STACK_EMPTY + 1..=STACK_EMPTY).contains(&x.into());
        let may_be_interrupted =
            self.is_watched() && self.board().is_some() && p & flag::NO_IRQ != 0;
        self.is_in_handler() || (may_be_interrupted && !is_programs)
    }

    /// The cells to show, the deepest first, followed by up to `popped` cells from beyond the top.
    pub fn stack_view(&self, popped: usize) -> Vec<StackCell> {
        if let Some(rom) = self.foreign() {
            return self.foreign_stack(rom, popped);
        }
        let machine = &self.machine;
        let mut cells = Vec::new();
        let mut add = |value: Option<u16>, role| {
            let address = stack::bottom(machine).saturating_sub(2 * (cells.len() as u16 + 1));
            if role == Role::Held || address >= STACK_FLOOR {
                cells.push(StackCell {
                    address,
                    value: value.unwrap_or(machine.word(address)),
                    role,
                });
            }
        };
        let pending = self.pending_cells();
        for cell in stack::cells_from(machine, pending.top_address(machine)) {
            let is_control = self.is_our_rom()
                && dictionary::open_controls(machine).any(|open| open.address == cell.value);
            add(None, if is_control { Role::System } else { Role::Live });
        }
        (pending.values(machine)).for_each(|value| add(Some(value), Role::Held));
        (0..popped.min(STACK_EMPTY.into())).for_each(|_| add(None, Role::Popped));
        cells
    }

    /// The values that the program has on the stack, the deepest first.
    pub fn forth_stack(&self) -> Vec<u16> {
        let own = (self.stack_view(0).into_iter()).filter(|cell| cell.role != Role::System);
        own.map(|cell| cell.value).collect()
    }
}
