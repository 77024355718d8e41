//! Breakpoints, by the name of a word or of a line.
//!
//! A word with source of its own stops at its first word, however it was called or inlined. Any
//! other word stops before each use. A line is named `game.fs line 12` or `block 3 line 5`, and stops
//! before its first word runs. If it is in a definition and has no such word, the next line stops.
//! A breakpoint such as `watch score` is a [watch](super::watches).

use std::rc::Rc;

use super::Site;
use crate::forth::source_map::{Definition, Mark, Token};
use crate::forth::{Place, Session, dictionary, library};

const SCREEN_WIDTH: u16 = 64;

/// The breakpoints, as they apply to the dictionary now.
pub(super) struct BreakpointTest<'a> {
    /// The start of each definition that has a breakpoint.
    entries: Vec<u16>,
    uses: Vec<&'a str>,
    lines: Vec<Line<'a>>,
    /// The compiled words at which those lines stop.
    line_starts: Vec<&'a Token>,
}

struct Line<'a> {
    /// A file's name, or `block 3`.
    source: &'a str,
    number: u16,
}

impl<'a> Line<'a> {
    fn named(name: &'a str) -> Option<Self> {
        let (source, number) = name.rsplit_once(" line ")?;
        let number = number.parse().ok()?;
        Some(Line { source, number })
    }

    /// The line of the byte at `offset` in a text from `place`, if that is in this line's source.
    fn number_at(&self, place: &Place, offset: u16) -> Option<u16> {
        match place {
            Place::Block(block) => {
                let wanted = self.source.strip_prefix("block ")?.parse();
                (wanted == Ok(*block)).then_some(offset / SCREEN_WIDTH)
            }
            Place::File { path, line } => {
                let name = library::own_name(path).unwrap_or(path);
                name.eq_ignore_ascii_case(self.source).then_some(*line)
            }
            Place::Console | Place::Evaluated => None,
        }
    }

    fn number_of(&self, token: &Token) -> Option<u16> {
        self.number_at(&token.text.place, token.start)
    }

    /// The word of the definition at which this line stops.
    fn start_in<'d>(&self, definition: &'d Definition) -> Option<&'d Token> {
        let tokens = (definition.marks.iter())
            .filter(|mark| mark.depth == 0)
            .map(|mark| &mark.token);
        let first = tokens.clone().next()?;
        let heading = definition.lines.first()?;
        // In a screen, the heading's row is that of the last colon before the first word.
        let before = if Rc::ptr_eq(heading, &first.text) {
            first.start.into()
        } else {
            usize::MAX
        };
        let colon = heading
            .bytes
            .windows(2)
            .take(before)
            .rposition(|pair| pair == b": ");
        let begins = self.number_at(&heading.place, colon.unwrap_or(0) as u16);
        if begins.is_some_and(|line| line > self.number) {
            return None;
        }
        tokens.into_iter().find(|token| {
            self.number_of(token)
                .is_some_and(|line| line >= self.number)
        })
    }

    /// Whether this is the first word that the interpreter runs on the line, and opens no definition.
    fn starts_with(&self, token: &Token) -> bool {
        let is_screen = matches!(token.text.place, Place::Block(_));
        let row = if is_screen {
            token.start - token.start % SCREEN_WIDTH
        } else {
            0
        };
        let before = token.text.bytes.get(row.into()..token.start.into());
        self.number_of(token) == Some(self.number)
            && before.is_some_and(|before| before.trim_ascii().is_empty())
            && token.name() != b":"
    }
}

impl BreakpointTest<'_> {
    pub fn stops_at(&self, mark: &Mark) -> bool {
        // An inlined copy of a word has the same token.
        let is_same = |token: &&Token| {
            Rc::ptr_eq(&token.text, &mark.token.text) && token.start == mark.token.start
        };
        mark.first && self.entries.contains(&mark.home)
            || self.is_use(&mark.token)
            || self.line_starts.iter().any(is_same)
    }

    fn stops_before(&self, token: &Token) -> bool {
        self.is_use(token) || self.lines.iter().any(|line| line.starts_with(token))
    }

    fn is_use(&self, token: &Token) -> bool {
        (self.uses.iter()).any(|name| name.as_bytes().eq_ignore_ascii_case(token.name()))
    }
}

impl Session {
    /// Sets or clears a breakpoint. The word need not be defined yet.
    pub fn set_breakpoint(&mut self, name: &str, on: bool) {
        self.stepper.switch_on();
        let breakpoints = &mut self.stepper.breakpoints;
        breakpoints.retain(|other| !other.eq_ignore_ascii_case(name));
        if on {
            breakpoints.push(name.to_ascii_lowercase());
        }
        self.stepper.armed = None;
        self.stepper.watches.found_with = None;
    }

    pub fn breakpoints(&self) -> &[String] {
        &self.stepper.breakpoints
    }

    pub(super) fn breakpoint_test(&self) -> BreakpointTest<'_> {
        let (mut entries, mut uses) = (Vec::new(), Vec::new());
        let (mut lines, mut line_starts) = (Vec::new(), Vec::new());
        for name in &self.stepper.breakpoints {
            if let Some(line) = Line::named(name) {
                for definition in self.observations.source.definitions.iter() {
                    line_starts.extend(line.start_in(definition));
                }
                lines.push(line);
                continue;
            }
            let mut has_source = None;
            for word in dictionary::user_words(&self.machine) {
                if word.name == name.as_bytes() {
                    let start = self.start_of_source(word.xt);
                    has_source.get_or_insert(start.is_some());
                    entries.extend(start);
                }
            }
            if has_source != Some(true) {
                uses.push(name.as_str());
            }
        }
        BreakpointTest {
            entries,
            uses,
            lines,
            line_starts,
        }
    }

    fn start_of_source(&self, xt: u16) -> Option<u16> {
        let first = self.observations.source.definition_at(xt)?.marks.first()?;
        (self.stepper.shows(first)).then_some(first.home)
    }

    pub(super) fn is_at_breakpoint(&self) -> bool {
        let test = self.breakpoint_test();
        match (self.stepper.site(), self.observations.open_words.last()) {
            (Some(Site::Interpreted), Some(word)) => {
                !word.is_compiled && test.stops_before(&word.token)
            }
            _ => self.current_mark().is_some_and(|mark| test.stops_at(mark)),
        }
    }
}
