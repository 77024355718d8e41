//! The twenty pins of the 6522 that lead to the outside, and the level of each.

use std::fmt;
use std::str::FromStr;

/// A pin of the 6522.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    /// A pin of port A, by its bit, from 0 to 7.
    PortA(u8),
    PortB(u8),
    Ca1,
    Ca2,
    Cb1,
    Cb2,
}

/// A bit for each pin: port A, port B, and then CA1, CA2, CB1 and CB2.
pub(super) type PinSet = u32;

pub(super) const A: usize = 0;
pub(super) const B: usize = 1;
pub(super) const PORTS: [PinSet; 2] = [0xFF, 0xFF00];
pub(super) const CONTROL_LINES: [[Pin; 2]; 2] = [[Pin::Ca1, Pin::Ca2], [Pin::Cb1, Pin::Cb2]];

impl Pin {
    pub fn all() -> impl Iterator<Item = Pin> {
        let ports = (0..8).map(Pin::PortA).chain((0..8).map(Pin::PortB));
        ports.chain(CONTROL_LINES.into_iter().flatten())
    }

    pub(super) const fn mask(self) -> PinSet {
        1 << match self {
            Pin::PortA(bit) => bit & 7,
            Pin::PortB(bit) => 8 + (bit & 7),
            Pin::Ca1 => 16,
            Pin::Ca2 => 17,
            Pin::Cb1 => 18,
            Pin::Cb2 => 19,
        }
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Pin::PortA(bit) => write!(f, "PA{bit}"),
            Pin::PortB(bit) => write!(f, "PB{bit}"),
            Pin::Ca1 => f.write_str("CA1"),
            Pin::Ca2 => f.write_str("CA2"),
            Pin::Cb1 => f.write_str("CB1"),
            Pin::Cb2 => f.write_str("CB2"),
        }
    }
}

impl FromStr for Pin {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let pin = Pin::all().find(|pin| pin.to_string().eq_ignore_ascii_case(name));
        pin.ok_or_else(|| "The pins are PA0 to PA7, PB0 to PB7, CA1, CA2, CB1 and CB2.".into())
    }
}

/// What a port puts on its pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pins {
    /// A bit is set for each pin that is an output.
    pub driven: u8,
    /// A bit is set for each output that is high.
    pub high: u8,
}

/// What a chip, or the world outside, puts on some of the pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Drive {
    pub driven: PinSet,
    pub high: PinSet,
}

impl Drive {
    pub fn set(&mut self, pins: PinSet, is_high: bool) {
        self.driven |= pins;
        self.high = self.high & !pins | if is_high { pins } else { 0 };
    }

    /// The levels of all pins, where those that are not driven have the levels `others`.
    pub fn over(self, others: PinSet) -> PinSet {
        self.high | others & !self.driven
    }

    /// The pins that differ in direction or level.
    pub fn changes_from(self, before: Drive) -> PinSet {
        (self.driven ^ before.driven) | (self.high ^ before.high)
    }

    pub fn port(self, port: usize) -> Pins {
        Pins {
            driven: port_byte(self.driven, port),
            high: port_byte(self.high, port),
        }
    }
}

pub(super) fn port_byte(pins: PinSet, port: usize) -> u8 {
    pins.to_le_bytes()[port]
}
