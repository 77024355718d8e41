//! The computer on which a build runs: a CPU, memory, and a stop at any routine of interest.

use std::collections::BTreeMap;

use crate::boards::Settings;
use crate::cpu::{Bus, Cpu, Registers, STACK_PAGE, State, Transfer};
use crate::cross::placement::Placement;
use crate::forth::label::*;
use crate::machine::{Memory, ROM_START, register};

/// A directive writes three cells from here on: two arguments, and the address of its name. It ends
/// by writing the name's length. Other machines ignore all that, as these addresses are in ROM.
const DIRECTIVE_CELLS: u16 = 0xFFF0;
const DIRECTIVE_LENGTH: u16 = DIRECTIVE_CELLS + 6;

pub struct Directive {
    pub name: String,
    pub cells: [u16; 2],
}

/// What the program has written to the file device's registers.
#[derive(Clone, Copy, Default)]
pub struct FileAction {
    pub action: u8,
    pub handle: u8,
    pub buffer: u16,
}

pub enum Stop {
    /// The CPU has reached this label of the ROM.
    Hook(u16),
    /// The routine at this label has returned. See [`BuildMachine::await_return`].
    Returned(u16),
    /// The CPU has reached an address given to [`BuildMachine::mark`].
    Marked(u16),
    Directive(Directive),
    FileAction(FileAction),
    Crashed,
    OutOfCycles,
}

struct BuildBus {
    memory: Box<Memory>,
    is_watched: Box<[bool; 0x10000]>,
    cycles: u64,
    deadline: u64,
    /// The CPU stops once the stack pointer is above this, because an awaited routine has returned.
    floor: u8,
    last_call: u16,
    directive_cells: [u8; 6],
    directive_length: Option<u8>,
    file_registers: FileAction,
    has_file_action: bool,
    /// The ROM lies where the registers would. So each of these addresses gives its byte to the
    /// next read alone, which follows the action at once.
    register_values: Vec<(u16, u8)>,
    device_written: Option<u16>,
    has_crashed: bool,
}

impl Bus for &mut BuildBus {
    fn peek(&self, address: u16) -> u8 {
        self.memory[usize::from(address)]
    }

    fn poke(&mut self, address: u16, value: u8) {
        self.memory[usize::from(address)] = value;
    }

    fn tick(&mut self, cycles: u8) {
        self.cycles += u64::from(cycles);
    }

    fn keep_running(&self) -> bool {
        self.cycles < self.deadline
    }

    fn halt(&mut self) {
        self.deadline = 0;
    }

    fn read(&mut self, address: u16) -> u8 {
        match (self.register_values.iter()).position(|&(register, _)| register == address) {
            Some(index) => self.register_values.swap_remove(index).1,
            None => self.peek(address),
        }
    }

    fn write(&mut self, address: u16, value: u8) {
        const BUFFER_HIGH: u16 = register::BUFFER + 1;
        let file = &mut self.file_registers;
        match address {
            register::BUFFER => file.buffer = file.buffer & 0xFF00 | u16::from(value),
            BUFFER_HIGH => file.buffer = file.buffer & 0xFF | u16::from(value) << 8,
            register::FILE_HANDLE => file.handle = value,
            register::FILE_ACTION => {
                (file.action, self.has_file_action) = (value, true);
                self.halt();
            }
            ..ROM_START => self.poke(address, value),
            DIRECTIVE_LENGTH => {
                self.directive_length = Some(value);
                self.halt();
            }
            DIRECTIVE_CELLS..DIRECTIVE_LENGTH => {
                self.directive_cells[usize::from(address - DIRECTIVE_CELLS)] = value;
            }
            _ => self.device_written = self.device_written.or(Some(address)),
        }
    }

    fn transferred(&mut self, kind: Transfer, from: u16, _to: u16) {
        match kind {
            Transfer::Call => self.last_call = from,
            Transfer::Break => {
                self.has_crashed = true;
                self.halt();
            }
            _ => {}
        }
    }

    fn executed(&mut self, _from: u16, pc: u16, s: u8) {
        if self.is_watched[usize::from(pc)] || s > self.floor {
            self.halt();
        }
    }
}

pub struct BuildMachine {
    pub placement: Placement,
    cpu: Cpu,
    bus: BuildBus,
    /// The label that has moved to each address.
    hooks: BTreeMap<u16, u16>,
    /// The stack pointer inside each routine whose return is awaited, and its label.
    awaited: Vec<(u8, u16)>,
    /// A stop at the program counter has yet to be reported.
    has_arrived: bool,
}

impl BuildMachine {
    pub fn new<'a>(
        placement: Placement,
        settings: &Settings,
        hooks: impl Iterator<Item = &'a u16>,
    ) -> Self {
        let mut machine = BuildMachine {
            placement,
            cpu: Cpu::default(),
            bus: BuildBus {
                memory: placement.memory(),
                is_watched: Box::new([false; 0x10000]),
                cycles: 0,
                deadline: 0,
                floor: u8::MAX,
                last_call: 0,
                directive_cells: [0; 6],
                directive_length: None,
                file_registers: FileAction::default(),
                has_file_action: false,
                register_values: Vec::new(),
                device_written: None,
                has_crashed: false,
            },
            hooks: hooks
                .map(|&label| (placement.address(label), label))
                .collect(),
            awaited: Vec::new(),
            has_arrived: false,
        };
        machine.bus.memory[Settings::ADDRESS.into()..][..Settings::LENGTH]
            .copy_from_slice(settings.bytes());
        for &address in machine.hooks.keys() {
            machine.bus.is_watched[usize::from(address)] = true;
        }
        machine.cpu.registers.pc = placement.address(RESET);
        machine
    }

    pub fn run(&mut self, max_cycles: u64) -> Stop {
        loop {
            let Registers { s, pc, .. } = self.cpu.registers;
            if let Some((_, label)) = self.awaited.pop_if(|(inside, _)| s > *inside) {
                return Stop::Returned(label);
            }
            if let Some(length) = self.bus.directive_length.take() {
                let [a, b, c, d, e, f] = self.bus.directive_cells;
                let [first, second, name] = [[a, b], [c, d], [e, f]].map(u16::from_le_bytes);
                let name = String::from_utf8_lossy(self.bytes(name, length.into())).into_owned();
                let cells = [first, second];
                return Stop::Directive(Directive { name, cells });
            }
            if std::mem::take(&mut self.bus.has_file_action) {
                self.bus.register_values.clear();
                return Stop::FileAction(self.bus.file_registers);
            }
            if std::mem::take(&mut self.has_arrived) && self.bus.is_watched[usize::from(pc)] {
                return (self.hooks.get(&pc)).map_or(Stop::Marked(pc), |&label| Stop::Hook(label));
            }
            if self.bus.has_crashed || self.cpu.state != State::Running {
                return Stop::Crashed;
            }
            if self.bus.cycles >= max_cycles {
                return Stop::OutOfCycles;
            }
            self.bus.deadline = max_cycles;
            self.bus.floor = self.awaited.last().map_or(u8::MAX, |&(inside, _)| inside);
            self.cpu.run(&mut self.bus);
            self.has_arrived = true;
        }
    }

    /// Asks for a stop when the routine that is being entered returns, or a THROW leaves it.
    pub fn await_return(&mut self, label: u16) {
        self.awaited.push((self.cpu.registers.s, label));
    }

    pub fn mark(&mut self, address: u16, is_marked: bool) {
        self.bus.is_watched[usize::from(address)] = is_marked;
    }

    /// Returns from the routine that is being entered, with this in A.
    pub fn answer(&mut self, a: u8) {
        let s = self.cpu.registers.s;
        let pulled = [1, 2].map(|depth| self.byte(STACK_PAGE + u16::from(s.wrapping_add(depth))));
        let registers = &mut self.cpu.registers;
        registers.pc = u16::from_le_bytes(pulled).wrapping_add(1);
        registers.s = s.wrapping_add(2);
        registers.a = a;
        self.has_arrived = true;
    }

    /// Answers a [`FileAction`] with these bytes from a register's address on.
    pub fn set_register(&mut self, address: u16, bytes: &[u8]) {
        (self.bus.register_values).extend((address..).zip(bytes.iter().copied()));
    }

    /// Enters a routine with empty stacks, and awaits its return.
    pub fn call(&mut self, label: u16) {
        let registers = &mut self.cpu.registers;
        registers.pc = self.placement.address(label);
        (registers.s, registers.x) = (0xFD, STACK_EMPTY as u8);
        self.awaited.clear();
        self.await_return(label);
    }

    pub fn registers(&self) -> Registers {
        self.cpu.registers
    }

    /// The 16 bits that the ROM passes in A and Y.
    pub fn ay(&self) -> u16 {
        u16::from_le_bytes([self.cpu.registers.a, self.cpu.registers.y])
    }

    pub fn set_ay(&mut self, value: u16) {
        [self.cpu.registers.a, self.cpu.registers.y] = value.to_le_bytes();
    }

    /// The address of the latest JSR.
    pub fn last_call(&self) -> u16 {
        self.bus.last_call
    }

    pub fn device_written(&self) -> Option<u16> {
        self.bus.device_written
    }

    pub fn into_memory(self) -> Box<Memory> {
        self.bus.memory
    }

    pub fn byte(&self, address: u16) -> u8 {
        self.bus.memory[usize::from(address)]
    }

    pub fn bytes(&self, address: u16, length: u16) -> &[u8] {
        let rest = &self.bus.memory[address.into()..];
        &rest[..rest.len().min(length.into())]
    }

    /// Writes to RAM. What would fall beyond it is dropped.
    pub fn store(&mut self, address: u16, bytes: &[u8]) {
        let ram = &mut self.bus.memory[address.min(ROM_START).into()..ROM_START.into()];
        let length = bytes.len().min(ram.len());
        ram[..length].copy_from_slice(&bytes[..length]);
    }

    pub fn erase(&mut self, start: u16, end: u16) {
        self.store(start, &vec![0; end.saturating_sub(start).into()]);
    }

    pub fn word(&self, address: u16) -> u16 {
        u16::from_le_bytes([self.byte(address), self.byte(address.wrapping_add(1))])
    }

    /// The variable with this label, wherever it has moved.
    pub fn cell(&self, label: u16) -> u16 {
        self.word(self.placement.address(label))
    }

    pub fn set_cell(&mut self, label: u16, value: u16) {
        self.store(self.placement.address(label), &value.to_le_bytes());
    }

    /// The name and the xt in a header.
    pub fn header(&self, header: u16) -> (String, u16) {
        let word = crate::forth::dictionary::Word::in_memory(&self.bus.memory, header);
        (word.spelling(), word.xt)
    }

    pub fn entry(&self) -> (String, u16) {
        self.header(self.cell(ENTRY))
    }

    pub fn entry_flags(&self) -> u8 {
        self.byte(self.cell(ENTRY).wrapping_add(HEADER_FLAGS))
    }
}
