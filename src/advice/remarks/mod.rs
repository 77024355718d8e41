//! Remarks: one plain sentence about a line that failed or misled, and what to type instead.
//!
//! ```text
//! 2 + 3 Stack underflow    `+` needed two numbers and found one: the sign comes last, so try `2 3 +`.
//! ```

mod commas;
mod elsewhere;
mod facts;
mod foreign;
mod infix;
mod inputs;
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
use {
    serde::{Deserialize, Serialize},
    tsify::Tsify,
};

/// More remarks would bury the line, as when a long program is loaded.
const MOST_FOR_A_LINE: usize = 3;
/// The most definitions, cut short by errors, whose names are remembered.
const MOST_ABANDONED: usize = 16;
/// After this many lines, no more is expected of a definition that an error has cut short.
const LONGEST_REMAINS: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(Serialize, Tsify))]
#[non_exhaustive]
pub struct Remark {
    /// One sentence, with code between backticks. It must make sense without the offers.
    pub text: String,
    pub offers: Vec<Offer>,
}

/// What a button beside the remark does. One that types is only a proposal, until
/// `EndedLine::try_offers` has tried it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(Serialize, Deserialize, Tsify),
    serde(tag = "kind", rename_all = "camelCase")
)]
#[non_exhaustive]
pub enum Offer {
    /// Types these lines at the prompt.
    Enter {
        label: String,
        lines: String,
    },
    /// Goes back to just before the line, and types these lines in its place.
    Mend {
        label: String,
        lines: String,
    },
    /// Goes back to just before the line, or the definition that it is in. It types this line there,
    /// and then the same lines again.
    Prepare {
        label: String,
        line: String,
    },
    /// Steps back to the moment before the failure.
    StepBack,
    Help {
        name: String,
    },
}

impl Offer {
    /// Whether it makes Forth run anything.
    pub fn types(&self) -> bool {
        !matches!(self, Offer::StepBack | Offer::Help { .. })
    }
}

impl Remark {
    fn new(text: String) -> Self {
        let offers = Vec::new();
        Remark { text, offers }
    }

    fn offering(mut self, label: &str, lines: Option<String>) -> Self {
        let label = label.into();
        (self.offers).extend(lines.map(|lines| Offer::Mend { label, lines }));
        self
    }

    /// Offers to type `line` before the statement.
    fn preparing(self, label: &str, line: &str, statement: &Statement) -> Self {
        let (label, line) = (label.into(), line.into());
        match statement.is_typed() {
            true => self.with(Offer::Prepare { label, line }),
            false => self,
        }
    }

    fn trying(self, lines: Option<String>) -> Self {
        self.offering("Try it", lines)
    }

    /// Names the file or block that the remark is about, if there is one.
    fn in_place(mut self, place: &str) -> Self {
        if !place.is_empty() {
            self.text = format!("{} ({place}).", self.text.trim_end_matches('.'));
        }
        self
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
    /// For how many more lines the rest of the newest abandoned definition may still be coming.
    remains_left: usize,
}

impl Remarker {
    pub fn remarks_on(&mut self, line: &LineFacts) -> Vec<Remark> {
        let on_words = self.known.follow(line);
        let (text, is_typed) = match &line.fault {
            Some(fault) => (fault.line(), fault.place.is_empty()),
            None => (line.text.clone(), true),
        };
        let tokens = self.known.read(line, &text);
        let on_locals = inputs::explain_locals(&text, &tokens).filter(|_| is_typed);

        self.remains_left = self.remains_left.saturating_sub(1);
        if line.was_compiling || line.words.iter().any(|word| word.is_new) {
            self.remains_left = 0;
        }
        let on_line = match &line.fault {
            Some(fault) => self.explain(fault, line.base.into()),
            None => misled::explain(line, &self.known),
        };
        let is_cut_short = line.fault.as_ref().is_some_and(|fault| fault.compiling);
        if tokens.iter().any(|token| token.is(";")) && !is_cut_short {
            self.remains_left = 0;
        }

        let on_loaded = line.words.iter().filter_map(inputs::explain_loaded_locals);
        let remarks = (on_locals.into_iter().chain(on_loaded).chain(on_line)).chain(on_words);
        remarks.take(MOST_FOR_A_LINE).collect()
    }

    fn explain(&mut self, fault: &Fault, base: u32) -> Option<Remark> {
        let statement = Statement::around(fault);
        let remains_of = self.abandoned.last().filter(|_| self.remains_left > 0);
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
            let is_whole = statement.text[statement.word.start..].contains(';');
            self.remains_left = if is_whole { 0 } else { LONGEST_REMAINS };
        }
        remark
    }
}
