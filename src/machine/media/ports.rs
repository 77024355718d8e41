//! The two ports through which the program reaches video memory, a byte at a time.

use super::register::{PIXEL_DATA, VIDEO_DATA};
use super::video::memory::TABLES;
use crate::machine::Machine;

/// A port is known by its data register, which follows the two bytes of its address.
impl Machine {
    pub(super) fn aim_port(&mut self, register: u16, value: u8) {
        self.devices.media.video.switch_on();
        self.latch(register, &[value]);
        self.latch_port(if register < PIXEL_DATA {
            PIXEL_DATA
        } else {
            VIDEO_DATA
        });
    }

    pub(super) fn write_port(&mut self, port: u16, value: u8) {
        self.devices.media.video.switch_on();
        self.store_video(self.port_target(port), value);
        self.advance_port(port);
    }

    pub(super) fn store_video(&mut self, address: usize, value: u8) {
        let media = &mut self.devices.media;
        if media.video.store(address, value) {
            media.collisions.picture_changed = true;
            self.note_drawing();
        }
    }

    pub(super) fn advance_port(&mut self, port: u16) {
        self.latch(port - 2, &self.word(port - 2).wrapping_add(1).to_le_bytes());
        self.latch_port(port);
    }

    pub(super) fn latch_port(&mut self, port: u16) {
        self.latch(port, &[self.video().byte(self.port_target(port))]);
    }

    fn port_target(&self, port: u16) -> usize {
        usize::from(self.word(port - 2)) + if port == VIDEO_DATA { TABLES } else { 0 }
    }
}
