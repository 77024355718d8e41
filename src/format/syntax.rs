//! Cuts Forth text into words, strings and comments, without running it.
//!
//! It knows only the standard parsing words, which is enough to tell where white space and quotes
//! may be changed. It sees through what word processors do to them.

use super::{BLOCK_SIZE, COLUMNS};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// What the word before it parses: the `sq` of `: sq`, the `(` of `[char] (`.
    Name,
    /// From a word such as `."` or `.(` to its closer.
    String,
    /// `( ... )`
    Comment,
    /// `\ ...`
    LineComment,
}

#[derive(Clone, Debug)]
pub struct Piece<'a> {
    pub kind: Kind,
    /// Where the piece lies in the text, in bytes.
    pub start: usize,
    pub end: usize,
    /// The first word, in plain ASCII punctuation.
    pub word: String,
    /// What a string or comment holds.
    pub body: &'a str,
    /// Whether a string or comment has its closing character.
    pub closed: bool,
    /// Whether Forth is compiling when it comes to the piece.
    pub compiled: bool,
}

impl Piece<'_> {
    /// Whether this piece runs, or opens with, one of the space-separated `words`.
    pub fn is(&self, words: &str) -> bool {
        self.kind != Kind::Name && is_among(&self.word, words)
    }

    fn takes_a_name(&self) -> bool {
        self.is(ALWAYS_TAKE_A_NAME) || (!self.compiled && self.is(TAKE_A_NAME))
    }

    pub fn closer(&self) -> char {
        if self.word.ends_with('(') { ')' } else { '"' }
    }

    pub fn has_escapes(&self) -> bool {
        self.is(r#"s\" .\""#)
    }
}

/// These parse a name when they are interpreted; in a definition they are merely compiled.
const TAKE_A_NAME: &str = ": ' char see create variable 2variable fvariable constant 2constant \
    fconstant value 2value fvalue defer buffer: marker synonym code begin-structure +field field: \
    cfield: include require forget vocabulary";

const ALWAYS_TAKE_A_NAME: &str =
    "['] [char] postpone [compile] [defined] [undefined] to is action-of ascii";

const TAKE_A_STRING: &str = r#"." s" c" s\" .\" abort""#;

pub fn is_among(word: &str, words: &str) -> bool {
    words
        .split_ascii_whitespace()
        .any(|listed| listed.eq_ignore_ascii_case(word))
}

pub fn is_blank(c: char) -> bool {
    matches!(
        c,
        ' ' | '\t' | '\u{a0}' | '\u{1680}' | '\u{2000}'
            ..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}'
    )
}

pub fn is_double_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„' | '‟' | '″' | '«' | '»')
}

/// Undoes a word processor's quotes and dashes, and drops invisible characters.
fn straighten(word: &str) -> String {
    let mut plain = String::with_capacity(word.len());
    for c in word.chars() {
        match c {
            '‘' | '’' | '‚' | '‛' | '′' => plain.push('\''),
            '‐' | '‑' | '–' | '−' => plain.push('-'),
            '—' => plain.push_str("--"),
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {}
            _ if is_double_quote(c) => plain.push('"'),
            _ => plain.push(c),
        }
    }
    plain
}

/// Follows a text from line to line, or from block to block.
#[derive(Clone, Copy, Default)]
pub struct Scanner {
    pub compiling: bool,
}

impl Scanner {
    pub fn line<'a>(&mut self, line: &'a str) -> Vec<Piece<'a>> {
        self.scan(line, usize::MAX)
    }

    /// In a block only `\` heeds the ends of rows.
    pub fn block<'a>(&mut self, block: &'a str) -> Vec<Piece<'a>> {
        self.scan(block, COLUMNS)
    }

    fn scan<'a>(&mut self, text: &'a str, row_width: usize) -> Vec<Piece<'a>> {
        let mut pieces: Vec<Piece> = Vec::new();
        let mut position = 0;
        while let Some(gap) = text[position..].find(|c| !is_blank(c)) {
            let start = position + gap;
            let end = text[start..]
                .find(is_blank)
                .map_or(text.len(), |n| start + n);
            let mut piece = Piece {
                kind: Kind::Word,
                start,
                end,
                word: straighten(&text[start..end]),
                body: "",
                closed: false,
                compiled: self.compiling,
            };
            if pieces.last().is_some_and(Piece::takes_a_name) {
                piece.kind = Kind::Name;
            } else if piece.word == "\\" {
                let row_end = (start / row_width + 1).saturating_mul(row_width);
                piece.kind = Kind::LineComment;
                piece.end = row_end.min(text.len()).max(end);
                piece.body = after_delimiter(&text[end..piece.end]);
            } else if piece.is(": :noname ]") {
                self.compiling = true;
            } else if piece.is("; ;code [") {
                self.compiling = false;
            } else {
                take_delimited(&mut piece, text);
            }
            position = piece.end;
            pieces.push(piece);
        }
        pieces
    }
}

fn after_delimiter(text: &str) -> &str {
    text.strip_prefix(is_blank).unwrap_or(text)
}

/// Extends a word that opens a string or a `(` comment up to its closer.
fn take_delimited<'a>(piece: &mut Piece<'a>, text: &'a str) {
    let rest = after_delimiter(&text[piece.end..]);
    let (kind, closer) = if piece.word == "(" {
        (Kind::Comment, rest.find(')'))
    } else if piece.word == ".(" {
        (Kind::String, rest.find(')'))
    } else if piece.word.ends_with('"') {
        let opened_straight = text[..piece.end].ends_with('"');
        let closer = closing_quote(rest, opened_straight, piece.has_escapes());
        // By custom the user's own string words end in a quote too, but so may any other word.
        if closer.is_none() && !piece.is(TAKE_A_STRING) {
            return;
        }
        (Kind::String, closer)
    } else {
        return;
    };
    let mut after = rest[closer.unwrap_or(rest.len())..].chars();
    piece.kind = kind;
    piece.body = &rest[..closer.unwrap_or(rest.len())];
    piece.closed = after.next().is_some();
    piece.end = text.len() - after.as_str().len();
}

/// Finds the quote that ends a string. Where the opening quote was left straight, a straight one
/// wins; otherwise a curly pair around a phrase belongs to the text.
fn closing_quote(text: &str, opened_straight: bool, escapes: bool) -> Option<usize> {
    let (mut first_curly, mut unpaired) = (None, None);
    let (mut in_phrase, mut escaped) = (false, false);
    let mut previous = ' ';
    for (at, c) in text.char_indices() {
        // No string that Forth can read is this long, and the bound keeps the scan linear.
        if at > BLOCK_SIZE && first_curly.is_some() {
            break;
        }
        if c == '"' && !escaped {
            return Some(at);
        }
        if is_double_quote(c) && !escaped {
            first_curly.get_or_insert(at);
            let touches_next = text[at + c.len_utf8()..].starts_with(|next| !is_blank(next));
            if in_phrase {
                in_phrase = false;
            } else if touches_next && (is_blank(previous) || previous == '(') {
                in_phrase = true;
            } else if opened_straight {
                unpaired.get_or_insert(at);
            } else {
                return Some(at);
            }
        }
        escaped = escapes && !escaped && c == '\\';
        previous = c;
    }
    unpaired.or(first_curly)
}

/// Puts a comment's opener before a line, in place of its indentation where it has some.
pub fn open_comment(opener: char, line: &str) -> String {
    let text = after_delimiter(after_delimiter(line));
    if text.chars().all(is_blank) {
        String::new()
    } else {
        format!("{opener} {text}")
    }
}
