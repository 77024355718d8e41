//! The Forth on which an answer is checked: a fresh one that has been given the course's examples and
//! the pupil's earlier answers, whole and in the course's order.

use std::rc::Rc;

use super::{Course, LONGEST_ANSWER, LessonPart};
use crate::format::source::tidy;
use crate::forth::BoardSetup;
use crate::forth::folder::Files;
use crate::forth::trial::{Checkpoint, Ending, Environment, Limits, Trial};

/// A word may run for 20 seconds of a real 65c02, which is a blink here.
pub const LIMITS: Limits = Limits {
    cycles: 220_000_000,
    word_cycles: 20_000_000,
    wait_cycles: 10_000,
};

/// A Forth that cannot run this has been wrecked, say by `0 set-order` or a wild store.
const PROBE: &str = ":noname 200 allot 7 ; execute";

/// Where in a course something stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Example(usize),
    Exercise(usize),
}

/// Tidied source that is typed before a place.
#[derive(Clone, PartialEq)]
pub enum Step {
    Example(String),
    /// With the index of its exercise.
    Answer(usize, String),
}

impl Step {
    pub fn text(&self) -> &str {
        let (Step::Example(text) | Step::Answer(_, text)) = self;
        text
    }
}

/// The answer in a box as it is typed. One that is too long counts as empty.
pub fn answer_in(boxes: &[String], index: usize) -> String {
    let text = boxes.get(index).filter(|text| !is_too_long(text));
    text.map_or(String::new(), |text| tidy(text).trim_end().into())
}

pub fn is_too_long(answer: &str) -> bool {
    answer.chars().nth(LONGEST_ANSWER).is_some()
}

impl Course {
    /// What comes before `place`, and the index of the first lesson that has a part in that.
    pub(super) fn steps_before(&self, place: Place, boxes: &[String]) -> (usize, Vec<Step>) {
        let is_it = |part: &LessonPart| match part {
            LessonPart::Example(it) => place == Place::Example(it.index),
            LessonPart::Exercise(it) => place == Place::Exercise(it.index),
            LessonPart::Prose { .. } => false,
        };
        let Some(last) = self.lessons.iter().position(|it| it.all_parts().any(is_it)) else {
            return (0, Vec::new());
        };
        let first = last - self.lessons_before(last).len();
        let parts = self.lessons[first..].iter().flat_map(|it| it.all_parts());
        let steps = parts
            .take_while(|part| !is_it(part))
            .filter_map(|part| match part {
                LessonPart::Example(it) => Some(Step::Example(tidy(&it.text()))),
                LessonPart::Exercise(it) if !it.wants_phrase => {
                    Some(Step::Answer(it.index, answer_in(boxes, it.index)))
                }
                _ => None,
            });
        (first, steps.collect())
    }

    /// For the lesson of this index. It has the course's files, an empty drive and a clock of its own.
    pub(super) fn fresh_trial(&self, lesson: usize, environment: &Environment) -> Trial {
        let name = self.lessons.get(lesson).and_then(|it| it.board.as_ref());
        let board = name.and_then(|name| BoardSetup::named(name, None).ok()?);
        let files = (self.files.iter()).map(|it| (it.name.clone(), it.text.clone().into_bytes()));
        let files: Rc<dyn Files> = Rc::new(files.collect::<Vec<_>>());
        let trial = Trial::fresh_on(board.as_ref(), environment).with_files(files);
        trial.with_screens(&[]).with_own_clock()
    }
}

pub struct Stage<'a> {
    course: &'a Course,
    environment: Environment,
    pub trial: Trial,
    /// The one that the trial is on.
    board: Option<&'a String>,
    fresh: Checkpoint,
    /// By its first lesson, the steps that were last typed, in runs, with the Forth after each run.
    /// The next exercise, and the next pupil, start from the last run that they share.
    paths: Vec<Vec<(Vec<Step>, Checkpoint)>>,
}

impl<'a> Stage<'a> {
    pub fn new(course: &'a Course, environment: &Environment) -> Self {
        let mut trial = course.fresh_trial(0, environment);
        Stage {
            course,
            environment: environment.clone(),
            board: course.lessons.first().and_then(|it| it.board.as_ref()),
            fresh: trial.checkpoint(),
            trial,
            paths: course.lessons.iter().map(|_| Vec::new()).collect(),
        }
    }

    /// Takes what [`Course::steps_before`] gives.
    pub async fn set(&mut self, first_lesson: usize, steps: &[Step]) {
        let board = self.course.lessons[first_lesson].board.as_ref();
        if std::mem::replace(&mut self.board, board) != board {
            self.trial = self.course.fresh_trial(first_lesson, &self.environment);
            self.fresh = self.trial.checkpoint();
        }
        let are_examples =
            |a: &Step, b: &Step| matches!((a, b), (Step::Example(_), Step::Example(_)));
        let runs: Vec<_> = steps.chunk_by(are_examples).collect();
        let path = &mut self.paths[first_lesson];
        let shared = (path.iter().zip(&runs))
            .take_while(|(old, new)| old.0 == **new)
            .count();
        if shared < runs.len() {
            path.truncate(shared);
        }
        (self.trial).return_to(path[..shared].last().map_or(&self.fresh, |run| &run.1));
        for &run in &runs[shared..] {
            for step in run {
                match step {
                    Step::Example(text) => type_example(&mut self.trial, text).await,
                    Step::Answer(_, text) if text.is_empty() => {}
                    Step::Answer(_, text) => type_answer(&mut self.trial, text).await,
                }
            }
            path.push((run.into(), self.trial.checkpoint()));
        }
    }
}

/// A line may be meant to fail, or to run until it is stopped, so the next is typed all the same.
async fn type_example(trial: &mut Trial, text: &str) {
    let before = trial.checkpoint();
    let mut lines = text.split('\n').peekable();
    while let Some(line) = lines.next() {
        let ending = trial.type_lines(line, LIMITS).await.ending;
        let is_open = ending == Ending::Compiling && lines.peek().is_some();
        if !is_open && !trial.recover_from(&ending).await {
            return trial.return_to(&before);
        }
    }
}

/// What it has defined before a failure stays. The examples keep their own stack and radix.
async fn type_answer(trial: &mut Trial, text: &str) {
    let before = trial.checkpoint();
    let slate = trial.clean_slate();
    let ending = trial.type_lines(text, LIMITS).await.ending;
    if trial.recover_from(&ending).await {
        trial.clean_slate();
        let after = trial.checkpoint();
        let probe = trial.type_lines(PROBE, LIMITS).await;
        if probe.ending == Ending::Done && probe.stack == [7] {
            trial.return_to(&after);
            return trial.set_slate(&slate);
        }
    }
    trial.return_to(&before);
}
