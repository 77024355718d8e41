//! Makes one source line into rows of 64 bytes.
//!
//! Nothing separates a row from the next, so a word in column 64 would join the word below it.
//! The caller says whether the next row starts with a space, in `may_fill_row`.

use super::Bond;
use crate::format::{COLUMNS, Misfit};
use crate::syntax::{Token, TokenKind};

pub type Outcome<T> = Result<T, Misfit>;
pub type BondedRow = ([u8; COLUMNS], Bond);

/// Wrapped rows leave the last column blank.
const WIDTH: usize = COLUMNS - 1;
const DEEPEST_INDENT: usize = 12;
const CONTINUATION_INDENT: usize = 2;

/// Keeps the line's bytes together, running over the ends of rows. Its `\` comment is wrapped.
pub fn unbroken(line: &str, tokens: &[Token], may_fill_row: bool) -> Outcome<Vec<BondedRow>> {
    let mut rows = Rows::indented(0);
    if is_safe_as_written(line, tokens, may_fill_row) {
        rows.push_unbroken(line)?;
        return Ok(rows.finish());
    }
    let comment = tokens
        .last()
        .filter(|last| last.kind == TokenKind::LineComment);
    rows.push_unbroken(comment.map_or(line, |comment| &line[..comment.start]))?;
    match comment {
        Some(comment) => rows.push_line_comment(0, comment.body),
        None => rows.push(" "),
    }
    Ok(rows.finish())
}

/// Breaks the line between words where it is too long for a row.
pub fn wrapped(line: &str, tokens: &[Token], may_fill_row: bool) -> Outcome<Vec<BondedRow>> {
    if line.len() <= COLUMNS && is_safe_as_written(line, tokens, may_fill_row) {
        return unbroken(line, tokens, may_fill_row);
    }
    let indent = tokens.first().map_or(0, |first| first.start);
    let mut rows = Rows::indented(indent.min(DEEPEST_INDENT) + CONTINUATION_INDENT);
    // One space of indentation always stays, because the row above may count on it.
    let room = WIDTH.saturating_sub(line.len() - indent);
    let kept = if room > 0 { room } else { DEEPEST_INDENT };
    rows.push(&line[..indent.min(kept)]);
    let mut position = indent;
    for (index, token) in tokens.iter().enumerate() {
        let gap = token.start - position;
        let name = tokens.get(index + 1).filter(|next| next.is_name());
        let text = &line[token.start..token.end];
        match token.kind {
            TokenKind::LineComment => rows.push_line_comment(gap, token.body),
            _ if token.closed && token.is(r#"( .( .""#) && text.len() > WIDTH - 1 => {
                rows.push_in_parts(gap, token)
            }
            _ => {
                let bond = if token.is_name() {
                    Bond::Phrase
                } else {
                    Bond::Line
                };
                rows.make_room(gap, name.unwrap_or(token).end - token.start, bond);
                rows.push_unbroken(text)?;
            }
        }
        position = token.end;
    }
    if rows.column() == COLUMNS {
        rows.push(" ");
    }
    let mut rows = rows.finish();
    if tokens.iter().any(|token| token.nesting().is_some()) {
        let inner = rows.len() - 1;
        for row in &mut rows[..inner] {
            row.1 = row.1.max(Bond::Conditional);
        }
    }
    Ok(rows)
}

fn is_safe_as_written(line: &str, tokens: &[Token], may_fill_row: bool) -> bool {
    match tokens.last() {
        // Some Forths take a `\` in the last two columns to belong to the next row.
        Some(last) if last.kind == TokenKind::LineComment => {
            last.start % COLUMNS < COLUMNS - 2 && last.start / COLUMNS == (line.len() - 1) / COLUMNS
        }
        Some(last) => !line.len().is_multiple_of(COLUMNS) || last.closed || may_fill_row,
        None => true,
    }
}

/// The rows of one line, as they are written.
struct Rows {
    bytes: Vec<u8>,
    /// The bond at the end of each full row.
    bonds: Vec<Bond>,
    indent: usize,
}

impl Rows {
    fn indented(indent: usize) -> Self {
        Self {
            bytes: Vec::new(),
            bonds: Vec::new(),
            indent,
        }
    }

    /// From 0 to 64.
    fn column(&self) -> usize {
        self.bytes.len() - self.bonds.len() * COLUMNS
    }

    fn row_is_empty(&self) -> bool {
        self.bytes[self.bonds.len() * COLUMNS..]
            .trim_ascii()
            .is_empty()
    }

    fn push(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
        while self.column() > COLUMNS {
            self.bonds.push(Bond::Phrase);
        }
    }

    fn push_spaces(&mut self, count: usize) {
        (0..count).for_each(|_| self.push(" "));
    }

    /// Moves past `gap`, or to a new row if `length` more bytes would not fit after it.
    fn make_room(&mut self, gap: usize, length: usize, bond: Bond) {
        let column = self.column();
        if column + gap + length <= WIDTH {
            return self.push_spaces(gap);
        }
        let indent = self.indent.min(WIDTH.saturating_sub(length)).max(1);
        let row_start = self.bonds.len() * COLUMNS;
        if self.row_is_empty() {
            self.bytes.truncate(row_start + indent);
        } else {
            self.bytes.resize(row_start + COLUMNS, b' ');
            self.bonds.push(bond);
            self.push_spaces(indent);
        }
    }

    /// Shifts the text to the right until no row ends inside a character.
    fn push_unbroken(&mut self, text: &str) -> Outcome<()> {
        let cuts_cleanly = |shift: &usize| {
            let first_cut = COLUMNS - (self.column() + shift) % COLUMNS;
            (first_cut..text.len())
                .step_by(COLUMNS)
                .all(|cut| text.is_char_boundary(cut))
        };
        let shift = (0..COLUMNS)
            .find(cuts_cleanly)
            .ok_or(Misfit::SplitsCharacter)?;
        self.push_spaces(shift);
        self.push(text);
        Ok(())
    }

    /// Two `."` in a row print what one would, and the same goes for `.(` and `(`.
    fn push_in_parts(&mut self, gap: usize, token: &Token) {
        let room = WIDTH - self.indent - token.text.len() - 2;
        let mut gap = gap;
        for part in parts(token.body, room) {
            let text = format!("{} {part}{}", token.text, token.closer());
            self.make_room(gap, text.len(), Bond::Line);
            self.push(&text);
            gap = 1;
        }
    }

    fn push_line_comment(&mut self, gap: usize, body: &str) {
        let mut gap = gap;
        for part in parts(body, WIDTH - self.indent.max(1) - 2) {
            let text = format!("\\ {}", part.trim_end_matches(' '));
            self.make_room(gap, text.len(), Bond::Line);
            self.push(&text);
            gap = COLUMNS;
        }
    }

    fn finish(mut self) -> Vec<BondedRow> {
        self.bonds.push(Bond::Free);
        self.bytes.resize(self.bonds.len() * COLUMNS, b' ');
        self.bytes
            .as_chunks()
            .0
            .iter()
            .copied()
            .zip(self.bonds)
            .collect()
    }
}

/// Cuts text into parts of at most `room` bytes, after a space where there is one.
fn parts(mut text: &str, room: usize) -> Vec<&str> {
    let mut parts = Vec::new();
    while text.len() > room {
        let after_space = (1..=room)
            .rev()
            .find(|&cut| text.as_bytes()[cut - 1] == b' ');
        let anywhere = || (1..=room).rev().find(|&cut| text.is_char_boundary(cut));
        let (part, rest) = text.split_at(after_space.or_else(anywhere).unwrap_or(text.len()));
        parts.push(part);
        text = rest;
    }
    parts.extend(Some(text).filter(|last| !last.is_empty()));
    parts
}
