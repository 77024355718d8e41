use std::fs;

use tali_playground::course::{Score, Topic, entries_in, entries_in_file};

use super::*;

const SQUARE: &str = ": square dup * ;";
const LOW: &str = ": low 255 and ;";

/// Each row as its name, its score and a sign for each column.
fn signs(table: &Table) -> Vec<String> {
    let rows = table.rows.iter().map(|row| {
        let signs = row
            .marks
            .iter()
            .map(|mark| match mark.as_ref().map(|it| it.score) {
                None => '.',
                Some(Score::Right) => '✓',
                Some(Score::Wrong) => '✗',
                Some(Score::Endless) => '∞',
                Some(Score::Unclear) => '!',
                Some(_) => '?',
            });
        let right = row.right.map_or("-".into(), |it| it.to_string());
        format!("{} {right} {}", row.name, signs.collect::<String>())
    });
    rows.collect()
}

fn entries(hand_ins: &[HandIn]) -> Vec<Entry> {
    hand_ins.iter().cloned().map(Entry::HandIn).collect()
}

fn choose(table: &Table, label: &str) -> Vec<(String, String)> {
    let question = &table.questions[0];
    let choice = question
        .choices
        .iter()
        .find(|it| it.label.starts_with(label));
    vec![(question.id.clone(), choice.unwrap().id.clone())]
}

#[test]
fn the_frozen_hand_ins_are_marked() {
    for (version, row) in [(1, "Pupil 1 2 ✓✗✓"), (2, "Pupil 2 2 ✓✗✓")] {
        let text = fs::read(format!("tests/samples/hand-in-v{version}.txt")).unwrap();
        assert_eq!(
            signs(&mark(&[&our_course()], &entries_in_file("f", &text), &[])),
            [row]
        );
    }
}

#[test]
fn version_1_keeps_its_console_words_and_drops_its_copies_of_earlier_answers() {
    let answer = |lesson, number, text, support| serde_json::json!({ "lesson": lesson, "number": number, "digest": "", "text": text, "support": support });
    let answers = [
        answer("Squares", 1, ": square dup + ;", ""),
        answer("Squares", 2, "hex\n: low FF and ;\ndecimal", ""),
        answer("Cubes", 1, "", ": square dup + ;\n: cube\n  dup square * ;"),
        answer(
            "Cubes",
            2,
            ": high top low ;",
            ": low FF and ;\n: top 8 rshift ;",
        ),
    ];
    let json = serde_json::json!({ "version": 1, "name": "A", "browser": "b", "handedAt": 1, "answers": answers });
    let table = mark(
        &[&read(&squares())],
        &[Entry::from_record(&json.to_string())],
        &[],
    );
    assert_eq!(signs(&table), ["A 3 ✗✓✓✓."]);
}

#[test]
fn a_hand_in_of_the_wrong_shape_or_of_a_later_release_is_refused_by_name() {
    let sound = hand_in(&read(&squares()), "A", 1, &[SQUARE]).to_json();
    for json in [
        "",
        "null",
        "{",
        &sound.replace("\"A\"", "5"),
        &sound.replace("[{", "[null,{"),
    ] {
        assert!(
            HandIn::from_json(json).unwrap_err().contains("damaged"),
            "{json}"
        );
    }
    assert!(
        HandIn::from_json("{\"version\":3}")
            .unwrap_err()
            .contains("newer release")
    );
}

#[test]
fn a_link_is_found_whatever_mail_has_made_of_it() {
    let sent = hand_in(&read(&squares()), "A", 1, &[SQUARE, LOW]);
    let plain = link(&sent);
    let escape = |text: &str| {
        [
            ('%', "%25"),
            (':', "%3A"),
            ('/', "%2F"),
            ('#', "%23"),
            ('=', "%3d"),
        ]
        .iter()
        .fold(text.to_owned(), |text, (from, to)| text.replace(*from, to))
    };
    let wrapped = |end: &str| {
        plain
            .as_bytes()
            .chunks(70)
            .map(String::from_utf8_lossy)
            .collect::<Vec<_>>()
            .join(end)
    };
    for form in [
        plain.replace('#', "%23"),
        format!(
            "https://filter.example/?url={}&data=05%7C{}&reserved=0",
            escape(&plain),
            "Ab".repeat(50)
        ),
        format!(
            "https://a.example/?u={}",
            escape(&format!("https://b.example/?q={}", escape(&plain)))
        ),
        format!(
            "https://filter.example/v3/__{}__;Iw!!x$",
            plain.replace('#', "*")
        ),
        format!("Here: <{plain}>."),
        format!("[mine]({plain})"),
        wrapped("\n"),
        wrapped("\r\n> "),
        wrapped("=\r\n").replacen("s2=", "s2=3D", 1),
    ] {
        let found = entries_in(&format!("Hello,\n{form}\nThanks\n\n{form}"));
        assert_eq!(found, entries(&[sent.clone(), sent.clone()]), "{form}");
    }
    let page = format!(
        "<!DOCTYPE html><html xmlns=\"http://example.org/x\"><a href=\"{plain}\">mine</a></html>"
    );
    assert_eq!(
        entries_in_file("mail.html", page.as_bytes()),
        entries(&[sent])
    );
}

#[test]
fn what_cannot_be_read_gets_a_row_and_no_score() {
    let course = read(&squares());
    let whole = link(&hand_in(&course, "A", 1, &[SQUARE]));
    let (cut, keyless) = (
        &whole[..whole.len() - 30],
        whole.replace("#s2=", "-23s2-3D"),
    );
    let mut found = entries_in(&format!(
        "B: {cut}\nC, {keyless}\n{whole}\nD https://example.org/\nhttps://example.org/#course=words"
    ));
    found.extend(entries_in("No link"));
    found.extend(entries_in_file("E.pdf", b"%PDF-1.7\n"));
    let rows = [
        "A 1 ✓.",
        "B - ..",
        "C - ..",
        "D - ..",
        "E.pdf - ..",
        "Line 5 - ..",
        "No link - ..",
    ];
    assert_eq!(signs(&mark(&[&course], &found, &[])), rows);
    assert!(
        found
            .iter()
            .all(|it| Entry::from_record(&it.to_record()) == *it)
    );
}

#[test]
fn of_two_files_with_one_title_the_pupils_own_is_used_or_the_teacher_is_asked() {
    let lesson = |task, checks| read(&format!("# Week 1\n{}", exercise(task, checks)));
    let (one, two) = (lesson("Square.", "3 f -> 9"), lesson("Double.", "3 f -> 6"));
    let found = entries(&[
        hand_in(&two, "A", 1, &[": f 2* ;"]),
        hand_in(&one, "B", 1, &[": f 2* ;"]),
    ]);
    let table = mark(&[&one, &one, &two], &found, &[]);
    assert_eq!(
        (signs(&table), table.questions.len()),
        (vec!["A 1 .✓".into(), "B 0 ✗.".into()], 0)
    );

    let courses = [&lesson("Double.", "3 f -> 6\n4 f -> 9"), &two];
    let table = mark(&courses, &found[..1], &[]);
    assert_eq!(
        (signs(&table), table.questions[0].topic),
        (vec!["A - ".into()], Topic::Course)
    );
    assert_eq!(
        signs(&mark(&courses, &found[..1], &choose(&table, "2.md"))),
        ["A 1 ✓"]
    );
}

#[test]
fn without_its_course_a_hand_in_is_not_scored() {
    let found = entries(&[hand_in(&read(&squares()), "A", 1, &[SQUARE])]);
    let table = mark(&[&our_course()], &found, &[]);
    assert!(table.questions[0].text.contains("“Squares”"));
    assert!(table.to_csv().contains("\"A\",\"\",\"Not marked"));
    let namesake = read(&format!("# Squares\n{}", exercise("Other.", "g -> 1")));
    assert_eq!(signs(&mark(&[&namesake], &found, &[])), ["A - !"]);
}

#[test]
fn an_answer_follows_its_exercise_when_the_teacher_edits_the_course() {
    let old = read(&squares());
    let inserted =
        read(&squares().replacen("## ", &format!("{}## ", exercise("New.", "new -> 1")), 1));
    let both = entries(&[
        hand_in(&inserted, "A", 2, &["", SQUARE]),
        hand_in(&old, "A", 1, &["oops", LOW]),
    ]);
    assert_eq!(signs(&mark(&[&inserted], &both, &[])), ["A 2 .✓✓"]);

    let found = entries(&[
        hand_in(&old, "A", 1, &[SQUARE, LOW]),
        hand_in(&old, "B", 1, &["oops", LOW]),
    ]);
    let reworded = squares().replace("Define `square`", "Write `square`");
    for edited in [
        &reworded,
        &squares().replace("# Squares", "# Week 1"),
        &squares().replace("-> 9", "-> 9\n0 square -> 0"),
    ] {
        assert_eq!(
            signs(&mark(&[&read(edited)], &found, &[])),
            ["A 2 ✓✓", "B 1 ✗✓"]
        );
    }
    let rewritten = read(&reworded.replace("3 square -> 9", "4 square -> 16"));
    let table = mark(&[&rewritten], &found, &[]);
    assert_eq!(
        (signs(&table), &table.questions[0].pupils),
        (vec!["A 2 ✓✓".into(), "B 1 !✓".into()], &vec!["B".into()])
    );
    assert_eq!(
        signs(&mark(&[&rewritten], &found, &choose(&table, "Squares 1"))),
        ["A 2 ✓✓", "B 1 ✗✓"]
    );
    assert_eq!(
        signs(&mark(&[&rewritten], &found, &choose(&table, "None"))),
        ["A 1 .✓", "B 1 .✓"]
    );
}

#[test]
fn each_hand_in_is_marked_on_its_own_boxes() {
    let course = read(&squares());
    let second = hand_in(
        &read(&course.lesson_alone(1, false)),
        "A",
        2,
        &["", ": high 8 rshift low ;"],
    );
    let found = entries(&[
        hand_in(&course, "A", 1, &["begin", ": low begin again ;"]),
        second,
    ]);
    assert_eq!(signs(&mark(&[&course], &found, &[])), ["A 0 ✗∞.✗."]);
}

#[test]
fn no_text_becomes_a_formula_whichever_separator_the_spreadsheet_expects() {
    let course = read(&format!("# =T\n{}", exercise("Do it.", "f -> 1")));
    let csv_of = |text| {
        mark(
            &[&course],
            &entries(&[hand_in(&course, text, 1, &[text])]),
            &[],
        )
        .to_csv()
    };
    for text in [
        "=1+1",
        "+ 3",
        "-2 *",
        "@ .",
        " =A1",
        "\t=A1",
        "\u{200b}=A1",
        "＝A1",
        "\"=A1",
        "a;=A1",
        "a\n+A1",
        "a\r-A1",
    ] {
        for cell in csv_of(text).split([',', ';', '\t', '\r', '\n']) {
            let start = cell.trim_start_matches([' ', '"', '\u{200b}']);
            assert!(!start.starts_with(['=', '+', '-', '@', '＝']), "{text}");
        }
    }
    assert_eq!(
        csv_of("Zoë \"Z\", \u{1b}"),
        "\u{feff}\"Name\",\"Right\",\"'=T 1\",\"'=T 1: answer\",\"Problem\"\r\n\
         \"Zoë \"\"Z\"\", \u{fffd}\",0,\"wrong\",\"Zoë \"\"Z\"\", \u{fffd}\",\"\"\r\n"
    );
}
