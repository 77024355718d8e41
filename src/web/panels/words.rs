//! The line being typed and the dictionary, for help and completion.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::forth::{dictionary, library};
use crate::machine::SourceFile;
use crate::web::records::{list, record};
use crate::web::{Forth, Tools};

/// The text on either side of the cursor.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TypedLine {
    before: String,
    after: String,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct UserWord {
    name: String,
    in_library: bool,
}

#[wasm_bindgen]
impl Forth {
    /// The line in the prompt's editor, or nothing while a program runs.
    pub fn typed_line(&self) -> Option<Ts<TypedLine>> {
        let (before, after) = self.session().typed_line()?;
        Some(record(TypedLine { before, after }))
    }

    pub fn completions(&self, prefix: &str) -> Vec<String> {
        self.session().completions(prefix)
    }

    /// Whether any wordlist has the word.
    pub fn knows(&self, name: &str) -> bool {
        let session = self.session();
        dictionary::words(session.machine())
            .any(|word| word.name.eq_ignore_ascii_case(name.as_bytes()))
    }
}

#[wasm_bindgen]
impl Tools {
    /// What may have been meant by an undefined name, the likeliest first.
    pub fn suggestions(&self, name: &str) -> Vec<String> {
        self.session().suggestions(name)
    }

    /// The newest first.
    pub fn user_words(&self) -> Vec<Ts<UserWord>> {
        list(self.session().user_words(), |word| UserWord {
            name: word.name,
            in_library: word.in_library,
        })
    }

    /// A copy of Forth may need the words that load themselves before the page has fetched them.
    pub fn lacks_libraries(&self) -> bool {
        !library::is_at_hand()
    }

    pub fn give_libraries(&self, bundle: &str) {
        library::install(&SourceFile::new("", bundle));
    }

    pub fn free_memory(&self) -> u16 {
        self.session().free_memory()
    }
}
