//! Puts a formula as other languages write it into Forth's order: `2*(3+4)` becomes `2 3 4 + *`.

use super::known::Known;
use crate::advice::check::Effect;

/// From the loosest to the tightest: each sign, and its word.
const LEVELS: [&[(&str, &str)]; 3] = [
    &[
        ("==", "="),
        ("!=", "<>"),
        ("<>", "<>"),
        ("<=", "<="),
        (">=", ">="),
        ("<", "<"),
        (">", ">"),
        ("=", "="),
    ],
    &[("+", "+"), ("-", "-")],
    &[
        ("*", "*"),
        ("×", "*"),
        ("/", "/"),
        ("÷", "/"),
        ("%", "mod"),
        ("mod ", "mod"),
    ],
];
/// Each level of brackets costs a level of the host's stack.
const LONGEST: usize = 255;

pub struct Formula {
    pub forth: String,
    /// The formula has a sign between two values, and not only calls such as `sq(3)`.
    pub has_sign: bool,
    pub is_float: bool,
}

/// Nothing, unless all of `text` is a formula that does something, and its names are words.
pub fn translate(text: &str, known: &Known) -> Option<Formula> {
    value(text, known).filter(|formula| formula.forth.contains(' '))
}

/// As `translate`, but a number or a name alone counts as a formula.
pub fn value(text: &str, known: &Known) -> Option<Formula> {
    let mut digits = text.as_bytes().windows(2);
    let mut parser = FormulaParser {
        rest: text,
        known,
        words: Vec::new(),
        has_sign: false,
        is_float: digits.any(|pair| pair[0] == b'.' && pair[1].is_ascii_digit()),
    };
    (text.len() <= LONGEST).then_some(())?;
    parser.level(0)?;
    parser.rest.trim().is_empty().then(|| Formula {
        forth: parser.words.join(" "),
        has_sign: parser.has_sign,
        is_float: parser.is_float,
    })
}

/// As `translate`, for a line that may end with `=`, `;` or Forth's own `.`, which is kept.
pub fn translate_line(text: &str, known: &Known) -> Option<Formula> {
    let bare = text.trim_end_matches([' ', '=', '?', ';']);
    let printed = bare.strip_suffix(" .");
    let mut formula = translate(printed.unwrap_or(bare), known)?;
    if printed.is_some() || text[bare.len()..].contains('=') {
        formula.forth += formula.printer();
    }
    Some(formula)
}

impl Formula {
    pub fn printer(&self) -> &'static str {
        if self.is_float { " f." } else { " ." }
    }
}

struct FormulaParser<'a> {
    rest: &'a str,
    known: &'a Known,
    words: Vec<String>,
    has_sign: bool,
    is_float: bool,
}

impl<'a> FormulaParser<'a> {
    fn take(&mut self, sign: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(sign);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn operator(&mut self, word: &str) {
        let prefix = if self.is_float { "f" } else { "" };
        self.words.push([prefix, word].concat());
    }

    fn level(&mut self, level: usize) -> Option<()> {
        let Some(signs) = LEVELS.get(level) else {
            return self.operand();
        };
        self.level(level + 1)?;
        while let Some((_, word)) = signs.iter().find(|(sign, _)| self.take(sign)) {
            self.level(level + 1)?;
            self.operator(word);
            self.has_sign = true;
        }
        Some(())
    }

    fn operand(&mut self) -> Option<()> {
        if self.take("(") {
            self.level(0)?;
            return self.take(")").then_some(());
        }
        self.rest = self.rest.trim_start();
        let is_negative = self.rest.starts_with('-');
        let unsigned = &self.rest[is_negative.into()..];
        let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
        let (name, rest) =
            unsigned.split_at(unsigned.find(|c| !is_part(c)).unwrap_or(unsigned.len()));
        self.rest = rest;
        let is_number = |c: char| c.is_ascii_digit() || (self.is_float && c == '.');
        if !name.is_empty() && name.chars().all(is_number) {
            let sign = if is_negative { "-" } else { "" };
            let zero = if name.starts_with('.') { "0" } else { "" };
            let ending = if self.is_float { "e" } else { "" };
            self.words.push([sign, zero, name, ending].concat());
            return Some(());
        }
        if self.rest.starts_with('(') && self.known.has(name) {
            self.arguments()?;
        } else {
            (self.known.effect_of(name)? == Effect { takes: 0, gives: 1 }).then_some(())?;
        }
        self.words.push(name.into());
        if self.known.is_variable(name) {
            self.words.push("@".into());
        }
        if is_negative {
            self.operator("negate");
        }
        Some(())
    }

    fn arguments(&mut self) -> Option<()> {
        self.take("(");
        while !self.take(")") {
            self.level(0)?;
            self.take(",");
        }
        Some(())
    }
}
