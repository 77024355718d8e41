//! What a lesson's buttons put in the console, a box or a file. None of it bears on a mark.

use std::rc::Rc;

use super::check::{run_tests, words_of};
use super::stage::{LIMITS, Place, Step, answer_in};
use super::{Course, Judge};
use crate::format::{program, screen, source};
use crate::forth::folder::Files;
use crate::forth::trial::{Ending, Environment, Limits, Passages, Trial};
use crate::forth::{Saved, library};
use crate::syntax::{self, Token};

/// A text is only tried for what it lacks, which shows long before a game or a drawing is over.
const BRIEFLY: Limits = Limits {
    word_cycles: 5_000_000,
    ..LIMITS
};
/// Of files and screens, for one answer.
const MOST_LOADED: usize = 200;

/// Source from outside the boxes that an answer needs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loan {
    /// Those that the answer or its tests use.
    pub names: Vec<String>,
    /// To stand before the answer, in its box.
    pub source: String,
}

/// Lines for the console.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Script {
    /// What Forth lacks for the rest.
    pub before: String,
    /// Definitions at the start of the text, in which there is nothing to step through.
    pub definitions: String,
    pub rest: String,
}

/// Puts the text of the pupil's own files and screens in place of each line that loads them, since
/// those do not go with an answer.
pub fn with_loads_expanded(text: &str, files: &dyn Files, environment: &Environment) -> String {
    let mut lines: Vec<String> = text.lines().rev().map(String::from).collect();
    let (mut expanded, mut loads_left) = (String::new(), MOST_LOADED);
    while let Some(line) = lines.pop() {
        let needs = program::needs(&line);
        let own_file = |name: &String| {
            let name = library::own_name(name).unwrap_or(name);
            let name =
                (files.find(name, None)).or_else(|| files.find(&format!("{name}.fs"), None))?;
            source::decode(&files.read(&name)).ok()
        };
        let numbers = needs.loaded.iter().flat_map(|&(first, last)| first..=last);
        let screens = numbers
            .take(loads_left)
            .filter_map(|it| screen::to_text(&environment.block(it)));
        let loaded: Vec<_> = screens
            .chain(needs.included.iter().filter_map(own_file))
            .collect();
        if loaded.is_empty() || !program::definitions(&line).is_empty() {
            expanded.extend([&line, "\n"]);
        } else if let Some(left) = loads_left.checked_sub(loaded.len()) {
            loads_left = left;
            lines.extend(
                source::tidy(&loaded.join("\n"))
                    .lines()
                    .rev()
                    .map(String::from),
            );
        }
    }
    expanded
}

impl Judge<'_> {
    /// What the answer lacks that `sources` define: the pupil's console and editor, the oldest first.
    pub async fn loan_for(
        &mut self,
        index: usize,
        boxes: &[String],
        sources: &[String],
    ) -> Option<Loan> {
        let ((_, exercise), answer) = (self.course.exercise(index), answer_in(boxes, index));
        let steps = self.set_stage(index, boxes).await;
        let trial = &mut self.stage.trial;
        let (start, mut passages) = (trial.checkpoint(), Passages::default());
        // The pupil may have run these at the console, but the stage has its own.
        let is_on_stage = |text: &str| steps.iter().any(|step| step.text().contains(text.trim()));
        for text in sources.iter().filter(|text| !is_on_stage(text)) {
            trial.clean_slate();
            passages.observe(trial, text, BRIEFLY).await;
        }
        trial.return_to(&start);
        // With no code in the box, the pupil means their own words, even those that an example has too.
        let mut wanted: Vec<String> = Vec::new();
        for test in exercise
            .cases
            .iter()
            .filter(|_| words_of(&answer).is_empty())
        {
            for word in words_of(&test.lines("")) {
                wanted.extend((!wanted.contains(&word)).then_some(word));
            }
        }
        let goal = async |trial: &mut Trial| {
            let fault = run_tests(trial, exercise, &answer, exercise.cases.len()).await;
            // Only words are borrowed, and not what the console has left on the stack.
            (fault
                .map(|it| it.ending)
                .filter(|it| it.undefined().is_some()))
            .unwrap_or_default()
        };
        let (source, names) = passages.needed_by(trial, &wanted, BRIEFLY, goal).await;
        (!names.is_empty()).then_some(Loan { names, source })
    }

    /// Forth as it stands before the test that a teacher would want to step through, and that test. It is
    /// the one that fails, or the first with a result, or the answer itself if that cannot be typed.
    pub async fn replay(&mut self, index: usize, boxes: &[String]) -> (Saved, String) {
        let ((_, exercise), answer) = (self.course.exercise(index), answer_in(boxes, index));
        let has_result =
            |test: &super::Case| !test.printed.is_empty() || test.stack != Some(Vec::new());
        let test = match self.check(index, boxes).await {
            Some(fault) if fault.test.is_some() || fault.ending != Ending::Done => fault.test,
            _ if exercise.cases.is_empty() => None,
            _ => exercise.cases.iter().position(has_result).or(Some(0)),
        };
        self.set_stage(index, boxes).await;
        let trial = &mut self.stage.trial;
        let mut lines = answer.clone();
        if let Some(test) = test {
            run_tests(trial, exercise, &answer, test).await;
            trial.clean_slate();
            lines = exercise.cases[test].lines(&answer);
        }
        (trial.forth().save(), lines)
    }
}

/// How many of its first lines only define or `require`.
fn lines_of_definitions(text: &str) -> usize {
    let code: Vec<_> = syntax::tokens(text)
        .into_iter()
        .filter(Token::is_code)
        .collect();
    let mut is_in_code_word = false;
    let first_action = code.iter().find(|token| {
        let is_defining = is_in_code_word || token.compiled || token.is_name();
        is_in_code_word = token.is("code") || (is_in_code_word && !token.is("end-code"));
        !is_defining && !token.is(": code require immediate")
    });
    let Some(action) = first_action else { return 0 };
    let start = text[..action.start].rfind('\n').map_or(0, |at| at + 1);
    let ends_a_definition = code
        .iter()
        .find(|it| it.start >= start)
        .is_some_and(|it| it.compiled);
    if ends_a_definition {
        0
    } else {
        text[..start].matches('\n').count()
    }
}

impl Course {
    /// What `forth` lacks for `text`, of the source that comes `earlier`.
    async fn lead_in(
        &self,
        mut forth: Trial,
        (lesson, earlier): &(usize, Vec<Step>),
        text: &str,
        takes_stack: bool,
        environment: &Environment,
    ) -> String {
        let goal = async |trial: &mut Trial| match trial.type_lines(text, BRIEFLY).await.ending {
            ending if ending.is_underflow() && !takes_stack => Ending::Done,
            ending => ending,
        };
        let start = forth.checkpoint();
        let ending = goal(&mut forth).await;
        if ending.undefined().is_none() && !ending.is_underflow() {
            return String::new();
        }
        forth.return_to(&start);
        let (mut fresh, mut passages) =
            (self.fresh_trial(*lesson, environment), Passages::default());
        for step in earlier {
            let slate = matches!(step, Step::Answer(..)).then(|| fresh.clean_slate());
            passages.observe(&mut fresh, step.text(), LIMITS).await;
            slate.inspect(|slate| fresh.set_slate(slate));
        }
        passages.needed_by(&mut forth, &[], LIMITS, goal).await.0
    }

    /// For Run and Step. `console` is a copy of the learner's Forth, who may have skipped ahead.
    pub async fn example_script(
        &self,
        index: usize,
        boxes: &[String],
        console: Console,
        environment: &Environment,
    ) -> Script {
        let Some(example) = self.examples().nth(index) else {
            return Script::default();
        };
        let text = source::tidy(&example.text());
        let is_meant_to_fail =
            (example.exchanges.iter()).any(|it| it.printed.contains("Stack underflow"));
        let earlier = self.steps_before(Place::Example(index), boxes);
        let forth = console.trial(environment).await;
        let lines: Vec<_> = text.split('\n').collect();
        let (definitions, rest) = lines.split_at(lines_of_definitions(&text));
        Script {
            before: self
                .lead_in(forth, &earlier, &text, !is_meant_to_fail, environment)
                .await,
            definitions: definitions.join("\n"),
            rest: rest.join("\n"),
        }
    }

    /// For "Try in the console". A phrase gets the numbers of its first test to work on.
    pub async fn answer_script(
        &self,
        index: usize,
        boxes: &[String],
        console: Console,
        environment: &Environment,
    ) -> Script {
        let (_, exercise) = self.exercise(index);
        let mut earlier = self.steps_before(Place::Exercise(index), boxes);
        let mut rest = answer_in(boxes, index);
        if let Some(first) = exercise.cases.iter().position(|test| test.after.is_some()) {
            let setting_up = exercise.cases[..first].iter();
            earlier
                .1
                .extend(setting_up.map(|test| Step::Answer(index, test.given.clone())));
            rest = [&exercise.cases[first].given, " ", &rest]
                .concat()
                .trim_start()
                .into();
        }
        let forth = console.trial(environment).await;
        let before = self
            .lead_in(forth, &earlier, &rest, false, environment)
            .await;
        Script {
            before,
            rest,
            ..Script::default()
        }
    }

    /// The answers to a lesson as a program, after what they need of the examples and of earlier lessons.
    /// It is empty if there are none.
    pub async fn program_of(
        &self,
        lesson: usize,
        boxes: &[String],
        environment: &Environment,
    ) -> String {
        let own: Vec<_> = self.lessons[lesson]
            .exercises()
            .filter(|it| !it.wants_phrase)
            .collect();
        let mut answers: Vec<_> = own.iter().map(|it| answer_in(boxes, it.index)).collect();
        answers.retain(|answer| !answer.is_empty());
        let (Some(first), Some(last), false) = (own.first(), own.last(), answers.is_empty()) else {
            return String::new();
        };
        let before_own = &boxes[..first.index.min(boxes.len())];
        let earlier = self.steps_before(Place::Exercise(last.index), before_own);
        let (forth, text) = (self.fresh_trial(lesson, environment), answers.join("\n"));
        let needed = self
            .lead_in(forth, &earlier, &text, false, environment)
            .await;
        let title = self.lessons[lesson].title.replace('\n', " ");
        format!("\\ {title}\n{}\n", [needed, text].join("\n").trim_start())
    }

    /// All that is typed before an answer, for the stack checker to learn its words from.
    pub fn source_before(&self, index: usize, boxes: &[String]) -> String {
        let (_, steps) = self.steps_before(Place::Exercise(index), boxes);
        steps.iter().flat_map(|step| [step.text(), "\n"]).collect()
    }
}

/// The learner's Forth at its last prompt, and their files.
pub struct Console {
    pub forth: Saved,
    pub files: Option<Rc<dyn Files>>,
}

impl Console {
    async fn trial(self, environment: &Environment) -> Trial {
        let mut trial = Trial::from_saved(&self.forth, environment).with_files(self.files);
        if trial.forth().is_defining() {
            trial.stop().await;
        }
        trial
    }
}
