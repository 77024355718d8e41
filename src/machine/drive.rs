//! The block device, and a drive to put behind it.
//!
//! The drive is no part of the machine: going back to a snapshot must not undo a saved block.

use super::register::{BUFFER, FAILED, GOOD, NUMBER, STATUS};
use super::{Machine, Stop};

pub type Block = [u8; 1024];

static BLANK: Block = [b' '; 1024];

const PROBE: u8 = 0;
const READ: u8 = 1;
const WRITE: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockRequest {
    Read(u16),
    Write(u16),
}

/// Blocks 0 to 65535, in memory.
#[derive(Default)]
pub struct Drive {
    /// The blocks by number, up to the highest that was written.
    slots: Vec<Slot>,
    revision: u64,
}

#[derive(Clone, Default)]
struct Slot {
    /// `None` stands for a block of spaces.
    block: Option<Box<Block>>,
    revision: u64,
}

impl Drive {
    /// A block that was never written is all spaces.
    pub fn read(&self, number: u16) -> &Block {
        let slot = self.slots.get(usize::from(number));
        slot.and_then(|slot| slot.block.as_deref())
            .unwrap_or(&BLANK)
    }

    pub fn write(&mut self, number: u16, block: &Block) {
        let index = usize::from(number);
        if index >= self.slots.len() {
            self.slots.resize(index + 1, Slot::default());
        }
        self.revision += 1;
        self.slots[index] = Slot {
            block: (*block != BLANK).then(|| Box::new(*block)),
            revision: self.revision,
        };
    }

    /// The numbers of the blocks that hold more than spaces, in order.
    pub fn used(&self) -> impl Iterator<Item = u16> {
        let numbered = (0..=u16::MAX).zip(&self.slots);
        numbered.filter_map(|(number, slot)| slot.block.as_ref().map(|_| number))
    }

    /// How many writes there have been.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn is_written_since(&self, number: u16, revision: u64) -> bool {
        let slot = self.slots.get(usize::from(number));
        slot.is_some_and(|slot| slot.revision > revision)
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
        self.bus.memory[self.word(BUFFER).into()..].first_chunk()
    }

    /// Answers a request to read a block. A request that gets no answer has failed.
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
