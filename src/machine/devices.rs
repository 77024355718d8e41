//! What an access to each device register does.
//!
//! A read gets the byte that is in memory, so a device keeps its registers there up to date, with
//! [`Machine::latch`]. Its other state belongs in [`Devices`], which every snapshot copies.

use std::rc::Rc;

use super::board::BoardState;
use super::files::Files;
use super::keyboard::Keyboard;
use super::media::{self, Media};
use super::register::*;
use super::{Machine, Model, OUTPUT_LIMIT, Stop};

const DEVICES_VERSION: u8 = 1;

#[derive(Clone, Default)]
pub(super) struct Devices {
    pub keyboard: Keyboard,
    pub counter_started_at: u64,
    pub files: Files,
    pub media: Media,
    pub board: Option<Rc<BoardState>>,
    /// The host has changed something, so a program on a board that was waiting may not be now.
    pub host_has_changed: bool,
}

impl Machine {
    pub(super) fn initialise_registers(&mut self) {
        self.latch_keyboard();
        self.latch(COUNTER, &[0; 4]);
        if self.model == Model::Extended {
            self.latch(VERSION, &[DEVICES_VERSION, 0, 0]);
            if cfg!(target_arch = "wasm32") {
                self.latch(FULL_BANNER, &[0]);
            }
            self.reset_media();
        }
    }

    /// Sets what the registers from `address` read as.
    pub(super) fn latch(&mut self, address: u16, bytes: &[u8]) {
        // A real board has ROM there.
        if self.hardware.is_some() && self.model == Model::Basic {
            return;
        }
        self.bus.memory[address.into()..][..bytes.len()].copy_from_slice(bytes);
    }

    /// The program has read the register at `address`.
    pub(super) fn device_read(&mut self, address: u16) -> Option<Stop> {
        match address {
            KEY | KEY_READY => return self.keyboard_read(address),
            COUNTER_START => self.devices.counter_started_at = self.cycles,
            COUNTER_STOP => {
                let count = self.cycles.wrapping_sub(self.devices.counter_started_at) as u32;
                self.latch(COUNTER, &count.rotate_left(16).to_le_bytes());
            }
            _ if self.model == Model::Basic || address < FILE_ACTION => return None,
            media::register::FIRST.. => self.media_read(address),
            _ => {}
        }
        self.idle.note_activity();
        None
    }

    /// The program has written to the register at `address`. Memory does not hold the value yet.
    pub(super) fn device_written(&mut self, address: u16, value: u8) -> Option<Stop> {
        if address != SCRATCH {
            self.idle.note_activity();
        }
        match address {
            PRINT => {
                self.output.push(value);
                return (self.output.len() >= OUTPUT_LIMIT).then_some(Stop::Budget);
            }
            BLOCK_ACTION => {
                self.latch(address, &[value]);
                return self.block_action(value);
            }
            SCRATCH | STATUS..FILE_ACTION => self.latch(address, &[value]),
            _ if self.model == Model::Basic => {}
            FILE_ACTION => return self.file_action(value),
            FILE_HANDLE | FILE_LENGTH | SLEEP => self.latch(address, &[value]),
            SLEEP_HIGH => {
                let milliseconds = u16::from_le_bytes([self.byte(SLEEP), value]);
                self.note_wait(u32::from(milliseconds) * (media::TICKS_PER_SECOND / 1000));
                return Some(Stop::Sleep(milliseconds));
            }
            HALT => return Some(Stop::Halted),
            media::register::FIRST.. => return self.media_written(address, value),
            _ => {}
        }
        None
    }
}
