//! Stands in for the ROM's `platform_drive`. What a build writes stays with that build.

use std::collections::BTreeMap;

use super::machine::BuildMachine;
use crate::format::{BLANK_BLOCK, Block, Screen};
use crate::forth::label::{BLOCK_READ_VECTOR, DRIVE_READ, NUMBER, POINTER};
use crate::machine::register::{FAILED, GOOD};

const READ: u8 = 1;
const WRITE: u8 = 2;

pub struct BuildDrive<'a> {
    /// Nothing, if there is no drive.
    screens: Option<&'a [Screen]>,
    written: BTreeMap<u16, Block>,
}

impl<'a> BuildDrive<'a> {
    pub fn new(screens: Option<&'a [Screen]>) -> Self {
        BuildDrive {
            screens,
            written: BTreeMap::new(),
        }
    }

    pub fn is_written(&self) -> bool {
        !self.written.is_empty()
    }

    fn read(&self, number: u16) -> Option<&Block> {
        let stored = self.screens?.iter().find(|screen| screen.number == number);
        let stored = stored.map_or(&BLANK_BLOCK, |screen| &screen.bytes);
        Some(self.written.get(&number).unwrap_or(stored))
    }

    /// What `load` would read, unless the program has a drive of its own.
    pub fn source_of(&self, number: u16, machine: &BuildMachine) -> Option<&Block> {
        let is_in_use = machine.cell(BLOCK_READ_VECTOR) == machine.placement.address(DRIVE_READ);
        self.read(number).filter(|_| is_in_use)
    }

    /// Carries out the action in A, and gives the status.
    pub fn serve(&mut self, machine: &mut BuildMachine) -> u8 {
        let (number, buffer) = (machine.cell(NUMBER), machine.cell(POINTER));
        let Some(block) = self.read(number) else {
            return FAILED;
        };
        match machine.registers().a {
            READ => machine.store(buffer, block),
            WRITE => match machine.bytes(buffer, block.len() as u16).try_into() {
                Ok(bytes) => _ = self.written.insert(number, bytes),
                Err(_) => return FAILED,
            },
            _ => {}
        }
        GOOD
    }
}
