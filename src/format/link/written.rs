//! The form that anyone can write: percent-encoded source, and a line to run.

use percent_encoding::percent_decode_str;

use super::{Fragment, damage};
use crate::format::program::TextFile;
use crate::format::{Error, Result, layout, source};
use crate::syntax::{self, TokenKind};

/// What a sentence or a chat program's markup puts after a link.
const PUNCTUATION: [char; 18] = [
    '.', ',', ';', ':', '!', '?', ')', ']', '>', '*', '_', '~', '`', '\'', '"', '’', '”', '…',
];
const MOST_GLUED: usize = 4;

/// Words that often end a line, and that make no other standard word with punctuation added.
const LAST_WORDS: &str = "; . .s u. d. f. ? load thru list cr emit type words drop dup swap over \
    rot dump execute immediate";

/// The name that the source of `file=` gets.
const FILE_NAME: &str = "main.fs";

/// `last_key` names the field that ends the link, and so may have punctuation glued to it.
pub fn decode<'a>(value: impl Fn(&str) -> Option<&'a str>, last_key: &str) -> Result<Fragment> {
    let read = |key| unescape(value(key).unwrap_or_default(), last_key == key);
    let (mut code, mut file, mut run) = (read("code")?, read("file")?, read("run")?);
    let names = names_in(&code) + &names_in(&file) + &names_in(&run);
    match last_key {
        "code" => drop_glued_punctuation(&mut code, &names),
        "file" => drop_glued_punctuation(&mut file, &names),
        "run" => drop_glued_punctuation(&mut run, &names),
        _ => {}
    }
    let mut link = Fragment {
        screens: layout::lay_out(&code, Some(1))?,
        run: Some(source::tidy(&run)),
        ..Fragment::default()
    };
    if value("file").is_some() {
        link.start_with(TextFile {
            name: FILE_NAME.into(),
            text: source::with_plain_line_ends(&file),
        });
    }
    Ok(link)
}

/// `+` stays a plus, and a `%` that starts no escape stays too, unless the link stops in one.
pub fn unescape(value: &str, ends_link: bool) -> Result<String> {
    if damage::is_escaped_twice(value) {
        return unescape(&value.replace("%25", "%"), ends_link);
    }
    let is_cut = match value.as_bytes() {
        [.., b'%'] => true,
        [.., b'%', digit] => digit.is_ascii_hexdigit(),
        _ => false,
    };
    let text = percent_decode_str(value).decode_utf8().ok();
    let text = text
        .filter(|_| !(is_cut && ends_link))
        .ok_or(Error::DamagedLink)?;
    Ok(text.into_owned())
}

/// The names that the text defines or refers to, each followed by a space.
fn names_in(text: &str) -> String {
    let mut names = String::new();
    for name in syntax::tokens(text).iter().filter(|token| token.is_name()) {
        names.extend([&name.name, " "]);
    }
    names
}

/// Punctuation is Forth too (`.`, `+!`, `1.`), so it goes only where it follows a closed string or
/// comment, or turns a known word into an unknown one.
fn drop_glued_punctuation(text: &mut String, names: &str) {
    let line_start = text.rfind('\n').map_or(0, |at| at + 1);
    let line = &text[line_start..];
    let tokens = syntax::tokens(line);
    let Some((last, before)) = tokens.split_last() else {
        return;
    };
    if last.kind != TokenKind::Word || last.end < line.len() {
        return;
    }
    let touches_closer = before.last().is_some_and(|token| token.end == last.start);
    let is_known = |word: &str| {
        (word.is_empty() && touches_closer)
            || syntax::is_among(word, LAST_WORDS)
            || syntax::is_among(word, names)
    };
    let word = &line[last.start..];
    let mut stems = std::iter::successors(Some(word), |word| word.strip_suffix(PUNCTUATION));
    let stem = match word.strip_prefix(PUNCTUATION) {
        Some("") if touches_closer => Some(""),
        _ => stems
            .by_ref()
            .take(MOST_GLUED + 1)
            .find(|stem| is_known(stem)),
    };
    // No word ends in a bracket that it did not open.
    let unbracketed = word.trim_end_matches(['.', ',']).strip_suffix(')');
    let stem = stem.or(unbracketed.filter(|stem| !stem.contains('(')));
    text.truncate(line_start + last.start + stem.unwrap_or(word).len());
}
