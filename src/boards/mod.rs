//! The boards that a program can be cross-compiled for, and models of the two that are hardware.
//!
//! ```text
//! let mut computer = Computer::new(Board::Breadboard, rom)?;
//! computer.run(1_000_000);
//! show(computer.take_output(), computer.take_events());
//! ```

mod acia;
mod bus;
mod computer;
mod display;
mod via;

use std::fmt;
use std::str::FromStr;

pub use computer::{Computer, Status};
pub use via::Pins;

/// Both boards run at 1 MHz, so a cycle is a microsecond.
pub const CYCLES_PER_SECOND: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Board {
    /// py65mon, c65 and our own [machine](crate::machine).
    #[default]
    Simulator,
    /// `rom/platform/serial.s`.
    Serial,
    /// `rom/platform/breadboard.s`.
    Breadboard,
}

impl Board {
    pub const ALL: [Board; 3] = [Board::Simulator, Board::Serial, Board::Breadboard];

    pub fn name(self) -> &'static str {
        match self {
            Board::Simulator => "simulator",
            Board::Serial => "serial",
            Board::Breadboard => "breadboard",
        }
    }

    /// The first address that is not RAM.
    pub fn ram_end(self) -> u16 {
        match self {
            Board::Simulator => 0x8000,
            Board::Serial => 0x7F00,
            Board::Breadboard => 0x4000,
        }
    }

    /// The whole interactive Forth, as assembled for this board.
    pub fn forth(self) -> &'static [u8; 0x8000] {
        match self {
            Board::Simulator => include_bytes!("../../rom/tali.bin"),
            Board::Serial => include_bytes!("../../rom/boards/serial.bin"),
            Board::Breadboard => include_bytes!("../../rom/boards/breadboard.bin"),
        }
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Board {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let board = Board::ALL
            .into_iter()
            .find(|board| board.name().eq_ignore_ascii_case(name));
        board.ok_or_else(|| format!("The boards are {}.", Board::ALL.map(Board::name).join(", ")))
    }
}

/// An input of the 6522.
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

impl FromStr for Pin {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Ok(match name.to_ascii_uppercase().as_bytes() {
            [b'P', b'A', bit @ b'0'..=b'7'] => Pin::PortA(bit - b'0'),
            [b'P', b'B', bit @ b'0'..=b'7'] => Pin::PortB(bit - b'0'),
            b"CA1" => Pin::Ca1,
            b"CA2" => Pin::Ca2,
            b"CB1" => Pin::Cb1,
            b"CB2" => Pin::Cb2,
            _ => return Err("The pins are PA0 to PA7, PB0 to PB7, CA1, CA2, CB1 and CB2.".into()),
        })
    }
}

/// Something that one would see on the board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub cycle: u64,
    pub happening: Happening,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Happening {
    /// The port of this letter has changed.
    Port(char, Pins),
    Display([String; 2]),
    /// The program has done what real chips would not put up with.
    Warning(String),
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:7}.{:03} ms  ", self.cycle / 1000, self.cycle % 1000)?;
        match &self.happening {
            Happening::Port(letter, Pins { driven, high }) => {
                let level = |bit: u8| match (driven >> bit & 1, high >> bit & 1) {
                    (0, _) => '-',
                    (_, level) => char::from(b'0' + level),
                };
                let levels: String = (0..8).rev().map(level).collect();
                write!(f, "port {letter}   {levels}  ${high:02X}")
            }
            Happening::Display([first, second]) => {
                write!(f, "display  |{first}|\n{:25}|{second}|", "")
            }
            Happening::Warning(text) => write!(f, "warning  {text}"),
        }
    }
}
