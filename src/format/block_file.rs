//! The drive as a plain file, with block *n* at offset 1024 × *n*, as gforth has it.
//!
//! Blocks that were never written are spaces in our files and zeros in gforth's. So zeros count as
//! data only in the last block, or in a file that has a block of spaces.

use super::encoding::Encoding;
use super::file_type::{has_block_shape, other_file_type};
use super::{BLANK_BLOCK, BLOCK_SIZE, Block, Error, Result, Screen, screen, source};
use crate::syntax::is_among;

pub const MAX_BYTES: usize = BLOCK_SIZE << 16;

pub const ZEROS: Block = [0; BLOCK_SIZE];

/// Refuses a block file of this many bytes, so that a caller need not read it first.
pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        return Err(Error::TooLarge {
            what: "a block file",
            limit_mib: MAX_BYTES >> 20,
        });
    }
    Ok(())
}

/// The used blocks, in order. A short last block is filled up with spaces.
pub fn decode(file: &[u8]) -> Result<Vec<Screen>> {
    check_size(file.len())?;
    let gaps_are_zeros = !file.as_chunks().0.iter().any(screen::is_blank);
    let count = file.len().div_ceil(BLOCK_SIZE);
    let mut screens = Vec::new();
    for (number, chunk) in (0..=u16::MAX).zip(file.chunks(BLOCK_SIZE)) {
        let mut bytes = BLANK_BLOCK;
        bytes[..chunk.len()].copy_from_slice(chunk);
        let is_gap = gaps_are_zeros && bytes == ZEROS && usize::from(number) + 1 < count;
        if !is_gap && !screen::is_blank(&bytes) {
            screens.push(Screen { number, bytes });
        }
    }
    Ok(screens)
}

/// Stores a screen in a file, which grows with spaces to hold it.
pub fn put(file: &mut Vec<u8>, screen: &Screen) {
    let offset = usize::from(screen.number) * BLOCK_SIZE;
    file.resize(file.len().max(offset + BLOCK_SIZE), b' ');
    file[offset..][..BLOCK_SIZE].copy_from_slice(&screen.bytes);
}

pub fn encode(screens: &[Screen]) -> Vec<u8> {
    let mut file = Vec::new();
    for screen in screens.iter().filter(|s| !screen::is_blank(&s.bytes)) {
        put(&mut file, screen);
    }
    let blocks = file.as_chunks().0;
    if file.len() < MAX_BYTES && blocks.contains(&ZEROS) && !blocks.contains(&BLANK_BLOCK) {
        file.extend_from_slice(&BLANK_BLOCK);
    }
    file
}

/// Whether a file that the user opens is blocks rather than source.
pub fn is_block_file(name: &str, file: &[u8]) -> bool {
    has_block_shape(file) || (has_block_name(name) && check(name, file).is_ok())
}

/// Refuses a file given as blocks that is plainly something else, before a write damages it.
pub fn check(name: &str, file: &[u8]) -> Result<()> {
    check_size(file.len())?;
    let is_whole = file.len().is_multiple_of(BLOCK_SIZE);
    let has_mark = matches!(Encoding::detect(file), Ok((_, 1..)));
    let has_lines = || file.contains(&b'\n') || file.contains(&b'\r');
    let is_source = || has_lines() && source::decode(file).is_ok();
    match other_file_type(file) {
        Some(what) if !is_whole => Err(Error::NotBlocks(what)),
        _ if !is_whole && has_mark => Err(Error::NotBlocks(
            "text with a byte-order mark, as an editor saves it",
        )),
        _ if is_whole && has_block_name(name) => Ok(()),
        _ if !file.starts_with(&BLANK_BLOCK) && is_source() => Err(Error::NotBlocks("source text")),
        _ => Ok(()),
    }
}

fn has_block_name(name: &str) -> bool {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    is_among(extension, "fb blk blocks")
}
