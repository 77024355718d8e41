//! The part of the source that an error has undone, and that must be typed again once it is mended.
//!
//! In `: a 1 ; : b 2 swpa ;` that is all from `: b` on, since `a` was defined and stays so.

use std::ops::Range;

use super::Fault;
use crate::syntax::{self, Role, Token, TokenKind};

pub struct Statement<'a> {
    pub fault: &'a Fault,
    pub text: String,
    /// Where the word that failed lies in the text.
    pub word: Range<usize>,
}

impl<'a> Statement<'a> {
    pub fn around(fault: &'a Fault) -> Self {
        let (mut start, mut is_open, mut follows_create) = (0, false, false);
        for token in tokens(&fault.before) {
            if token.is(": :noname") && !is_open {
                (start, is_open) = (if fault.compiling { token.start } else { start }, true);
            } else if token.is(";") {
                (start, is_open) = (token.end, false);
            } else if token.kind == TokenKind::Name(Role::New) && !token.compiled {
                // The data after `create` belongs to it.
                start = if follows_create { start } else { token.end };
            }
            follows_create = token.is("create code");
        }
        let before = fault.before[start..].trim_start();
        Statement {
            fault,
            text: [before, &fault.name, fault.after.trim_end()].concat(),
            word: before.len()..before.len() + fault.name.len(),
        }
    }

    /// The tokens of the statement, without its comments.
    pub fn tokens(&self) -> Vec<Token<'_>> {
        tokens(&self.text)
    }

    pub fn previous(&self) -> Option<Token<'_>> {
        tokens(&self.text[..self.word.start]).pop()
    }

    pub fn following(&self) -> Vec<Token<'_>> {
        let mut tokens = self.tokens();
        tokens.retain(|token| token.start >= self.word.end);
        tokens
    }

    /// The name of the definition that was being compiled.
    pub fn definition(&self) -> Option<&str> {
        match &self.tokens()[..] {
            [first, name, ..] if first.is(":") && self.fault.compiling => Some(name.text),
            _ => None,
        }
    }

    /// `text`, to be typed in place of the statement. A file is mended in its editor instead.
    pub fn retyped(&self, text: &str) -> Option<String> {
        self.fault.place.is_empty().then(|| text.into())
    }

    pub fn replacing(&self, span: Range<usize>, replacement: &str) -> Option<String> {
        self.retyped(
            &[
                &self.text[..span.start],
                replacement,
                &self.text[span.end..],
            ]
            .concat(),
        )
    }

    pub fn with_word(&self, replacement: &str) -> Option<String> {
        self.replacing(self.word.clone(), replacement)
    }
}

pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens = syntax::tokens(text);
    tokens.retain(Token::is_code);
    tokens
}
