use tali_playground::course::review;
use tali_playground::format::program::TextFile;

use super::*;

#[test]
fn examples_and_earlier_answers_come_whole_and_in_order() {
    let course = read(&squares());
    assert_eq!(
        check(&course, &[": square dup + ;", "", ": cube dup square * ;"]),
        "right"
    );
    let low = "hex\n: low FF and ;\ndecimal";
    assert_eq!(
        check(&course, &["", low, "", ": high 8 rshift low ;"]),
        "right"
    );
    assert_eq!(
        check(&course, &["", "hex", "", "", ": bonus 15 score ! ;"]),
        "right"
    );
    let wrong = ["", ": low drop 0 ;", "", ": high 8 rshift low ;"];
    assert_eq!(
        check(&course, &wrong),
        "`$1234 high` leaves `0`, but should leave `18`."
    );
}

#[test]
fn an_earlier_answer_that_fails_stops_only_those_that_need_it() {
    let course = read(&squares());
    let long = "x".repeat(30_000);
    for bad in [
        ": low oops ;",
        ": low 255 and",
        ": low begin again ; low",
        "key",
        "bye",
        "0 32767 erase",
        "0 set-order",
        "unused allot",
        "0 [if]",
        "1 2 3",
        "] [ ]",
        "\u{1b}",
        &long,
    ] {
        assert_eq!(
            check(&course, &["", bad, ": cube dup square * ;"]),
            "right",
            "{bad}"
        );
    }
    assert_eq!(
        check(&course, &["", ": low oops ;", "", ": high 8 rshift low ;"]),
        "This needs your `low` from exercise 2 of “Squares”, which does not work yet."
    );
    assert_eq!(
        check(
            &course,
            &["", ": low 255 and ; oops", "", ": high 8 rshift low ;"]
        ),
        "right"
    );
}

#[test]
fn examples_may_fail_or_run_on_and_keep_their_own_stack() {
    let course = read(
        &[
            &*example("oops\n: a 1 ;\n: spin begin again ; spin\nkey\nhex 10"),
            &example("bye"),
            &exercise("One.", "1 -> 1"),
            &example("10 + constant b\n: open"),
            &exercise("Two.", "f 10 -> 33 10"),
        ]
        .concat(),
    );
    assert_eq!(check(&course, &["5 6 drop", ": f a b + ;"]), "right");
}

#[test]
fn one_pupil_leaves_nothing_for_the_next() {
    let course = read(&exercise(
        "Do it.",
        "5 block c@ -> 32\ns\" f\" r/o open-file nip 0= -> 0\nnow -> 2000",
    ));
    let now = ": now time&date nip nip nip nip nip ;";
    let vandal = "65 5 block c! update flush s\" f\" w/o create-file drop close-file drop";
    let faults = run(async |environment| {
        let mut judge = Judge::new(&course, environment);
        [
            judge.check(0, &boxes(&[vandal])).await,
            judge.check(0, &boxes(&[now])).await,
        ]
    });
    assert_eq!(faults.map(|it| it.map(|it| it.test)), [Some(Some(0)), None]);
}

#[test]
fn each_mishap_is_explained() {
    let course = read(&exercise("Define `cube`.", "3 cube -> 27"));
    for (answer, message) in [
        ("", "Forth does not know `cube`."),
        (":cube dup dup * * ;", "Every word needs spaces around it."),
        (": cube dup dup * *", "still open"),
        (": cube key ;", "waits for a key"),
        (": cube begin 1 . again ;", "does not end"),
        (": cube 0 / ;", "Division by zero"),
        (": cube * ;", "takes more from the stack"),
        ("bye", "ends Forth"),
        (": cube dup dup dup * * ;", "Drop what is left over."),
        (
            ": cube .\" x\" dup dup * * ;",
            "prints `x`, but should print nothing",
        ),
        (&"x".repeat(20_001), "at most 20,000"),
        ("0 [if]\nnotes\n[then]\n: cube\tdup dup * * ;", "right"),
    ] {
        let said = check(&course, &[answer]);
        assert!(said.contains(message), "{answer}: {said}");
    }
}

#[test]
fn a_phrase_may_bring_its_own_words() {
    let course = read(&exercise("Double it.", "1 ... -> 2\n4 ... -> 8"));
    assert_eq!(check(&course, &[": twice 2 * ;\ntwice"]), "right");
    assert_eq!(
        check(&course, &[" "]),
        "Write your answer in the box first."
    );
}

#[test]
fn a_rule_covers_the_earlier_answers_that_are_used() {
    let first = exercise("One.", "2 twice -> 4");
    let course = read(&[&*first, &exercise("Two.", "2 quad -> 8\navoids: *")].concat());
    let twice = ": twice 2 * ;";
    assert!(check(&course, &[twice, ": quad twice twice ;"]).contains("without `*`"));
    assert_eq!(check(&course, &[twice, ": quad ( * ) 2* 2* ;"]), "right");
}

#[test]
fn an_answer_can_include_only_the_files_that_the_course_names() {
    let mut course = read(&exercise("Use `include lib`.", "f -> 1"));
    let files = [
        ("lib.fs", "include more.fs"),
        ("more.fs", ": one 1 ;"),
        ("mine.fs", ": f 1 ;"),
    ];
    course.gather_files(|wanted| {
        let (name, text) = *files.iter().find(|(name, _)| *name == wanted)?;
        Some(TextFile {
            name: name.into(),
            text: text.into(),
        })
    });
    assert_eq!(check(&course, &["include lib\n: f one ;"]), "right");
    assert!(check(&course, &["include mine.fs"]).contains("mine.fs"));
}

#[test]
fn the_author_is_told_by_line_what_goes_wrong() {
    let course = read(
        &[
            &*example("21 2* . => 43\noops\n1 0 / => Division by zero"),
            &exercise("One.", "1 -> 1"),
            &exercise("Two.", "f -> 2"),
            "## Solution\n",
            &example(": f 3 ;"),
            "## Exercise\nThree.",
        ]
        .concat(),
    );
    let problems = run(async |environment| review(&course, environment).await);
    let said: Vec<_> = problems.iter().map(|it| (it.line, &*it.text)).collect();
    assert_eq!(
        said,
        [
            (2, "`21 2* .` prints `42`, and not `43`."),
            (3, "Forth does not know `oops`."),
            (7, "Exercise 1 is passed by an empty answer."),
            (
                20,
                "The solution to exercise 2 fails. `f` leaves `3`, but should leave `2`."
            ),
            (
                28,
                "Exercise 3 has no tests. Put them in a `forth-checks` fence."
            ),
        ]
    );
}

#[test]
fn in_our_course_every_example_and_solution_works() {
    let course = our_course();
    assert!(course.exercises().all(|(_, it)| it.solution.is_some()));
    assert_eq!(
        run(async |environment| review(&course, environment).await),
        []
    );
}

#[test]
fn in_our_course_a_likely_wrong_answer_is_explained() {
    let wrong = [
        (
            "10 * 3 +",
            "Given 4, your answer leaves 43, but should leave 70.",
        ),
        ("+ *", "takes more from the stack than is there"),
        (
            ": cube dup dup * * . ;",
            "Leave the result on the stack, and do not print it.",
        ),
        (
            ": total dup 51 < if 5 + then ;",
            "50 total leaves 55, but should leave 50.",
        ),
        (
            ": factorial 1 swap 1 ?do i * loop ;",
            "3 factorial leaves 2, but should leave 6.",
        ),
        (": digits begin 0 until ;", "365 digits does not end."),
        (
            ": exchange 2drop ;",
            "should leave 2 1. Each variable should now hold what the other held.",
        ),
        (
            ": backwards type ;",
            "prints stressed, but should print desserts.",
        ),
        (
            ": times 0 ?do tuck execute swap loop ;",
            "Drop what is left over.",
        ),
        (
            "variable n : counter create does> drop 1 n +! n @ ;",
            "lap leaves 4, but should leave 1.",
        ),
        (
            "code flip 0 lda.zx 1 sta.zx end-code",
            "1 flip leaves 257, but should leave 256.",
        ),
        (
            ": rectangle 2dup * -rot + 2* ;",
            "They are in the wrong order.",
        ),
        (
            ": quadratic {: x c b a :} a x * x * b x * + c + ;",
            "leaves 15, but should leave 123",
        ),
        (": seconds 60 * ;", "Forth does not know hour."),
        (
            ": wedge drop ;",
            "The corners should be at 160 40 and 212 70",
        ),
        (
            ": caught? ball-x @ basket @ - 0 40 within ;",
            "93 ball-x ! caught? leaves 0",
        ),
        (": older ;", "prints third, but should print second"),
        (
            ": until-zero postpone until ; immediate",
            "prints 3, but should print 3 2 1",
        ),
        (
            ": bar 30 port-a outputs port-a c! ;",
            "The lowest bit of the number belongs on PA1",
        ),
    ];
    let course = our_course();
    assert_eq!(course.lessons.len(), wrong.len());
    for (lesson, (answer, message)) in course.lessons.iter().zip(wrong) {
        let mut answers = vec![""; lesson.exercises().next().unwrap().index];
        answers.push(answer);
        let said = check(&course, &answers).replace('`', "");
        assert!(said.contains(message), "{}: {said}", lesson.title);
    }
}

#[test]
fn a_lesson_runs_on_its_board_and_builds_only_on_lessons_there() {
    let lesson = |board: &str, test: &str| {
        let board = super::fence("board", board);
        format!("# A lesson\n\n{board}{}", exercise("Anything.", test))
    };
    let course = read(
        &[
            lesson("simulator", "$5000 c@ -> 0"),
            lesson("eater", "[defined] first  $600E c@ -> 0 $80"),
            lesson("kim", "$600E c@ -> 0"),
        ]
        .concat(),
    );
    assert_eq!(check(&course, &[": first ;"]), "right");
    assert_eq!(check(&course, &[": first ;", ": second ;"]), "right");
    assert_eq!(check(&course, &["", "", ": third ;"]), "right");
    assert!(course.lessons[2].problems[0].text.contains("no such board"));
}
