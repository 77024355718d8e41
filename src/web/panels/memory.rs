//! The user's data, the dictionary, and any other memory.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::forth::view::{Datum, DictionaryMap, Turn};
use crate::web::Tools;
use crate::web::records::{list, record};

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

    pub fn dictionary_map(&self) -> Ts<DictionaryMap> {
        record(self.session().dictionary_map())
    }

    /// This replays the run, so it is for a machine that stands still.
    pub fn last_turn(&self) -> Option<Ts<Turn>> {
        self.session_mut().last_turn().map(record)
    }

    /// The address that a number, or the name of a word, stands for.
    pub fn address_of(&self, text: &str) -> Option<u16> {
        self.session().address_of(text)
    }
}
