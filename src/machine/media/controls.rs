//! A joystick and two paddles.

use super::register::JOYSTICK;
use crate::machine::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Controls {
    /// 1 up, 2 down, 4 left, 8 right and 16 fire, added together.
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

impl Machine {
    pub fn controls(&self) -> Controls {
        Controls {
            joystick: self.byte(JOYSTICK),
            paddles: [self.byte(JOYSTICK + 1), self.byte(JOYSTICK + 2)],
        }
    }

    pub fn set_controls(&mut self, controls: Controls) {
        let [across, down] = controls.paddles;
        if self.has_media() {
            self.latch(JOYSTICK, &[controls.joystick, across, down]);
        }
    }

    pub fn were_controls_read(&self) -> bool {
        self.media_output.controls_read
    }

    /// Whether the program has read the controls since the last call.
    pub fn take_controls_read(&mut self) -> bool {
        std::mem::take(&mut self.media_output.controls_read)
    }
}
