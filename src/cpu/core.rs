//! The CPU while it runs: a copy of the registers that the compiler can keep in the host's own.

use super::{Bus, Cpu, Registers, STACK_PAGE, State, flag};

pub(super) struct Core<'a, B> {
    cpu: &'a mut Cpu,
    pub bus: B,
    pub a: u8,
    pub x: u8,
    pub y: u8,
    pub s: u8,
    pub pc: u16,
    pub carry: bool,
    /// The last result, from which N and Z are worked out only when needed: Z if the low byte
    /// is 0, N if either byte has its top bit set. The high byte lets both be true at once.
    pub result: u16,
    /// V is the top bit.
    pub overflow: u8,
    /// The I and D flags, at their positions in the status register.
    pub modes: u8,
}

impl<'a, B: Bus> Core<'a, B> {
    #[inline(always)]
    pub fn new(cpu: &'a mut Cpu, bus: B) -> Self {
        let Registers { a, x, y, s, p, pc } = cpu.registers;
        let mut core = Core {
            cpu,
            bus,
            a,
            x,
            y,
            s,
            pc,
            carry: false,
            result: 0,
            overflow: 0,
            modes: 0,
        };
        core.set_status(p);
        core
    }

    #[inline(always)]
    pub fn finish(self) -> B {
        let Core { a, x, y, s, pc, .. } = self;
        self.cpu.registers = Registers {
            a,
            x,
            y,
            s,
            p: self.status(),
            pc,
        };
        self.bus
    }

    #[inline(always)]
    pub fn halt(&mut self, state: State) {
        self.cpu.state = state;
        self.bus.halt();
    }

    #[inline(always)]
    pub fn zero(&self) -> bool {
        self.result as u8 == 0
    }

    #[inline(always)]
    pub fn negative(&self) -> bool {
        self.result & 0x8080 != 0
    }

    /// Sets N and Z from `value`, and hands it on.
    #[inline(always)]
    pub fn tested(&mut self, value: u8) -> u8 {
        self.result = value.into();
        value
    }

    #[inline(always)]
    pub fn set_negative_and_zero(&mut self, negative: bool, zero: bool) {
        self.result = u16::from(negative) << 15 | u16::from(!zero);
    }

    #[inline(always)]
    pub fn status(&self) -> u8 {
        (u8::from(self.negative()) * flag::NEGATIVE)
            | (self.overflow >> 1 & flag::OVERFLOW)
            | flag::ALWAYS
            | self.modes
            | (u8::from(self.zero()) * flag::ZERO)
            | u8::from(self.carry)
    }

    #[inline(always)]
    pub fn set_status(&mut self, p: u8) {
        self.set_negative_and_zero(p & flag::NEGATIVE != 0, p & flag::ZERO != 0);
        self.overflow = p << 1;
        self.modes = p & (flag::DECIMAL | flag::NO_IRQ);
        self.carry = p & flag::CARRY != 0;
    }

    #[inline(always)]
    pub fn fetch(&mut self) -> u8 {
        let byte = self.bus.peek(self.pc);
        self.pc = self.pc.wrapping_add(1);
        byte
    }

    #[inline(always)]
    pub fn fetch_word(&mut self) -> u16 {
        let word = self.word_at(self.pc);
        self.pc = self.pc.wrapping_add(2);
        word
    }

    #[inline(always)]
    pub fn word_at(&self, address: u16) -> u16 {
        u16::from_le_bytes([
            self.bus.peek(address),
            self.bus.peek(address.wrapping_add(1)),
        ])
    }

    #[inline(always)]
    pub fn push<const N: usize>(&mut self, bytes: [u8; N]) {
        up_to_three::<N>(
            #[inline(always)]
            |index| {
                self.bus.poke(STACK_PAGE | u16::from(self.s), bytes[index]);
                self.s = self.s.wrapping_sub(1);
            },
        );
        self.bus.pushed(self.s);
    }

    #[inline(always)]
    pub fn pull<const N: usize>(&mut self) -> [u8; N] {
        self.bus.pulling(self.s, N as u8);
        let mut bytes = [0; N];
        up_to_three::<N>(
            #[inline(always)]
            |index| {
                self.s = self.s.wrapping_add(1);
                bytes[index] = self.bus.peek(STACK_PAGE | u16::from(self.s));
            },
        );
        bytes
    }

    /// What BRK and the interrupts share. `pushed_flags` tells the handler which it was.
    #[inline(always)]
    pub fn enter_handler(&mut self, vector: u16, pushed_flags: u8) {
        let [high, low] = self.pc.to_be_bytes();
        self.push([high, low, self.status() | pushed_flags]);
        self.modes = flag::NO_IRQ;
        self.pc = self.word_at(vector);
    }
}

/// Repeats a step `N` times, unrolled by hand. A build for size would not unroll a loop, which
/// would slow every JSR and RTS.
#[inline(always)]
fn up_to_three<const N: usize>(mut step: impl FnMut(usize)) {
    const { assert!(matches!(N, 1..=3)) };
    step(0);
    if N > 1 {
        step(1);
    }
    if N > 2 {
        step(2);
    }
}
