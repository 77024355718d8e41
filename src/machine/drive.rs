//! The block device, and a drive to put behind it.
//!
//! The drive is no part of the machine: going back to a snapshot must not undo a saved block.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::devices::{FAILED, GOOD};
use super::register::{BUFFER, NUMBER, STATUS};
use super::{Machine, Stop};

pub type Block = [u8; 1024];

const PROBE: u8 = 0;
const READ: u8 = 1;
const WRITE: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockRequest {
    Read(u16),
    Write(u16),
}

/// Blocks 0 to 65535, in memory.
pub struct Drive {
    blocks: BTreeMap<u16, Rc<Block>>,
    blank: Rc<Block>,
}

impl Default for Drive {
    fn default() -> Self {
        Drive {
            blocks: BTreeMap::new(),
            blank: Rc::new([b' '; 1024]),
        }
    }
}

impl Drive {
    /// A block that was never written is all spaces.
    pub fn read(&self, number: u16) -> &Block {
        self.share(number)
    }

    pub fn share(&self, number: u16) -> &Rc<Block> {
        self.blocks.get(&number).unwrap_or(&self.blank)
    }

    pub fn write(&mut self, number: u16, block: &Block) {
        let shared = if *block == *self.blank {
            self.blank.clone()
        } else {
            Rc::new(*block)
        };
        self.blocks.insert(number, shared);
    }

    /// The numbers of the blocks that hold more than spaces, in order.
    pub fn used(&self) -> impl Iterator<Item = u16> {
        let used = self
            .blocks
            .iter()
            .filter(|(_, block)| !Rc::ptr_eq(block, &self.blank));
        used.map(|(&number, _)| number)
    }
}

impl Machine {
    pub(super) fn block_action(&mut self, action: u8) -> Option<Stop> {
        self.latch(STATUS, &[if action == PROBE { GOOD } else { FAILED }]);
        let number = self.word(NUMBER);
        match action {
            READ if self.block_to_write().is_some() => {
                Some(Stop::Block(BlockRequest::Read(number)))
            }
            WRITE if self.block_to_write().is_some() => {
                Some(Stop::Block(BlockRequest::Write(number)))
            }
            _ => None,
        }
    }

    /// The program's buffer, unless it runs off the end of memory.
    pub fn block_to_write(&self) -> Option<&Block> {
        self.board.memory[self.word(BUFFER).into()..].first_chunk()
    }

    /// A request that is not finished has failed.
    pub fn finish_block_read(&mut self, block: &Block) {
        self.store(self.word(BUFFER), block);
        self.latch(STATUS, &[GOOD]);
    }

    pub fn finish_block_write(&mut self) {
        self.latch(STATUS, &[GOOD]);
    }

    pub fn fail_block_write(&mut self) {
        self.latch(STATUS, &[FAILED]);
    }
}
