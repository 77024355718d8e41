//! Stepping back: how far it reaches, what it takes back, and what it replays.

use tali_playground::forth::{Back, Status, Step};
use tali_playground::machine::Controls;

use super::{Debugger, screen};

#[test]
fn a_full_speed_run_can_be_gone_back_through_for_over_10000_words() {
    let mut debugger = Debugger::with(": t 0 30000 0 do 1+ loop ;");
    debugger.enter("t");
    debugger.back_to("loop");
    for turn in (24_900..30_000).rev() {
        assert!(debugger.back(Back::Word));
        assert_eq!(debugger.forth.session.forth_stack(), [turn]);
        assert!(debugger.back(Back::Word));
    }
}

#[test]
fn output_is_taken_back_and_comes_again() {
    let mut debugger = Debugger::with("");
    debugger.enter("1 . 2 .");
    debugger.enter("3 .");
    debugger.back_to("2");
    assert_eq!(debugger.screen(), "1 . 2 . 1 ");
    assert_eq!(debugger.session().transcript(6), b"2 . 1 ");
    assert!(debugger.session().in_past());
    assert_eq!(debugger.words(Step::Into), "2 .  3 .");
    assert_eq!(debugger.screen(), "1 . 2 . 1 2  ok\n3 . 3  ok\n");
    assert!(!debugger.session().in_past());
}

#[test]
fn the_history_begins_at_the_first_prompt() {
    let mut debugger = Debugger::with("");
    assert!(!debugger.session().can_step_back() && !debugger.back(Back::Word));
    assert!(!debugger.session().is_stepping());
    debugger.enter("1");
    assert!(debugger.back(Back::Word) && debugger.back(Back::Word));
    assert!(!debugger.session().can_step_back() && !debugger.back(Back::Word));
    assert_eq!(debugger.screen(), "");
}

#[test]
fn a_step_over_goes_back_as_one() {
    let mut debugger = Debugger::at(": slow 900 0 do 9000 0 do loop loop ;", "1 slow 2");
    debugger.steps(1);
    let before = debugger.state();
    debugger.step(Step::Over);
    assert!(debugger.back(Back::Word));
    assert_eq!(debugger.state(), before);
}

#[test]
fn a_very_long_word_is_gone_back_through_in_parts() {
    let mut debugger = Debugger::with("");
    let slow = ": slow 200 0 do 9000 0 do loop loop ;";
    debugger
        .forth
        .files
        .push(("shared/lib.fs".into(), slow.into()));
    debugger.enter("require shared/lib.fs 1 slow 2");
    debugger.back_to("2");
    debugger.back(Back::Word);
    let excerpt = debugger.session().excerpt().unwrap();
    assert_eq!((&*excerpt.word, excerpt.started), ("slow", true));
    debugger.back_to("1");
}

#[test]
fn the_last_word_of_a_busy_loop_is_found_behind_a_long_quiet_one() {
    let mut debugger = Debugger::with(": t 9999 0 do i drop loop pad 20000 erase ;");
    debugger.enter("t");
    let mut positions = Vec::new();
    while positions.len() < 6 && debugger.back(Back::Word) {
        positions.push(debugger.word());
    }
    assert_eq!(positions, [";", "erase", "20000", "pad", "loop", "drop"]);
    assert_eq!(debugger.position(), "(9998) drop");
}

#[test]
fn typing_at_an_earlier_prompt_replaces_what_followed() {
    let mut debugger = Debugger::with("");
    debugger.enter("1");
    debugger.enter(": later ; 2");
    debugger.back_to(":");
    debugger.back(Back::Word);
    assert_eq!(debugger.enter("7"), Status::Paused);
    debugger.resume();
    assert_eq!(debugger.screen(), "1  ok\n7  ok\n");
    assert_eq!(debugger.forth.stack(), [1, 7]);
    assert_eq!(debugger.session().transcript(12), b"1  ok\n7  ok\n");
    debugger.forth.fails("later", "Undefined word");
}

#[test]
fn keys_blocks_files_and_controls_replay_as_they_were() {
    let mut debugger = Debugger::with("");
    let controls = |joystick| Controls {
        joystick,
        ..Controls::default()
    };
    debugger.forth.files.push(("five.fs".into(), "5".into()));
    debugger.session().drive.write(2, &screen("A"));
    debugger.enter("0 key $F02C c@ key $F02C c@ 2 block c@ include five.fs");
    debugger.session().set_controls(controls(4));
    debugger.keys("x");
    debugger.session().set_controls(controls(8));
    debugger.keys("y");
    let stack = [0, 120, 4, 121, 8, 65, 5];
    assert_eq!(debugger.forth.stack(), stack);

    debugger.back_to("0");
    debugger.forth.files[0].1 = "6".into();
    debugger.session().drive.write(2, &screen("B"));
    debugger.session().set_controls(controls(1));
    debugger.resume();
    assert_eq!(debugger.forth.stack(), stack);
    debugger.forth.check("$F02C c@ . 2 block c@ emit", "1 B");
}

#[test]
fn a_saved_block_is_neither_undone_nor_written_again() {
    let mut debugger = Debugger::with(": bump 1 block dup c@ 1+ swap c! update ;");
    debugger.enter("bump flush");
    debugger.back_to("bump");
    assert_eq!(debugger.session().drive.read(1)[0], b'!');
    debugger.session().drive.write(1, &screen("edited"));
    debugger.resume();
    assert_eq!(debugger.session().drive.read(1), &screen("edited"));
}

#[test]
fn an_old_buffer_is_not_saved_over_a_newer_block() {
    let mut debugger = Debugger::with(": put 1 block c! update ;");
    debugger.enter("char A put save-buffers char B put flush");
    debugger.back_to("save-buffers");
    debugger.session().interrupt();
    debugger.resume();
    debugger.enter("flush");
    assert_eq!(debugger.session().drive.read(1)[0], b'B');
}

#[test]
fn errors_interrupts_and_bye_can_be_gone_back_over() {
    let mut debugger = Debugger::with(": deep 1 drop recurse ; : spin begin 7 drop again ;");
    debugger.enter("deep");
    debugger.session().type_bytes(b"spin\n");
    debugger.session().run(100_000);
    debugger.session().interrupt();
    debugger.settle();
    assert_eq!(debugger.enter("bye"), Status::Ended);
    let end = debugger.state();
    debugger.back_to("again");
    debugger.back_to("recurse");
    assert_eq!(debugger.session().take_failure(), None);
    assert_eq!(debugger.resume(), Status::Ended);
    assert_eq!(debugger.state(), end);
}

#[test]
fn a_long_printing_loop_forgets_its_start_and_keeps_its_end() {
    // Each turn changes 16 KiB, so that the history soon fills.
    let setup = ": t 1700 0 do pad 16000 i fill 1 block drop empty-buffers i . loop ;";
    let mut debugger = Debugger::with(setup);
    debugger.enter("t");
    let whole = debugger.screen();
    let mut depth = 0;
    while debugger.back(Back::Word) {
        depth += 1;
    }
    assert!((10_000..1700 * 11).contains(&depth), "{depth}");
    assert_eq!(
        debugger.session().transcript(500),
        debugger.screen[debugger.screen.len() - 500..]
    );
    debugger.resume();
    assert_eq!(debugger.screen(), whole);
}
