//! A joystick with two buttons, two paddles, and the keys that are held.

use super::register::{JOYSTICK, KEY_HELD, SECOND_BUTTON};
use crate::machine::Machine;

/// The second button's bit in [`Controls::joystick`]. It has a register of its own, since older
/// programs compare the joystick's with whole numbers.
const SECOND: u8 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Controls {
    /// 1 up, 2 down, 4 left, 8 right, 16 fire and 32 the second button, added together.
    pub joystick: u8,
    /// The positions of the paddles: across, and down.
    pub paddles: [u8; 2],
}

impl Default for Controls {
    fn default() -> Self {
        Controls {
            joystick: 0,
            paddles: [128; 2],
        }
    }
}

/// Keys by their ASCII codes. A letter is the same key in either case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct KeySet([u8; 16]);

impl KeySet {
    pub fn of(codes: &[u8]) -> Self {
        let mut keys = KeySet::default();
        codes.iter().for_each(|&code| keys.insert(code));
        keys
    }

    pub fn contains(&self, code: u8) -> bool {
        let (index, bit) = Self::place(code);
        self.0.get(index).is_some_and(|byte| byte & bit != 0)
    }

    fn insert(&mut self, code: u8) {
        let (index, bit) = Self::place(code);
        if let Some(byte) = self.0.get_mut(index) {
            *byte |= bit;
        }
    }

    fn place(code: u8) -> (usize, u8) {
        let code = code.to_ascii_lowercase();
        (usize::from(code / 8), 1 << (code % 8))
    }
}

impl Machine {
    pub fn controls(&self) -> Controls {
        Controls {
            joystick: self.byte(JOYSTICK) | ((self.byte(SECOND_BUTTON) & 1) * SECOND),
            paddles: [self.byte(JOYSTICK + 1), self.byte(JOYSTICK + 2)],
        }
    }

    pub fn set_controls(&mut self, controls: Controls) {
        let [across, down] = controls.paddles;
        if self.has_media() {
            let second = u8::from(controls.joystick & SECOND != 0);
            self.latch(
                JOYSTICK,
                &[controls.joystick & !SECOND, across, down, second],
            );
        }
    }

    pub fn set_held_keys(&mut self, keys: KeySet) {
        self.devices.media.held_keys = keys;
    }

    pub(super) fn latch_held_key(&mut self, code: u8) {
        self.media_output.keys_asked.insert(code);
        self.note_controls_read(KEY_HELD);
        self.latch(
            KEY_HELD,
            &[self.devices.media.held_keys.contains(code).into()],
        );
    }

    pub(super) fn note_controls_read(&mut self, register: u16) {
        self.media_output.controls_read = true;
        self.media_output.second_button_read |= register == SECOND_BUTTON;
        self.note_poll_since_frame();
    }

    /// The keys that this program has asked about. A host does not type those as well.
    pub fn keys_asked(&self) -> KeySet {
        self.media_output.keys_asked
    }

    pub fn was_second_button_read(&self) -> bool {
        self.media_output.second_button_read
    }

    /// Forth is back at its prompt, and the next program may want other keys and no frames.
    pub(crate) fn note_program_ended(&mut self) {
        self.media_output.keys_asked = KeySet::default();
        self.media_output.second_button_read = false;
        self.stop_showing_frames();
    }

    pub fn were_controls_read(&self) -> bool {
        self.media_output.controls_read
    }

    /// Whether the program has read the controls since the last call.
    pub fn take_controls_read(&mut self) -> bool {
        std::mem::take(&mut self.media_output.controls_read)
    }
}
