//! The addressing modes. Each opcode passes its mode as a constant, so these matches fold away.

use super::Bus;
use super::core::Core;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Implied,
    Accumulator,
    Immediate,
    ZeroPage,
    ZeroPageX,
    ZeroPageY,
    Absolute,
    AbsoluteX,
    AbsoluteY,
    /// `(zp)`
    Indirect,
    /// `(zp,x)`
    IndirectX,
    /// `(zp),y`
    IndirectY,
    /// `(abs)`
    AbsoluteIndirect,
    /// `(abs,x)`
    AbsoluteIndirectX,
    Relative,
    /// `zp,label`, for BBR and BBS.
    ZeroPageRelative,
}

use Mode::*;

impl Mode {
    pub const fn operand_length(self) -> u8 {
        match self {
            Implied | Accumulator => 0,
            Absolute | AbsoluteX | AbsoluteY | AbsoluteIndirect | AbsoluteIndirectX
            | ZeroPageRelative => 2,
            _ => 1,
        }
    }
}

/// Whether indexing across a page costs a cycle, or the opcode's count already holds that cycle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PageCross {
    Costs,
    Included,
}

impl<B: Bus> Core<'_, B> {
    /// Fetches the operand and works out the address that it names.
    #[inline(always)]
    pub(super) fn address(&mut self, mode: Mode, crossing: PageCross) -> u16 {
        let operand = if mode.operand_length() == 2 {
            self.fetch_word()
        } else {
            self.fetch().into()
        };
        let byte = operand as u8;
        match mode {
            ZeroPageX => byte.wrapping_add(self.x).into(),
            ZeroPageY => byte.wrapping_add(self.y).into(),
            AbsoluteX => self.indexed(operand, self.x, crossing),
            AbsoluteY => self.indexed(operand, self.y, crossing),
            Indirect => self.pointer(byte),
            IndirectX => self.pointer(byte.wrapping_add(self.x)),
            IndirectY => self.indexed(self.pointer(byte), self.y, crossing),
            AbsoluteIndirect => self.word_at(operand),
            AbsoluteIndirectX => self.word_at(operand.wrapping_add(self.x.into())),
            _ => operand,
        }
    }

    #[inline(always)]
    fn pointer(&self, at: u8) -> u16 {
        u16::from_le_bytes([
            self.bus.peek(at.into()),
            self.bus.peek(at.wrapping_add(1).into()),
        ])
    }

    #[inline(always)]
    fn indexed(&mut self, base: u16, index: u8, crossing: PageCross) -> u16 {
        if crossing == PageCross::Costs {
            self.bus.tick((base as u8).overflowing_add(index).1.into());
        }
        base.wrapping_add(index.into())
    }

    #[inline(always)]
    fn read_at(&mut self, mode: Mode, address: u16) -> u8 {
        match mode {
            Immediate => address as u8,
            ZeroPage | ZeroPageX | ZeroPageY => self.bus.peek(address),
            _ => self.bus.read(address),
        }
    }

    #[inline(always)]
    fn write_at(&mut self, mode: Mode, address: u16, value: u8) {
        match mode {
            ZeroPage | ZeroPageY => self.bus.poke(address, value),
            ZeroPageX => self.bus.write_indexed(address as u8, value),
            _ => self.bus.write(address, value),
        }
    }

    #[inline(always)]
    pub(super) fn load(&mut self, mode: Mode) -> u8 {
        let address = self.address(mode, PageCross::Costs);
        self.read_at(mode, address)
    }

    #[inline(always)]
    pub(super) fn store(&mut self, mode: Mode, value: u8) {
        let address = self.address(mode, PageCross::Included);
        self.write_at(mode, address, value);
    }

    /// Replaces the operand by `change` of it, and returns the old and the new value.
    #[inline(always)]
    pub(super) fn modify(
        &mut self,
        mode: Mode,
        crossing: PageCross,
        change: impl Fn(u8) -> u8,
    ) -> (u8, u8) {
        if mode == Accumulator {
            let old = self.a;
            self.a = change(old);
            return (old, self.a);
        }
        let address = self.address(mode, crossing);
        let old = self.read_at(mode, address);
        self.write_at(mode, address, change(old));
        (old, change(old))
    }
}
