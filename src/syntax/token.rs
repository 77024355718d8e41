//! One word, name, string or comment of a text.

use std::ops::Range;

use super::behaviour::{Doubt, ParsedText, Role};
use super::number::Number;
use super::parser::{is_among, straighten};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A word or a number.
    Word,
    /// What a word before it parses.
    Name(Role),
    /// From a word such as `."` or `.(` to its closer.
    String,
    /// `( ... )`, which may run over several lines.
    Comment,
    /// `\ ...`
    LineComment,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Token<'a> {
    pub kind: TokenKind,
    /// Where the whole token lies in the text, in bytes.
    pub start: usize,
    pub end: usize,
    /// The first word, as written.
    pub text: &'a str,
    /// That word in lower case, with straight quotes and dashes.
    pub name: String,
    /// What a string or comment holds, and whether it has its closing character.
    pub body: &'a str,
    pub closed: bool,
    /// The number that the word spells, which Forth uses unless a word has that name.
    pub number: Option<Number>,
    /// Whether Forth is compiling when it comes to the token.
    pub compiled: bool,
    /// Whether `[if]` or `[else]` passes over it. None if that depends on a flag that is not known.
    pub skipped: Option<bool>,
    /// False if Forth may read this text in another way.
    pub is_sure: bool,
    /// How much more the word may read of the text after it.
    pub doubt: Doubt,
    pub(super) input: ParsedText,
}

impl<'a> Token<'a> {
    pub(super) fn new(text: &'a str, end: usize) -> Self {
        let mut name = straighten(text);
        name.make_ascii_lowercase();
        Token {
            kind: TokenKind::Word,
            start: end - text.len(),
            end,
            text,
            name,
            body: "",
            closed: false,
            number: None,
            compiled: false,
            skipped: Some(false),
            is_sure: true,
            doubt: Doubt::None,
            input: ParsedText::Nothing,
        }
    }

    /// Where its first word lies.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Whether this token runs, or opens with, one of the space-separated `words`.
    pub fn is(&self, words: &str) -> bool {
        !self.is_name() && is_among(&self.name, words)
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, TokenKind::Name(_))
    }

    pub fn is_comment(&self) -> bool {
        matches!(self.kind, TokenKind::Comment | TokenKind::LineComment)
    }

    /// Whether Forth may act on it: it is no comment, and is not known to be skipped.
    pub fn is_code(&self) -> bool {
        !self.is_comment() && self.skipped != Some(true)
    }

    /// What the name stands for that this word takes when it runs, if it takes one.
    pub fn takes(&self) -> Option<Role> {
        match self.input {
            ParsedText::Name(role) | ParsedText::TwoNames(role) => Some(role),
            _ => None,
        }
    }

    /// The character that ends this string or `(` comment.
    pub fn closer(&self) -> char {
        match self.input {
            ParsedText::Until(closer) => closer,
            ParsedText::Comment => ')',
            _ => '"',
        }
    }

    pub fn has_escapes(&self) -> bool {
        self.input == ParsedText::Escaped
    }

    /// 1 for `[if]` and its like, 0 for `[else]` and -1 for `[then]`.
    pub fn nesting(&self) -> Option<isize> {
        nesting(&self.name).filter(|_| self.kind == TokenKind::Word)
    }
}

pub(super) fn nesting(word: &str) -> Option<isize> {
    let words = [
        ("[if] [ifdef] [ifundef] [ifndef]", 1),
        ("[else]", 0),
        ("[then] [endif]", -1),
    ];
    let is_it = |(words, _): &(&str, isize)| word.starts_with('[') && is_among(word, words);
    words.into_iter().find(is_it).map(|(_, change)| change)
}
