//! An instruction in memory, decoded without running it.

use std::fmt;

use super::Registers;
use super::addressing::Mode::{self, *};
use super::opcodes::{MNEMONICS, MODES};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub address: u16,
    pub opcode: u8,
    /// The two bytes after the opcode, whether or not they belong to it.
    operand: [u8; 2],
}

impl Instruction {
    pub fn at(memory: &[u8; 0x10000], address: u16) -> Self {
        let byte = |offset| memory[usize::from(address.wrapping_add(offset))];
        Instruction {
            address,
            opcode: byte(0),
            operand: [byte(1), byte(2)],
        }
    }

    /// Without the bit number of BBR, BBS, RMB and SMB.
    pub fn mnemonic(&self) -> &'static str {
        &MNEMONICS[usize::from(self.opcode) * 3..][..3]
    }

    pub fn mode(&self) -> Mode {
        MODES[usize::from(self.opcode)]
    }

    pub fn bytes(&self) -> Vec<u8> {
        [self.opcode, self.operand[0], self.operand[1]][..=self.mode().operand_length().into()]
            .to_vec()
    }

    /// The address of the instruction that follows in memory.
    pub fn next(&self) -> u16 {
        self.address
            .wrapping_add(1 + u16::from(self.mode().operand_length()))
    }

    /// The address written in the instruction: for a branch, where it goes.
    pub fn named_address(&self) -> Option<u16> {
        let branch = |offset: u8| self.next().wrapping_add_signed((offset as i8).into());
        match self.mode() {
            Implied | Accumulator | Immediate => None,
            Relative => Some(branch(self.operand[0])),
            ZeroPageRelative => Some(branch(self.operand[1])),
            mode if mode.operand_length() == 1 => Some(self.operand[0].into()),
            _ => Some(u16::from_le_bytes(self.operand)),
        }
    }

    /// Where the instruction would store if it ran now. Pushes do not count.
    pub fn store_address(&self, memory: &[u8; 0x10000], registers: &Registers) -> Option<u16> {
        let stores = matches!(
            self.mnemonic(),
            "sta"
                | "stx"
                | "sty"
                | "stz"
                | "inc"
                | "dec"
                | "asl"
                | "lsr"
                | "rol"
                | "ror"
                | "trb"
                | "tsb"
                | "rmb"
                | "smb"
        );
        let named = self.named_address().filter(|_| stores)?;
        let Registers { x, y, .. } = *registers;
        let byte = named as u8;
        let pointer =
            |at: u8| u16::from_le_bytes([at, at.wrapping_add(1)].map(|at| memory[usize::from(at)]));
        Some(match self.mode() {
            ZeroPageX => byte.wrapping_add(x).into(),
            ZeroPageY => byte.wrapping_add(y).into(),
            AbsoluteX => named.wrapping_add(x.into()),
            AbsoluteY => named.wrapping_add(y.into()),
            Indirect => pointer(byte),
            IndirectX => pointer(byte.wrapping_add(x)),
            IndirectY => pointer(byte).wrapping_add(y.into()),
            _ => named,
        })
    }
}

/// The usual assembler notation, such as `lda ($12),y`.
impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.mnemonic())?;
        if self.opcode & 7 == 7 {
            write!(f, "{}", self.opcode >> 4 & 7)?;
        }
        let mode = self.mode();
        let (before, after) = match mode {
            Implied => return Ok(()),
            Accumulator => return f.write_str(" a"),
            Immediate => ("#", ""),
            ZeroPage | Absolute | Relative => ("", ""),
            ZeroPageX | AbsoluteX => ("", ",x"),
            ZeroPageY | AbsoluteY => ("", ",y"),
            Indirect | AbsoluteIndirect => ("(", ")"),
            IndirectX | AbsoluteIndirectX => ("(", ",x)"),
            IndirectY => ("(", "),y"),
            ZeroPageRelative => (&*format!("${:02X},", self.operand[0]), ""),
        };
        let value = self.named_address().unwrap_or(self.operand[0].into());
        let digits = if mode == Relative || mode.operand_length() == 2 {
            4
        } else {
            2
        };
        write!(f, " {before}${value:0digits$X}{after}")
    }
}
