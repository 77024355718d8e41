//! Takes words and delimited text as the ROM's `parse-name` and `parse` do, and sees through what a
//! word processor does to spaces, quotes and dashes. It gives no word a meaning.

/// No string that Forth can read is longer than a block.
const LONGEST_STRING: usize = 1024;

/// Whether `word` is one of the space-separated `words`, in any case.
pub fn is_among(word: &str, words: &str) -> bool {
    (words.split_ascii_whitespace()).any(|listed| listed.eq_ignore_ascii_case(word))
}

/// A space, a tab, or one of Unicode's spaces.
pub fn is_blank(c: char) -> bool {
    matches!(
        c,
        ' ' | '\t' | '\u{a0}' | '\u{1680}' | '\u{2000}'
            ..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}'
    )
}

/// A word ends at a blank, and at any control character.
pub fn is_separator(c: char) -> bool {
    c <= ' ' || is_blank(c)
}

pub fn is_double_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„' | '‟' | '″' | '«' | '»')
}

/// Undoes a word processor's quotes and dashes, and drops invisible characters.
pub fn straighten(word: &str) -> String {
    let mut plain = String::with_capacity(word.len());
    for c in word.chars() {
        match c {
            '‘' | '’' | '‚' | '‛' | '′' => plain.push('\''),
            '‐' | '‑' | '–' | '−' => plain.push('-'),
            '—' => plain.push_str("--"),
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {}
            _ if is_double_quote(c) => plain.push('"'),
            _ => plain.push(c),
        }
    }
    plain
}

/// A place in a text whose lines end in LF. As an iterator it gives the words, from line to line.
#[derive(Clone)]
pub struct Parser<'a> {
    pub text: &'a str,
    /// In bytes.
    pub position: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        Parser { text, position: 0 }
    }

    pub fn rest(&self) -> &'a str {
        self.text.get(self.position..).unwrap_or_default()
    }

    /// Moves to the next word or the end of the line. Returns whether there is a word.
    pub fn skip_blanks(&mut self) -> bool {
        let rest = self.rest();
        let gap = rest.find(|c| c == '\n' || !is_separator(c));
        self.position += gap.unwrap_or(rest.len());
        gap.is_some_and(|gap| !rest[gap..].starts_with('\n'))
    }

    /// The next word of this line.
    pub fn word(&mut self) -> Option<&'a str> {
        self.skip_blanks().then(|| self.next())?
    }

    /// Whether the next word, on any line, is one of `words`.
    pub fn next_is(&self, words: &str) -> bool {
        (self.clone().next()).is_some_and(|word| is_among(word, words))
    }

    /// Moves past the one blank that parts a word from the text that it parses.
    fn skip_delimiter(&mut self) -> &'a str {
        let rest = (self.rest()).strip_prefix(|c| c != '\n' && is_separator(c));
        self.position = self.text.len() - rest.unwrap_or(self.rest()).len();
        self.rest()
    }

    /// Takes so many bytes, and the closer after them unless the line ends there.
    fn take_closed(&mut self, length: usize) -> (&'a str, bool) {
        let (text, rest) = self.rest().split_at(length);
        let closer = rest.chars().next().filter(|&c| c != '\n');
        self.position += length + closer.map_or(0, char::len_utf8);
        (text, closer.is_some())
    }

    /// The text up to `closer` or the end of the line, and whether it was the closer.
    pub fn until(&mut self, closer: char) -> (&'a str, bool) {
        let rest = self.skip_delimiter();
        self.take_closed(rest.find([closer, '\n']).unwrap_or(rest.len()))
    }

    /// As `until`, for a quote. Where the opening quote was left straight, a straight one wins.
    /// Otherwise a curly one closes too, but a curly pair around a phrase belongs to the text.
    pub fn until_quote(&mut self, has_escapes: bool) -> (&'a str, bool) {
        let opened_straight = self.text[..self.position].ends_with('"');
        let text = self.skip_delimiter();
        let (mut first_curly, mut unpaired, mut end) = (None, None, text.len());
        let (mut in_phrase, mut escaped, mut previous) = (false, false, ' ');
        for (at, c) in text.char_indices() {
            if c == '\n' || (at > LONGEST_STRING && first_curly.is_some()) {
                end = at;
                break;
            }
            if c == '"' && !escaped {
                return self.take_closed(at);
            }
            if is_double_quote(c) && !escaped {
                first_curly.get_or_insert(at);
                let touches_next = text[at + c.len_utf8()..].starts_with(|c| !is_separator(c));
                if in_phrase {
                    in_phrase = false;
                } else if touches_next && (is_blank(previous) || previous == '(') {
                    in_phrase = true;
                } else if opened_straight {
                    unpaired.get_or_insert(at);
                } else {
                    return self.take_closed(at);
                }
            }
            escaped = has_escapes && !escaped && c == '\\';
            previous = c;
        }
        self.take_closed(unpaired.or(first_curly).unwrap_or(end))
    }
}

impl<'a> Iterator for Parser<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = self.rest().trim_start_matches(is_separator);
        let word = rest.split(is_separator).next()?;
        self.position = self.text.len() - rest.len() + word.len();
        (!word.is_empty()).then_some(word)
    }
}
