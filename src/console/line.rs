//! The line that the cursor is on: its characters, and the cells in which the terminal has put them.

use super::Voice;

/// The most glyphs that are tracked. Past it, the first half is forgotten. Forth's editor holds
/// only 255 bytes.
const LONGEST: usize = 1024;

#[derive(Clone, Copy)]
pub struct Glyph {
    pub character: char,
    /// 0 for a combining mark, 2 for most of Chinese and Japanese.
    pub width: u8,
    pub voice: Voice,
}

/// Rows count from the line's first. After the last cell of a row the column equals the row's
/// width, since a terminal wraps only when the next character comes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Cell {
    pub row: usize,
    pub column: usize,
}

#[derive(Default)]
pub struct Line {
    pub columns: usize,
    /// The column of the first glyph.
    pub origin: usize,
    pub glyphs: Vec<Glyph>,
    /// The index of the glyph that the next character replaces.
    pub cursor: usize,
    /// Where the terminal's cursor is.
    pub at: Cell,
}

impl Line {
    pub fn restart(&mut self, column: usize) {
        self.glyphs.clear();
        self.cursor = 0;
        self.origin = column.min(self.columns);
        self.at = self.end_of(0);
    }

    /// Where a glyph goes that is printed with the cursor at `cell`.
    pub fn fit(&self, cell: Cell, width: u8) -> Cell {
        match cell.column + usize::from(width) > self.columns {
            true => Cell {
                row: cell.row + 1,
                column: 0,
            },
            false => cell,
        }
    }

    pub fn after(&self, cell: Cell, width: u8) -> Cell {
        let mut cell = self.fit(cell, width);
        cell.column += usize::from(width);
        cell
    }

    /// Where the cursor is once the first `count` glyphs are printed.
    pub fn end_of(&self, count: usize) -> Cell {
        let first = Cell {
            row: 0,
            column: self.origin,
        };
        (self.glyphs[..count].iter()).fold(first, |cell, glyph| self.after(cell, glyph.width))
    }

    pub fn start_of(&self, index: usize) -> Cell {
        self.fit(self.end_of(index), self.glyphs[index].width)
    }

    pub fn is_mark(&self, index: usize) -> bool {
        self.glyphs.get(index).is_some_and(|glyph| glyph.width == 0)
    }

    pub fn append(&mut self, glyph: Glyph) {
        if self.glyphs.len() == LONGEST {
            let kept = self.end_of(LONGEST / 2);
            self.glyphs.drain(..LONGEST / 2);
            self.origin = kept.column;
            self.at.row = self.at.row.saturating_sub(kept.row);
        }
        self.glyphs.push(glyph);
        self.cursor = self.glyphs.len();
    }

    /// Whether the line's first word is `word`, in any case. `word` must be in lower case.
    pub fn starts_with(&self, word: &str) -> bool {
        let text = self
            .glyphs
            .iter()
            .map(|glyph| glyph.character.to_ascii_lowercase());
        (text.skip_while(|&c| c == ' ').take_while(|&c| c != ' ')).eq(word.chars())
    }
}
