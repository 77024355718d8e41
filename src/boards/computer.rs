//! A board at work, with a terminal on its serial line.
//!
//! The line has no flow control, so the terminal is a patient typist: it sends a key when the
//! program has nothing else to do.

use std::collections::VecDeque;

use super::wiring::Wiring;
use super::{Board, Event, Pin};
use crate::cpu::{Bus, Cpu, Registers, State, flag};

/// A program that is never idle still gets a key after this many cycles.
const PATIENCE: u64 = 250_000;
/// A loop of more instructions than this is never seen to be idle.
const LONGEST_IDLE_LOOP: u32 = 1024;

/// Why [`Computer::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The cycles are used up.
    Running,
    /// Nothing more will happen, unless a key comes.
    Idle,
}

pub struct Computer {
    cpu: Cpu,
    wiring: Wiring,
    keys: VecDeque<u8>,
    last_key_at: u64,
    /// Each change of an input, with its cycle, the next one first.
    inputs: VecDeque<(u64, Pin, bool)>,
    /// The registers as they were some instructions ago, with nothing changed since.
    landmark: Option<Registers>,
    since_landmark: u32,
}

impl Computer {
    /// The simulator is no board with these chips: it is [`Machine`](crate::machine::Machine).
    pub fn new(board: Board, rom: &[u8; 0x8000]) -> Option<Self> {
        let (mut cpu, mut wiring) = (Cpu::default(), Wiring::new(board, rom));
        cpu.reset(&&mut wiring);
        (board != Board::Simulator).then_some(Computer {
            cpu,
            wiring,
            keys: VecDeque::new(),
            last_key_at: 0,
            inputs: VecDeque::new(),
            landmark: None,
            since_landmark: 0,
        })
    }

    /// By default, changes of the display's pins are left out once the display is set up.
    pub fn show_display_pins(&mut self) {
        self.wiring.shows_display_pins = true;
    }

    pub fn type_bytes(&mut self, bytes: &[u8]) {
        self.keys.extend(bytes);
    }

    /// Drops the keys that wait, and sends these at the full speed of the line.
    pub fn send_at_once(&mut self, bytes: &[u8]) {
        self.keys.clear();
        for &byte in bytes {
            self.wiring.acia.start_receiving(byte, self.wiring.cycles);
        }
    }

    pub fn keys_waiting(&self) -> usize {
        self.keys.len()
    }

    /// Whether the program has set the 6551 up, and takes what it receives.
    pub fn is_listening(&self) -> bool {
        self.wiring.acia.is_listening()
    }

    /// Has an input of the 6522 go high or low at a cycle. Inputs start high.
    pub fn set_pin(&mut self, cycle: u64, pin: Pin, is_high: bool) {
        let place = self.inputs.partition_point(|&(other, ..)| other <= cycle);
        self.inputs.insert(place, (cycle, pin, is_high));
    }

    pub fn cycles(&self) -> u64 {
        self.wiring.cycles
    }

    /// What the 6551 has sent.
    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.wiring.acia.output)
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.wiring.events)
    }

    /// Makes an event of the display now, even if it is still changing.
    pub fn show_display(&mut self) {
        self.wiring.show_display();
    }

    /// Runs for about `budget` cycles at most.
    pub fn run(&mut self, budget: u64) -> Status {
        let deadline = self.wiring.cycles.saturating_add(budget);
        while self.wiring.cycles < deadline {
            let is_idle = self.step();
            self.wiring.take_warnings();
            let (now, acia) = (self.wiring.cycles, &mut self.wiring.acia);
            let can_send = !self.keys.is_empty() && acia.is_listening() && !acia.is_receiving();
            if can_send
                && (is_idle || now >= self.last_key_at + PATIENCE)
                && let Some(key) = self.keys.pop_front()
            {
                acia.start_receiving(key, now);
                self.last_key_at = now;
            } else if is_idle
                && acia.is_at_rest(now)
                && self.inputs.is_empty()
                && !self.via_will_act()
            {
                self.show_display();
                return Status::Idle;
            }
        }
        Status::Running
    }

    fn via_will_act(&self) -> bool {
        let can_interrupt = match self.cpu.state {
            State::Running => self.cpu.registers.p & flag::NO_IRQ == 0,
            State::Waiting => true,
            State::Stopped => false,
        };
        self.wiring.via.will_act(can_interrupt)
    }

    /// Runs one instruction, and says whether the program is going round in a circle.
    fn step(&mut self) -> bool {
        let mut wiring = &mut self.wiring;
        while let Some(&(_, pin, is_high)) =
            self.inputs.front().filter(|input| input.0 <= wiring.cycles)
        {
            self.inputs.pop_front();
            wiring.via.set_pin(pin, is_high);
            wiring.is_stirred = true;
        }
        if wiring.acia.is_interrupting() || wiring.via.is_interrupting() {
            wiring = self.cpu.irq(wiring);
        }
        let was_at_rest = wiring.acia.is_at_rest(wiring.cycles);
        if self.cpu.state == State::Running {
            wiring = self.cpu.run(wiring);
        } else {
            wiring.tick(1);
        }
        self.since_landmark += 1;
        if std::mem::take(&mut wiring.is_stirred)
            || !was_at_rest
            || self.since_landmark > LONGEST_IDLE_LOOP
        {
            (self.landmark, self.since_landmark) = (None, 0);
            return false;
        }
        let is_about_to_wake = (wiring.acia.is_interrupting() || wiring.via.is_interrupting())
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
