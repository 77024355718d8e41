//! The stack checker: works out each definition's effect from its source, and points out the words
//! that leave too much or too little. Where it cannot know, it says nothing.
//!
//! ```text
//! let report = Checker::default().check(": sq ( n -- n ) dup dup * ;");
//! report.findings[0].text    // `sq` leaves two cells, but its comment `( n -- n )` says one.
//! ```
//!
//! [`top_level`] reads what lies between definitions, [`body`] turns a definition into steps, [`flow`]
//! follows every path through them, and [`verdict`] compares the outcome with the comment. [`habits`]
//! looks for what works in other Forths and not here.

mod body;
mod flow;
mod habits;
mod path;
mod top_level;
mod verdict;
mod vocabulary;

use std::ops::Range;

use crate::syntax::{CellCounts, Lexer, StackComment, is_among};
use habits::BufferWatch;
pub(super) use vocabulary::{KnownWord, Meaning, Vocabulary};

/// The cells that a word takes from the data stack, and those that it leaves there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effect {
    pub takes: i32,
    pub gives: i32,
}

impl Effect {
    pub fn net(self) -> i32 {
        self.gives - self.takes
    }

    /// The likeliest reading of a comment.
    fn usual(counts: &CellCounts) -> Self {
        Effect {
            takes: counts.takes.usual,
            gives: counts.gives.usual,
        }
    }

    /// Whether some reading of a comment allows it. A word may leave its deeper inputs untouched.
    fn fits(self, counts: &CellCounts) -> bool {
        let (takes, gives) = (counts.takes, counts.gives);
        (self.takes, self.gives) == counts.with_pairs
            || (takes.least.max(self.takes)..=takes.most)
                .any(|takes| (gives.least..=gives.most).contains(&(takes + self.net())))
    }
}

/// The name of each cell that a comment such as `( d n -- x )` takes and gives, the deepest first.
/// A double has its name twice. There are none for prose or alternatives.
pub fn cell_names(comments: &str) -> Option<[Vec<String>; 2]> {
    let comment = StackComment::of_data_stack(comments).or(StackComment::read(comments))?;
    comment.counts(false)?;
    let cells = |name: &&str| vec![name.to_string(); comment.count(name, false).usual as usize];
    Some([&comment.takes, &comment.gives].map(|side| side.iter().flat_map(cells).collect()))
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The line on which the definition begins, or else the word's own, from 1.
    pub line: usize,
    /// The bytes of the word at fault, or of the definition's name.
    pub span: Range<usize>,
    /// One sentence, with code between backticks.
    pub text: String,
    /// The code would work in other Forths, and gives another result here.
    pub(super) is_habit: bool,
    /// It is about a definition that has a name.
    is_named: bool,
}

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// At most one for each definition.
    pub findings: Vec<Finding>,
    /// The depth of the stack from each of these bytes on, counting the definition's inputs.
    pub depths: Vec<(usize, Option<i32>)>,
}

/// Finds what `include` and `require` ask for.
pub trait Files {
    /// Has `checker` read the file of this name, and returns whether there is one.
    fn include(&mut self, name: &str, checker: &mut Checker) -> bool;
}

/// No files but the libraries.
impl Files for () {
    fn include(&mut self, _: &str, _: &mut Checker) -> bool {
        false
    }
}

/// Knows the words of the ROM and the libraries, and those of each source that it has checked.
#[derive(Clone, Default)]
pub struct Checker {
    pub(super) vocabulary: Vocabulary,
    pub(super) lexer: Lexer,
    /// The newest definition's name, and the program's own words that it uses.
    pub(super) latest: (String, Vec<String>),
    /// What the words outside definitions have done with blocks.
    pub(super) buffer: BufferWatch,
}

impl Checker {
    pub fn check(&mut self, source: &str) -> Report {
        self.check_among(source, &mut ())
    }

    pub fn check_among(&mut self, source: &str, files: &mut impl Files) -> Report {
        top_level::read(self, source, files)
    }

    /// Checks only the definition that `source` begins with. Returns its finding and its length.
    pub(super) fn check_definition(&mut self, source: &str) -> (Option<Finding>, usize) {
        top_level::read_definition(self, source)
    }

    /// The habits in typed lines, apart from those in named definitions, which it must know already.
    pub(super) fn habits_in_typed(&mut self, text: &str) -> Vec<Finding> {
        let mut words = text.split_whitespace().map(str::to_ascii_lowercase);
        let has_token = words.any(|word| is_among(&word, ":noname ' is"));
        if !has_token && !self.buffer.holds_address() && !self.uses_blocks(text) {
            self.buffer = self.buffer.only_tokens();
            return Vec::new();
        }
        let mut copy = self.clone();
        let mut findings = copy.check(text).findings;
        self.buffer = copy.buffer;
        findings.retain(|finding| finding.is_habit && !finding.is_named);
        findings
    }

    pub(super) fn uses_blocks(&self, text: &str) -> bool {
        let op = |word: &str| self.vocabulary.op_of(&word.to_ascii_lowercase(), None);
        text.split_whitespace().any(|word| op(word).uses_blocks())
    }

    /// What a word does, if that is known and always the same.
    pub fn effect_of(&self, name: &str) -> Option<Effect> {
        match self.vocabulary.find(&name.to_ascii_lowercase())? {
            Meaning::Word(word) => word.effect,
            Meaning::Followed(name) => {
                let entry = super::glossary::entries(&name).first()?;
                KnownWord::described(entry.comments).effect
            }
            Meaning::Opaque => None,
        }
    }
}
