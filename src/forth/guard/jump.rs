//! Tells a wild jump from a meant one.
//!
//! A program may run its own machine code, wherever it has put it. So a jump is refused only where
//! it cannot be meant: into the system's buffers, into a header or an instruction, or into bytes
//! that are not code. A return that no call is waiting for is nearly always an unbalanced `>r`, so
//! it must fit one of a few idioms.

use crate::cpu::{Instruction, RTS};
use crate::forth::dictionary::{self, Word, flag};
use crate::forth::label::*;
use crate::forth::memory::instructions;
use crate::machine::{Machine, ROM_START};

/// Routines with no header, whose addresses a program can get from the system and run.
const NAMELESS_ROUTINES: [u16; 7] = [
    CONSOLE_KEY,
    PLATFORM_EMIT,
    DRIVE_READ,
    DRIVE_WRITE,
    RAMDRIVE_READ,
    RAMDRIVE_WRITE,
    UNSET_DEFER,
];

/// The ROM's indirect jumps that go where a program says. Its others go where it has worked out.
const PROGRAM_VECTORS: [u16; 5] = [CODE, INPUT, OUTPUT, BLOCK_READ_VECTOR, BLOCK_WRITE_VECTOR];

/// How far past its return address a word may come back, having read data that follows its call.
const INLINE_DATA_LIMIT: u16 = 1024;
/// This many instructions that make sense count as code.
const INSTRUCTIONS_CHECKED: usize = 64;

pub fn may_hold_code(address: u16) -> bool {
    (USER_ZERO_PAGE..SYSTEM_ZERO_PAGE).contains(&address)
        || (BLOCK_BUFFER..SOURCE_BUFFER).contains(&address)
        || address >= DICTIONARY_START
}

/// For the indirect jump at `from`.
pub fn may_execute(machine: &Machine, from: u16, target: u16) -> bool {
    let vector = machine.word(from.wrapping_add(1));
    if from >= ROM_START && !PROGRAM_VECTORS.contains(&vector) {
        return true;
    }
    match word_around(machine, target) {
        _ if target >= ROM_START => is_rom_entry(machine, target),
        Some(word) if word.xt == target => true,
        // Machine code may return past its own inline data with a jump.
        Some(word) if from < ROM_START => target > word.xt,
        Some(word) => starts_instruction(machine, word.xt, target),
        None => looks_like_code(machine, target),
    }
}

/// For the RTS at `from`.
pub fn may_return(machine: &Machine, from: u16, target: u16) -> bool {
    if target >= ROM_START {
        return is_rom_entry(machine, target);
    }
    let around = word_around(machine, target);
    // Machine code dispatches within itself by pushing an address and returning.
    let is_own_dispatch = from < ROM_START && around == word_around(machine, from);
    let is_entry = match around {
        Some(word) => word.xt == target,
        None => machine.word(LATEST_XT) == target || follows_return(machine, target),
    };
    (around.is_some() && is_entry)
        || (is_entry || is_own_dispatch || skips_inline_data(machine, from, target))
            && looks_like_code(machine, target)
}

fn is_rom_entry(machine: &Machine, target: u16) -> bool {
    NAMELESS_ROUTINES.contains(&target) || dictionary::words(machine).any(|word| word.xt == target)
}

/// The word in RAM whose header or code holds `address`. A body counts as neither.
fn word_around(machine: &Machine, address: u16) -> Option<Word<'_>> {
    dictionary::user_words(machine).find(|word| {
        let after_name = word.header.saturating_add(word.header_size());
        let last = match word.flags & flag::DATA_WORD {
            // A synonym has no code of its own.
            _ if word.xt != after_name => after_name - 1,
            0 => word.end,
            _ => word.xt.saturating_add(2),
        };
        (word.header..=last).contains(&address)
    })
}

/// As a nameless definition does, which starts where the one before it ends.
fn follows_return(machine: &Machine, address: u16) -> bool {
    machine.byte(address.wrapping_sub(1)) == RTS
}

fn starts_instruction(machine: &Machine, start: u16, target: u16) -> bool {
    instructions::addresses(machine, start).find(|&address| address >= target) == Some(target)
}

/// Whether the bytes at `start` lead to a transfer of control, which is judged in its turn, with
/// nothing on the way that a program would not hold.
fn looks_like_code(machine: &Machine, start: u16) -> bool {
    const NOP: u8 = 0xEA;
    let headers = dictionary::user_words(machine).map(|word| word.header);
    let end = headers.filter(|&header| header >= start).min();
    let mut address = start;
    for _ in 0..INSTRUCTIONS_CHECKED {
        let instruction = Instruction::at(machine.memory(), address);
        if !may_hold_code(address) || instruction.next() > end.unwrap_or(ROM_START) {
            return false;
        }
        match instruction.mnemonic() {
            "brk" => return false,
            "nop" if instruction.opcode != NOP => return false,
            "rts" | "rti" | "jmp" | "jsr" | "bra" => break,
            _ => address = instruction.next(),
        }
    }
    true
}

/// A word may read the data that follows its call, and then return past it.
fn skips_inline_data(machine: &Machine, from: u16, target: u16) -> bool {
    let returning = word_around(machine, from).map(|word| word.xt);
    let called_it = |address: u16| {
        let callee = machine.word(address.wrapping_sub(2));
        returning.map_or(callee < ROM_START, |xt| xt == callee)
    };
    (target.saturating_sub(INLINE_DATA_LIMIT)..target)
        .any(|address| machine.is_open_call(address) && called_it(address))
}
