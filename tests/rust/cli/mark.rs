use proptest::prelude::*;
use proptest::sample::select;
use tali_playground::course::{Score, entries_in};
use tali_playground::format::link::Fragment;

use super::Folder;
use crate::common::seeded;
use crate::course::{check, exercise, hand_in, link, mark, read, squares};

const EXAMPLES: &[&str] = &[
    "",
    ": a 1 ;",
    ": b 7 ;",
    "5 v !",
    "hex 1 2",
    "oops",
    ": open",
    "9 3 block c! update flush",
];
const TESTS: &[&str] = &[
    "a -> 1",
    "b -> 2",
    "c v @ -> 5",
    "a b + -> 3",
    "1 ... -> 2",
    "c -> \n3 block c@ -> 32",
];
const ANSWERS: &[&str] = &[
    "",
    ": a 1 ;",
    ": a 1 ; : b a a + ;",
    ": b a 1+ ;",
    ": c 5 v ! ;",
    ": c ;",
    "1+",
    "hex\n: b 2 ;",
    "0 v !",
    ": a oops ;",
    ": b",
    "key",
    "bye",
    "0 set-order",
    ": a 1 ; 1 3 block c! update flush",
];

/// Check starts from nothing each time, while the table reuses the Forths of one pupil for the next.
#[test]
fn check_the_table_and_tali_mark_agree() {
    let parts = prop::collection::vec((select(EXAMPLES), select(TESTS), any::<bool>()), 4);
    let class = prop::collection::vec(prop::collection::vec(select(ANSWERS), 4), 4);
    seeded(20, (parts, class), |(parts, class)| {
        let mut text = String::from("# First\n```\nvariable v\n```\n");
        for (number, (example, test, is_new_lesson)) in parts.into_iter().enumerate() {
            let heading = if is_new_lesson { "#" } else { "##" };
            text += &format!("{heading} Part {number}\n```\n{example}\n```\n");
            text += &exercise(&format!("Task {number}."), test);
            text += "## Solution\n```\n: a 1 ; : b 2 ;\n```\n";
        }
        let handed_out = read(&tali_playground::course::without_solutions(&text).unwrap());
        let pupils = class.iter().enumerate();
        let links = pupils.map(|(name, answers)| {
            link(&hand_in(&handed_out, &name.to_string(), 1, answers)) + "\n"
        });
        let links: String = links.collect();
        let table = mark(&[&read(&text)], &entries_in(&links), &[]);
        for (row, answers) in table.rows.iter().zip(&class) {
            let marks: Vec<_> = row.marks.iter().flatten().collect();
            assert_eq!(
                marks.len(),
                answers.iter().filter(|it| !it.is_empty()).count()
            );
            for mark in marks {
                let said = if mark.score == Score::Right {
                    "right"
                } else {
                    &mark.message
                };
                assert_eq!(said, check(&handed_out, &answers[..=mark.exercise]));
            }
        }
        let folder = Folder::new();
        folder.write("course.md", &text);
        assert_eq!(
            folder.pipe(&["mark", "course.md", "-"], links, 0).0,
            table.to_csv()
        );
    });
}

#[test]
fn mark_accounts_for_each_argument_and_asks_what_is_unclear() {
    let (folder, course) = (Folder::new(), read(&squares()));
    let sent = |name| link(&hand_in(&course, name, 1, &[": square dup + ;"]));
    folder.write(
        "lessons/a.md",
        squares()
            .replace("square -> 9", "square -> 09 ⇒ x")
            .replace("Define `sq", "Write `sq"),
    );
    folder.write("in/a.txt", sent("A"));
    let arguments = ["mark", "lessons", "in", &sent("B"), "missing.txt", "sq.fs"];
    let (csv, errors) = folder.tali(&arguments, 1);
    let starts = [
        "\"A\",\"\",\"unclear\"",
        "\"B\",\"\",\"unclear\"",
        "\"missing.txt\",\"\"",
        "\"sq.fs\",\"\"",
    ];
    assert!(
        starts
            .iter()
            .all(|start| csv.contains(&format!("\n{start}"))),
        "{csv}"
    );
    assert!(errors.contains("sq.fs: There is no link") && errors.contains("It concerns A, B."));
    let id = errors
        .split("--assign ")
        .nth(1)
        .unwrap()
        .split('=')
        .next()
        .unwrap();
    let (csv, _) = folder.tali(
        &[
            "mark",
            "lessons",
            "in",
            "--assign",
            &format!("{id}=Squares 1"),
        ],
        0,
    );
    assert!(csv.contains("\"A\",0,\"wrong\""));
    assert!(
        folder
            .tali(&["mark", "in/a.txt", "lessons/a.md"], 1)
            .1
            .contains("Name the course first")
    );
}

#[test]
fn a_link_to_lessons_has_their_files_and_no_solutions_unless_asked() {
    let folder = Folder::new();
    let lesson = format!(
        "# T\n```\ninclude sq.fs\n```\n{}## Solution\n\ninclude secret.fs\n",
        exercise("Do it.", "3 f -> 9")
    );
    folder.write("t.md", &lesson);
    folder.write("secret.fs", ": f sq ;");
    let names_and_secret = |arguments: &[&str]| {
        let address = folder.tali(arguments, 0).0;
        let link = Fragment::decode(address.split_once('#').unwrap().1)
            .unwrap()
            .unwrap();
        let names: Vec<_> = link.files.iter().map(|it| it.name.clone()).collect();
        (
            names.join(" "),
            link.files.iter().any(|it| it.text.contains("secret")),
        )
    };
    assert_eq!(
        names_and_secret(&["link", "t.md"]),
        ("t.md sq.fs".into(), false)
    );
    assert_eq!(
        names_and_secret(&["link", "sq.fs", "t.md"]),
        ("sq.fs t.md".into(), false)
    );
    assert!(names_and_secret(&["link", "--files", "--solutions", "t.md"]).1);

    let handed_out = folder.tali(&["link", "t.md"], 0).0;
    let handed_in = link(&hand_in(&read(&lesson), "A", 1, &[": f sq ;"]));
    let marks =
        [handed_out.trim(), "t.md"].map(|course| folder.tali(&["mark", course, &handed_in], 0).0);
    assert!(marks[0].contains("\"A\",1,") && marks[0] == marks[1]);
}
