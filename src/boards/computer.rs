//! A board at work, with a terminal on its serial line.
//!
//! The line has no flow control, so the terminal is a patient typist: it sends a key when the
//! program has nothing else to do.

use std::collections::VecDeque;

use super::bus::BoardBus;
use super::{Board, Event, Pin};
use crate::cpu::{Bus, Cpu, Registers, State, flag};

/// A program that is never idle still gets a key after this many cycles.
const PATIENCE: u64 = 250_000;
/// A loop of more instructions than this is never seen to be idle.
const LONGEST_IDLE_LOOP: u32 = 1024;

/// Why [`Computer::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The budget of cycles is used up.
    Running,
    /// Nothing more will happen, unless a key comes.
    Idle,
}

pub struct Computer {
    cpu: Cpu,
    bus: BoardBus,
    keys: VecDeque<u8>,
    last_key_at: u64,
    /// The changes of input pins that are still to come, each with its cycle, the next one first.
    inputs: VecDeque<(u64, Pin, bool)>,
    /// The registers of some instructions ago, with no change of state since. If they recur, the program is idle.
    landmark: Option<Registers>,
    since_landmark: u32,
}

impl Computer {
    /// `None` for the simulator, which has none of these chips: it is [`Machine`](crate::machine::Machine).
    pub fn new(board: Board, rom: &[u8; 0x8000]) -> Option<Self> {
        let (mut cpu, mut bus) = (Cpu::default(), BoardBus::new(board, rom));
        cpu.reset(&&mut bus);
        (board != Board::Simulator).then_some(Computer {
            cpu,
            bus,
            keys: VecDeque::new(),
            last_key_at: 0,
            inputs: VecDeque::new(),
            landmark: None,
            since_landmark: 0,
        })
    }

    /// By default, changes of the display's pins are left out once the display is set up.
    pub fn show_display_pins(&mut self) {
        self.bus.chips.show_all_pins();
    }

    pub fn type_bytes(&mut self, bytes: &[u8]) {
        self.keys.extend(bytes);
    }

    /// Drops the keys that wait, and sends these at the full speed of the line.
    pub fn send_at_once(&mut self, bytes: &[u8]) {
        self.keys.clear();
        self.bus.chips.paste(bytes, self.bus.cycles);
    }

    pub fn keys_waiting(&self) -> usize {
        self.keys.len()
    }

    /// Whether the program has set the 6551 up, and takes what it receives.
    pub fn is_listening(&self) -> bool {
        self.bus.chips.is_listening()
    }

    /// Has an input of the 6522 go high or low at a cycle. Inputs start high.
    pub fn set_pin(&mut self, cycle: u64, pin: Pin, is_high: bool) {
        self.bus.chips.connect(pin);
        let place = self.inputs.partition_point(|&(other, ..)| other <= cycle);
        self.inputs.insert(place, (cycle, pin, is_high));
    }

    pub fn cycles(&self) -> u64 {
        self.bus.cycles
    }

    /// What the 6551 has sent.
    pub fn take_output(&mut self) -> Vec<u8> {
        self.bus.chips.take_output()
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        self.bus.chips.take_events()
    }

    /// Makes an event of the display now, even if it is still changing.
    pub fn show_display(&mut self) {
        self.bus.chips.flush_events();
    }

    /// Runs for about `budget` cycles at most.
    pub fn run(&mut self, budget: u64) -> Status {
        let deadline = self.bus.cycles.saturating_add(budget);
        while self.bus.cycles < deadline {
            let is_idle = self.step();
            let (now, chips) = (self.bus.cycles, &mut self.bus.chips);
            if chips.wants_key()
                && (is_idle || now >= self.last_key_at + PATIENCE)
                && let Some(key) = self.keys.pop_front()
            {
                chips.type_key(key, now);
                self.last_key_at = now;
            } else if is_idle && chips.next_event().is_none() && self.inputs.is_empty() {
                return Status::Idle;
            }
        }
        Status::Running
    }

    /// Runs one instruction, and says whether the program is going round in a circle.
    fn step(&mut self) -> bool {
        let mut bus = &mut self.bus;
        while let Some(&(_, pin, is_high)) =
            self.inputs.front().filter(|input| input.0 <= bus.cycles)
        {
            self.inputs.pop_front();
            bus.chips.set_pin(pin, is_high, bus.cycles);
        }
        if bus.chips.is_interrupting() {
            bus = self.cpu.irq(bus);
        }
        if self.cpu.state == State::Running {
            bus = self.cpu.run(bus);
        } else {
            bus.tick(1);
        }
        self.since_landmark += 1;
        bus.chips.advance(bus.cycles);
        if (std::mem::take(&mut bus.memory_changed) | bus.chips.take_activity())
            || self.since_landmark > LONGEST_IDLE_LOOP
        {
            (self.landmark, self.since_landmark) = (None, 0);
            return false;
        }
        let is_about_to_wake = bus.chips.is_interrupting()
            && (self.cpu.state == State::Waiting || self.cpu.registers.p & flag::NO_IRQ == 0)
            && self.cpu.state != State::Stopped;
        let is_idle = self.landmark == Some(self.cpu.registers) && !is_about_to_wake;
        // The landmark moves on ever less often, so that it comes to lie inside any loop.
        if self.since_landmark.is_power_of_two() {
            self.landmark = Some(self.cpu.registers);
        }
        is_idle
    }
}
