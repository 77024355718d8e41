//! Run, as the page does it.

use std::rc::Rc;

use tali_playground::forth::folder::Files;
use tali_playground::forth::rebuild::Rebuild;
use tali_playground::forth::run::{Contents, Plan, Request, Resumption};
use tali_playground::forth::trial::{Job, Limits, Trial};
use tali_playground::forth::{Saved, Status};

use super::{complete, move_on, names, typed};
use crate::common::Forth;

const LINE: &str = "include game.fs";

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

fn files_of(forth: &Forth) -> Rc<dyn Files> {
    let file = |(name, text): &(String, String)| (name.clone(), text.clone().into_bytes());
    Rc::new(forth.files.iter().map(file).collect::<Vec<_>>())
}

fn write(forth: &mut Forth, name: &str, text: &str) {
    forth.files.retain(|(other, _)| other != name);
    forth.files.push((name.into(), text.into()));
}

fn plan_with(forth: &mut Forth, line: &str, missed: &[&str]) -> (Plan, Contents) {
    let mut request = Request::new(forth.session.save(), line);
    request.files = Some(files_of(forth));
    request.missed = missed.iter().map(|&name| name.into()).collect();
    let files = files_of(forth);
    let job = Job::new(async |environment| {
        let plan = Plan::make(&request, &environment).await;
        let contents = Contents::of(&plan, &*files, &environment);
        (plan, contents)
    });
    job.complete(&mut forth.session)
}

fn plan(console: &str, program: &str) -> Plan {
    let mut forth = typed(console);
    write(&mut forth, "game.fs", program);
    plan_with(&mut forth, LINE, &[]).0
}

/// Returns what the console showed, and what became of the console's words.
fn run_line(forth: &mut Forth, line: &str) -> (String, Resumption) {
    let before = last_prompt(forth);
    plan_with(forth, line, &[]).0.start(&mut forth.session);
    let shown = at_prompt(forth);
    assert!(forth.session.is_in_run());
    let (program, files) = (forth.session.save(), Some(files_of(forth)));
    let job = Job::new(async |environment| {
        Resumption::make(&before, &program, files, &environment).await
    });
    let resumption = job.complete(&mut forth.session);
    resumption.finish(&mut forth.session);
    (shown, resumption)
}

fn try_run(forth: &mut Forth, text: &str) -> (String, Resumption) {
    write(forth, "game.fs", text);
    run_line(forth, LINE)
}

#[track_caller]
fn run(forth: &mut Forth, text: &str) -> String {
    let (shown, words) = try_run(forth, text);
    let failure = forth.session.take_failure();
    assert_eq!((words.failed, failure), (vec![], None), "{shown}");
    shown[LINE.len()..].trim_end_matches(" ok\n").trim().into()
}

#[test]
fn many_runs_leave_the_same_room() {
    let mut forth = typed(": mine 1 ;");
    let program = "require graphics\ns\" a string\" 2constant text\ncreate big 4000 allot\n: go mine ;\nhex 1 2 3";
    run(&mut forth, program);
    forth.ok("decimal : uses go 1+ ;  variable after");
    run(&mut forth, program);
    let room = forth.ok("unused .");
    for _ in 0..10 {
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
        let (shown, words) = run_line(&mut forth, "1 load");
        assert_eq!((&*shown, words.failed), ("1 load  ok\n", vec![]));
        forth.check("mine .", "6");
    }
}

#[test]
fn a_program_can_use_a_word_that_was_typed_after_its_last_run() {
    let mut forth = typed("");
    run(&mut forth, ": a 1 ;");
    forth.ok(": helper 7 ;  variable tally");
    assert_eq!(run(&mut forth, ": a helper ;  a .  1 tally +!"), "7");
    assert_eq!(
        run(
            &mut forth,
            ": helper helper 1+ ;  helper .  1 tally +!  tally @ ."
        ),
        "8 1"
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
    let (_, words) = try_run(&mut forth, ": a oops ;");
    assert_eq!(names(&words.failed), ["b", "c", "d"]);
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
    assert_eq!(move_on(&mut forth), []);
    forth.check(
        "size . year 2020 > . wrote deleted renamed or or .",
        "4 -1 0",
    );
    let texts = ["log", "junk", "draft", "final"].map(|name| read(name).unwrap_or_default());
    assert_eq!(texts, ["newer", "newer", "newer", "four"]);
}

#[test]
fn an_edit_reaches_the_consoles_callers_and_no_value_is_carried() {
    let mut forth = typed("variable early  1 early !  : size 1 ;  : area size size * ;");
    assert_eq!(try_run(&mut forth, ": size 2 ;").1.replaced, ["size"]);
    forth.ok("variable late  defer hook  ' size is hook  : twice area 2* ;");
    forth.ok(": play 3 early ! 4 late ! 1 ms ; play");
    let (_, words) = try_run(&mut forth, ": size 5 ;");
    assert_eq!(
        (words.replaced, words.restarted),
        (vec![], ["early", "late"].map(String::from).into())
    );
    forth.check("area . twice . early @ . late @ . hook .", "25 50 1 0 5");
}

#[test]
fn a_number_that_equals_an_address_stays_that_number() {
    let mut forth = typed("");
    run(&mut forth, ": p 1 ;");
    let address = forth.ok(": q p ;  variable score  ' q .");
    forth.ok(&format!(": keep {address} score ! ;  keep"));
    run(&mut forth, ": p 1 2 + 3 + 4 + . ;");
    forth.check("score ?", &address);
}

#[test]
fn two_runs_give_the_same_forth() {
    let mut forth = typed("variable tab : show tab . ;  100 random constant secret");
    let program = ": array create cells allot ; 10 array tab : mine tab . ;  100 random .";
    let results = [0, 1, 2].map(|_| {
        (
            run(&mut forth, program),
            forth.ok("mine show secret . here ."),
        )
    });
    assert!(
        results.iter().all(|result| *result == results[0]),
        "{results:?}"
    );
}

#[test]
fn what_was_stored_in_the_heap_is_stored_again() {
    let mut forth = typed("10 allocate throw constant buf\n1234 buf !\n: other 1 ;");
    run(&mut forth, ": p ;");
    forth.check("buf ?", "1234");
    assert_eq!(run(&mut forth, "buf ?"), "1234");
}

#[test]
fn values_come_back_with_their_words_once_the_program_is_mended() {
    let mut forth = typed("");
    run(&mut forth, "4 constant size");
    forth.ok("create table size cells allot\n7 table !");
    let (_, words) = try_run(&mut forth, "4 constnat size");
    assert_eq!(names(&words.failed), ["table"]);
    assert_eq!(
        words.failed[0].reason,
        "It needs size, which is not defined."
    );
    assert_eq!(
        (words.failed_entries.len(), words.restarted),
        (2, vec!["table".into()])
    );
    forth.session.take_failure();
    run(&mut forth, "4 constant size");
    forth.check("table ?", "7");
}

#[test]
fn a_program_borrows_what_the_rom_looked_up_and_nothing_else() {
    for (console, program, borrowed) in [
        (
            ": diary .\" private\" ;\nvariable score",
            "\\ score\n.( score) 1 .",
            "",
        ),
        (": a 1 ;\n: secret ;\n: b a ;", "b .", ": a 1 ;\n: b a ;\n"),
        (": a .\" old\" ;\n: a 2 ;", "a .", ": a 2 ;\n"),
        (
            ": a 1 ;\n: b ['] a execute ;",
            "b .",
            ": a 1 ;\n: b ['] a execute ;\n",
        ),
        (
            ": a 1 ;\ns\" a\" evaluate constant b",
            "b .",
            ": a 1 ;\ns\" a\" evaluate constant b\n",
        ),
        (": + - ;\n: b 3 1 + ;", "b .", ": + - ;\n: b 3 1 + ;\n"),
        (": + - ;", "3 1 + .", ""),
        ("variable x\n: f {: x :} x ;", "1 f .", ": f {: x :} x ;\n"),
        (
            "variable v\nvariable w\n5 v !\n6 w !",
            "v ?",
            "variable v\n5 v !\n",
        ),
        (
            "defer d\n: one 1 ;\n' one is d",
            "d .",
            "defer d\n: one 1 ;\n' one is d\n",
        ),
        (
            "require graphics\n: other ;",
            "9 forward",
            "require graphics\n",
        ),
        ("hex\n: a 10 ;", "a .", "hex\n: a 10 ;\ndecimal\n"),
        (
            "assembler-wordlist >order",
            "' lda.# drop",
            "assembler-wordlist >order\n",
        ),
        (": a 1 ;", "[defined] a .", ""),
    ] {
        let plan = plan(console, program);
        assert_eq!(plan.borrowed_source, borrowed, "{console}");
        assert_eq!(plan.report.outcome.problem(), None, "{console}");
    }
}

#[test]
fn a_borrowed_word_may_use_a_library_that_the_program_requires() {
    let mut forth = typed("");
    run(&mut forth, "require graphics");
    forth.ok(": side 20 forward 90 right ;");
    for _ in 0..2 {
        run(&mut forth, "require graphics\nside side");
        assert_eq!(forth.session.my_words(), ": side 20 forward 90 right ;\n");
    }
}

#[test]
fn a_console_word_that_needs_the_program_cannot_go_before_it() {
    let mut forth = typed("");
    run(&mut forth, ": size 2 ;");
    forth.ok(": area size size * ;");
    write(&mut forth, "game.fs", ": size 2 ;  area .");
    let obstacle = plan_with(&mut forth, LINE, &[]).0.obstacle.unwrap();
    assert_eq!(
        (&*obstacle.name, &*obstacle.reason),
        ("area", "It needs size, which is not defined.")
    );
}

#[test]
fn borrowing_a_word_leaves_the_console_with_the_same_meanings() {
    let mut forth = typed(": a 1 ;\n: b a ;\n: a 2 ;\nvariable v\nvariable v");
    for _ in 0..2 {
        assert_eq!(run(&mut forth, "a .  7 v !"), "2");
        forth.check("a . b . v ?", "2 1 7");
    }
}

#[test]
fn a_name_that_is_missed_after_a_key_is_borrowed_once_it_is_known() {
    let mut forth = typed(": late 5 ;");
    write(&mut forth, "game.fs", "key drop\nlate .");
    assert_eq!(plan_with(&mut forth, LINE, &[]).0.borrowed_names, [""; 0]);
    assert_eq!(
        plan_with(&mut forth, LINE, &["late", "typo"])
            .0
            .borrowed_names,
        ["late"]
    );
}

#[test]
fn a_file_that_was_included_by_hand_is_not_loaded_over_its_own_run() {
    let mut forth = typed("");
    write(&mut forth, "game.fs", "variable old");
    forth.ok(LINE);
    run(&mut forth, "variable new  5 new !  : show new ? ;");
    forth.check("6 new ! show", "6");
}

#[test]
fn the_programs_stacks_and_radix_outlast_the_consoles_words() {
    let mut forth = typed("1 2 constant two  3e 4e fconstant four");
    run(&mut forth, "7 8 1.5e hex");
    forth.check("base @ decimal . depth . . . fdepth . f.", "16 2 8 7 1 1.5");
}

#[test]
fn the_contents_are_what_was_read_and_what_the_source_names() {
    let mut forth = typed("");
    for (name, text) in [
        (
            "game.fs",
            "needs lib.fs\ns\" ou\" pad place s\" t.bin\" pad +place pad count slurp-file 2drop\n\
          : seven 0 7 + block drop ; seven  2 load\n\\ unused.fs\nkey drop  include late  9 block",
        ),
        ("lib.fs", ""),
        ("out.bin", "data"),
        ("late.fs", "s\" level.dat\" slurp-file"),
        ("level.dat", ""),
        ("unused.fs", ""),
    ] {
        write(&mut forth, name, text);
    }
    for number in [2, 3, 7, 8, 9] {
        let text = if number == 2 { "3 block drop" } else { "x" };
        forth.ok(&format!("s\" {text}\" {number} block swap move update"));
    }
    let (plan, contents) = plan_with(&mut forth, LINE, &[]);
    assert_eq!(
        plan.report.outcome.problem().unwrap(),
        "It waits for a key."
    );
    assert_eq!(
        contents.files,
        ["game.fs", "lib.fs", "out.bin", "late.fs", "level.dat"]
    );
    assert_eq!(contents.blocks, [2, 3, 7, 9]);
}

#[test]
fn borrowed_source_and_line_print_for_a_stranger_what_run_prints() {
    let mut forth =
        typed("variable n  3 n !\n: secret .\" private\" ;\n: stars n @ 0 do '*' emit loop ;");
    let printed = run(&mut forth, "stars");
    let source = plan_with(&mut forth, LINE, &[]).0.borrowed_source;
    write(&mut forth, "words.fs", &source);
    let files = files_of(&forth);
    let job = Job::new(async |environment| {
        let mut trial = Trial::fresh(&environment).with_files(files);
        trial
            .enter("include words.fs include game.fs", Limits::GENEROUS)
            .await
    });
    let shown = String::from_utf8(job.complete(&mut Forth::new().session).shown).unwrap();
    assert_eq!(
        (&*printed, &*shown),
        ("***", "include words.fs include game.fs *** ok\n")
    );
}

#[test]
fn a_rebuild_runs_a_program_with_files_from_its_host() {
    let mut forth = typed(": a 1 ;");
    write(&mut forth, "game.fs", ": b a 1+ ;  b .");
    let saved = last_prompt(&mut forth);
    let mut rebuild = Rebuild::before_program(&saved, LINE, "");
    complete(&mut rebuild, &mut forth);
    rebuild.start_program(&mut forth.session, LINE);
    assert_eq!(at_prompt(&mut forth), format!("{LINE} 2  ok\n"));
    let mut rebuild = Rebuild::after_program(&saved, &forth.session);
    complete(&mut rebuild, &mut forth);
    assert_eq!(rebuild.finish_run(&mut forth.session), []);
    forth.check("a b + .", "3");
}
