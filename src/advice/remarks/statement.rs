//! The part of the source that an error has undone, and that must be typed again once it is mended.
//!
//! In `: a 1 ; : b 2 swpa ;` that is all from `: b` on, since `a` was defined and stays so.

use std::ops::Range;

use super::Fault;
use crate::advice::check::Word;
use crate::advice::reader::{Reader, Token};

pub struct Statement<'a> {
    pub fault: &'a Fault,
    pub text: String,
    /// Where the word that failed lies in the text.
    pub word: Range<usize>,
}

impl<'a> Statement<'a> {
    pub fn around(fault: &'a Fault) -> Self {
        let mut reader = Reader::new(&fault.before);
        let (mut start, mut is_compiling) = (0, false);
        while let Some(token) = reader.code_word() {
            if token.is(": :noname") && !is_compiling {
                is_compiling = true;
                start = if fault.compiling { token.start } else { start };
                reader.word();
            } else if token.is("' ['] char [char] postpone") {
                reader.word();
            } else if token.name == ";" {
                (start, is_compiling) = (reader.position, false);
            } else if !is_compiling
                && Word::made_by(&token.name).is_some()
                && token.name != "create"
                && reader.word().is_some()
            {
                start = reader.position;
            }
        }
        let before = fault.before[start..].trim_start();
        Statement {
            fault,
            text: [before, &fault.name, fault.after.trim_end()].concat(),
            word: before.len()..before.len() + fault.name.len(),
        }
    }

    /// Without its comments.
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
        let mut reader = Reader::new(&self.text);
        reader
            .word()
            .filter(|first| first.name == ":" && self.fault.compiling)?;
        Some(reader.word()?.text)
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
    let mut reader = Reader::new(text);
    std::iter::from_fn(|| reader.code_word()).collect()
}
