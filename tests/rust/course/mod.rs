//! Reading lessons, checking answers, and marking a class.

mod checking;
mod helping;
mod marking;
mod reading;

use std::rc::Rc;

use tali_playground::course::{Course, Entry, HandIn, Judge, Memo, Sheet, Table};
use tali_playground::forth::Session;
use tali_playground::forth::trial::{Environment, Job};

fn run<T>(work: impl AsyncFnOnce(&Environment) -> T) -> T {
    Job::new(async |environment| work(&environment).await).complete(&mut Session::new())
}

fn fence(language: &str, text: &str) -> String {
    format!("```{language}\n{text}\n```\n\n")
}

fn example(lines: &str) -> String {
    fence("forth", lines)
}

pub fn exercise(task: &str, checks: &str) -> String {
    format!("## Exercise\n\n{task}\n\n{}", fence("forth-checks", checks))
}

pub fn read(markdown: &str) -> Course {
    Course::read(&[markdown]).unwrap()
}

fn boxes(answers: &[&str]) -> Vec<String> {
    answers.iter().map(|&answer| answer.into()).collect()
}

/// What Check says of the last of the answers.
pub fn check(course: &Course, answers: &[&str]) -> String {
    let fault = run(async |environment| {
        let mut judge = Judge::new(course, environment);
        judge.check(answers.len() - 1, &boxes(answers)).await
    });
    fault.map_or("right".into(), |fault| fault.message)
}

pub fn hand_in(course: &Course, name: &str, at: u64, answers: &[&str]) -> HandIn {
    HandIn::new(course, &boxes(answers), name, "browser", at)
}

pub fn link(hand_in: &HandIn) -> String {
    format!("https://example.org/#{}", hand_in.fragment().unwrap())
}

pub fn mark(courses: &[&Course], entries: &[Entry], decisions: &[(String, String)]) -> Table {
    let named = (1..).zip(courses);
    let named = named.map(|(number, &course)| (format!("{number}.md"), Rc::new(course.clone())));
    let sheet = Sheet::new(named.collect(), entries, decisions, Memo::default());
    run(async |environment| sheet.mark(environment, |_, _| {}).await);
    sheet.table()
}

/// Two lessons, the second of which gives a `square` of its own.
pub fn squares() -> String {
    [
        "# Squares\n\n",
        &exercise("Define `square`.", "3 square -> 9"),
        &exercise("Define `low`.", "$1234 low -> $34"),
        "# Cubes\n\n",
        &example(": square dup * ;\nvariable score\n10 score !"),
        &exercise("Define `cube`.", "3 cube -> 27"),
        &exercise("Define `high`.", "$1234 high -> $12"),
        &exercise("Define `bonus`.", "bonus score @ -> 15"),
    ]
    .concat()
}

fn our_course() -> Course {
    let files = std::fs::read_dir("www/lessons/text").unwrap();
    let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    paths.sort();
    let texts = paths.iter().map(|it| std::fs::read_to_string(it).unwrap());
    Course::read(&texts.collect::<Vec<_>>()).unwrap()
}
