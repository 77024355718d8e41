//! The keys that move through the lines typed earlier: the up and down arrows, Ctrl-P and Ctrl-N.

#[derive(Clone, Copy)]
pub struct RecallKey {
    /// How many bytes the terminal sent for this key.
    pub length: usize,
    pub is_older: bool,
}

impl RecallKey {
    /// The recall key that `keys` begin with, if any.
    pub fn starting(keys: &[u8]) -> Option<Self> {
        let (length, is_older) = match keys {
            [0x10, ..] => (1, true),
            [0x0e, ..] => (1, false),
            [0x1b, b'[' | b'O', arrow @ (b'A' | b'B'), ..] => (3, *arrow == b'A'),
            _ => return None,
        };
        Some(RecallKey { length, is_older })
    }
}
