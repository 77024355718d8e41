//! Lines that got their `ok`, but did not do what they seem to say.

use std::ops::Range;

use super::known::Known;
use super::{LineFacts, Remark, infix};
use crate::advice::wording::code;
use crate::syntax::{Number, Token, TokenKind};

struct TypedWord<'a> {
    token: Token<'a>,
    number: Option<Number>,
    base: u32,
}

struct TypedLine<'a> {
    facts: &'a LineFacts,
    known: &'a Known,
    /// The line is no part of a definition.
    is_plain: bool,
}

pub fn explain(facts: &LineFacts, known: &Known) -> Option<Remark> {
    let (mut items, mut base) = (Vec::<TypedWord>::new(), u32::from(facts.base));
    let tokens = known
        .read(facts, &facts.text)
        .into_iter()
        .take_while(|token| token.is_sure);
    for token in tokens.filter(|token| token.is_code() && !token.is_name()) {
        let last_word = token.body.trim_end().rsplit(' ').next();
        if token.kind == TokenKind::String && !token.closed && last_word == Some(";") {
            let text = format!(
                "This {} is never closed, so the `;` is part of its text, and the definition is still open.",
                code(token.text)
            );
            return Some(Remark::new(text));
        }
        let number = token.number.filter(|_| !known.hides_number(&token.name));
        match &token.name[..] {
            "hex" => base = 16,
            "decimal" => base = 10,
            // From here on, there is no telling what is a number.
            "base" | "binary" | "[if]" | "{" | "{:" => break,
            _ => {}
        }
        items.push(TypedWord {
            token,
            number,
            base,
        });
    }
    let is_plain = !facts.was_compiling && facts.words.iter().all(|word| !word.is_new);
    let line = TypedLine {
        facts,
        known,
        is_plain,
    };
    line.formula()
        .or_else(|| (0..items.len()).find_map(|at| line.at(&items[at..])))
}

impl TypedLine<'_> {
    fn replacing(&self, span: Range<usize>, replacement: &str) -> Option<String> {
        let text = &self.facts.text;
        Some([&text[..span.start], replacement, &text[span.end..]].concat())
    }

    /// `2 + 3` works if the stack has a number to spare.
    fn formula(&self) -> Option<Remark> {
        let text = self.facts.text.trim();
        let formula = infix::translate_line(text, self.known).filter(|it| it.has_sign)?;
        let words: Vec<&str> = text.split_whitespace().collect();
        // `2 -3` is two numbers, and `x + 5 =` goes on from what the stack holds.
        let is_sign = |word: &&str| word.len() <= 2 && !word.contains(char::is_alphanumeric);
        let sign = words
            .get(1)
            .filter(|it| is_sign(it) && self.is_plain && !text.ends_with(['=', '?']))?;
        let text = format!(
            "{} took a number that was already on the stack: the sign comes last, so try {}.",
            code(sign),
            code(&formula.forth),
        );
        Some(Remark::new(text).trying(Some(formula.forth)))
    }

    fn at(&self, items: &[TypedWord]) -> Option<Remark> {
        let first = &items[0];
        let is = |index: usize, names: &str| items.get(index).is_some_and(|it| it.token.is(names));
        let up_to = |index: usize| first.token.start..items[index].token.span().end;
        let (written, quoted) = (first.token.text, code(first.token.text));
        let printed = |forth: String| is(1, ".").then(|| self.replacing(up_to(1), &forth))?;
        let second = items.get(1).and_then(|it| it.number);
        let is_decimal = first.base == 10;
        Some(match (first.number, second) {
            (Some(Number::Double(_)), _)
                if self.known.has(written) && !is(1, "d. ud. 2constant") =>
            {
                let tick = if first.token.compiled { "[']" } else { "'" };
                let forth = format!("{tick} {written} execute");
                let text = format!(
                    "In this base {quoted} is all digits and a point, so it is a double: {} runs the word.",
                    code(&forth)
                );
                Remark::new(text).trying(self.replacing(up_to(0), &forth))
            }
            (Some(Number::Double(value)), _) if !written.ends_with('.') && is_decimal => {
                let text = format!(
                    "{quoted} is the double {value}, a whole number in two cells: a float is {}.",
                    code(&format!("{written}e"))
                );
                Remark::new(text).trying(printed(format!("{written}e f.")))
            }
            (Some(Number::Double(_)), _) if is(1, ".") && !is(2, ".") => {
                let text = format!(
                    "The point makes {quoted} a double, of which `.` prints only the top half: `d.` prints it whole."
                );
                Remark::new(text).trying(printed(format!("{written} d.")))
            }
            (Some(Number::Float), _) if is(1, ".") => {
                let text =
                    format!("{quoted} is a float, which has a stack of its own: `f.` prints it.");
                Remark::new(text).trying(printed(format!("{written} f.")))
            }
            (Some(Number::Cell(value)), _) if !(-0x8000..=0xffff).contains(&value) => {
                let shown = shown(value as i16, first.base);
                let (wider, printer, kind) =
                    match (-0x8000_0000..=0xffff_ffff).contains(&value) || !is_decimal {
                        true => (format!("{written}."), "d.", "a double, of 32 bits"),
                        false => (format!("{written}e"), "f.", "a float"),
                    };
                let became = if value.unsigned_abs() < 1 << 100 {
                    format!("became {shown}")
                } else {
                    "was cut short".into()
                };
                let text = format!(
                    "A cell has 16 bits, so {quoted} {became}: {} is {kind}.",
                    code(&wider)
                );
                Remark::new(text).trying(printed(format!("{wider} {printer}")))
            }
            (Some(Number::Cell(0x8000..)), _)
                if is(1, ".") && is_decimal && written.parse::<u16>().is_ok() =>
            {
                let text = format!(
                    "A cell has 16 bits, and `.` shows those above 32767 as negative: `u.` prints {quoted} as it is."
                );
                Remark::new(text).trying(printed(format!("{written} u.")))
            }
            (Some(Number::Cell(a @ -0x8000..0x8000)), Some(Number::Cell(b @ -0x8000..0x8000)))
                if is_decimal =>
            {
                if is(2, "do ?do")
                    && a < b
                    && a >= 0
                    && items.iter().any(|it| it.token.name == "loop")
                {
                    return Some(Remark::new(format!(
                        "`do` takes the limit first, so this loop goes round almost 65536 times: try `{b} {a} do`."
                    )));
                }
                let (result, forth) = match () {
                    _ if is(2, "*") => (a * b, format!("{a} {b} m* d.")),
                    _ if is(2, "+") => (a + b, format!("{a}. {b}. d+ d.")),
                    _ if is(2, "-") => (a - b, format!("{a}. {b}. d- d.")),
                    _ => return None,
                };
                let is_shown = is(3, ".") || (items.len() == 3 && !(0..=0xffff).contains(&result));
                (is_shown && i16::try_from(result).is_err()).then_some(())?;
                let text = format!(
                    "A cell has 16 bits, so {result} became {}: `{forth}` works in doubles, of 32 bits.",
                    result as i16
                );
                Remark::new(text).trying(self.replacing(up_to(items.len().min(4) - 1), &forth))
            }
            (None, Some(Number::Cell(value @ ..0x80)))
                if is(2, "!") && self.known.is_variable(written) =>
            {
                let forth = format!("{} {written} !", items[1].token.text);
                let text = format!(
                    "`!` takes the value first, so this wrote to address {value} and not to {quoted}: try {}.",
                    code(&forth)
                );
                Remark::new(text).trying(self.replacing(up_to(2), &forth))
            }
            (None, _) if is(1, "@ ! +! ?") => return self.used_as_variable(first, &items[1]),
            (None, _) if is(1, ".") && self.known.is_variable(written) => {
                let text = format!(
                    "{quoted} gives its address, not what it holds: {} prints that.",
                    code(&format!("{written} @ ."))
                );
                Remark::new(text).trying(printed(format!("{written} @ .")))
            }
            _ => return None,
        })
    }

    /// Explains `v @` and `6 v !`, where `v` is a value or a constant.
    fn used_as_variable(&self, word: &TypedWord, access: &TypedWord) -> Option<Remark> {
        let (word, access, base) = (&word.token, &access.token, word.base);
        let mut numbers = self.facts.plain_numbers.iter();
        let (_, cell) = numbers.find(|(name, _)| *name == word.name)?;
        let (name, definer) = (word.text, self.known.definer_of(&word.name)?);
        // `0 value list` may be given an address before the definition runs.
        (!word.compiled || definer == "constant" || *cell != 0).then_some(())?;
        let (verb, forth) = match (&access.name[..], definer) {
            ("@", _) => ("reads", Some(name.into())),
            ("?", _) => ("reads", Some(format!("{name} ."))),
            ("!", "value") => ("writes to", Some(format!("to {name}"))),
            ("+!", "value") => ("writes to", Some(format!("+to {name}"))),
            _ => ("writes to", None),
        };
        let instead = match (&forth, verb) {
            (None, _) => "a `variable` or a `value` can be changed, but a constant cannot".into(),
            (Some(forth), "reads") => format!("{} alone is enough", code(forth)),
            (Some(forth), _) => format!("{} changes it", code(forth)),
        };
        let cell = shown(*cell, base);
        let text = format!(
            "{} is a {definer} and gives {cell} itself, so {} {verb} address {cell}: {instead}.",
            code(name),
            code(access.text),
        );
        let mended = forth.and_then(|forth| self.replacing(word.start..access.end, &forth));
        Some(Remark::new(text).trying(mended))
    }
}

fn shown(cell: i16, base: u32) -> String {
    match base {
        16 => format!("${:X}", cell as u16),
        _ => cell.to_string(),
    }
}
