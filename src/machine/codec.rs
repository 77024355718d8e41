//! The bytes of a saved snapshot: little-endian numbers, and strings after their length.

#[derive(Default)]
pub struct Writer(pub Vec<u8>);

impl Writer {
    pub fn raw(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    pub fn word(&mut self, value: u16) {
        self.raw(&value.to_le_bytes());
    }

    pub fn words(&mut self, values: &[u16]) {
        values.iter().for_each(|&value| self.word(value));
    }

    pub fn long(&mut self, value: u64) {
        self.raw(&value.to_le_bytes());
    }

    pub fn count(&mut self, count: usize) {
        self.raw(&(count as u32).to_le_bytes());
    }

    pub fn string(&mut self, bytes: &[u8]) {
        self.count(bytes.len());
        self.raw(bytes);
    }
}

/// Reads what a [`Writer`] wrote. Every method gives `None` when the bytes run out.
pub struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    pub fn raw<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    pub fn word(&mut self) -> Option<u16> {
        self.raw().map(u16::from_le_bytes)
    }

    pub fn words<const N: usize>(&mut self) -> Option<[u16; N]> {
        let mut values = [0; N];
        for value in &mut values {
            *value = self.word()?;
        }
        Some(values)
    }

    pub fn long(&mut self) -> Option<u64> {
        self.raw().map(u64::from_le_bytes)
    }

    pub fn count(&mut self) -> Option<usize> {
        self.raw().map(|bytes| u32::from_le_bytes(bytes) as usize)
    }

    pub fn string(&mut self) -> Option<&'a [u8]> {
        let length = self.count()?;
        self.0.split_off(..length)
    }

    pub fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.string()?).ok()
    }
}
