//! The line being typed and the dictionary, for help and completion.

use wasm_bindgen::prelude::*;

use super::{list, record};
use crate::forth::dictionary;
use crate::forth::label::{LINE_BUFFER, LINE_CURSOR, LINE_LENGTH};
use crate::forth::view::WordKind;
use crate::web::Forth;

#[wasm_bindgen]
impl Forth {
    /// The line in the prompt's editor, or nothing while a program runs.
    #[wasm_bindgen(unchecked_return_type = "records.TypedLine | undefined")]
    pub fn typed_line(&self) -> JsValue {
        let session = self.session();
        if !session.at_prompt() {
            return JsValue::UNDEFINED;
        }
        let machine = session.machine();
        let line = machine.bytes(LINE_BUFFER, machine.byte(LINE_LENGTH).into());
        let (before, after) = line.split_at(line.len().min(machine.byte(LINE_CURSOR).into()));
        record! {
            before: &*String::from_utf8_lossy(before),
            after: &*String::from_utf8_lossy(after),
        }
    }

    #[wasm_bindgen(unchecked_return_type = "string[]")]
    pub fn completions(&self, prefix: &str) -> JsValue {
        list(self.session().completions(prefix), JsValue::from)
    }

    /// What may have been meant by an undefined name, the likeliest first.
    #[wasm_bindgen(unchecked_return_type = "string[]")]
    pub fn suggestions(&self, name: &str) -> JsValue {
        list(self.session().suggestions(name), JsValue::from)
    }

    /// The newest first.
    #[wasm_bindgen(unchecked_return_type = "records.UserWord[]")]
    pub fn user_words(&self) -> JsValue {
        list(self.session().user_words(), |word| {
            record! {
                name: word.name,
                address: word.address,
                size: word.size,
                inLibrary: word.in_library,
                kind: match word.kind {
                    WordKind::Definition => "word",
                    WordKind::Variable => "data",
                    WordKind::Constant => "constant",
                    WordKind::Value => "value",
                    WordKind::Deferred => "deferred",
                    WordKind::Marker => "marker",
                    WordKind::Child => "does>",
                },
            }
        })
    }

    pub fn free_memory(&self) -> u16 {
        self.session().free_memory()
    }

    /// Whether any wordlist has the word.
    pub fn knows(&self, name: &str) -> bool {
        let session = self.session();
        dictionary::words(session.machine())
            .any(|word| word.name.eq_ignore_ascii_case(name.as_bytes()))
    }
}
