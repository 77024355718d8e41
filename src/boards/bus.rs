//! A board's bus: which chip answers at which address.

use super::{Board, CYCLES_PER_SECOND};
use crate::chips::{AciaWiring, Chip, Chips, Flow, LcdWiring, Stray, ViaWiring, Wiring};
use crate::cpu::Bus;
use crate::machine::{Memory, ROM_START};

/// RAM holds no zeros at power-on, so a program that counts on them fails here too.
const FIRST_RAM_BYTE: u8 = 0xA5;

pub struct BoardBus {
    board: Board,
    pub memory: Box<Memory>,
    pub chips: Chips,
    pub cycles: u64,
    pub memory_changed: bool,
}

impl BoardBus {
    pub fn new(board: Board, rom: &[u8; 0x8000]) -> Self {
        let mut memory = Box::new([FIRST_RAM_BYTE; 0x10000]);
        memory[ROM_START.into()..].copy_from_slice(rom);
        let is_kit = board == Board::Breadboard;
        let wiring = Wiring {
            clock_hz: CYCLES_PER_SECOND as u32,
            acia: Some(AciaWiring {
                irq: true,
                flow: Flow::None,
            }),
            via: is_kit.then_some(ViaWiring { irq: true }),
            lcd: is_kit.then_some(LcdWiring::EIGHT_LINES),
            pull_ups: Vec::new(),
        };
        BoardBus {
            board,
            memory,
            chips: Chips::new(&wiring),
            cycles: 0,
            memory_changed: false,
        }
    }

    /// The kit decodes few address lines, so its chips repeat through 4 and 8 KiB.
    fn chip(&self, address: u16) -> Option<Chip> {
        match (self.board, address) {
            (Board::Breadboard, 0x5000..0x6000) | (Board::Serial, _) => Some(Chip::Acia),
            (Board::Breadboard, 0x6000..0x7000) => Some(Chip::Via),
            _ => None,
        }
    }
}

impl Bus for &mut BoardBus {
    fn peek(&self, address: u16) -> u8 {
        self.memory[usize::from(address)]
    }

    fn poke(&mut self, address: u16, value: u8) {
        let byte = &mut self.memory[usize::from(address)];
        self.memory_changed |= std::mem::replace(byte, value) != value;
    }

    /// An instruction's cycles pass before it reads or writes, as it does so in its last.
    fn tick(&mut self, cycles: u8) {
        self.cycles += u64::from(cycles);
    }

    /// The CPU's loop ends after each instruction, since an interrupt may be due.
    fn keep_running(&self) -> bool {
        false
    }

    fn halt(&mut self) {}

    fn read(&mut self, address: u16) -> u8 {
        match self.chip(address) {
            _ if address < self.board.ram_end() || address >= ROM_START => self.peek(address),
            Some(chip) => self.chips.read(chip, address, self.cycles),
            None => {
                self.chips.note_stray(Stray::Read, address, self.cycles);
                (address >> 8) as u8
            }
        }
    }

    fn write(&mut self, address: u16, value: u8) {
        match self.chip(address) {
            _ if address < self.board.ram_end() => self.poke(address, value),
            _ if address >= ROM_START => {
                self.chips
                    .note_stray(Stray::WriteToRom, address, self.cycles)
            }
            Some(chip) => self.chips.write(chip, address, value, self.cycles),
            None => self.chips.note_stray(Stray::Write, address, self.cycles),
        }
    }
}
