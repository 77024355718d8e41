//! All that the page can ask of the machine and does not need for its first prompt.
//!
//! The build moves the code behind [`Tools`] into a second download, which shares this module's
//! memory. Only the methods of [`Forth`], and what they can reach, come with the first.

use std::ops::Deref;

use wasm_bindgen::prelude::*;

use super::Forth;

#[wasm_bindgen]
pub struct Tools(Forth);

#[wasm_bindgen]
impl Tools {
    #[wasm_bindgen(constructor)]
    pub fn new(forth: &Forth) -> Tools {
        forth.session_mut().enter_code_words(true);
        forth.0.input.borrow_mut().divert_keys = Some(Forth::divert_keys);
        Tools(forth.clone())
    }
}

impl Deref for Tools {
    type Target = Forth;

    fn deref(&self) -> &Forth {
        &self.0
    }
}
