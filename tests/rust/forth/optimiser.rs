//! Rules of the optimiser that hold only up to some size or value, on both sides of that limit.
//! `tests/rust/generated` tries them in combination.

use crate::common::Forth;

/// A branch is extended while the code after it grows, whatever that code is made of.
#[test]
fn a_branch_reaches_over_a_body_of_any_length() {
    let mut forth = Forth::with("variable v  : far 1 v +! ; never-native");
    for piece in [
        "far",
        "1 v +!",
        "s\" nineteen characters\" 2drop 1 0 do far loop",
        "1 2 3 4 5 6 s\" nineteen characters\" 2drop 2drop 2drop 2drop 1 if far then",
        "v @ 0< if exit then far",
    ] {
        for padding in 0..30 {
            let body = "far\n".repeat(padding) + &format!("{piece}\n").repeat(4);
            let source = format!("marker gone : t if 1 if 1 if\n{body}then then then ;");
            forth.ok(&source);
            let expected = format!("0 {}", padding + 4);
            forth.check("0 v !  0 t v ?  1 t v ? gone", &expected);
        }
    }
}

#[test]
fn a_loop_between_literals_counts_in_full_at_the_edge_of_a_byte() {
    let mut forth = Forth::new();
    for (bounds, rounds_and_last) in [
        ("1 0", "1 0"),
        ("255 0", "255 254"),
        ("256 0", "256 255"),
        ("257 0", "257 256"),
        ("256 255", "1 255"),
        ("3 -2", "5 2"),
        ("5 6", "-1 4"),
        ("5 5", "0 4"),
    ] {
        let word = format!(":noname 0 0 {bounds} do drop 1+ i loop swap . . ; execute");
        forth.check(&word, rounds_and_last);
    }
    forth.check(
        ":noname 9 1 do i . i -2 = if leave then -1 +loop ; execute",
        "1 0 -1 -2",
    );
    forth.check(":noname 100 1 do i . i +loop ; execute", "1 2 4 8 16 32 64");
    forth.check(":noname 5 5 ?do i . loop 7 . ; execute", "7");
}

#[test]
fn a_check_is_skipped_only_when_it_cannot_fail() {
    for source in [
        ": t drop recurse ; 1 2 3 t",
        ": t 2dup + drop drop 0 if 1 1 recurse then recurse ; 1 2 3 t",
        ": t begin drop drop 1 again ; 1 2 3 t",
        ": t 9 0 ?do + loop ; 1 2 3 t",
    ] {
        let mut forth = Forth::new();
        forth.run(source);
        let failure = forth.session.take_failure();
        assert_eq!(failure.map(|failure| failure.code), Some(-4), "{source}");
    }
    // The way back passes the check, and so cannot count on the carry that it leaves.
    Forth::new().check(
        ":noname 0 3 0 ?do 300 + dup dup drop drop loop . ; execute",
        "900",
    );
}

#[test]
fn a_byte_of_an_array_is_read_before_the_array_changes() {
    let mut forth = Forth::with("create a 1 c, 2 c, 0 c,  create b 7 c, 8 c, 9 c,  : last ;");
    forth.check(":noname dup a + c@ swap b + c@ . . ; 1 swap execute", "8 2");
    forth.check(":noname a + c@ b + c@ . ; 1 swap execute", "9");
    forth.check(":noname dup a + c@ 5 rot a + c! . ; 0 swap execute", "1");
}

#[test]
fn search_finds_a_string_across_pages() {
    let mut forth = Forth::with("create text 900 allot  text 900 erase  create part 300 allot");
    for (at, length) in [(0, 1), (255, 2), (256, 255), (513, 256), (600, 300)] {
        let end = at + length - 1;
        forth.ok(&format!(
            "text 900 erase  1 text {end} + c!  text {at} + part {length} move"
        ));
        let search = format!("part {length} search . . text - .");
        forth.check(
            &format!("text 900 {search}"),
            &format!("-1 {} {at}", 900 - at),
        );
        forth.check(&format!("text {end} {search}"), &format!("0 {end} 0"));
    }
}

#[test]
fn a_call_outside_a_loop_leaves_the_underflow_check_to_the_word() {
    let mut forth = Forth::with(": scale */ ;  : scales begin */ again ;");
    forth.check("' scale int>name wordsize .  6 7 2 scale .", "3 21");
    forth.fails("6 7 scale", "Stack underflow");
    forth.fails("6 7 2 1 scales", "Stack underflow");
}
