//! Keeps text from giving orders to a terminal. A link or a file's name may come from anyone, and an
//! escape sequence in it could hide code from the person who inspects it.

/// A terminal obeys control characters, and reorders a line at the marks for right-to-left text.
pub fn is_obeyed(c: char) -> bool {
    let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    (c.is_control() && !matches!(c, '\n' | '\t')) || reorders
}

/// Spells those characters out, as `^[` for an escape, or else as `<U+202E>`.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            _ if !is_obeyed(c) => shown.push(c),
            '\0'..='\x7f' => shown.extend(['^', char::from(c as u8 ^ 0x40)]),
            _ => shown.push_str(&format!("<U+{:04X}>", u32::from(c))),
        }
    }
    shown
}
