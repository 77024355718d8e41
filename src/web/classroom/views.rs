//! The stacks, the zero page, the processor and the trace, for the page to draw.

use wasm_bindgen::prelude::*;

use super::{list, record};
use crate::forth::label::STACK_EMPTY;
use crate::forth::view::{NameKind, ReturnItem, Role, StackCell, zero_page_regions};
use crate::web::Forth;

#[wasm_bindgen]
impl Forth {
    /// Where X points when the stack is empty.
    pub fn stack_bottom(&self) -> u16 {
        STACK_EMPTY
    }

    /// The deepest cell first, and after the top up to `popped` cells that are no longer on it.
    #[wasm_bindgen(unchecked_return_type = "records.Cell[]")]
    pub fn stack_cells(&self, popped: usize) -> JsValue {
        let session = self.session();
        // Until the first instruction has run, X means nothing.
        let has_started = session.machine().cycles() > 0;
        let cells = session.stack_view(popped);
        list(cells.iter().filter(|_| has_started), |cell| {
            self.describe(cell)
        })
    }

    /// The cells that the console's task would have on the zero page, were it running.
    #[wasm_bindgen(unchecked_return_type = "records.Cell[]")]
    pub fn console_cells(&self) -> JsValue {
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

    #[wasm_bindgen(unchecked_return_type = "records.Task[]")]
    pub fn tasks(&self) -> JsValue {
        list(self.session().task_stacks(), |task| {
            record! { number: task.number, running: task.running, values: list(task.values, JsValue::from) }
        })
    }

    pub fn zero_page(&self) -> Vec<u8> {
        self.session().machine().bytes(0, 256).to_vec()
    }

    /// For each byte, 1 if it was written since the last call.
    pub fn take_zero_page_writes(&self) -> Vec<u8> {
        let writes = self.session_mut().take_zero_page_writes();
        writes.iter().map(|&written| written.into()).collect()
    }

    #[wasm_bindgen(unchecked_return_type = "records.Region[]")]
    pub fn zero_page_regions(&self) -> JsValue {
        list(zero_page_regions(), |region| {
            record! {
                start: region.start,
                length: region.length,
                name: region.name,
                description: region.description,
            }
        })
    }

    /// The oldest entry first.
    #[wasm_bindgen(unchecked_return_type = "records.ReturnEntry[]")]
    pub fn return_stack(&self) -> JsValue {
        list(self.session().return_stack(), |entry| match entry.item {
            ReturnItem::Word(name) => record! { address: entry.address, word: name },
            ReturnItem::Cell(value) => record! { address: entry.address, value: value },
            ReturnItem::Loop { index, limit } => {
                record! { address: entry.address, index: index, limit: limit }
            }
        })
    }

    #[wasm_bindgen(unchecked_return_type = "records.Registers")]
    pub fn registers(&self) -> JsValue {
        let cpu = self.session().machine().registers();
        record! { a: cpu.a, x: cpu.x, y: cpu.y, s: cpu.s, p: cpu.p, pc: cpu.pc }
    }

    #[wasm_bindgen(unchecked_return_type = "records.Instruction[]")]
    pub fn instructions(&self, before: usize, after: usize) -> JsValue {
        list(self.session().instructions(before, after), |line| {
            record! {
                address: line.address,
                bytes: list(line.bytes, JsValue::from),
                text: line.text,
                note: line.note,
                current: line.current,
            }
        })
    }

    /// This may replay the run, so it is for a machine that stands still.
    pub fn last_word_cycles(&self) -> Option<f64> {
        let cycles = self.session_mut().last_word_cycles();
        cycles.map(|cycles| cycles as f64)
    }

    pub fn last_line_cycles(&self) -> Option<f64> {
        let cycles = self.session().last_line_cycles();
        cycles.map(|cycles| cycles as f64)
    }

    /// This may replay the run, so it is for a machine that stands still.
    #[wasm_bindgen(unchecked_return_type = "records.TraceRow[]")]
    pub fn trace(&self) -> JsValue {
        list(self.session_mut().trace(), |row| {
            record! {
                word: &row.word,
                depth: row.depth,
                stack: list(&row.stack, |&cell| (cell as i16).into()),
                output: &row.output,
                cycles: row.cycles as f64,
                startsLine: row.starts_line,
            }
        })
    }
}

impl Forth {
    fn describe(&self, cell: &StackCell) -> JsValue {
        let name = self.session().name_of(cell.value);
        record! {
            address: cell.address,
            value: cell.value,
            role: match cell.role {
                Role::Live => "live",
                Role::Held => "held",
                Role::System => "system",
                Role::Popped => "popped",
            },
            name: name.as_ref().map(|name| &*name.name),
            isToken: name.as_ref().is_some_and(|name| matches!(name.kind, NameKind::Word)),
        }
    }
}
