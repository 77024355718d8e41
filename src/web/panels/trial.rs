//! A copy of the learner's Forth, in which an answer can be run without harming anything.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::forth::label::STATE;
use crate::forth::{Session, Status};
use crate::web::Tools;
use crate::web::records::record;

#[derive(PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Ending {
    Done,
    Failed,
    Compiling,
    Endless,
    Key,
    Ended,
}

/// What became of a line in a trial.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Outcome {
    ending: Ending,
    /// All that the console showed, with the echo and the "ok".
    shown: String,
    /// The deepest first.
    stack: Vec<i16>,
    undefined_name: Option<String>,
}

/// For the whole trial: 20 seconds of a real 65c02, and a blink here.
const CYCLE_LIMIT: u64 = 20_000_000;
const MOST_PRINTED: usize = 4096;

#[wasm_bindgen]
pub struct Trial {
    session: Session,
    deadline: u64,
}

#[wasm_bindgen]
impl Tools {
    /// The copy has the same words, an empty drive, and stands at its prompt. If the original is
    /// too damaged for that, it is a fresh Forth.
    pub fn trial(&self) -> Trial {
        let mut copy = Session::new();
        copy.restore(&self.session().save().to_bytes()).ok();
        copy.interrupt();
        Trial::started(copy)
            .or_else(|| Trial::started(Session::new()))
            .unwrap_throw()
    }
}

impl Trial {
    fn started(session: Session) -> Option<Self> {
        let deadline = session.machine().cycles() + CYCLE_LIMIT;
        let mut trial = Trial { session, deadline };
        (trial.settle().0 == Ending::Done).then_some(trial)
    }

    /// Runs until the keys are used up. Returns how that ended, and what was printed.
    fn settle(&mut self) -> (Ending, Vec<u8>) {
        let session = &mut self.session;
        let mut printed = Vec::new();
        let ending = loop {
            let Some(budget @ 1..) = self.deadline.checked_sub(session.machine().cycles()) else {
                break Ending::Endless;
            };
            let status = session.run(budget);
            printed.extend(session.take_output());
            printed.truncate(MOST_PRINTED);
            match status {
                Status::NeedsFile => {
                    session.provide_file(Err("Load files in the console, not here".into()))
                }
                Status::Ended => break Ending::Ended,
                Status::WaitingForKey if !session.at_prompt() => break Ending::Key,
                Status::WaitingForKey if session.machine().word(STATE) != 0 => {
                    break Ending::Compiling;
                }
                Status::WaitingForKey => break Ending::Done,
                _ => {}
            }
        };
        (ending, printed)
    }
}

#[wasm_bindgen]
impl Trial {
    pub fn enter(&mut self, line: &str) -> Ts<Outcome> {
        self.session.take_failure();
        self.session.type_bytes(line.as_bytes());
        self.session.type_bytes(b"\n");
        let (ending, printed) = self.settle();
        let failure = self.session.take_failure();
        let stack = self.session.data_stack();
        record(Outcome {
            ending: if failure.is_some() {
                Ending::Failed
            } else {
                ending
            },
            shown: String::from_utf8_lossy(&printed).into(),
            stack: stack.iter().map(|cell| cell.value as i16).collect(),
            undefined_name: failure.and_then(|failure| failure.undefined),
        })
    }
}
