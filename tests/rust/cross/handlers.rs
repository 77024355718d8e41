//! Interrupt handlers in Forth: what they cost, what they may do, and what is caught.

use tali_playground::boards::{Board, Computer};
use tali_playground::cpu::flag;

use super::boards::{changes, running, with_library};
use super::converse;

/// A loop flips PB7, and one interrupt comes in the middle of it.
fn overhead(computer: &mut Computer, keys: &str) -> u64 {
    let flips = changes(&converse(computer, keys).1, 'B');
    let gaps: Vec<_> = flips[2..].windows(2).map(|it| it[1].0 - it[0].0).collect();
    gaps.iter().max().unwrap() - gaps.iter().min().unwrap()
}

#[test]
fn a_handler_that_uses_no_scratch_bytes_costs_under_300_cycles() {
    let mut typed = with_library(Board::Eater);
    for (body, limits) in [("1 t +!", 150..300), ("['] decimal execute", 300..1200)] {
        let source = format!(
            "variable t  : tick {body} ;
             : main $80 port-b outputs ['] tick on-interrupt 2000 every
               40 0 do $80 port-b flip loop stop-timer ;\n"
        );
        converse(&mut typed, &source);
        for cycles in [
            overhead(&mut typed, "main\n"),
            overhead(&mut running(&source), ""),
        ] {
            println!("{body}: {cycles} cycles, with the handler's own");
            assert!(limits.contains(&cycles), "{cycles}");
        }
    }
}

#[test]
fn saving_the_scratch_bytes_loses_no_key_even_without_flow_control() {
    let mut computer = with_library(Board::Breadboard);
    converse(
        &mut computer,
        "variable t  : tick 1 t +! ['] decimal execute ;\n",
    );
    computer.send_at_once(b"' tick on-interrupt 3001 every\r");
    computer.run(500_000);
    let line = format!("0 {}.\r", "1 + ".repeat(60));
    for _ in 0..10 {
        computer.send_at_once(line.as_bytes());
        computer.run(1_500_000);
        assert!(computer.take_output().ends_with(b" 60  ok\r\n"));
    }
    assert_eq!(computer.take_events(), []);
}

#[test]
fn on_interrupt_soon_finds_that_the_librarys_short_words_need_nothing_saved() {
    let mut computer = with_library(Board::Breadboard);
    for (body, most_cycles) in [
        ("ca1 caused? if 1 else 2 then port-b flip", 10_000),
        (
            "2 port-a high? if stop-timer else 500 every then 1 port-a outputs",
            50_000,
        ),
    ] {
        let source = format!(
            ": tick {body} ;  $80 port-b outputs
             : go $80 port-b flip ['] tick on-interrupt $80 port-b flip ; go 0 c@ .\n"
        );
        let (sent, events) = converse(&mut computer, &source);
        let [.., before, after] = changes(&events, 'B')[..] else {
            panic!("{events:?}");
        };
        assert!(sent.ends_with(" 128  ok\n"), "{sent}");
        assert!(after.0 - before.0 < most_cycles, "{before:?} {after:?}");
    }
}

#[test]
fn interrupts_stay_on_while_the_scratch_bytes_are_saved_and_ctrl_c_spares_the_timer() {
    let mut computer = with_library(Board::Eater);
    let source = "variable t  : tick 1 t +! 0 if 0 execute then ;  : spin begin again ;\n";
    converse(&mut computer, source);
    computer.type_bytes(b"' tick on-interrupt 3000 every\r");
    computer.run(1_000_000);
    let (mut longest, mut unmasked_at) = (0, None);
    for moment in (0..3000).step_by(97) {
        computer.type_bytes(b"spin\r");
        computer.run(100_000 + moment);
        for _ in 0..2000 {
            computer.run(1);
            if computer.machine().registers().p & flag::NO_IRQ == 0 {
                let since = unmasked_at.replace(computer.cycles());
                longest = longest.max(since.map_or(0, |since| computer.cycles() - since));
            }
        }
        unmasked_at = None;
        computer.type_bytes(b"\x03");
        computer.run(100_000);
    }
    println!("the longest masked stretch has {longest} cycles");
    assert!((150..=300).contains(&longest), "{longest}");
    let sent = converse(&mut computer, "0 t ! 20 ms stop-timer t @ 0> .\n").0;
    assert!(sent.ends_with("-1  ok\n"), "{sent}");
}

#[test]
fn no_handler_disturbs_the_program() {
    let sums = ": sums 0 400 0 do i 37 * 5 / +  s\" ab\" + c@ drop  i 0 <# #s #> nip + loop ;";
    let expected = crate::common::Forth::new().ok(&format!("{sums} sums ."));
    let mut computer = with_library(Board::Eater);
    converse(&mut computer, &format!("{sums} marker gone\n"));
    for body in [
        "1 t +!",
        "t @ 7 * 11 / 1+ t !",
        "t @ 1 and if t @ 3 mod drop then 1 t +!",
        "s\" text\" t +! drop",
        "v t +!",
        "later",
        "t @ 7 and pad + c@ drop 1 t +!",
        "t @ 0 1. d+ drop t !",
        "t @ 3 lshift t @ 2 rshift max drop 1 t +!",
        "1 2 3 rot 2 pick 2drop 2drop 1 t +!",
        "5 0 do i t +! loop",
        "t @ 0 <# #s #> t +! drop",
        "pad 4 + pad 3 cmove 1 t +!",
    ] {
        for optimises in ["true", "false"] {
            let source = format!(
                "gone marker gone\n{optimises} optimize !  variable t  3 value v  defer later\n\
                 :noname t @ 9 * drop 1 t +! ; is later\n: tick {body} ;\n\
                 ' tick on-interrupt 5003 every sums stop-timer . t @ 0<> .\n"
            );
            let sent = converse(&mut computer, &source).0;
            assert!(
                sent.ends_with(&format!("{expected} -1  ok\n")),
                "{body}: {sent}"
            );
        }
    }
}

#[test]
fn mistakes_with_the_stack_are_errors_and_take_the_handler_off() {
    for (handler, program, error) in [
        ("drop", "50 ms", "Stack underflow"),
        ("13 0 do i 1+ loop", "50 ms", "Stack overflow"),
        ("20 0 do i 1+ loop", "50 ms", "Stack overflow"),
        ("", "48 0 do 7 loop 50 ms", "Stack overflow"),
    ] {
        let mut computer = with_library(Board::Breadboard);
        let source = format!(
            ": bad {handler} ;\n: go ['] bad on-interrupt 9000 every {program} ;\ngo\n\
             50 ms stop-timer 2 .\n"
        );
        let sent = converse(&mut computer, &source).0;
        let errors = sent.matches(error).count();
        assert!(
            errors == 1 && sent.ends_with("2  ok\n"),
            "{handler}: {sent}"
        );
    }
}

#[test]
fn a_handler_can_name_the_next_and_goes_when_it_is_forgotten() {
    let mut computer = with_library(Board::Breadboard);
    let source = "variable t  : last 10 t +! 0 on-interrupt ;
        : first 1 t +! ['] last on-interrupt ;  ' first on-interrupt 5000 every 50 ms t ?
        marker gone  : tick 1 t +! ;  ' tick on-interrupt  gone  here 99 erase
        0 t ! 50 ms stop-timer t ?\n";
    let sent = converse(&mut computer, source).0;
    assert!(
        sent.contains("? 11  ok") && sent.ends_with("? 0  ok\n"),
        "{sent}"
    );
}

#[test]
fn a_handler_cannot_give_a_task_a_turn() {
    let mut computer = running(
        "require tasks  : spin begin pause again ;  : tick pause ;
         : main ['] spin 1 to-task 1 activate  ['] tick on-interrupt 9000 every  300 wait ;",
    );
    computer.run(1_000_000);
    let sent = String::from_utf8(computer.take_output()).unwrap();
    assert!(sent.contains("A handler cannot pause"), "{sent}");
}
