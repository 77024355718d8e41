//! Run: starts a fresh Forth, loads the program, and types the console's words again.
//!
//! ```text
//! dictionary:  | borrowed console words | program | the console's other words |
//! ```
//!
//! A program *borrows* a word that only the console has defined. [`Plan::make`] finds those by trial,
//! [`Plan::start`] has the live Forth load the program on top of them, and at its next prompt
//! [`Resumption::make`] types the rest of My words. Nothing else comes from the Forth before the Run.
//! Share and Export take the same [`Plan`], and what it [holds](Contents).

mod contents;
mod resumption;
pub(crate) mod retyping;
mod survey;

use std::rc::Rc;

pub use contents::Contents;
pub use resumption::Resumption;

use super::folder::Files;
use super::my_words::{self, Entry, MyWords};
use super::trial::{Environment, Limits, Report, Trial};
use super::{Saved, Session};
use retyping::{named_entries, retype};
use survey::Survey;

/// A word that could not be made again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loss {
    pub name: String,
    /// One or more sentences.
    pub reason: String,
}

/// What is to be run.
#[derive(Clone)]
pub struct Request {
    /// The Forth at its last prompt, of which only My words is used.
    pub console: Saved,
    /// It loads the program, such as `include game.fs` or `1 4 thru`.
    pub line: String,
    /// Without them, the host is asked for each file.
    pub files: Option<Rc<dyn Files>>,
    /// Names at which the program has been seen to stop, later than a trial goes.
    pub missed: Vec<String>,
    pub limits: Limits,
}

impl Request {
    /// Enough to load a program, and little of what it then does: Run waits for this.
    pub const LOADING: Limits = Limits {
        cycles: 300_000_000,
        word_cycles: 5_000_000,
        wait_cycles: 1_000_000,
    };

    pub fn new(console: Saved, line: &str) -> Self {
        Request {
            console,
            line: line.into(),
            files: None,
            missed: Vec::new(),
            limits: Request::LOADING,
        }
    }
}

pub struct Plan {
    pub line: String,
    /// The names at which the program stops without the console's words.
    pub borrowed_names: Vec<String>,
    /// The source that provides them, to be loaded before the line. It may be empty.
    pub borrowed_source: String,
    /// The numbers of the entries of My words in that source.
    pub borrowed_entries: Vec<u32>,
    /// The name at which the program still stops, if the console has it and cannot lend it.
    pub obstacle: Option<Loss>,
    /// Of that source and the line, on a fresh Forth.
    pub report: Report,
    start: Saved,
}

impl Plan {
    pub async fn make(request: &Request, environment: &Environment) -> Plan {
        let entries = named_entries(&Session::from_saved(&request.console));
        let fresh = || Trial::fresh(environment).with_files(request.files.clone());
        let (mut survey, mut names) = (Survey::default(), Vec::<String>::new());
        let mut missed = request.missed.iter().cloned();
        loop {
            let loan = survey.loan_of(&names);
            let mut trial = fresh();
            let mut words = Vec::new();
            for entry in &loan.entries {
                let space = retype(&mut trial, entry).await.space;
                words.push(entry.with_space(space));
            }
            trial
                .forth
                .store(trial.forth.at.base, &10_u16.to_le_bytes());
            let mut start = trial.forth.save();
            let outcome = trial.enter(&request.line, request.limits).await;

            let (mut has_borrowed, mut obstacle) = (false, None);
            let stopped_at = outcome.undefined().map(String::from);
            for name in stopped_at.into_iter().chain(missed.by_ref()) {
                if entries.is_empty() || names.iter().any(|old| old.eq_ignore_ascii_case(&name)) {
                    continue;
                }
                if !survey.has(&name) {
                    survey = Survey::make(&entries, fresh(), &trial.forth).await;
                }
                has_borrowed = survey.has(&name);
                if has_borrowed {
                    names.push(name);
                    break;
                }
                obstacle = obstacle.or(survey.obstacle_to(&name));
            }
            if has_borrowed {
                continue;
            }

            // A library that only the program requires is borrowed, but is none of My words.
            words.retain(|word| entries.iter().any(|entry| entry.number == word.number));
            let borrowed_entries: Vec<u32> = words.iter().map(|word| word.number).collect();
            let waits = |entry: &&Rc<Entry>| !borrowed_entries.contains(&entry.number);
            words.extend(
                entries
                    .iter()
                    .filter(waits)
                    .map(|entry| entry.with_space(None)),
            );
            start.my_words = Some(MyWords {
                entries: Rc::new(words),
                due_after_run: Some(loan.superseded.into()),
            });
            return Plan {
                line: request.line.clone(),
                borrowed_names: names,
                borrowed_source: my_words::text_of(&loan.entries),
                borrowed_entries,
                obstacle,
                report: trial.report(outcome),
                start,
            };
        }
    }

    /// Has `forth` drop all that it has, and load the program.
    pub fn start(&self, forth: &mut Session) {
        forth.start_run(&self.start, &self.line);
    }
}
