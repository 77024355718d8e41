//! Trials: what they report, and that they harm nothing.

use std::rc::Rc;

use tali_playground::forth::folder::Files;
use tali_playground::forth::trial::{Ending, Job, Limits, Report, Trial};

use crate::common::Forth;

const BRIEF: Limits = Limits {
    cycles: 200_000_000,
    word_cycles: 5_000_000,
    wait_cycles: 1_000_000,
};

fn try_on(forth: &mut Forth, files: &[(&str, &str)], text: &str) -> Report {
    let file = |&(name, text): &(&str, &str)| (name.to_owned(), Vec::from(text));
    let files: Rc<dyn Files> = Rc::new(files.iter().map(file).collect::<Vec<_>>());
    let job = Job::new(async |environment| {
        let mut trial = Trial::fresh(&environment).with_files(files);
        trial.watch_lookups();
        let outcome = trial.enter(text, BRIEF).await;
        trial.report(outcome)
    });
    job.complete(&mut forth.session)
}

/// What the last line printed.
#[track_caller]
fn printed(files: &[(&str, &str)], text: &str) -> String {
    let outcome = try_on(&mut Forth::new(), files, text).outcome;
    let shown = String::from_utf8_lossy(&outcome.shown);
    assert_eq!(outcome.ending, Ending::Done, "{shown}");
    let (_, last) = shown.rsplit_once(text.lines().last().unwrap()).unwrap();
    last.trim_end_matches(" ok\n").trim().into()
}

#[test]
fn a_report_has_all_that_happened() {
    let files = [
        (
            "Main.fs",
            "require lib\nrequire graphics\n: b a ;\n9 forward b 2 block drop",
        ),
        ("lib.fs", ": a 7 ;"),
    ];
    let report = try_on(&mut Forth::new(), &files, "include ./main");
    assert_eq!(report.outcome.problem(), None);
    assert_eq!((report.stack, report.blocks), (vec![7], vec![2]));
    assert_eq!(report.defined, ["a", "b"]);
    assert!(
        ["a", "b", "forward"]
            .iter()
            .all(|name| report.used.iter().any(|used| used == name))
    );
    assert_eq!(report.files, ["Main.fs", "lib.fs"]);
    assert!(report.libraries.contains(&"graphics.fs".into()) && report.picture.is_some());
}

#[test]
fn each_way_of_not_finishing_has_its_sentence() {
    for (text, problem) in [
        ("oops\n1 .", "It needs oops, which is not defined."),
        (".( noise) drop", "Forth said: Stack underflow"),
        (": a", "It ends inside a definition."),
        ("key", "It waits for a key."),
        (": a begin again ; a", "It does not finish."),
        (": a begin 9000 ms again ; a", "It does not finish."),
        (": a begin .\" x\" again ; a", "It does not finish."),
        ("bye", "It ends Forth."),
        ("1 \x15 2", "Its source holds a control character."),
        ("include nothing", "Forth said: No such file: nothing"),
    ] {
        let outcome = try_on(&mut Forth::new(), &[], text).outcome;
        assert_eq!(outcome.problem().as_deref(), Some(problem), "{text}");
        assert!(outcome.shown.len() <= 16 * 1024);
    }
}

#[test]
fn a_trial_reads_its_own_writes_and_leaves_the_drive_alone() {
    let mut forth = Forth::with("'a' 1 block c! update flush  'u' 3 block c! update");
    let text = "'b' 2 buffer c! update flush\n1 block c@ 2 block c@ 3 block c@\n'c' 1 block c! update flush";
    let report = try_on(&mut forth, &[], text);
    assert_eq!(
        (report.stack, report.blocks),
        (vec![97, 98, 117], vec![1, 3])
    );
    forth.check("flush 1 block c@ emit 2 block c@ .", "a32");
}

#[test]
fn file_access_works_on_a_copy_of_the_files() {
    let files = [("a.txt", "one"), ("b.txt", "two")];
    for (text, expected) in [
        (r#"s" A.TXT" slurp-file type"#, "one"),
        (
            r#"s" a.txt" r/w open-file throw value f  2. f reposition-file throw s" ly" f write-file throw
s" a.txt" slurp-file type"#,
            "only",
        ),
        (
            r#"s" new.fs" w/o create-file throw value f  s" 6 7 * ." f write-line throw
include new"#,
            "42",
        ),
        (
            r#"s" a.txt" s" b.txt" rename-file throw
s" b.txt" slurp-file type s" a.txt" file-status nip 0<> ."#,
            "one-1",
        ),
        (
            r#"s" a.txt" s" A.txt" rename-file throw s" a.txt" slurp-file type"#,
            "one",
        ),
        (
            r#"s" a.txt" delete-file throw  s" a.txt" r/o open-file nip 0<> ."#,
            "-1",
        ),
        (r#"s" no good" w/o create-file nip 0<> ."#, "-1"),
        (
            r#"s" a.txt" r/w open-file throw 2000000. rot resize-file 0<> ."#,
            "-1",
        ),
    ] {
        assert_eq!(printed(&files, text), expected, "{text}");
    }
}

#[test]
fn a_file_that_is_written_before_it_is_read_was_not_needed() {
    let text = r#"s" log" w/o create-file throw drop  s" log" slurp-file s" data" slurp-file"#;
    let report = try_on(&mut Forth::new(), &[("log", "old"), ("data", "")], text);
    assert_eq!(
        (report.outcome.problem(), report.files),
        (None, vec!["data".into()])
    );
}

#[test]
fn a_file_can_require_the_library_of_its_own_name_and_libraries_get_their_fellows() {
    let files = [
        ("sound.fs", "require sound\n: mine 1 ;"),
        ("sound/chip.fs", "oops"),
        ("me.fs", "require me 2"),
    ];
    assert_eq!(printed(&files, "require sound require me  mine + ."), "3");
}
