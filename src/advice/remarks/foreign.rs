//! Habits from other languages: `print("hi")`, `x = 5`, `2+3`, `// a comment`, `def`.

use super::Remark;
use super::infix;
use super::known::Known;
use super::statement::Statement;
use crate::advice::wording::code;
use crate::syntax::{Number, Token, is_among};

const PRINTERS: &str = "print println printf puts echo write writeln say display console.log alert \
    system.out.println console.writeline fmt.println println! cout std::cout";
const DECLARERS: &str = "let var int const dim set";
/// Functions that Forth has only for floats, with an `f` in front.
const FLOAT_FUNCTIONS: &str = "sqrt sin cos tan asin acos atan sinh cosh tanh exp ln round trunc";
const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

/// Names, the word that takes their place, and what it is for.
const SYNONYMS: [(&str, &str, &str); 15] = [
    ("== ===", "=", "compares"),
    ("!= !== /= ~=", "<>", "tests for a difference"),
    ("&& &", "and", "joins two flags"),
    ("|| |", "or", "joins two flags"),
    ("% rem", "mod", "gives a remainder"),
    ("//", "/", "divides"),
    ("--", "1-", "subtracts one"),
    ("++", "1+", "adds one"),
    ("× x", "*", "multiplies"),
    ("÷ div", "/", "divides"),
    ("<< shl", "lshift", "shifts left"),
    (">> shr", "rshift", "shifts right"),
    ("return", "exit", "leaves a word early"),
    ("break", "leave", "leaves a `do` loop"),
    ("cls clear", "page", "clears the screen"),
];

const EXPLANATIONS: [(&str, &str); 5] = [
    (
        "def function func fn fun proc sub define",
        "A new word goes between `:` and `;`, as in `: sq dup * ;`.",
    ),
    (
        "let var int const dim",
        "`variable x` makes a variable, `5 x !` stores in it, and `x @` reads it.",
    ),
    (
        "elif elseif elsif",
        "Forth nests its choices: `if … else … if … then then`.",
    ),
    (
        "end fi done wend }",
        "Each structure has its own ending: `if … then`, `do … loop`, `begin … until`, `: … ;`.",
    ),
    (
        "^ ** pow",
        "Whole numbers have no word for powers, but `dup *` squares one.",
    ),
];

pub fn explain(statement: &Statement, known: &Known) -> Option<Remark> {
    let name = &statement.fault.name.to_ascii_lowercase();
    copied_prompt(statement)
        .or_else(|| printing(statement, known))
        .or_else(|| comment(statement, known))
        .or_else(|| float_function(statement, known))
        .or_else(|| assignment(statement, known))
        .or_else(|| formula(statement, known))
        .or_else(|| {
            // Alone, `x` is far more likely a variable that was never made.
            let is_letter = name == "x"
                && statement
                    .previous()
                    .is_none_or(|it| it.name.parse::<i32>().is_err());
            let stores = statement
                .following()
                .first()
                .is_some_and(|it| it.is("! @ +! ?"));
            let (_, word, purpose) = (SYNONYMS.iter())
                .find(|(names, ..)| is_among(name, names) && !is_letter && !stores)?;
            let text = format!("In Forth, `{word}` {purpose}; there is no {}.", code(name));
            Some(Remark::new(text).offering(&format!("Use `{word}`"), statement.with_word(word)))
        })
        .or_else(|| {
            let is_power = name.starts_with(|c: char| c.is_ascii_digit())
                && (name.contains("**") || name.contains('^'));
            let name = if is_power { "^" } else { name };
            let (_, text) = EXPLANATIONS
                .iter()
                .find(|(names, _)| is_among(name, names))?;
            Some(Remark::new(text.to_string()))
        })
}

/// Habits that begin with a word of Forth, which then finds the stack empty: `. "hi"`, `# a comment`.
pub fn explain_underflow(statement: &Statement, known: &Known) -> Option<Remark> {
    let next = statement.following().into_iter().next()?;
    match &statement.fault.name[..] {
        "." if next.text.starts_with(QUOTES) => printing(statement, known),
        "#" if statement.word.start == 0 => comment(statement, known),
        _ => copied_prompt(statement).or_else(|| assignment(statement, known)),
    }
}

/// What a book or a page prints around the line to type.
fn copied_prompt(statement: &Statement) -> Option<Remark> {
    let (name, following) = (&statement.fault.name, statement.following());
    let is_first = statement.word.start == 0;
    let (text, bare) = if name.len() > 1 && name.starts_with('`') {
        let text = "Backticks only mark code in a page or a chat: leave them out.".into();
        (text, statement.text.replace('`', ""))
    } else if is_among(name, "> >>> $") && is_first && following.len() > 2 {
        let text = format!(
            "This {} is another program's prompt: leave it out.",
            code(name)
        );
        (text, statement.text[statement.word.end..].into())
    } else if name == "ok" && following.is_empty() && !statement.fault.compiling {
        return Some(Remark::new(
            "`ok` is Forth's answer to a line, and is not typed.".into(),
        ));
    } else {
        return None;
    };
    Some(Remark::new(text).trying(statement.retyped(bare.trim())))
}

/// Explains another language's way to print: `"hello"`, `print("hi")`, `echo hi`, `print 2+3`.
fn printing(statement: &Statement, known: &Known) -> Option<Remark> {
    let (start, text) = (statement.word.start, &statement.text);
    let rest = &text[start..];
    let head = &rest[..rest.find(['(', ' ', '"', '\'', '<']).unwrap_or(rest.len())];
    let is_printer = is_among(&head.to_ascii_lowercase(), PRINTERS) || is_among(head, "? .");
    let argument = match is_printer {
        true => rest[head.len()..].trim_start_matches(['(', ' ', '<']),
        false => rest,
    };
    let (forth, purpose, end) = if let Some(quoted) = argument.strip_prefix(QUOTES) {
        let closers: &[char] = match argument.starts_with(['\'', '‘']) {
            true => &['\'', '’'],
            false => &['"', '”'],
        };
        let (words, after) = quoted.split_once(closers).unwrap_or((quoted, ""));
        if !is_printer && closers[0] == '\'' && after.is_empty() && !quoted.ends_with(closers) {
            return None;
        }
        let mut after = after.trim_start_matches(')');
        // In a definition, the last `;` is Forth's own.
        if !statement.fault.compiling || after.contains(" ;") {
            after = after.trim_start_matches(';');
        }
        let next = after.split_whitespace().next().unwrap_or_default();
        if is_among(&next.to_ascii_lowercase(), ". type emit print") {
            after = &after.trim_start()[next.len()..];
        }
        let words = words.trim_start().trim_end_matches("\\n").replace('"', "'");
        (
            format!(".\" {words}\""),
            "Text is printed by `.\"` and a space",
            text.len() - after.len(),
        )
    } else if is_printer {
        let closer = if statement.fault.compiling {
            rest.rfind(" ;")
        } else {
            None
        };
        let end = closer.map_or(text.len(), |at| start + at);
        let argument = rest.get(head.len()..end - start)?.trim_matches([' ', ';']);
        // In `5 print cr`, the number has come first, and the rest is Forth.
        let is_postfix = statement.previous().is_some_and(|it| it.number.is_some())
            && statement.word.len() == head.len()
            && is_all_forth(&statement.following(), known);
        let (argument, end) = if is_postfix {
            ("", statement.word.end)
        } else {
            (argument, end)
        };
        match infix::value(argument, known) {
            Some(value) => (
                value.forth.clone() + value.printer(),
                "A number comes first, and `.` prints it",
                end,
            ),
            None if argument.is_empty() => (
                ".".into(),
                "The word that prints a number is a full stop",
                end,
            ),
            None => {
                let words = argument.trim_matches(['(', ')']).replace('"', "'");
                (
                    format!(".\" {words}\""),
                    "Text is printed by `.\"` and a space",
                    end,
                )
            }
        }
    } else {
        return None;
    };
    let remark = Remark::new(format!("{purpose}: try {}.", code(&forth)));
    let space = if text[end..].starts_with(';') {
        " "
    } else {
        ""
    };
    Some(remark.trying(statement.replacing(start..end, &(forth + space))))
}

fn is_all_forth(tokens: &[Token], known: &Known) -> bool {
    (tokens.iter()).all(|it| it.is_name() || it.number.is_some() || known.has(&it.name))
}

fn comment(statement: &Statement, known: &Known) -> Option<Remark> {
    let name = &statement.fault.name;
    let opener = ["//", "/*", "--", "#", "rem"].into_iter().find(|&opener| {
        name.eq_ignore_ascii_case(opener) || (opener.starts_with('/') && name.starts_with(opener))
    })?;
    // In `7 2 rem .` it is meant as a word, and a comment would swallow the code after it.
    let follows_operand = (statement.previous()).is_some_and(|it| !it.is(". ;") && !it.is_name());
    let is_operator = name.len() == opener.len() && is_among(opener, "// -- rem");
    if is_operator && follows_operand && is_all_forth(&statement.following(), known) {
        return None;
    }
    let start = statement.word.start;
    let after = statement.text[start + opener.len()..].trim_start();
    let (text, mended) = match after.split_once("*/").filter(|_| opener == "/*") {
        Some((inside, rest)) => (
            "A comment goes between `(` and `)`, with a space after the `(`.".into(),
            (!inside.contains(')')).then(|| format!("( {inside}) {}", rest.trim_start())),
        ),
        None => (
            format!("A comment begins with `\\` and a space, not with `{opener}`."),
            (!after.ends_with(';')).then(|| format!("\\ {after}")),
        ),
    };
    let mended = mended.and_then(|it| statement.replacing(start..statement.text.len(), &it));
    Some(Remark::new(text).trying(mended))
}

/// Explains `2 sqrt` and `sqrt(2)`.
fn float_function(statement: &Statement, known: &Known) -> Option<Remark> {
    let name = statement.name();
    let call = name.strip_suffix(')').and_then(|it| it.split_once('('));
    let function = call.map_or(&name[..], |(function, _)| function);
    let is_near_own = statement.fault.similar.iter().any(|it| known.is_users(it));
    (is_among(function, FLOAT_FUNCTIONS) && !known.has(function) && !is_near_own).then_some(())?;

    let (previous, next) = (
        statement.previous(),
        statement.following().into_iter().next(),
    );
    let (argument, start) = match (call, &previous) {
        (Some((_, argument)), _) => (argument, statement.word.start),
        (None, Some(previous)) => (previous.text, previous.start),
        (None, None) => ("", statement.word.start),
    };
    let float = match Number::read(argument, 10) {
        Some(Number::Float) => Some(argument.into()),
        Some(_) if !argument.contains(['$', '%', '\'', 'x']) => Some(format!("{argument}e")),
        _ => None,
    };
    let print = next.as_ref().filter(|it| it.is(". f."));
    let example = format!("{} f{function} f.", float.as_deref().unwrap_or("2e"));
    let text = format!(
        "Forth has `{function}` only for floats, and calls it `f{function}`: try {}.",
        code(&example)
    );
    // Any other word after it would look for the result on the wrong stack.
    let mended = match (float, print, &next) {
        (Some(_), Some(print), _) => statement.replacing(start..print.end, &example),
        (Some(_), None, None) if !statement.fault.compiling => {
            statement.replacing(start..statement.word.end, &example)
        }
        _ => None,
    };
    Some(Remark::new(text).trying(mended))
}

/// Explains an assignment, such as `x = 5` or `let x = x + 1`.
fn assignment(statement: &Statement, known: &Known) -> Option<Remark> {
    let (target, value) = statement.text.split_once('=')?;
    let mut names: Vec<&str> = target.trim_end_matches(':').split_whitespace().collect();
    let name = names
        .pop()
        .filter(|name| name.starts_with(char::is_alphabetic))?;
    let is_declared =
        matches!(names[..], [first] if is_among(&first.to_ascii_lowercase(), DECLARERS));
    (names.is_empty() || is_declared).then_some(())?;
    let value =
        infix::value(value.trim_end_matches([';', ' ']), known).filter(|it| !it.is_float)?;
    let (value, purpose) = (value.forth, "The value comes first, and");
    let (forth, text) = match known.definer_of(name) {
        Some("variable") => (
            format!("{value} {name} !"),
            format!("{purpose} `!` stores it"),
        ),
        Some("value") => (
            format!("{value} to {name}"),
            format!("{purpose} `to` stores it"),
        ),
        None if !known.has(name) && name.chars().all(|c| c.is_alphanumeric() || c == '_') => (
            format!("variable {name} {value} {name} !"),
            "`variable` makes a variable, and `!` stores in it".into(),
        ),
        _ => return None,
    };
    Some(Remark::new(format!("{text}: try {}.", code(&forth))).trying(statement.retyped(&forth)))
}

fn formula(statement: &Statement, known: &Known) -> Option<Remark> {
    let (span, formula) = match infix::translate_line(&statement.text, known) {
        Some(formula) => (0..statement.text.len(), formula),
        None => (
            statement.word.clone(),
            infix::translate(&statement.fault.name, known)?,
        ),
    };
    let written = &statement.text[span.clone()];
    let is_replaced = |names: &str, word: &str| {
        let is_written = |sign: &str| !sign.contains(char::is_alphabetic) && written.contains(sign);
        names.split(' ').any(is_written) && is_among(word, &formula.forth)
    };
    let purpose = match SYNONYMS
        .iter()
        .find(|(names, word, _)| is_replaced(names, word))
    {
        Some((_, word, purpose)) => format!("In Forth, `{word}` {purpose}, and it comes last"),
        None if formula.has_sign => {
            "Words need spaces between them, and the sign comes last".into()
        }
        None => "A word comes after its numbers, with no brackets".into(),
    };
    let remark = Remark::new(format!("{purpose}: try {}.", code(&formula.forth)));
    Some(remark.trying(statement.replacing(span, &formula.forth)))
}
