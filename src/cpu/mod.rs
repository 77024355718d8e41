//! The WDC 65C02, exact to the cycle at instruction boundaries. It knows a [`Bus`] and nothing else.
//!
//! ```text
//! let mut cpu = Cpu::default();
//! cpu.reset(&bus);
//! let bus = cpu.run(bus); // until the bus says stop
//! ```

mod addressing;
mod core;
mod disassembly;
mod opcodes;
mod operations;

pub use addressing::Mode;
pub use disassembly::Instruction;
pub use opcodes::{JMP, JSR, RTI, RTS};

use self::core::Core;

pub const STACK_PAGE: u16 = 0x0100;
pub const NMI_VECTOR: u16 = 0xFFFA;
pub const RESET_VECTOR: u16 = 0xFFFC;
pub const IRQ_VECTOR: u16 = 0xFFFE;

/// The bits of the status register.
pub mod flag {
    pub const CARRY: u8 = 0x01;
    pub const ZERO: u8 = 0x02;
    pub const NO_IRQ: u8 = 0x04;
    pub const DECIMAL: u8 = 0x08;
    /// Exists only in the copies that PHP and BRK push.
    pub const BREAK: u8 = 0x10;
    pub const ALWAYS: u8 = 0x20;
    pub const OVERFLOW: u8 = 0x40;
    pub const NEGATIVE: u8 = 0x80;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Registers {
    pub a: u8,
    pub x: u8,
    pub y: u8,
    pub s: u8,
    pub p: u8,
    pub pc: u16,
}

impl Registers {
    /// Whether the conditional branch `opcode` would be taken now.
    pub fn would_branch(&self, opcode: u8) -> bool {
        let tested = [flag::NEGATIVE, flag::OVERFLOW, flag::CARRY, flag::ZERO];
        (self.p & tested[usize::from(opcode >> 6)] != 0) == (opcode & 0x20 != 0)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum State {
    #[default]
    Running,
    /// After WAI, until an interrupt.
    Waiting,
    /// After STP, until a reset.
    Stopped,
}

/// The ways in which an instruction can jump, other than by a branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    /// JSR.
    Call,
    /// JMP to a fixed address.
    Jump,
    /// JMP through a pointer, and RTI.
    Indirect,
    /// RTS.
    Return,
    /// BRK.
    Break,
}

/// Memory and clock, and a view of what the CPU does for a bus that wants to guard it.
///
/// [`Cpu::run`] takes the bus by value and inlines all of these, so a small bus lives in host registers.
pub trait Bus {
    /// Reads where no device can be: code, pointers, the zero page and the stack.
    fn peek(&self, address: u16) -> u8;
    /// Writes to the zero page or the stack.
    fn poke(&mut self, address: u16, value: u8);
    fn tick(&mut self, cycles: u8);
    /// Whether the CPU should go on. It asks after each instruction.
    fn keep_running(&self) -> bool;
    /// WAI or STP ran: `keep_running` must be false from now on.
    fn halt(&mut self);

    fn read(&mut self, address: u16) -> u8 {
        self.peek(address)
    }
    fn write(&mut self, address: u16, value: u8) {
        self.poke(address, value);
    }
    /// A write in the zero page,X mode.
    fn write_indexed(&mut self, address: u8, value: u8) {
        self.poke(address.into(), value);
    }
    /// The instruction at `from` has set PC to `to`.
    fn transferred(&mut self, _kind: Transfer, _from: u16, _to: u16) {}
    /// An instruction has pushed, leaving this stack pointer.
    fn pushed(&mut self, _s: u8) {}
    /// An instruction is about to pull `count` bytes with this stack pointer.
    fn pulling(&mut self, _s: u8, _count: u8) {}
    /// The instruction at `from` is done, leaving this program counter and stack pointer.
    fn executed(&mut self, _from: u16, _pc: u16, _s: u8) {}
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cpu {
    pub registers: Registers,
    pub state: State,
}

impl Cpu {
    pub fn reset(&mut self, bus: &impl Bus) {
        let registers = &mut self.registers;
        registers.s = registers.s.wrapping_sub(3);
        registers.p = (registers.p | flag::NO_IRQ | flag::ALWAYS) & !flag::DECIMAL;
        registers.pc = u16::from_le_bytes([bus.peek(RESET_VECTOR), bus.peek(RESET_VECTOR + 1)]);
        self.state = State::Running;
    }

    /// Runs one instruction, and more for as long as the bus allows. A halted CPU does nothing.
    #[inline(never)]
    pub fn run<B: Bus>(&mut self, bus: B) -> B {
        if self.state != State::Running {
            return bus;
        }
        let mut core = Core::new(self, bus);
        loop {
            let from = core.pc;
            core.execute();
            core.bus.executed(from, core.pc, core.s);
            if !core.bus.keep_running() {
                return core.finish();
            }
        }
    }

    /// A maskable interrupt. It ends a WAI even when it is masked.
    pub fn irq<B: Bus>(&mut self, bus: B) -> B {
        let masked = self.registers.p & flag::NO_IRQ != 0;
        self.interrupt(bus, (!masked).then_some(IRQ_VECTOR))
    }

    pub fn nmi<B: Bus>(&mut self, bus: B) -> B {
        self.interrupt(bus, Some(NMI_VECTOR))
    }

    fn interrupt<B: Bus>(&mut self, bus: B, vector: Option<u16>) -> B {
        if self.state == State::Stopped {
            return bus;
        }
        self.state = State::Running;
        let mut core = Core::new(self, bus);
        if let Some(vector) = vector {
            core.bus.tick(7);
            core.enter_handler(vector, 0);
        }
        core.finish()
    }
}
