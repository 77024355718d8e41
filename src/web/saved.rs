//! Forth as it stood at its last prompt, for the page to store, and starting again from that.

use wasm_bindgen::prelude::*;

use super::Forth;
use crate::forth::{RestoreError, Saved, Status};

/// Far more than the ROM needs to start. Words compiled at boot that need more go on in the loop.
const BOOT_CYCLES: u64 = 20_000_000;

#[wasm_bindgen]
pub enum Restored {
    Whole = "whole",
    OtherRom = "other-rom",
    NewerVersion = "newer",
    Damaged = "damaged",
}

#[wasm_bindgen]
impl Forth {
    /// Nothing before the first prompt, or while the user has stepped back.
    pub fn saved_machine(&self) -> Option<Vec<u8>> {
        let saved = self.last_prompt();
        Some(
            saved
                .as_ref()
                .filter(|_| !self.session().in_past())?
                .to_bytes(),
        )
    }

    pub fn saved_transcript(&self) -> Vec<u8> {
        self.console().up_to_prompt().to_vec()
    }

    /// The lines that Ctrl-P recalls, the newest first, joined by line ends.
    pub fn typed_history(&self) -> Vec<u8> {
        self.session().typed_history().join(&b'\n')
    }

    /// Switches the machine off and on, below the text of `transcript`. The drive keeps its blocks.
    pub fn start_afresh(&self, transcript: &[u8], history: &[u8]) {
        self.session_mut().reset_to_today();
        self.start_showing(transcript);
        let status = self.session_mut().run(BOOT_CYCLES);
        if status == Status::Prompt {
            self.session_mut()
                .set_typed_history(history.split(|&byte| byte == b'\n'));
        }
        self.attend_to(status);
    }

    /// The source of all that had been defined at the console, at the last prompt.
    pub fn my_words(&self) -> String {
        (self.last_prompt().as_ref()).map_or(String::new(), Saved::my_words)
    }

    /// Whether Forth runs on the ROM of an earlier release.
    pub fn is_older(&self) -> bool {
        self.session().release().is_some()
    }

    /// Whether `restore` will refuse the machine, and the tools may be able to read it.
    pub fn is_from_other_release(&self, machine: &[u8]) -> bool {
        Saved::is_from_other_release(machine)
    }

    /// The name of the board that it was saved on, if any. Only the tools can restore such a machine.
    pub fn board_of(&self, machine: &[u8]) -> Option<String> {
        Saved::board_of(machine).map(|(name, _)| name.into())
    }

    /// Unless the result is `Whole`, nothing has changed.
    pub fn restore(&self, machine: &[u8], transcript: &[u8]) -> Restored {
        let result = self.session_mut().restore(machine);
        self.show_if_restored(result, transcript)
    }
}

impl Forth {
    pub(super) fn show_if_restored(
        &self,
        result: Result<(), RestoreError>,
        transcript: &[u8],
    ) -> Restored {
        match result {
            Ok(()) => self.show_restored(transcript),
            Err(RestoreError::OtherRom) => Restored::OtherRom,
            Err(RestoreError::NewerVersion) => Restored::NewerVersion,
            Err(RestoreError::Damaged) => Restored::Damaged,
        }
    }

    pub(super) fn show_restored(&self, transcript: &[u8]) -> Restored {
        self.session_mut().reread_buffer();
        self.start_showing(transcript);
        self.note_prompt();
        Restored::Whole
    }

    pub(super) fn note_prompt(&self) {
        self.0.last_prompt.replace(Some(self.session().save()));
        self.console().mark_prompt();
    }

    /// The block buffer and the terminal stay as they are.
    pub(super) fn return_to_last_prompt(&self) {
        let mut session = self.session_mut();
        let unflushed = session
            .unflushed_block()
            .map(|(number, bytes)| (number, *bytes));
        match &*self.last_prompt() {
            Some(saved) => session.go_on_from(saved),
            None => session.reset(),
        }
        match unflushed {
            Some((number, bytes)) => session.set_unflushed_block(number, &bytes),
            None => session.reread_buffer(),
        }
        self.console().print(b"\n");
    }

    pub(super) fn start_showing(&self, transcript: &[u8]) {
        self.0.input.borrow_mut().discard();
        self.0.last_prompt.take();
        self.hold(false);
        self.console().replace(transcript);
        self.restart_loop();
    }
}
