//! The keyboard: a queue of any length.

use std::rc::Rc;

use super::register::{KEY, KEY_READY, LINE_WAITS};
use super::{Machine, Model, Stop};

/// The keys that wait. Snapshots share the bytes, so that a long paste is not copied into each.
#[derive(Clone, Default)]
pub(super) struct Keyboard {
    /// The cycle at which the program last looked for a key.
    read_at: u64,
    pub typed: Rc<Vec<u8>>,
    taken: usize,
}

impl Keyboard {
    fn waiting(&self) -> &[u8] {
        &self.typed[self.taken..]
    }

    fn push(&mut self, bytes: &[u8]) {
        match Rc::get_mut(&mut self.typed) {
            Some(typed) if self.taken == 0 => typed.extend_from_slice(bytes),
            _ => {
                *self = Keyboard {
                    read_at: self.read_at,
                    typed: Rc::new([self.waiting(), bytes].concat()),
                    taken: 0,
                }
            }
        }
    }
}

impl Machine {
    pub fn type_bytes(&mut self, bytes: &[u8]) {
        self.devices.keyboard.push(bytes);
        self.latch_keyboard();
    }

    pub fn keys_waiting(&self) -> usize {
        self.devices.keyboard.waiting().len()
    }

    pub(crate) fn waiting_keys(&self) -> &[u8] {
        self.devices.keyboard.waiting()
    }

    /// The last key that the program has read, unless keys have been typed or discarded since.
    pub(crate) fn last_key(&self) -> Option<u8> {
        let keyboard = &self.devices.keyboard;
        keyboard.typed.get(keyboard.taken.checked_sub(1)?).copied()
    }

    pub fn discard_keys(&mut self) {
        self.devices.keyboard = Keyboard::default();
        self.latch_keyboard();
    }

    pub(super) fn latch_keyboard(&mut self) {
        let next = self.devices.keyboard.waiting().first().copied();
        self.latch(KEY_READY, &next.map_or([0, 0], |key| [0xFF, key]));
        if self.model == Model::Extended {
            let mut line = self.devices.keyboard.waiting().iter().take(256);
            let has_end = line.any(|key| matches!(key, b'\n' | b'\r'));
            self.latch(LINE_WAITS, &[has_end.into()]);
        }
    }

    /// Whether the program has looked for a key after this cycle.
    pub fn has_read_keyboard_since(&self, cycle: u64) -> bool {
        self.devices.keyboard.read_at > cycle
    }

    pub(super) fn keyboard_read(&mut self, address: u16) -> Option<Stop> {
        self.devices.keyboard.read_at = self.cycles;
        if self.keys_waiting() == 0 {
            let waiting = self
                .idle
                .polled_in_vain(self.cpu.registers, &self.bus.memory);
            return waiting.then_some(Stop::WaitingForKey);
        }
        self.idle.note_activity();
        if address == KEY {
            self.take_key();
        }
        None
    }

    pub(super) fn take_key(&mut self) -> Option<u8> {
        let key = *self.waiting_keys().first()?;
        self.devices.keyboard.taken += 1;
        self.latch_keyboard();
        Some(key)
    }
}
