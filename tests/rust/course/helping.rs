use std::rc::Rc;

use tali_playground::course::helping::{Console, Script, with_loads_expanded};

use super::*;
use crate::common::Forth;

/// What Check offers to copy into the last box, after this was typed at the console.
fn loan(course: &Course, answers: &[&str], console: &[&str]) -> Option<String> {
    let loan = run(async |environment| {
        let (mut judge, index) = (Judge::new(course, environment), answers.len() - 1);
        judge
            .loan_for(index, &boxes(answers), &boxes(console))
            .await
    });
    loan.map(|loan| loan.source)
}

#[test]
fn a_console_word_is_lent_with_what_it_needs_and_no_more() {
    let course = read(&squares());
    let console = [
        "variable score",
        "0 score !",
        ": other ;",
        "variable n",
        "4 n !",
        ": five n @ 1+ ;",
        ": add five score +! ;",
    ];
    let answers = ["", "", "", "", ": bonus add ;"];
    let lent = loan(&course, &answers, &console).unwrap();
    assert_eq!(
        lent,
        "variable n\n4 n !\n: five n @ 1+ ;\n: add five score +! ;"
    );
    assert_eq!(
        check(
            &course,
            &["", "", "", "", &format!("{lent}\n: bonus add ;")]
        ),
        "right"
    );
    assert_eq!(
        loan(&course, &["", "", "", "", ": bonus 4 score +! ;"], &console),
        None
    );
    assert_eq!(loan(&course, &[": square oops ;"], &console), None);
}

#[test]
fn an_empty_box_is_offered_the_newest_definition_in_its_radix() {
    let course = read(
        &[
            &*example(": low 0 ;"),
            &exercise("Mend it.", "$1234 low -> $34"),
        ]
        .concat(),
    );
    let console = [
        ": low 0 ;",
        ": low 15 and ;",
        "hex\n: low FF and ;\ndecimal",
    ];
    assert_eq!(
        loan(&course, &[""], &console).unwrap(),
        "hex\n: low FF and ;\ndecimal"
    );
    assert_eq!(loan(&course, &[""], &console[..1]), None);
}

#[test]
fn of_a_file_only_the_needed_passages_are_lent() {
    let files = [
        (
            "main.fs",
            "include data\n: main key ;\n: low\n  mask @ and ;\nmain",
        ),
        ("data.fs", "create mask\n255 ,\n1 ."),
    ];
    let files: Vec<_> = files
        .map(|(name, text)| (name.to_owned(), Vec::from(text)))
        .into();
    let text = run(async |environment| with_loads_expanded("include main.fs", &files, environment));
    let lent = loan(&read(&squares()), &["", ""], &[&text]);
    assert_eq!(lent.unwrap(), "create mask\n255 ,\n: low\n  mask @ and ;");
}

fn script(course: &Course, example: usize, typed: &str) -> Script {
    let forth = Forth::with(typed).session.save();
    run(async |it| {
        course
            .example_script(example, &[], Console { forth, files: None }, it)
            .await
    })
}

#[test]
fn an_example_brings_only_what_the_console_lacks() {
    let examples = [
        ": sq dup * ;\n2 sq .",
        "variable v\n5 v !",
        "10 20",
        ": g 1 ;\nv @ sq + + .",
        "drop ⇒ Stack underflow",
    ];
    let course = read(&examples.map(example).concat());
    let Script {
        before,
        definitions,
        rest,
        ..
    } = script(&course, 3, "");
    assert_eq!(
        [before, definitions, rest],
        [
            ": sq dup * ;\nvariable v\n5 v !\n10 20",
            ": g 1 ;",
            "v @ sq + + ."
        ]
    );
    assert_eq!(script(&course, 3, "variable v 1 2").before, ": sq dup * ;");
    assert_eq!(script(&course, 4, "").before, "");
}

#[test]
fn the_answers_to_our_game_lesson_make_a_game_without_its_demonstrations() {
    let course = Rc::new(our_course());
    let solutions: Vec<_> = course
        .exercises()
        .flat_map(|(_, it)| it.solution.clone())
        .collect();
    let game = (course.lessons.iter()).position(|lesson| lesson.title.contains("game"));
    let program = run(async |it| course.program_of(game.unwrap(), &solutions, it).await);
    assert!(
        program.contains("require graphics.fs") && !program.contains("2 fall"),
        "{program}"
    );
    Forth::new().ok(program.trim_end());
}
