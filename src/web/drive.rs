//! The drive and Forth's block buffer, for the page to fill, to edit and to save.
//!
//! Where a block is taken, anything but 1024 bytes is ignored.

use wasm_bindgen::prelude::*;

use super::Forth;
use crate::machine::Drive;

#[wasm_bindgen]
impl Forth {
    /// Puts a blank drive in.
    pub fn eject_drive(&self) {
        self.session_mut().drive = Drive::default();
    }

    pub fn read_block(&self, number: u16) -> Vec<u8> {
        self.session().drive.read(number).to_vec()
    }

    /// Writes to the drive alone, for a machine that has yet to start.
    pub fn preload_block(&self, number: u16, bytes: &[u8]) {
        if let Ok(block) = bytes.try_into() {
            self.session_mut().drive.write(number, block);
        }
    }

    /// A read of this block or a later one waits, until the drive is whole.
    pub fn set_first_missing_block(&self, number: Option<u16>) {
        self.session_mut().set_first_missing_block(number);
    }

    /// The user's own write. Returns the buffer as it was, if that loses a change.
    pub fn overwrite_block(&self, number: u16, bytes: &[u8]) -> Option<Vec<u8>> {
        let lost = self
            .session_mut()
            .overwrite_block(number, bytes.try_into().ok()?);
        lost.map(Vec::from)
    }

    /// Another tab's write. Returns whether a FLUSH here would overwrite some of it.
    pub fn merge_block(&self, number: u16, bytes: &[u8]) -> bool {
        let block = bytes.try_into();
        block.is_ok_and(|block| self.session_mut().merge_block(number, block))
    }

    /// The number of the block that has been UPDATEd and not yet saved.
    pub fn unflushed_number(&self) -> Option<u16> {
        self.session().unflushed_block().map(|(number, _)| number)
    }

    pub fn unflushed_bytes(&self) -> Option<Vec<u8>> {
        self.session()
            .unflushed_block()
            .map(|(_, bytes)| bytes.to_vec())
    }

    pub fn set_unflushed(&self, number: u16, bytes: &[u8]) {
        if let Ok(block) = bytes.try_into() {
            self.session_mut().set_unflushed_block(number, block);
        }
    }

    /// After a step back the buffer is an old one, and must not be saved.
    pub fn is_in_past(&self) -> bool {
        self.session().in_past()
    }
}
