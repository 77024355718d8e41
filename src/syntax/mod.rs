//! The one reader of Forth text: words, numbers, strings, comments and stack comments.
//!
//! ```text
//! syntax::tokens(": c: char ; c: ( .")    // : c: char ; c: ( .    where the `(` is a name
//! Outline::of("needs lib.fs").included    // ["lib.fs"]
//! ```
//!
//! Any Forth word may read the text after it, so only running a text tells for certain what it
//! means. The [`Lexer`] knows the words that are declared to parse, and learns those that the text
//! defines from them. Where that is not enough it clears [`Token::is_sure`], and nothing may change
//! such text. This module uses no other part of the crate.

mod behaviour;
mod cell_counts;
mod declaration;
mod learned;
mod lexer;
mod number;
mod outline;
mod parser;
mod signs;
mod stack_comment;
mod token;

pub use behaviour::{Doubt, Role};
pub use cell_counts::{CellCounts, Count};
pub use declaration::Declaration;
pub use lexer::{Lexer, closes_nothing, tokens};
pub use number::Number;
pub use outline::{DefinedName, Outline};
pub use parser::{Parser, is_among, is_blank, is_double_quote, is_separator, straighten};
pub(crate) use signs::cuts;
pub use stack_comment::StackComment;
pub use token::{Token, TokenKind};
