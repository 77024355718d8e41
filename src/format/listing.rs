//! Writes screens as source text that does, when typed, what loading them does.

use super::syntax::{self, Kind, Piece, Scanner};
use super::{BLOCK_SIZE, COLUMNS, Error, Result, Screen, screen};

const HEADING_START: &str = "\\ --- Screen ";
const HEADING_END: &str = " ---";

/// Rows are joined up to this length, which leaves room for one more in the console's 255 bytes.
const LONGEST_JOIN: usize = 2 * COLUMNS;

/// Each screen follows a heading from which `layout` can restore its number.
pub fn to_source(screens: &[Screen]) -> Result<String> {
    let mut source = String::new();
    let mut scanner = Scanner::default();
    for Screen { number, bytes } in screens {
        let text = screen::to_text(bytes).ok_or(Error::BinaryBlock(*number))?;
        source.push_str(&format!("{HEADING_START}{number}{HEADING_END}\n"));
        let lines = match str::from_utf8(bytes) {
            Ok(block) if *number != 0 => lines_of(block, &scanner.block(block)),
            // Block 0 cannot be loaded, so it holds notes.
            _ => text.split('\n').map(|row| format!("\\ {row}")).collect(),
        };
        for line in lines {
            source.push_str(line.trim_end_matches(' '));
            source.push('\n');
        }
        source.truncate(source.trim_end_matches('\n').len());
        source.push_str("\n\n");
    }
    source.pop();
    Ok(source)
}

/// The number in a heading that [`to_source`] wrote.
pub(super) fn heading_number(line: &str) -> Option<u16> {
    let line = line.trim_ascii_end().strip_prefix(HEADING_START)?;
    line.strip_suffix(HEADING_END)?.parse().ok()
}

/// A line ends where a row does, unless that would cut a word, a string, or a word from the name
/// that it parses.
fn lines_of(block: &str, pieces: &[Piece]) -> Vec<String> {
    let mut lines = Vec::new();
    let mut start = 0;
    for row_end in (COLUMNS..=BLOCK_SIZE).step_by(COLUMNS) {
        let end = match end_of_phrase(pieces, row_end) {
            Some(_) if row_end <= start + LONGEST_JOIN => continue,
            Some(end) => end,
            None => row_end,
        };
        if end > start {
            lines.push(line_of(block, pieces, start, end));
            start = end;
        }
    }
    lines
}

/// Where the phrase ends that a line break at `at` would cut, if there is one.
fn end_of_phrase(pieces: &[Piece], at: usize) -> Option<usize> {
    let index = pieces.iter().position(|piece| piece.end > at)?;
    let piece = &pieces[index];
    let is_cut = piece.kind == Kind::Name || (piece.start < at && piece.kind != Kind::Comment);
    let name = pieces.get(index + 1).filter(|next| next.kind == Kind::Name);
    is_cut.then_some(name.unwrap_or(piece).end)
}

/// A `(` comment that runs over several rows becomes one comment on each line.
fn line_of(block: &str, pieces: &[Piece], start: usize, end: usize) -> String {
    let comment_over = |at: usize| {
        let mut comments = pieces.iter().filter(|piece| piece.kind == Kind::Comment);
        comments.find(|piece| piece.start < at && (at < piece.end || !piece.closed))
    };
    let mut line = block[start..end].to_owned();
    let running_on = comment_over(end);
    if let Some(comment) = running_on.filter(|comment| comment.start >= start) {
        let opener = comment.start - start;
        line.replace_range(opener..=opener, "\\");
    }
    match comment_over(start) {
        Some(comment) if comment.closed && comment.end <= end => syntax::open_comment('(', &line),
        Some(_) => syntax::open_comment('\\', &line),
        None => line,
    }
}
