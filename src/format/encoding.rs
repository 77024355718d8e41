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

pub fn decode(bytes: &[u8]) -> Result<String> {
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => Ok(decode_utf8(rest)),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(Error::NotSource(
            "UTF-32 text, which must be saved as UTF-8",
        )),
        [0xff, 0xfe, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        _ if is_mostly_ascii(bytes, u16::from_le_bytes) => decode_utf16(bytes, u16::from_le_bytes),
        _ if is_mostly_ascii(bytes, u16::from_be_bytes) => decode_utf16(bytes, u16::from_be_bytes),
        _ => Ok(decode_bytewise(bytes)),
    }
}

/// Decodes UTF-8 or Windows-1252. A few pairs of the second happen to be valid in the first, and
/// two editors can leave both in one file, so the majority decides.
pub fn decode_bytewise(bytes: &[u8]) -> String {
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
