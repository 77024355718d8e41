//! Judges an answer by running it, and says what is wrong with it.

use super::stage::{LIMITS, Place, Stage, Step, answer_in, is_too_long};
use super::wording::{difference, mishap, quote};
use super::{Case, Course, Exercise, Rule};
use crate::forth::trial::{Ending, Environment, Trial};
use crate::syntax::{self, Outline, Token};

/// Why an answer does not pass.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// Text in backticks is code.
    pub message: String,
    /// The index of the test that failed, unless the answer failed before any, or after all.
    pub test: Option<usize>,
    /// How the failing line ended. It is `Done` for a wrong result or a broken rule.
    pub ending: Ending,
}

impl Fault {
    fn saying(message: &str) -> Option<Fault> {
        Some(Fault {
            message: message.into(),
            ..Fault::default()
        })
    }
}

/// Checks answers to one course. It keeps what it has typed, so checking many in order is quick.
pub struct Judge<'a> {
    pub(super) course: &'a Course,
    pub(super) stage: Stage<'a>,
}

/// In lower case, without comments or the insides of strings.
pub(super) fn words_of(source: &str) -> Vec<String> {
    let code = syntax::tokens(source).into_iter().filter(Token::is_code);
    code.map(|token| token.name).collect()
}

fn names_defined_in(source: &str) -> Vec<String> {
    let definitions = Outline::of(source).definitions.into_iter();
    definitions.map(|it| it.name.to_lowercase()).collect()
}

impl<'a> Judge<'a> {
    pub fn new(course: &'a Course, environment: &Environment) -> Self {
        Judge {
            course,
            stage: Stage::new(course, environment),
        }
    }

    /// What is wrong with the answer to the exercise of this index, or nothing if it is right. `boxes`
    /// holds the pupil's answers, by the indices of their exercises.
    pub async fn check(&mut self, index: usize, boxes: &[String]) -> Option<Fault> {
        if boxes.get(index).is_some_and(|answer| is_too_long(answer)) {
            return Fault::saying("An answer may have at most 20,000 characters.");
        }
        let is_empty = answer_in(boxes, index).trim().is_empty();
        match self.run(index, boxes).await {
            fault
                if !is_empty
                    || fault
                        .as_ref()
                        .is_some_and(|it| it.ending.undefined().is_some()) =>
            {
                fault
            }
            _ => Fault::saying("Write your answer in the box first."),
        }
    }

    /// As `check`, but an empty answer can pass.
    pub(super) async fn run(&mut self, index: usize, boxes: &[String]) -> Option<Fault> {
        let ((_, exercise), answer) = (self.course.exercise(index), answer_in(boxes, index));
        let steps = self.set_stage(index, boxes).await;
        let Some(mut fault) = run_tests(
            &mut self.stage.trial,
            exercise,
            &answer,
            exercise.cases.len(),
        )
        .await
        else {
            return broken_rule(&exercise.rules, &answer, &steps);
        };
        if let Some(name) = fault.ending.undefined()
            && let Some(Step::Answer(earlier, _)) = steps.iter().rfind(|step| {
                matches!(step, Step::Answer(_, text) if names_defined_in(text).contains(&name.to_lowercase()))
            })
            && !names_defined_in(&answer).contains(&name.to_lowercase())
        {
            let (lesson, exercise) = self.course.exercise(*earlier);
            fault.message = format!(
                "This needs your {} from exercise {} of “{}”, which does not work yet.",
                quote(name),
                exercise.number,
                lesson.title.replace('`', "'"),
            );
        }
        Some(fault)
    }

    /// Returns what has been typed.
    pub(super) async fn set_stage(&mut self, index: usize, boxes: &[String]) -> Vec<Step> {
        let (first_lesson, steps) = self.course.steps_before(Place::Exercise(index), boxes);
        self.stage.set(first_lesson, &steps).await;
        self.stage.trial.clean_slate();
        steps
    }
}

/// Types the answer, and then the first `count` tests.
pub(super) async fn run_tests(
    trial: &mut Trial,
    exercise: &Exercise,
    answer: &str,
    count: usize,
) -> Option<Fault> {
    if !exercise.wants_phrase {
        let typed = trial.type_lines(answer, LIMITS).await;
        if let Some(message) = mishap("Your answer", &typed) {
            return Some(Fault {
                message,
                test: None,
                ending: typed.ending,
            });
        }
    }
    let own_words = names_defined_in(answer);
    for (index, test) in exercise.cases[..count].iter().enumerate() {
        if let Some(fault) = run_test(trial, test, answer, &own_words).await {
            return Some(Fault {
                test: Some(index),
                ..fault
            });
        }
    }
    None
}

async fn run_test(
    trial: &mut Trial,
    test: &Case,
    answer: &str,
    own_words: &[String],
) -> Option<Fault> {
    trial.clean_slate();
    let mut typed = trial.type_lines(&test.lines(answer), LIMITS).await;
    let (subject, is_last_to_run) = match &test.after {
        None => {
            // Two calls of one word, as in `next next`, leave their results in an order that is not
            // the word's doing.
            let words = words_of(&test.given);
            let first_call = words.iter().position(|word| own_words.contains(word));
            (
                quote(&test.given),
                first_call.is_some_and(|at| at + 1 == words.len()),
            )
        }
        Some(after) if test.given.is_empty() => ("Your answer".into(), after.is_empty()),
        Some(after) => (
            format!("Given {}, your answer", quote(&test.given)),
            after.is_empty(),
        ),
    };
    // A phrase is typed again for each test, and a test may define what an example has defined.
    if typed.printed.contains("redefined ") {
        for definition in Outline::of(&test.lines(answer)).definitions {
            typed.printed =
                (typed.printed).replacen(&format!("redefined {} ", definition.name), "", 1);
        }
    }
    let mut message =
        mishap(&subject, &typed).or_else(|| difference(&subject, test, &typed, is_last_to_run))?;
    if let Some(advice) = test
        .advice
        .as_ref()
        .filter(|_| typed.ending.undefined().is_none())
    {
        message.extend([" ", advice]);
    }
    Some(Fault {
        message,
        test: None,
        ending: typed.ending,
    })
}

/// The words of the answer, after those of the definitions in earlier answers that it names.
fn pupils_words(answer: &str, steps: &[Step]) -> Vec<String> {
    let mut words = words_of(answer);
    let mut found = names_defined_in(answer);
    for step in steps.iter().rev() {
        for definition in Outline::of(step.text()).definitions.into_iter().rev() {
            let name = definition.name.to_lowercase();
            if words.contains(&name) && !found.contains(&name) {
                if let Step::Answer(_, text) = step {
                    words.splice(..0, words_of(&text[definition.span]));
                }
                found.push(name);
            }
        }
    }
    words
}

fn broken_rule(rules: &[Rule], answer: &str, steps: &[Step]) -> Option<Fault> {
    let spaced = |words: Vec<String>| format!(" {} ", words.join(" "));
    let source = spaced(pupils_words(answer, rules.first().and(Some(steps))?));
    let is_broken =
        |rule: &&Rule| source.contains(&spaced(words_of(&rule.words))) != rule.is_wanted;
    let Rule {
        is_wanted,
        words,
        advice,
    } = rules.iter().find(is_broken)?;
    let message = format!(
        "Its results are good, but this exercise is to be done {} {}. {}",
        if *is_wanted { "with" } else { "without" },
        quote(words),
        advice.as_deref().unwrap_or_default(),
    );
    Fault::saying(message.trim_end())
}
