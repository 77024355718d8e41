//! Turns video memory into what a monitor would show.

use super::memory::{self, VideoMemory};

/// The border's thickness on every side, in pixels.
pub const BORDER: usize = 16;
pub const WIDTH: usize = memory::WIDTH + 2 * BORDER;
pub const HEIGHT: usize = memory::HEIGHT + 2 * BORDER;

/// Red, green and blue of the sixteen colours, which are in the Commodore 64's order.
pub const PALETTE: [[u8; 3]; 16] = [
    [0x00, 0x00, 0x00], // black
    [0xFF, 0xFF, 0xFF], // white
    [0xC0, 0x38, 0x34], // red
    [0x6C, 0xD8, 0xDC], // cyan
    [0xA4, 0x48, 0xB8], // purple
    [0x48, 0xB0, 0x50], // green
    [0x30, 0x34, 0xA8], // blue
    [0xF4, 0xE8, 0x68], // yellow
    [0xE0, 0x84, 0x30], // orange
    [0x74, 0x4C, 0x1C], // brown
    [0xF0, 0x84, 0x7C], // light red
    [0x44, 0x44, 0x48], // dark grey
    [0x7C, 0x7C, 0x80], // grey
    [0xA8, 0xF0, 0x98], // light green
    [0x80, 0x88, 0xF4], // light blue
    [0xB8, 0xB8, 0xBC], // light grey
];

/// The colour of each of [`WIDTH`] by [`HEIGHT`] pixels, row by row, border included.
pub fn render(video: &VideoMemory) -> Vec<u8> {
    let mut picture = vec![video.byte(memory::BORDER) & 15; WIDTH * HEIGHT];
    let place = |x, y| (BORDER + y) * WIDTH + BORDER + x;
    for y in 0..memory::HEIGHT {
        for x in 0..memory::WIDTH {
            picture[place(x, y)] = video.dot(x, y).colour;
        }
    }
    for sprite in video.sprites().iter().rev() {
        for y in sprite.rows() {
            for x in sprite.columns() {
                if let Some(colour) = sprite.colour_at(x, y)
                    && !(sprite.is_behind_data() && video.dot(x, y).is_data)
                {
                    picture[place(x, y)] = colour;
                }
            }
        }
    }
    picture
}
