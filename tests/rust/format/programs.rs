//! Generated programs that print, with long lines of every kind that screens make hard.

use proptest::prelude::*;

fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        "[a-z \\\\(;:]{0,20}",
        "[a-z  \\\\(]{40,130}",
        "[a-z é]{30,75}"
    ]
}

/// Forth that is valid inside and outside a definition, and leaves the stack as it was.
fn phrase() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => (0..9999, 0..99).prop_map(|(a, b)| format!("{a} {b} + .")),
        1 => text().prop_map(|text| format!(".\" {text}\"")),
        1 => text().prop_map(|text| format!("s\" {text}\" type")),
        1 => "[a-z ]{0,90}".prop_map(|text| format!("s\\\" {text}\\\"\\\\\" type")),
        1 => text().prop_map(|text| format!(".( {text})")),
        1 => text().prop_map(|text| format!("( {text})")),
    ]
}

fn line() -> impl Strategy<Value = String> {
    let phrases = prop::collection::vec((" {1,3}", phrase()), 0..9);
    let comment = prop::option::weighted(0.3, text());
    (any::<bool>(), phrases, comment).prop_map(|(indented, phrases, comment)| {
        let comment = comment.map(|text| (" ".to_owned(), format!("\\ {text}")));
        let mut line = String::new();
        for (gap, phrase) in phrases.into_iter().chain(comment) {
            if line.len() + phrase.len() < 220 {
                line += &(gap + &phrase);
            }
        }
        if indented {
            line
        } else {
            line.trim_start().to_owned()
        }
    })
}

fn paragraph() -> impl Strategy<Value = String> {
    let name = || "w-[a-z]{12,24}";
    prop_oneof![
        4 => line(),
        2 => (name(), prop::collection::vec(line(), 1..8))
            .prop_map(|(name, body)| format!(": {name}\n{}\n; {name}", body.join("\n"))),
        1 => (name(), 30..62usize)
            .prop_map(|(name, pad)| format!("7{:pad$}constant {name} {name} . char ( emit", "")),
        // In a definition, what follows `create` is not a name.
        1 => (name(), text()).prop_map(|(name, text)| format!(": {name} create \\ {text}\n;")),
        // Words and backslashes around column 64.
        2 => (57..66usize, "1 \\.|\\\\|\\\\ x").prop_map(|(pad, end)| format!("2 .{end:>pad$}\n3 .")),
        1 => (0..2, "[1-9] \\.").prop_map(|(flag, body)| format!("{flag} [if]\n{body}\n[else]\n0 .\n[then]")),
    ]
}

pub fn program() -> impl Strategy<Value = String> {
    prop::collection::vec(paragraph(), 1..14).prop_map(|paragraphs| paragraphs.join("\n") + "\n")
}
