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
fn the_text_alone_makes_the_same_words() {
    const LINES: [&str; 16] = [
        "5",
        "drop",
        "dup",
        "1+",
        "oops",
        "hex",
        "decimal",
        "11 v !",
        "v +!",
        "constant k",
        ": w k v @ + 10 + ;",
        ": w\n  w 2* ;",
        ": w oops ;",
        "v @ . 12",
        "marker m : w 0 ; m",
        "swap v ! 13",
    ];
    let lines = prop::collection::vec(prop::sample::select(&LINES[..]), 1..14);
    seeded(60, lines, |lines| {
        let mut forth = typed(&format!(
            "variable v 0 constant k : w 1 ;\n{}",
            lines.join("\n")
        ));
        let mut copy = Forth::new();
        let text = forth.session.my_words();
        assert_eq!(adopt(Rebuild::from_text(&text), &mut copy), [], "{text}");
        let probe = "decimal w . k . v @ .";
        assert_eq!(copy.ok(probe), forth.ok(probe), "{text}");
    });
}
