//! Interrupts stay on while the ROM changes its dictionary, heap and history, and Ctrl-C is safe there.

use tali_playground::cpu::flag;
use tali_playground::forth::{Status, dictionary, label};

use crate::common::Forth;

/// A serial byte comes every 521 cycles, and taking it needs some of them.
const MOST_MASKED_CYCLES: u64 = 300;

/// Types the lines, and calls `look` after each instruction until Forth waits again or it says stop.
fn step_through(forth: &mut Forth, lines: &str, mut look: impl FnMut(&Forth) -> bool) {
    forth.session.type_bytes(format!("{lines}\n").as_bytes());
    loop {
        match forth.session.run(1) {
            Status::WaitingForKey => return,
            Status::NeedsFile => forth.provide_file(),
            _ if !look(forth) => return,
            _ => {}
        }
    }
}

fn is_masked(forth: &Forth) -> bool {
    forth.session.machine().registers().p & flag::NO_IRQ != 0
}

fn holds_ctrl_c(forth: &Forth) -> bool {
    forth.session.machine().byte(label::CTRL_C_HOLDS) != 0
}

#[test]
fn interrupts_are_never_masked_for_long() {
    let long_lines = format!("\\ {}\n", "x".repeat(250)).repeat(4);
    let many_words: String = (0..40).map(|n| format!("variable v{n}\n")).collect();
    let sessions = [
        &long_lines,
        &format!("marker gone\n{many_words}3 allocate 2drop  pad off  gone"),
        &format!("{many_words}forget v0  100 allot -100 allot"),
        ": maker create , does> @ ; 5 maker five  create six 6 , does> @ ;  synonym 5' five",
        ": broken 1 if oops",
        "9 allocate drop 9 allocate drop 9 allocate drop rot free drop free drop free drop",
        ": texts 30 0 do here 300 s\\\" s\\q a\\q\" evaluate 2drop 2drop loop ; texts",
        "require random",
        "begin-library oops",
        "cold",
    ];
    let (mut forth, mut longest) = (Forth::new(), 0);
    for lines in sessions {
        let mut masked_since = None;
        step_through(&mut forth, lines, |forth| {
            let since = *masked_since.get_or_insert(forth.cycles());
            let stretch = forth.cycles() - since;
            assert!(stretch <= MOST_MASKED_CYCLES, "{lines}");
            longest = longest.max(stretch);
            masked_since = masked_since.filter(|_| is_masked(forth));
            true
        });
        assert!(!is_masked(&forth) && !holds_ctrl_c(&forth), "{lines}");
    }
    println!("the longest masked stretch has {longest} cycles");
    assert!(longest > 0);
}

/// Presses Ctrl-C at moments all through the changes that `line` makes, each on a new Forth.
fn interrupt_each_change(setup: &str, line: &str, check: impl Fn(&mut Forth)) {
    let mut held = 0;
    step_through(&mut Forth::with(setup), line, |forth| {
        held += usize::from(holds_ctrl_c(forth));
        true
    });
    assert!(held > 0, "{line}");
    for moment in (1..=held).step_by(held / 40 + 1) {
        let (mut forth, mut left) = (Forth::with(setup), moment);
        step_through(&mut forth, line, |forth| {
            left -= usize::from(holds_ctrl_c(forth));
            left > 0
        });
        forth.session.interrupt();
        forth.keys("");
        assert!(!holds_ctrl_c(&forth));
        check(&mut forth);
    }
}

#[test]
fn ctrl_c_leaves_the_history_whole() {
    interrupt_each_change("1 drop\n22 drop", "333 drop", |forth| {
        let lines: [&[u8]; 3] = [b"333 drop", b"22 drop", b"1 drop"];
        assert_eq!(forth.session.typed_history(), lines);
    });
}

#[test]
fn ctrl_c_finds_a_marker_run_or_not_run() {
    let setup = ": old 7 ;\nmarker gone\n: new 8 ;  pad off  editor-wordlist set-current : mine ;";
    let room = dictionary::free_bytes(Forth::with(": old 7 ;").session.machine());
    interrupt_each_change(setup, "gone", |forth| {
        let machine = forth.session.machine();
        match dictionary::user_words(machine).count() {
            1 => assert_eq!(dictionary::free_bytes(machine), room),
            4 => forth.check("new . gone", "8"),
            count => panic!("{count} words are left"),
        }
        forth.check(": later old 1+ ; later .  pad on", "8");
    });
}

#[test]
fn ctrl_c_leaves_the_heap_whole() {
    let setup = "0 allocate drop free drop  variable a  variable b  variable c\n\
        : take 100 allocate throw swap ! ;  : give dup @ 0 rot ! ?dup if free throw then ;\n\
        : give-all a give c give b give ;\n\
        a take b take c take";
    let room = Forth::with(setup).ok("give-all unused u.");
    interrupt_each_change(setup, "give-all", |forth| {
        forth.check("give-all unused u.", &room);
    });
}
