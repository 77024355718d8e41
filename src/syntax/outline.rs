//! What a text seems to define and load. A name or a number that it computes is not found.

use std::ops::Range;

use super::{Number, Role, Token, TokenKind, straighten, tokens};

/// Words that add to the definition before them.
const ADDITIONS: &str = ", c, 2, f, allot immediate";

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DefinedName {
    pub name: String,
    /// From its name to its `;`, or to the last of its data.
    pub span: Range<usize>,
}

/// Each list is in the order of the text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline {
    pub definitions: Vec<DefinedName>,
    /// Files and libraries that it loads.
    pub included: Vec<String>,
    /// Its other strings that are not printed, any of which may name a file.
    pub strings: Vec<String>,
    /// The first and last of each run of screens that it loads.
    pub loaded: Vec<(u16, u16)>,
    /// Blocks that it reads as data.
    pub blocks: Vec<u16>,
    /// False if Forth may read some of the text in another way.
    pub is_sure: bool,
}

impl Outline {
    /// The lines of `text` end in LF.
    pub fn of(text: &str) -> Self {
        let mut code = tokens(text);
        let mut outline = Outline {
            is_sure: code.iter().all(|token| token.is_sure),
            ..Outline::default()
        };
        code.retain(Token::is_code);
        outline.find_loads(&code);
        outline.find_definitions(&code, text);
        outline
    }

    fn find_loads(&mut self, code: &[Token]) {
        for (index, token) in code.iter().enumerate() {
            let number = |back: usize| match code[index.checked_sub(back)?].number? {
                Number::Cell(value) => u16::try_from(value).ok(),
                _ => None,
            };
            let is_loaded = || (code.get(index + 1)).is_some_and(|it| it.is("included required"));
            match token.kind {
                TokenKind::Name(Role::File) => self.included.push(straighten(token.text)),
                TokenKind::String if token.is(r#"." .( .\" abort""#) => {}
                TokenKind::String if is_loaded() => self.included.push(token.body.into()),
                TokenKind::String => self.strings.push(token.body.into()),
                _ if token.is("load") => self.loaded.extend(number(1).map(|n| (n, n))),
                _ if token.is("thru") => self.loaded.extend(number(2).zip(number(1))),
                _ if token.is("block list") => self.blocks.extend(number(1)),
                _ => {}
            }
        }
    }

    fn find_definitions(&mut self, code: &[Token], text: &str) {
        let (mut is_open, mut is_near) = (false, false);
        for pair in code.windows(2) {
            let (previous, token) = (&pair[0], &pair[1]);
            if token.kind == TokenKind::Name(Role::New) {
                (is_open, is_near) = (token.compiled || previous.is("code"), true);
                self.definitions.push(DefinedName {
                    name: straighten(token.text),
                    span: token.span(),
                });
            } else if let Some(DefinedName { span, .. }) = self.definitions.last_mut() {
                // Data belongs to a definition if no line without any lies between them.
                let is_addition = !token.compiled && token.is(ADDITIONS);
                if is_addition && is_near && !is_open {
                    is_near = text[span.end..token.start].matches('\n').nth(1).is_none();
                }
                if is_open || (is_addition && is_near) {
                    span.end = token.end;
                }
                is_open &= !token.is("; end-code");
            }
        }
    }
}
