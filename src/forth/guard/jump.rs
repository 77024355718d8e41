//! Tells a wild jump from an intended one.
//!
//! A program may run its own machine code, wherever it has put it, and may return wherever it
//! likes, as coroutines and backtracking do. So a jump is refused only where it cannot be meant:
//! into a header, into the middle of an instruction of the ROM's, or into bytes that are not code.

use crate::cpu::{Instruction, JSR};
use crate::forth::dictionary::{self, Word, flag};
use crate::forth::label::*;
use crate::forth::memory::instructions;
use crate::machine::{Machine, ROM_START};

/// Routines with no header, whose addresses a program can get from the system and run.
const NAMELESS_ROUTINES: [u16; 8] = [
    CONSOLE_KEY,
    CONSOLE_HAS_KEY,
    PLATFORM_EMIT,
    DRIVE_READ,
    DRIVE_WRITE,
    RAMDRIVE_READ,
    RAMDRIVE_WRITE,
    UNSET_DEFER,
];

/// The ROM's indirect jumps whose target a program supplies. The ROM works out its other targets
/// itself, so those are trusted.
const PROGRAM_VECTORS: [u16; 6] = [
    CODE,
    INPUT,
    HAVEKEY,
    OUTPUT,
    BLOCK_READ_VECTOR,
    BLOCK_WRITE_VECTOR,
];

/// Bytes count as code once this many instructions in a row make sense.
const INSTRUCTIONS_CHECKED: usize = 64;

/// Whether a JSR or a JMP may go to `target`.
pub fn may_call(machine: &Machine, target: u16) -> bool {
    is_users_memory(target) || is_surely_code(machine, target)
}

fn is_users_memory(address: u16) -> bool {
    (USER_ZERO_PAGE..SYSTEM_ZERO_PAGE).contains(&address)
        || (BLOCK_BUFFER..BLOCK_BUFFER + BLOCK_SIZE).contains(&address)
        || address >= DICTIONARY_START
}

/// Whether the indirect jump at `from` may go to `target`.
pub fn may_execute(machine: &Machine, from: u16, target: u16) -> bool {
    let vector = machine.word(from.wrapping_add(1));
    if from >= ROM_START && !PROGRAM_VECTORS.contains(&vector) {
        return true;
    }
    may_enter(machine, target)
}

/// Whether `target` may be reached by an indirect jump, or by a return that matches no call.
pub fn may_enter(machine: &Machine, target: u16) -> bool {
    if target >= ROM_START {
        return is_rom_entry(machine, target);
    }
    if !is_users_memory(target) {
        return is_surely_code(machine, target);
    }
    match word_around(machine, target) {
        Some(word) if target < word.header.saturating_add(word.header_size()) => false,
        Some(word) if starts_instruction(machine, word.xt, target) => true,
        // Data among a word's instructions can make decoding lose the instruction boundaries.
        _ => looks_like_code(machine, target),
    }
}

fn is_rom_entry(machine: &Machine, target: u16) -> bool {
    let in_word = |word: Word| {
        (word.xt..=word.end).contains(&target) && starts_instruction(machine, word.xt, target)
    };
    // A program can keep any return address that it has been given, and use it again.
    let follows_call = machine.byte(target - 3) == JSR && machine.word(target - 2) >= ROM_START;
    NAMELESS_ROUTINES.contains(&target) || follows_call || dictionary::words(machine).any(in_word)
}

fn words_in_ram(machine: &Machine) -> impl Iterator<Item = Word<'_>> {
    dictionary::user_words(machine).chain(dictionary::self_loaded_words(machine))
}

/// The word in RAM whose header or code holds `address`. A body counts as neither.
fn word_around(machine: &Machine, address: u16) -> Option<Word<'_>> {
    words_in_ram(machine).find(|word| {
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

fn starts_instruction(machine: &Machine, start: u16, target: u16) -> bool {
    instructions::addresses(machine, start).find(|&address| address >= target) == Some(target)
}

/// Whether the bytes at `start` lead to a jump, call or return, with no BRK and no header on the
/// way. That jump is checked in its turn, when it runs.
fn looks_like_code(machine: &Machine, start: u16) -> bool {
    let headers = words_in_ram(machine).map(|word| word.header);
    let end = headers.filter(|&header| header >= start).min();
    let mut address = start;
    for _ in 0..INSTRUCTIONS_CHECKED {
        let instruction = Instruction::at(machine.memory(), address);
        if !is_users_memory(address) || instruction.next() > end.unwrap_or(ROM_START) {
            return false;
        }
        match instruction.mnemonic() {
            "brk" => return false,
            "rts" | "rti" | "jmp" | "jsr" | "bra" => break,
            _ => address = instruction.next(),
        }
    }
    true
}

/// The system's stacks and buffers are full of numbers and text, so code there must prove itself:
/// only documented instructions, up to a return or a call to a word.
fn is_surely_code(machine: &Machine, start: u16) -> bool {
    const NOP: u8 = 0xEA;
    let mut address = start;
    for _ in 0..INSTRUCTIONS_CHECKED {
        let instruction = Instruction::at(machine.memory(), address);
        match instruction.mnemonic() {
            "rts" => return true,
            "jsr" | "jmp" => {
                let target = instruction.named_address();
                return dictionary::words(machine).any(|word| Some(word.xt) == target);
            }
            "brk" | "rti" | "stp" | "wai" => return false,
            "nop" if instruction.opcode != NOP => return false,
            _ => address = instruction.next(),
        }
    }
    false
}
