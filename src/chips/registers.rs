//! The chips' registers by the names that their data sheets give them.

use super::{Chip, Chips};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register {
    /// "6522", "6551" or "HD44780".
    pub chip: &'static str,
    /// From the chip's first address. The display is not on the processor's bus, and has none.
    pub offset: Option<u8>,
    pub name: &'static str,
    pub meaning: &'static str,
    pub value: u8,
}

const VIA: [(&str, &str); 15] = [
    ("PORTB", "port B"),
    ("PORTA", "port A"),
    ("DDRB", "the outputs of port B"),
    ("DDRA", "the outputs of port A"),
    ("T1CL", "timer 1, low byte"),
    ("T1CH", "timer 1, high byte"),
    ("T1LL", "what timer 1 starts from, low byte"),
    ("T1LH", "what timer 1 starts from, high byte"),
    ("T2CL", "timer 2, low byte"),
    ("T2CH", "timer 2, high byte"),
    ("SR", "the shift register"),
    (
        "ACR",
        "the modes of the timers, the shift register and the latches",
    ),
    ("PCR", "the modes of CA1, CA2, CB1 and CB2"),
    ("IFR", "the interrupt flags"),
    ("IER", "the flags that may interrupt"),
];

const ACIA: [(&str, &str); 4] = [
    ("DATA", "the byte received last"),
    (
        "STATUS",
        "bit 3: a byte waits; bit 2: one was lost; bit 7: it interrupts",
    ),
    ("COMMAND", "the receiver, the transmitter and the interrupt"),
    ("CONTROL", "the baud rate and the length of a byte"),
];

impl Chips {
    pub fn registers(&self) -> Vec<Register> {
        let mut registers = Vec::new();
        for (is_there, chip, title, names) in [
            (self.via_wiring.is_some(), Chip::Via, "6522", &VIA[..]),
            (self.acia_wiring.is_some(), Chip::Acia, "6551", &ACIA[..]),
        ] {
            let rows = (0..).zip(names).filter(|_| is_there);
            registers.extend(rows.map(|(offset, &(name, meaning))| Register {
                chip: title,
                offset: Some(offset),
                name,
                meaning,
                value: self.peek(chip, offset.into()),
            }));
        }
        let of_display = self.lcd.iter().flat_map(|lcd| lcd.registers(self.now));
        registers.extend(of_display.map(|(name, value)| Register {
            chip: "HD44780",
            offset: None,
            name,
            meaning: "",
            value,
        }));
        registers
    }
}
