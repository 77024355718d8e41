//! The cable to a real board. `crate::send` has the rules, and www/serial carries the bytes.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::forth::folder::Files;
use crate::forth::trial::Job;
use crate::send::{Cause, Connection, Delivery, Event, Identity, Problem, Script};
use crate::web::Forth;
use crate::web::calls::ProjectFiles;
use crate::web::job::{PageJob, page_job};
use crate::web::records::record;
use crate::web::report::Failure;

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum CableEvent {
    /// To be answered with `try_program`, and then `send`.
    Greeted,
    Done,
    /// The program has arrived, and its last line runs on.
    Running,
    /// The send has ended early, or the terminal has noticed something.
    Problem {
        problem: CableProblem,
    },
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CableProblem {
    /// With the file and line, if there are any.
    message: String,
    cause: String,
    /// The word to mark, if the program is at fault.
    failure: Option<Failure>,
    is_stop: bool,
}

impl From<Problem> for CableEvent {
    fn from(problem: Problem) -> Self {
        let is_programs = matches!(problem.cause, Cause::Error(_) | Cause::Unsendable(_));
        let origin = problem
            .origin
            .clone()
            .filter(|it| is_programs && !it.is_in_library());
        let problem = CableProblem {
            message: problem.to_string(),
            cause: problem.cause.to_string(),
            failure: origin.map(|origin| Failure::at(origin.place, origin.range)),
            is_stop: problem.cause == Cause::Stopped,
        };
        CableEvent::Problem { problem }
    }
}

/// All that the page has to act on after `Cable::advance`.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CableTurn {
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    outgoing: Vec<u8>,
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    shown: Vec<u8>,
    event: Option<CableEvent>,
    /// When to call again if nothing arrives.
    deadline: Option<f64>,
    /// The deepest cell comes first.
    stack: Option<Vec<u16>>,
    is_sending: bool,
    /// From 0 to 1, once the program is on its way.
    progress: Option<f64>,
    /// The file and line that the rest of the program waits for.
    running: Option<String>,
}

page_job!(CableJob -> Result<Script, Problem>);

#[wasm_bindgen]
pub struct CableScript(Result<Script, Problem>);

#[wasm_bindgen]
impl CableJob {
    pub fn finish(self) -> CableScript {
        CableScript(self.0.finish().1)
    }
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Cable {
    connection: Connection,
    board: Option<Identity>,
}

#[wasm_bindgen]
impl Cable {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Cable::default()
    }

    /// `now` is in milliseconds.
    pub fn advance(&mut self, now: f64, received: &[u8]) -> Ts<CableTurn> {
        let connection = &mut self.connection;
        let event = connection.advance(now as u64, received);
        let event = event.map(|event| match event {
            Event::Greeted(board) => {
                self.board = Some(board);
                CableEvent::Greeted
            }
            Event::Sent(Delivery::Done) => CableEvent::Done,
            Event::Sent(Delivery::Running) => CableEvent::Running,
            Event::Failed(problem) => problem.into(),
            Event::Hint(cause) => Problem::from(cause).into(),
        });
        let progress = connection.progress();
        record(CableTurn {
            outgoing: connection.take_outgoing(),
            shown: connection.take_shown(),
            event,
            deadline: connection.deadline().map(|deadline| deadline as f64),
            stack: connection.stack(),
            is_sending: connection.is_sending(),
            progress: (progress.total > 0).then(|| progress.sent as f64 / progress.total as f64),
            running: progress.running.map(|origin| origin.to_string()),
        })
    }

    pub fn type_keys(&mut self, keys: &str) {
        self.connection.type_keys(keys.as_bytes());
    }

    pub fn greet(&mut self) {
        self.connection.greet();
    }

    /// `text` is what Run would type. Of `forth`, only the blocks are used.
    pub fn try_program(
        &mut self,
        forth: &Forth,
        text: String,
        files: ProjectFiles,
    ) -> Option<CableJob> {
        let (board, files): (_, Rc<dyn Files>) = (self.board.take()?, Rc::new(files));
        let job = Job::new(async move |environment| {
            Script::make(board.trial(&environment).with_files(files), &text).await
        });
        Some(CableJob(PageJob::new(forth, job)))
    }

    pub fn send(&mut self, script: CableScript) {
        self.connection.send(script.0);
    }

    /// Gives up a send that has come no further than its greeting.
    pub fn release(&mut self) {
        self.connection.release();
    }

    /// What to tell the user now that the port has gone.
    pub fn unplugged(&self) -> String {
        self.connection.unplugged().to_string()
    }

    /// Returns the last bytes to write.
    pub fn close(mut self) -> Vec<u8> {
        self.connection.close();
        self.connection.take_outgoing()
    }
}
