//! Writes screens as source text that does, when typed, what loading them does.

use super::source::open_comment;
use super::{BLOCK_SIZE, COLUMNS, Error, Result, Screen, screen};
use crate::syntax::{Lexer, Token, TokenKind, closes_nothing};

const HEADING_START: &str = "\\ --- Screen ";
const HEADING_END: &str = " ---";

/// Rows are joined up to this length, which leaves room for one more in the console's 255 bytes.
const LONGEST_JOIN: usize = 2 * COLUMNS;

/// Each screen follows a heading from which `layout` can restore its number.
pub fn to_source(screens: &[Screen]) -> Result<String> {
    let mut source = String::new();
    let mut lexer = Lexer::default();
    for Screen { number, bytes } in screens {
        let text = screen::to_text(bytes).ok_or(Error::BinaryBlock(*number))?;
        source.push_str(&format!("{HEADING_START}{number}{HEADING_END}\n"));
        let lines = match str::from_utf8(bytes) {
            Ok(block) if *number != 0 => lines_of(block, &lexer.read_block(block)),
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
fn lines_of(block: &str, tokens: &[Token]) -> Vec<String> {
    let mut lines = Vec::new();
    let mut start = 0;
    for row_end in (COLUMNS..=BLOCK_SIZE).step_by(COLUMNS) {
        let end = match end_of_phrase(tokens, row_end) {
            Some(_) if row_end <= start + LONGEST_JOIN => continue,
            Some(end) => end,
            None => row_end,
        };
        if end > start {
            lines.push(line_of(block, tokens, start, end));
            start = end;
        }
    }
    lines
}

/// Where the phrase ends that a line break at `at` would cut, if there is one.
fn end_of_phrase(tokens: &[Token], at: usize) -> Option<usize> {
    let index = tokens.iter().position(|token| token.end > at)?;
    let token = &tokens[index];
    let is_cut = token.is_name() || (token.start < at && token.kind != TokenKind::Comment);
    let name = tokens.get(index + 1).filter(|next| next.is_name());
    is_cut.then_some(name.unwrap_or(token).end)
}

/// A `(` comment over several rows stays as written, if a reader of lines can tell where it ends.
/// Otherwise it becomes one comment on each line.
fn line_of(block: &str, tokens: &[Token], start: usize, end: usize) -> String {
    let is_plain = |comment: &Token| {
        let row = (comment.end - 1) / COLUMNS * COLUMNS;
        comment.closed && comment.is_sure && closes_nothing(&block[row..][..COLUMNS])
    };
    let comment_over = |at: usize| {
        let mut comments = tokens
            .iter()
            .filter(|token| token.is("(") && token.is_comment() && !is_plain(token));
        comments.find(|token| token.start < at && (at < token.end || !token.closed))
    };
    let mut line = block[start..end].to_owned();
    let running_on = comment_over(end);
    if let Some(comment) = running_on.filter(|comment| comment.start >= start) {
        let opener = comment.start - start;
        line.replace_range(opener..=opener, "\\");
    }
    match comment_over(start) {
        Some(comment) if comment.closed && comment.end <= end => open_comment('(', &line),
        Some(_) => open_comment('\\', &line),
        None => line,
    }
}
