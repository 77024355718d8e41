//! One definition, compiled in each of the three ways.
//!
//! The ROM does the compiling, in a copy of the session that has forgotten the definition and all
//! after it. So every name in the source means what it meant then.

use super::labels::Labels;
use super::listing::Listing;
use crate::forth::label::*;
use crate::forth::{Session, Status, dictionary};
use crate::machine::SourceFile;

/// For each line that a copy is given. The words for floats take over 20 million to load.
const CYCLE_LIMIT: u64 = 100_000_000;
const STACK_UNDERFLOW_CODE: i16 = -4;
/// A word is timed with as few of these on the stack as it will run with.
const TRIAL_NUMBERS: [&str; 4] = ["6 ", "5 ", "4 ", "3 "];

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
        let original = self
            .listing(start, labels)
            .filter(|code| !code.source.is_empty());
        let original = original.ok_or("It has no source.")?;
        let mut words = original
            .source
            .iter()
            .flat_map(|piece| piece.text.split_ascii_whitespace());
        if words.next() != Some(":") {
            return Err("Only a word that was defined with a colon and a name can be.".into());
        }
        let source: String = original.source.iter().map(|piece| &*piece.text).collect();
        let before = self.before_definition(start)?;
        let compile = |base| before.compile_each_way(&source, base);
        // The source does not tell its radix. The right one gives the same bytes again.
        let code = |session: &Session| session.machine.bytes(start, original.size).to_vec();
        let is_faithful =
            |copies: &Vec<Session>| copies.iter().any(|copy| code(copy) == code(self));
        let radixes = [self.machine.word(BASE), 10, 16].into_iter();
        let faithful = radixes
            .filter_map(|base| compile(base).ok())
            .find(is_faithful);
        let copies = faithful.map_or_else(|| compile(10), Ok)?;

        let trial = trial.map_or_else(|| copies[0].make_up_trial(&original.name), String::from);
        let (mut ways, mut problem) = (Vec::new(), None);
        for copy in &copies {
            let cycles = problem.clone().map_or_else(|| copy.time(&trial), Err);
            problem = cycles.clone().err();
            ways.push(Way {
                listing: copy
                    .listing(start, labels)
                    .ok_or("It does not stay in its place.")?,
                cycles: cycles.ok(),
            });
        }
        Ok(Comparison {
            ways,
            trial,
            problem,
        })
    }

    /// A copy at its prompt, with HERE where the definition began.
    fn before_definition(&self, start: u16) -> Result<Session, String> {
        let word = dictionary::user_words(&self.machine).find(|word| word.xt == start);
        let name = word.ok_or("It is not finished.")?.spelling();
        let mut copy = self.copy();
        copy.observations.recorder = None;
        copy.interrupt();
        copy.finish_line("").ok();
        while copy.machine.word(CP) > start {
            let here = copy.machine.word(CP);
            copy.enter(&["forget ", &name].concat(), "")?;
            if copy.machine.word(CP) >= here {
                return Err("FORGET has been redefined.".into());
            }
        }
        Ok(copy)
    }

    fn compile_each_way(&self, source: &str, base: u16) -> Result<Vec<Session>, String> {
        let usual_limit = self.machine.word(BOOT_VALUES + NC_LIMIT - PRESET_VARIABLES);
        let compile = |(limit, optimise)| {
            let mut copy = self.copy();
            for (address, value) in [(NC_LIMIT, limit), (OPTIMIZE, optimise), (BASE, base)] {
                copy.store(address, &u16::to_le_bytes(value));
            }
            copy.enter("include source", source)?;
            copy.store(BASE, &self.machine.word(BASE).to_le_bytes());
            Ok(copy)
        };
        let settings = [(0, 0), (usual_limit, 0), (usual_limit, u16::MAX)];
        settings.into_iter().map(compile).collect()
    }

    fn make_up_trial(&self, name: &str) -> String {
        let with = |count| TRIAL_NUMBERS[TRIAL_NUMBERS.len() - count..].concat() + name;
        let has_enough = |line: &String| {
            let mut copy = self.copy();
            copy.enter(line, "").ok();
            copy.failure
                .is_none_or(|failure| failure.code != STACK_UNDERFLOW_CODE)
        };
        let found = (0..=TRIAL_NUMBERS.len()).map(with).find(has_enough);
        found.unwrap_or_else(|| name.into())
    }

    fn time(&self, line: &str) -> Result<u64, String> {
        let mut copy = self.copy();
        copy.enter(line, "")?;
        let mut profiler = copy.profiler().ok_or("Nothing ran.")?;
        profiler.work(u64::MAX);
        Ok(profiler.own_cycles())
    }

    fn enter(&mut self, line: &str, file: &str) -> Result<(), String> {
        self.failure = None;
        self.type_bytes([line, "\n"].concat().as_bytes());
        self.finish_line(file)
    }

    /// `file` is the text of any file that is asked for. An error has Forth's own message.
    fn finish_line(&mut self, file: &str) -> Result<(), String> {
        let deadline = self.machine.cycles() + CYCLE_LIMIT;
        let mut printed = Vec::new();
        while let Some(budget @ 1..) = deadline.checked_sub(self.machine.cycles()) {
            let status = self.run(budget);
            printed.extend(self.take_output());
            match status {
                Status::NeedsFile if self.machine.word_request().is_some() => {
                    return Err("It needs the libraries.".into());
                }
                Status::NeedsFile if self.machine.call().is_some() => {
                    return Err("It uses a file or the clock.".into());
                }
                Status::NeedsFile => self.provide_file(Ok(SourceFile::new("./source", file))),
                Status::Prompt if self.failure.is_none() => return Ok(()),
                Status::Prompt => {
                    let message = printed
                        .trim_ascii_end()
                        .rsplit(|&byte| byte == b'\n')
                        .next();
                    return Err(String::from_utf8_lossy(message.unwrap_or_default()).into());
                }
                Status::WaitingForKey => return Err("It waits for a key.".into()),
                Status::Ended => break,
                _ => {}
            }
        }
        Err("It does not come back to the prompt within 100 million cycles.".into())
    }
}
