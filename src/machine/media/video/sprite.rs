//! A sprite: a shape of 24 by 21 pixels, anywhere on or off the screen.

use std::ops::Range;

use super::memory::*;

const SHAPE_WIDTH: i32 = 24;
const SHAPE_HEIGHT: i32 = 21;
const SHAPE_SIZE: usize = 64;

// The bits of a sprite's flags.
const ON: u8 = 1;
const MULTICOLOUR: u8 = 2;
const WIDE: u8 = 4;
const TALL: u8 = 8;
const BEHIND: u8 = 16;

pub struct Sprite<'a> {
    video: &'a VideoMemory,
    /// The sprite's bit in the collision registers.
    pub bit: u8,
    columns: Range<i32>,
    rows: Range<i32>,
    shape: usize,
    colour: u8,
    flags: u8,
}

impl VideoMemory {
    /// The sprites that are on, from the front to the back.
    pub fn sprites(&self) -> Vec<Sprite<'_>> {
        let mut sprites = Vec::new();
        for number in 0..SPRITE_COUNT {
            let field = |offset| self.byte(SPRITES + number * SPRITE_SIZE + offset);
            let flags = field(6);
            let span = |offset, length: i32, doubled| {
                let start = i32::from(i16::from_le_bytes([field(offset), field(offset + 1)]));
                start..start + (length << u8::from(flags & doubled != 0))
            };
            if flags & ON != 0 {
                sprites.push(Sprite {
                    video: self,
                    bit: 1 << number,
                    columns: span(0, SHAPE_WIDTH, WIDE),
                    rows: span(2, SHAPE_HEIGHT, TALL),
                    shape: SHAPES + usize::from(field(SPRITE_SHAPE)) * SHAPE_SIZE,
                    colour: field(SPRITE_COLOUR),
                    flags,
                });
            }
        }
        sprites
    }
}

impl Sprite<'_> {
    pub fn is_behind_data(&self) -> bool {
        self.flags & BEHIND != 0
    }

    /// The columns of the screen that the sprite covers.
    pub fn columns(&self) -> Range<usize> {
        clip(&self.columns, WIDTH)
    }

    pub fn rows(&self) -> Range<usize> {
        clip(&self.rows, HEIGHT)
    }

    /// The sprite's colour at a pixel of the screen, unless it is clear or absent there.
    pub fn colour_at(&self, x: usize, y: usize) -> Option<u8> {
        let column = self.place(x, &self.columns, WIDE)?;
        let row = self.place(y, &self.rows, TALL)?;
        let bits = self.video.byte(self.shape + row * 3 + column / 8);
        let pair = match self.flags & MULTICOLOUR {
            0 => bits << (column % 8) >> 6 & 2,
            _ => bits << (column & 6) >> 6,
        };
        let colour = match pair {
            0 => return None,
            2 => self.colour,
            _ => (self.video).byte(SHARED_SPRITE_COLOURS + usize::from(pair / 2)),
        };
        Some(colour & 15)
    }

    /// Which column or row of the shape falls on this one of the screen.
    fn place(&self, on_screen: usize, span: &Range<i32>, doubled: u8) -> Option<usize> {
        let offset = (on_screen as i32 - span.start) >> u8::from(self.flags & doubled != 0);
        (span.contains(&(on_screen as i32))).then_some(offset as usize)
    }
}

fn clip(span: &Range<i32>, limit: usize) -> Range<usize> {
    span.start.max(0) as usize..limit.min(span.end.max(0) as usize)
}
