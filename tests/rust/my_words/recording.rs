//! What is typed, and the source that is kept of it.

use proptest::prelude::*;
use tali_playground::forth::rebuild::Rebuild;

use super::{adopt, move_on, names, typed};
use crate::common::{Forth, seeded};

#[track_caller]
fn keeps(lines: &str, source: &str) {
    assert_eq!(
        typed(lines).session.my_words().trim_end(),
        source,
        "{lines}"
    );
}

#[test]
fn definitions_are_kept_and_trials_are_not() {
    keeps("2 2 + .\n: sq dup * ;  7 sq .\n3 sq .", ": sq dup * ;");
    keeps(
        ": cube ( n -- n )\n  dup dup\n  * * ; \\ twice",
        ": cube ( n -- n )\n  dup dup\n  * * ; \\ twice",
    );
    keeps(
        "\\ Says no.\n: no 0 ;\nimmediate",
        "\\ Says no.\n: no 0 ;\nimmediate",
    );
    keeps("create t\n1 , 2 ,\nt @ .\n3 ,", "create t\n1 , 2 ,\n3 ,");
    keeps(
        "require toolbelt\nrequire toolbelt\n: a ;",
        "require toolbelt\n: a ;",
    );
}

#[test]
fn failed_attempts_are_left_out() {
    keeps(": a oops ;\n: a\n 1 oops\n: a 1 ;", ": a 1 ;");
    keeps(": a 1 ; : b oops ; : c ;", ": a 1 ;");
    keeps("variable v 5 v ! oops 6 v !\nconstant", "variable v 5 v !");
}

#[test]
fn lines_that_set_values_are_kept_and_games_are_not() {
    keeps(
        "variable v\nv @ .\n5 v !  v @ .\n0 value n\n3 to n",
        "variable v\n5 v !\n0 value n\n3 to n",
    );
    keeps(
        "variable v : play 1 v +! 1 ms ;\nplay",
        "variable v : play 1 v +! 1 ms ;",
    );
}

#[test]
fn cells_from_earlier_lines_bring_their_lines_along() {
    keeps("99\n5\n7 .\n1+\nconstant six", "5\n1+\nconstant six");
    keeps(
        "5\n: other ;\ndup constant five",
        ": other ;\n5\ndup constant five",
    );
    keeps("defer d\n:noname 1 ;\nis d", "defer d\n:noname 1 ;\nis d");
}

#[test]
fn the_radix_is_kept_where_it_matters() {
    keeps(
        "hex 10 . decimal\n: a 10 ;\nhex\n: b 10 ;\n2 base !\n: c 10 ;",
        ": a 10 ;\nhex : b 10 ;\n#2 base ! : c 10 ;\ndecimal",
    );
}

#[test]
fn conditions_are_resolved_and_markers_take_source_back() {
    keeps(
        "0 [if]\n: a ;\n[else]\n: b ;\n[then]\n1 [if] : c ; [then]",
        ": b ; : c ;",
    );
    keeps(": a ;\nmarker m\n: b ;\nm : c ;", ": a ; : c ;");
    keeps("create t 1 , 2 ,\n-2 allot", "create t 1 , 2 ,\n-2 allot");
}

#[test]
fn source_outlives_a_save_even_inside_a_definition() {
    let mut first = typed(": a 1 ;\n8\n: b  a if");
    first.session.type_bytes(b"2\n");
    while first.session.run(1_000_000) != tali_playground::forth::Status::Prompt {}
    let mut second = typed("");
    second
        .session
        .restore(&first.session.save().to_bytes())
        .unwrap();
    second.ok("then ;");
    assert_eq!(second.session.my_words(), ": a 1 ;\n: b  a if\n2\nthen ;\n");
}

#[test]
fn a_rebuild_has_the_present_values_and_moves_addresses() {
    let mut forth = typed(
        "variable n  defer d  variable p  create buf 10 allot\n: a 1 ; : b 2 ;\n\
         : play 7 n ! ['] b is d  buf p !  1 ms ;\nplay  3 ' a",
    );
    assert_eq!(move_on(&mut forth), []);
    forth.check("execute . . n @ . d . p @ buf = .", "1 3 7 2 -1");
}

#[test]
fn a_rebuild_never_writes_the_drive_and_never_hangs() {
    let mut forth = typed(
        "variable v : stamp 65 1 block c! update flush 1 v +! ;\nstamp\n66 1 block c! update flush\n\
         : wait begin 2 block c@ bl = until ;  : maker wait create ;\nmaker late\n: after late ;\n: last 5 ;\n\
         67 2 block c! update flush",
    );
    let losses = move_on(&mut forth);
    assert_eq!(names(&losses), ["late", "after"]);
    assert_eq!(losses[0].reason, "It does not finish.");
    assert_eq!(losses[1].reason, "It needs late, which is not defined.");
    forth.check("1 block c@ emit v @ . last .", "B1 5");
    assert!(
        forth
            .session
            .my_words()
            .contains("maker late\n: after late ;")
    );
}

#[test]
fn screens_that_start_a_game_still_give_their_words() {
    let mut forth = typed("");
    forth.ok("s\" : hi 3 ; : go begin key 27 = until ; go\" 1 block swap move update flush");
    forth.interrupt_after("1 load", 500_000);
    assert_eq!(forth.session.my_words(), "1 load\n");
    assert_eq!(move_on(&mut forth), []);
    forth.check("hi .", "3");
}

#[test]
fn whatever_reads_an_earlier_lines_items_brings_that_line_along() {
    keeps("9\n7\n0 pick constant seven", "7\n0 pick constant seven");
    keeps("9\n7\n1 pick constant nine", "9\n7\n1 pick constant nine");
    keeps(
        ": peek dup ;\n7\npeek constant k",
        ": peek dup ;\n7\npeek constant k",
    );
    keeps("1 2\n2.5e\nfconstant r", "2.5e\nfconstant r");
    keeps(
        "2.5e\n1 2\n: a ;\n.s\nfdup fconstant r",
        ": a ;\n2.5e\n1 2\nfdup fconstant r",
    );
    keeps("7\n: k [ dup ] literal ;", "7\n: k [ dup ] literal ;");
    keeps("7\nrequire toolbelt\n: a ;", "require toolbelt\n: a ;");
}

#[test]
fn a_line_that_would_give_something_else_later_stays_in_its_place() {
    keeps(
        "here\n1 ,\n2 ,\nconstant table",
        "here\n1 ,\n2 ,\nconstant table",
    );
    keeps(
        "variable v\nv @\n5 v !\nconstant old",
        "variable v\nv @\n5 v !\nconstant old",
    );
}

#[test]
fn items_that_were_on_the_stacks_at_a_reload_are_written_as_numbers() {
    let mut second = typed("");
    second.session.restore(&last_prompt_of("-7 2.5e")).unwrap();
    second.ok("fconstant r  constant n");
    let mut pasted = Forth::with(&second.session.my_words());
    pasted.check("n . r f.", "-7 2.5");
}

#[test]
fn my_words_pasted_into_a_fresh_forth_gives_the_same_words() {
    const LINES: &[&str] = &[
        "5",
        "7 8",
        "drop",
        "dup",
        "1+",
        "swap",
        "over",
        "0 pick",
        "1 pick",
        "2 roll",
        "peek",
        "v @",
        ".s",
        ".",
        "oops",
        "hex",
        "decimal",
        "11 v !",
        "v +!",
        "dup v !",
        "constant k",
        "1 pick constant k",
        "peek k + constant k",
        ": w k v @ + 10 + ;",
        ": w\n  w 2* ;",
        ": w oops ;",
        ": w [ dup ] literal ;",
        "v @ . 12",
        "marker m : w 0 ; m",
        "swap v ! 13",
        "#3 s>f",
        "fdup",
        "fswap",
        "f+",
        "fdrop",
        "fconstant r",
        "fover r f+ fconstant r",
        "fdup f>s",
        "dup s>f",
        "dup buf !",
        "buf @",
        "here\n6 ,\n@ constant k",
        ":noname 4 ;\nexecute v !",
    ];
    let start = "variable v  0 constant k  : w 1 ;  : peek dup ;  1e fconstant r\n\
        2 allocate throw constant buf  0 buf !\n1 s>f fdup fover fswap f+ f+ f>s constant used";
    let started = last_prompt_of(start);
    let lines = prop::collection::vec(prop::sample::select(LINES), 1..16);
    seeded(150, lines, |lines| {
        let [mut forth, mut pasted] = [typed(""), Forth::new()];
        forth.session.restore(&started).unwrap();
        let old = forth.session.my_words();
        forth.run(&lines.join("\n"));
        // Loading the words for floats is slow, so the paste goes on from the same start.
        pasted.session.restore(&started).unwrap();
        let text = forth.session.my_words();
        pasted.ok(text.strip_prefix(old.trim_end()).expect(&text));
        let probe = "decimal w . k . v ? buf ? r f>s .";
        assert_eq!(pasted.ok(probe), forth.ok(probe), "{text}");
    });
}

fn last_prompt_of(lines: &str) -> Vec<u8> {
    let mut forth = typed(lines);
    forth.session.type_bytes(b"\n");
    while forth.session.run(1_000_000) != tali_playground::forth::Status::Prompt {}
    forth.session.save().to_bytes()
}

#[test]
fn the_text_alone_rebuilds_the_words_and_names_the_lines_that_fail() {
    let mut forth = Forth::new();
    let text = ": a\n  1 ;\n: b oops ;\nkey constant c\n0 [if]\n: a 2 ;\n[then]\n: d a 1+ ;\n";
    let losses = adopt(Rebuild::from_text(text), &mut forth);
    assert_eq!(names(&losses), [": b oops ;", "key constant c"]);
    forth.check("d .", "2");
    assert_eq!(forth.session.my_words(), ": a\n  1 ;\n: d a 1+ ;\n");
}
