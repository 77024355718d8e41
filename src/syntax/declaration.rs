//! The line of a library that declares a word. The libraries keep to these forms:
//!
//! ```text
//! : square ( n -- n )  dup * ;          the name follows `:`, `code` or `synonym`,
//! 4 constant #eof ( -- char )           or else stands just before the stack comment
//! | variable opener                     a helper's is the second word after `|`
//! ```

use super::parser::Parser;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Declaration<'a> {
    pub name: &'a str,
    /// The word is marked with `|`, and only the libraries see it.
    pub is_helper: bool,
    pub synonym_of: Option<&'a str>,
    /// The run of comments after the name, with their parentheses.
    pub comments: &'a str,
}

impl<'a> Declaration<'a> {
    pub fn read(line: &'a str) -> Option<Self> {
        if line.starts_with([' ', '\\']) {
            return None;
        }
        let (mut parser, mut found) = (Parser::new(line), Declaration::default());
        while !parser.next_is("(") {
            match (parser.next()?, found.name) {
                ("|", _) => (found.name, found.is_helper) = (parser.nth(1)?, true),
                (":" | "code", "") => found.name = parser.next()?,
                ("synonym", "") => (found.name, found.synonym_of) = (parser.next()?, parser.next()),
                (":noname", "") => return None,
                (word, _) => {
                    found.name = word;
                    continue;
                }
            }
            break;
        }
        let start = parser.position;
        while parser.next_is("(") && parser.any(|word| word == ")") {
            found.comments = line.get(start..parser.position)?.trim_ascii();
        }
        (!found.name.is_empty()).then_some(found)
    }
}
