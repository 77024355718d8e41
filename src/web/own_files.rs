//! Lets `include` read the files of the page's editor.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::Forth;
use super::records::record;
use crate::forth::library::{self, OWN_FOLDER};
use crate::machine::SourceFile;

#[derive(Serialize, Tsify)]
pub struct WantedFile {
    /// As the program wrote it.
    name: String,
    /// The user's file that asks, if one does.
    asker: Option<String>,
}

#[wasm_bindgen]
impl Forth {
    /// The file that Forth waits for, unless a library asks: a library must get its fellows, whatever
    /// the user's files are called.
    pub fn wanted_own_file(&self) -> Option<Ts<WantedFile>> {
        let session = self.session();
        let request = session.file_request()?;
        let asker = request.beside.as_deref();
        (!asker.is_some_and(library::is_library)).then(|| {
            record(WantedFile {
                name: request.name.clone(),
                asker: asker.and_then(library::own_name).map(String::from),
            })
        })
    }

    /// Answers with the user's file `name`. An answer that is no longer awaited is dropped.
    pub fn provide_own_file(&self, wanted: &str, name: &str, text: &str) {
        let mut session = self.session_mut();
        if (session.file_request()).is_some_and(|request| request.name == wanted) {
            session.provide_file(Ok(SourceFile::new([OWN_FOLDER, name].concat(), text)));
            self.wake();
        }
    }
}
