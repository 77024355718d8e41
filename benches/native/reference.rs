//! Our ROM on the `mos6502` crate, with no more of a machine than a console.

use mos6502::cpu::CPU;
use mos6502::instruction::W65C02S;
use mos6502::memory::Bus;
use tali_playground::forth::ROM;
use tali_playground::machine::ROM_START;
use tali_playground::machine::register::{COUNTER, KEY, PRINT};

struct Console {
    memory: Box<[u8; 0x10000]>,
    keys: std::vec::IntoIter<u8>,
    output: Vec<u8>,
    wants_more: bool,
}

impl Bus for Console {
    fn get_byte(&mut self, address: u16) -> u8 {
        if address != KEY {
            return self.memory[usize::from(address)];
        }
        let key = self.keys.next();
        self.wants_more = key.is_none();
        key.unwrap_or(0)
    }

    fn set_byte(&mut self, address: u16, value: u8) {
        if address < ROM_START {
            self.memory[usize::from(address)] = value;
        } else if address == PRINT {
            self.output.push(value);
        }
    }
}

pub struct Computer(CPU<Console, W65C02S>);

impl Computer {
    pub fn new(input: &str) -> Self {
        let mut memory = Box::new([0; 0x10000]);
        memory[ROM_START.into()..].copy_from_slice(ROM);
        memory[COUNTER.into()..][..4].fill(0);
        let console = Console {
            memory,
            keys: Vec::from(input).into_iter(),
            output: Vec::new(),
            wants_more: false,
        };
        let mut cpu = CPU::new(console, W65C02S::default());
        cpu.reset();
        Computer(cpu)
    }

    pub fn run(&mut self) {
        while !self.0.memory.wants_more {
            self.0.single_step();
        }
    }

    pub fn output(&self) -> &[u8] {
        &self.0.memory.output
    }
}
