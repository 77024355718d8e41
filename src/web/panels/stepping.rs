//! Stepping. A step forward sets a goal, which the frame loop then pursues.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::forth::{self, Back, Detail, Place, Session};
use crate::web::records::record;
use crate::web::{Forth, Tools};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Stepping {
    /// The machine stops before each word. At the prompt it is not paused, since it reads keys.
    on: bool,
    paused: bool,
    at_breakpoint: bool,
    can_step_back: bool,
}

/// The word that is next to run, in its source.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Excerpt {
    block: Option<u16>,
    file: Option<String>,
    /// The line of the file.
    line: Option<u16>,
    /// Where the word lies in that line or in the block, in bytes.
    offset: usize,
    length: usize,
    evaluated: bool,
    definition: Option<String>,
    before: String,
    word: String,
    after: String,
    compiling: bool,
    /// The machine is inside the word, not before it.
    started: bool,
}

pub(super) fn excerpt_of(session: &Session) -> Option<Excerpt> {
    let excerpt = session.excerpt()?;
    let span = session.excerpt_span()?;
    let (block, file, line) = match &excerpt.place {
        Place::Block(number) => (Some(*number), None, None),
        Place::File { path, line } => (None, Some(path.clone()), Some(*line)),
        Place::Console | Place::Evaluated => (None, None, None),
    };
    Some(Excerpt {
        block,
        file,
        line,
        offset: span.start,
        length: span.len(),
        evaluated: excerpt.place == Place::Evaluated,
        definition: excerpt.definition,
        before: excerpt.before,
        word: excerpt.word,
        after: excerpt.after,
        compiling: excerpt.compiling,
        started: excerpt.started,
    })
}

#[wasm_bindgen]
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    Into = "into",
    Over = "over",
    Out = "out",
    Instruction = "instruction",
}

#[wasm_bindgen]
impl Forth {
    pub fn resume(&self) {
        self.session_mut().resume();
        self.go_on();
    }

    pub fn stepping(&self) -> Ts<Stepping> {
        let session = self.session();
        record(Stepping {
            on: session.is_stepping(),
            paused: session.is_paused(),
            at_breakpoint: session.at_breakpoint(),
            can_step_back: session.can_step_back(),
        })
    }
}

#[wasm_bindgen]
impl Tools {
    /// Stops before the next word, on this line or the next that is typed.
    pub fn pause(&self) {
        self.session_mut().enter_code_words(true);
        self.session_mut().pause();
        self.go_on();
    }

    pub fn step(&self, step: Step) {
        match step {
            Step::Instruction => self.session_mut().step_in_code(),
            Step::Over => self.session_mut().step(forth::Step::Over),
            Step::Out => self.session_mut().step(forth::Step::Out),
            _ => self.session_mut().step(forth::Step::Into),
        }
        self.go_on();
    }

    /// By a word, unless the step is an instruction. False at the start of the history.
    pub fn step_back(&self, step: Step) -> bool {
        let moved = self.session_mut().step_back(match step {
            Step::Instruction => Back::Instruction,
            _ => Back::Word,
        });
        self.console().take_back(&mut self.session_mut());
        self.go_on();
        moved
    }

    pub fn excerpt(&self) -> Option<Ts<Excerpt>> {
        excerpt_of(&self.session()).map(record)
    }

    /// The word that the last line failed at, if that was within a definition.
    pub fn failed_word(&self) -> Option<Ts<Excerpt>> {
        let (_, line) = self.console().ended_lines().last()?;
        line.read_failure(&mut self.session_mut(), excerpt_of)
            .map(record)
    }

    pub fn set_breakpoint(&self, name: &str, on: bool) {
        self.session_mut().set_breakpoint(name, on);
    }

    pub fn breakpoints(&self) -> Vec<String> {
        self.session().breakpoints().to_vec()
    }

    pub fn step_inside_libraries(&self, libraries: bool) {
        let detail = self.session().detail();
        self.session_mut().set_detail(Detail {
            libraries,
            ..detail
        });
    }

    pub fn step_through_compiling(&self, compiling: bool) {
        let detail = self.session().detail();
        self.session_mut().set_detail(Detail {
            compiling,
            ..detail
        });
    }

    pub fn steps_through_compiling(&self) -> bool {
        self.session().detail().compiling
    }
}

impl Forth {
    /// Without waiting for a frame, so that a key held down cannot outrun the steps.
    pub(super) fn go_on(&self) {
        self.restart_loop();
        self.run_now();
    }
}
