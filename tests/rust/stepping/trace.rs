//! The trace, and the cycle counts.

use tali_playground::forth::{Back, Step};

use super::{Debugger, cells};

fn rows(debugger: &mut Debugger) -> Vec<String> {
    let before = debugger.state();
    let rows = debugger.session().trace().iter().map(|row| {
        let indent = "  ".repeat(row.depth.into());
        format!(
            "{indent}{} ({}) {}",
            row.word,
            cells(&row.stack),
            row.output
        )
        .trim_end()
        .to_string()
    });
    let rows = rows.collect();
    assert_eq!(debugger.state(), before);
    assert!(debugger.session().take_output().is_empty());
    rows
}

const SQUARE: [&str; 7] = [
    ": sq dup * ; ()",
    "7 (7)",
    "sq (7)",
    "  dup (7 7)",
    "  * (49)",
    "  ; (49)",
    ". () 49",
];

#[test]
fn rows_come_and_go_with_the_steps() {
    let mut debugger = Debugger::at("", ": sq dup * ; 7 sq .");
    for count in 0..=SQUARE.len() {
        assert_eq!(rows(&mut debugger), SQUARE[..count]);
        debugger.step(Step::Into);
    }
    for count in (0..SQUARE.len()).rev() {
        debugger.back(Back::Word);
        assert_eq!(rows(&mut debugger), SQUARE[..count]);
    }
}

#[test]
fn a_full_speed_run_has_a_trace_too() {
    let mut debugger = Debugger::with("");
    debugger.enter(": sq dup * ;");
    debugger.enter("7 sq .");
    assert_eq!(rows(&mut debugger), SQUARE);
    assert!(!debugger.session().in_past() && !debugger.session().is_stepping());
    let starts = debugger.session().trace().iter().map(|row| row.starts_line);
    assert_eq!(starts.take(3).collect::<Vec<_>>(), [true, true, false]);

    debugger.enter(": t 0 30000 0 do 1+ loop ; t");
    let rows = rows(&mut debugger);
    assert_eq!(rows.len(), 500);
    assert_eq!(
        rows[497..],
        ["  1+ (30000)", "  loop (30000)", "  ; (30000)"]
    );
}

#[test]
fn a_word_that_is_stepped_over_is_one_row() {
    let mut debugger = Debugger::at("", ": sq dup * ; 7 sq sq foo");
    debugger.steps(2);
    debugger.step(Step::Over);
    debugger.step(Step::Into);
    debugger.step(Step::Out);
    debugger.step(Step::Into);
    assert_eq!(
        rows(&mut debugger)[2..],
        [
            "sq (49)",
            "sq (49)",
            "  dup … (2401)",
            "foo () >foo< Undefined word"
        ]
    );
}

#[test]
fn a_word_takes_the_same_cycles_typed_and_called() {
    // JSR, two NOPs and RTS.
    const CYCLES: u64 = 6 + 2 + 2 + 6;
    let mut debugger = Debugger::at("code idle nop nop end-code : t idle ;", "idle t");
    debugger.steps(1);
    assert_eq!(debugger.session().last_word_cycles(), Some(CYCLES));
    debugger.steps(2);
    assert_eq!(debugger.session().last_word_cycles(), Some(CYCLES));
}

#[test]
fn a_line_is_timed_without_its_typing() {
    let mut debugger = Debugger::with(": t 0 do loop ;");
    let mut cycles = |line| {
        debugger.enter(line);
        debugger.session().last_line_cycles().unwrap()
    };
    let (short, long) = (cycles("100 t"), cycles("200 t"));
    assert!((1_000..2_000).contains(&(long - short)), "{short} {long}");
    assert_eq!(cycles("                    200 t"), long);
    assert_eq!(cycles(""), long);
}
