//! A display with an HD44780 controller, as the 6522's pins see it: strobes, nibbles and being busy.

mod controller;
mod font;
mod picture;

pub use controller::{BLANK, Codes};
pub use font::text_of;
pub use picture::{Cursor, LcdPicture};

use super::pins::{Drive, PinSet};
use super::saving::Exchange;
use super::wiring::LcdWiring;
use controller::{Controller, is_function_set};

const BUSY: u8 = 0x80;
const DISPLAY_ON: std::ops::Range<u8> = 0x0C..0x10;

/// How long the controller is busy, in microseconds, at its usual 270 kHz.
const SHORT_WORK: u64 = 37;
const LONG_WORK: u64 = 1520;

const CARELESS_STROBE: &str =
    "The display's RS or R/W changed while E was high, or together with E.";
const CONTENTION: &str = "The display and the 6522 drove the data lines at the same time.";
const STILL_BUSY: &str = "The display was still busy, and ignored what it was sent.";

/// How far the program has shown that it talks to the display, and does not just drive lights on
/// the same pins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    Unused,
    /// It has said how the display is wired.
    SetUp,
    SwitchedOn,
}

#[derive(Clone)]
pub struct Lcd {
    pub wiring: LcdWiring,
    clock_hz: u64,
    controller: Controller,
    /// With four lines of data, the first half of a byte has passed.
    first_half: Option<u8>,
    busy_until: u64,
    is_setting_function: bool,
    /// The control lines that are high.
    control: PinSet,
    /// RS and R/W have stood still since before E rose.
    is_strobe_clean: bool,
    pub usage: Use,
}

impl Lcd {
    pub fn new(wiring: LcdWiring, clock_hz: u32) -> Self {
        Lcd {
            wiring,
            clock_hz: clock_hz.into(),
            controller: Controller::default(),
            first_half: None,
            busy_until: 0,
            is_setting_function: false,
            control: 0,
            is_strobe_clean: false,
            usage: Use::Unused,
        }
    }

    pub fn exchange(&mut self, exchange: &mut Exchange) {
        self.controller.exchange(exchange);
        exchange.number(&mut self.control);
        let (mut has_half, mut half) = (self.first_half.is_some(), self.first_half.unwrap_or(0));
        exchange.flags([&mut has_half]);
        exchange.bytes([&mut half]);
        self.first_half = has_half.then_some(half);
        if self.controller.is_on {
            self.usage = Use::SwitchedOn;
        }
    }

    pub fn codes(&self) -> Codes {
        self.controller.codes()
    }

    pub fn next_event(&self, now: u64) -> Option<u64> {
        (now < self.busy_until).then_some(self.busy_until)
    }

    fn is_driving(&self) -> bool {
        self.control & self.wiring.e.mask() != 0 && self.control & self.wiring.read_pin() != 0
    }

    /// Whether the 6522 asks for the busy flag, just as the data sheet has it.
    pub fn is_asked_if_busy(&self, via: Drive) -> bool {
        let are_directions_right =
            via.driven & self.wiring.all_pins() == self.wiring.control_pins();
        let is_status = self.control & self.wiring.rs.mask() == 0;
        self.is_driving() && is_status && self.is_strobe_clean && are_directions_right
    }

    /// What the display puts on the data lines.
    pub fn drive(&self, now: u64) -> Drive {
        if !self.is_driving() {
            return Drive::default();
        }
        let byte = match self.control & self.wiring.rs.mask() {
            0 => self.controller.address | (u8::from(now < self.busy_until) * BUSY),
            _ => self.controller.data(),
        };
        let byte = self.first_half.map_or(byte, |_| byte << 4);
        let driven = self.wiring.levels_of(match self.controller.takes_nibbles {
            true => 0xF0,
            false => 0xFF,
        });
        Drive {
            driven,
            high: self.wiring.levels_of(byte) & driven,
        }
    }

    /// Follows a change of the 6522's outputs, given the levels of the pins before it. It may warn.
    pub fn follow(&mut self, via: Drive, levels: PinSet, now: u64) -> Option<&'static str> {
        let (e, control) = (self.wiring.e.mask(), via.high & self.wiring.control_pins());
        let before = std::mem::replace(&mut self.control, control);
        let is_careless = (before | control) & e != 0 && (before ^ control) & !e != 0;
        self.is_strobe_clean = !is_careless && (self.is_strobe_clean || before & e == 0);
        let is_ignored = before & !control & e != 0 && !self.strobe(before, levels, now);
        let is_in_use = self.usage > Use::Unused;
        let problems = [
            (self.drive(now).driven & via.driven != 0, CONTENTION),
            (is_careless && is_in_use, CARELESS_STROBE),
            (is_ignored && is_in_use, STILL_BUSY),
        ];
        problems
            .into_iter()
            .find_map(|(is_so, text)| is_so.then_some(text))
    }

    /// E has fallen. False if the controller was too busy to take notice.
    fn strobe(&mut self, control: PinSet, levels: PinSet, now: u64) -> bool {
        let lines = self.wiring.byte_from(levels);
        let byte = match self.first_half.take() {
            Some(first) => first | lines >> 4,
            None if self.controller.takes_nibbles => {
                self.first_half = Some(lines & 0xF0);
                return true;
            }
            None => lines,
        };
        let is_data = control & self.wiring.rs.mask() != 0;
        let is_read = control & self.wiring.read_pin() != 0;
        if is_read && !is_data {
            return true;
        }
        // The busy flag cannot be read until the width is set, and many a ROM does not wait there.
        let sets_function = !is_data && is_function_set(byte);
        if now < self.busy_until && !(sets_function && self.is_setting_function) {
            return false;
        }
        self.is_setting_function = sets_function;
        let work = match byte {
            1..4 if !is_data => LONG_WORK,
            _ => SHORT_WORK,
        };
        self.busy_until = now + (work * self.clock_hz).div_ceil(1_000_000);
        if is_data {
            self.controller.transfer((!is_read).then_some(byte));
            return true;
        }
        self.controller.obey(byte);
        self.usage = match self.usage {
            Use::Unused if self.is_strobe_clean && sets_function => Use::SetUp,
            Use::SetUp if self.is_strobe_clean && DISPLAY_ON.contains(&byte) => Use::SwitchedOn,
            usage => usage,
        };
        true
    }
}
