//! A board's bus: which chip answers at which address.

use super::acia::Acia;
use super::display::{CONTROL_PINS, Display};
use super::via::{A, B, Pins, Via};
use super::{Board, Event, Happening};
use crate::cpu::Bus;
use crate::machine::{Memory, ROM_START};

/// RAM holds no zeros at power-on, so a program that counts on them fails here too.
const FIRST_RAM_BYTE: u8 = 0xA5;
/// The display is shown once it has stood still for this many cycles.
const DISPLAY_SETTLES: u64 = 10_000;

enum Chip {
    Memory,
    Acia,
    Via,
    Nothing,
}

pub struct BoardBus {
    board: Board,
    pub memory: Box<Memory>,
    pub acia: Acia,
    pub via: Via,
    pub display: Display,
    pub cycles: u64,
    /// A chip or memory changed, so the program may not be idle.
    pub state_changed: bool,
    pub events: Vec<Event>,
    pub shows_display_pins: bool,
    pins: [Pins; 2],
    shown_pins: [Pins; 2],
    shown_lines: [String; 2],
    /// The display's text that no event has reported yet, and the cycle at which it appeared.
    unshown_lines: Option<([String; 2], u64)>,
    warnings: Vec<String>,
}

impl BoardBus {
    pub fn new(board: Board, rom: &[u8; 0x8000]) -> Self {
        let mut memory = Box::new([FIRST_RAM_BYTE; 0x10000]);
        memory[ROM_START.into()..].copy_from_slice(rom);
        BoardBus {
            board,
            memory,
            acia: Acia::default(),
            via: Via::default(),
            display: Display::default(),
            cycles: 0,
            state_changed: false,
            events: Vec::new(),
            shows_display_pins: false,
            pins: Default::default(),
            shown_pins: Default::default(),
            shown_lines: Display::default().lines(),
            unshown_lines: None,
            warnings: Vec::new(),
        }
    }

    /// The kit decodes few address lines, so its chips repeat through 4 and 8 KiB.
    fn chip(&self, address: u16) -> Chip {
        match (self.board, address) {
            _ if address < self.board.ram_end() || address >= ROM_START => Chip::Memory,
            (Board::Breadboard, 0x5000..0x6000) | (Board::Serial, _) => Chip::Acia,
            (Board::Breadboard, 0x6000..0x7000) => Chip::Via,
            _ => Chip::Nothing,
        }
    }

    fn report(&mut self, cycle: u64, happening: Happening) {
        self.events.push(Event { cycle, happening });
    }

    /// Each kind of warning is given once. `kind` is how its text starts.
    fn warn(&mut self, kind: &str, rest: &str) {
        if !self.warnings.iter().any(|given| given == kind) {
            self.warnings.push(kind.into());
            self.report(self.cycles, Happening::Warning([kind, rest].concat()));
        }
    }

    fn follow_pins(&mut self) {
        let pins = [A, B].map(|port| self.via.pins(port));
        let before = std::mem::replace(&mut self.pins, pins);
        if before == pins {
            return;
        }
        self.display.follow(pins, self.via.levels(B), self.cycles);
        if before[A] != pins[A] {
            let lines = self.display.lines();
            if lines
                != *self
                    .unshown_lines
                    .as_ref()
                    .map_or(&self.shown_lines, |(lines, _)| lines)
            {
                self.unshown_lines = Some((lines, self.cycles));
            }
        }
        let hides = self.display.is_in_use && !self.shows_display_pins;
        for (port, of_interest) in [(A, !CONTROL_PINS), (B, 0)] {
            let (old, new) = (self.shown_pins[port], pins[port]);
            let changed = (old.driven ^ new.driven) | (old.high ^ new.high);
            if changed & if hides { of_interest } else { 0xFF } != 0 {
                self.shown_pins[port] = new;
                self.report(self.cycles, Happening::Port(['A', 'B'][port], new));
            }
        }
    }

    pub fn show_display(&mut self) {
        if let Some((lines, cycle)) = self.unshown_lines.take()
            && lines != self.shown_lines
        {
            self.shown_lines = lines.clone();
            self.report(cycle, Happening::Display(lines));
        }
    }

    pub fn take_warnings(&mut self) {
        if let Some(warning) = self
            .acia
            .warning
            .take()
            .or_else(|| self.display.warning.take())
        {
            self.warn(warning, "");
        }
    }
}

impl Bus for &mut BoardBus {
    fn peek(&self, address: u16) -> u8 {
        self.memory[usize::from(address)]
    }

    fn poke(&mut self, address: u16, value: u8) {
        let byte = &mut self.memory[usize::from(address)];
        self.state_changed |= std::mem::replace(byte, value) != value;
    }

    /// An instruction's cycles pass before it reads or writes, as it does so in its last.
    fn tick(&mut self, cycles: u8) {
        for _ in 0..cycles {
            self.cycles += 1;
            if self.board == Board::Breadboard {
                self.via.tick();
                self.follow_pins();
            }
        }
        self.acia.advance(self.cycles);
        if (self.unshown_lines.as_ref())
            .is_some_and(|(_, since)| self.cycles >= since + DISPLAY_SETTLES)
        {
            self.show_display();
        }
    }

    /// The CPU's loop ends after each instruction, since an interrupt may be due.
    fn keep_running(&self) -> bool {
        false
    }

    fn halt(&mut self) {}

    fn read(&mut self, address: u16) -> u8 {
        match self.chip(address) {
            Chip::Memory => self.peek(address),
            Chip::Acia => self.acia.read(address),
            Chip::Via => {
                self.state_changed |=
                    self.via.changes_by_itself(address) || self.display.is_busy(self.cycles);
                self.via.pulled_by_display = self.display.pulled_low(self.cycles);
                let value = self.via.read(address);
                self.via.pulled_by_display = 0;
                value
            }
            Chip::Nothing => {
                self.warn(
                    "The program read from where there is no chip, or more than one",
                    &format!(": ${address:04X}."),
                );
                (address >> 8) as u8
            }
        }
    }

    fn write(&mut self, address: u16, value: u8) {
        match self.chip(address) {
            Chip::Memory if address < ROM_START => return self.poke(address, value),
            Chip::Memory => self.warn("The program wrote to ROM", &format!(", at ${address:04X}.")),
            Chip::Acia => self.acia.write(address, value, self.cycles),
            Chip::Via => {
                self.via.write(address, value);
                self.follow_pins();
            }
            Chip::Nothing => self.warn(
                "The program wrote to where there is no chip, or more than one",
                &format!(": ${address:04X}."),
            ),
        }
        self.state_changed = true;
    }
}
