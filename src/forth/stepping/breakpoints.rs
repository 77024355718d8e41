//! Breakpoints, by the name of a word.
//!
//! A word with source of its own stops at its first word, however it was called or inlined. Any
//! other word stops before each use.

use super::Site;
use crate::forth::source_map::{Mark, Token};
use crate::forth::{Session, dictionary};

/// The breakpoints, as they apply to the dictionary now.
pub(super) struct BreakpointTest<'a> {
    /// The starts of definitions.
    entries: Vec<u16>,
    uses: Vec<&'a str>,
}

impl BreakpointTest<'_> {
    pub fn stops_at(&self, mark: &Mark) -> bool {
        mark.first && self.entries.contains(&mark.home) || self.stops_before(&mark.token)
    }

    fn stops_before(&self, token: &Token) -> bool {
        (self.uses.iter()).any(|name| name.as_bytes().eq_ignore_ascii_case(token.name()))
    }
}

impl Session {
    /// The word need not be defined yet.
    pub fn set_breakpoint(&mut self, name: &str, on: bool) {
        let breakpoints = &mut self.stepper.breakpoints;
        breakpoints.retain(|other| !other.eq_ignore_ascii_case(name));
        if on {
            breakpoints.push(name.to_ascii_lowercase());
        }
        self.stepper.armed = None;
    }

    pub fn breakpoints(&self) -> &[String] {
        &self.stepper.breakpoints
    }

    pub(super) fn breakpoint_test(&self) -> BreakpointTest<'_> {
        let (mut entries, mut uses) = (Vec::new(), Vec::new());
        for name in &self.stepper.breakpoints {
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
        BreakpointTest { entries, uses }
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
