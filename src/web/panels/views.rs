//! The stacks, the zero page, the processor and the trace, for the page to draw.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::forth::label::STACK_EMPTY;
use crate::forth::view::{LocalValue, NameKind, ReturnItem, Role, StackCell, zero_page_regions};
use crate::web::records::{list, record};
use crate::web::{Forth, Tools};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Cell {
    address: u16,
    value: u16,
    role: CellRole,
    /// The word whose execution token or address the value is.
    name: Option<String>,
    is_token: bool,
    /// How far into that word's data the address is.
    offset: u16,
}

#[derive(Serialize, Tsify)]
pub struct Local {
    name: String,
    /// 1 for a cell, which is unsigned here, 2 for a double and 3 for a float.
    cells: u8,
    value: f64,
}

/// A held cell is one that optimised code has not stored yet. A system cell is the compiler's.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum CellRole {
    Live,
    Held,
    System,
    Popped,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Task {
    /// 0 is the console's.
    number: u16,
    running: bool,
    /// The deepest first.
    values: Vec<u16>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Region {
    start: u16,
    length: u16,
    name: &'static str,
    description: &'static str,
}

#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum ReturnEntry {
    Call {
        address: u16,
        word: String,
    },
    Cell {
        address: u16,
        value: u16,
    },
    Loop {
        address: u16,
        index: u16,
        limit: u16,
    },
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Registers {
    a: u8,
    x: u8,
    y: u8,
    s: u8,
    p: u8,
    pc: u16,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TraceRow {
    word: String,
    /// How many definitions it is inside.
    depth: u16,
    /// After the word, the deepest first.
    stack: Vec<i16>,
    output: String,
    cycles: f64,
    starts_line: bool,
}

#[wasm_bindgen]
impl Forth {
    /// Where X points when the stack is empty. Nothing for a foreign ROM whose stack is not known.
    pub fn stack_bottom(&self) -> Option<u16> {
        self.session().stack_bottom()
    }

    /// Whether the frame has merely happened to end in an interrupt handler, which has a stack of its own.
    pub fn is_passing_through_handler(&self) -> bool {
        self.is_time_passing() && self.session().is_stack_set_aside()
    }

    /// The deepest cell first, and after the top up to `popped` cells that are no longer on it.
    pub fn stack_cells(&self, popped: usize) -> Vec<Ts<Cell>> {
        let session = self.session();
        // Until the first instruction has run, X means nothing.
        let has_started = session.machine().cycles() > 0;
        let cells = session.stack_view(popped);
        list(cells.iter().filter(|_| has_started), |cell| {
            self.describe(cell)
        })
    }

    /// Whether there may be more to show than the one stack.
    pub fn has_other_stacks(&self) -> bool {
        self.session().has_other_stacks()
    }

    pub fn zero_page(&self) -> Vec<u8> {
        self.session().machine().bytes(0, 256).to_vec()
    }

    pub fn registers(&self) -> Ts<Registers> {
        let cpu = self.session().machine().registers();
        record(Registers {
            a: cpu.a,
            x: cpu.x,
            y: cpu.y,
            s: cpu.s,
            p: cpu.p,
            pc: cpu.pc,
        })
    }

    pub fn last_line_cycles(&self) -> Option<f64> {
        let cycles = self.session().last_line_cycles();
        cycles.map(|cycles| cycles as f64)
    }
}

#[wasm_bindgen]
impl Tools {
    /// The cells that the console's task would have on the zero page, were it running.
    pub fn console_cells(&self) -> Vec<Ts<Cell>> {
        let tasks = self.session().task_stacks();
        let values = tasks.first().map_or(&[][..], |task| &task.values);
        list(
            values.iter().zip((0..STACK_EMPTY).step_by(2).rev()),
            |(&value, address)| {
                self.describe(&StackCell {
                    address,
                    value,
                    role: Role::Live,
                })
            },
        )
    }

    pub fn locals(&self) -> Vec<Ts<Local>> {
        list(self.session().locals(), |local| {
            let (cells, value) = match local.value {
                LocalValue::Cell(value) => (1, value.into()),
                LocalValue::Double(value) => (2, value.into()),
                LocalValue::Float(value) => (3, value),
            };
            let name = local.name;
            Local { name, cells, value }
        })
    }

    /// The deepest comes first.
    pub fn floats(&self) -> Vec<f64> {
        self.session().float_stack()
    }

    pub fn tasks(&self) -> Vec<Ts<Task>> {
        list(self.session().task_stacks(), |task| Task {
            number: task.number,
            running: task.running,
            values: task.values,
        })
    }

    /// For each byte, 1 if it was written since the last call.
    pub fn take_zero_page_writes(&self) -> Vec<u8> {
        let writes = self.session_mut().take_zero_page_writes();
        writes.iter().map(|&written| written.into()).collect()
    }

    pub fn zero_page_regions(&self) -> Vec<Ts<Region>> {
        let regions = self.session().is_watched().then(zero_page_regions);
        list(regions.unwrap_or_default(), |region| Region {
            start: region.start,
            length: region.length,
            name: region.name,
            description: region.description,
        })
    }

    /// The oldest entry first.
    pub fn return_stack(&self) -> Vec<Ts<ReturnEntry>> {
        list(self.session().return_stack(), |entry| {
            let address = entry.address;
            match entry.item {
                ReturnItem::Word(word) => ReturnEntry::Call { address, word },
                ReturnItem::Cell(value) => ReturnEntry::Cell { address, value },
                ReturnItem::Loop { index, limit } => ReturnEntry::Loop {
                    address,
                    index,
                    limit,
                },
            }
        })
    }

    /// This may replay the run, so it is for a machine that stands still.
    pub fn last_word_cycles(&self) -> Option<f64> {
        let cycles = self.session_mut().last_word_cycles();
        cycles.map(|cycles| cycles as f64)
    }

    /// This may replay the run, so it is for a machine that stands still.
    pub fn trace(&self) -> Vec<Ts<TraceRow>> {
        list(self.session_mut().trace(), |row| TraceRow {
            word: row.word.clone(),
            depth: row.depth,
            stack: row.stack.iter().map(|&cell| cell as i16).collect(),
            output: row.output.clone(),
            cycles: row.cycles as f64,
            starts_line: row.starts_line,
        })
    }
}

impl Forth {
    fn describe(&self, cell: &StackCell) -> Cell {
        let name = self.session().name_of(cell.value);
        let (owner, offset) = self.session().place_of(cell.value).unzip();
        Cell {
            address: cell.address,
            value: cell.value,
            role: match cell.role {
                Role::Live => CellRole::Live,
                Role::Held => CellRole::Held,
                Role::System => CellRole::System,
                Role::Popped => CellRole::Popped,
            },
            is_token: name
                .as_ref()
                .is_some_and(|name| matches!(name.kind, NameKind::Word)),
            name: name.map(|name| name.name).or(owner),
            offset: offset.unwrap_or(0),
        }
    }
}
