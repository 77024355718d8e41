//! The ROM's assembler and disassembler, against the emulator's own table of opcodes.

use tali_playground::cpu::{Instruction, Mode};
use tali_playground::forth::{Status, dictionary};

use crate::common::Forth;

const PLACE: u16 = 0x40FF;
const NOP: u8 = 0xEA;
const BRK: u8 = 0x00;

/// The instruction's bytes, and its postfix notation if the assembler has it.
fn expected(opcode: u8) -> (Vec<u8>, Option<String>) {
    let mut memory = [0; 0x10000];
    memory[..3].copy_from_slice(&[opcode, 0x34, 0x12]);
    let instruction = Instruction::at(&memory, 0);
    let stem = instruction.mnemonic();
    let suffix = match instruction.mode() {
        Mode::Absolute if stem == "and" => ".",
        Mode::Implied | Mode::Absolute | Mode::Relative | Mode::ZeroPageRelative => "",
        _ if opcode == BRK => "",
        Mode::Accumulator => ".a",
        Mode::Immediate => ".#",
        Mode::ZeroPage => ".z",
        Mode::ZeroPageX => ".zx",
        Mode::ZeroPageY => ".zy",
        Mode::AbsoluteX => ".x",
        Mode::AbsoluteY => ".y",
        Mode::Indirect => ".zi",
        Mode::IndirectX => ".zxi",
        Mode::IndirectY => ".ziy",
        Mode::AbsoluteIndirect => ".i",
        Mode::AbsoluteIndirectX => ".xi",
    };
    let size = instruction
        .bytes()
        .len()
        .max(2 * usize::from(opcode == BRK));
    let operand = ["", "34 ", "1234 "][size - 1];
    let is_bit_instruction = opcode & 7 == 7;
    let is_known = !is_bit_instruction && (stem != "nop" || opcode == NOP);
    let notation = is_known.then(|| format!("{operand}{stem}{suffix}"));
    (memory[..size].to_vec(), notation)
}

#[test]
fn every_instruction_assembles() {
    let mut forth = Forth::with("assembler-wordlist >order hex");
    let mut count = 0;
    for opcode in 0..=u8::MAX {
        if let (bytes, Some(notation)) = expected(opcode) {
            let line = format!("#{PLACE} here - allot {notation} here #{PLACE} - . depth .");
            forth.check(&line, &format!("{} 0", bytes.len()));
            let laid = forth.session.machine().bytes(PLACE, bytes.len() as u16);
            assert_eq!(laid, bytes, "{notation}");
            count += 1;
        }
    }
    let helpers = ["push-a", "-->", "<j", "<b"];
    let words = dictionary::wordlist(forth.session.machine(), 2);
    assert_eq!(words.count(), count + helpers.len());
}

#[test]
fn every_opcode_disassembles_and_is_stepped_over() {
    let mut forth = Forth::with("hex");
    for opcode in 0..=u8::MAX {
        let (bytes, notation) = expected(opcode);
        forth.session.store(PLACE, &[&bytes[..], &[NOP]].concat());
        let listing = forth.ok(&format!("#{PLACE} {} disasm", bytes.len() + 1));
        let listing = listing.split_whitespace().collect::<Vec<_>>().join(" ");
        let (bit, is_set) = (opcode >> 4 & 7, usize::from(opcode >> 7));
        let unknown = || match opcode & 0xF {
            0x7 => format!("34 {}{bit}", ["rmb", "smb"][is_set]),
            0xF => format!("34 {:X} {}{bit}", PLACE + 0x15, ["bbr", "bbs"][is_set]),
            _ => ["?", "34 ?", "1234 ?"][bytes.len() - 1].into(),
        };
        let (notation, next) = (notation.unwrap_or_else(unknown), PLACE + bytes.len() as u16);
        assert_eq!(listing, format!("{PLACE:X} {notation} {next:X} nop"));
    }
}

#[test]
fn a_branch_reaches_exactly_as_far_as_its_byte() {
    let mut forth = Forth::with("assembler-wordlist >order");
    for start in [0x4000, 0x407F, 0x40FE, 0x40FF] {
        for distance in (-131..=131).chain([-384, -256, 256, 383]) {
            let line = format!("{start} here - allot {} <b bra", start + 2 + distance);
            match i8::try_from(distance) {
                Ok(offset) => {
                    forth.check(&format!("{line} here 1- c@ ."), &(offset as u8).to_string())
                }
                Err(_) => forth.fails(&line, "Branch out of range"),
            }
        }
    }
}

#[test]
fn see_makes_sense_of_every_word_in_the_rom() {
    let mut forth = Forth::new();
    let names: Vec<_> = dictionary::wordlist(forth.session.machine(), 0)
        .map(|word| String::from_utf8(word.name.into()).unwrap())
        .collect();
    for name in names {
        let listing = forth.ok(&format!("see {name}"));
        let code = listing.rsplit("\n\n").next().unwrap();
        let is_unknown = |line: &&str| matches!(line.get(12..), Some("?" | "brk"));
        assert_eq!(code.lines().find(is_unknown), None, "{listing}");
    }
}

#[test]
fn a_redirected_output_may_use_any_word() {
    let tools =
        "see see  here 40 dump  ' words 30 disasm  1 list  order  -5 . 7. 9 d.r .s 3 4 at-xy";
    let redirect = "variable console  output @ console !  create scratch 8 allot
        : busy s\" 12\" 2dup scratch swap move 2dup compare 300 7 */ s\" dup\" find-name 2drop ;
        : relay output @ swap console @ output ! busy emit output ! ;
        code to-relay push-a ' relay jmp end-code";
    let mut forth = Forth::with(redirect);
    let plain = forth.ok(tools);
    forth.ok("' to-relay output !");
    forth.check(tools, &plain);
}

#[test]
fn an_interrupted_see_leaves_the_base_alone() {
    let mut forth = Forth::new();
    forth.session.type_bytes(b"see words\n");
    while !String::from_utf8_lossy(&forth.session.take_output()).contains("jsr") {
        assert_eq!(forth.session.run(5000), Status::Running);
    }
    forth.session.interrupt();
    assert!(forth.keys("").contains("User interrupt"));
    forth.check("#255 .", "255");
}

#[test]
fn a_mnemonic_has_tokens_like_any_other_word() {
    let mut forth = Forth::with("assembler-wordlist >order");
    let words: Vec<_> = dictionary::wordlist(forth.session.machine(), 2)
        .map(|word| (word.spelling(), word.header, word.xt, word.end - word.xt))
        .collect();
    for (name, nt, xt, size) in &words {
        let capitals = name.to_uppercase();
        forth.check(
            &format!(
                "s\" {capitals}\" find-name dup u. dup name>int u. dup wordsize . name>string type"
            ),
            &format!("{nt} {xt} {size} {name}"),
        );
        forth.check(&format!("' {name} int>name u."), &nt.to_string());
    }
    let names: Vec<_> = words.iter().map(|word| &word.0[..]).collect();
    let listed =
        forth.ok(":noname name>string type space true ; assembler-wordlist traverse-wordlist");
    assert_eq!(listed.split_whitespace().collect::<Vec<_>>(), names);
    for near_miss in ["ld", "lda.", "lda.ziyy", "wai.", "xyz", "{a", "gda", "@a"] {
        forth.check(&format!("s\" {near_miss}\" find-name ."), "0");
    }
    forth.ok("synonym load-a lda.#  ' ldy.# alias load-y  : a, postpone push-a postpone tya ;");
    forth.check("code t 5 load-a 6 load-y a, push-a end-code t . .", "6 5");
}
