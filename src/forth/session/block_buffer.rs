//! Forth's block buffer, kept in step with a drive that others write to as well.
//!
//! Changes are merged by rows, so that two writers clash only when both changed the same row.

use crate::forth::Session;
use crate::machine::Block;

const ROW: usize = 64;

/// The bits of BUFFSTATUS.
const IN_USE: u16 = 1;
const UPDATED: u16 = 2;

impl Session {
    /// The block that has been UPDATEd and differs from the drive's.
    pub fn unflushed_block(&self) -> Option<(u16, &Block)> {
        let (number, bytes) = (self.buffer_number(), self.buffer());
        let is_updated = self.machine().word(self.at.buffer_status) == IN_USE | UPDATED;
        (is_updated && self.uses_the_drive() && bytes != self.drive.read(number))
            .then_some((number, bytes))
    }

    /// As if Forth had changed the block to `bytes` and run UPDATE.
    pub fn set_unflushed_block(&mut self, number: u16, bytes: &Block) {
        self.fill_buffer(number, bytes, IN_USE | UPDATED);
    }

    /// For a restored session, whose buffer may be older than the drive.
    pub fn reread_buffer(&mut self) {
        if !self.uses_the_drive() {
            return;
        }
        let number = self.buffer_number();
        let status = self.machine().word(self.at.buffer_status) & IN_USE;
        let bytes = *self.drive.read(number);
        self.fill_buffer(number, &bytes, status);
    }

    /// Writes for someone who saw the block as Forth has it, UPDATEd changes included. Returns the
    /// buffer as it was if it loses a change that they could not see.
    pub fn overwrite_block(&mut self, number: u16, new: &Block) -> Option<Block> {
        let seen = match self.unflushed_block() {
            Some((unflushed, bytes)) if unflushed == number => *bytes,
            _ => *self.drive.read(number),
        };
        let before = *self.buffer();
        self.write_through(number, &seen, new, true)
            .then_some(before)
    }

    /// Takes in what another Forth wrote to the same drive. Returns whether the buffer keeps a row
    /// of its own in place of a new one, which a FLUSH would then overwrite.
    pub fn merge_block(&mut self, number: u16, new: &Block) -> bool {
        let seen = *self.drive.read(number);
        self.write_through(number, &seen, new, false)
    }

    /// Returns whether a row was changed both in the buffer and in `new`.
    fn write_through(&mut self, number: u16, seen: &Block, new: &Block, new_wins: bool) -> bool {
        self.drive.write(number, new);
        if self.in_past() || !self.uses_the_drive() || self.buffer_number() != number {
            return false;
        }
        // A buffer that is not in use may be halfway through BLOCK: read, and not yet marked.
        let in_use = self.machine().word(self.at.buffer_status) & IN_USE != 0;
        let mut merged = *self.buffer();
        let mut clashed = false;
        for ((row, seen), new) in merged
            .chunks_mut(ROW)
            .zip(seen.chunks(ROW))
            .zip(new.chunks(ROW))
        {
            if new == seen || new == row {
                continue;
            }
            let clashes = in_use && row != seen;
            clashed |= clashes;
            if new_wins || !clashes {
                row.copy_from_slice(new);
            }
        }
        if merged != *self.buffer() {
            self.store(self.at.block_buffer, &merged);
        }
        clashed
    }

    /// With a block vector of the user's own, the buffer belongs to some other drive.
    fn uses_the_drive(&self) -> bool {
        self.is_watched() && self.machine().word(self.at.block_write_vector) == self.at.drive_write
    }

    fn buffer_number(&self) -> u16 {
        self.machine().word(self.at.buffer_block)
    }

    fn buffer(&self) -> &Block {
        let rest = &self.machine().memory()[self.at.block_buffer.into()..];
        rest.first_chunk().expect("the buffer is in RAM")
    }

    fn fill_buffer(&mut self, number: u16, bytes: &Block, status: u16) {
        self.store(self.at.block_buffer, bytes);
        self.store(self.at.buffer_block, &number.to_le_bytes());
        self.store(self.at.buffer_status, &status.to_le_bytes());
    }
}
