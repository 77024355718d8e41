//! What a session keeps while it serves a [trial](crate::forth::trial): the blocks that it has
//! written, which never reach the drive, and notes of what it has used.

use std::collections::{BTreeMap, BTreeSet};

use crate::forth::dictionary;
use crate::forth::label::{FINISH_LATEST, REPORT_REDEFINITION, TOKEN_LENGTH, TOKEN_START};
use crate::machine::{Arrival, Block, BlockRequest, Drive, Machine};

#[derive(Clone, Default)]
pub(crate) struct Sandbox {
    /// The host's block buffer, if it is newer than the drive.
    pub unflushed: Option<(u16, Block)>,
    written: BTreeMap<u16, Box<Block>>,
    /// Those that were read before they were written.
    pub blocks_read: BTreeSet<u16>,
    /// How many words the interpreter has taken up.
    pub words_begun: u64,
    /// The headers in RAM that lookups have found.
    pub words_found: BTreeSet<u16>,
    /// Names that must not be used, in lower case, and the first of them that was looked up.
    pub withheld: Vec<String>,
    pub withheld_use: Option<String>,
}

impl Sandbox {
    pub fn transfer(&mut self, request: BlockRequest, machine: &mut Machine, drive: &Drive) {
        match request {
            BlockRequest::Write(number) => {
                let block = machine.block_to_write().map(|block| Box::new(*block));
                self.written.extend(block.map(|block| (number, block)));
                machine.finish_block_write();
            }
            BlockRequest::Read(number) => {
                if let Some(block) = self.written.get(&number) {
                    return machine.finish_block_read(block);
                }
                self.blocks_read.insert(number);
                machine.finish_block_read(match &self.unflushed {
                    Some((unflushed, block)) if *unflushed == number => block,
                    _ => drive.read(number),
                });
            }
        }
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
            self.words_found.insert(found.header);
        }
    }
}
