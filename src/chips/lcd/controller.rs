//! The HD44780's memories and instructions, for a display of 16 characters by 2.

use crate::chips::saving::Exchange;

pub const COLUMNS: usize = 16;
const LINE_LENGTH: u8 = 40;
const SECOND_LINE: u8 = 0x40;

/// The codes of the characters that are seen, row by row.
pub type Codes = [[u8; COLUMNS]; 2];
pub const BLANK: Codes = [[b' '; COLUMNS]; 2];

#[derive(Clone)]
pub struct Controller {
    characters: [u8; 0x80],
    /// CGRAM: eight rows of dots for each of the codes 0 to 7.
    pub patterns: [u8; 0x40],
    pub address: u8,
    pub is_at_patterns: bool,
    /// How far the text has moved to the left.
    shift: u8,
    moves_right: bool,
    shifts_on_writing: bool,
    pub is_on: bool,
    pub underlines: bool,
    pub blinks: bool,
    pub has_two_lines: bool,
    pub takes_nibbles: bool,
}

impl Default for Controller {
    fn default() -> Self {
        Controller {
            characters: [b' '; 0x80],
            patterns: [0; 0x40],
            address: 0,
            is_at_patterns: false,
            shift: 0,
            moves_right: true,
            shifts_on_writing: false,
            is_on: false,
            underlines: false,
            blinks: false,
            has_two_lines: false,
            takes_nibbles: false,
        }
    }
}

pub fn is_function_set(instruction: u8) -> bool {
    matches!(instruction, 0x20..0x40)
}

impl Controller {
    pub fn exchange(&mut self, exchange: &mut Exchange) {
        exchange.bytes(self.characters.iter_mut().chain(&mut self.patterns));
        exchange.bytes([&mut self.address, &mut self.shift]);
        (self.address, self.shift) = (self.address & 0x7F, self.shift % (2 * LINE_LENGTH));
        exchange.flags([
            &mut self.is_at_patterns,
            &mut self.moves_right,
            &mut self.shifts_on_writing,
            &mut self.is_on,
            &mut self.underlines,
            &mut self.blinks,
            &mut self.has_two_lines,
            &mut self.takes_nibbles,
        ]);
    }

    /// The byte of memory at the address.
    pub fn data(&self) -> u8 {
        match self.is_at_patterns {
            true => self.patterns[usize::from(self.address & 0x3F)],
            false => self.characters[usize::from(self.address)],
        }
    }

    /// Stores a byte, or with `None` passes one that has been read.
    pub fn transfer(&mut self, written: Option<u8>) {
        match written {
            Some(byte) if self.is_at_patterns => {
                self.patterns[usize::from(self.address & 0x3F)] = byte;
            }
            Some(byte) => {
                self.characters[usize::from(self.address)] = byte;
                if self.shifts_on_writing {
                    self.shift_text(!self.moves_right);
                }
            }
            None => {}
        }
        self.step(self.moves_right);
    }

    /// Carries out an instruction, which is known by its highest bit that is set.
    pub fn obey(&mut self, byte: u8) {
        let has = |bit: u8| byte & bit != 0;
        match byte {
            0x80.. => (self.address, self.is_at_patterns) = (byte & 0x7F, false),
            0x40.. => (self.address, self.is_at_patterns) = (byte & 0x3F, true),
            0x20.. => (self.takes_nibbles, self.has_two_lines) = (!has(0x10), has(0x08)),
            0x18.. => self.shift_text(has(0x04)),
            0x10.. => self.step(has(0x04)),
            0x08.. => (self.is_on, self.underlines, self.blinks) = (has(4), has(2), has(1)),
            0x04.. => (self.moves_right, self.shifts_on_writing) = (has(0x02), has(0x01)),
            0x01.. => {
                (self.address, self.is_at_patterns, self.shift) = (0, false, 0);
                if byte == 0x01 {
                    (self.characters, self.moves_right) = ([b' '; 0x80], true);
                }
            }
            0 => {}
        }
    }

    fn step(&mut self, is_forwards: bool) {
        const LAST: u8 = LINE_LENGTH - 1;
        let end = if self.has_two_lines {
            SECOND_LINE + LAST
        } else {
            LINE_LENGTH + LAST
        };
        self.address = match (self.address, is_forwards) {
            (address, _) if self.is_at_patterns => {
                address.wrapping_add(if is_forwards { 1 } else { 0x3F }) & 0x3F
            }
            (LAST, true) if self.has_two_lines => SECOND_LINE,
            (SECOND_LINE, false) if self.has_two_lines => LAST,
            (0, false) => end,
            (address, true) if address >= end => 0,
            (address, true) => address + 1,
            (address, false) => address - 1,
        };
    }

    fn shift_text(&mut self, is_to_right: bool) {
        let length = 2 * LINE_LENGTH;
        self.shift = (self.shift + if is_to_right { length - 1 } else { 1 }) % length;
    }

    /// The address of the character at a place of the display, unless nothing is shown there.
    pub fn address_at(&self, row: usize, column: usize) -> Option<u8> {
        let length = LINE_LENGTH << u8::from(!self.has_two_lines);
        let is_seen = self.is_on && (row == 0 || self.has_two_lines);
        is_seen.then(|| row as u8 * SECOND_LINE + (column as u8 + self.shift) % length)
    }

    pub fn codes(&self) -> Codes {
        let code = |row, column| Some(self.characters[usize::from(self.address_at(row, column)?)]);
        [0, 1].map(|row| std::array::from_fn(|column| code(row, column).unwrap_or(b' ')))
    }
}
