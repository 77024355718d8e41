//! Which chips a board has, and what is wired to their pins.

use super::pins::{Pin, PinSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wiring {
    pub clock_hz: u32,
    pub acia: Option<AciaWiring>,
    pub via: Option<ViaWiring>,
    pub lcd: Option<LcdWiring>,
    /// The inputs that a resistor holds high, such as those of buttons.
    pub pull_ups: Vec<Pin>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AciaWiring {
    /// The chip's IRQ pin reaches the processor.
    pub irq: bool,
    pub flow: Flow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ViaWiring {
    pub irq: bool,
}

/// What is wired to the terminal's CTS. The terminal sends only while that is low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    None,
    /// The 6551's own pin, which also stops its transmitter while it is high.
    Rts,
    Pin(Pin),
}

/// The pins of the 6522 that the display is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LcdWiring {
    /// The pin of the lowest data line: D0 of eight, or D4 of four. The others follow it in its port.
    pub data: Pin,
    /// The number of data lines, 4 or 8.
    pub width: u8,
    pub rs: Pin,
    /// `None` if R/W is tied low, so that the display cannot be read.
    pub rw: Option<Pin>,
    pub e: Pin,
}

impl LcdWiring {
    /// The first stage of Ben Eater's kit.
    pub const EIGHT_LINES: LcdWiring = LcdWiring {
        data: Pin::PortB(0),
        width: 8,
        rs: Pin::PortA(5),
        rw: Some(Pin::PortA(6)),
        e: Pin::PortA(7),
    };

    /// The kit as it is rewired to leave port A free.
    pub const FOUR_LINES: LcdWiring = LcdWiring {
        data: Pin::PortB(0),
        width: 4,
        rs: Pin::PortB(4),
        rw: Some(Pin::PortB(5)),
        e: Pin::PortB(6),
    };

    pub(super) fn data_pins(&self) -> PinSet {
        self.data.mask() * ((1 << self.width) - 1)
    }

    pub(super) fn read_pin(&self) -> PinSet {
        self.rw.map_or(0, Pin::mask)
    }

    pub(super) fn control_pins(&self) -> PinSet {
        self.rs.mask() | self.read_pin() | self.e.mask()
    }

    pub(super) fn all_pins(&self) -> PinSet {
        self.data_pins() | self.control_pins()
    }

    /// The byte that the controller sees. It pulls up the lines that are not wired.
    pub(super) fn byte_from(&self, levels: PinSet) -> u8 {
        let wired = ((levels & self.data_pins()) / self.data.mask()) as u8;
        match self.width {
            8 => wired,
            _ => wired << 4 | 0x0F,
        }
    }

    /// The levels that the controller's byte puts on the pins.
    pub(super) fn levels_of(&self, byte: u8) -> PinSet {
        PinSet::from(byte >> (8 - self.width)) * self.data.mask()
    }

    /// As in "4 data lines from PB0, and E on PB6".
    pub(super) fn summary(&self) -> String {
        let LcdWiring { width, data, e, .. } = self;
        format!("{width} data lines from {data}, and E on {e}")
    }
}
