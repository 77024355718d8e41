//! Forth's output as plain text, for a reader who has no terminal. It follows the cursor, so that
//! `at-xy`, `page` and a backspace leave what a terminal would show. Colours are dropped.

use super::escapes::{Escapes, Meaning};

/// The size of the screen on which the cursor is placed. Printing itself goes past both.
const ROWS: usize = 24;
const COLUMNS: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct Piece {
    pub text: String,
    pub is_error: bool,
}

/// A character, and whether it belongs to an error's message.
type Glyph = (char, bool);
const BLANK: Glyph = (' ', false);

#[derive(Default)]
pub struct PlainText {
    rows: Vec<Vec<Glyph>>,
    row: usize,
    column: usize,
    escapes: Escapes,
    is_error: bool,
}

impl PlainText {
    pub fn print(&mut self, bytes: &[u8]) {
        for character in String::from_utf8_lossy(bytes).chars() {
            match self.escapes.read(character) {
                Meaning::Text => self.put(character),
                Meaning::Control => self.follow_control(character),
                Meaning::Part | Meaning::Other => {}
            }
        }
    }

    /// The rest of the row is an error's message.
    pub fn begin_error(&mut self) {
        self.escapes = Escapes::default();
        self.is_error = true;
    }

    /// Goes to a new row, unless this one is blank.
    pub fn end_row(&mut self) {
        self.escapes = Escapes::default();
        if self.current().iter().any(|glyph| glyph.0 != ' ') {
            self.put('\n');
        }
        self.column = 0;
    }

    /// Without blank rows at either end.
    pub fn pieces(&self) -> Vec<Piece> {
        let has_text = |row: &Vec<Glyph>| row.iter().any(|glyph| glyph.0 != ' ');
        let first = self.rows.iter().position(has_text).unwrap_or(0);
        let end = self.rows.iter().rposition(has_text).map_or(0, |at| at + 1);
        let glyphs = self.rows[first..end].join(&('\n', false));
        let runs = glyphs.chunk_by(|one, next| one.1 == next.1);
        runs.map(|run| Piece {
            text: run.iter().map(|glyph| glyph.0).collect(),
            is_error: run[0].1,
        })
        .collect()
    }

    fn current(&mut self) -> &mut Vec<Glyph> {
        if self.rows.len() <= self.row {
            self.rows.resize(self.row + 1, Vec::new());
        }
        &mut self.rows[self.row]
    }

    fn put(&mut self, character: char) {
        match character {
            '\n' => (self.row, self.column, self.is_error) = (self.row + 1, 0, false),
            '\r' => self.column = 0,
            '\x08' => self.column = self.column.saturating_sub(1),
            '\t' => self.column = (self.column + 1).next_multiple_of(8),
            _ if character.is_control() => {}
            _ => {
                let (column, glyph) = (self.column, (character, self.is_error));
                let row = self.current();
                row.resize(row.len().max(column + 1), BLANK);
                row[column] = glyph;
                self.column += 1;
            }
        }
    }

    fn follow_control(&mut self, letter: char) {
        let (first, second) = (self.escapes.number(0), self.escapes.number(1));
        let top = self.rows.len().max(self.row + 1).saturating_sub(ROWS);
        let (row, column) = (self.row - top.min(self.row), self.column);
        let (row, column) = match letter {
            'H' | 'f' => (first - 1, second - 1),
            'A' => (row.saturating_sub(first), column),
            'B' => (row + first, column),
            'C' => (row, column + first),
            'D' => (row, column.saturating_sub(first)),
            'G' => (row, first - 1),
            'J' if first >= 2 => {
                self.rows.clear();
                self.row = row;
                return;
            }
            'K' => return self.current().truncate(if first >= 2 { 0 } else { column }),
            _ => return,
        };
        (self.row, self.column) = (top + row.min(ROWS - 1), column.min(COLUMNS - 1));
    }
}
