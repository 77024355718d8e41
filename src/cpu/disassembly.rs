//! An instruction in memory, decoded without running it.

use std::fmt;

use super::addressing::Mode::{self, *};
use super::opcodes::{CYCLES, MNEMONICS, MODES};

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

    /// The three-letter mnemonic, without the bit number of BBR, BBS, RMB and SMB.
    pub fn mnemonic(&self) -> &'static str {
        let start = usize::from(self.opcode) * 3;
        // Indexing would link in the Unicode tables, which its panic message uses.
        MNEMONICS.get(start..start + 3).unwrap_or_default()
    }

    pub fn mode(&self) -> Mode {
        MODES[usize::from(self.opcode)]
    }

    pub fn fewest_cycles(&self) -> u8 {
        // BRA always branches.
        CYCLES[usize::from(self.opcode)] + u8::from(self.mnemonic() == "bra")
    }

    /// Whether it takes longer when it branches, or when its index crosses a page.
    pub fn cycles_vary(&self) -> bool {
        match self.mode() {
            Relative if self.mnemonic() == "bra" => self
                .named_address()
                .is_some_and(|target| target >> 8 != self.next() >> 8),
            Relative | ZeroPageRelative => true,
            AbsoluteX | AbsoluteY | IndirectY => {
                !matches!(self.mnemonic(), "sta" | "stz" | "inc" | "dec")
            }
            _ => false,
        }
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
