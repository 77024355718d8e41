//! What a word does to the reading of the text after it.

use super::parser::is_among;

/// The words that parse, in the order of their names, each with the library that must be loaded for
/// it. `tables.rs` makes the rows from the words' stack comments.
static DECLARED: &[(&str, &str, ParsedText, bool)] = {
    use {ParsedText::*, Role::*};
    include!(concat!(env!("OUT_DIR"), "/parsing_words.rs"))
};

/// What a parsed name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The `sq` of `: sq`.
    New,
    Local,
    /// The `lib.fs` of `include lib.fs`.
    File,
    /// The `dup` of `' dup`, and the `(` of `char (`.
    Other,
}

/// What a word takes from the text after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum ParsedText {
    #[default]
    Nothing,
    Name(Role),
    /// The first has this role.
    TwoNames(Role),
    /// Names up to this closing word, which may be lines later.
    List(Role, &'static str),
    Until(char),
    /// A string in which a backslash escapes a quote.
    Escaped,
    /// Text up to the character on the stack, as `parse` takes it.
    UntilGiven,
    Comment,
    LineComment,
    /// Text that only running the word can measure.
    Unknown,
}

/// How much text a word may read, beyond what is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    #[default]
    None,
    /// Some of its line, as with `>in`.
    PartOfLine,
    /// Its line to the very end, as with `source`.
    WholeLine,
    /// Later lines too, as with `refill`.
    LaterLines,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Behaviour {
    pub input: ParsedText,
    pub doubt: Doubt,
    pub is_immediate: bool,
    /// Whether Forth compiles after it, if it changes that.
    pub compiles: Option<bool>,
    /// The words that it defines, or is used in, parse in their turn.
    pub passes_on: bool,
}

impl Behaviour {
    /// A word of the ROM, or one that loads itself. `name` is in lower case.
    pub fn of(name: &str) -> Self {
        let from = DECLARED.partition_point(|row| row.0 < name);
        let row = DECLARED
            .get(from)
            .filter(|row| (row.0, row.1) == (name, ""));
        let (input, is_immediate) = row.map_or((ParsedText::Nothing, false), |row| (row.2, row.3));
        Self::new(name, input, is_immediate)
    }

    /// The words of a library that parse, or that hide one that does.
    pub fn of_library(library: &str) -> impl Iterator<Item = (&'static str, Self)> {
        let rows = DECLARED
            .iter()
            .filter(move |row| !library.is_empty() && row.1 == library);
        rows.map(|row| (row.0, Self::new(row.0, row.2, row.3)))
    }

    /// Adds what no stack comment says.
    fn new(name: &str, input: ParsedText, is_immediate: bool) -> Self {
        let compiles = match name {
            ":" | ":noname" | "]" | "]l" | "i:" | ":m" | "m:" => Some(true),
            ";" | ";code" | "[" | ";m" => Some(false),
            _ => None,
        };
        let doubt = match name {
            ">in" => Doubt::PartOfLine,
            "source" => Doubt::WholeLine,
            "refill" => Doubt::LaterLines,
            _ if input == ParsedText::Unknown => Doubt::WholeLine,
            _ => Doubt::None,
        };
        Behaviour {
            input,
            doubt,
            // `const-does>` compiles the code that takes its name.
            is_immediate: (is_immediate && name != "const-does>") || compiles == Some(false),
            compiles,
            passes_on: false,
        }
    }

    pub fn parses(&self) -> bool {
        self.input != ParsedText::Nothing || self.doubt != Doubt::None
    }

    pub fn doubted(mut self) -> Self {
        self.doubt = self.doubt.max(Doubt::PartOfLine);
        self
    }

    /// Settles where `parse` or `word` stops, from the `literal` before it.
    pub fn given(mut self, name: &str, literal: Option<i32>) -> Self {
        if self.input != ParsedText::UntilGiven {
            return self;
        }
        (self.input, self.doubt) = match literal {
            Some(0x20) => (ParsedText::Name(Role::Other), Doubt::None),
            // The others skip delimiters before the text.
            Some(code @ 0x21..0x7f) if !is_among(name, "parse") => {
                (ParsedText::Until(code as u8 as char), Doubt::PartOfLine)
            }
            Some(code @ 0x21..0x7f) => (ParsedText::Until(code as u8 as char), Doubt::None),
            Some(..=8 | 10..0x20) => (ParsedText::Until('\n'), Doubt::WholeLine),
            _ => (ParsedText::Nothing, Doubt::PartOfLine),
        };
        self
    }

    /// Adds what the `next` word of a definition does.
    pub fn extend(&mut self, next: Self) {
        self.doubt = self.doubt.max(next.doubt);
        self.compiles = next.compiles.or(self.compiles);
        self.passes_on |= next.passes_on;
        match (self.input, next.input) {
            (_, ParsedText::Nothing) => {}
            (ParsedText::Nothing, input) => self.input = input,
            (ParsedText::Name(role), ParsedText::Name(Role::Other)) => {
                self.input = ParsedText::TwoNames(role)
            }
            (_, ParsedText::LineComment) => self.doubt = self.doubt.max(Doubt::WholeLine),
            _ => *self = self.doubted(),
        }
    }
}
