//! What the page's editor needs of the machine: its files for `include`, and where things came from.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::records::record;
use super::wanted_file::WantedFile;
use super::{Forth, Tools, transcript};
use crate::forth::library::OWN_FOLDER;
use crate::forth::{Place, dictionary};
use crate::machine::SourceFile;

fn own_file(name: &str, text: &str) -> SourceFile {
    SourceFile::new([OWN_FOLDER, name].concat(), text)
}

#[wasm_bindgen]
impl Forth {
    pub fn wanted_file(&self) -> Option<Ts<WantedFile>> {
        self.session()
            .file_request()
            .map(WantedFile::of)
            .map(record)
    }

    /// Answers with the user's file `name`. An answer that is no longer awaited is dropped.
    pub fn provide_own_file(&self, wanted: &str, name: &str, text: &str) {
        let mut session = self.session_mut();
        if (session.file_request()).is_some_and(|request| request.name == wanted) {
            session.provide_file(Ok(own_file(name, text)));
            self.wake();
        }
    }
}

/// With neither, it is the console.
#[derive(Default, Serialize, Tsify)]
pub struct WordPlace {
    block: Option<u16>,
    file: Option<String>,
}

#[wasm_bindgen]
impl Tools {
    /// Where the colon definition of this name was written.
    pub fn place_of_word(&self, name: &str) -> Option<Ts<WordPlace>> {
        let session = self.session();
        let word = session
            .is_our_rom()
            .then(|| dictionary::find(session.machine(), name.as_bytes()))??;
        let definition = session.observations.source.definition_at(word.xt)?;
        let mut place = WordPlace::default();
        match &definition.lines.first()?.place {
            Place::Block(number) => place.block = Some(*number),
            Place::File { path, .. } => place.file = Some(path.clone()),
            Place::Console => {}
            Place::Evaluated => return None,
        }
        Some(record(place))
    }

    /// What Forth printed for the error that ended the last line, without the place that it named.
    /// Nothing until the line, or the Run, is over.
    pub fn failure_message(&self) -> Option<String> {
        if self.session().is_in_run() || !self.session().at_prompt() {
            return None;
        }
        let transcript = self.saved_transcript();
        // An earlier release's ROM does not say where its message begins.
        let mark = (transcript
            .iter()
            .rposition(|&byte| byte == transcript::ERROR))
        .filter(|_| self.session().is_our_rom());
        let start = mark.or(transcript
            .trim_ascii_end()
            .iter()
            .rposition(|&byte| byte == b'\n'));
        let printed = String::from_utf8_lossy(&transcript[start.map_or(0, |at| at + 1)..]);
        let line = printed.lines().next().unwrap_or_default();
        let place = [" in ./", " in block "]
            .iter()
            .filter_map(|words| line.rfind(words))
            .min();
        Some(line[..place.unwrap_or(line.len())].replace(char::REPLACEMENT_CHARACTER, ""))
    }
}
