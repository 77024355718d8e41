//! An older interface to [`crate::syntax`], which the crate itself no longer needs. A [`Scanner`]
//! sees one line at a time, so it knows none of the words that earlier lines define.

use crate::syntax::{Lexer, Token, TokenKind, straighten};
pub use crate::syntax::{is_among, is_blank, is_double_quote};

pub use super::source::open_comment;

/// As [`TokenKind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Name,
    String,
    Comment,
    LineComment,
}

/// As [`Token`]. `word` has straight quotes and dashes, and keeps its case.
#[derive(Clone, Debug)]
pub struct Piece<'a> {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    pub word: String,
    pub body: &'a str,
    pub closed: bool,
    pub compiled: bool,
}

impl Piece<'_> {
    pub fn is(&self, words: &str) -> bool {
        self.kind != Kind::Name && is_among(&self.word, words)
    }

    pub fn closer(&self) -> char {
        if self.word.ends_with('(') { ')' } else { '"' }
    }

    pub fn has_escapes(&self) -> bool {
        self.is(r#"s\" .\""#)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Scanner {
    pub compiling: bool,
}

impl Scanner {
    pub fn line<'a>(&mut self, line: &'a str) -> Vec<Piece<'a>> {
        self.scan(|lexer| lexer.read(line))
    }

    pub fn block<'a>(&mut self, block: &'a str) -> Vec<Piece<'a>> {
        self.scan(|lexer| lexer.read_block(block))
    }

    fn scan<'a>(&mut self, read: impl Fn(&mut Lexer) -> Vec<Token<'a>>) -> Vec<Piece<'a>> {
        let mut lexer = Lexer::default();
        lexer.compiling = self.compiling;
        let pieces = read(&mut lexer).into_iter().map(|token| Piece {
            kind: match token.kind {
                TokenKind::Word => Kind::Word,
                TokenKind::Name(_) => Kind::Name,
                TokenKind::String => Kind::String,
                TokenKind::Comment => Kind::Comment,
                TokenKind::LineComment => Kind::LineComment,
            },
            start: token.start,
            end: token.end,
            word: straighten(token.text),
            body: token.body,
            closed: token.closed,
            compiled: token.compiled,
        });
        self.compiling = lexer.compiling;
        pieces.collect()
    }
}
