//! A session on a real board's model.

use std::rc::Rc;

use super::Session;
use crate::boards::forth_rom;
use crate::chips::{Chips, Pin};
use crate::machine::{BoardEvent, Description, Hardware, Image};

/// A board with a ROM in it.
#[derive(Clone)]
pub struct BoardSetup {
    pub(super) hardware: Rc<Hardware>,
    pub(super) rom: Rc<[u8; 0x8000]>,
    /// If the ROM is our Forth, the host watches and guards it.
    pub(super) is_watched: bool,
}

impl BoardSetup {
    /// Our Forth as the playground runs it: guarded, and with the host's files, libraries and drive.
    pub fn hosted(board: Description) -> Result<Self, String> {
        let board = board.with_buttons();
        Ok(BoardSetup {
            rom: forth_rom(&board)?.into(),
            hardware: Hardware::new(board, true),
            is_watched: true,
        })
    }

    /// The [board of this name](Description::named), hosted. `None` is the simulator.
    pub fn named(name: &str, toml: Option<&str>) -> Result<Option<Self>, String> {
        let board = Description::named(name, toml)?;
        (!board.is_simulator)
            .then(|| Self::hosted(board))
            .transpose()
    }

    /// Any ROM, exactly as it would run on the real board.
    pub fn bare(board: Description, rom: &[u8; 0x8000]) -> Self {
        BoardSetup {
            rom: Rc::new(*rom),
            hardware: Hardware::new(board, false),
            is_watched: false,
        }
    }

    /// With the guards, if the ROM is our Forth.
    pub fn guarded(self) -> Self {
        BoardSetup {
            is_watched: true,
            ..self
        }
    }

    pub fn description(&self) -> &Description {
        &self.hardware.description
    }

    pub(super) fn image(&self) -> Image<'_> {
        Image::from(&*self.rom)
    }
}

impl Session {
    /// Nothing on the simulator.
    pub fn board(&self) -> Option<&BoardSetup> {
        self.board.as_ref()
    }

    /// Becomes that board, just switched on. The drive keeps its blocks.
    pub fn start_on(&mut self, board: &BoardSetup) {
        self.replace_with(Session::on_board(board));
    }

    /// See [`Machine::press_reset`](crate::machine::Machine::press_reset). The history records it.
    pub fn press_reset(&mut self) {
        self.give_input().press_reset();
        self.observations.ended = false;
    }

    /// Sets the level of an input of the 6522. The history records that, as it does keys.
    pub fn set_pin(&mut self, pin: Pin, is_high: bool) {
        self.give_input().set_pin(pin, is_high);
    }

    /// See [`Machine::set_pin_at`](crate::machine::Machine::set_pin_at).
    pub fn set_pin_at(&mut self, cycle: u64, pin: Pin, is_high: bool) {
        self.give_input().set_pin_at(cycle, pin, is_high);
    }

    /// Anything else that the host does to the chips, such as a paste on the serial line.
    pub fn change_chips(&mut self, change: impl FnOnce(&mut Chips, u64)) {
        self.give_input().change_chips(change);
    }

    /// Drops the input that waits, and has the terminal send this key whether the board is ready or not.
    pub fn send_key_at_once(&mut self, key: u8) {
        self.give_input().discard_keys();
        self.change_chips(|chips, now| {
            chips.cancel_paste();
            chips.type_key(key, now);
        });
    }

    pub fn take_board_events(&mut self) -> Vec<BoardEvent> {
        self.machine.take_board_events()
    }
}
