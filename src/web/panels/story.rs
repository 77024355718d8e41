//! The story of each step, for the stack to act out.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::forth::view::{self, NextWord, Scene};
use crate::web::Tools;
use crate::web::records::record;

#[wasm_bindgen]
#[derive(Default)]
pub struct Narrator(view::Narrator);

#[wasm_bindgen]
impl Narrator {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Narrator {
        Narrator::default()
    }

    /// `comment` is the next word's stack comment. Nothing, if the machine has not moved.
    pub fn look(&mut self, tools: &Tools, comment: &str) -> Option<Ts<Scene>> {
        self.0.look(&tools.session(), comment).map(record)
    }
}

#[wasm_bindgen]
impl Tools {
    pub fn next_word(&self) -> Option<Ts<NextWord>> {
        self.session().next_word().map(record)
    }

    /// Changes whenever the machine moves on or back, even by a word that takes no cycles. Typing at
    /// the prompt does not change it.
    pub fn moment(&self) -> String {
        let (cycle, word) = self.session().moment();
        format!("{cycle}.{word}")
    }
}
