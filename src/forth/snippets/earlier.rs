//! The snippets before the one that the reader has asked for. A trial runs them unseen.

use std::rc::Rc;

use super::script::Script;
use crate::forth::folder::Files;
use crate::forth::trial::{Checkpoint, Ending, Environment, Limits, Outcome, Trial};
use crate::syntax;

/// For each line: about a second of the host's time, or 5,000 frames.
const LIMITS: Limits = Limits {
    cycles: 500_000_000,
    word_cycles: 500_000_000,
    wait_cycles: 100_000,
};

/// A snippet that has been run after all those before it.
pub struct Finished {
    pub text: String,
    pub end: Checkpoint,
    pub problem: Option<Problem>,
}

/// Why a snippet did not run to its end.
#[derive(Clone)]
pub struct Problem {
    pub sentence: String,
    /// It is an error, which a page may well show on purpose.
    pub is_error: bool,
    /// It ends inside a definition, which a later snippet may finish.
    pub is_open: bool,
}

impl Problem {
    pub fn of(outcome: &Outcome, script: &Script) -> Option<Problem> {
        let is_error = matches!(outcome.ending, Ending::Failed(_));
        let is_meant = outcome.ending == Ending::Bye || (is_error && script.is_session);
        let sentence = outcome.problem().filter(|_| !is_meant)?;
        Some(Problem {
            sentence,
            is_error,
            is_open: outcome.ending == Ending::Compiling,
        })
    }
}

pub fn no_files() -> Rc<dyn Files> {
    Rc::new(Vec::new())
}

/// A Forth with no files or blocks, whose every run is the same.
pub fn fresh_trial(environment: &Environment) -> Trial {
    (Trial::fresh(environment).with_files(no_files())).with_own_clock()
}

/// Leaves the trial at a prompt, whatever the snippet does.
pub async fn finish(trial: &mut Trial, text: String) -> Finished {
    let problem = match Script::read(&text) {
        Ok(script) => run(trial, &script).await,
        Err(sentence) => Some(Problem {
            sentence,
            is_error: true,
            is_open: false,
        }),
    };
    let end = trial.checkpoint();
    Finished { text, end, problem }
}

async fn run(trial: &mut Trial, script: &Script) -> Option<Problem> {
    let (start, mut outcome) = (trial.checkpoint(), Outcome::default());
    for line in &script.lines {
        outcome = trial.enter(&line.typed, LIMITS).await;
        let goes_on = match outcome.ending {
            Ending::WaitsForKey => script.is_session || trial.forth().reads_line(),
            Ending::Failed(_) => script.is_session,
            ref ending => ending.goes_on(),
        };
        if !goes_on {
            break;
        }
    }
    let mut problem = Problem::of(&outcome, script);
    if let Some(problem) = &mut problem
        && outcome.ending == Ending::WaitsForKey
        && trial.forth().reads_line()
    {
        problem.sentence = "It asks for a further line, as an [if] without its [then] does.".into();
    }
    let is_at_prompt = outcome.ending.goes_on() || matches!(outcome.ending, Ending::Failed(_));
    // Programs for other Forths often end with `bye`, and the next snippet still needs their words.
    trial.forth.observations.ended = false;
    if !is_at_prompt && !trial.stop().await {
        trial.return_to(&start);
    }
    problem
}

/// The snippets as one file. A file ends at its first error, so it has only those parts of the
/// `earlier` ones that come back to the prompt without one.
pub async fn program(earlier: &[String], last: &Script, environment: &Environment) -> String {
    let (mut trial, mut program) = (fresh_trial(environment), String::new());
    for script in earlier.iter().filter_map(|text| Script::read(text).ok()) {
        let source = working_source(&mut trial, &script).await;
        program.extend([source.as_str(), if source.is_empty() { "" } else { "\n" }]);
    }
    program.extend(last.lines.iter().flat_map(|line| [&line.typed, "\n"]));
    program
}

async fn working_source(trial: &mut Trial, script: &Script) -> String {
    let (mut source, mut passage, mut before) = (String::new(), String::new(), trial.checkpoint());
    for line in &script.lines {
        passage.extend([&line.typed, "\n"]);
        let mut ending = trial.enter(&line.typed, LIMITS).await.ending;
        let reads_on = ending == Ending::WaitsForKey && trial.forth().reads_line();
        if reads_on || ending == Ending::Compiling {
            continue;
        }
        let has_worked = ending == Ending::Done;
        if !has_worked {
            // In `: spin begin again ; spin`, the definition is still of use.
            let tokens = syntax::tokens(&passage);
            let end = tokens.iter().rfind(|token| token.is(";"));
            passage.truncate(end.map_or(0, |token| token.end));
            trial.return_to(&before);
            ending = trial.enter(&passage, LIMITS).await.ending;
            passage.extend((!passage.is_empty()).then_some('\n'));
        }
        if ending == Ending::Done {
            source += &passage;
            before = trial.checkpoint();
        } else {
            trial.return_to(&before);
        }
        passage.clear();
        if !has_worked && !script.is_session {
            break;
        }
    }
    trial.return_to(&before);
    source
}
