//! What the machine's alarms mean for Forth. These checks cost the ROM no cycles.
//!
//! A program may run its own machine code, wherever it has put it. So a jump is refused only where
//! it cannot be meant: into the system's buffers, into the middle of a word, or into bytes that are
//! not code. A target that passes gets a permit, and costs nothing from then on.

use super::dictionary::{self, flag};
use super::label::*;
use crate::cpu::{Instruction, JSR, Transfer};
use crate::machine::{Arrival, Fault, Machine, Permit, ROM_START};

/// THROW codes.
pub(super) mod error {
    pub const STACK_OVERFLOW: i8 = -3;
    pub const STACK_UNDERFLOW: i8 = -4;
    pub const RETURN_OVERFLOW: i8 = -5;
    pub const RETURN_UNDERFLOW: i8 = -6;
    pub const ADDRESS: i8 = -9;
    pub const UNSUPPORTED: i8 = -21;
}

pub(super) type Verdict = Result<(), i8>;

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
/// Zero page,X with one of these offsets is work on the data stack.
const STACK_OFFSETS: std::ops::RangeInclusive<i8> = -8..=16;

pub(super) fn install(machine: &mut Machine) {
    machine.enable_guards(STACK_FLOOR..SYSTEM_ZERO_PAGE);
    for address in ROM_START..=u16::MAX {
        machine.permit(address, Permit::Direct);
    }
}

pub(super) fn judge_fault(machine: &mut Machine, fault: Fault) -> Verdict {
    match fault {
        Fault::StackOverflow => Err(error::RETURN_OVERFLOW),
        Fault::StackUnderflow => Err(error::RETURN_UNDERFLOW),
        Fault::IndexedStore { address, value } => {
            let x = machine.registers().x;
            if !STACK_OFFSETS.contains(&(address.wrapping_sub(x) as i8)) {
                machine.store(address.into(), &[value]);
                Ok(())
            } else if (STACK_EMPTY..0xE0).contains(&x.into()) {
                Err(error::STACK_UNDERFLOW)
            } else {
                Err(error::STACK_OVERFLOW)
            }
        }
    }
}

pub(super) fn judge_arrival(machine: &mut Machine, arrival: Arrival) -> Verdict {
    if arrival.closes_call {
        return Ok(());
    }
    let target = machine.registers().pc;
    let permit = match arrival.kind {
        Transfer::Call | Transfer::Jump if may_hold_code(target) => Permit::Direct,
        Transfer::Indirect if is_own_dispatch(machine, arrival.from) => Permit::Any,
        Transfer::Indirect | Transfer::Return if is_entry(machine, target) => Permit::Any,
        Transfer::Indirect | Transfer::Return if skips_inline_data(machine, arrival) => Permit::Any,
        _ => return Err(error::ADDRESS),
    };
    machine.permit(target, permit);
    Ok(())
}

fn may_hold_code(address: u16) -> bool {
    [
        USER_ZERO_PAGE..SYSTEM_ZERO_PAGE,
        BLOCK_BUFFER..SOURCE_BUFFER,
    ]
    .iter()
    .any(|range| range.contains(&address))
        || address >= DICTIONARY_START
}

fn is_own_dispatch(machine: &Machine, from: u16) -> bool {
    from >= ROM_START && !PROGRAM_VECTORS.contains(&machine.word(from.wrapping_add(1)))
}

/// Whether a program may have meant to start running at `target`.
fn is_entry(machine: &Machine, target: u16) -> bool {
    if target >= ROM_START {
        return NAMELESS_ROUTINES.contains(&target)
            || dictionary::words(machine).any(|word| word.xt == target);
    }
    let around = dictionary::user_words(machine).find(|word| {
        let is_data = word.flags & flag::DATA_WORD != 0;
        let last = if is_data { word.xt + 2 } else { word.end };
        (word.header..=last).contains(&target)
    });
    match around {
        Some(word) if target == word.xt => true,
        Some(word) => target > word.xt && starts_instruction(machine, word.xt, target),
        None => may_hold_code(target) && looks_like_code(machine, target),
    }
}

fn instructions(machine: &Machine, start: u16) -> impl Iterator<Item = Instruction> {
    let at = |address| Instruction::at(machine.memory(), address);
    std::iter::successors(Some(at(start)), move |last| Some(at(last.next())))
}

fn starts_instruction(machine: &Machine, start: u16, target: u16) -> bool {
    let mut address = start;
    while (start..target).contains(&address) {
        let instruction = Instruction::at(machine.memory(), address);
        let data = match instruction.named_address() {
            _ if instruction.opcode != JSR => 0,
            Some(LITERAL_RUNTIME) => 2,
            Some(STRING_RUNTIME) => machine.word(instruction.next()).wrapping_add(2),
            _ => 0,
        };
        address = instruction.next().saturating_add(data);
    }
    address == target
}

/// Whether the bytes at `start` lead to a transfer of control, which is judged in its turn, with
/// nothing on the way that a program would not hold.
fn looks_like_code(machine: &Machine, start: u16) -> bool {
    const NOP: u8 = 0xEA;
    for instruction in instructions(machine, start).take(INSTRUCTIONS_CHECKED) {
        match instruction.mnemonic() {
            "brk" => return false,
            "nop" if instruction.opcode != NOP => return false,
            "rts" | "rti" | "jmp" | "jsr" | "bra" => break,
            _ => {}
        }
    }
    true
}

/// A word may read the data after its call, and then return past it.
fn skips_inline_data(machine: &Machine, arrival: Arrival) -> bool {
    let target = machine.registers().pc;
    let nearest = target.saturating_sub(INLINE_DATA_LIMIT);
    arrival.kind == Transfer::Return
        && (DICTIONARY_START..ROM_START).contains(&target)
        && (nearest..target).any(|address| {
            machine.is_open_call(address) && machine.word(address.wrapping_sub(2)) < ROM_START
        })
        && looks_like_code(machine, target)
}
