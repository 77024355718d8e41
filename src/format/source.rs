//! Makes Forth source the same however it was saved or pasted.
//!
//! What strings hold is never changed, and every line keeps its number.

use super::file_type::{has_block_shape, other_file_type};
use super::syntax::{self, Kind, Piece, Scanner};
use super::{Error, Result, encoding};

pub const MAX_BYTES: usize = 8 << 20;

/// DOS and CP/M end a file with Ctrl-Z.
pub(super) const END_OF_FILE: char = '\x1a';

/// Reads a whole source file. Every line of the result ends in LF.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let mut text = tidy(&characters(bytes)?);
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    Ok(text)
}

/// Reads a file for an editor: its line ends become LF, and all else stays as its author wrote it.
pub fn decode_as_written(bytes: &[u8]) -> Result<String> {
    Ok(with_plain_line_ends(&characters(bytes)?))
}

pub(super) fn with_plain_line_ends(text: &str) -> String {
    split_lines(text).join("\n")
}

fn characters(bytes: &[u8]) -> Result<String> {
    check_size(bytes.len())?;
    check_type(bytes)?;
    let mut text = encoding::decode(bytes)?;
    text.truncate(text.trim_end_matches(END_OF_FILE).len());
    if is_binary(&text) {
        return Err(Error::NotSource("binary data"));
    }
    Ok(text)
}

/// Refuses a file that starts as another kind does.
pub(super) fn check_type(start: &[u8]) -> Result<()> {
    match other_file_type(start) {
        Some(what) => Err(Error::NotSource(what)),
        None if has_block_shape(start) => Err(Error::NotSource("a block file")),
        None => Ok(()),
    }
}

/// Refuses a source of this many bytes, so that a caller need not read it first.
pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        return Err(Error::TooLarge {
            what: "source text",
            limit_mib: MAX_BYTES >> 20,
        });
    }
    Ok(())
}

/// A few control characters may be keys or terminal commands; a NUL, or many, are not.
fn is_binary(text: &str) -> bool {
    let is_odd = |byte: &u8| matches!(byte, 1..=6 | 14..=26 | 28..=31);
    let odd = text.bytes().filter(is_odd).count();
    text.contains('\0') || (odd >= 8 && odd * 25 > text.len())
}

/// Gives text LF line ends and, outside strings, plain spaces, quotes and dashes.
pub fn tidy(text: &str) -> String {
    tidy_from(&mut Scanner::default(), text)
}

/// Tidies text that follows what `scanner` has seen.
pub(super) fn tidy_from(scanner: &mut Scanner, text: &str) -> String {
    let mut tidier = Tidier::new(text);
    tidier.scanner = *scanner;
    tidier.advance(usize::MAX);
    *scanner = tidier.scanner;
    tidier.text()
}

/// Does what [`tidy`] does some lines at a time, so that a page can stay responsive meanwhile.
pub struct Tidier {
    lines: Vec<String>,
    done: usize,
    scanner: Scanner,
}

impl Tidier {
    pub fn new(text: &str) -> Self {
        Tidier {
            lines: split_lines(text),
            done: 0,
            scanner: Scanner::default(),
        }
    }

    /// Tidies about this many more bytes. Returns whether any lines are left.
    pub fn advance(&mut self, mut bytes: usize) -> bool {
        while bytes > 0 && self.done < self.lines.len() {
            let line = std::mem::take(&mut self.lines[self.done]);
            let mut pieces = self.scanner.line(&line);
            if let Some(last) = pieces.last_mut()
                && last.kind == Kind::Comment
                && !last.closed
                && continue_comment(&mut self.lines[self.done + 1..])
            {
                last.word = "\\".into();
            }
            self.lines[self.done] = tidy_line(&line, &pieces);
            self.done += 1;
            bytes = bytes.saturating_sub(line.len() + 1);
        }
        self.done < self.lines.len()
    }

    pub fn text(&self) -> String {
        self.lines.join("\n")
    }
}

/// Slides end a line with VT, and some web pages with Unicode's separators.
fn split_lines(text: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    let mut previous = '\n';
    for c in text.chars() {
        match c {
            '\n' if previous == '\r' => {}
            '\n' | '\r' | '\x0b' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                lines.push(std::mem::take(&mut line));
            }
            '\x0c' => line.push(' '),
            '\u{feff}' if line.is_empty() => {}
            _ => line.push(c),
        }
        previous = c;
    }
    lines.push(line);
    lines
}

/// A `(` comment ends with its line at the console, yet files let it run on. Of the `lines` after
/// one that leaves it open, this finds the one with a `)` that can only be its end.
pub fn end_of_comment(lines: &[impl AsRef<str>]) -> Option<usize> {
    let has_bracket = |line: &str| line.contains(['(', ')']);
    let last = lines.iter().position(|line| has_bracket(line.as_ref()))?;
    let line = lines[last].as_ref();
    let at = line.find(['(', ')'])?;
    let holds_it = |piece: &Piece| (piece.start..piece.end).contains(&at);
    let pieces = Scanner::default().line(line);
    let is_stray = pieces.iter().any(|p| holds_it(p) && p.kind == Kind::Word);
    (line[at..].starts_with(')') && is_stray).then_some(last)
}

/// Makes each line of a comment that runs on a comment of its own.
fn continue_comment(lines: &mut [String]) -> bool {
    let Some(last) = end_of_comment(lines) else {
        return false;
    };
    for (index, line) in lines[..=last].iter_mut().enumerate() {
        *line = syntax::open_comment(if index == last { '(' } else { '\\' }, line);
    }
    true
}

fn tidy_line(line: &str, pieces: &[Piece]) -> String {
    let mut tidied = String::with_capacity(line.len());
    let mut position = 0;
    for piece in pieces {
        push_spaced(&mut tidied, &line[position..piece.start]);
        tidied.push_str(&piece.word);
        if line[piece.start..piece.end].contains(syntax::is_blank) {
            tidied.push(' ');
        }
        match piece.kind {
            Kind::String if piece.has_escapes() => push_escaped(&mut tidied, piece.body),
            Kind::String => tidied.push_str(piece.body),
            _ => push_spaced(&mut tidied, piece.body),
        }
        if piece.closed {
            tidied.push(piece.closer());
        }
        position = piece.end;
    }
    push_spaced(&mut tidied, &line[position..]);
    tidied
}

/// A tab that indents is four spaces; any other blank is one.
fn push_spaced(line: &mut String, text: &str) {
    let indents = line.is_empty();
    for c in text.chars() {
        match c {
            '\t' if indents => line.push_str("    "),
            _ if syntax::is_blank(c) => line.push(' '),
            _ => line.push(c),
        }
    }
}

/// In `s\"`, a curly quote after a backslash was the escape `\"`.
fn push_escaped(line: &mut String, body: &str) {
    let mut escaped = false;
    for c in body.chars() {
        line.push(if escaped && syntax::is_double_quote(c) {
            '"'
        } else {
            c
        });
        escaped = !escaped && c == '\\';
    }
}
