//! Tries a course for its author: do the examples print what they show, and do the solutions pass?

use super::stage::{LIMITS, Place};
use super::wording::{mishap, quote, visible};
use super::{Course, Example, Exchange, Exercise, Judge, LessonPart, Problem};
use crate::format::source::tidy;
use crate::forth::trial::{Ending, Environment};

/// In the order of their lines. The solutions stand in for a pupil's answers.
pub async fn review(course: &Course, environment: &Environment) -> Vec<Problem> {
    let solutions = course.exercises().map(|(_, it)| it.solution.clone());
    let boxes: Vec<String> = solutions.map(Option::unwrap_or_default).collect();
    let mut judge = Judge::new(course, environment);
    let mut problems = Vec::new();
    for lesson in &course.lessons {
        problems.extend(lesson.problems.clone());
        let mut is_set = false;
        for part in lesson.all_parts() {
            match part {
                LessonPart::Example(example) => {
                    if !is_set {
                        let (first, steps) =
                            course.steps_before(Place::Example(example.index), &boxes);
                        judge.stage.set(first, &steps).await;
                    }
                    is_set = review_example(&mut judge, example, &mut problems).await;
                }
                LessonPart::Exercise(exercise) => {
                    problems.extend(review_exercise(&mut judge, exercise, &boxes).await);
                    is_set = false;
                }
                LessonPart::Prose { .. } => {}
            }
        }
    }
    problems.sort_by_key(|problem| problem.line);
    problems
}

/// Returns whether Forth can go on with the next example.
async fn review_example(
    judge: &mut Judge<'_>,
    example: &Example,
    problems: &mut Vec<Problem>,
) -> bool {
    let (trial, tidied) = (&mut judge.stage.trial, tidy(&example.text()));
    let mut lines = example.exchanges.iter().zip(tidied.split('\n')).peekable();
    while let Some((
        Exchange {
            line,
            typed: written,
            printed: expected,
        },
        text,
    )) = lines.next()
    {
        let typed = trial.type_lines(text, LIMITS).await;
        let printed = visible(&typed.printed);
        let is_open = typed.ending == Ending::Compiling && lines.peek().is_some();
        // An example may be meant to fail, if it shows the message, or to run until it is stopped.
        let is_mishap = match typed.ending {
            Ending::Done => false,
            Ending::Compiling => !is_open,
            Ending::Failed(_) => expected.is_empty(),
            _ => !expected.is_empty(),
        };
        let text = if is_mishap {
            mishap(&quote(written), &typed)
        } else {
            let [written, shown, wanted] = [written, &printed, expected].map(|it| quote(it));
            (!expected.is_empty() && printed != *expected)
                .then(|| format!("{written} prints {shown}, and not {wanted}."))
        };
        problems.extend(text.map(|text| Problem { line: *line, text }));
        if !is_open && !trial.recover_from(&typed.ending).await {
            return false;
        }
    }
    true
}

async fn review_exercise(
    judge: &mut Judge<'_>,
    exercise: &Exercise,
    boxes: &[String],
) -> Option<Problem> {
    let &Exercise {
        index,
        number,
        mut line,
        ..
    } = exercise;
    let text = if exercise.cases.is_empty() {
        format!("Exercise {number} has no tests. Put them in a `forth-checks` fence.")
    } else if judge.run(index, &boxes[..index]).await.is_none() {
        format!("Exercise {number} is passed by an empty answer.")
    } else {
        exercise.solution.as_ref()?;
        let fault = judge.check(index, boxes).await?;
        line = fault.test.map_or(line, |test| exercise.cases[test].line);
        format!("The solution to exercise {number} fails. {}", fault.message)
    };
    Some(Problem { line, text })
}
