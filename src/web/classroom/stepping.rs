//! Stepping. A step forward sets a goal, which the frame loop then pursues.

use wasm_bindgen::prelude::*;

use super::{list, record};
use crate::forth::{Back, Detail, Place, Step};
use crate::web::Forth;

#[wasm_bindgen]
#[derive(Clone, Copy, PartialEq)]
pub enum Stride {
    Into = "into",
    Over = "over",
    Out = "out",
    Instruction = "instruction",
}

#[wasm_bindgen]
impl Forth {
    /// Stops before the next word, on this line or the next that is typed.
    pub fn pause(&self) {
        self.session_mut().pause();
        self.go_on();
    }

    pub fn resume(&self) {
        self.session_mut().resume();
        self.go_on();
    }

    pub fn step(&self, stride: Stride) {
        self.session_mut().step(match stride {
            Stride::Over => Step::Over,
            Stride::Out => Step::Out,
            Stride::Instruction => Step::Instruction,
            _ => Step::Into,
        });
        self.go_on();
    }

    /// By a word, unless the stride is an instruction. False at the start of the history.
    pub fn step_back(&self, stride: Stride) -> bool {
        let moved = self.session_mut().step_back(match stride {
            Stride::Instruction => Back::Instruction,
            _ => Back::Word,
        });
        self.console().take_back(&mut self.session_mut());
        self.go_on();
        moved
    }

    #[wasm_bindgen(unchecked_return_type = "records.Stepping")]
    pub fn stepping(&self) -> JsValue {
        let session = self.session();
        record! {
            on: session.is_stepping(),
            paused: session.is_paused(),
            atBreakpoint: session.at_breakpoint(),
            canStepBack: session.can_step_back(),
        }
    }

    #[wasm_bindgen(unchecked_return_type = "records.Excerpt | undefined")]
    pub fn excerpt(&self) -> JsValue {
        let Some(excerpt) = self.session().excerpt() else {
            return JsValue::UNDEFINED;
        };
        let (block, file, line) = match &excerpt.place {
            Place::Block(number) => (Some(*number), None, None),
            Place::File { path, line } => (None, Some(&**path), Some(*line)),
            Place::Console | Place::Evaluated => (None, None, None),
        };
        record! {
            block: block,
            file: file,
            line: line,
            evaluated: excerpt.place == Place::Evaluated,
            definition: excerpt.definition.as_deref(),
            before: &excerpt.before,
            word: &excerpt.word,
            after: &excerpt.after,
            compiling: excerpt.compiling,
            started: excerpt.started,
        }
    }

    pub fn set_breakpoint(&self, name: &str, on: bool) {
        self.session_mut().set_breakpoint(name, on);
    }

    #[wasm_bindgen(unchecked_return_type = "string[]")]
    pub fn breakpoints(&self) -> JsValue {
        list(self.session().breakpoints(), |name| name.into())
    }

    /// Whether steps also go through the words of libraries, and through words being compiled.
    pub fn set_detail(&self, libraries: bool, compiling: bool) {
        self.session_mut().set_detail(Detail {
            libraries,
            compiling,
        });
    }
}

impl Forth {
    /// Without waiting for a frame, so that a key held down cannot outrun the steps.
    fn go_on(&self) {
        self.restart_loop();
        self.run_now();
    }
}
