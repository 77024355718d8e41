//! The state of the display and the sound chip, as bytes for the module that draws and plays them.

use wasm_bindgen::prelude::*;

use super::Forth;
use super::frame_loop::Activity;
use crate::machine::codec::Writer;
use crate::machine::media::VideoMemory;
use crate::machine::{Controls, KeySet};

/// Remembers the video memory that it last gave out.
#[wasm_bindgen]
#[derive(Default)]
pub struct VideoWatch(VideoMemory);

#[wasm_bindgen]
impl VideoWatch {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Nothing, unless it has changed.
    pub fn take(&mut self, forth: &Forth) -> Option<Vec<u8>> {
        let video = match forth.activity() {
            Activity::Paused => forth.session().machine().video().clone(),
            _ => forth.session().shown_video().clone(),
        };
        if video.is_same(&self.0) {
            return None;
        }
        let mut out = Writer::default();
        video.write(&mut out);
        self.0 = video;
        Some(out.0)
    }
}

#[wasm_bindgen]
impl Forth {
    /// Whether there is a picture to show, or a program has read the controls that go with one.
    pub fn wants_display(&self) -> bool {
        let session = self.session();
        session.machine().video().in_use() || session.machine().were_controls_read()
    }

    pub fn wants_speaker(&self) -> bool {
        self.session().machine().has_sound_to_take()
    }

    /// Each tune after a 1, then a 0, and then the changes.
    pub fn take_sound(&self) -> Vec<u8> {
        let mut out = Writer::default();
        for tune in self.session_mut().take_tunes() {
            out.raw(&[1]);
            tune.write(&mut out);
        }
        out.raw(&[0]);
        for change in self.session_mut().take_sound() {
            change.write(&mut out);
        }
        out.0
    }

    pub fn take_controls_read(&self) -> bool {
        self.session_mut().take_controls_read()
    }

    /// Whether the running program has asked if the key with this ASCII code is held.
    pub fn wants_key(&self, code: u8) -> bool {
        self.session().machine().keys_asked().contains(code)
    }

    pub fn wants_second_button(&self) -> bool {
        self.session().machine().was_second_button_read()
    }

    pub fn set_held_keys(&self, codes: &[u8]) {
        self.session_mut().set_held_keys(KeySet::of(codes));
    }

    /// In `joystick`, 16 is fire and 32 the second button.
    pub fn set_controls(&self, joystick: u8, across: u8, down: u8) {
        let paddles = [across, down];
        self.session_mut()
            .set_controls(Controls { joystick, paddles });
    }
}
