//! An instruction as text, with a name in place of its address where there is one.

use crate::cpu::Instruction;
use crate::cpu::Mode::*;

/// As most assemblers write it: `lda score+1`.
pub(super) fn usual(instruction: &Instruction, name: Option<&str>) -> String {
    let text = instruction.to_string();
    let (Some(name), Some(start)) = (name, text.rfind('$')) else {
        return text;
    };
    let (before, number) = text.split_at_checked(start).unwrap_or_default();
    let after = number.trim_start_matches(|next: char| next == '$' || next.is_ascii_hexdigit());
    [before, name, after].concat()
}

/// As our assembler reads it: `$05 lda.#`. A name stands where a number would.
pub(super) fn postfix(instruction: &Instruction, name: Option<&str>) -> String {
    let (mode, bytes) = (instruction.mode(), instruction.bytes());
    let stem = instruction.mnemonic();
    let suffix = match mode {
        // The dot sets it apart from Forth's AND.
        Absolute if stem == "and" => ".",
        Implied | Absolute | Relative => "",
        Accumulator => ".a",
        Immediate => ".#",
        ZeroPage if instruction.opcode & 7 != 7 => ".z",
        ZeroPageX => ".zx",
        ZeroPageY => ".zy",
        AbsoluteX => ".x",
        AbsoluteY => ".y",
        Indirect => ".zi",
        IndirectX => ".zxi",
        IndirectY => ".ziy",
        AbsoluteIndirect => ".i",
        AbsoluteIndirectX => ".xi",
        ZeroPage | ZeroPageRelative => return usual(instruction, name),
    };
    let operand = match (name, instruction.named_address(), &bytes[1..]) {
        (Some(name), ..) => format!("{name} "),
        (_, Some(target), _) if mode == Relative || bytes.len() == 3 => format!("${target:04X} "),
        (_, _, [byte]) => format!("${byte:02X} "),
        _ => String::new(),
    };
    [&operand, stem, suffix].concat()
}

/// The data that follows a call, in both notations.
pub(super) fn data(bytes: &[u8]) -> [String; 2] {
    let is_text = |text: &[u8]| !text.is_empty() && !text.iter().any(u8::is_ascii_control);
    let text = match *bytes {
        [low, high] => {
            let cell = i16::from_le_bytes([low, high]);
            return [format!(".word {cell}"), format!("{cell} ,")];
        }
        [_, 0, ref text @ ..] | [ref text @ .., 0] | ref text if is_text(text) => {
            format!("\"{}\"", String::from_utf8_lossy(text))
        }
        _ => format!("{} bytes", bytes.len()),
    };
    [format!(".data {text}"), format!("( {text} )")]
}
