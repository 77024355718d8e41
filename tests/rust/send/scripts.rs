//! What the trial makes of a program's text.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tali_playground::forth::trial::{Job, Limits, Trial};
use tali_playground::forth::{Session, library};
use tali_playground::send::Script;

use super::*;

fn script_of_files(files: &[(&str, &str)]) -> Result<String, String> {
    let board = Bench::with(switched_on(Board::Serial)).greet().unwrap();
    let script = script_for(&board, files);
    script.map(|it| it.text()).map_err(|it| it.to_string())
}

#[track_caller]
fn script_of(program: &str) -> String {
    script_of_files(&[("main.fs", program)]).unwrap()
}

#[track_caller]
fn refusal_of(program: &str) -> String {
    script_of_files(&[("main.fs", program)]).unwrap_err()
}

#[test]
fn comments_and_spare_blanks_are_left_out() {
    let program =
        "\\ Squares\n\n: sq ( n -- n*n )\n    dup  * ;  \\ so\n( over\nthree\nlines ) 3 sq .\n";
    assert_eq!(script_of(program), ": sq\ndup * ;\n3 sq .");
}

#[test]
fn what_only_looks_like_a_comment_stays() {
    for line in [
        r#": a ." ( not  one ) \ nor this" ;"#,
        r"char \ . char ( . 1 .",
        r": b [char] ( emit postpone \ ;",
        r": rest 0 parse 2drop ; rest ( all )  \ of  this",
        r": name parse-name 2drop ; name \ 1 . name ( 2 .",
        r": ( 1 ; ( . : \ 2 ; \ .",
        r".( a \ b)",
    ] {
        assert_eq!(script_of(line), line);
    }
}

#[test]
fn a_line_that_is_looked_at_or_read_twice_stays_whole() {
    for line in ["  source  type \\ all", "3 0 [do]  [i] . ( each )  [loop]"] {
        assert!(script_of(line).ends_with(line), "{line}");
    }
}

#[test]
fn the_board_decides_a_condition_for_itself() {
    assert_eq!(script_of("0 [if]\nNotes.\n[then] 1"), "0 [if] [then]\n1");
    assert_eq!(
        script_of("depth [if] \\ why\n  2 ( two )\n\n[else]\n  3 \\ three\n[then]"),
        "depth [if]\n2\n[else]\n3\n[then]"
    );
}

#[test]
fn files_stand_in_place_of_the_words_that_load_them() {
    let files = [
        (
            "main.fs",
            "1 require a.fs 2 require a.fs\ns\" b.fs\" included 3",
        ),
        ("a.fs", "\\ A\n10 include b.fs"),
        ("b.fs", "20"),
    ];
    let script = script_of_files(&files).unwrap();
    assert_eq!(script, "1\n10\n20\n2\ns\" b.fs\"\n2drop\n20\n3");
}

#[test]
fn screens_are_sent_as_lines() {
    let mut host = Session::new();
    let screen = |rows: &[&str]| {
        let text: String = rows.iter().map(|row| format!("{row:64}")).collect();
        <[u8; 1024]>::try_from(format!("{text:1024}").as_bytes()).unwrap()
    };
    let skipped = ["depth [if]", "1 ( one )", "2", "3", "4", "[then] 5"];
    host.drive
        .write(1, &screen(&["\\ Title", ": sq  dup *", "  ;"]));
    host.drive.write(2, &screen(&skipped));
    let job = Job::new(async |it| Script::make(Trial::fresh(&it), "1 3 thru 4 load").await);
    assert_eq!(
        job.complete(&mut host).unwrap().text(),
        "1 3\n2drop\n: sq dup *\n;\ndepth [if]\n1\n2\n3\n4\n[then] 5\n4\ndrop"
    );
}

#[test]
fn the_text_after_a_word_that_does_not_return_is_read_all_the_same() {
    let program = "key drop ( a )\n: spin begin again ; spin \\ b\nmystery ( c ) drop ( d ) 1";
    assert_eq!(
        script_of(program),
        "key drop\n: spin begin again ; spin\nmystery drop 1"
    );
}

#[test]
fn bye_ends_the_program_and_is_not_sent() {
    assert_eq!(script_of("1 . bye 2 .\n3 ."), "1 .");
}

#[test]
fn what_no_board_could_load_is_refused_with_its_place() {
    let long_line = format!("1\n{}", "1 drop ".repeat(40));
    for (program, start) in [
        ("1\nrequire nothing", "main.fs:2: No such file: nothing"),
        (&long_line, "main.fs:2: Line too long: over 255 characters"),
        (
            "\n30000 allot",
            "main.fs:2: The program is too big for the board",
        ),
        (
            ": open\n1 2",
            "main.fs:2: The program ends inside a definition",
        ),
        (
            ": get s\" board\" included ;\nget",
            "main.fs:2: get loads source while it runs",
        ),
        ("1\nutime", "main.fs:2: This uses a file or the clock"),
        ("1\nrequire arcade", "main.fs:2: This needs graphics or"),
        ("1\nrequire sound", "main.fs:2: This needs graphics or"),
        ("depth [if]\n1", "main.fs:1: This reads on past the end"),
        (
            "2 0 [do]\n[loop]",
            "main.fs:2: This goes back to an earlier line",
        ),
        ("\n.( \x1b[2J)", "main.fs:2: This holds a control character"),
    ] {
        let refusal = refusal_of(program);
        assert!(refusal.starts_with(start), "{program}: {refusal}");
    }
}

/// What a text prints and leaves on the stack, as a file and as its script typed at a console that
/// can load nothing.
fn as_file_and_as_script(program: &str) -> [(String, Vec<i16>); 2] {
    let files: Rc<dyn Files> = Rc::new(vec![("main.fs".to_string(), program.into())]);
    let job = Job::new(async |it| {
        let fresh = || Trial::fresh(&it).with_files(files.clone());
        let script = Script::make(fresh(), "include main.fs")
            .await
            .unwrap()
            .text();
        let loaded = fresh()
            .type_lines("include main.fs", Limits::GENEROUS)
            .await;
        let mut board = fresh();
        let typed = board.type_lines(&script, Limits::GENEROUS).await;
        assert_eq!(typed.ending, loaded.ending, "{script}\n{}", typed.printed);
        assert_eq!(board.forth().machine().file_path(1), None, "{script}");
        [loaded, typed].map(|it| (it.printed, it.stack))
    });
    job.complete(&mut Session::new())
}

#[test]
fn every_word_that_loads_itself_can_be_supplied() {
    let mut paragraphs: Vec<_> = library::units().iter().filter(|it| !it.is_helper).collect();
    paragraphs.dedup_by_key(|unit| (unit.path, unit.skipped));
    for some in paragraphs.chunks(40) {
        let ticks: String = some
            .iter()
            .map(|it| format!("' {} drop\n", it.name))
            .collect();
        let [loaded, typed] = as_file_and_as_script(&(ticks + "base @ get-order get-current"));
        assert_eq!(typed.1, loaded.1, "from {}", some[0].name);
    }
}

#[test]
fn every_library_that_a_board_can_use_can_be_supplied() {
    for name in [
        "ansi", "fig", "float", "mini-oof", "objects", "string", "tasks", "toolbelt",
    ] {
        let [loaded, typed] = as_file_and_as_script(&format!("require {name}\nget-order"));
        assert_eq!(typed.1, loaded.1, "{name}");
    }
}

const PHRASES: [&str; 22] = [
    "1",
    "22 .",
    "char \\",
    "char (",
    "( a )",
    "( b\nc )",
    "\\ d )\n",
    "\n",
    "\t",
    ".( e \\ )",
    "s\" ( f\" nip",
    "0 [if] g\n\\ h\n[then]",
    "depth 1 and [if] 3 \\ i\n[else] 4\n[then]",
    "name \\",
    "name (",
    "rest j  ( k\n",
    "bl parse  nip",
    "parse-name\nnip",
    "s\" l  \nnip",
    "s\" 5 ( m ) 6\" evaluate",
    "next\n\\ n\n",
    "' ( 0<>",
];

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(29), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_script_does_what_its_source_does(phrases in prop::collection::vec(prop::sample::select(&PHRASES[..]), 1..14)) {
        let words = ": name parse-name nip ; : rest 0 parse nip ; : next refill drop rest ;\n";
        let [loaded, typed] = as_file_and_as_script(&format!("{words}{}\n0", phrases.join(" ")));
        prop_assert_eq!(typed.1, loaded.1);
        prop_assert_eq!(typed.0.replace('\n', ""), loaded.0);
    }
}
