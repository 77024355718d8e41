//! A turnkey image: all 64 KiB of memory, with a reset vector that starts a chosen word.
//!
//! The ROM's `turnkey_start` does the starting. Here RAM is only copied, less what belongs to the
//! session that made it.

use std::fmt;

use super::dictionary::{self, Word, flag};
use super::label::*;
use super::{ROM, Saved, Session};
use crate::cpu::RESET_VECTOR;
use crate::machine::{Image, Machine, Model, ROM_START};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    Busy,
    Compiling,
    Undefined(String),
    CompileOnly(String),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Busy => f.write_str("A program is still running. Forth must be at its prompt."),
            Self::Compiling => f.write_str("A definition is still open. End it with ; first."),
            Self::Undefined(name) => write!(f, "There is no word named {name}."),
            Self::CompileOnly(name) => write!(f, "{name} works only inside a definition."),
        }
    }
}

/// The image that starts the word which typing `name` would run.
///
/// Its RAM is that of the last prompt, because since then a background task may have got the turn.
pub fn image(session: &Session, last_prompt: &Saved, name: &str) -> Result<Vec<u8>, Refusal> {
    if !session.at_prompt() {
        return Err(Refusal::Busy);
    }
    let machine = &mut Machine::new(Image::from(ROM), Model::Extended);
    machine.restore(&last_prompt.machine);
    if machine.word(STATE) != 0 || machine.word(DEFINITION_START) != 0 {
        return Err(Refusal::Compiling);
    }
    let start = dictionary::find(machine, name.as_bytes())
        .ok_or_else(|| Refusal::Undefined(name.into()))?;
    if start.flags & flag::COMPILE_ONLY != 0 {
        return Err(Refusal::CompileOnly(name.into()));
    }
    let mut image = [machine.bytes(0, ROM_START), ROM].concat();
    forget_session(machine, &mut image);
    for (address, value) in [(TURNKEY_XT, start.xt), (RESET_VECTOR, TURNKEY_START)] {
        image[address.into()..][..2].copy_from_slice(&value.to_le_bytes());
    }
    Ok(image)
}

/// The likeliest word to start: the newest that is code and can be typed.
pub fn likely_start(machine: &Machine) -> Option<Word<'_>> {
    let unlikely = flag::COMPILE_ONLY | flag::DATA_WORD;
    let own = dictionary::findable_words(machine)
        .filter(|word| !word.in_rom() && word.flags & unlikely == 0);
    own.max_by_key(|word| word.header)
}

fn forget_session(machine: &Machine, image: &mut [u8]) {
    let mut clear = |start: u16, end: u16| image[start.into()..end.into()].fill(0);
    // Whoever gets the image has no business with what its maker typed and loaded.
    clear(HISTORY, HISTORY + HISTORY_SIZE);
    clear(LINE_BUFFER, WORD_BUFFER);
    clear(SOURCE_BUFFER, HOLD_BUFFER);
    // The next machine numbers its files anew, so REQUIRE would take one for another.
    let loaded_files = WORDLIST_HEADS + 2 * LOADED_FILES;
    clear(loaded_files, loaded_files + 2);
    // And it has another drive, unless the program brings its own.
    if machine.word(BLOCK_WRITE_VECTOR) == DRIVE_WRITE {
        clear(BLOCK_BUFFER, BLOCK_BUFFER + BLOCK_SIZE);
        clear(BUFFER_STATUS, BUFFER_STATUS + 2);
    }
}
