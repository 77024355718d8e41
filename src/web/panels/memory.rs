//! The user's data, and any other memory.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::forth::dictionary::Word;
use crate::forth::view::Datum;
use crate::web::Tools;
use crate::web::records::list;

#[wasm_bindgen]
impl Tools {
    /// The newest first.
    pub fn my_data(&self) -> Vec<Ts<Datum>> {
        list(self.session().my_data(), |datum| datum)
    }

    /// This replays the run, so it is for a machine that stands still.
    pub fn latest_store(&self, cycles: u32) -> Vec<u16> {
        self.session_mut().latest_store(cycles.into())
    }

    /// Reading has no effect, even on a device.
    pub fn memory(&self, address: u16, length: u16) -> Vec<u8> {
        self.session().machine().bytes(address, length).to_vec()
    }

    /// Where the code of the word with this header starts.
    pub fn code_of(&self, header: u16) -> u16 {
        Word::at(self.session().machine(), header).xt
    }

    /// The address that a number, or the name of a word, stands for.
    pub fn address_of(&self, text: &str) -> Option<u16> {
        self.session().address_of(text)
    }
}
