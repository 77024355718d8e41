//! The computer that an image is for.

use std::fmt;

use super::Options;
use crate::boards::{Description, Settings};

#[derive(Clone, Debug)]
pub struct TargetBoard {
    pub description: Description,
    pub settings: Settings,
}

impl TargetBoard {
    pub fn new(options: &Options) -> Result<Self, String> {
        let description =
            (options.description.clone()).unwrap_or_else(|| options.board.description());
        Ok(TargetBoard {
            settings: Settings::of(&description)?,
            description,
        })
    }

    pub fn is_simulator(&self) -> bool {
        self.description.is_simulator
    }

    pub fn has_console(&self) -> bool {
        self.is_simulator() || self.description.wiring.acia.is_some()
    }

    /// The scopes of `rom/cross/runtime.s` in which a label is looked for, in order.
    pub fn scopes(&self) -> &'static [&'static str] {
        match (self.is_simulator(), self.has_console()) {
            (true, _) => &["target"],
            (_, true) => &["board", "target"],
            (_, false) => &["silent", "board", "target"],
        }
    }
}

impl fmt::Display for TargetBoard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.description.name)
    }
}
