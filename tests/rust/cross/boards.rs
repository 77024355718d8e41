//! The breadboard computer, with `board.fs`: cross-compiled, and typed into its own Forth.

use tali_playground::boards::{Board, Computer, Event, Happening, Pin};
use tali_playground::forth::library;

use super::{compile, converse, switch_on};

pub fn running(source: &str) -> Computer {
    let image = compile(&format!("require board\n{source}"), Board::Breadboard);
    switch_on(Board::Breadboard, &image.rom)
}

/// The cycle and the levels of each change of a port.
pub fn changes(events: &[Event], letter: char) -> Vec<(u64, u8)> {
    let change = |event: &Event| match event.happening {
        Happening::Port(port, pins) if port == letter => Some((event.cycle, pins.high)),
        _ => None,
    };
    events.iter().filter_map(change).collect()
}

/// The last that the display showed, and any warnings.
pub fn shown(events: &[Event]) -> (String, Vec<String>) {
    let (mut text, mut warnings) = (String::new(), Vec::new());
    for event in events {
        match &event.happening {
            Happening::Display([first, second]) => {
                text = format!("{}|{}", first.trim_end(), second.trim_end())
            }
            Happening::Warning(warning) => warnings.push(warning.clone()),
            _ => {}
        }
    }
    (text, warnings)
}

pub fn with_library(board: Board) -> Computer {
    let mut computer = switch_on(board, board.forth());
    let (_, library) = library::ALL
        .iter()
        .find(|(path, _)| *path == "board.fs")
        .unwrap();
    let (sent, events) = converse(&mut computer, library);
    let answers: Vec<_> = sent.lines().skip(4).collect();
    assert!(
        answers
            .iter()
            .all(|line| line.ends_with(" ok") || line.ends_with(" compiled")),
        "{sent}"
    );
    assert_eq!((answers.len(), events), (library.lines().count(), vec![]));
    computer
}

#[test]
fn a_blinking_light_takes_at_most_256_bytes() {
    for source in [
        ": blink $FF $6002 c! begin 1 $6000 c! 500 ms 0 $6000 c! 500 ms again ;",
        "require board : blink 1 port-b outputs begin 1 port-b flip 500 ms again ;",
        "variable lit : blink 255 $6002 c! begin lit @ 1 xor dup lit ! $6000 c! 500 ms again ;",
    ] {
        let image = compile(source, Board::Breadboard);
        assert!(image.rom_used() <= 256, "{}", image.map());
        let mut computer = switch_on(Board::Breadboard, &image.rom);
        computer.run(2_100_000);
        let changes = changes(&computer.take_events(), 'B');
        let rounded: Vec<_> = changes
            .iter()
            .map(|&(cycle, level)| (cycle / 20_000 * 20, level))
            .collect();
        assert_eq!(
            rounded,
            [(0, 0), (0, 1), (500, 0), (1000, 1), (1500, 0), (2000, 1)]
        );
    }
}

const TICKS: &str = "variable ticks  : tick 1 ticks +!  300 7 * 11 / drop  1 port-b flip ;
    : sums 0 3000 0 do i 37 * 5 / + loop ;
    : main 1 port-b outputs ['] tick on-interrupt 5000 every sums . stop-timer ticks @ 100 > . ;\n";

#[test]
fn a_word_handles_interrupts_and_disturbs_nothing() {
    let expected =
        crate::common::Forth::new().ok(": sums 0 3000 0 do i 37 * 5 / + loop ; sums .") + " -1 ";
    let mut typed = with_library(Board::Breadboard);
    converse(&mut typed, TICKS);
    for (mut computer, keys) in [(running(TICKS), ""), (typed, "main\n")] {
        let (sent, events) = converse(&mut computer, keys);
        assert!(sent.contains(&expected), "{sent}");
        let flips = &changes(&events, 'B')[1..];
        let period = (flips[100].0 - flips[0].0) as f64 / 100.0;
        assert!((period - 5000.0).abs() < 0.2, "{period}");
    }
}

#[test]
fn a_handler_that_fails_runs_once_and_the_prompt_lives_on() {
    let mut computer = with_library(Board::Breadboard);
    computer.type_bytes(b": bad 1 0 / ; ' bad on-interrupt 9000 every 100 ms\n2 . stop-timer\n");
    let sent = converse(&mut computer, "").0;
    assert!(
        sent.matches("Division by zero").count() == 1 && sent.ends_with("2  ok\n"),
        "{sent}"
    );
}

#[test]
fn a_handler_goes_on_after_the_program_and_knows_its_cause() {
    let mut computer = running(
        ": pressed ca1 caused? if 1 else 2 then port-b flip ;
         : main 3 port-b outputs ['] pressed on-interrupt ca1 cb1 or +interrupt ;",
    );
    for (cycle, pin, is_high) in [
        (20_000, Pin::Ca1, false),
        (30_000, Pin::Ca1, true),
        (40_000, Pin::Cb1, false),
    ] {
        computer.set_pin(cycle, pin, is_high);
    }
    let changes = changes(&converse(&mut computer, "").1, 'B');
    let rounded: Vec<_> = changes
        .iter()
        .map(|&(cycle, level)| (cycle / 10_000, level))
        .collect();
    assert_eq!(rounded, [(0, 0), (2, 1), (4, 3)]);
}

#[test]
fn inputs_timers_and_square_waves() {
    let mut computer =
        running(": main begin 1 port-a high? 0= until  500 square-wave 10000 us stop-timer ;");
    computer.set_pin(50_000, Pin::PortA(0), false);
    let changes = changes(&converse(&mut computer, "").1, 'B');
    assert!(
        changes[0].0 > 50_000 && (22..=25).contains(&changes.len()),
        "{changes:?}"
    );
    assert!(
        changes[4..20]
            .windows(2)
            .all(|pair| pair[1].0 - pair[0].0 == 500),
        "{changes:?}"
    );
}

#[test]
fn the_display_shows_what_is_printed_on_it() {
    let source = r#": hello ." Hello," cr 42 . ;
        : main lcd-init s" gone" lcd-type lcd-page ['] hello on-lcd 15 0 lcd-at-xy '!' lcd-emit ." done" ;
        "#;
    let mut typed = with_library(Board::Breadboard);
    converse(&mut typed, source);
    for (mut computer, keys) in [(running(source), ""), (typed, "main\n")] {
        let (sent, events) = converse(&mut computer, keys);
        assert_eq!(shown(&events), ("Hello,         !|42".into(), vec![]));
        assert!(
            sent.contains("done") && !sent.contains("Hello") && events.len() < 12,
            "{sent} {events:?}"
        );
    }
}

#[test]
fn the_interactive_forth_keeps_within_the_kits_ram() {
    let mut computer = switch_on(Board::Breadboard, Board::Breadboard.forth());
    let (sent, events) = converse(
        &mut computer,
        "here unused + hex u. here unused erase 1 2 + .\n",
    );
    assert!(
        sent.ends_with("3B00 3  ok\n") && events.is_empty(),
        "{sent}"
    );
}
