//! Undoes what chat, mail and Markdown do to a link, where only one reading makes sense.

use percent_encoding::percent_decode_str;

/// A link that is passed on again and again can be escaped as often.
pub const MOST_LAYERS: usize = 3;

/// What HTML and JSON make of the characters that a link can hold as they are.
const ESCAPES: [(&str, &str); 16] = [
    ("&amp;", "&"),
    ("&amp%3B", "&"),
    ("&#38;", "&"),
    ("&#038;", "&"),
    ("&#x26;", "&"),
    ("\\u0026", "&"),
    ("&#61;", "="),
    ("&#x3D;", "="),
    ("\\u003d", "="),
    ("&#39;", "'"),
    ("&#039;", "'"),
    ("&#x27;", "'"),
    ("&apos;", "'"),
    ("&quot;", "\""),
    ("&lt;", "<"),
    ("&gt;", ">"),
];

/// Markdown puts a backslash before these. In Forth a backslash has a space or a quote after it.
const MARKDOWN_MARKS: [char; 11] = ['_', '*', '(', ')', '[', ']', '~', '!', '-', '&', '='];

/// What follows these is the rest of a Markdown link, or a site's tracking.
const ENDINGS: [&str; 4] = ["](http", "%5D(http", "?utm_", "?fbclid="];

/// The fragment as its maker wrote it, without its `#`. `is_key` knows a link's keys.
pub fn undo(fragment: &str, is_key: impl Fn(&str) -> bool) -> String {
    let mut text = fragment.to_owned();
    for _ in 0..MOST_LAYERS {
        // Only a fragment that was escaped as a whole has no plain `=` or `&`.
        if !text.contains(['=', '&']) && text.contains('%') {
            text = percent_decode_str(&text).decode_utf8_lossy().into_owned();
        }
        for (escape, plain) in ESCAPES {
            text = text.replace(escape, plain);
        }
    }
    for mark in MARKDOWN_MARKS {
        text = text.replace(&format!("\\{mark}"), mark.encode_utf8(&mut [0; 4]));
    }
    // A lesson has links of its own. A Markdown link around it repeats its key.
    let ends_it = |&(at, ending): &(usize, &str)| {
        let address = text[at..].split(')').next().unwrap_or_default();
        ending.starts_with('?') || !text[..at].contains("lesson=") || address.contains("lesson=")
    };
    let endings = ENDINGS
        .iter()
        .filter_map(|it| text.match_indices(it).find(ends_it));
    if let Some((end, _)) = endings.min() {
        text.truncate(end);
    }
    // Whatever escaped an `&` in source would have escaped the `=` after it too.
    let mut parts = text.trim_start_matches('#').split("%26");
    let mut mended = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let key = part.split(|c: char| !c.is_ascii_alphanumeric()).next();
        let starts_field = key.is_some_and(|key| is_key(key) && part[key.len()..].starts_with('='));
        mended.push_str(if starts_field { "&" } else { "%26" });
        mended.push_str(part);
    }
    mended
}

/// Source that was escaped twice has `%2520` for a space, and no escape but `%25`.
pub fn is_escaped_twice(value: &str) -> bool {
    (value.contains("%2520") || value.contains("%250A"))
        && value.split('%').skip(1).all(|rest| rest.starts_with("25"))
}

/// Packed data with one space for each line break, and without a reply's `>` marks, Markdown's
/// backslashes, or the invisible characters that let a long word wrap.
pub fn without_wrapping(value: &str) -> String {
    let value = value.replace("=\r\n", " ").replace("=\n", " ");
    let mut plain = String::new();
    for c in value.replace("\\_", "_").replace("\\-", "-").chars() {
        match c {
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {}
            '>' if plain.ends_with(' ') => {}
            '‐' | '‑' => plain.push('-'),
            _ if c.is_whitespace() => plain.push(' '),
            _ => plain.push(c),
        }
    }
    plain
}
