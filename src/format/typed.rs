//! Tidies what is typed or pasted into a line that is already begun.
//!
//! Alone, `“hi” to me` would have its quotes straightened. After `." he said ` they are text, and a
//! straight one would end the string.

use super::source::tidy;
use crate::syntax::{TokenKind, is_blank, tokens};

/// `text` as it is to be typed after `before`, the line up to the cursor.
pub fn tidy_after(before: &str, text: &str) -> String {
    let open = (tokens(before).pop())
        .filter(|last| last.kind == TokenKind::String && !last.closed)
        .filter(|last| before[last.start..].contains(is_blank));
    if let Some(string) = open {
        let mut escaped = false;
        let ends = |c: char| {
            let ends = c == '\n' || c == '\r' || (c == string.closer() && !escaped);
            escaped = string.has_escapes() && !escaped && c == '\\';
            ends
        };
        let end = text.find(ends).unwrap_or(text.len());
        let (inside, rest) =
            text.split_at(end + usize::from(text[end..].starts_with(string.closer())));
        return [inside, &tidy(rest)].concat();
    }
    // The text may complete a word, such as the `."` of which only the point is typed.
    let word = before
        .rsplit(is_blank)
        .next()
        .filter(|word| word.is_ascii());
    let word = word.unwrap_or_default();
    match tidy(&[word, text].concat()).strip_prefix(word) {
        Some(tidied) => tidied.into(),
        None => tidy(text),
    }
}
