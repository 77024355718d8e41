//! A block as 16 rows of text, exactly: what an editor shows and stores.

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

/// Puts each line in its row. Nothing is wrapped or cut: what does not fit is an error.
pub fn from_text(text: &str) -> Result<Block> {
    let mut block = BLANK_BLOCK;
    for (row, line) in text.split('\n').enumerate() {
        let line = line.trim_end_matches(' ');
        let bytes = line.len();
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
        block[row * COLUMNS..][..bytes].copy_from_slice(line.as_bytes());
    }
    Ok(block)
}

/// The first row with text on it, for an index, or `None` for a binary block.
pub fn title(block: &Block) -> Option<String> {
    let text = to_text(block)?;
    let first = text.trim_ascii_start().split('\n').next();
    Some(first.unwrap_or_default().to_owned())
}
