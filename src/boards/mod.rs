//! The boards that a program can be cross-compiled for, and models of the two that are hardware.
//!
//! ```text
//! let mut computer = Computer::new(Board::Breadboard, rom)?;
//! computer.run(1_000_000);
//! show(computer.take_output(), computer.take_events());
//! ```

mod computer;
mod file;

use std::fmt;
use std::str::FromStr;

pub use crate::chips::{Event, Happening, Pin, Pins};
pub use crate::machine::Description;
pub use computer::{Computer, Status};
pub use file::MOST_FILE_BYTES;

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

    /// From its file in `boards/`.
    pub fn description(self) -> Description {
        let text = match self {
            Board::Simulator => include_str!("../../boards/simulator.toml"),
            Board::Serial => include_str!("../../boards/serial.toml"),
            Board::Breadboard => include_str!("../../boards/breadboard.toml"),
        };
        Description::from_toml(self.name(), text).expect("a built-in board's file is sound")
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

/// The interactive Forth for a board.
pub fn forth_rom(board: &Description) -> Result<Box<[u8; 0x8000]>, String> {
    Ok(Box::new(*board.name.parse::<Board>()?.forth()))
}
