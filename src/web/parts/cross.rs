//! The cross compiler, which the page runs in a worker when it exports a ROM.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::boards::{Description, forth_rom};
use crate::cross::{self, Storage};
use crate::forth::library::{self, OWN_FOLDER};
use crate::machine::SourceFile;
use crate::web::records::record;
use crate::web::run::LinkContents;

#[derive(Deserialize, Tsify)]
pub struct Job {
    program: LinkContents,
    /// The name of a built-in board, or of a file of `program`.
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
    let (line, files, screens) = job.program.into_parts();
    let text = files.find(&job.board, None).map(|name| files.read(&name));
    let image = describe(&job.board, text.as_deref()).and_then(|board| {
        let options = cross::Options {
            description: Some(board),
            start: job.start,
            ..Default::default()
        };
        cross::compile_line(&line, &Storage::new(files, Some(screens)), &options)
    });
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

fn describe(board: &str, file: Option<&[u8]>) -> Result<Description, String> {
    Description::named(board, file.map(String::from_utf8_lossy).as_deref())
}

/// The interactive Forth for a built-in board, or for the one that `file` describes.
#[wasm_bindgen(js_namespace = cross, js_name = forthRom)]
pub fn forth_for(board: &str, file: Option<Vec<u8>>) -> Ts<CrossResult> {
    record(
        match describe(board, file.as_deref()).and_then(|board| forth_rom(&board)) {
            Err(problem) => CrossResult::Problem(problem),
            Ok(rom) => CrossResult::Rom(Rom {
                hex: cross::intel_hex(&rom[..]),
                map: String::new(),
                summary: format!("The whole Forth, without your words, for the {board} board."),
                bytes: rom.to_vec(),
                notes: Vec::new(),
            }),
        },
    )
}
