//! The chips as bytes, for a Forth that is saved. The terminal, the buttons and the log are left out.

use super::{Chips, Wiring};

const VERSION: u8 = 1;

/// Passes over each byte of state, to copy it out or to fill it in.
pub(super) struct Exchange<'a>(&'a mut dyn FnMut(&mut u8));

impl Exchange<'_> {
    pub fn bytes<'b>(&mut self, bytes: impl IntoIterator<Item = &'b mut u8>) {
        bytes.into_iter().for_each(&mut self.0);
    }

    pub fn flags<const N: usize>(&mut self, flags: [&mut bool; N]) {
        for flag in flags {
            let mut byte = u8::from(*flag);
            self.bytes([&mut byte]);
            *flag = byte != 0;
        }
    }

    /// A number that is too great for its type, or to be a count of cycles, becomes zero.
    pub fn number<T: Copy + Default + Into<u64> + TryFrom<u64>>(&mut self, number: &mut T) {
        let mut bytes = (*number).into().to_le_bytes();
        self.bytes(&mut bytes);
        let found = Some(u64::from_le_bytes(bytes)).filter(|&found| found < u64::MAX / 2);
        *number = (found.and_then(|found| found.try_into().ok())).unwrap_or_default();
    }
}

impl Chips {
    fn exchange(&mut self, each_byte: &mut dyn FnMut(&mut u8)) {
        let exchange = &mut Exchange(each_byte);
        exchange.number(&mut self.now);
        self.acia.exchange(exchange);
        self.via.exchange(exchange, self.now);
        if let Some(lcd) = &mut self.lcd {
            lcd.exchange(exchange);
        }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = vec![VERSION];
        self.clone().exchange(&mut |byte| bytes.push(*byte));
        bytes
    }

    /// `None` if the bytes are not those of such chips.
    pub fn from_bytes(wiring: &Wiring, bytes: &[u8]) -> Option<Self> {
        let mut chips = Chips::new(wiring);
        if bytes.len() != chips.to_bytes().len() || bytes[0] != VERSION {
            return None;
        }
        let mut rest = bytes[1..].iter();
        chips.exchange(&mut |byte| *byte = rest.next().copied().unwrap_or_default());
        chips.outputs = chips.via.drive();
        chips.settle();
        Some(chips)
    }
}
