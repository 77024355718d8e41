//! The cross compiler, which the page runs in a worker when it exports a ROM.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::cross::{self, Storage};
use crate::forth::library::{self, OWN_FOLDER};
use crate::machine::SourceFile;
use crate::web::records::record;
use crate::web::run::LinkContents;

#[derive(Deserialize, Tsify)]
pub struct Job {
    program: LinkContents,
    board: String,
    start: Option<String>,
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
    Problem(String),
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
    let (line, files, screens) = job.program.into_parts();
    let image = cross::compile_line(&line, &Storage::new(files, Some(screens)), &options);
    // Every path of the user's has the same folder, which is of no interest.
    let plain = |text: String| text.replace(&format!(" {OWN_FOLDER}"), " ");
    Ok(record(match image {
        Err(problem) => CrossResult::Problem(plain(problem.trim_start_matches(OWN_FOLDER).into())),
        Ok(image) => CrossResult::Rom(Rom {
            hex: image.intel_hex(),
            map: plain(image.map()),
            summary: image.summary(),
            bytes: image.rom,
            notes: image.notes,
        }),
    }))
}
