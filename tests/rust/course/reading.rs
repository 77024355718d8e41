use proptest::prelude::*;
use proptest::sample::select;
use tali_playground::course::{Course, Exercise, LessonPart, Markup, without_solutions};
use tali_playground::format::link::Fragment;

use super::*;
use crate::common::seeded;

fn checks(text: &str) -> Exercise {
    read(&exercise("Do it.", text)).exercise(0).1.clone()
}

fn text_of(markup: &Markup) -> String {
    match markup {
        Markup::Text(text) => text.clone(),
        Markup::Element { children, .. } => children.iter().map(text_of).collect(),
    }
}

fn outline(course: &Course) -> Vec<String> {
    let lessons = course.lessons.iter().map(|lesson| {
        let parts = lesson.parts.iter().map(|part| match part {
            LessonPart::Prose { markup } => text_of(markup),
            LessonPart::Example(example) => example.text(),
            LessonPart::Exercise(it) => format!("{}:{}", it.number, it.title),
        });
        format!("{}: {}", lesson.title, parts.collect::<Vec<_>>().join(", "))
    });
    lessons.collect()
}

#[test]
fn a_file_may_be_saved_in_any_usual_way() {
    let text = format!("# Twice\n\nText.\n\n{}", exercise("Do it.", "2 twice -> 4"));
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    for saved in [&*text, &windows, &text.replace('\n', "\r"), text.trim_end()] {
        let course = read(saved);
        assert_eq!(outline(&course), ["Twice: Text., 1:"]);
        let case = &course.exercise(0).1.cases[0];
        assert_eq!((case.line, &*case.given), (10, "2 twice"));
        assert_eq!(course.fingerprint(), read(&text).fingerprint());
    }
}

#[test]
fn headings_begin_lessons_exercises_and_plain_sections() {
    let test = fence("forth-checks", "x -> 1");
    let course = read(&format!(
        "# One\n## Why\n## Exercises\n### Cube\n{test}#### Hint\nh\n\
         ### Exercise 2: Sum\n#### Rules\n{test}## After\n# Solutions of equations\n{test}"
    ));
    assert_eq!(
        outline(&course),
        [
            "One: Why, Exercises, 1:Cube, 2:Sum, After",
            "Solutions of equations: 1:"
        ]
    );
}

/// Stored answers and hand-ins name their exercises by these, which the release before computed.
#[test]
fn digests_are_those_of_earlier_releases() {
    let task = "Define `f`, *é*:\n\n- a\n- b\n\n[a]: b\n\n| a | b |\n|-|-|\n| 1 | 2 |\n\n```forth\n1 .\n```\n> q";
    let course = read(&format!("# A `b` ##\n{}", exercise(task, "f -> 1")));
    assert_eq!(course.lessons[0].title, "A b");
    assert_eq!(course.exercise(0).1.digest, "qfow1517yp1uh");

    let table_under_text = "Define `f`:\nin | out\n-|-\n1 | 2";
    let course = read(&exercise(table_under_text, "f -> 1"));
    assert_eq!(course.exercise(0).1.digest, "1yyej9y1v5v7k8");
}

#[test]
fn checks_take_numbers_as_forth_writes_them_and_plain_keys_for_the_signs() {
    let read = checks(
        "\\ Why.\n1 ... -> $FF 65535 true %11 -2 'a'\ns\" a -> b ... =>\" f => c\n=> d\nuses: do",
    );
    let [phrase, printing] = &read.cases[..] else {
        panic!()
    };
    assert_eq!(
        (&*phrase.lines("X"), phrase.advice.as_deref()),
        ("1\nX", Some("Why."))
    );
    assert_eq!(phrase.stack, Some(vec![255, -1, -1, 3, -2, 97]));
    assert_eq!(
        (&*printing.lines("X"), &*printing.printed),
        ("s\" a -> b ... =>\" f", "c\nd")
    );
    assert_eq!(
        (read.rules[0].is_wanted, &*read.rules[0].words),
        (true, "do")
    );
    assert!(!checks("s\" wait…\" type ⇒ wait…").wants_phrase);
    let problems = &super::read(&exercise("", "f -> 70000\nf -> 1O")).lessons[0].problems;
    assert_eq!(
        problems.iter().map(|it| it.line).collect::<Vec<_>>(),
        [6, 7]
    );
}

#[test]
fn checks_that_a_word_processor_has_changed_are_tidied_as_examples_are() {
    let read = checks("–3 ‘ f g –> –3 ‘a’\n.” a -> “b” c” —> ⇒ a -> “b” c\nuses: [‘]");
    let cases = read
        .cases
        .iter()
        .map(|it| (&*it.given, it.stack.clone().unwrap()));
    assert_eq!(
        cases.collect::<Vec<_>>(),
        [("-3 ' f g", vec![-3, 97]), (".\" a -> “b” c\"", vec![])]
    );
    assert_eq!(read.rules[0].words, "[']");
}

#[test]
fn solutions_are_found_under_any_usual_heading() {
    let lesson = format!("# T\n{}", exercise("Do it.", "f -> 1"));
    for heading in [
        "##\u{a0}Solution",
        "##\u{202f} Solution",
        "##\u{200b}Solution",
        "##Solution",
        "### Model answer",
        "# Solution 1",
        "# Solutions",
        "# ANSWER KEY\n## Exercise 1",
        "# Solutions to the squares\n## T\n### Exercise 1",
        "## Solutions\n### Exercise 1",
        "# Last\n\nText.\n\n## Solutions",
        "Solutions\n===",
    ] {
        let text = format!("{lesson}{heading}\n\n{}", example(": f SECRET ;"));
        let bare = without_solutions(&text).unwrap();
        assert!(
            bare.starts_with(&lesson) && !bare.contains("SECRET"),
            "{heading}"
        );
        assert_eq!(
            read(&text).fingerprint(),
            read(&bare).fingerprint(),
            "{heading}"
        );
    }
    let notes = "# Solutions of equations\r\n\r\nText.";
    assert_eq!(without_solutions(notes).unwrap(), notes);
}

#[test]
fn hostile_text_is_refused_or_shown_plain() {
    assert!(
        Course::read(&["x".repeat(300_000)])
            .unwrap_err()
            .contains("at most 262,144")
    );
    for nest in ["> ", "- ", "*", "[", "!["] {
        assert_eq!(
            read(&format!("{0}x{0}", nest.repeat(50_000))).lessons.len(),
            1
        );
    }
    let table = |rows| {
        format!(
            "{}\n{}\n{}",
            "|a".repeat(300),
            "|-".repeat(300),
            "|b\n".repeat(rows)
        )
    };
    for (rows, wanted, problems) in [(2, "table", 0), (2000, "pre", 1)] {
        let lesson = &read(&table(rows)).lessons[0];
        assert!(
            matches!(lesson.parts[..], [LessonPart::Prose { markup: Markup::Element { tag, .. } }] if tag == wanted)
        );
        assert_eq!(lesson.problems.len(), problems);
    }
}

#[test]
fn a_link_that_is_written_by_hand_keeps_the_links_in_its_lesson() {
    let written = "lesson=%23%20T%0A%5Ba%5D(https%3A%2F%2Fexample.org)%20more";
    for fragment in [
        written,
        &format!("{written}](https://example.org/#{written})"),
    ] {
        let link = Fragment::decode(fragment).unwrap().unwrap();
        assert_eq!(
            outline(&Course::in_link(&link).unwrap().unwrap()),
            ["T: a more"]
        );
    }
}

#[test]
fn html_and_pictures_stay_text() {
    let course = read("# T\n\n<b>b</b> ![p](p.png)\n\n<script>x</script>");
    assert_eq!(
        outline(&course),
        ["T: <b>b</b> ![p](p.png), <script>x</script>"]
    );
}

#[test]
fn a_lesson_alone_carries_the_examples_before_it() {
    let first = [
        "# One\n",
        &example(": two 2 ;\n: => two ; ⇒\n.( ``` ) cr 1 . ⇒ ```\n⇒ 1"),
    ]
    .concat();
    let course = read(&format!(
        "{first}Two\n===\n{}",
        exercise("Use it.", "f -> 2")
    ));
    let alone = read(&course.lesson_alone(1, false));
    let lines = |course: &Course| {
        let exchanges = course.examples().flat_map(|it| it.exchanges.clone());
        exchanges
            .map(|it| (it.typed, it.printed))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        (&*alone.lessons[0].title, lines(&alone)),
        ("Two", lines(&course))
    );
    assert_eq!(check(&alone, &[": f => ;"]), "right");
}

#[test]
fn leaving_out_the_solutions_removes_them_and_changes_no_mark() {
    let some = |choices: &'static [&'static str]| {
        prop::collection::vec(select(choices), 0..3).prop_map(|it| it.join("\n"))
    };
    let text = || {
        some(&[
            "Some *words*.\n",
            "- a\n- b\n",
            "> q\n",
            "<div>\n",
            "[a]: b\n",
            "```\n1 . ⇒ 1\n```\n",
            "a | b\n-|-\n",
        ])
    };
    let secret = some(&[
        "SECRET\n",
        "```forth\nSECRET\n```\n",
        "    SECRET\n",
        "#### SECRET\n\n```\n# SECRET\n```\n",
    ]);
    let exercise = (
        select(
            &[
                "## Exercise",
                "## exercise 2: B",
                "## Task",
                "Exercise\n---",
            ][..],
        ),
        text(),
        select(&["", "## Hint\n\nh"][..]),
        prop::option::of((
            select(&["## Solution", "### Solutions", "## **Solution** 1"][..]),
            secret,
        )),
        select(&["", "## Notes\n```\n2 .\n```"][..]),
    )
        .prop_map(|(heading, task, hint, solution, after)| {
            let (sign, secret) = solution.unwrap_or_default();
            let after = if sign.starts_with("###") {
                after.replace("##", "###")
            } else {
                after.into()
            };
            [
                heading,
                &task,
                &fence("forth-checks", "f -> 1"),
                hint,
                sign,
                &secret,
                &after,
                "",
            ]
            .join("\n\n")
        });
    let lessons = prop::collection::vec((text(), prop::collection::vec(exercise, 0..4)), 1..3);
    seeded(300, lessons, |lessons| {
        let text: String = (lessons.iter())
            .map(|(text, all)| format!("# Title\n\n{text}\n{}", all.concat()))
            .collect();
        let (course, bare) = (read(&text), without_solutions(&text).unwrap());
        let counts = course.lessons.iter().map(|it| it.exercises().count());
        assert!(counts.eq(lessons.iter().map(|it| it.1.len())), "{text}");
        assert!(!bare.contains("SECRET"), "{text}");
        assert_eq!(read(&bare).fingerprint(), course.fingerprint(), "{text}");
    });
}

#[test]
fn any_text_is_read_whole() {
    let pieces = [
        "#",
        "# ",
        "\n",
        "\n\n",
        "```",
        "forth-checks",
        "Solution",
        "Exercise",
        "é",
        "…",
        " -> ",
        "[a]: b",
        "- ",
        "> ",
        "\t",
        "|-|",
        "===",
        "\"",
    ];
    seeded(
        2000,
        prop::collection::vec(select(pieces.to_vec()), 0..30),
        |pieces| {
            let text = pieces.concat();
            let course = read(&text);
            let kept: String = course.lessons.iter().map(|it| &*it.markdown).collect();
            assert_eq!(
                kept.replace(char::is_whitespace, ""),
                text.replace(char::is_whitespace, "")
            );
            (0..course.lessons.len()).for_each(|index| drop(course.lesson_alone(index, false)));
        },
    );
}
