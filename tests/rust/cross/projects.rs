//! Programs as Run loads them: a line, with files and screens.

use std::rc::Rc;

use tali_playground::cross::{self, Image, Options, Storage};

use super::simulate;
use crate::format::text_screen;

type Texts<'a, Name> = &'a [(Name, &'a str)];

fn try_line(line: &str, files: Texts<&str>, screens: Texts<u16>) -> Result<Image, String> {
    let file = |&(name, text): &(&str, &str)| (name.to_owned(), Vec::from(text));
    let mut files: Vec<_> = files.iter().map(file).collect();
    files.push(("table.bin".into(), vec![0xFF, 0, 0x80]));
    let screens = screens.iter().map(|&(n, text)| text_screen(n, text));
    let storage = Storage::new(Rc::new(files), Some(screens.collect()));
    cross::compile_line(line, &storage, &Options::default())
}

/// The word in which the image starts, and what it prints.
#[track_caller]
fn run_line(line: &str, files: Texts<&str>, screens: Texts<u16>) -> String {
    let image =
        try_line(line, files, screens).unwrap_or_else(|problem| panic!("{line}: {problem}"));
    format!("{}: {}", image.start, simulate(&image, "").0.trim())
}

#[test]
fn screens_load_others_and_are_named_in_the_map() {
    let screens = [(1, "2 load\n: hello n . ; hello"), (2, "\n\n7 value n")];
    assert_eq!(run_line("1 load", &[], &screens), "hello: 7");
    let image = try_line("1 load", &[], &screens).unwrap();
    let map = image.map();
    assert!(
        map.contains("screen 1:1") && map.contains("screen 2:2"),
        "{map}"
    );
    assert_eq!(image.notes, [""; 0]);
}

#[test]
fn the_last_word_is_left_for_the_image_wherever_it_stands() {
    let words = ": go . ; : newest 0 . ;";
    let files = [
        ("words.fs", words),
        ("game.fs", "require words\n5 go \\ and no more\n"),
        ("outer.fs", "s\" game.fs\" included ( done )\ncr"),
        ("stops.fs", "require words 5 go bye"),
    ];
    let screens = [
        (1, words),
        (2, "5 go \\ a note\n( and another )"),
        (4, "\\ notes\n0 [if] go [then]"),
        (5, "needs outer.fs"),
    ];
    for line in [
        "include words.fs 5 go",
        "include game.fs",
        "include outer.fs",
        "include stops.fs 1 2 3",
        "1 2 thru",
        "1 load 2 load",
        "1 4 thru",
        "5 load",
    ] {
        assert_eq!(run_line(line, &files, &screens), "go: 5", "{line}");
    }
}

#[test]
fn a_word_that_something_follows_runs_while_loading() {
    let setup = "variable v : set 6 v ! ; set";
    let files = [("setup.fs", setup), ("main.fs", ": main v ? ;")];
    let screens = [(1, setup), (3, ": main v ? ;"), (4, "1 load")];
    for line in [
        "include setup.fs include main.fs",
        "include setup.fs : main v ? ;",
        "1 3 thru",
        "4 load 3 load",
        ": both 1 load 3 load ; both 0 drop",
    ] {
        assert_eq!(run_line(line, &files, &screens), "main: 6", "{line}");
    }
    let screens = [(
        1,
        "variable v : set 6 v ! ; \\ note\nset \\ note\n: main v ? ;",
    )];
    assert_eq!(run_line("1 load", &[], &screens), "main: 6");
}

#[test]
fn blocks_and_data_files_are_read_while_loading() {
    let main = r#"
        create title 4 allot  3 4 + block title 4 move
        s" TABLE.BIN" slurp-file 2constant table
        create row 20 allot
        s" rows.txt" r/o open-file throw value f
        row 20 f read-line throw drop constant length  f close-file throw
        : main title 4 type space table bounds do i c@ . loop row length type ;"#;
    let files = [("main.fs", main), ("rows.txt", "first\r\nsecond\n")];
    let shown = run_line("include main.fs", &files, &[(7, "data")]);
    assert_eq!(shown, "main: data 255 0 128 first");
}

#[test]
fn what_a_program_writes_while_loading_it_can_read_back_and_is_not_kept() {
    let main = r#"
        9 block dup c@ 1+ swap c! update flush  9 block c@ constant letter
        s" made.fs" w/o create-file throw value f
        s" 42 constant answer" f write-line throw  f close-file throw
        include made
        : main letter emit answer . ;"#;
    let image = try_line("include main.fs", &[("main.fs", main)], &[(9, "A")]).unwrap();
    assert_eq!(simulate(&image, "").0, "B42 ");
    assert!(matches!(&image.notes[..], [only] if only.contains("has not been kept")));
}

#[test]
fn words_from_the_line_a_string_and_a_library_are_told_apart() {
    let screens = [(1, r#"s" : five 5 ;" evaluate"#)];
    let line = "require random 1 load : main five . ;";
    assert_eq!(run_line(line, &[], &screens), "main: 5");
    let map = try_line(line, &[], &screens).unwrap().map();
    assert!(map.contains("the line to run\n"), "{map}");
    let files = [("random.fs", "require random : main 1 random . ;")];
    assert_eq!(run_line("include random.fs", &files, &[]), "main: 0");
}

#[test]
fn notes_say_what_the_image_does_not_repeat() {
    for (line, note) in [(": a ; 7 .", "printed"), (": a ; utime 2drop", "clock")] {
        let notes = try_line(line, &[], &[]).unwrap().notes;
        assert!(
            matches!(&notes[..], [only] if only.contains(note)),
            "{notes:?}"
        );
    }
}

#[test]
fn a_refusal_has_the_true_reason_and_the_place() {
    for (screen, reason) in [
        (
            "\n: a nothing ;",
            ">nothing< Undefined word in block 1, line 1",
        ),
        (r#"s" gone.bin" slurp-file"#, "No such file: gone.bin"),
        ("include table.bin", "table.bin: This is not Forth source"),
        (
            "\n\n: main 2 block c@ . ;",
            "screen 1:2: `main` uses `block`",
        ),
        ("key drop : main ;", "screen 1:0: This line waits for a key"),
        ("1 load", "screen 1:0: This screen loads itself without end"),
        (": open", "The program ends inside a definition."),
    ] {
        let problem = try_line("1 load", &[], &[(1, screen)]).expect_err(screen);
        assert!(problem.contains(reason), "{screen}: {problem}");
    }
}
