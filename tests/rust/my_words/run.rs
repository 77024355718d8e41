//! Run, as the page does it.

use tali_playground::forth::rebuild::{Loss, Rebuild};
use tali_playground::forth::{Saved, Status};

use super::{complete, move_on, names, typed};
use crate::common::Forth;

const LINE: &str = "include ./game.fs";

fn at_prompt(forth: &mut Forth) -> String {
    loop {
        match forth.session.run(1_000_000) {
            Status::Prompt => return String::from_utf8(forth.session.take_output()).unwrap(),
            Status::NeedsFile => forth.provide_file(),
            status => assert_ne!(status, Status::WaitingForKey),
        }
    }
}

fn last_prompt(forth: &mut Forth) -> Saved {
    forth.session.type_bytes(b"\n");
    at_prompt(forth);
    forth.session.save()
}

/// Returns what the console showed, and the console's words that could not be put back.
fn run_line(forth: &mut Forth, line: &str, text: &str) -> (String, Vec<Loss>) {
    let saved = last_prompt(forth);
    let mut rebuild = Rebuild::before_program(&saved, line, text);
    complete(&mut rebuild, forth);
    rebuild.start_program(&mut forth.session, line);
    let shown = at_prompt(forth);
    assert!(forth.session.is_in_run());
    let mut rebuild = Rebuild::after_program(&saved, &forth.session);
    complete(&mut rebuild, forth);
    (shown, rebuild.finish_run(&mut forth.session))
}

fn try_run(forth: &mut Forth, text: &str) -> (String, Vec<Loss>) {
    forth.files = vec![("./game.fs".into(), text.into())];
    run_line(forth, LINE, text)
}

#[track_caller]
fn run(forth: &mut Forth, text: &str) -> String {
    let (shown, losses) = try_run(forth, text);
    assert_eq!(
        (losses, forth.session.take_failure()),
        (vec![], None),
        "{shown}"
    );
    shown[LINE.len()..].trim_end_matches(" ok\n").trim().into()
}

#[test]
fn fifty_runs_leave_the_same_room() {
    let mut forth = typed(": mine 1 ;");
    let program = "require graphics\ns\" a string\" 2constant text\ncreate big 4000 allot\n: go mine ;\nhex 1 2 3";
    run(&mut forth, program);
    forth.ok("decimal : uses go 1+ ;  variable after");
    run(&mut forth, program);
    let room = forth.ok("unused .");
    for _ in 0..50 {
        assert_eq!(run(&mut forth, program), "");
    }
    forth.check("unused . decimal depth . uses .", &format!("{room} 3 2"));
}

#[test]
fn screens_are_a_program_even_if_they_were_loaded_by_hand() {
    let mut forth = typed("");
    let text = ": a 1 ; : b a ; variable c";
    forth.ok(&format!(
        "s\" {text}\" 1 block swap move update flush\n1 load\n: mine b 1+ ;"
    ));
    forth.ok("'5' 1 block 4 + c! update flush");
    for _ in 0..3 {
        assert_eq!(
            run_line(&mut forth, "1 load", text),
            ("1 load  ok\n".into(), vec![])
        );
        forth.check("mine .", "6");
    }
}

#[test]
fn an_edit_reaches_the_consoles_callers_and_their_values_stay() {
    let mut forth = typed("variable early  : size 1 ;  : area size size * ;");
    run(&mut forth, ": size 2 ;");
    forth.ok("variable late  defer hook  ' size is hook  : twice area 2* ;");
    forth.ok(": play 3 early ! 4 late ! 1 ms ; play");
    run(&mut forth, ": padding 1 2 3 ;\n: size 5 ;");
    forth.check("area . twice . early @ . late @ . hook .", "25 50 3 4 5");
}

#[test]
fn a_program_can_use_a_word_that_was_typed_after_its_last_run() {
    let mut forth = typed("");
    run(&mut forth, ": a 1 ;");
    forth.ok(": helper 7 ;  variable count");
    assert_eq!(run(&mut forth, ": a helper ;  a .  1 count +!"), "7");
    assert_eq!(
        run(
            &mut forth,
            ": helper helper 1+ ;  helper .  1 count +!  count @ ."
        ),
        "8 2"
    );
}

#[test]
fn the_program_wins_over_the_lines_that_it_was_made_from() {
    let mut forth = typed("variable x  5 x !\n: show x @ . ;");
    let text = forth.session.my_words().replace('5', "7");
    run(&mut forth, &text);
    forth.check("show", "7");
    run(&mut forth, ": other ;");
    forth.check("show", "5");
}

#[test]
fn words_that_a_broken_program_leaves_undefined_come_back() {
    let mut forth = typed("");
    run(&mut forth, "require graphics\n: a 1 ;");
    forth.ok(": b a 1+ ;  : c b 1+ ;  : d 9 forward ;  : free 4 ;\n: b 8 ;");
    let (_, losses) = try_run(&mut forth, ": a oops ;");
    assert_eq!(names(&losses), ["b", "c", "d"]);
    forth.check("free . b .", "4 8");
    let bytes = last_prompt(&mut forth).to_bytes();
    forth.session.restore(&bytes).unwrap();
    run(&mut forth, "require graphics\n: a 2 ;");
    forth.check("c . b . d", "4 8");
}

#[test]
fn run_resets_the_display_and_keeps_the_block_buffer() {
    let mut forth = typed("");
    run(&mut forth, "require graphics\n20 forward");
    assert!(forth.session.machine().video().in_use());
    forth.ok("65 3 block c! update");
    run(&mut forth, "");
    assert!(!forth.session.machine().video().in_use());
    forth.check("3 block c@ emit flush", "A");
}

#[test]
fn the_programs_data_is_none_of_my_words_and_moves_on() {
    let mut forth = typed("");
    run(&mut forth, "variable score");
    forth.ok("9 score !  : mine score @ ;");
    assert_eq!(forth.session.my_words(), ": mine score @ ;\n");
    forth.ok("8 score !");
    assert_eq!(move_on(&mut forth), []);
    forth.check("mine .", "8");
    run(&mut forth, "variable score");
    forth.check("mine .", "0");
}

#[test]
fn the_first_run_needs_no_rebuild_and_is_taken_back_like_any_other() {
    let program = "require graphics\ncreate big 4000 allot\n: size 2 ;  size .";
    let mut rebuilt = typed("");
    run(&mut rebuilt, program);

    let mut forth = Forth::new();
    forth.session.keep_my_words();
    forth.files = rebuilt.files.clone();
    assert!(forth.session.start_first_run(LINE));
    assert_eq!(at_prompt(&mut forth), format!("{LINE} 2  ok\n"));
    assert!(forth.session.finish_first_run());
    assert!(!forth.session.start_first_run(LINE));
    assert_eq!(forth.session.my_words(), rebuilt.session.my_words());

    for forth in [&mut forth, &mut rebuilt] {
        forth.ok(": area size size * ;");
        run(forth, ": size 5 ;");
        forth.check("area . [defined] big .", "25 0");
    }
    assert_eq!(forth.ok("unused ."), rebuilt.ok("unused ."));
}

#[test]
fn a_forth_that_has_been_used_has_no_first_run() {
    for line in ["hex", "1 2", ": mine ;"] {
        assert!(!typed(line).session.start_first_run(LINE), "{line}");
    }
}

#[test]
fn a_rebuild_reads_files_and_the_clock_and_changes_no_file() {
    let mut forth = typed("");
    let folder = forth.folder.path().to_owned();
    let write = |name, text| std::fs::write(folder.join(name), text).unwrap();
    let read = |name| std::fs::read_to_string(folder.join(name)).ok();
    for name in ["data", "junk", "draft"] {
        write(name, "four");
    }
    run(&mut forth, "");
    forth.ok(r#"s" data" slurp-file nip constant size
time&date constant year 2drop 2drop drop
s" log" w/o create-file throw dup constant log  s" old" rot write-file constant wrote
s" junk" delete-file constant deleted
s" draft" s" final" rename-file constant renamed"#);
    for name in ["log", "junk", "draft"] {
        write(name, "newer");
    }
    run(&mut forth, "");
    assert_eq!(move_on(&mut forth), []);
    forth.check(
        "size . year 2020 > . wrote deleted renamed or or .",
        "4 -1 0",
    );
    let texts = ["log", "junk", "draft", "final"].map(|name| read(name).unwrap_or_default());
    assert_eq!(texts, ["newer", "newer", "newer", "four"]);
}
