//! Turns a text file's bytes into characters, whichever editor saved them.
//!
//! `encoding_rs` would bring all its Asian tables into the page's download, so the standard
//! library decodes Unicode here, and a test checks the Windows-1252 table against that crate.

use super::{Error, Result};

/// Windows-1252 from $80 to $9F; its other bytes are their own code points.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// How much of a file's start is looked at to tell UTF-16 that has no byte-order mark.
const SAMPLE_BYTES: usize = 4096;

#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    /// Unmarked: UTF-8 or Windows-1252.
    Bytewise,
    Utf16(ByteOrder),
}

impl Encoding {
    /// The encoding of a text that starts with `bytes`, and the length of its byte-order mark.
    pub fn detect(bytes: &[u8]) -> Result<(Self, usize)> {
        let (little, big): (ByteOrder, ByteOrder) = (u16::from_le_bytes, u16::from_be_bytes);
        Ok(match bytes {
            [0xef, 0xbb, 0xbf, ..] => (Self::Utf8, 3),
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(Error::NotSource(
                    "UTF-32 text, which must be saved as UTF-8",
                ));
            }
            [0xff, 0xfe, ..] => (Self::Utf16(little), 2),
            [0xfe, 0xff, ..] => (Self::Utf16(big), 2),
            _ if is_mostly_ascii(bytes, little) => (Self::Utf16(little), 0),
            _ if is_mostly_ascii(bytes, big) => (Self::Utf16(big), 0),
            _ => (Self::Bytewise, 0),
        })
    }

    pub fn decode(self, bytes: &[u8]) -> Result<String> {
        match self {
            Self::Utf8 => Ok(decode_utf8(bytes)),
            Self::Bytewise => Ok(decode_bytewise(bytes)),
            Self::Utf16(order) => decode_utf16(bytes, order),
        }
    }

    /// How many of `bytes` can be decoded without cutting a character that may go on.
    pub fn complete_length(self, bytes: &[u8]) -> usize {
        let Self::Utf16(order) = self else {
            let tail = bytes.utf8_chunks().last().map(|chunk| chunk.invalid());
            return bytes.len() - tail.map_or(0, <[u8]>::len);
        };
        let pairs = bytes.as_chunks().0;
        let opens_surrogate = |&pair| (0xd800..0xdc00).contains(&order(pair));
        2 * (pairs.len() - usize::from(pairs.last().is_some_and(opens_surrogate)))
    }
}

pub fn decode(bytes: &[u8]) -> Result<String> {
    let (encoding, mark) = Encoding::detect(bytes)?;
    encoding.decode(&bytes[mark..])
}

/// Decodes UTF-8 or Windows-1252. A few pairs of the second happen to be valid in the first, and
/// two editors can leave both in one file, so the majority decides.
fn decode_bytewise(bytes: &[u8]) -> String {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    if valid >= invalid {
        decode_utf8(bytes)
    } else {
        bytes.iter().map(windows_1252).collect()
    }
}

/// Stray bytes are taken as Windows-1252.
fn decode_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(windows_1252));
    }
    text
}

fn windows_1252(&byte: &u8) -> char {
    match byte {
        0x80..=0x9f => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}

type ByteOrder = fn([u8; 2]) -> u16;

fn utf16_units(bytes: &[u8], order: ByteOrder) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().map(move |&pair| order(pair))
}

fn is_mostly_ascii(bytes: &[u8], order: ByteOrder) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let ascii = utf16_units(sample, order).filter(|unit| matches!(unit, 9..=13 | 0x20..0x7f));
    ascii.count() > sample.len() / 4
}

fn decode_utf16(bytes: &[u8], order: ByteOrder) -> Result<String> {
    let damaged_after = |text: &str| Error::BadEncoding {
        encoding: "UTF-16",
        line: text.bytes().filter(|&byte| byte == b'\n').count() + 1,
    };
    let mut text = String::new();
    for decoded in char::decode_utf16(utf16_units(bytes, order)) {
        let character = decoded.map_err(|_| damaged_after(&text))?;
        text.push(character);
    }
    // `echo >>` leaves a one-byte line end after the last pair.
    if bytes.len() % 2 == 1 && bytes.last() != Some(&b'\n') {
        return Err(damaged_after(&text));
    }
    Ok(text)
}
