//! Makes room for a screen that has more than 16 rows.
//!
//! The rows that do not fit go to the top of the next screen, whose own last rows may move on in
//! turn. No row changes, and none changes its place in the order.

use crate::format::{Block, COLUMNS, Error, Misfit, ROWS, Result, screen};
use crate::syntax::{Lexer, Token};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pushed {
    /// The screen itself, and as many after it as have changed.
    pub blocks: Vec<Block>,
    /// Where the cursor's row went: an index into `blocks`, and a row.
    pub cursor: (usize, usize),
}

/// `following` is the text of the screens after this one. Those after them count as blank.
pub fn push_on(text: &str, cursor_row: usize, following: &[String]) -> Result<Pushed> {
    let mut rows: Vec<&str> = text
        .split('\n')
        .map(|row| row.trim_end_matches(' '))
        .collect();
    let width = |row: &str| screen::with_plain_stand_ins(row).len();
    if let Some(row) = rows.iter().position(|row| width(row) > COLUMNS) {
        let bytes = width(rows[row]);
        return Err(Error::RowTooLong { row, bytes });
    }
    while rows.pop_if(|row| row.is_empty()).is_some() {}
    let mut following = following.iter();
    let (mut blocks, mut cursor) = (Vec::new(), (0, cursor_row));
    while rows.len() > ROWS {
        let kept = rows_to_keep(&rows[..rows.len().min(2 * ROWS)])?;
        blocks.push(screen::from_editable(&rows[..kept].join("\n"))?);
        rows.drain(..kept);
        if cursor.0 + 1 == blocks.len() && cursor.1 >= kept {
            cursor = (cursor.0 + 1, cursor.1 - kept);
        }
        rows.extend(following.next().into_iter().flat_map(|next| next.lines()));
    }
    blocks.push(screen::from_editable(&rows.join("\n"))?);
    Ok(Pushed { blocks, cursor })
}

/// A definition moves whole, with the comments above it, unless that would leave no code behind.
/// Forth could not read a string, a comment or an `[if]` that went on in the next screen.
fn rows_to_keep(rows: &[&str]) -> Result<usize> {
    let padded = |row: &&str| {
        let row = screen::with_plain_stand_ins(row);
        let spaces = " ".repeat(COLUMNS - row.len());
        row + &spaces
    };
    let text: String = rows.iter().map(padded).collect();
    let tokens = Lexer::default().read_block(&text);
    // Nothing after this word is loaded, so it cannot go to the top of another screen.
    if tokens
        .iter()
        .any(|token| token.is("-->") && !token.compiled)
    {
        return Err(Error::TooManyRows);
    }
    let split = |row: usize| tokens.split_at(tokens.partition_point(|p| p.start < row * COLUMNS));
    let is_possible = |&row: &usize| {
        let (before, after) = split(row);
        before.last().is_none_or(|last| last.end <= row * COLUMNS)
            && after.first().is_none_or(|next| !next.is_name())
            && before.iter().filter_map(Token::nesting).sum::<isize>() <= 0
    };
    let is_between_definitions = |&row: &usize| {
        let (before, after) = split(row);
        before.iter().any(|token| !token.is_comment())
            && after.first().is_none_or(|next| !next.compiled)
            && !(rows[row - 1].starts_with("\\ ") && rows[row].starts_with([':', '\\']))
    };
    let possible = || (1..=ROWS).rev().filter(is_possible);
    let best = possible()
        .find(is_between_definitions)
        .or(possible().next());
    best.ok_or(Error::Misfit {
        line: ROWS,
        why: Misfit::LongConditional,
    })
}
