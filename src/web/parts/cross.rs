//! The cross compiler, which the page runs in a worker when it exports a ROM.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::cross;
use crate::forth::library::{self, OWN_FOLDER};
use crate::machine::{FileRequest, SourceFile};
use crate::web::records::record;
use crate::web::wanted_file::WantedFile;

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
pub enum CrossResult {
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
#[wasm_bindgen(js_namespace = cross)]
pub fn compile(job: Ts<Job>, libraries: &str) -> Result<Ts<CrossResult>, JsError> {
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
        (Some(wanted), _) => CrossResult::Wanted(wanted),
        (None, Err(problem)) => {
            CrossResult::Problem(plain(problem.trim_start_matches(OWN_FOLDER).into()))
        }
        (None, Ok(image)) => CrossResult::Rom(Rom {
            hex: image.intel_hex(),
            map: plain(image.map()),
            summary: image.summary(),
            bytes: image.rom,
            notes: image.notes,
        }),
    }))
}
