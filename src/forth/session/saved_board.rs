//! The part of a saved machine that tells which board it was on.
//!
//! A board's Forth is a release's image with the board's settings filled in. The bytes that this changes are
//! saved too, so a later release can make the same ROM again without knowing where an earlier one kept its settings.

use std::rc::Rc;

use super::BoardSetup;
use crate::machine::codec::{Reader, Writer};
use crate::machine::{Description, Hardware, Snapshot};

pub(super) struct SavedBoard<'a> {
    pub name: &'a str,
    pub toml: &'a str,
    /// Three bytes for each change: an offset into the ROM, and what is there.
    rom_changes: &'a [u8],
    pub chips: &'a [u8],
}

impl<'a> SavedBoard<'a> {
    /// `image` is the one that the saved machine names.
    pub fn write(board: &BoardSetup, image: &[u8], machine: &Snapshot, out: &mut Writer) {
        let mut rom_changes = Writer::default();
        for (offset, (&byte, &before)) in board.rom.iter().zip(image).enumerate() {
            if byte != before {
                rom_changes.word(offset as u16);
                rom_changes.raw(&[byte]);
            }
        }
        out.string(board.description().name.as_bytes());
        out.string(board.description().toml.as_bytes());
        out.string(&rom_changes.0);
        out.string(&board.hardware.write_chips(machine));
    }

    pub fn read(input: &mut Reader<'a>) -> Option<Self> {
        Some(SavedBoard {
            name: input.text()?,
            toml: input.text()?,
            rom_changes: input.string()?,
            chips: input.string()?,
        })
    }

    fn description(&self) -> Option<Description> {
        Description::from_toml(self.name, self.toml)
            .map(Description::with_buttons)
            .ok()
    }

    /// As [`BoardSetup::hosted`] once made it from `image`.
    pub fn hosted(&self, image: &[u8; 0x8000]) -> Option<BoardSetup> {
        let mut rom = *image;
        for &[low, high, byte] in self.rom_changes.as_chunks().0 {
            *rom.get_mut(usize::from(u16::from_le_bytes([low, high])))? = byte;
        }
        Some(BoardSetup {
            rom: Rc::new(rom),
            hardware: Hardware::new(self.description()?, true),
            is_watched: true,
        })
    }

    /// Whether the memory, the chips and the wiring are the same. A board's file may be reworded.
    pub fn is_built_like(&self, board: &BoardSetup) -> bool {
        let now = board.description();
        self.description().is_some_and(|then| {
            (then.ram_end, then.rom_start, &then.chips, &then.wiring)
                == (now.ram_end, now.rom_start, &now.chips, &now.wiring)
        })
    }
}
