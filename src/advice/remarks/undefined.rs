//! Why a name is not a word.

use super::known::Known;
use super::statement::Statement;
use super::{Offer, Remark, commas, elsewhere, foreign, infix, inputs};
use crate::advice::wording::{code, listed};
use crate::syntax::{Number, Parser, TokenKind, is_among};

/// A name stands before any shorter name with which it begins.
const OPENERS: [&str; 9] = [
    "abort\"", "s\\\"", ".\"", "s\"", "c\"", ".(", "(", "\\", ":",
];
/// Letters of other alphabets, and the Latin ones that they look like.
const LOOKALIKES: [&str; 2] = ["аеорсухАВЕКМНОРСТХο", "aeopcyxABEKMHOPCTXo"];

pub fn explain(statement: &Statement, known: &Known, abandoned: &[String], base: u32) -> Remark {
    let name = &statement.fault.name;
    let is_formula = || infix::translate_line(&statement.text, known).is_some();
    if is_among(&name.to_ascii_lowercase(), "help man help() /help") {
        let topic = statement.following().first().map(|it| it.name.clone());
        return Remark::new(
            "Help is not a word here, but `words` lists them all, and `see` shows one.".into(),
        )
        .with(Offer::Help {
            name: topic.unwrap_or_default(),
        });
    }
    unfinished(statement, abandoned)
        .or_else(|| lookalike(statement))
        .or_else(|| bracketed_code(statement, known).filter(|_| !is_formula()))
        .or_else(|| glued_opener(statement).filter(|_| !is_formula()))
        .or_else(|| inputs::explain_commented(statement))
        .or_else(|| commas::explain(statement, known, base))
        .or_else(|| number(statement, base))
        .or_else(|| foreign::explain(statement, known))
        .or_else(|| elsewhere::explain(statement, known))
        .or_else(|| glued_words(statement))
        .or_else(|| inputs::explain_name(statement, known))
        .unwrap_or_else(|| unknown(statement, known))
}

/// Explains a word whose definition has not reached its `;`, or never did.
fn unfinished(statement: &Statement, abandoned: &[String]) -> Option<Remark> {
    let name = &statement.fault.name;
    let quoted = code(name);
    let line_start = statement.text[..statement.word.start].rfind('\n');
    let Some(open) = statement.definition() else {
        let text = format!(
            "{quoted} was never defined, because its definition had an error: type it again from `:`."
        );
        return abandoned
            .contains(&name.to_ascii_lowercase())
            .then(|| Remark::new(text));
    };
    let colon = statement
        .previous()
        .filter(|it| it.name == ":" && it.start > 0);
    let is_own_name = open.eq_ignore_ascii_case(name);
    let is_closed_later = statement.following().iter().any(|it| it.name == ";");
    let forgotten_at = match colon {
        Some(colon) => Some(statement.text[..colon.start].trim_end().len()),
        None => line_start.filter(|_| is_own_name && !is_closed_later),
    };
    if let Some(at) = forgotten_at {
        let text = format!(
            "The definition of {} was still open: it needs a `;` at its end.",
            code(open)
        );
        // After an earlier line, which may end in a comment, the `;` gets a line of its own.
        let mended = match line_start.filter(|&line_start| at <= line_start) {
            Some(line_start) => statement.replacing(line_start..line_start, "\n;"),
            None => statement.replacing(at..at, " ;"),
        };
        return Some(Remark::new(text).offering("Add `;`", mended));
    }
    is_own_name.then(|| {
        let text = format!(
            "{quoted} has no name until its `;`: inside itself, it is called by `recurse`."
        );
        Remark::new(text).offering("Use `recurse`", statement.with_word("recurse"))
    })
}

/// Explains a look-alike, such as `１２` from an input method, or a Cyrillic `р` in `dup`.
fn lookalike(statement: &Statement) -> Option<Remark> {
    let name = &statement.fault.name;
    let latin = |c: char| {
        LOOKALIKES[0]
            .chars()
            .zip(LOOKALIKES[1].chars())
            .find(|it| it.0 == c)
    };
    let is_mixed = name.contains(|c: char| c.is_ascii_alphabetic());
    let plain = |c: char| match c {
        '！'..='～' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
        '。' => '.',
        _ => latin(c)
            .filter(|_| is_mixed)
            .map_or(c, |(_, letter)| letter),
    };
    let odd = name.chars().find(|&c| plain(c) != c)?;
    let word: String = name.chars().map(plain).collect();
    let mut line = statement.text.clone();
    // An input method has been on for the whole line, but strings and comments stay as they are.
    for token in statement
        .tokens()
        .iter()
        .rev()
        .filter(|it| it.kind != TokenKind::String)
    {
        let narrow = |c| if c > '\u{3000}' { plain(c) } else { c };
        line.replace_range(
            token.span(),
            &token.text.chars().map(narrow).collect::<String>(),
        );
    }
    let text = format!(
        "`{odd}` only looks like `{}`: switch the keyboard to plain Latin, and try {}.",
        plain(odd),
        code(&word)
    );
    let mended = if odd > '\u{3000}' {
        statement.retyped(&line)
    } else {
        statement.with_word(&word)
    };
    word.is_ascii().then(|| Remark::new(text).trying(mended))
}

/// Explains `(2 + 3)` among other words. A space after its `(` would turn the code into a comment.
fn bracketed_code(statement: &Statement, known: &Known) -> Option<Remark> {
    let start = statement.word.start;
    let (inside, _) = statement.text[start..].strip_prefix('(')?.split_once(')')?;
    let formula = infix::translate(inside, known);
    let has_sign = Parser::new(inside).any(|word| is_among(word, "+ - * / mod < > ="));
    (formula.is_some() || (has_sign && !inside.contains("--"))).then_some(())?;
    let text = "Brackets group nothing in Forth, where a sign comes after its numbers";
    Some(match formula {
        Some(formula) => Remark::new(format!("{text}: try {}.", code(&formula.forth)))
            .trying(statement.replacing(start..start + inside.len() + 2, &formula.forth)),
        None => Remark::new(format!(
            "{text}, and a comment needs a space after its `(`."
        )),
    })
}

/// Explains a missing space after an opener, as in `(n`, `."hi"` and `:sq`.
fn glued_opener(statement: &Statement) -> Option<Remark> {
    let name = &statement.fault.name;
    let lower = name.to_ascii_lowercase();
    let opener = OPENERS
        .iter()
        .find(|&&opener| lower.starts_with(opener) && lower != opener)?;
    let (opener, rest) = name.split_at(opener.len());
    let shown = &statement.text[statement.word.start + opener.len()..];
    let closer = if opener.ends_with('(') { ')' } else { '"' };
    let shown = match shown.find(closer).filter(|_| opener.ends_with(['(', '"'])) {
        Some(end) => &shown[..=end],
        None => rest,
    };
    let text = format!(
        "{} is a word, so it needs a space after it: {}.",
        code(opener),
        code(&format!("{opener} {shown}")),
    );
    let mended = statement.with_word(&format!("{opener} {rest}"));
    (!rest.starts_with('=')).then(|| Remark::new(text).offering("Add the space", mended))
}

fn number(statement: &Statement, base: u32) -> Option<Remark> {
    let name = &statement.fault.name.to_ascii_lowercase();
    let quoted = code(&statement.fault.name);
    let is_cell = |text: &str, base| matches!(Number::read(text, base), Some(Number::Cell(_)));
    let suggest = |purpose: &str, forth: String| {
        let text = format!("{purpose}: try {}.", code(&forth));
        Some(Remark::new(text).trying(statement.with_word(&forth)))
    };
    let has_digit = name.contains(|c: char| c.is_ascii_digit());
    if is_cell(name, 10) {
        let base = if base == 10 {
            "another base".into()
        } else {
            format!("base {base}")
        };
        let text = format!(
            "Numbers are being read in {base}, where {quoted} is none: `decimal` goes back to ten."
        );
        return Some(Remark::new(text).preparing("Use `decimal`", "decimal", statement));
    }
    if let Some(digits) = name.strip_prefix('+').filter(|it| is_cell(it, 10))
        && statement.previous().is_none()
    {
        return suggest("A number has no plus sign", digits.into());
    }
    let bare = name.replace('_', "");
    if is_cell(&bare, 10) && name.starts_with(|c: char| c == '-' || c.is_ascii_digit()) {
        return suggest("A number is written without separators", bare);
    }
    if name.len() > 1 && name.starts_with('.') && name[1..].bytes().all(|c| c.is_ascii_digit()) {
        return suggest(
            "A float has a digit before its point and an `e` at its end",
            format!("0{name}e"),
        );
    }
    let digits = name
        .strip_prefix("0x")
        .or(name.strip_suffix('h'))
        .unwrap_or(name);
    let looks_hex = has_digit || digits.bytes().all(|c| c == b'f');
    if digits.len() <= 4 && looks_hex && is_cell(digits, 16) && !digits.ends_with('e') {
        return suggest(
            "A hexadecimal number begins with `$`",
            format!("${}", digits.to_uppercase()),
        );
    }
    None
}

/// Explains two words with no space between them, as in `dup*`, `3+` and `*;`.
fn glued_words(statement: &Statement) -> Option<Remark> {
    let split = statement
        .fault
        .similar
        .first()
        .filter(|it| it.contains(' '))?;
    let text = format!("Words need spaces between them: try {}.", code(split));
    Some(Remark::new(text).offering("Add the space", statement.with_word(split)))
}

fn unknown(statement: &Statement, known: &Known) -> Remark {
    let (name, similar) = (&statement.fault.name, &statement.fault.similar);
    let quoted = code(name);
    let stores = statement
        .following()
        .first()
        .is_some_and(|it| it.is("! @ +! ?"));
    if let Some(word) = name.strip_suffix("()").filter(|word| known.has(word)) {
        let text = format!("A word needs no brackets: try {}.", code(word));
        return Remark::new(text).trying(statement.with_word(word));
    }
    if let Some((word, inside)) = name
        .split_once('(')
        .filter(|(word, _)| !word.is_empty() && similar.is_empty())
    {
        let number: i16 = inside.trim_end_matches(')').parse().unwrap_or(3);
        return Remark::new(format!(
            "A word comes after its numbers, with no brackets, as in {}.",
            code(&format!("{number} {word}"))
        ));
    }
    if similar.is_empty() && name.contains(['[', ',', '{', '"']) {
        return Remark::new(format!(
            "{quoted} is no word and no number: Forth parts these by spaces alone, as in `1 2 3`."
        ));
    }
    let follows_to = statement.previous().is_some_and(|it| it.name == "to");
    let is_near_own = similar.iter().any(|word| known.definer_of(word).is_some());
    if !is_near_own && (stores || follows_to) {
        let line = if stores {
            format!("variable {name}")
        } else {
            format!("0 value {name}")
        };
        let text = format!("{quoted} does not exist yet: {} makes it.", code(&line));
        return Remark::new(text).preparing("Make it", &line, statement);
    }
    if similar.is_empty() {
        let example = code(&format!(": {name} … ;"));
        return Remark::new(format!(
            "{quoted} is not a word yet: define it before you use it, with {example}."
        ));
    }
    let spellings: Vec<String> = similar.iter().map(|word| code(word)).collect();
    let text = format!(
        "There is no {quoted}: did you mean {}?",
        listed(&spellings, "or")
    );
    similar.iter().fold(Remark::new(text), |remark, word| {
        remark.offering(&format!("Use {}", code(word)), statement.with_word(word))
    })
}
