//! The machine as a real board: chips at the addresses of a [`Description`], and their interrupts.
//!
//! The simulator never comes here. It reaches this code only through a [`Hardware`], so the page's
//! first download does not contain it.
//!
//! ```text
//! let mut machine = Machine::on_board(image, Hardware::new(description, false));
//! machine.set_pin(Pin::PortA(0), false);
//! machine.run(1_000_000);
//! show(machine.output, machine.take_board_events());
//! ```

mod bus;
mod course;
mod floating;
mod idle;
mod running;

use std::collections::VecDeque;
use std::rc::Rc;

use super::{Description, Image, Machine, Model, Snapshot, Stop};
use crate::chips::{Chips, Event, Pin};
use floating::FloatingTrials;
use idle::LoopDetector;

/// RAM holds no zeros at power-on, so a program that counts on them fails here too.
const FIRST_RAM_BYTE: u8 = 0xA5;

/// A board, ready to be switched on.
pub struct Hardware {
    pub description: Description,
    /// The simulator's drive and files answer too, as on no real board. With them, our Forth can
    /// load libraries.
    pub has_host_devices: bool,
    at_power_on: Rc<BoardState>,
    pub(super) run: fn(&mut Machine, u64) -> Stop,
    save_chips: fn(&Chips) -> Vec<u8>,
}

impl Hardware {
    pub fn new(description: Description, has_host_devices: bool) -> Rc<Self> {
        let mut chips = Chips::new(&description.wiring);
        (description.buttons.iter()).for_each(|&pin| chips.connect(pin));
        let at_power_on = Rc::new(BoardState {
            chips,
            pin_changes: VecDeque::new(),
            last_key_at: 0,
            holds_return: false,
            loops: LoopDetector::default(),
            floating: FloatingTrials::default(),
        });
        Rc::new(Hardware {
            description,
            has_host_devices,
            at_power_on,
            run: running::run,
            save_chips: Chips::to_bytes,
        })
    }

    /// The chips of a snapshot that was taken on this board, which [`Snapshot::write`] leaves out.
    pub fn write_chips(&self, snapshot: &Snapshot) -> Vec<u8> {
        let board = snapshot.devices.board.as_ref();
        (self.save_chips)(&board.unwrap_or(&self.at_power_on).chips)
    }

    /// Puts them back into a snapshot that has been read. Nothing, if the bytes are damaged.
    pub fn read_chips(&self, bytes: &[u8], snapshot: &mut Snapshot) -> Option<()> {
        let mut chips = Chips::from_bytes(&self.description.wiring, bytes)?;
        (self.description.buttons.iter()).for_each(|&pin| chips.connect(pin));
        snapshot.devices.board = Some(Rc::new(BoardState {
            chips,
            ..BoardState::clone(&self.at_power_on)
        }));
        snapshot.devices.host_has_changed = true;
        Some(())
    }
}

/// All that a snapshot holds of a board, beside its RAM and processor.
#[derive(Clone)]
pub(super) struct BoardState {
    chips: Chips,
    /// The changes of input pins that are still to come, each with its cycle, the next one first.
    pin_changes: VecDeque<(u64, Pin, bool)>,
    last_key_at: u64,
    /// The 6551 has sent a CR, which the host does not get if an LF follows.
    holds_return: bool,
    loops: LoopDetector,
    floating: FloatingTrials,
}

/// Something that happened on the board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BoardEvent {
    pub event: Event,
    /// The program counter then, which is just after the instruction that caused it, if one did.
    pub pc: u16,
}

impl Machine {
    /// Of a smaller ROM than 32 KiB, only the end of the image counts.
    pub fn on_board(image: Image, hardware: Rc<Hardware>) -> Self {
        let model = match hardware.has_host_devices {
            true => Model::Extended,
            false => Model::Basic,
        };
        let mut machine = Machine::with_hardware(image, model, Some(hardware.clone()));
        let Description {
            ram_end, rom_start, ..
        } = hardware.description;
        for (address, byte) in (0..rom_start).zip(&mut machine.bus.memory) {
            // Where nothing answers, the bus keeps the last byte that it carried.
            *byte = if address < ram_end {
                FIRST_RAM_BYTE
            } else {
                (address >> 8) as u8
            };
        }
        machine.devices.board = Some(hardware.at_power_on.clone());
        machine
    }

    /// Nothing on the simulator.
    pub fn description(&self) -> Option<&Description> {
        Some(&self.hardware.as_ref()?.description)
    }

    /// As they are at the present cycle.
    pub fn chips(&self) -> Option<&Chips> {
        Some(&self.devices.board.as_ref()?.chips)
    }

    fn board(&mut self) -> Option<&mut BoardState> {
        self.devices.board.as_mut().map(Rc::make_mut)
    }

    /// For what the host does to the chips from outside. `change` is also given the present cycle.
    pub fn change_chips(&mut self, change: impl FnOnce(&mut Chips, u64)) {
        let now = self.cycles;
        if let Some(board) = self.board() {
            change(&mut board.chips, now);
            self.devices.host_has_changed = true;
            running::collect_events(self);
        }
    }

    /// Sets the level of an input of the 6522.
    pub fn set_pin(&mut self, pin: Pin, is_high: bool) {
        self.change_chips(|chips, now| chips.set_pin(pin, is_high, now));
    }

    /// The same at a later cycle. Until then a resistor holds the pin high.
    pub fn set_pin_at(&mut self, cycle: u64, pin: Pin, is_high: bool) {
        self.change_chips(|chips, _| chips.connect(pin));
        if let Some(BoardState { pin_changes, .. }) = self.board() {
            let place = pin_changes.partition_point(|&(other, ..)| other <= cycle);
            pin_changes.insert(place, (cycle, pin, is_high));
        }
    }

    /// The reset button: the processor and the chips start again, and RAM stays as it is.
    pub fn press_reset(&mut self) {
        self.change_chips(Chips::reset);
        self.bus.open_calls.fill(0);
        self.reset_processor();
    }

    /// Since the last call. If nobody takes them, only warnings are kept after the first thousand.
    pub fn take_board_events(&mut self) -> Vec<BoardEvent> {
        std::mem::take(&mut self.board_events)
    }
}
