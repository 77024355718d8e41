//! One definition, compiled in each of the three ways.
//!
//! The ROM does the compiling, in a trial on a copy of the session that has forgotten the definition and all
//! after it. So every name in the source means what it meant then.

use std::rc::Rc;

use super::labels::Labels;
use super::listing::Listing;
use crate::forth::folder::Files;
use crate::forth::label::*;
use crate::forth::trial::{Ending, Environment, Job, Limits, Trial};
use crate::forth::{Session, dictionary};

const LIMITS: Limits = Limits {
    cycles: 100_000_000,
    word_cycles: 100_000_000,
    wait_cycles: 10_000,
};
const STACK_UNDERFLOW_CODE: i16 = -4;
/// A word is timed with as few of these on the stack as it will run with.
const TIMING_NUMBERS: [&str; 4] = ["6 ", "5 ", "4 ", "3 "];

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Comparison {
    /// Calls alone, inlined, and optimised.
    pub ways: Vec<Way>,
    /// The line that was timed.
    pub trial: String,
    /// Why it could not be.
    pub problem: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Way {
    pub listing: Listing,
    /// Those that the trial spent in the user's definitions and what they call.
    pub cycles: Option<u64>,
}

impl Session {
    /// Times each way with the line `trial`, or else with one that it makes up. An error says why
    /// the definition cannot be compiled again.
    pub fn compare(
        &self,
        start: u16,
        trial: Option<&str>,
        labels: &Labels,
    ) -> Result<Comparison, String> {
        let job = Job::new(async |environment| {
            let forth = self;
            let comparer = Comparer {
                forth,
                start,
                environment,
            };
            comparer.compare(trial, labels).await
        });
        job.complete(&mut Session::new())
    }
}

struct Comparer<'a> {
    forth: &'a Session,
    /// Of the definition's code.
    start: u16,
    environment: Environment,
}

impl Comparer<'_> {
    async fn compare(&self, line: Option<&str>, labels: &Labels) -> Result<Comparison, String> {
        let original = self.forth.listing(self.start, labels);
        let original =
            (original.filter(|code| !code.source.is_empty())).ok_or("It has no source.")?;
        let source: String = original.source.iter().map(|piece| &*piece.text).collect();
        if source.split_ascii_whitespace().next() != Some(":") {
            return Err("Only a word that was defined with a colon and a name can be.".into());
        }
        let copies = self.compile_faithfully(&source, original.size).await?;
        let line = match line {
            Some(line) => line.into(),
            None => self.make_up_line(&copies[0], &original.name).await,
        };
        let (mut ways, mut problem) = (Vec::new(), None);
        for copy in &copies {
            let cycles = match problem {
                Some(problem) => Err(problem),
                None => self.time(copy, &line).await,
            };
            problem = cycles.clone().err();
            let listing = copy.listing(self.start, labels);
            ways.push(Way {
                listing: listing.ok_or("It does not stay in its place.")?,
                cycles: cycles.ok(),
            });
        }
        Ok(Comparison {
            ways,
            trial: line,
            problem,
        })
    }

    /// The source does not tell its radix. The right one gives the same bytes again.
    async fn compile_faithfully(&self, source: &str, size: u16) -> Result<Vec<Session>, String> {
        let before = self.before_definition().await?;
        let code = |forth: &Session| forth.machine.bytes(self.start, size).to_vec();
        for base in [self.forth.machine.word(BASE), 10, 16] {
            if let Ok(copies) = self.compile_each_way(&before, source, base).await
                && copies.iter().any(|copy| code(copy) == code(self.forth))
            {
                return Ok(copies);
            }
        }
        self.compile_each_way(&before, source, 10).await
    }

    /// A copy at its prompt, with HERE where the definition began.
    async fn before_definition(&self) -> Result<Session, String> {
        let word = dictionary::user_words(&self.forth.machine).find(|word| word.xt == self.start);
        let name = word.ok_or("It is not finished.")?.spelling();
        let mut trial = Trial::copy_of(self.forth, &self.environment);
        trial.stop().await;
        loop {
            let here = trial.forth.machine.word(CP);
            if here <= self.start {
                return Ok(trial.forth);
            }
            enter(&mut trial, &["forget ", &name].concat()).await?;
            if trial.forth.machine.word(CP) >= here {
                return Err("FORGET has been redefined.".into());
            }
        }
    }

    async fn compile_each_way(
        &self,
        before: &Session,
        source: &str,
        base: u16,
    ) -> Result<Vec<Session>, String> {
        let usual_limit = before
            .machine
            .word(BOOT_VALUES + NC_LIMIT - PRESET_VARIABLES);
        let files: Rc<dyn Files> = Rc::new(vec![("source".into(), source.into())]);
        let mut copies = Vec::new();
        for (limit, optimise) in [(0, 0), (usual_limit, 0), (usual_limit, u16::MAX)] {
            let mut trial = Trial::copy_of(before, &self.environment).with_files(files.clone());
            for (address, value) in [(NC_LIMIT, limit), (OPTIMIZE, optimise), (BASE, base)] {
                trial.forth.store(address, &u16::to_le_bytes(value));
            }
            enter(&mut trial, "include source").await?;
            (trial.forth).store(BASE, &before.machine.word(BASE).to_le_bytes());
            copies.push(trial.forth);
        }
        Ok(copies)
    }

    async fn make_up_line(&self, forth: &Session, name: &str) -> String {
        for count in 0..=TIMING_NUMBERS.len() {
            let line = TIMING_NUMBERS[TIMING_NUMBERS.len() - count..].concat() + name;
            match Trial::copy_of(forth, &self.environment)
                .enter(&line, LIMITS)
                .await
                .ending
            {
                Ending::Failed(failure) if failure.code == STACK_UNDERFLOW_CODE => {}
                _ => return line,
            }
        }
        name.into()
    }

    async fn time(&self, forth: &Session, line: &str) -> Result<u64, String> {
        let mut trial = Trial::copy_of(forth, &self.environment);
        enter(&mut trial, line).await?;
        let mut profiler = trial.forth.profiler().ok_or("Nothing ran.")?;
        profiler.work(u64::MAX);
        Ok(profiler.own_cycles())
    }
}

/// An error has Forth's own message.
async fn enter(trial: &mut Trial, line: &str) -> Result<(), String> {
    let outcome = trial.enter(line, LIMITS).await;
    match outcome.ending {
        _ if trial.has_called => Err("It uses a file or the clock.".into()),
        Ending::Done | Ending::Compiling => Ok(()),
        Ending::Failed(_) => Err(outcome.message),
        Ending::Unfinished => {
            Err("It does not come back to the prompt within 100 million cycles.".into())
        }
        _ => Err(outcome.problem().unwrap_or_default()),
    }
}
