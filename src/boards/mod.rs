//! The boards that a program can be cross-compiled for, and models of those that are hardware.
//!
//! ```text
//! let mut computer = Computer::new(Board::Breadboard, rom)?;
//! computer.run(1_000_000);
//! show(computer.take_output(), computer.take_events());
//! ```

mod computer;
mod file;
mod settings;

use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

pub use crate::chips::{Event, Happening, Pin, Pins};
pub use crate::machine::Description;
pub use computer::{Computer, Status};
pub use file::MOST_FILE_BYTES;
pub use settings::{Settings, forth_rom};

/// The built-in boards run at 1 MHz, so a cycle is a microsecond.
pub const CYCLES_PER_SECOND: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Board {
    /// py65mon, c65 and our own [machine](crate::machine).
    #[default]
    Simulator,
    /// 32 KiB of RAM, and a 6551 at $7F00.
    Serial,
    /// Ben Eater's kit, with the display on eight data lines.
    Breadboard,
    /// The same with the display on four, and flow control on PA0.
    Eater,
}

impl Board {
    pub const BUILT_IN: &[Board] = &[
        Board::Simulator,
        Board::Serial,
        Board::Breadboard,
        Board::Eater,
    ];
    /// The first three. Its length is part of its type, so it cannot grow: see [`Board::BUILT_IN`].
    pub const ALL: [Board; 3] = [Board::Simulator, Board::Serial, Board::Breadboard];

    pub fn name(self) -> &'static str {
        match self {
            Board::Simulator => "simulator",
            Board::Serial => "serial",
            Board::Breadboard => "breadboard",
            Board::Eater => "eater",
        }
    }

    /// From its file in `boards/`.
    pub fn description(self) -> Description {
        let text = match self {
            Board::Simulator => include_str!("../../boards/simulator.toml"),
            Board::Serial => include_str!("../../boards/serial.toml"),
            Board::Breadboard => include_str!("../../boards/breadboard.toml"),
            Board::Eater => include_str!("../../boards/eater.toml"),
        };
        Description::from_toml(self.name(), text).expect("a built-in board's file is sound")
    }

    /// The first address that is not RAM.
    pub fn ram_end(self) -> u16 {
        self.description().ram_end
    }

    /// The whole interactive Forth, filled in for this board.
    pub fn forth(self) -> &'static [u8; 0x8000] {
        static IMAGES: [OnceLock<Box<[u8; 0x8000]>>; Board::BUILT_IN.len()] =
            [const { OnceLock::new() }; _];
        IMAGES[self as usize]
            .get_or_init(|| forth_rom(&self.description()).expect("a built-in board runs Forth"))
    }
}

impl Description {
    /// The built-in board of this name, or else the one that `file`, a project's file of this name, describes.
    pub fn named(name: &str, file: Option<&str>) -> Result<Self, String> {
        match (name.parse::<Board>(), file) {
            (Ok(board), _) => Ok(board.description()),
            (_, Some(text)) => Description::from_toml(name, text),
            (Err(boards), None) => Err(format!(
                "There is no board “{name}”, and no such file. {boards}"
            )),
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
        let board =
            (Board::BUILT_IN.iter().copied()).find(|board| board.name().eq_ignore_ascii_case(name));
        let names: Vec<_> = Board::BUILT_IN.iter().map(|board| board.name()).collect();
        board.ok_or_else(|| format!("The boards are {}.", names.join(", ")))
    }
}
