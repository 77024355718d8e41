//! Somebody's own ROM in the page.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::records::list;
use super::saved::Restored;
use super::{Forth, Tools};
use crate::boards::Description;
use crate::format::rom_image;
use crate::format::symbols::Symbols;
use crate::forth::{ForeignRom, LabelledLine, Session};

/// A ROM that has been tried on its board.
#[wasm_bindgen]
pub struct OpenedRom {
    forth: Forth,
    rom: Rc<ForeignRom>,
}

#[wasm_bindgen]
impl OpenedRom {
    /// `board_file` is the text of the file that `board` names, if it is not built in. Throws what is wrong.
    #[wasm_bindgen(constructor)]
    pub fn new(
        tools: &Tools,
        file: &[u8],
        board: &str,
        board_file: Option<String>,
        labels: Option<String>,
        stack_floor: Option<u8>,
    ) -> Result<OpenedRom, JsError> {
        let open = || {
            let board = Description::named(board, board_file.as_deref())?;
            let symbols = labels.as_deref().map(Symbols::parse).transpose()?;
            ForeignRom::open(file, board, symbols.unwrap_or_default(), stack_floor)
        };
        Ok(OpenedRom {
            forth: Forth::clone(tools),
            rom: Rc::new(open().map_err(|problem: String| JsError::new(&problem))?),
        })
    }

    pub fn most_file_bytes() -> usize {
        rom_image::MOST_FILE_BYTES
    }

    /// Throws if the text is no file of labels.
    pub fn count_labels(text: &str) -> Result<usize, JsError> {
        Ok(Symbols::parse(text)
            .map_err(|problem| JsError::new(&problem))?
            .count())
    }

    /// Switches it on, below the text of `transcript`. The drive keeps its blocks.
    pub fn start(&self, transcript: &[u8]) {
        self.forth
            .session_mut()
            .replace_with(Session::of_foreign(self.rom.clone()));
        self.forth.start_showing(transcript);
    }

    /// Unless the result is `Whole`, nothing has changed.
    pub fn restore(&self, machine: &[u8], transcript: &[u8]) -> Restored {
        let result = self
            .forth
            .session_mut()
            .restore_foreign(self.rom.clone(), machine);
        self.forth.show_if_restored(result, transcript)
    }
}

#[derive(Serialize, Tsify)]
pub struct DisassembledLine {
    address: u16,
    bytes: Vec<u8>,
    label: String,
    text: String,
}

#[wasm_bindgen]
impl Tools {
    pub fn disassemble(&self, start: u16, count: usize) -> Vec<Ts<DisassembledLine>> {
        let session = self.session();
        let next = |line: &LabelledLine| {
            Some(session.labelled_line(line.address.wrapping_add(line.bytes.len() as u16)))
        };
        let lines = std::iter::successors(Some(session.labelled_line(start)), next);
        list(lines.take(count), |line| DisassembledLine {
            address: line.address,
            bytes: line.bytes,
            label: line.label,
            text: line.text,
        })
    }

    /// Where a disassembly must start to show so many instructions before the one at PC.
    pub fn address_before_pc(&self, instructions: usize) -> Option<u16> {
        Some(
            self.session()
                .instructions(instructions, 0)
                .first()?
                .address,
        )
    }

    pub fn labelled_address(&self, address: u16) -> String {
        self.session().labelled_address(address)
    }

    /// How a ROM that has ended has run into nothing, if it has.
    pub fn runaway(&self) -> Option<String> {
        self.session().runaway()
    }

    /// If the running ROM has shown no sign of life, the built-in boards on which it does.
    pub fn boards_for_silent_rom(&self) -> Option<Vec<String>> {
        let rom = self
            .session()
            .foreign()
            .filter(|rom| rom.is_silent)?
            .clone();
        let boards = rom.other_boards_that_answer();
        // One that waits for a key may only be keeping quiet until it gets one.
        (!boards.is_empty() || !rom.has_prompt())
            .then(|| boards.iter().map(ToString::to_string).collect())
    }

    /// For a machine that was saved on a board. Unless the result is `Whole`, nothing has changed.
    pub fn restore_on_board(&self, machine: &[u8], transcript: &[u8]) -> Restored {
        let result = self.session_mut().restore_on_board(machine);
        self.show_if_restored(result, transcript)
    }
}
