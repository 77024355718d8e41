//! What a session keeps while it serves a [trial](crate::forth::trial): the blocks that it has
//! written, which never reach the drive, and notes of what it has used.

use crate::forth::dictionary;
use crate::forth::label::{FINISH_LATEST, REPORT_REDEFINITION, TOKEN_LENGTH, TOKEN_START};
use crate::machine::{Arrival, Block, BlockRequest, Drive, Machine};

/// Its lists are sorted, and have nothing twice. A `BTreeMap` would add 2 kB to the first download.
#[derive(Clone, Default)]
pub(crate) struct Sandbox {
    /// The host's block buffer, if it is newer than the drive.
    pub unflushed: Option<(u16, Block)>,
    written: Vec<(u16, Box<Block>)>,
    /// Those that were read before they were written.
    pub blocks_read: Vec<u16>,
    /// The headers in RAM that lookups have found.
    pub words_found: Vec<u16>,
    /// Names that must not be used, in lower case, and the first of them that was looked up.
    pub withheld: Vec<String>,
    pub withheld_use: Option<String>,
    /// The addresses at which a run returns, and the one at which the last did.
    pub halts: Vec<u16>,
    pub halted_at: Option<u16>,
}

fn add(sorted: &mut Vec<u16>, number: u16) {
    if let Err(place) = sorted.binary_search(&number) {
        sorted.insert(place, number);
    }
}

impl Sandbox {
    fn place_of(&self, number: u16) -> Result<usize, usize> {
        self.written
            .binary_search_by_key(&number, |(written, _)| *written)
    }

    pub fn has_written(&self) -> bool {
        !self.written.is_empty()
    }

    pub fn transfer(&mut self, request: BlockRequest, machine: &mut Machine, drive: &Drive) {
        match request {
            BlockRequest::Write(number) => {
                match (machine.block_to_write(), self.place_of(number)) {
                    (Some(block), Ok(place)) => *self.written[place].1 = *block,
                    (Some(block), Err(place)) => {
                        self.written.insert(place, (number, Box::new(*block)))
                    }
                    (None, _) => return,
                }
                machine.finish_block_write();
            }
            BlockRequest::Read(number) => {
                if let Ok(place) = self.place_of(number) {
                    return machine.finish_block_read(&self.written[place].1);
                }
                add(&mut self.blocks_read, number);
                machine.finish_block_read(match &self.unflushed {
                    Some((unflushed, block)) if *unflushed == number => block,
                    _ => drive.read(number),
                });
            }
        }
    }

    /// Returns whether the run is to return at this address.
    pub fn note_halt(&mut self, address: u16) -> bool {
        self.halted_at = self.halts.contains(&address).then_some(address);
        self.halted_at.is_some()
    }

    /// The ROM is about to search wordlist A for the token.
    pub fn note_lookup(&mut self, machine: &Machine, arrival: Arrival) {
        // A name that is being defined is looked up only to print "redefined".
        if (REPORT_REDEFINITION..FINISH_LATEST).contains(&arrival.from) {
            return;
        }
        let name = machine.bytes(machine.word(TOKEN_START), machine.word(TOKEN_LENGTH));
        if self.withheld_use.is_none() {
            let mut withheld = self.withheld.iter();
            self.withheld_use =
                (withheld.find(|it| it.as_bytes().eq_ignore_ascii_case(name))).cloned();
        }
        let mut words =
            dictionary::wordlist(machine, machine.registers().a).take_while(|word| !word.in_rom());
        if let Some(found) = words.find(|word| word.name.eq_ignore_ascii_case(name)) {
            add(&mut self.words_found, found.header);
        }
    }
}
