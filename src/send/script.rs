//! What is to be typed at a board, and what each line of it did in the trial.

use std::ops::Range;

use super::Problem;
use crate::forth::{Place, library};

/// The most bytes that the ROM takes in one line.
pub(super) const LONGEST_LINE: usize = 255;
pub(super) const BLOCK_COLUMNS: usize = 64;

/// A program as a board can take it: with no comments, and with every file that it loads in its place.
#[derive(Clone, Debug, Default)]
pub struct Script {
    pub(super) lines: Vec<Line>,
    /// Why the program cannot be sent beyond these lines. An error in them is to be found first.
    pub(super) obstacle: Option<Problem>,
    /// The dictionary's free space in a fresh Forth.
    pub(super) fresh_room: Range<u16>,
}

impl Script {
    /// One line for each line of source that is left.
    pub fn text(&self) -> String {
        let texts = self.lines.iter().map(|line| &line.text[..]);
        String::from_utf8_lossy(&texts.collect::<Vec<_>>().join(&b'\n')).into()
    }

    /// The same in as few lines as may be, which saves the prompts between them.
    pub(super) fn packed(&self) -> Vec<Line> {
        let mut packed: Vec<Line> = Vec::new();
        for line in &self.lines {
            match packed.last_mut().filter(|last| last.can_take(line)) {
                Some(last) => last.join(line),
                None => packed.push(line.clone()),
            }
        }
        packed
    }
}

/// Where a word stands in the source. The range is in the bytes of its line or block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    pub place: Place,
    pub range: Range<usize>,
}

impl Origin {
    pub fn is_in_library(&self) -> bool {
        matches!(&self.place, Place::File { path, .. } if library::is_library(path))
    }
}

/// How a line came to its end in the trial. Where its words differ, the latest variant counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Outcome {
    #[default]
    Prompt,
    Error,
    /// A word such as `[if]` reads the next line too, with no prompt.
    ReadsOn,
    /// `quit` or `cold` has ended the loading.
    Leaves,
    WaitsForKey,
    StillRunning,
}

/// What a word or a line did in the trial.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Conduct {
    pub outcome: Outcome,
    pub cycles: u64,
    /// It has run more than the ROM's compiler, so it may print, or look at its own line.
    pub is_active: bool,
    /// How often it printed what looks like a prompt.
    pub false_prompts: usize,
}

impl Conduct {
    pub fn add(&mut self, other: Conduct) {
        self.outcome = self.outcome.max(other.outcome);
        self.cycles += other.cycles;
        self.is_active |= other.is_active;
        self.false_prompts += other.false_prompts;
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub text: Vec<u8>,
    /// Where in `text` each word starts, and where it came from. The sender's own lines have none.
    pub origins: Vec<(usize, Origin)>,
    /// Its last word would read on if more followed.
    pub needs_its_end: bool,
    /// It is whole, as its author wrote it, since a word looks at it.
    pub is_verbatim: bool,
    pub conduct: Conduct,
}

impl Line {
    /// A line of the sender's own.
    pub fn of(text: impl Into<Vec<u8>>) -> Self {
        Line {
            text: text.into(),
            ..Line::default()
        }
    }

    /// Adds a word, with all that it parses.
    pub fn push(&mut self, text: &[u8], origin: Origin) {
        self.text.extend((!self.text.is_empty()).then_some(b' '));
        self.origins.push((self.text.len(), origin));
        self.text.extend(text);
    }

    /// Of the word that holds this byte of the text.
    pub fn origin_at(&self, offset: usize) -> Option<&Origin> {
        let holder = self.origins.iter().rfind(|(start, _)| *start <= offset);
        holder.or(self.origins.first()).map(|(_, origin)| origin)
    }

    /// What the board prints for a library or for the sender is of no use to the user.
    pub fn is_users(&self) -> bool {
        self.origin_at(0).is_some_and(|it| !it.is_in_library())
    }

    /// Whether it is sure to leave the keys alone that come while it runs.
    pub fn spares_keys(&self) -> bool {
        self.conduct.outcome == Outcome::Prompt && !(self.conduct.is_active && self.is_users())
    }

    fn can_take(&self, next: &Line) -> bool {
        // A word of the user's may evaluate a string, in which an error's offset would then lie.
        let is_plain = |line: &Line| match (line.conduct.outcome, line.is_users()) {
            (Outcome::Prompt, true) => !line.conduct.is_active,
            (Outcome::Prompt | Outcome::ReadsOn, false) => !line.is_verbatim,
            _ => false,
        };
        is_plain(self)
            && is_plain(next)
            && !self.needs_its_end
            && self.is_users() == next.is_users()
            && self.text.len() + next.text.len() < LONGEST_LINE
    }

    fn join(&mut self, next: &Line) {
        self.text.push(b' ');
        let moved = |(start, origin): &(usize, Origin)| (self.text.len() + start, origin.clone());
        self.origins.extend(next.origins.iter().map(moved));
        self.text.extend(&next.text);
        self.needs_its_end = next.needs_its_end;
        self.conduct.add(next.conduct);
    }
}
