//! The terminal's end of the serial line. It takes whatever speed the 6551 is set to.

use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Terminal {
    /// What has been pasted, shared between snapshots, and how much of it has left.
    pasted: Rc<[u8]>,
    sent: usize,
    /// A key, which goes before what is pasted, and whatever flow control says.
    pub key: Option<u8>,
    /// The byte on the line, and the cycle at which it will have arrived.
    on_line: Option<(u8, u64)>,
}

impl Terminal {
    pub fn paste(&mut self, bytes: &[u8]) {
        self.pasted = [&self.pasted[self.sent..], bytes].concat().into();
        self.sent = 0;
    }

    pub fn cancel_paste(&mut self) {
        self.sent = self.pasted.len();
    }

    /// The bytes that have yet to arrive.
    pub fn unsent(&self) -> usize {
        let others = usize::from(self.key.is_some()) + usize::from(self.on_line.is_some());
        self.pasted.len() - self.sent + others
    }

    pub fn next_event(&self) -> Option<u64> {
        self.on_line.map(|(_, arrival)| arrival)
    }

    /// Starts a byte if the line is free. Flow control cannot stop one that has started.
    pub fn send(&mut self, may_paste: bool, arrival: impl FnOnce() -> u64) {
        if self.on_line.is_some() {
            return;
        }
        let byte = self.key.take().or_else(|| {
            let &byte = self.pasted.get(self.sent).filter(|_| may_paste)?;
            self.sent += 1;
            Some(byte)
        });
        self.on_line = byte.map(|byte| (byte, arrival()));
    }

    pub fn take_arrived(&mut self, now: u64) -> Option<u8> {
        Some(self.on_line.take_if(|(_, arrival)| *arrival <= now)?.0)
    }
}
