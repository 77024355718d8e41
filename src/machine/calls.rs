//! The file device's calls: reading and writing a file by its name, and the clock.
//!
//! The host keeps nothing open. A program holds its own place in each file, so a snapshot has all
//! of it, and what the host answers is an input like a key.

use super::Machine;
use super::register::{BUFFER, GOOD, NUMBER, STATUS};

pub(super) const FIRST: u8 = 6;
pub(super) const LAST: u8 = 12;

const NO_SUCH_FILE: u8 = 1;

/// The offsets of the cells that the buffer register points at. They are as a Forth stack has
/// `( position. data length name length )`.
const NAME: u16 = 0;
const DATA: u16 = 4;
const POSITION: u16 = 8;

/// What a call asks for. The variants are in the order of their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallKind {
    /// Answered with the file's size in four bytes, the lowest first.
    Size,
    /// Answered with the bytes from the position on, as many as the data has.
    Read,
    /// Puts the data at the position, after zeros if the file is shorter.
    Write,
    /// Makes the position the file's size, and makes the file if there is none.
    Resize,
    Delete,
    /// The data is the new name.
    Rename,
    /// Answered with two bytes each of the local second, minute, hour, day, month and year, and
    /// then four of microseconds since any fixed moment.
    Clock,
}

impl CallKind {
    /// The call that this value of the file device's action register makes.
    pub(crate) fn of_action(action: u8) -> Option<Self> {
        use CallKind::*;
        let kinds = [Size, Read, Write, Resize, Delete, Rename, Clock];
        kinds.get(usize::from(action.checked_sub(FIRST)?)).copied()
    }

    pub fn changes_a_file(self) -> bool {
        !matches!(self, CallKind::Size | CallKind::Read | CallKind::Clock)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call<'a> {
    pub kind: CallKind,
    pub name: &'a str,
    pub position: u32,
    /// What the program's buffer holds. The answer goes there, as far as it fits.
    pub data: &'a [u8],
}

/// Why a call failed, with a reason that the program can print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CallError {
    NoSuchFile(String),
    Other(String),
}

impl Machine {
    /// The call that the machine waits for.
    pub fn call(&self) -> Option<Call<'_>> {
        let [high, low] = [POSITION, POSITION + 2].map(|offset| self.argument(offset));
        Some(Call {
            kind: CallKind::of_action(self.devices.files.action)?,
            name: &self.file_request()?.name,
            position: u32::from(high) << 16 | u32::from(low),
            data: self.string_argument(DATA),
        })
    }

    pub fn answer_call(&mut self, answer: Result<&[u8], CallError>) {
        let Some(room) = self.call().map(|call| call.data.len()) else {
            return;
        };
        match answer {
            Ok(bytes) => {
                let bytes = &bytes[..bytes.len().min(room)];
                let written = self.call().is_some_and(|call| call.kind == CallKind::Write);
                let count = if written { room } else { bytes.len() };
                self.store(self.argument(DATA + 2), bytes);
                self.latch(NUMBER, &(count as u16).to_le_bytes());
                self.latch(STATUS, &[GOOD]);
                self.devices.files.request = None;
            }
            Err(CallError::NoSuchFile(reason)) => {
                self.provide_file(Err(reason));
                self.latch(STATUS, &[NO_SUCH_FILE]);
            }
            Err(CallError::Other(reason)) => self.provide_file(Err(reason)),
        }
    }

    pub(super) fn call_name(&self) -> &[u8] {
        self.string_argument(NAME)
    }

    fn argument(&self, offset: u16) -> u16 {
        self.word(self.word(BUFFER).wrapping_add(offset))
    }

    fn string_argument(&self, offset: u16) -> &[u8] {
        self.bytes(self.argument(offset + 2), self.argument(offset))
    }
}
