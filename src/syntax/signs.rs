//! The signs that a lesson or a manual writes among Forth, such as the `⇒` before what a line prints.

use super::{TokenKind, is_separator, tokens};

/// Each way to cut `text` at a `sign` that is not inside a Forth string, from left to right.
/// A sign in ASCII could be part of a name, so it needs a blank before it.
pub(crate) fn cuts<'a>(text: &'a str, signs: &[&str]) -> Vec<(&'a str, &'a str)> {
    let mut strings = tokens(text);
    strings.retain(|token| token.kind == TokenKind::String && token.closed);
    let cut = |(at, _): (usize, char)| {
        let (before, rest) = text.split_at(at);
        let sign = signs.iter().find(|sign| rest.starts_with(**sign))?;
        let after = &rest[sign.len()..];
        let is_gap = |next: Option<char>| next.is_none_or(is_separator);
        let stands_alone = match *sign {
            "⇒" | "…" => true,
            "->" | "→" => is_gap(before.chars().next_back()),
            _ => is_gap(before.chars().next_back()) && is_gap(after.chars().next()),
        };
        let is_in_string = || strings.iter().any(|it| (it.start..it.end).contains(&at));
        (stands_alone && !is_in_string()).then_some((before, after))
    };
    text.char_indices().filter_map(cut).collect()
}
