//! What the text and the bitmap show at each pixel.

use super::memory::*;

// The bits of the mode.
const NO_TEXT: u8 = 1;
const NO_BITMAP: u8 = 2;
const MULTICOLOUR: u8 = 4;
const EXTENDED_BACKGROUND: u8 = 8;
const USER_DEFINED_GLYPHS: u8 = 16;

// A cell's attribute is its colour, and above that the number of its background.
const MULTICOLOUR_CELL: u8 = 8;
const INVERSE: u8 = 32;

const COLUMNS: usize = WIDTH / 8;

/// A pixel of the text or the bitmap.
#[derive(Clone, Copy)]
pub struct Dot {
    pub colour: u8,
    /// The pixel is foreground: sprites collide with it, and may pass behind it.
    pub is_data: bool,
}

impl Dot {
    fn new(colour: u8, is_data: bool) -> Self {
        let colour = colour & 15;
        Dot { colour, is_data }
    }
}

impl VideoMemory {
    /// The text lies over the bitmap, which shows wherever the text has its first background.
    pub fn dot(&self, x: usize, y: usize) -> Dot {
        let mode = self.byte(MODE);
        if mode & NO_TEXT == 0
            && let Some(dot) = self.text_dot(mode, x, y)
        {
            return dot;
        }
        if mode & NO_BITMAP != 0 {
            return self.background(0, false);
        }
        match self.byte(y * WIDTH + x) {
            0 => Dot::new(self.byte(PAPER), false),
            colour => Dot::new(colour, true),
        }
    }

    fn text_dot(&self, mode: u8, x: usize, y: usize) -> Option<Dot> {
        let cell = y / 8 * COLUMNS + x / 8;
        let attribute = self.byte(ATTRIBUTES + cell);
        let glyphs = match mode & USER_DEFINED_GLYPHS {
            0 => ROM_GLYPHS,
            _ => USER_GLYPHS,
        };
        let mut row = self.byte(glyphs + usize::from(self.byte(TEXT + cell)) * 8 + y % 8);
        let mut background = 0;
        if mode & EXTENDED_BACKGROUND != 0 {
            background = attribute >> 4 & 3;
        } else if attribute & INVERSE != 0 {
            row = !row;
        }
        if mode & MULTICOLOUR != 0 && attribute & MULTICOLOUR_CELL != 0 {
            match row << (x & 6) >> 6 {
                0 => {}
                3 => return Some(Dot::new(attribute & 7, true)),
                pair => return Some(self.background(pair, pair == 2)),
            }
        } else if row << (x % 8) & 0x80 != 0 {
            return Some(Dot::new(attribute, true));
        }
        (background != 0).then(|| self.background(background, false))
    }

    fn background(&self, number: u8, is_data: bool) -> Dot {
        Dot::new(self.byte(BACKGROUNDS + usize::from(number)), is_data)
    }
}
