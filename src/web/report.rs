//! What the machine tells the page.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::Forth;
use super::records::record;
use crate::forth::{self, Place};

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Report {
    /// The machine has run, and has written these blocks.
    Ran {
        prompted: bool,
        written: Vec<u16>,
    },
    Failed {
        failure: Failure,
    },
    /// To be answered with `provide_file`.
    NeedsFile {
        path: String,
    },
    /// The program of a Run has come to the prompt. To be answered with `Tools::resume_after_run`.
    ProgramEnded,
    Pasted {
        text: String,
    },
    Stopped,
}

/// An error that no CATCH took.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Failure {
    /// The THROW code.
    code: i16,
    /// The block being loaded, if one was.
    block: Option<u16>,
    /// The path of the file being loaded, if one was, and its line, counted from 1.
    file: Option<String>,
    line: Option<u16>,
    /// Where the word lies in its line or block, in bytes.
    offset: u16,
    length: u16,
    /// The name that was not found, if that is the error.
    undefined_name: Option<String>,
}

impl Failure {
    /// For an error of which only the place is known.
    pub(super) fn at(place: Place, range: std::ops::Range<usize>) -> Self {
        Self::from(forth::Failure {
            code: 0,
            place,
            offset: range.start as u16,
            length: range.len() as u16,
            undefined: None,
        })
    }
}

impl From<forth::Failure> for Failure {
    fn from(failure: forth::Failure) -> Self {
        let (block, file, line) = match failure.place {
            Place::Block(number) => (Some(number), None, None),
            Place::File { path, line } => (None, Some(path), Some(line)),
            Place::Console | Place::Evaluated => (None, None, None),
        };
        Failure {
            code: failure.code,
            block,
            file,
            line,
            offset: failure.offset,
            length: failure.length,
            undefined_name: failure.undefined,
        }
    }
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "{ hear(report: Report): void }")]
    pub type Host;
    #[wasm_bindgen(method)]
    fn hear(host: &Host, report: Ts<Report>);
}

impl Forth {
    /// Nothing may be borrowed, because the page may call back.
    pub(super) fn report(&self, report: Report) {
        self.0.host.hear(record(report));
    }
}
