//! What a board is made of: its clock, its memory, its chips and their wiring.

use std::ops::RangeInclusive;

use crate::chips::{Chip, Flow, Pin, Wiring};

/// [`boards`](crate::boards) reads one from a TOML file, and has the built-in ones.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// That of a built-in board, or of the file.
    pub name: String,
    pub title: String,
    /// The first address that is not RAM. RAM begins at 0.
    pub ram_end: u16,
    /// ROM ends at $FFFF.
    pub rom_start: u16,
    /// The addresses at which each chip answers. The simulator has none of these chips.
    pub chips: Vec<(Chip, RangeInclusive<u16>)>,
    pub wiring: Wiring,
    /// The speed that our Forth sets the 6551 to.
    pub baud: u32,
    /// The inputs that have a button to ground, and a pull-up resistor.
    pub buttons: Vec<Pin>,
    /// It has the [devices of the simulator](super::register) in place of chips.
    pub is_simulator: bool,
    /// The text that it was read from, which a saved Forth keeps.
    pub toml: String,
}

impl Description {
    /// The address of the chip's first register.
    pub fn address_of(&self, wanted: Chip) -> Option<u16> {
        let (_, addresses) = self.chips.iter().find(|(chip, _)| *chip == wanted)?;
        Some(*addresses.start())
    }

    /// The line of the display or the terminal that is on this pin, such as "D4" or "CTS".
    pub fn wired_to(&self, pin: Pin) -> Option<String> {
        if (self.wiring.acia).is_some_and(|acia| acia.flow == Flow::Pin(pin)) {
            return Some("CTS".into());
        }
        let lcd = self.wiring.lcd?;
        let controls = [(Some(lcd.rs), "RS"), (lcd.rw, "R/W"), (Some(lcd.e), "E")];
        let control = controls.iter().find(|(it, _)| *it == Some(pin));
        let mut data = (8 - lcd.width..8).zip(Pin::all().skip_while(|&it| it != lcd.data));
        let line = data
            .find(|&(_, it)| it == pin)
            .map(|it| format!("D{}", it.0));
        line.or(control.map(|(_, name)| String::from(*name)))
    }

    /// As the page shows it: if it lists no buttons, CA1, CB1 and the free pins of port A get one each.
    pub fn with_buttons(mut self) -> Self {
        if self.buttons.is_empty() && self.wiring.via.is_some() {
            let pins = (0..8).map(Pin::PortA).chain([Pin::Ca1, Pin::Cb1]);
            self.buttons = pins.filter(|&pin| self.wired_to(pin).is_none()).collect();
        }
        self
    }

    pub fn has_memory_at(&self, address: u16) -> bool {
        address < self.ram_end || address >= self.rom_start
    }

    pub fn chip_at(&self, address: u16) -> Option<Chip> {
        let mut chips = self.chips.iter();
        chips.find_map(|(chip, addresses)| addresses.contains(&address).then_some(*chip))
    }
}
