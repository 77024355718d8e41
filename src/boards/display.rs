//! A display of 16 characters by 2, with an HD44780 controller. Its data lines are port B, and E,
//! R/W and RS are PA7, PA6 and PA5.

use super::via::Pins;

pub const CONTROL_PINS: u8 = ENABLE | READ | DATA;
const ENABLE: u8 = 0x80;
const READ: u8 = 0x40;
const DATA: u8 = 0x20;

const COLUMNS: u8 = 16;
const LINE_LENGTH: u8 = 40;
const SECOND_LINE: u8 = 0x40;
const BUSY: u8 = 0x80;

/// How long the controller is busy, in microseconds, at its usual 270 kHz.
const SHORT_WORK: u64 = 37;
const LONG_WORK: u64 = 1520;

pub struct Display {
    characters: [u8; 0x80],
    patterns: [u8; 0x40],
    address: u8,
    is_at_patterns: bool,
    /// How far the text has moved to the left.
    shift: u8,
    moves_right: bool,
    shifts_on_writing: bool,
    is_on: bool,
    has_two_lines: bool,
    has_four_lines_of_data: bool,
    /// With four lines of data, the first half of a byte has passed.
    first_half: Option<u8>,
    busy_until: u64,
    control: u8,
    /// The program has set the display up, and is not just driving lights on the same pins.
    pub is_in_use: bool,
    pub warning: Option<&'static str>,
}

impl Default for Display {
    fn default() -> Self {
        Display {
            characters: [b' '; 0x80],
            patterns: [0; 0x40],
            address: 0,
            is_at_patterns: false,
            shift: 0,
            moves_right: true,
            shifts_on_writing: false,
            is_on: false,
            has_two_lines: false,
            has_four_lines_of_data: false,
            first_half: None,
            busy_until: 0,
            control: 0,
            is_in_use: false,
            warning: None,
        }
    }
}

impl Display {
    /// Follows a change of the ports, given the levels on port B.
    pub fn follow(&mut self, [port_a, port_b]: [Pins; 2], levels: u8, now: u64) {
        let control = port_a.high & CONTROL_PINS;
        let before = std::mem::replace(&mut self.control, control);
        if (before | control) & ENABLE != 0 && (before ^ control) & !ENABLE != 0 && self.is_in_use {
            self.warning =
                Some("The display's RS or R/W changed while E was high, or together with E.");
        }
        let data_lines = if self.has_four_lines_of_data {
            0xF0
        } else {
            0xFF
        };
        if self.is_driving() && port_b.driven & data_lines != 0 && self.is_in_use {
            self.warning = Some("The display and port B drove the data lines at the same time.");
        }
        if before & ENABLE == 0 || control & ENABLE != 0 {
            return;
        }
        let byte = match self.first_half.take() {
            Some(first) => first | levels >> 4,
            None if self.has_four_lines_of_data => {
                self.first_half = Some(levels & 0xF0);
                return;
            }
            None => levels,
        };
        if before & (READ | DATA) != READ {
            self.transfer(before, byte, now);
        }
    }

    fn is_driving(&self) -> bool {
        self.control & (ENABLE | READ) == ENABLE | READ
    }

    pub fn is_busy(&self, now: u64) -> bool {
        now < self.busy_until
    }

    /// The data lines that the display pulls low.
    pub fn pulled_low(&self, now: u64) -> u8 {
        let byte = match self.control & DATA {
            _ if !self.is_driving() => return 0,
            0 => self.address | (u8::from(self.is_busy(now)) * BUSY),
            _ if self.is_at_patterns => self.patterns[usize::from(self.address & 0x3F)],
            _ => self.characters[usize::from(self.address)],
        };
        match self.first_half {
            Some(_) => !byte << 4,
            None if self.has_four_lines_of_data => !byte & 0xF0,
            None => !byte,
        }
    }

    fn transfer(&mut self, control: u8, byte: u8, now: u64) {
        if self.is_busy(now) {
            if self.is_in_use {
                self.warning = Some("The display was still busy, and ignored what it was sent.");
            }
            return;
        }
        self.busy_until = now + SHORT_WORK;
        if control & DATA == 0 {
            return self.obey(byte, now);
        }
        match control & READ {
            0 if self.is_at_patterns => self.patterns[usize::from(self.address & 0x3F)] = byte,
            0 => {
                self.characters[usize::from(self.address)] = byte;
                if self.shifts_on_writing {
                    self.shift_text(!self.moves_right);
                }
            }
            _ => {}
        }
        self.step(self.moves_right);
    }

    /// Carries out an instruction, which is known by the highest bit that is set in `byte`.
    fn obey(&mut self, byte: u8, now: u64) {
        let has = |bit: u8| byte & bit != 0;
        match byte {
            0x80.. => (self.address, self.is_at_patterns) = (byte & 0x7F, false),
            0x40.. => (self.address, self.is_at_patterns) = (byte & 0x3F, true),
            0x20.. => {
                (self.has_four_lines_of_data, self.has_two_lines) = (!has(0x10), has(0x08));
                self.is_in_use = true;
            }
            0x18.. => self.shift_text(has(0x04)),
            0x10.. => self.step(has(0x04)),
            0x08.. => self.is_on = has(0x04),
            0x04.. => (self.moves_right, self.shifts_on_writing) = (has(0x02), has(0x01)),
            0x01.. => {
                (self.address, self.is_at_patterns, self.shift) = (0, false, 0);
                self.busy_until = now + LONG_WORK;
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

    /// The two lines that the display shows. A character that the program has drawn itself is a shaded box.
    pub fn lines(&self) -> [String; 2] {
        let length = if self.has_two_lines {
            LINE_LENGTH
        } else {
            2 * LINE_LENGTH
        };
        [0, SECOND_LINE].map(|line| {
            let is_seen = self.is_on && (line == 0 || self.has_two_lines);
            let code = |column| self.characters[usize::from(line + (column + self.shift) % length)];
            let codes = (0..COLUMNS).map(|column| if is_seen { code(column) } else { b' ' });
            codes.map(glyph).collect()
        })
    }
}

/// The character for a code, as the usual character ROM, A00, has it.
fn glyph(code: u8) -> char {
    match code {
        b'\\' => '¥',
        0x7E => '→',
        0x7F => '←',
        0xDF => '°',
        0xFF => '█',
        b' '..0x7E => code.into(),
        0x10..0x20 | 0x80..=0xA0 => ' ',
        0xA1..0xDF => char::from_u32(0xFF61 + u32::from(code - 0xA1)).unwrap_or('▒'),
        _ => '▒',
    }
}
