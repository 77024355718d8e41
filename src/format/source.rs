//! Makes Forth source the same however it was saved or pasted.
//!
//! Every line keeps its number. What strings hold is never changed, nor is text that Forth may read
//! in more than one way.

use super::file_type::{BLOCK_FILE, WEB_PAGE, has_block_shape, other_file_type};
use super::{Error, Result, encoding};
use crate::syntax::{self, Doubt, Lexer, Parser, Token, TokenKind};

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

/// Reads a file in which links are to be found, which may be a web page or a mail saved as one.
pub fn decode_with_links(bytes: &[u8]) -> Result<String> {
    let text = match characters(bytes) {
        Err(Error::NotSource(WEB_PAGE)) => encoding::decode(bytes)?,
        text => text?,
    };
    Ok(text.replace("&amp;", "&"))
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
fn check_type(start: &[u8]) -> Result<()> {
    match other_file_type(start) {
        Some(what) => Err(Error::NotSource(what)),
        None if has_block_shape(start) => Err(Error::NotSource(BLOCK_FILE)),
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
    Tidier::new(text).finish(&mut Lexer::default())
}

/// Does what [`tidy`] does some lines at a time, so that a page can stay responsive meanwhile.
pub struct Tidier {
    text: String,
    /// How many bytes of the text are done, and what they have become.
    done: usize,
    tidied: String,
    lexer: Lexer,
    /// A comment over several lines stays one comment, which the console could not read.
    pub(super) keeps_comments: bool,
}

impl Tidier {
    pub fn new(text: &str) -> Self {
        Tidier {
            text: with_plain_line_ends(text),
            done: 0,
            tidied: String::new(),
            lexer: Lexer::default(),
            keeps_comments: false,
        }
    }

    /// Tidies about this many more bytes. Returns whether any lines are left.
    pub fn advance(&mut self, bytes: usize) -> bool {
        let mut parser = Parser::new(&self.text);
        let stop = self.done.saturating_add(bytes).min(self.text.len());
        while self.done < stop {
            parser.position = self.done;
            let (mut line, mut is_sure) = (String::new(), true);
            for token in self.lexer.read_line(&mut parser) {
                let (gap, rest) = (self.done..token.start, token.span().end..token.end);
                if !token.is_sure {
                    line.push_str(&self.text[gap.start..token.end]);
                } else if token.is("(") && token.body.contains('\n') && !self.keeps_comments {
                    push_spaced(&mut line, &self.text[gap]);
                    push_comment_lines(&mut line, &self.text[rest]);
                } else {
                    push_spaced(&mut line, &self.text[gap]);
                    push_token(&mut line, &token, &self.text[rest]);
                }
                (self.done, is_sure) = (token.end, token.is_sure && token.doubt == Doubt::None);
            }
            let end = (parser.position + 1).min(self.text.len());
            match is_sure {
                true => push_spaced(&mut line, &self.text[self.done..end]),
                false => line.push_str(&self.text[self.done..end]),
            }
            self.tidied.push_str(&line);
            self.done = end;
        }
        self.done < self.text.len()
    }

    pub fn text(&self) -> String {
        [&self.tidied, &self.text[self.done..]].concat()
    }

    /// Tidies all the text, as what follows the text that `lexer` has seen.
    pub(super) fn finish(mut self, lexer: &mut Lexer) -> String {
        std::mem::swap(&mut self.lexer, lexer);
        self.advance(usize::MAX);
        *lexer = self.lexer;
        self.tidied
    }
}

/// Slides end a line with VT, and some web pages with Unicode's separators.
pub(super) fn with_plain_line_ends(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut previous = '\n';
    for c in text.chars() {
        match c {
            '\n' if previous == '\r' => {}
            '\r' | '\x0b' | '\u{85}' | '\u{2028}' | '\u{2029}' => plain.push('\n'),
            '\x0c' => plain.push(' '),
            '\u{feff}' if plain.is_empty() || plain.ends_with('\n') => {}
            _ => plain.push(c),
        }
        previous = c;
    }
    plain
}

/// Of the `lines` after one that leaves a `(` comment open, finds the one that must be its end.
pub fn end_of_comment(lines: &[impl AsRef<str>]) -> Option<usize> {
    let last = lines.iter().position(|line| line.as_ref().contains(')'))?;
    syntax::closes_nothing(lines[last].as_ref()).then_some(last)
}

/// Puts a comment's opener before a line, in place of its indentation where it has some.
pub fn open_comment(opener: char, line: &str) -> String {
    let unindented = |text| str::strip_prefix(text, syntax::is_blank).unwrap_or(text);
    match unindented(unindented(line)) {
        text if text.chars().all(syntax::is_blank) => String::new(),
        text => format!("{opener} {text}"),
    }
}

/// The console ends a `(` comment with its line, so each line of this one becomes a comment.
fn push_comment_lines(tidied: &mut String, comment: &str) {
    let mut lines = comment.split('\n').peekable();
    tidied.push('\\');
    push_spaced(tidied, lines.next().unwrap_or_default());
    while let Some(line) = lines.next() {
        tidied.push('\n');
        let opener = if lines.peek().is_some() { '\\' } else { '(' };
        push_spaced(tidied, &open_comment(opener, line));
    }
}

/// `rest` is all that the token has after its first word.
fn push_token(line: &mut String, token: &Token, rest: &str) {
    line.push_str(&syntax::straighten(token.text));
    let delimiter = rest.chars().next().filter(|&c| c != '\n');
    push_spaced(line, &String::from_iter(delimiter));
    match token.kind {
        TokenKind::String if token.has_escapes() => push_escaped(line, token.body),
        TokenKind::String => line.push_str(token.body),
        _ => push_spaced(line, token.body),
    }
    if token.closed {
        line.push(token.closer());
    }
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
