//! The blitter, which paints eight pixels of the bitmap at a write, or shifts one line of it.
//!
//! It does no more than a line at a time, and then aims itself at the next. So a large area costs the
//! 65c02 a short loop, and no cycle can cost the host much. Its registers are its only state.

use super::register::*;
use super::video::memory::{HEIGHT, WIDTH};
use crate::machine::Machine;

// The bits of a write to `BLIT_SHIFT`.
const COLUMN: u8 = 1;
const WRAP: u8 = 2;

impl Machine {
    /// Paints a pixel for each set bit, the highest first, and moves on to the right of them.
    pub(super) fn paint_stencil(&mut self, bits: u8) {
        self.devices.media.video.switch_on();
        for offset in (0..8).filter(|offset| bits << offset & 0x80 != 0) {
            if let Some(address) = self.blit_address(offset, 0) {
                self.store_video(address, self.byte(BLIT_PIXEL));
            }
        }
        self.finish_blit(BLIT_X, 8);
    }

    /// Moves the pixels of a row or a column along it, and moves on to the next row or column.
    pub(super) fn shift_line(&mut self, mode: u8) {
        self.devices.media.video.switch_on();
        let length = self.word(BLIT_LENGTH).min(WIDTH as u16);
        let address = |machine: &Self, offset| match mode & COLUMN {
            0 => machine.blit_address(offset, 0),
            _ => machine.blit_address(0, offset),
        };
        let mut line = [0; WIDTH];
        let distance = i32::from(self.word(BLIT_DISTANCE) as i16);
        for offset in 0..length {
            let mut to = i32::from(offset) + distance;
            if mode & WRAP != 0 {
                to = to.rem_euclid(length.into());
            }
            if let (Some(from), Some(pixel)) = (address(self, offset), line.get_mut(to as usize)) {
                *pixel = self.video().byte(from);
            }
        }
        for (offset, &pixel) in (0..length).zip(&line) {
            if let Some(to) = address(self, offset) {
                self.store_video(to, pixel);
            }
        }
        self.finish_blit(if mode & COLUMN == 0 { BLIT_Y } else { BLIT_X }, 1);
    }

    /// The pixel that is this far from where the blitter is aimed, unless it is off the screen.
    fn blit_address(&self, across: u16, down: u16) -> Option<usize> {
        let x = usize::from(self.word(BLIT_X).wrapping_add(across));
        let y = usize::from(self.word(BLIT_Y).wrapping_add(down));
        (x < WIDTH && y < HEIGHT).then_some(y * WIDTH + x)
    }

    fn finish_blit(&mut self, register: u16, step: u16) {
        self.latch(
            register,
            &self.word(register).wrapping_add(step).to_le_bytes(),
        );
        // The bitmap's port may be aimed at a pixel that has just changed.
        self.latch_port(PIXEL_DATA);
    }
}
