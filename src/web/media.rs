//! The state of the display and the sound chip, as bytes for the module that draws and plays them.

use wasm_bindgen::prelude::*;

use super::Forth;
use crate::machine::Controls;
use crate::machine::codec::Writer;
use crate::machine::media::VideoMemory;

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
        let video = forth.session().machine().video().clone();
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

    pub fn take_sound(&self) -> Vec<u8> {
        let mut out = Writer::default();
        for change in self.session_mut().take_sound() {
            change.write(&mut out);
        }
        out.0
    }

    pub fn take_controls_read(&self) -> bool {
        self.session_mut().take_controls_read()
    }

    pub fn set_controls(&self, joystick: u8, across: u8, down: u8) {
        let paddles = [across, down];
        self.session_mut()
            .set_controls(Controls { joystick, paddles });
    }
}
