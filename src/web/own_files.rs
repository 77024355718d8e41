//! Lets `include` read the files of the page's editor.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::Forth;
use super::records::record;
use crate::forth::library::{self, OWN_FOLDER};
use crate::machine::{FileRequest, SourceFile};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct WantedFile {
    /// As the program wrote it.
    name: String,
    /// As a path under `forth_code/`.
    library: String,
    /// False if a library asks: it must get its fellows, whatever the user's files are called.
    may_be_own: bool,
    /// The user's file that asks, if one does.
    asker: Option<String>,
}

impl WantedFile {
    pub fn of(request: &FileRequest) -> Ts<Self> {
        let asker = request.beside.as_deref();
        record(WantedFile {
            name: request.name.clone(),
            library: library::path_of(&request.name),
            may_be_own: !asker.is_some_and(library::is_library),
            asker: asker.and_then(library::own_name).map(String::from),
        })
    }
}

pub fn own_file(name: &str, text: &str) -> SourceFile {
    SourceFile::new([OWN_FOLDER, name].concat(), text)
}

#[wasm_bindgen]
impl Forth {
    pub fn wanted_file(&self) -> Option<Ts<WantedFile>> {
        self.session().file_request().map(WantedFile::of)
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
