//! A board at work, with a terminal on its serial line: the plainest way to use a [`Machine`] as one.

use super::{Board, Description, Event, Pin};
use crate::chips::Chips;
use crate::machine::{Hardware, Machine, Stop};

/// Why [`Computer::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The budget of cycles is used up.
    Running,
    /// Nothing more will happen, unless a key comes.
    Idle,
}

pub struct Computer {
    machine: Machine,
    output: Vec<u8>,
    events: Vec<Event>,
}

impl Computer {
    /// `None` for the simulator, which has none of these chips.
    pub fn new(board: Board, rom: &[u8; 0x8000]) -> Option<Self> {
        Self::described(board.description(), rom)
    }

    /// The same for any board.
    pub fn described(board: Description, rom: &[u8; 0x8000]) -> Option<Self> {
        (!board.is_simulator).then(|| Computer {
            machine: Machine::on_board(rom.into(), Hardware::new(board, false)),
            output: Vec::new(),
            events: Vec::new(),
        })
    }

    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    pub fn machine_mut(&mut self) -> &mut Machine {
        &mut self.machine
    }

    /// By default, changes of the display's pins are left out once the display is set up.
    pub fn show_display_pins(&mut self) {
        self.machine.change_chips(|chips, _| chips.show_all_pins());
    }

    /// Each key is sent when the program waits, and else four a second.
    pub fn type_bytes(&mut self, bytes: &[u8]) {
        self.machine.type_bytes(bytes);
    }

    /// Drops the keys that wait, and sends these at the full speed of the line.
    pub fn send_at_once(&mut self, bytes: &[u8]) {
        self.machine.discard_keys();
        (self.machine).change_chips(|chips, now| chips.paste(bytes, now));
    }

    pub fn keys_waiting(&self) -> usize {
        self.machine.keys_waiting()
    }

    /// Whether the program has set the 6551 up, and takes what it receives.
    pub fn is_listening(&self) -> bool {
        self.machine.chips().is_some_and(Chips::is_listening)
    }

    /// Has an input of the 6522 go high or low at a cycle. Until then a resistor holds it high.
    pub fn set_pin(&mut self, cycle: u64, pin: Pin, is_high: bool) {
        self.machine.set_pin_at(cycle, pin, is_high);
    }

    pub fn cycles(&self) -> u64 {
        self.machine.cycles()
    }

    /// What the 6551 has sent.
    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output)
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        self.collect();
        std::mem::take(&mut self.events)
    }

    /// Makes an event of the display now, even if it is still changing.
    pub fn show_display(&mut self) {
        self.machine.change_chips(|chips, _| chips.flush_events());
    }

    /// Runs for about `budget` cycles at most.
    pub fn run(&mut self, budget: u64) -> Status {
        let deadline = self.cycles().saturating_add(budget);
        while self.cycles() < deadline {
            let stop = self.machine.run(deadline);
            self.collect();
            if matches!(stop, Stop::WaitingForKey | Stop::CpuStopped) {
                return Status::Idle;
            }
        }
        Status::Running
    }

    fn collect(&mut self) {
        self.output.append(&mut self.machine.output);
        let events = self.machine.take_board_events().into_iter();
        self.events.extend(events.map(|it| it.event));
    }
}
