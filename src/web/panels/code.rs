//! Machine code, and where its cycles went.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::forth::dictionary;
use crate::forth::view::{
    CodePosition, Comparison, InstructionCost, Labels, Listing, Profile, Profiler,
};
use crate::web::records::{list, record};
use crate::web::{Forth, Tools};

#[derive(Serialize, Tsify)]
pub struct CodeIndex {
    /// The start and the name of each of the user's definitions, the newest first.
    mine: Vec<(u16, String)>,
    position: Option<CodePosition>,
    /// The cycles at which the last line began and ended.
    line: Option<(u64, u64)>,
}

#[derive(Serialize, Tsify)]
pub struct Instruction {
    address: u16,
    bytes: Vec<u8>,
    text: String,
    /// The source word that made it, the word that it calls, or the routine that it is in.
    note: String,
    current: bool,
}

#[wasm_bindgen]
pub struct CodeReader {
    forth: Forth,
    labels: Labels,
    profiler: Option<Profiler>,
}

#[wasm_bindgen]
impl CodeReader {
    /// `labels` is the text of `rom/tali.labels`.
    #[wasm_bindgen(constructor)]
    pub fn new(tools: &Tools, labels: &str) -> CodeReader {
        CodeReader {
            forth: Forth::clone(tools),
            labels: Labels::parse(labels),
            profiler: None,
        }
    }

    pub fn index(&self) -> Ts<CodeIndex> {
        let session = self.forth.session();
        record(CodeIndex {
            mine: session.my_definitions(),
            position: session.code_position().filter(|_| session.is_paused()),
            line: session.last_line_span(),
        })
    }

    /// Where the code of the word with this name starts.
    pub fn find(&self, name: &str) -> Option<u16> {
        Some(dictionary::find(self.forth.session().machine(), name.as_bytes())?.xt)
    }

    pub fn listing(&self, start: u16) -> Option<Ts<Listing>> {
        self.forth
            .session()
            .listing(start, &self.labels)
            .map(record)
    }

    /// Throws the reason if the definition cannot be compiled again.
    pub fn compare(&self, start: u16, trial: Option<String>) -> Result<Ts<Comparison>, String> {
        let session = self.forth.session();
        session
            .compare(start, trial.as_deref(), &self.labels)
            .map(record)
    }

    /// Replays `budget` cycles more of the last line, and returns how much of it is done, up to 1.
    pub fn measure(&mut self, budget: u32, afresh: bool) -> f64 {
        if afresh {
            self.profiler = self.forth.session_mut().profiler();
        }
        (self.profiler.as_mut()).map_or(1.0, |profiler| profiler.work(budget.into()))
    }

    pub fn profile(&mut self) -> Option<Ts<Profile>> {
        Some(record(
            self.profiler
                .as_mut()?
                .profile(&self.forth.session(), &self.labels),
        ))
    }

    pub fn costs(&mut self, start: u16, end: u16) -> Vec<Ts<InstructionCost>> {
        let costs = (self.profiler.as_mut()).map(|profiler| profiler.instructions(start, end));
        list(costs.unwrap_or_default(), |cost| cost)
    }

    /// The instruction at PC, with up to this many before it and after it.
    pub fn around_pc(&self, before: usize, after: usize) -> Vec<Ts<Instruction>> {
        let session = self.forth.session();
        list(session.instructions(before, after), |line| {
            if !session.is_watched() {
                let labelled = session.labelled_line(line.address);
                return Instruction {
                    address: line.address,
                    bytes: line.bytes,
                    text: labelled.text,
                    note: labelled.label,
                    current: line.current,
                };
            }
            let routine = session.routine_at(line.address, &self.labels);
            let routine = routine.filter(|&(start, _)| line.current || start == line.address);
            Instruction {
                address: line.address,
                bytes: line.bytes,
                text: line.text,
                note: match routine {
                    Some((_, name)) if line.note.is_empty() => ["in ", &name].concat(),
                    _ => line.note,
                },
                current: line.current,
            }
        })
    }
}
