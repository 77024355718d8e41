//! The part of the source that an error is about, from which the mended line is made.
//!
//! In `: a 1 ; : b 2 swpa ;` that is all from `: b` on. A definition may have begun on an earlier line.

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

    /// The word that failed, in lower case.
    pub fn name(&self) -> String {
        self.fault.name.to_ascii_lowercase()
    }

    /// Whether it was typed at the console. A file is mended in its editor, and gets no offers.
    pub fn is_typed(&self) -> bool {
        self.fault.place.is_empty()
    }

    /// The whole of the line that failed, with `text` in place of the statement. Nothing if that
    /// would change an earlier line.
    pub fn retyped(&self, text: &str) -> Option<String> {
        let before = &self.fault.before;
        let earlier_lines = &before[..before.rfind('\n').map_or(0, |at| at + 1)];
        let all = [&before[..before.len() - self.word.start], text].concat();
        let line = all.strip_prefix(earlier_lines)?;
        self.is_typed().then(|| line.into())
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
