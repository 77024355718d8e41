//! Pausing, stepping forwards, and breakpoints.

use tali_playground::forth::{Detail, Status, Step};

use super::{Debugger, screen};
use crate::common::{Forth, SETTINGS};

/// The words that stepping into `line` stops at must be these, however `setup` was compiled.
#[track_caller]
fn visits(setup: &str, line: &str, expected: &str) {
    for setting in SETTINGS {
        let mut debugger = Debugger::at(&format!("{setting}\n{setup}"), line);
        assert_eq!(debugger.words(Step::Into), expected, "{setting}");
    }
}

const SWAP_OVER: [&str; 6] = [
    "() 3",
    "(3) 4",
    "(3 4) swap",
    "(4 3) over",
    "(4 3 4) +",
    "(4 7) .",
];

#[test]
fn a_typed_line_goes_word_by_word() {
    let mut debugger = Debugger::at("", "3 4 swap ( why not ) over + .");
    assert_eq!(debugger.walk(Step::Into, Debugger::position), SWAP_OVER);
    assert!(debugger.screen().ends_with(". 7  ok\n"));
    assert_eq!(debugger.enter("drop"), Status::Paused);
    assert_eq!(debugger.position(), "(4) drop");
}

#[test]
fn words_that_compile_to_nothing_are_visited_with_their_stack() {
    for setting in SETTINGS {
        let mut debugger = Debugger::at(setting, ": t 3 4 swap over + . ; t");
        let expected = [&["() :", "() t"][..], &SWAP_OVER, &["(4) ;"]].concat();
        assert_eq!(debugger.walk(Step::Into, Debugger::position), expected);
    }
}

#[test]
fn a_jump_lands_after_the_word_that_set_its_target() {
    visits(": t [ $80 c, 1 c, $EA c, ] 1 drop ;", "t", "t 1 drop ;");
    let nested = ": t if if 1 drop then 2 drop then 3 drop ;";
    visits(nested, "0 t", "0 t if 3 drop ;");
    visits(nested, "0 1 t", "0 1 t if if 2 drop then 3 drop ;");
    visits(
        nested,
        "1 1 t",
        "1 1 t if if 1 drop then 2 drop then 3 drop ;",
    );
    visits(
        ": t if else then ;",
        "0 t 1 t",
        "0 t if then ; 1 t if else ;",
    );
    visits(
        ": t 9 drop begin 8 drop begin until 7 drop until ;",
        "1 1 0 1 0 t",
        "1 1 0 1 0 t 9 drop begin 8 drop begin until until 7 drop until 8 drop begin until 7 drop until ;",
    );
    visits(
        ":noname begin 6 drop case endcase until ; constant x",
        "1 0 0 0 x execute",
        "1 0 0 0 x execute begin 6 drop case endcase until 6 drop case endcase until ;",
    );
}

#[test]
fn words_that_parse_are_one_step_and_comments_none() {
    visits(
        "0 value v : t ( n -- ) to v .\" a b\" [char] c [ 2 ] literal \\ why\n2drop ;",
        "1 t",
        "1 t to v .\" a b\" [char] c literal 2drop ;",
    );
}

#[test]
fn inlined_and_expanded_words_are_entered() {
    visits(
        ": sgn if 1 drop then 2 drop ; always-native : a sgn ; always-native : t 0 a 1 a ;",
        "t",
        "t 0 a sgn if 2 drop ; ; 1 a sgn if 1 drop then 2 drop ; ; ;",
    );
    visits(": e ; always-native : t e 5 drop ;", "t", "t e ; 5 drop ;");
    visits(
        ": twice s\" dup +\" evaluate ; immediate : t 4 twice ;",
        "t",
        "t 4 twice dup + ;",
    );
}

#[test]
fn does_execute_and_catch_are_followed() {
    visits(
        ": k create , does> @ ;",
        "1 k x x",
        "1 k create , does> x @ ;",
    );
    visits(
        ": a 1 throw 2 ; : t ['] a catch ;",
        "t",
        "t ['] a catch 1 throw ;",
    );
}

#[test]
fn blocks_files_and_strings_are_entered() {
    let mut debugger = Debugger::with(": run s\" 5 sq\" evaluate ;");
    let files = &mut debugger.forth.files;
    files.push(("examples/one.fs".into(), "\\ One\n2\nsq\n".into()));
    (debugger.session().drive).write(1, &screen("( squares ) : sq\ndup * ;\n3 sq"));
    debugger.session().pause();
    debugger.enter("1 load include examples/one.fs run");
    assert_eq!(
        debugger.words(Step::Into),
        "1 load : 3 sq dup * ; include 2 sq dup * ; run s\" 5 sq\" evaluate 5 sq dup * ; ;"
    );
}

#[test]
fn libraries_and_compiling_are_entered_only_on_request() {
    let words = |detail| {
        let mut debugger = Debugger::with("");
        let files = &mut debugger.forth.files;
        files.push(("shared/lib.fs".into(), ": apply 1 swap execute ;".into()));
        debugger.enter("require shared/lib.fs");
        debugger.session().set_detail(detail);
        debugger.session().pause();
        debugger.enter(":noname 1+ ; apply");
        debugger.words(Step::Into)
    };
    let detail = |libraries, compiling| Detail {
        libraries,
        compiling,
    };
    assert_eq!(words(detail(false, false)), ":noname apply 1+ ;");
    assert_eq!(
        words(detail(true, false)),
        ":noname apply 1 swap execute 1+ ; ;"
    );
    assert_eq!(words(detail(false, true)), ":noname 1+ ; apply 1+ ;");
}

#[test]
fn over_and_out_keep_to_their_level() {
    for inlining in ["", "always-native"] {
        let setup = format!(
            ": sq dup * ; {inlining} : down dup if 1- recurse then ;
            : t 2 0 do i sq >r r> drop loop 3 down ;"
        );
        for setting in SETTINGS {
            let mut debugger = Debugger::at(&format!("{setting}\n{setup}"), "t 1 t 2");
            debugger.step(Step::Into);
            assert_eq!(
                debugger.words(Step::Over),
                "2 0 do i sq >r r> drop loop i sq >r r> drop loop 3 down ; 1 t 2"
            );
            debugger.enter("t 1 2");
            debugger.steps(7);
            assert_eq!(debugger.words(Step::Out), "* >r 1");
        }
    }
}

#[test]
fn over_a_recursive_call_comes_back_to_the_same_call() {
    let mut debugger = Debugger::at(": sum dup if dup 1- recurse + then ;", "20 sum");
    debugger.steps(6);
    assert_eq!(debugger.position(), "(20 19) recurse");
    debugger.step(Step::Over);
    assert_eq!(debugger.position(), "(20 190) +");
}

#[test]
fn an_error_ends_the_step_at_the_prompt() {
    let mut debugger = Debugger::at(": t 1 0 / 5 ;", "t 6");
    assert_eq!(debugger.words(Step::Into), "t 1 0 /");
    assert!(debugger.screen().ends_with("Division by zero\n"));
    assert!(debugger.session().is_stepping());
}

#[test]
fn forgotten_code_loses_its_source() {
    let setup = "marker m : old 1 2 2drop ; m";
    visits(
        &format!("{setup} marker m : new 7 drop ;"),
        "new",
        "new 7 drop ;",
    );
    visits(
        &format!("{setup} marker m code new nop nop end-code"),
        "new",
        "new",
    );
    let mut debugger = Debugger::with("");
    debugger.enter(":noname 1 2 oops\n:noname 3 ;");
    debugger.session().pause();
    debugger.enter("execute");
    assert_eq!(debugger.words(Step::Into), "execute 3 ;");
}

#[test]
fn a_restored_session_still_has_its_source() {
    let saved = Forth::with(": sq dup * ;\n: t begin 3 sq").session.save();
    let mut debugger = Debugger::with("");
    debugger.session().restore(&saved.to_bytes()).unwrap();
    debugger.enter("until ;");
    debugger.session().pause();
    debugger.enter("t");
    assert_eq!(
        debugger.walk(Step::Into, Debugger::position).join(" "),
        "() t () begin () 3 (3) sq (3) dup (3 3) * (9) ; (9) until () ;"
    );
}

#[test]
fn pause_stops_a_running_loop_at_a_word_and_machine_code_anywhere() {
    for (setup, word, started) in [
        (": spin begin again ;", "again", false),
        ("code spin -2 bra end-code", "spin", true),
    ] {
        let mut debugger = Debugger::with(setup);
        debugger.session().type_bytes(b"spin\n");
        assert_eq!(debugger.session().run(1_000_000), Status::Running);
        debugger.session().pause();
        assert_eq!(debugger.settle(), Status::Paused);
        let excerpt = debugger.session().excerpt().unwrap();
        assert_eq!((&*excerpt.word, excerpt.started), (word, started));

        debugger.session().interrupt();
        assert_eq!(debugger.settle(), Status::WaitingForKey);
        assert!(
            debugger.screen().ends_with("User interrupt\n"),
            "{}",
            debugger.screen()
        );
    }
}

#[test]
fn a_loop_that_polls_the_keyboard_can_be_stepped_and_key_waits() {
    let mut debugger = Debugger::at(": t begin key? until key key ;", "t");
    debugger.steps(100);
    debugger.keys("a");
    while debugger.step(Step::Into) == Status::Paused {}
    assert_eq!(debugger.position(), "(97) key");
    assert_eq!(debugger.keys("b"), Status::Paused);
    assert_eq!(debugger.position(), "(97 98) ;");
}

#[test]
fn a_breakpoint_stops_once_for_each_call() {
    for setting in SETTINGS {
        let mut debugger = Debugger::with(setting);
        debugger.session().set_breakpoint("SQ", true);
        debugger.session().set_breakpoint("negate", true);
        let mut status = debugger.enter(
            ": sq dup * ; always-native : t 2 sq NEGATE drop 3 ['] sq execute ; t negate sq",
        );
        let mut stops = Vec::new();
        while status == Status::Paused {
            assert!(debugger.session().at_breakpoint());
            stops.push(debugger.position());
            status = debugger.resume();
        }
        assert_eq!(
            stops,
            ["(2) dup", "(4) NEGATE", "(3) dup", "(9) negate", "(-9) dup"]
        );
        debugger.session().set_breakpoint("sq", false);
        assert_eq!(debugger.enter("sq"), Status::WaitingForKey);
    }
}

#[test]
fn a_breakpoint_cuts_a_step_over_short_and_outlasts_reset() {
    let mut debugger = Debugger::with("");
    debugger.session().set_breakpoint("emit", true);
    debugger.session().pause();
    debugger.session().reset();
    debugger.settle();
    debugger.enter(": a 65 emit ; : b 1 drop a ; b");
    assert_eq!(debugger.words(Step::Over), ": : b emit ; ;");
}
