//! The wasm module for the cross compiler, which the page runs in a worker when it exports a ROM.
//!
//! It takes in its parts as source, since linking the library would bring the machine along.

// Those parts have more to offer than the cross compiler uses.
#![allow(dead_code)]

#[path = "../../boards/mod.rs"]
pub mod boards;
#[path = "../../cpu/mod.rs"]
pub mod cpu;
#[path = "../../cross/mod.rs"]
pub mod cross;
#[path = "../records.rs"]
mod records;
#[path = "../wanted_file.rs"]
mod wanted_file;

#[path = "../../forth"]
pub mod forth {
    pub mod library;
    mod rom;
    pub use rom::{ROM, label};
}

#[path = "../../machine"]
pub mod machine {
    mod memory;
    mod source_file;
    pub use memory::{Memory, ROM_START};
    pub use source_file::{FileRequest, SourceFile, WordRequest};
}

use forth::library::{self, OWN_FOLDER};
use machine::{FileRequest, SourceFile};
use records::record;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wanted_file::WantedFile;
use wasm_bindgen::prelude::*;

#[derive(Deserialize, Tsify)]
pub struct Text {
    name: String,
    text: String,
    /// It is the user's, and not one of `forth_code/`.
    own: bool,
}

#[derive(Deserialize, Tsify)]
pub struct Job {
    program: Text,
    board: String,
    start: Option<String>,
    /// What earlier tries wanted, each with its file if there is one.
    answers: Vec<(WantedFile, Option<Text>)>,
}

#[derive(Serialize, Tsify)]
pub struct Rom {
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    bytes: Vec<u8>,
    hex: String,
    map: String,
    summary: String,
    notes: Vec<String>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Outcome {
    Rom(Rom),
    /// The page must find this, and try again.
    Wanted(WantedFile),
    Problem(String),
}

impl Text {
    fn source(&self) -> SourceFile {
        let folder = if self.own { OWN_FOLDER } else { "" };
        SourceFile::new([folder, &self.name].concat(), &self.text)
    }
}

/// `libraries` is their bundle.
#[wasm_bindgen]
pub fn compile(job: Ts<Job>, libraries: &str) -> Result<Ts<Outcome>, JsError> {
    let job = job.to_rust()?;
    if !library::is_at_hand() {
        library::install(&SourceFile::new("", libraries));
    }
    let options = cross::Options {
        board: job
            .board
            .parse()
            .map_err(|problem: String| JsError::new(&problem))?,
        start: job.start,
        ..Default::default()
    };
    let mut unanswered = None;
    let mut find = |request: &FileRequest| {
        let wanted = WantedFile::of(request);
        let found = match job.answers.iter().find(|(asked, _)| *asked == wanted) {
            Some((_, text)) => text.as_ref().map(Text::source),
            None if !wanted.may_be_own => library::find(&request.name),
            None => {
                unanswered.get_or_insert(wanted);
                None
            }
        };
        found.ok_or_else(|| request.not_found())
    };
    let image = cross::compile(&job.program.source(), &options, &mut find);
    // Every path of the user's has the same folder, which is of no interest.
    let plain = |text: String| text.replace(&format!(" {OWN_FOLDER}"), " ");
    Ok(record(match (unanswered, image) {
        (Some(wanted), _) => Outcome::Wanted(wanted),
        (None, Err(problem)) => {
            Outcome::Problem(plain(problem.trim_start_matches(OWN_FOLDER).into()))
        }
        (None, Ok(image)) => Outcome::Rom(Rom {
            hex: image.intel_hex(),
            map: plain(image.map()),
            summary: image.summary(),
            bytes: image.rom,
            notes: image.notes,
        }),
    }))
}
