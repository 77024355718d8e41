//! A block as 16 rows of text, exactly: what an editor shows and stores.
//!
//! A screen from a DOS or Atari Forth may have `$81` for an umlaut in a comment, or a few NULs. Such a
//! byte is not UTF-8 text, and we call it a *stray byte*. [`to_text`] refuses the block, so that links
//! and listings carry it as bytes. [`to_editable`] gives each stray byte a private-use character as its
//! stand-in, so that the screen can be read, loaded and edited, and keeps its bytes.

use super::{BLANK_BLOCK, Block, COLUMNS, Error, ROWS, Result};

pub fn is_blank(block: &Block) -> bool {
    *block == BLANK_BLOCK
}

/// Tab, bell and escape occur in strings; other control characters mark data.
pub(super) fn is_text(text: &str) -> bool {
    !text.contains(|c: char| c.is_control() && !matches!(c, '\t' | '\x07' | '\x1b'))
}

/// The rows, without trailing spaces and blank last rows, or `None` for a binary block.
/// [`from_text`] gives the same block back.
pub fn to_text(block: &Block) -> Option<String> {
    let mut text = String::new();
    for row in block.chunks(COLUMNS) {
        let row = str::from_utf8(row).ok().filter(|row| is_text(row))?;
        text.push_str(row.trim_end_matches(' '));
        text.push('\n');
    }
    text.truncate(text.trim_end_matches('\n').len());
    Some(text)
}

/// The stand-in for a stray byte is this plus the byte. Apple reserves these characters for function
/// keys, so no font or text has a use for them.
const STAND_INS: u32 = 0xf700;

fn stand_in_for(byte: u8) -> char {
    char::from_u32(STAND_INS + u32::from(byte)).expect("a private-use character")
}

fn stray_byte_of(c: char) -> Option<u8> {
    let byte = u8::try_from(u32::from(c).checked_sub(STAND_INS)?).ok()?;
    (byte == 0 || !byte.is_ascii()).then_some(byte)
}

/// The text with `?` for each stand-in, so that it has the length and the columns of its bytes.
pub fn with_plain_stand_ins(text: &str) -> String {
    text.replace(|c| stray_byte_of(c).is_some(), "?")
}

/// As [`to_text`], but also for a screen with stray bytes. It must have as many letters as stray bytes,
/// in at least two words, so that a block which holds a name or a few cells still counts as data.
/// [`from_editable`] gives the same block back.
pub fn to_editable(block: &Block) -> Option<String> {
    if let Some(text) = to_text(block) {
        return Some(text);
    }
    let mut text = String::new();
    for row in block.chunks(COLUMNS) {
        for chunk in without_trailing_spaces(row).utf8_chunks() {
            for c in chunk.valid().chars() {
                // Two stray bytes may happen to be the UTF-8 of a control character, or three of a stand-in.
                if c == '\0' || (c.is_control() && !c.is_ascii()) || stray_byte_of(c).is_some() {
                    text.extend(c.encode_utf8(&mut [0; 4]).bytes().map(stand_in_for));
                } else if is_text(c.encode_utf8(&mut [0; 4])) {
                    text.push(c);
                } else {
                    return None;
                }
            }
            text.extend(chunk.invalid().iter().copied().map(stand_in_for));
        }
        text.push('\n');
    }
    text.truncate(text.trim_end_matches('\n').len());
    let strays = text.chars().filter_map(stray_byte_of).count();
    let letters = |word: &str| word.bytes().filter(u8::is_ascii_graphic).count();
    let words = text.split_whitespace().filter(|word| letters(word) > 0);
    (letters(&text) >= strays && words.count() >= 2).then_some(text)
}

fn without_trailing_spaces(row: &[u8]) -> &[u8] {
    let last = row.iter().rposition(|&byte| byte != b' ');
    &row[..last.map_or(0, |last| last + 1)]
}

/// Puts each line in its row. Nothing is wrapped or cut: what does not fit is an error.
pub fn from_text(text: &str) -> Result<Block> {
    fill(text, |_| None)
}

/// As [`from_text`], but each stand-in becomes its stray byte again.
pub fn from_editable(text: &str) -> Result<Block> {
    fill(text, stray_byte_of)
}

/// `byte_of` says which characters are stored as one byte, rather than as UTF-8.
fn fill(text: &str, byte_of: fn(char) -> Option<u8>) -> Result<Block> {
    let mut block = BLANK_BLOCK;
    for (row, line) in text.split('\n').enumerate() {
        let line = line.trim_end_matches(' ');
        let mut encoded = Vec::new();
        for c in line.chars() {
            match byte_of(c) {
                Some(byte) => encoded.push(byte),
                None => encoded.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        let bytes = encoded.len();
        if bytes == 0 {
            continue;
        }
        if row >= ROWS {
            return Err(Error::TooManyRows);
        }
        if bytes > COLUMNS {
            return Err(Error::RowTooLong { row, bytes });
        }
        if !is_text(line) {
            return Err(Error::ControlCharacter { row });
        }
        block[row * COLUMNS..][..bytes].copy_from_slice(&encoded);
    }
    Ok(block)
}

/// The first row with text on it, for an index, or `None` for a binary block.
pub fn title(block: &Block) -> Option<String> {
    let text = to_editable(block)?;
    let first = text.trim_ascii_start().split('\n').next();
    Some(with_plain_stand_ins(first.unwrap_or_default()))
}
