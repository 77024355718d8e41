//! Which sprites have touched, pixel for pixel.
//!
//! The screen is scanned at the end of each frame, and when the program asks about a picture that
//! has changed since. What a scan finds stays until the program has asked for it.

use super::VideoMemory;
use super::register::SPRITE_HITS;
use crate::machine::Machine;
use crate::machine::codec::{Reader, Writer};

/// A bit for each sprite that touches another, and for each that touches text or the bitmap.
type Hits = [u8; 2];

#[derive(Clone, Default)]
pub(super) struct Collisions {
    pub picture_changed: bool,
    last_scan: Hits,
    unreported: Hits,
}

impl Collisions {
    fn scan(&mut self, video: &VideoMemory) {
        if std::mem::take(&mut self.picture_changed) {
            self.last_scan = find_hits(video);
        }
        self.unreported[0] |= self.last_scan[0];
        self.unreported[1] |= self.last_scan[1];
    }

    pub fn write(&self, out: &mut Writer) {
        out.raw(&[self.picture_changed.into()]);
        out.raw(&self.last_scan);
        out.raw(&self.unreported);
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        Some(Collisions {
            picture_changed: input.raw()? != [0],
            last_scan: input.raw()?,
            unreported: input.raw()?,
        })
    }
}

fn find_hits(video: &VideoMemory) -> Hits {
    let [mut with_sprites, mut with_data] = [0, 0];
    let sprites = video.sprites();
    for (index, sprite) in sprites.iter().enumerate() {
        for y in sprite.rows() {
            for x in sprite.columns() {
                if sprite.colour_at(x, y).is_none() {
                    continue;
                }
                if with_data & sprite.bit == 0 && video.dot(x, y).is_data {
                    with_data |= sprite.bit;
                }
                for other in &sprites[..index] {
                    if other.colour_at(x, y).is_some() {
                        with_sprites |= sprite.bit | other.bit;
                    }
                }
            }
        }
    }
    [with_sprites, with_data]
}

impl Machine {
    pub(super) fn end_frame(&mut self) {
        let media = &mut self.devices.media;
        media.collisions.scan(&media.video);
    }

    /// Moves the hits that have not been reported into the register.
    pub(super) fn latch_collisions(&mut self, register: u16) {
        let media = &mut self.devices.media;
        if media.collisions.picture_changed {
            media.collisions.scan(&media.video);
        }
        let unreported = &mut media.collisions.unreported[usize::from(register != SPRITE_HITS)];
        let hits = std::mem::take(unreported);
        self.latch(register, &[hits]);
    }
}
