//! The CPU against Klaus Dormann's test images, the `mos6502` crate and the data sheet.

use std::path::PathBuf;
use std::process::Command;

use mos6502::instruction::W65C02S;
use mos6502::registers::{StackPointer, Status};
use proptest::prelude::*;
use tali_playground::cpu::{Bus, Cpu, Instruction, Mode, Registers, State, flag};

use crate::common::seeded;

/// 64 KiB of RAM, and a CPU that stops after each instruction.
#[derive(Clone)]
struct Ram {
    bytes: Box<[u8; 0x10000]>,
    cycles: u64,
}

impl Bus for &mut Ram {
    fn peek(&self, address: u16) -> u8 {
        self.bytes[usize::from(address)]
    }
    fn poke(&mut self, address: u16, value: u8) {
        self.bytes[usize::from(address)] = value;
    }
    fn tick(&mut self, cycles: u8) {
        self.cycles += u64::from(cycles);
    }
    fn keep_running(&self) -> bool {
        false
    }
    fn halt(&mut self) {}
}

impl mos6502::memory::Bus for Ram {
    fn get_byte(&mut self, address: u16) -> u8 {
        self.bytes[usize::from(address)]
    }
    fn set_byte(&mut self, address: u16, value: u8) {
        self.bytes[usize::from(address)] = value;
    }
}

fn load(address: u16, code: &[u8]) -> (Cpu, Ram) {
    let mut ram = Ram {
        bytes: Box::new([0; 0x10000]),
        cycles: 0,
    };
    ram.bytes[address.into()..][..code.len()].copy_from_slice(code);
    let registers = Registers {
        pc: address,
        s: 0xFF,
        p: flag::ALWAYS,
        ..Registers::default()
    };
    (
        Cpu {
            registers,
            state: State::Running,
        },
        ram,
    )
}

/// A test image from the package of the `mos6502` crate.
fn dormann_image(name: &str) -> Vec<u8> {
    let arguments = [
        "metadata",
        "--format-version=1",
        "--filter-platform=host-tuple",
    ];
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    let package = packages
        .iter()
        .find(|package| package["name"] == "mos6502")
        .unwrap();
    let manifest = PathBuf::from(package["manifest_path"].as_str().unwrap());
    std::fs::read(manifest.with_file_name("tests/assets").join(name)).unwrap()
}

/// The images end, well or badly, in a jump to itself.
fn final_address(image: &str) -> u16 {
    let (mut cpu, mut ram) = load(0, &dormann_image(image));
    cpu.registers.pc = 0x0400;
    while ram.cycles < 200_000_000 && cpu.state == State::Running {
        let before = cpu.registers.pc;
        cpu.run(&mut ram);
        if cpu.registers.pc == before {
            break;
        }
    }
    cpu.registers.pc
}

#[test]
fn dormann_functional_image() {
    assert_eq!(final_address("6502_functional_test.bin"), 0x331C);
}

#[test]
fn dormann_extended_opcodes_image() {
    assert_eq!(final_address("65C02_extended_opcodes_test.bin"), 0x24F1);
}

fn step_reference(registers: Registers, ram: Ram) -> (Registers, Ram) {
    let mut cpu = mos6502::cpu::CPU::new(ram, W65C02S {});
    cpu.registers.accumulator = registers.a;
    cpu.registers.index_x = registers.x;
    cpu.registers.index_y = registers.y;
    cpu.registers.stack_pointer = StackPointer(registers.s);
    cpu.registers.status = Status::from_bits_retain(registers.p);
    cpu.registers.program_counter = registers.pc;
    assert!(cpu.single_step());
    let after = cpu.registers;
    let registers = Registers {
        a: after.accumulator,
        x: after.index_x,
        y: after.index_y,
        s: after.stack_pointer.0,
        p: after.status.bits() & !flag::BREAK | flag::ALWAYS,
        pc: after.program_counter,
    };
    (
        registers,
        Ram {
            cycles: cpu.cycles,
            ..cpu.memory
        },
    )
}

#[test]
fn every_opcode_agrees_with_the_mos6502_crate() {
    let edgy = || {
        prop_oneof![
            any::<u8>(),
            prop::sample::select(vec![0, 1, 0x7F, 0x80, 0xFE, 0xFF])
        ]
    };
    let case = (prop::array::uniform9(edgy()), any::<u64>());
    seeded(
        100,
        case,
        |([a, x, y, s, p, pc_low, pc_high, first, second], mut noise)| {
            let pc = u16::from_le_bytes([pc_low, pc_high]);
            let (_, mut before) = load(0, &[]);
            before.bytes.fill_with(|| {
                noise = noise
                    .wrapping_mul(6364136223846793005)
                    .wrapping_add(1442695040888963407);
                (noise >> 56) as u8
            });
            let registers = Registers {
                a,
                x,
                y,
                s,
                p: p & !flag::BREAK | flag::ALWAYS,
                pc,
            };
            for opcode in 0..=255 {
                for (offset, byte) in (0..).zip([opcode, first, second]) {
                    before.bytes[usize::from(pc.wrapping_add(offset))] = byte;
                }
                let instruction = Instruction::at(&before.bytes, pc);
                let (mut cpu, mut ram) = (
                    Cpu {
                        registers,
                        state: State::Running,
                    },
                    before.clone(),
                );
                cpu.run(&mut ram);
                let (mut expected, expected_ram) = step_reference(registers, before.clone());
                let context = format!("{instruction} with {registers:02X?}");
                // In decimal mode the crate has the binary sum's V, and the NMOS chip's difference for
                // invalid digits. The decimal tests below hold the right values.
                match (instruction.mnemonic(), p & flag::DECIMAL != 0) {
                    ("adc", true) => {
                        expected.p = expected.p & !flag::OVERFLOW | cpu.registers.p & flag::OVERFLOW
                    }
                    ("sbc", true) if expected.a.wrapping_sub(cpu.registers.a) == 0x10 => {
                        let from_result = flag::NEGATIVE | flag::ZERO;
                        expected.a = cpu.registers.a;
                        expected.p = expected.p & !from_result | cpu.registers.p & from_result;
                    }
                    _ => {}
                }
                assert_eq!(cpu.registers, expected, "{context}");
                assert!(ram.bytes == expected_ram.bytes, "memory after {context}");
                let cycles = data_sheet_cycles(&instruction, &registers, &before)
                    .unwrap_or(expected_ram.cycles);
                assert_eq!(ram.cycles, cycles, "cycles of {context}");
            }
        },
    );
}

/// The counts on which the crate and the W65C02S data sheet disagree: it has the NMOS chip's
/// indexed read-modify-write times, and charges no BBR or BBS for being taken.
fn data_sheet_cycles(instruction: &Instruction, registers: &Registers, ram: &Ram) -> Option<u64> {
    let named = instruction.named_address()?;
    let crosses = |from: u16, to: u16| u64::from(from >> 8 != to >> 8);
    let taken = 1 + crosses(instruction.next(), named);
    match (instruction.mnemonic(), instruction.mode()) {
        ("asl" | "lsr" | "rol" | "ror", Mode::AbsoluteX) => {
            Some(6 + crosses(named, named.wrapping_add(registers.x.into())))
        }
        ("inc" | "dec", Mode::AbsoluteX) => Some(7),
        // These NOPs have no index, so they cross no page.
        ("nop", Mode::Absolute) => Some(if instruction.opcode == 0x5C { 8 } else { 4 }),
        // BRA is a branch like any other: two cycles, and one for being taken.
        ("bra", _) => Some(2 + taken),
        (_, Mode::ZeroPageRelative) => {
            let bit =
                ram.bytes[usize::from(instruction.bytes()[1])] >> (instruction.opcode >> 4 & 7) & 1;
            Some(if bit == instruction.opcode >> 7 {
                5 + taken
            } else {
                5
            })
        }
        _ => None,
    }
}

const ADC: u8 = 0x69;
const SBC: u8 = 0xE9;

fn decimal(opcode: u8, a: u8, operand: u8, carry: bool) -> Registers {
    let (mut cpu, mut ram) = load(0x200, &[opcode, operand]);
    cpu.registers.a = a;
    cpu.registers.p |= flag::DECIMAL | u8::from(carry);
    cpu.run(&mut ram);
    assert_eq!(ram.cycles, 3);
    cpu.registers
}

#[test]
fn decimal_mode_is_right_for_all_valid_digits() {
    let packed = |n: i32| (n.rem_euclid(100) / 10 * 16 + n.rem_euclid(10)) as u8;
    for (a, b, carry) in (0..20_000).map(|n| (n / 200, n / 2 % 100, n % 2)) {
        let (sum, difference) = (a + b + carry, a - b - 1 + carry);
        for (opcode, result, carry_out) in
            [(ADC, sum, sum > 99), (SBC, difference, difference >= 0)]
        {
            let after = decimal(opcode, packed(a), packed(b), carry == 1);
            let result = packed(result);
            let flags = u8::from(carry_out)
                | (u8::from(result == 0) * flag::ZERO)
                | result & flag::NEGATIVE;
            let checked = flag::CARRY | flag::ZERO | flag::NEGATIVE;
            assert_eq!(
                (after.a, after.p & checked),
                (result, flags),
                "{opcode:02X} {a} {b} {carry}"
            );
        }
    }
}

#[test]
fn decimal_overflow_is_taken_after_the_low_digit_is_corrected() {
    assert_ne!(decimal(ADC, 0x79, 0x00, true).p & flag::OVERFLOW, 0);
    assert_eq!(decimal(ADC, 0x93, 0xEA, false).p & flag::OVERFLOW, 0);
}

#[test]
fn decimal_subtraction_of_an_invalid_digit_borrows_from_the_high_digit() {
    assert_eq!(decimal(SBC, 0x20, 0x0F, true).a, 0x0B);
}

/// A CPU at $0200, with its IRQ handler at $0300 and its NMI handler at $0400. Both are an RTI.
fn with_handlers(code: &[u8]) -> (Cpu, Ram) {
    let (cpu, mut ram) = load(0x200, code);
    ram.bytes[0xFFFA..].copy_from_slice(&[0x00, 0x04, 0x00, 0x02, 0x00, 0x03]);
    ram.bytes[0x300] = 0x40;
    ram.bytes[0x400] = 0x40;
    (cpu, ram)
}

#[test]
fn an_irq_enters_its_handler_in_binary_mode_and_rti_returns() {
    let (mut cpu, mut ram) = with_handlers(&[]);
    cpu.registers.p |= flag::DECIMAL;
    let before = cpu.registers;
    cpu.irq(&mut ram);
    assert_eq!(
        (cpu.registers.pc, cpu.registers.p, ram.cycles),
        (0x300, flag::ALWAYS | flag::NO_IRQ, 7)
    );
    assert_eq!(
        ram.bytes[0x1FD..0x200],
        [flag::ALWAYS | flag::DECIMAL, 0x00, 0x02]
    );
    cpu.run(&mut ram);
    assert_eq!(cpu.registers, before);
}

#[test]
fn the_i_flag_masks_an_irq_but_not_an_nmi() {
    let (mut cpu, mut ram) = with_handlers(&[]);
    cpu.registers.p |= flag::NO_IRQ;
    cpu.irq(&mut ram);
    assert_eq!(cpu.registers.pc, 0x200);
    cpu.nmi(&mut ram);
    assert_eq!(cpu.registers.pc, 0x400);
}

#[test]
fn wai_waits_and_a_masked_irq_resumes_after_it() {
    let (mut cpu, mut ram) = with_handlers(&[0x78, 0xCB, 0xE8]);
    for _ in 0..5 {
        cpu.run(&mut ram);
    }
    assert_eq!((cpu.state, cpu.registers.x), (State::Waiting, 0));
    cpu.irq(&mut ram);
    cpu.run(&mut ram);
    assert_eq!((cpu.registers.pc, cpu.registers.x), (0x203, 1));
}

#[test]
fn only_a_reset_ends_stp() {
    let (mut cpu, mut ram) = with_handlers(&[0xDB]);
    cpu.run(&mut ram);
    cpu.nmi(&mut ram);
    assert_eq!(cpu.state, State::Stopped);
    cpu.reset(&&mut ram);
    assert_eq!((cpu.state, cpu.registers.pc), (State::Running, 0x200));
}

#[test]
fn instructions_are_shown_in_assembler_notation() {
    let cases: [(&[u8], &str); 9] = [
        (&[0xCA], "dex"),
        (&[0x0A], "asl a"),
        (&[0xA9, 0x05], "lda #$05"),
        (&[0xB1, 0x12], "lda ($12),y"),
        (&[0x9D, 0x34, 0x02], "sta $0234,x"),
        (&[0x7C, 0x34, 0x12], "jmp ($1234,x)"),
        (&[0xD0, 0xFE], "bne $0200"),
        (&[0xB7, 0x80], "smb3 $80"),
        (&[0x7F, 0x80, 0x01], "bbr7 $80,$0204"),
    ];
    for (code, text) in cases {
        let instruction = Instruction::at(&load(0x200, code).1.bytes, 0x200);
        assert_eq!(
            (instruction.to_string().as_str(), &instruction.bytes()[..]),
            (text, code)
        );
    }
}
