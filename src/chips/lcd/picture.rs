//! What the display looks like, dot by dot.

use super::controller::COLUMNS;
use super::{Lcd, font};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LcdPicture {
    /// For each character of each line, its eight rows from the top. Bit 4 is the dot on the left.
    pub dots: [[[u8; 8]; COLUMNS]; 2],
    pub text: [String; 2],
    /// `None` if it is turned off, or out of sight.
    pub cursor: Option<Cursor>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    pub row: usize,
    pub column: usize,
    /// The lowest row of dots is dark.
    pub underlines: bool,
    /// All the dots are dark for 0.4 s, and then not for as long.
    pub blinks: bool,
}

impl Lcd {
    pub fn picture(&self) -> LcdPicture {
        let (controller, codes) = (&self.controller, self.codes());
        let dots = |code: u8| match code {
            ..0x10 => {
                controller.patterns.as_chunks().0[usize::from(code & 7)].map(|row| row & 0x1F)
            }
            _ => font::dots_of(code),
        };
        let is_shown = (controller.underlines || controller.blinks) && !controller.is_at_patterns;
        let mut places = (0..2).flat_map(|row| (0..COLUMNS).map(move |column| (row, column)));
        let place = places.find(|&(row, column)| {
            is_shown && controller.address_at(row, column) == Some(controller.address)
        });
        LcdPicture {
            dots: codes.map(|line| line.map(dots)),
            text: font::text_of(&codes),
            cursor: place.map(|(row, column)| Cursor {
                row,
                column,
                underlines: controller.underlines,
                blinks: controller.blinks,
            }),
        }
    }

    /// The address counter, and what the last instructions have set, by name.
    pub fn registers(&self, now: u64) -> [(&'static str, u8); 5] {
        let controller = &self.controller;
        let bits = |bits: &[bool]| bits.iter().fold(0, |all, &bit| all << 1 | u8::from(bit));
        let address = if controller.is_at_patterns {
            "CGRAM address"
        } else {
            "DDRAM address"
        };
        [
            (address, controller.address),
            ("Busy flag", u8::from(now < self.busy_until)),
            ("Data lines", if controller.takes_nibbles { 4 } else { 8 }),
            ("Lines", 1 + u8::from(controller.has_two_lines)),
            (
                "Display control",
                bits(&[
                    true,
                    controller.is_on,
                    controller.underlines,
                    controller.blinks,
                ]),
            ),
        ]
    }
}
