//! Puts the words that the ROM has read back together into lines.

use std::ops::Range;

use super::script::{BLOCK_COLUMNS, Conduct, LONGEST_LINE, Line, Outcome};
use super::units::without_comments;
use super::{Cause, Origin, Problem};
use crate::forth::Place;
use crate::syntax::Lexer;

/// A part of one line or block of source.
#[derive(Clone)]
pub(super) struct Excerpt {
    pub place: Place,
    /// Tells two lines of the console apart, which have the same place.
    pub line: u16,
    pub source: Vec<u8>,
    pub range: Range<usize>,
}

impl Excerpt {
    pub fn text(&self) -> &[u8] {
        self.source.get(self.range.clone()).unwrap_or_default()
    }

    /// Of its first word.
    pub fn origin(&self) -> Origin {
        let length = self.text().iter().take_while(|&&byte| byte > b' ').count();
        Origin {
            place: self.place.clone(),
            range: self.range.start..self.range.start + length,
        }
    }

    /// The line in which it starts. A block has sixteen.
    fn row(&self) -> Range<usize> {
        match self.place {
            Place::Block(_) => {
                let start = self.range.start / BLOCK_COLUMNS * BLOCK_COLUMNS;
                start..start + BLOCK_COLUMNS
            }
            _ => 0..self.source.len(),
        }
    }

    /// Cut at the ends of a block's lines, wherever that cuts no word in two.
    pub fn rows(&self) -> Vec<Excerpt> {
        let is_cut = |&at: &usize| {
            matches!(self.place, Place::Block(_))
                && at % BLOCK_COLUMNS == 0
                && self.source[at - 1..=at].contains(&b' ')
        };
        let Range { start, end } = self.range;
        let ends = (start + 1..end).filter(is_cut).chain([end]);
        let row = |start: &mut usize, end| {
            let range = std::mem::replace(start, end)..end;
            Some(Excerpt {
                range,
                ..self.clone()
            })
        };
        ends.scan(start, row).collect()
    }

    fn is_in_row_of(&self, other: &Excerpt) -> bool {
        (&self.place, self.line, self.row()) == (&other.place, other.line, other.row())
    }
}

#[derive(Default)]
pub(super) struct Writer {
    pub lines: Vec<Line>,
    /// The first word of the last line, while more may be added to that.
    first_word: Option<Excerpt>,
    /// The name of the word that was added last.
    pub previous_name: String,
    /// A word that has read on up to an empty line, which is also how the end of a file looks.
    pub unsure_end: Option<Origin>,
}

impl Writer {
    /// Adds a word with all that it has parsed.
    pub fn add(&mut self, word: &Excerpt, conduct: Conduct) {
        self.add_as(word, word.text(), conduct);
    }

    pub fn add_as(&mut self, word: &Excerpt, text: &[u8], conduct: Conduct) {
        if !(self.first_word.as_ref()).is_some_and(|first| first.is_in_row_of(word)) {
            self.lines.push(Line::default());
            self.first_word = Some(word.clone());
        }
        let Some(line) = self.lines.last_mut() else {
            return;
        };
        if !line.is_verbatim {
            line.push(text, word.origin());
        }
        line.conduct.add(conduct);
    }

    /// The word added last has read up to the end of its line, and would read what was put after it.
    pub fn keep_end(&mut self) {
        if let Some(line) = self.lines.last_mut() {
            line.needs_its_end = true;
        }
    }

    /// The word added last has looked at its line or moved about in it, so no byte of that may change.
    pub fn keep_whole_line(&mut self) {
        let (Some(first), Some(line)) = (&self.first_word, self.lines.last_mut()) else {
            return;
        };
        let (row, source) = (first.row(), &first.source);
        let before = source.get(row.start..first.range.start).unwrap_or_default();
        // What stands before the first word may be the end of a comment of several lines.
        let mut text = vec![b' '; before.len()];
        text.extend(source.get(first.range.start..row.end).unwrap_or_default());
        (line.text, line.origins) = (text, vec![(0, first.origin())]);
        (line.conduct.is_active, line.is_verbatim) = (true, true);
    }

    /// Types `text` in place of a word that a board cannot run. What follows starts a new line.
    pub fn replace(&mut self, word: &Excerpt, text: &str) {
        self.first_word = None;
        if !text.is_empty() {
            let mut line = Line::default();
            line.push(text.as_bytes(), word.origin());
            self.lines.push(line);
        }
    }

    /// Adds a line up to its end, as read by a word that then goes on to the next.
    pub fn add_read_line(&mut self, line: &Excerpt) {
        self.add_read_line_as(line, line.text());
        self.keep_end();
    }

    fn add_read_line_as(&mut self, line: &Excerpt, text: &[u8]) {
        let conduct = Conduct {
            outcome: Outcome::ReadsOn,
            ..Conduct::default()
        };
        self.add_as(line, text, conduct);
        self.first_word = None;
    }

    /// Adds a line that `[if]` has passed over.
    pub fn add_skipped_line(&mut self, line: &Excerpt) {
        let Ok(text) = str::from_utf8(line.text()) else {
            return self.add_read_line(line);
        };
        let (code, is_sure) = without_comments(&mut Lexer::for_file(), text);
        // `[if]` sees a `[then]` even in a comment.
        if !is_sure || code.matches('[').count() < text.matches('[').count() {
            self.add_read_line(line);
        } else if !code.is_empty() {
            self.add_read_line_as(line, code.as_bytes());
        }
    }

    /// Takes off the first line that a console cannot take, and all after it.
    pub fn cut_at_untypeable(&mut self) -> Option<Problem> {
        let is_key = |&byte: &u8| byte.is_ascii_control() && byte != b'\t';
        let (index, problem) = self.lines.iter().enumerate().find_map(|(index, line)| {
            let (offset, reason) = match line.text.iter().position(is_key) {
                Some(at) => (at, "This holds a control character, which the board would take for a key. Write it with s\\\" instead."),
                None if line.text.len() > LONGEST_LINE => (0, "This needs a line of over 255 characters, which a board cannot take."),
                None => return None,
            };
            Some((index, Cause::Unsendable(reason.into()).at(line.origin_at(offset))))
        })?;
        self.lines.truncate(index);
        Some(problem)
    }
}
