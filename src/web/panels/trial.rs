//! A Forth in which an answer can be run without harming anything.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::forth::label::{ATTIC, DEFINITION_START, LOAD_FRAME, STATE};
use crate::forth::{Session, Status, dictionary, library};
use crate::machine::SourceFile;
use crate::web::Tools;
use crate::web::records::record;

#[derive(Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Ending {
    Done,
    Failed,
    Compiling,
    Endless,
    Key,
    Ended,
    /// The line goes on once [`Trial::provide_file`] is called.
    File,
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
    wanted_file: Option<String>,
}

/// For one line: 20 seconds of a real 65c02, and a blink here.
const CYCLE_LIMIT: u64 = 20_000_000;
/// What compiling a file adds to that, at most `MOST_FILES` times.
const FILE_ALLOWANCE: u64 = 5_000_000;
const MOST_FILES: u64 = 40;
/// A frame, a wait or a block takes few cycles but much of the host's time, so it counts as this many.
const WAIT_COST: u64 = 10_000;
/// Some registers of the display are slow too, and only a clock can tell.
const TIME_LIMIT_MS: f64 = 3000.0;
const SLICE: u64 = 50_000;
const MOST_PRINTED: usize = 4096;

#[wasm_bindgen]
pub struct Trial {
    session: Session,
    cycles_left: u64,
    files: u64,
    shown: Vec<u8>,
}

#[wasm_bindgen]
impl Tools {
    /// A copy of the learner's Forth, with an empty drive, at its prompt. If the original is too
    /// damaged for that, it is a fresh Forth.
    pub fn trial(&self) -> Trial {
        Trial::copy_of(&self.session())
    }

    pub fn fresh_trial(&self) -> Trial {
        Trial::fresh()
    }
}

impl Trial {
    fn fresh() -> Self {
        Trial::started(Session::new()).unwrap_throw()
    }

    fn copy_of(session: &Session) -> Self {
        let mut copy = Session::new();
        copy.restore(&session.save().to_bytes()).ok();
        copy.interrupt();
        Trial::started(copy).unwrap_or_else(Trial::fresh)
    }

    fn started(session: Session) -> Option<Self> {
        let mut trial = Trial {
            session,
            cycles_left: CYCLE_LIMIT,
            files: 0,
            shown: Vec::new(),
        };
        (trial.settle() == Ending::Done).then_some(trial)
    }

    /// Runs until the keys are used up.
    fn settle(&mut self) -> Ending {
        let session = &mut self.session;
        let too_late = js_sys::Date::now() + TIME_LIMIT_MS;
        while self.cycles_left > 0 && js_sys::Date::now() < too_late {
            let before = session.machine().cycles();
            let status = session.run(self.cycles_left.min(SLICE));
            self.shown.extend(session.take_output());
            self.shown.truncate(MOST_PRINTED);
            let machine = session.machine();
            let is_open = machine.word(STATE) != 0 || machine.word(DEFINITION_START) != 0;
            let cost = match status {
                Status::NeedsFile => return Ending::File,
                Status::Ended => return Ending::Ended,
                Status::WaitingForKey if !session.at_prompt() => return Ending::Key,
                Status::WaitingForKey if is_open => return Ending::Compiling,
                Status::WaitingForKey => return Ending::Done,
                Status::Running => 0,
                _ => WAIT_COST,
            };
            // Words that load themselves are no part of the answer's work.
            let is_loading = machine.byte(LOAD_FRAME) != 0 && machine.word(ATTIC) < 0x100;
            let spent = u64::from(!is_loading) * (machine.cycles() - before) + cost;
            self.cycles_left = self.cycles_left.saturating_sub(spent);
        }
        Ending::Endless
    }

    fn outcome(&mut self) -> Ts<Outcome> {
        let ending = self.settle();
        let failure = self.session.take_failure();
        let stack = self.session.data_stack();
        let request = self.session.file_request();
        record(Outcome {
            ending: failure.as_ref().map_or(ending, |_| Ending::Failed),
            shown: String::from_utf8_lossy(&self.shown).into(),
            stack: stack.iter().map(|cell| cell.value as i16).collect(),
            undefined_name: failure.and_then(|failure| failure.undefined),
            wanted_file: request.map(|request| library::path_of(&request.name)),
        })
    }
}

#[wasm_bindgen]
impl Trial {
    /// The same words, at the prompt, whatever this one is in the middle of.
    pub fn copy(&self) -> Trial {
        Trial::copy_of(&self.session)
    }

    pub fn enter(&mut self, line: &str) -> Ts<Outcome> {
        self.session.take_failure();
        self.session.type_bytes(line.as_bytes());
        self.session.type_bytes(b"\n");
        (self.cycles_left, self.files) = (CYCLE_LIMIT, 0);
        self.shown.clear();
        self.outcome()
    }

    /// Gives the wanted file's text, or says that there is no such file.
    pub fn provide_file(&mut self, text: Option<String>) -> Ts<Outcome> {
        if let Some(request) = self.session.file_request() {
            let path = library::path_of(&request.name);
            let file = text.map(|text| SourceFile::new(path, &text));
            let answer = file.ok_or_else(|| request.not_found());
            self.session.provide_file(answer);
        }
        self.files += 1;
        if self.files <= MOST_FILES {
            self.cycles_left += FILE_ALLOWANCE;
        }
        self.outcome()
    }

    /// Whether a word of this name is in RAM.
    pub fn has_own_word(&self, name: &str) -> bool {
        dictionary::user_words(self.session.machine())
            .any(|word| word.name.eq_ignore_ascii_case(name.as_bytes()))
    }
}
