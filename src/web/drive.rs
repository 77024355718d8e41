//! The drive, for the page to fill and to save.

use wasm_bindgen::prelude::*;

use super::Forth;
use crate::machine::Drive;

#[wasm_bindgen]
impl Forth {
    pub fn read_block(&self, number: u16) -> Vec<u8> {
        self.session().drive.read(number).to_vec()
    }

    /// Anything but 1024 bytes is ignored.
    pub fn write_block(&self, number: u16, bytes: &[u8]) {
        if let Ok(block) = bytes.try_into() {
            self.session_mut().drive.write(number, block);
        }
    }

    /// Puts a blank drive in.
    pub fn eject_drive(&self) {
        self.session_mut().drive = Drive::default();
    }
}
