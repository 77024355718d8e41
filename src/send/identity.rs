//! Which board is at the other end, so that the program is tried on its like.

use crate::boards::{Board, Description, Settings};
use crate::forth::BoardSetup;
use crate::forth::trial::{Environment, Trial};

/// What a board has said of itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Identity {
    settings: Option<Settings>,
    dictionary_end: u16,
    pub(super) has_todays_rom: bool,
}

impl Identity {
    /// A line that any standard Forth can answer, and that leaves it in decimal.
    pub(super) fn question() -> String {
        let addresses = (Settings::ADDRESS..).step_by(4).take(Settings::LENGTH / 4);
        let settings = addresses.map(|address| format!(" ${address:X} 2@ u. u."));
        format!("decimal here unused + u.{}", settings.collect::<String>())
    }

    pub(super) fn from_answer(numbers: &[u16]) -> Option<Self> {
        let (&dictionary_end, cells) = numbers.split_first()?;
        let bytes: Vec<_> = cells.iter().flat_map(|cell| cell.to_le_bytes()).collect();
        let settings = Settings::read(&bytes);
        Some(Identity {
            has_todays_rom: settings.is_some_and(|settings| settings.are_todays()),
            settings,
            dictionary_end,
        })
    }

    /// A ROM with no settings is an earlier release's, whose two boards differ in their RAM, or another Forth.
    pub fn description(&self) -> Description {
        let told = self.settings.and_then(|it| it.description().ok());
        told.unwrap_or_else(
            || match self.dictionary_end <= Board::Breadboard.ram_end() {
                true => Board::Breadboard.description(),
                false => Board::Serial.description(),
            },
        )
    }

    /// A fresh Forth on a board like it.
    pub fn trial(&self, environment: &Environment) -> Trial {
        let board = BoardSetup::hosted(self.description());
        Trial::fresh_on(board.ok().as_ref(), environment)
    }
}
