//! Images to take out of the page.

use wasm_bindgen::prelude::*;

use super::Tools;
use crate::forth::{ROM, turnkey};

#[wasm_bindgen]
impl Tools {
    pub fn rom_image(&self) -> Vec<u8> {
        ROM.to_vec()
    }

    /// Throws the reason if there can be none.
    pub fn turnkey_image(&self, name: &str) -> Result<Vec<u8>, JsError> {
        let image = match &*self.last_prompt() {
            Some(last_prompt) => turnkey::image(&self.session(), last_prompt, name),
            None => Err(turnkey::Refusal::Busy),
        };
        image.map_err(|refusal| JsError::new(&refusal.to_string()))
    }

    pub fn likely_start(&self) -> Option<String> {
        let session = self.session();
        let word = turnkey::likely_start(session.machine())?;
        Some(word.spelling())
    }
}
