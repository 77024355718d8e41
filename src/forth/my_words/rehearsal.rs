//! Finds out what a typed text needs of the stacks, by typing it again with less on them.
//!
//! After `7`, the line `0 pick constant seven` leaves the stack as it found it, yet it needs the 7.
//! No list of such words could be complete, since the user can define more.
//!
//! This runs inside the interpreter's hook, and must give the same answer when the stepper replays
//! it. So it cannot wait for the host, as a [trial](crate::forth::trial) can.

use super::TypedText;
use super::fingerprint::{Fingerprint, Stacks};
use crate::cpu::Registers;
use crate::forth::{Session, Status};
use crate::machine::Snapshot;

/// Longer would be felt at the console. Words that load themselves count for a sixteenth.
const CYCLE_LIMIT: u64 = 10_000_000;
const SLICE_CYCLES: u64 = 200_000;

pub enum Rehearsal {
    Ended(Fingerprint),
    Failed,
    /// It came as far as reading a block or a file.
    Reads,
    /// It waits for a key, or takes too long.
    Unknown,
}

/// Types `text` into a copy of `forth` as it was at `moment`, with these stacks.
pub fn rehearse(
    forth: &Session,
    moment: &Snapshot,
    stacks: &Stacks,
    text: &TypedText,
) -> Rehearsal {
    let mut copy = forth.with_same_rom();
    copy.machine.restore(moment);
    copy.machine.discard_keys();
    copy.machine.set_registers(Registers {
        pc: copy.at.hook_prompt,
        s: u8::MAX,
        ..copy.machine.registers()
    });
    copy.observations.source = forth.observations.source.clone();
    copy.observations.my_words = forth.observations.my_words.clone();
    copy.first_missing_block = Some(0);
    stacks.store_in(&mut copy);
    copy.store(copy.at.pending_key, &[0]);
    copy.store(copy.at.base, &text.base.to_le_bytes());
    copy.type_bytes([&text.text, "\n"].concat().as_bytes());
    let mut cycles = 0;
    while cycles < CYCLE_LIMIT {
        let began_at = copy.machine.cycles();
        match copy.run(SLICE_CYCLES) {
            _ if copy.failure.is_some() => return Rehearsal::Failed,
            Status::NeedsFile => return Rehearsal::Reads,
            Status::Sleeping(_) if copy.awaited_block.is_some() => return Rehearsal::Reads,
            Status::WaitingForKey if copy.at_prompt() => {
                return Rehearsal::Ended(Fingerprint::of(&copy));
            }
            Status::Running | Status::Prompt => {}
            _ => break,
        }
        copy.take_output();
        let spent = copy.machine.cycles() - began_at;
        cycles += if copy.is_loading_word() {
            spent / 16
        } else {
            spent
        };
    }
    Rehearsal::Unknown
}
