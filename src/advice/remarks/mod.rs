//! Remarks: one plain sentence about a line that failed or misled, and what to type instead.
//!
//! ```text
//! 2 + 3 Stack underflow    `+` needed two numbers and found one: the sign comes last, so try `2 3 +`.
//! ```

mod facts;
mod foreign;
mod infix;
mod known;
mod misled;
mod running;
mod statement;
mod structure;
mod undefined;

pub use facts::{Defined, Fault, LineFacts};

use known::Known;
use statement::Statement;
#[cfg(feature = "web")]
use {serde::Serialize, tsify::Tsify};

/// More remarks would bury the line, as when a long program is loaded.
const MOST_FOR_A_LINE: usize = 3;
/// The most definitions, cut short by errors, whose names are remembered.
const MOST_ABANDONED: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(Serialize, Tsify))]
#[non_exhaustive]
pub struct Remark {
    /// One sentence, with code between backticks. It must make sense without the offers.
    pub text: String,
    pub offers: Vec<Offer>,
}

/// What a button beside the remark does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(Serialize, Tsify),
    serde(tag = "kind", rename_all = "camelCase")
)]
#[non_exhaustive]
pub enum Offer {
    Enter {
        label: String,
        lines: String,
    },
    /// Steps back to the moment before the failure.
    StepBack,
    Help {
        name: String,
    },
}

impl Remark {
    fn new(text: String) -> Self {
        let offers = Vec::new();
        Remark { text, offers }
    }

    fn offering(mut self, label: &str, lines: Option<String>) -> Self {
        let label = label.into();
        (self.offers).extend(lines.map(|lines| Offer::Enter { label, lines }));
        self
    }

    fn trying(self, lines: Option<String>) -> Self {
        self.offering("Try it", lines)
    }

    fn with(mut self, offer: Offer) -> Self {
        self.offers.push(offer);
        self
    }
}

/// Makes the remarks of one session. It must be given every line, in order.
#[derive(Default)]
pub struct Remarker {
    known: Known,
    /// The names of definitions that an error has cut short, the newest last.
    abandoned: Vec<String>,
    /// The newest abandoned definition was cut short on an earlier line, and the rest of it may still be coming.
    is_in_remains: bool,
}

impl Remarker {
    pub fn remarks_on(&mut self, line: &LineFacts) -> Vec<Remark> {
        let on_words = self.known.follow(line);
        let first = match &line.fault {
            Some(fault) => self.explain(fault, line.base.into()),
            None => misled::explain(line, &self.known),
        };
        if line.fault.is_none() || line.text.split(' ').any(|word| word == ";") {
            self.is_in_remains &= line.fault.as_ref().is_some_and(|fault| fault.compiling);
        }
        let remarks = first.into_iter().chain(on_words);
        remarks.take(MOST_FOR_A_LINE).collect()
    }

    fn explain(&mut self, fault: &Fault, base: u32) -> Option<Remark> {
        let statement = Statement::around(fault);
        let remains_of = self.abandoned.last().filter(|_| self.is_in_remains);
        let remark = match fault.code {
            -13 => Some(undefined::explain(
                &statement,
                &self.known,
                &self.abandoned,
                base,
            )),
            -14 => Some(structure::compile_only(&statement, &self.known, remains_of)),
            -22 => Some(structure::mismatch(&statement)),
            _ => running::explain(&statement, &self.known),
        };
        if let Some(name) = statement.definition() {
            self.abandoned.push(name.to_ascii_lowercase());
            let surplus = self.abandoned.len().saturating_sub(MOST_ABANDONED);
            self.abandoned.drain(..surplus);
            self.is_in_remains = !statement.text[statement.word.start..].contains(';');
        }
        remark
    }
}
