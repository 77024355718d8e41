//! Takes words and delimited text from source, as Forth's parser would.

use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    /// In lower case.
    pub name: String,
    pub start: usize,
}

impl Token<'_> {
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn is(&self, names: &str) -> bool {
        is_among(&self.name, names)
    }
}

/// Whether `name` is one of the space-separated `names`.
pub fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}

#[derive(Clone)]
pub struct Reader<'a> {
    pub text: &'a str,
    pub position: usize,
}

fn is_blank(c: char) -> bool {
    c <= ' ' || c.is_whitespace()
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        Reader { text, position: 0 }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub fn word(&mut self) -> Option<Token<'a>> {
        self.position += self.rest().find(|c| !is_blank(c))?;
        let (start, rest) = (self.position, self.rest());
        let text = &rest[..rest.find(is_blank).unwrap_or(rest.len())];
        self.position += text.len();
        let name = text.to_ascii_lowercase();
        Some(Token { text, name, start })
    }

    pub fn peek(&self) -> Option<Token<'a>> {
        self.clone().word()
    }

    /// A parsing word sees no further than the end of its line.
    pub fn word_on_line(&mut self) -> Option<Token<'a>> {
        let next = self.peek()?;
        let is_on_line = !self.text[self.position..next.start].contains('\n');
        is_on_line.then(|| self.word())?
    }

    /// The text up to `closer` or the end of the line, and whether it was the closer.
    pub fn until(&mut self, closer: char) -> (&'a str, bool) {
        let rest = self.rest();
        let end = rest.find([closer, '\n']).unwrap_or(rest.len());
        let is_closed = closer != '\n' && rest[end..].starts_with(closer);
        self.position += end + if is_closed { closer.len_utf8() } else { 0 };
        (&rest[..end], is_closed)
    }

    /// After `(`. It runs on over lines if a `)` comes there that no other `(` has opened.
    pub fn comment(&mut self) -> &'a str {
        let whole = self.rest();
        let (line, is_closed) = self.until(')');
        let rest = self.rest();
        match rest.find(['(', ')']) {
            Some(end) if !is_closed && rest[end..].starts_with(')') => {
                self.position += end + 1;
                &whole[..line.len() + end]
            }
            _ => line,
        }
    }

    /// After a word such as `."` or `.(`. Returns whether the string was closed.
    pub fn string(&mut self, opener: &str) -> bool {
        if opener.ends_with('(') {
            return self.until(')').1;
        }
        loop {
            let (text, is_closed) = self.until('"');
            let backslashes = text.len() - text.trim_end_matches('\\').len();
            if !(is_closed && opener.ends_with("\\\"") && backslashes % 2 == 1) {
                return is_closed;
            }
        }
    }

    /// The next word that is no comment. A string is passed over, and stands for itself by its opener.
    pub fn code_word(&mut self) -> Option<Token<'a>> {
        loop {
            let token = self.word()?;
            match &token.name[..] {
                "(" => _ = self.comment(),
                "\\" => _ = self.until('\n'),
                name => {
                    if opens_string(name) {
                        self.string(name);
                    }
                    return Some(token);
                }
            }
        }
    }
}

pub fn opens_string(name: &str) -> bool {
    is_among(name, r#"." s" c" s\" .\" abort" ," .("#)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// As written, before it is cut to 16 bits.
    Cell(i128),
    Double(i128),
    Float,
}

impl Number {
    /// `text` is in lower case.
    pub fn read(text: &str, base: u32) -> Option<Number> {
        if let [b'\'', character] | [b'\'', character, b'\''] = text.as_bytes() {
            return Some(Number::Cell((*character).into()));
        }
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let prefixes = [("$", 16), ("0x", 16), ("#", 10), ("&", 10), ("%", 2)];
        let prefixed = (prefixes.iter())
            .find_map(|&(prefix, base)| Some((unsigned.strip_prefix(prefix)?, base)));
        let (signed, base) = prefixed.unwrap_or((unsigned, base));
        let digits = signed.strip_prefix('-').unwrap_or(signed);
        let is_digit = |c: char| c.is_digit(base.clamp(2, 36));
        if !digits.starts_with(is_digit) || !digits.chars().all(|c| is_digit(c) || c == '.') {
            return (base == 10 && is_float(text)).then_some(Number::Float);
        }
        let values = digits.chars().filter_map(|c| c.to_digit(36));
        let size = values.fold(0_i128, |sum, digit| {
            sum.saturating_mul(base.into()).saturating_add(digit.into())
        });
        let value = if text.contains('-') { -size } else { size };
        Some(match digits.contains('.') {
            true => Number::Double(value),
            false => Number::Cell(value),
        })
    }
}

fn is_float(text: &str) -> bool {
    let only = |part: &str, others: &str| {
        let part = part.strip_prefix(['+', '-']).unwrap_or(part);
        part.chars()
            .all(|c| c.is_ascii_digit() || others.contains(c))
    };
    text.split_once('e').is_some_and(|(digits, exponent)| {
        digits.contains(|c: char| c.is_ascii_digit()) && only(digits, ".") && only(exponent, "")
    })
}
