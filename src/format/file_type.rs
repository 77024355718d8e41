//! Tells what a file is from its first bytes.

use super::{BLOCK_SIZE, Block, screen};

pub(super) const BLOCK_FILE: &str = "a block file";
pub(super) const WEB_PAGE: &str = "a web page";

/// How files start that people mistake for source, with what each is.
const SIGNATURES: [(&[u8], &str); 11] = [
    (b"%PDF-", "a PDF document"),
    (
        b"{\\rtf",
        "rich text (RTF), which must be saved as plain text",
    ),
    (b"<!doctype html", WEB_PAGE),
    (b"<html", WEB_PAGE),
    (b"PK\x03\x04", "a ZIP archive or an office document"),
    (b"\xd0\xcf\x11\xe0", "an office document"),
    (b"\x1f\x8b", "a gzip archive"),
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"GIF89a", "a GIF picture"),
    (b"\x7fELF", "a compiled program"),
];

pub(super) fn other_file_type(bytes: &[u8]) -> Option<&'static str> {
    let bytes = bytes.trim_ascii_start();
    SIGNATURES.iter().find_map(|&(signature, what)| {
        let start = bytes.get(..signature.len())?;
        start.eq_ignore_ascii_case(signature).then_some(what)
    })
}

/// Whole blocks, of which the first that is not zeros is text with a space at its end. Source of
/// such a size would have a line end in it.
pub(super) fn has_block_shape(file: &[u8]) -> bool {
    let (blocks, rest) = file.as_chunks();
    let first = blocks.iter().find(|&block| *block != [0; BLOCK_SIZE]);
    let is_screen = |block: &Block| block.ends_with(b" ") && screen::to_editable(block).is_some();
    rest.is_empty() && first.is_some_and(is_screen)
}
