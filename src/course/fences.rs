//! The two kinds of fence in a lesson: an example to type, and the checks of an exercise.

use super::Problem;
use crate::format::source::tidy;
use crate::syntax::{self, Number, cuts};

/// A line to type, and what it prints.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
pub struct Exchange {
    pub line: usize,
    pub typed: String,
    pub printed: String,
}

/// A line that tests an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Case {
    pub line: usize,
    /// What it types: all of it, or what comes before an answer that is a phrase.
    pub given: String,
    /// What it types after such an answer.
    pub after: Option<String>,
    pub printed: String,
    /// What it leaves, the deepest first. Nothing if the author's numbers cannot be read.
    pub stack: Option<Vec<i16>>,
    /// The author's word to a learner whose answer fails it.
    pub advice: Option<String>,
}

/// Words that an answer must, or must not, have in this order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(feature = "web", serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct Rule {
    pub is_wanted: bool,
    pub words: String,
    pub advice: Option<String>,
}

impl Case {
    /// What it types, with a phrase in its place.
    pub fn lines(&self, answer: &str) -> String {
        let Some(after) = &self.after else {
            return self.given.clone();
        };
        let mut lines = vec![&*self.given, answer, after];
        lines.retain(|line| !line.is_empty());
        lines.join("\n")
    }
}

/// `first_line` is the number, in the file, of the fence's first line.
pub fn exchanges_in(fence: &str, first_line: usize) -> Vec<Exchange> {
    let mut exchanges: Vec<Exchange> = Vec::new();
    for (line, text) in (first_line..).zip(fence.split('\n')) {
        let sign = if text.contains('⇒') { "⇒" } else { "=>" };
        let (typed, printed) = cuts(text, &[sign]).first().copied().unwrap_or((text, ""));
        if !typed.trim().is_empty() {
            exchanges.push(Exchange {
                line,
                typed: typed.trim_end().into(),
                printed: printed.trim().into(),
            });
        } else if let Some(previous) = exchanges.last_mut() {
            let joined = [&previous.printed, "\n", printed.trim()].concat();
            previous.printed = joined.trim().into();
        }
    }
    exchanges
}

/// The cell that a decimal Forth leaves for this number or flag, if it fits one.
fn cell_of(word: &str) -> Option<i16> {
    match Number::read(word, 10) {
        Some(Number::Cell(value @ -0x8000..=0xffff)) => Some(value as i16),
        _ if syntax::is_among(word, "true") => Some(-1),
        _ => syntax::is_among(word, "false").then_some(0),
    }
}

pub fn checks_in(fence: &str, line: usize, problems: &mut Vec<Problem>) -> (Vec<Case>, Vec<Rule>) {
    let (mut cases, mut rules, mut advice) = (Vec::new(), Vec::new(), None);
    for Exchange {
        line,
        typed,
        printed,
    } in exchanges_in(fence, line)
    {
        // A word processor makes a long dash of the hyphen in `->`, too.
        let text = tidy(&match cuts(&typed, &["—>"]).pop() {
            Some((before, after)) => [before, "->", after].concat(),
            None => typed,
        });
        let (first, rest) = text.trim().split_once(' ').unwrap_or_default();
        if first == "\\" {
            advice = Some(rest.trim().into());
        } else if syntax::is_among(first, "uses: avoids:") {
            rules.push(Rule {
                is_wanted: first.eq_ignore_ascii_case("uses:"),
                words: rest.trim().into(),
                advice: advice.take(),
            });
        } else {
            let (typed, cells) = cuts(&text, &["->", "→"]).pop().unwrap_or((&text, ""));
            let cells = cells.split_whitespace();
            if let Some(wrong) = cells.clone().find(|cell| cell_of(cell).is_none()) {
                let text =
                    format!("`{wrong}` is not a number that fits a cell, so no answer can pass.");
                problems.push(Problem { line, text });
            }
            let around = cuts(typed, &["...", "…"]).first().copied();
            cases.push(Case {
                line,
                given: around.map_or(typed, |(before, _)| before).trim().into(),
                after: around.map(|(_, after)| after.trim().into()),
                printed,
                stack: cells.map(cell_of).collect(),
                advice: advice.take(),
            });
        }
    }
    (cases, rules)
}
