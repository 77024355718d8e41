//! The multitasker's control blocks, read from memory. `forth_code/tasks/blocks.fs` lays them out.

use crate::forth::dictionary;
use crate::forth::label::STACK_EMPTY;
use crate::machine::Machine;

const TASKS: u16 = 8;
const BLOCK_SIZE: u16 = 412;
/// The signature that follows the control blocks. After it come the current task's block, and
/// whether that task's stacks are loaded.
const MARK: &[u8] = b"TCB\x01";
const CURRENT: u16 = TASKS * BLOCK_SIZE + MARK.len() as u16;
const LIVE: u16 = CURRENT + 2;

/// Offsets in a block.
const STATE: u16 = 1;
const DEPTH: u16 = 4;
const STACKS: u16 = 156;

const STOPPED: u8 = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tasks {
    blocks: u16,
}

impl Tasks {
    pub fn find(machine: &Machine) -> Option<Self> {
        let named = dictionary::user_words(machine).filter(|word| word.name == b"tcbs");
        let mut bodies =
            named.filter_map(|word| word.xt.checked_add(3 + LIVE).map(|end| end - LIVE));
        let is_marked =
            |&blocks: &u16| machine.bytes(blocks + TASKS * BLOCK_SIZE, MARK.len() as u16) == MARK;
        bodies.find(is_marked).map(|blocks| Tasks { blocks })
    }

    /// The number of the task that ran last.
    pub fn current(self, machine: &Machine) -> u16 {
        machine
            .word(self.blocks + CURRENT)
            .wrapping_sub(self.blocks)
            / BLOCK_SIZE
    }

    /// The task whose stack is on the zero page. During a switch there is none.
    pub fn running(self, machine: &Machine) -> Option<u16> {
        (machine.byte(self.blocks + LIVE) != 0).then(|| self.current(machine))
    }

    /// The number of each task that has been started, and the bytes of its data stack from the top
    /// down. The running task's stack has the depth that it had when the task last paused.
    pub fn started(self, machine: &Machine) -> impl Iterator<Item = (u16, &[u8])> {
        (0..TASKS).filter_map(move |number| {
            let block = self.blocks + number * BLOCK_SIZE;
            let depth = STACK_EMPTY.min(machine.byte(block + DEPTH).into());
            let is_running = self.running(machine) == Some(number);
            let top = if is_running {
                STACK_EMPTY - depth
            } else {
                block + STACKS
            };
            (machine.byte(block + STATE) != STOPPED).then(|| (number, machine.bytes(top, depth)))
        })
    }
}
