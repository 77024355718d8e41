//! Lines typed while a program is paused, and cells edited then.

use tali_playground::boards::Board;
use tali_playground::forth::{AsideState, Back, BoardSetup, Detail, Session, Status, Step};

use super::Debugger;
use crate::common::SETTINGS;

const GAME: &str = "variable score variable lives 42 score ! 3 lives !
: show 7 8 lives ? . . ;";

fn in_game() -> Debugger {
    let mut debugger = Debugger::at(GAME, "1 2 show");
    debugger.step_to("lives");
    debugger
}

#[test]
fn a_line_reads_and_changes_memory_and_leaves_the_stacks() {
    for setting in SETTINGS {
        let mut debugger = Debugger::at(&format!("{setting} {GAME}"), "1 2 show");
        debugger.step_to("lives");
        let calls = debugger.session().return_stack();
        assert_eq!(debugger.aside("score ?"), "42 ok");
        assert_eq!(debugger.aside(".s"), "<4> 1 2 7 8 ok");
        assert_eq!(debugger.aside("9 lives !"), "ok");
        assert_eq!(
            debugger.aside("2drop 5"),
            "ok The program's stack stays as it was."
        );
        assert_eq!(debugger.position(), "(1 2 7 8) lives");
        assert_eq!(debugger.session().return_stack(), calls);
        debugger.resume();
        assert!(debugger.screen().ends_with("\n9 8 7  ok\n"), "{setting}");
    }
}

#[test]
fn stepping_back_and_forth_over_edits_at_every_word_is_exact() {
    let program = "variable v variable w : t 3 0 do 1 2 swap v @ + + w @ - . v @ 1+ v ! loop ;";
    for setting in SETTINGS {
        let mut debugger = Debugger::at(&format!("{setting} {program}"), "5 t .");
        let mut states = Vec::new();
        for count in 1.. {
            let stack = debugger.position();
            let w = debugger.session().address_of("w").unwrap();
            match count % 4 {
                0 => assert_eq!(debugger.aside(&format!("{count}00 v !")), "ok"),
                1 => assert!(debugger.session().edit_memory(w, &[count, 1])),
                2 => assert!(debugger.aside("v ? 1 w +!").ends_with("ok")),
                _ => {}
            }
            assert_eq!(debugger.position(), stack, "{setting}");
            states.push(debugger.state());
            if debugger.step(Step::Into) != Status::Paused {
                break;
            }
        }
        let end = debugger.screen();
        for state in states.iter().rev() {
            assert!(debugger.back(Back::Word));
            debugger.session().trace();
            assert_eq!(&debugger.state(), state, "{setting}");
        }
        for state in &states[1..] {
            debugger.steps(1);
            assert_eq!(&debugger.state(), state, "{setting}");
        }
        (1..states.len()).for_each(|_| _ = debugger.back(Back::Word));
        debugger.resume();
        assert_eq!(debugger.screen(), end, "{setting}");
    }
}

#[test]
fn a_byte_that_was_fetched_from_an_array_keeps_its_value() {
    for setting in SETTINGS {
        let program = "create a 5 c, 6 c, : last ; : t a + c@ 1+ . ;";
        let mut debugger = Debugger::at(&format!("{setting} {program}"), "1 t");
        debugger.steps(5);
        debugger.aside("50 a 1+ c!");
        debugger.resume();
        let screen = debugger.screen();
        assert!(screen.ends_with("\n7  ok\n"), "{setting}: {screen}");
    }
}

#[test]
fn a_cell_that_was_fetched_keeps_its_value_however_the_word_was_compiled() {
    let program = "variable v variable w : t v @ 1+ dup w ! . v @ 1+ v ! v ? ;";
    for (words, printed) in [
        (3, "6 301"),
        (4, "6 301"),
        (6, "6 301"),
        (10, "6"),
        (11, "6"),
    ] {
        for setting in SETTINGS {
            let mut debugger = Debugger::at(&format!("{setting} {program} 5 v !"), "t");
            debugger.steps(1 + words);
            debugger.aside("300 v !");
            debugger.resume();
            let screen = debugger.screen();
            assert!(
                screen.ends_with(&format!("\n{printed}  ok\n")),
                "{setting}: {screen}"
            );
            assert_eq!(debugger.cell("w"), 6);
        }
    }
}

#[test]
fn an_edit_in_the_past_replaces_the_future() {
    let mut debugger = in_game();
    debugger.aside("9 lives !");
    debugger.resume();
    debugger.back_to("8");
    assert_eq!(
        (debugger.cell("lives"), debugger.screen()),
        (3, "1 2 show ".into())
    );
    debugger.aside("5 lives !");
    debugger.resume();
    assert!(debugger.screen().ends_with("\n5 8 7  ok\n"));
}

#[test]
fn a_line_that_goes_wrong_changes_nothing() {
    let dictionary =
        "Nothing of that line was kept: the dictionary cannot change under a paused program.";
    let blocks = "Nothing of that line was kept: blocks cannot change under a paused program.";
    for (line, answer) in [
        ("nonsense", ">nonsense< Undefined word"),
        ("0 lives ! 1 0 /", "Nothing of that line was kept."),
        ("0 lives ! bye", "Nothing of that line was kept."),
        ("0 lives ! : t 1 . ; t", dictionary),
        ("0 lives ! : t", dictionary),
        ("0 lives ! 5 allot", dictionary),
        ("0 lives ! only", dictionary),
        ("0 lives ! 1 block drop update flush", blocks),
        ("include game.fs", "cannot use files or the date"),
    ] {
        let mut debugger = in_game();
        let answered = debugger.aside(line);
        assert!(answered.ends_with(answer), "{line}: {answered}");
        assert_eq!(debugger.position(), "(1 2 7 8) lives");
        debugger.resume();
        assert!(debugger.screen().ends_with("\n3 8 7  ok\n"), "{line}");
    }
}

#[test]
fn an_endless_line_is_stopped_alone_and_a_step_drops_a_half_typed_one() {
    let mut debugger = Debugger::at(&format!("{GAME} : spin begin 0 lives ! again ;"), "show");
    debugger.session().type_aside(b"spin\n");
    for _ in 0..10 {
        assert_eq!(debugger.session().run(100_000), Status::Running);
    }
    assert_eq!(debugger.session().aside_state(), Some(AsideState::Running));
    assert!(debugger.session().stop_aside());
    assert_eq!(debugger.settle(), Status::Paused);
    debugger.session().type_aside(b"0 lives !");
    debugger.settle();
    assert_eq!(debugger.session().aside_state(), Some(AsideState::Typing));
    debugger.steps(1);
    assert!(!debugger.session().stop_aside());
    debugger.resume();
    assert_eq!(
        debugger.screen(),
        "show \npaused> spin \nStopped. Nothing of that line was kept.\npaused> 0 lives !\n3 8 7  ok\n"
    );
}

#[test]
fn a_line_can_wait_for_a_key_and_several_lines_run_in_turn() {
    let mut debugger = in_game();
    debugger.session().type_aside(b"key lives !\n");
    assert_eq!(debugger.settle(), Status::WaitingForKey);
    debugger
        .session()
        .type_aside(b"A1 lives +!\nnonsense\n1 lives +!\n: t\n0 lives !\n");
    assert_eq!(debugger.settle(), Status::Paused);
    assert_eq!(debugger.cell("lives"), 67);
}

#[test]
fn base_and_a_half_formatted_number_are_the_programs_own() {
    let mut debugger = Debugger::at(": t hex 4660 0 <# # # '.' hold #s #> type decimal ;", "t");
    debugger.step_to("hold");
    assert_eq!(
        debugger.aside("FF decimal ."),
        "255 ok The program's base stays as it was."
    );
    assert!(debugger.screen().contains("paused, base 16> "));
    debugger.resume();
    assert!(debugger.screen().ends_with("\n12.34 ok\n"));
}

#[test]
fn a_definition_that_is_being_compiled_is_not_disturbed() {
    let mut debugger = Debugger::with(GAME);
    debugger.session().set_detail(Detail {
        compiling: true,
        libraries: false,
    });
    debugger.session().pause();
    debugger.enter(": t {: n :} n if 5 lives @ + . then ; 1 t");
    debugger.step_to("+");
    assert_eq!(debugger.aside("score ? lives on"), "42 ok");
    debugger.resume();
    assert!(
        debugger.screen().ends_with("\n4  ok\n"),
        "{}",
        debugger.screen()
    );
}

#[test]
fn locals_floats_and_the_heap_survive_a_line_that_uses_them() {
    let setup = "variable p : other {: a b :} a b + ; : t {: n :} 2.5e n . f>s . p @ @ . ;";
    let mut debugger = Debugger::at(setup, "7 t");
    debugger.step_to("n");
    assert!(debugger.aside("1 2 other . fdrop 9e").starts_with("3 ok"));
    assert_eq!(debugger.aside("2 allocate drop p ! 11 p @ !"), "ok");
    debugger.resume();
    assert!(
        debugger.screen().ends_with("\n7 2 11  ok\n"),
        "{}",
        debugger.screen()
    );
}

#[test]
fn the_trace_leaves_out_what_was_printed_aside() {
    let mut debugger = in_game();
    debugger.steps(2);
    debugger.aside("score ?");
    debugger.steps(1);
    let rows = debugger.session().trace().iter();
    assert_eq!(rows.map(|row| &*row.output).collect::<String>(), "3 8 ");
}

#[test]
fn only_ram_can_be_edited() {
    let mut debugger = in_game();
    assert!(!debugger.session().edit_memory(0x7FFF, &[1, 2]));
    assert!(!debugger.session().edit_memory(0xFFFF, &[1, 2]));
}

#[test]
fn on_a_board_the_interrupt_handler_stays_paused_too() {
    let board = BoardSetup::hosted(Board::Breadboard.description()).unwrap();
    let mut debugger = Debugger::with("");
    debugger.forth.session = Session::on_board(&board);
    debugger.settle();
    debugger.enter(&format!("{GAME} variable ticks : tick 1 ticks +! ;"));
    debugger.enter("require board");
    debugger.session().set_breakpoint("show", true);
    debugger.enter("' tick on-interrupt 5000 every 100 ms show stop-timer");
    let ticks = debugger.cell("ticks");
    assert!(ticks > 0);
    let answer = debugger.aside("9 lives ! ticks ?");
    assert_eq!(answer, format!("{ticks} ok"), "{}", debugger.screen());
    assert_eq!(debugger.cell("ticks"), ticks);
    debugger.resume();
    assert!(
        debugger.screen().contains("9 8 7  ok"),
        "{}",
        debugger.screen()
    );
    assert!(!debugger.session().edit_memory(0x6000, &[1]));
}
