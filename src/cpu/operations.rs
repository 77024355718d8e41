//! What each instruction does, whatever its addressing mode.

use super::addressing::{Mode, PageCross};
use super::core::Core;
use super::{Bus, IRQ_VECTOR, State, Transfer, flag};

/// Declares methods of [`Core`], all inlined. A single real call would need the address of `Core`,
/// and the compiler would then keep the registers in memory.
macro_rules! operations {
    ($($(#[$doc:meta])* fn $name:ident($($parameters:tt)*) $body:block)*) => {
        impl<B: Bus> Core<'_, B> {
            $($(#[$doc])* #[inline(always)] pub(super) fn $name($($parameters)*) $body)*
        }
    };
}

// Loads, stores and moves.
operations! {
    fn lda(&mut self, mode: Mode) { self.a = self.load(mode); self.tested(self.a); }
    fn ldx(&mut self, mode: Mode) { self.x = self.load(mode); self.tested(self.x); }
    fn ldy(&mut self, mode: Mode) { self.y = self.load(mode); self.tested(self.y); }
    fn sta(&mut self, mode: Mode) { self.store(mode, self.a) }
    fn stx(&mut self, mode: Mode) { self.store(mode, self.x) }
    fn sty(&mut self, mode: Mode) { self.store(mode, self.y) }
    fn stz(&mut self, mode: Mode) { self.store(mode, 0) }
    fn tax(&mut self) { self.x = self.tested(self.a) }
    fn tay(&mut self) { self.y = self.tested(self.a) }
    fn txa(&mut self) { self.a = self.tested(self.x) }
    fn tya(&mut self) { self.a = self.tested(self.y) }
    fn tsx(&mut self) { self.x = self.tested(self.s) }
    fn txs(&mut self) { self.s = self.x }
    fn pha(&mut self) { self.push([self.a]) }
    fn phx(&mut self) { self.push([self.x]) }
    fn phy(&mut self) { self.push([self.y]) }
    fn pla(&mut self) { [self.a] = self.pull(); self.tested(self.a); }
    fn plx(&mut self) { [self.x] = self.pull(); self.tested(self.x); }
    fn ply(&mut self) { [self.y] = self.pull(); self.tested(self.y); }
    fn php(&mut self) { self.push([self.status() | flag::BREAK]) }
    fn plp(&mut self) { let [p] = self.pull(); self.set_status(p) }
}

// Arithmetic and logic.
operations! {
    fn and(&mut self, mode: Mode) { self.a &= self.load(mode); self.tested(self.a); }
    fn ora(&mut self, mode: Mode) { self.a |= self.load(mode); self.tested(self.a); }
    fn eor(&mut self, mode: Mode) { self.a ^= self.load(mode); self.tested(self.a); }
    fn cmp(&mut self, mode: Mode) { self.compare(self.a, mode) }
    fn cpx(&mut self, mode: Mode) { self.compare(self.x, mode) }
    fn cpy(&mut self, mode: Mode) { self.compare(self.y, mode) }
    fn inx(&mut self) { self.x = self.tested(self.x.wrapping_add(1)) }
    fn iny(&mut self) { self.y = self.tested(self.y.wrapping_add(1)) }
    fn dex(&mut self) { self.x = self.tested(self.x.wrapping_sub(1)) }
    fn dey(&mut self) { self.y = self.tested(self.y.wrapping_sub(1)) }
    fn inc(&mut self, mode: Mode) { self.count(mode, 1) }
    fn dec(&mut self, mode: Mode) { self.count(mode, -1) }
    fn asl(&mut self, mode: Mode) { self.shift_left(mode, false) }
    fn rol(&mut self, mode: Mode) { self.shift_left(mode, self.carry) }
    fn lsr(&mut self, mode: Mode) { self.shift_right(mode, false) }
    fn ror(&mut self, mode: Mode) { self.shift_right(mode, self.carry) }

    fn adc(&mut self, mode: Mode) {
        let value = self.load(mode);
        if self.modes & flag::DECIMAL == 0 { self.add(value) } else { self.add_decimal(value) }
    }

    fn sbc(&mut self, mode: Mode) {
        let value = self.load(mode);
        if self.modes & flag::DECIMAL == 0 { self.add(!value) } else { self.subtract_decimal(value) }
    }

    fn add(&mut self, value: u8) {
        let sum = u32::from(self.a) + u32::from(value) + u32::from(self.carry);
        self.overflow = (self.a ^ sum as u8) & (value ^ sum as u8);
        self.carry = sum > 0xFF;
        self.a = self.tested(sum as u8);
    }

    fn add_decimal(&mut self, value: u8) {
        self.bus.tick(1);
        (self.a, self.carry, self.overflow) = decimal_sum(self.a, value, self.carry);
        self.tested(self.a);
    }

    /// C and V are those of the binary subtraction.
    fn subtract_decimal(&mut self, value: u8) {
        self.bus.tick(1);
        let low_borrows = self.a & 0x0F < (value & 0x0F) + u8::from(!self.carry);
        self.add(!value);
        let correction = u8::from(!self.carry) * 0x60 + u8::from(low_borrows) * 0x06;
        self.a = self.tested(self.a.wrapping_sub(correction));
    }

    fn compare(&mut self, register: u8, mode: Mode) {
        let value = self.load(mode);
        self.carry = register >= value;
        self.tested(register.wrapping_sub(value));
    }

    fn count(&mut self, mode: Mode, by: i8) {
        let (_, new) = self.modify(mode, PageCross::Included, |old| old.wrapping_add_signed(by));
        self.tested(new);
    }

    fn shift_left(&mut self, mode: Mode, fill: bool) {
        let (old, new) = self.modify(mode, PageCross::Costs, |old| old << 1 | u8::from(fill));
        self.carry = old & 0x80 != 0;
        self.tested(new);
    }

    fn shift_right(&mut self, mode: Mode, fill: bool) {
        let (old, new) = self.modify(mode, PageCross::Costs, |old| old >> 1 | u8::from(fill) << 7);
        self.carry = old & 1 != 0;
        self.tested(new);
    }
}

/// The sum, the carry and the overflow (in its top bit), as the chip has them for invalid digits too.
#[cold]
fn decimal_sum(a: u8, b: u8, carry: bool) -> (u8, bool, u8) {
    let mut low = (a & 0x0F) + (b & 0x0F) + u8::from(carry);
    if low > 9 {
        low = ((low + 6) & 0x0F) + 0x10;
    }
    let sum = u16::from(a & 0xF0) + u16::from(b & 0xF0) + u16::from(low);
    let overflow = (a ^ sum as u8) & (b ^ sum as u8);
    let carry = sum >= 0xA0;
    ((sum + u16::from(carry) * 0x60) as u8, carry, overflow)
}

// Bits and flags.
operations! {
    fn clc(&mut self) { self.carry = false }
    fn sec(&mut self) { self.carry = true }
    fn clv(&mut self) { self.overflow = 0 }
    fn cli(&mut self) { self.modes &= !flag::NO_IRQ }
    fn sei(&mut self) { self.modes |= flag::NO_IRQ }
    fn cld(&mut self) { self.modes &= !flag::DECIMAL }
    fn sed(&mut self) { self.modes |= flag::DECIMAL }
    fn rmb(&mut self, mode: Mode, bit: u8) { self.modify(mode, PageCross::Included, |old| old & !(1 << bit)); }
    fn smb(&mut self, mode: Mode, bit: u8) { self.modify(mode, PageCross::Included, |old| old | 1 << bit); }
    fn trb(&mut self, mode: Mode) { self.test_and_change(mode, 0) }
    fn tsb(&mut self, mode: Mode) { self.test_and_change(mode, self.a) }

    fn test_and_change(&mut self, mode: Mode, set: u8) {
        let mask = self.a;
        let (old, _) = self.modify(mode, PageCross::Included, |old| old & !mask | set);
        self.set_negative_and_zero(self.negative(), old & mask == 0);
    }

    fn bit(&mut self, mode: Mode) {
        let value = self.load(mode);
        if mode == Mode::Immediate {
            self.set_negative_and_zero(self.negative(), self.a & value == 0);
        } else {
            self.set_negative_and_zero(value & 0x80 != 0, self.a & value == 0);
            self.overflow = value << 1;
        }
    }
}

// Control.
operations! {
    fn bra(&mut self, _: Mode) { self.branch(true) }
    fn bcc(&mut self, _: Mode) { self.branch(!self.carry) }
    fn bcs(&mut self, _: Mode) { self.branch(self.carry) }
    fn bne(&mut self, _: Mode) { self.branch(!self.zero()) }
    fn beq(&mut self, _: Mode) { self.branch(self.zero()) }
    fn bpl(&mut self, _: Mode) { self.branch(!self.negative()) }
    fn bmi(&mut self, _: Mode) { self.branch(self.negative()) }
    fn bvc(&mut self, _: Mode) { self.branch(self.overflow & 0x80 == 0) }
    fn bvs(&mut self, _: Mode) { self.branch(self.overflow & 0x80 != 0) }
    fn bbr(&mut self, _: Mode, bit: u8) { self.branch_on_bit(bit, 0) }
    fn bbs(&mut self, _: Mode, bit: u8) { self.branch_on_bit(bit, 1) }
    fn nop(&mut self, mode: Mode) { self.pc = self.pc.wrapping_add(mode.operand_length().into()) }
    fn wai(&mut self) { self.halt(State::Waiting) }
    fn stp(&mut self) { self.halt(State::Stopped) }

    fn branch_on_bit(&mut self, bit: u8, wanted: u8) {
        let value = self.load(Mode::ZeroPage);
        self.branch(value >> bit & 1 == wanted);
    }

    fn branch(&mut self, taken: bool) {
        let offset = self.fetch() as i8;
        if taken {
            let target = self.pc.wrapping_add_signed(offset.into());
            self.bus.tick(1 + u8::from(target ^ self.pc > 0xFF));
            self.pc = target;
        }
    }

    /// Ends an instruction of `length` bytes, all fetched, by going to `target`.
    fn transfer(&mut self, kind: Transfer, length: u16, target: u16) {
        self.bus.transferred(kind, self.pc.wrapping_sub(length), target);
        self.pc = target;
    }

    fn jmp(&mut self, mode: Mode) {
        let target = self.address(mode, PageCross::Included);
        let kind = if mode == Mode::Absolute { Transfer::Jump } else { Transfer::Indirect };
        self.transfer(kind, 3, target);
    }

    fn jsr(&mut self, _: Mode) {
        let target = self.fetch_word();
        self.push(self.pc.wrapping_sub(1).to_be_bytes());
        self.transfer(Transfer::Call, 3, target);
    }

    fn rts(&mut self) {
        let target = u16::from_le_bytes(self.pull()).wrapping_add(1);
        self.transfer(Transfer::Return, 1, target);
    }

    fn rti(&mut self) {
        let [p, low, high] = self.pull();
        self.set_status(p);
        self.transfer(Transfer::Indirect, 1, u16::from_le_bytes([low, high]));
    }

    fn brk(&mut self) {
        let from = self.pc.wrapping_sub(1);
        self.pc = self.pc.wrapping_add(1);
        self.enter_handler(IRQ_VECTOR, flag::BREAK);
        self.bus.transferred(Transfer::Break, from, self.pc);
    }
}
