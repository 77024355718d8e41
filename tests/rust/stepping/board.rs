//! Our Forth on a board's model: guards, libraries, and stepping through interrupts.

use tali_playground::boards::{Board, Pin};
use tali_playground::forth::{Back, BoardSetup, ROM, Session, Status, Step};
use tali_playground::machine::Image;

use super::Debugger;
use crate::common::Forth;

const TICKING: &str = "require board  variable ticks  : tick 1 ticks +! 2 port-a flip ;
: start 2 port-a outputs ['] tick on-interrupt 3000 every ;";

fn forth_on(board: Board) -> Forth {
    Forth::on(Session::on_board(
        &BoardSetup::hosted(board.description()).unwrap(),
    ))
}

#[test]
fn every_board_has_guards_libraries_blocks_and_inlined_words() {
    for &board in &Board::BUILT_IN[1..] {
        let mut forth = forth_on(board);
        forth.fails(": deep begin 0 again ; deep", "Stack overflow");
        forth.fails("here 9 + execute", "Invalid memory address");
        forth.check(": sum {: a b :} a b + ; 3 4 sum .", "7");
        forth.check("65 1 block c! update flush 1 block c@ .", "65");
        forth.check("100 allocate throw 0<> .", "-1");
        forth.interrupt_after(": spin 0 begin 1+ again ; spin", 500_000);
        assert_eq!(
            forth.session.typed_history()[0],
            b": spin 0 begin 1+ again ; spin"
        );
        forth.ok(": double 2* ; : four 2 double ;");
        let mut debugger = Debugger {
            forth,
            screen: Vec::new(),
        };
        debugger.session().pause();
        debugger.enter("four");
        assert_eq!(
            debugger.words(Step::Into),
            "four 2 double 2* ; ;",
            "{board}"
        );
    }
}

#[test]
fn a_patched_image_keeps_its_guards() {
    let mut rom = *ROM;
    let unused = rom
        .windows(32)
        .position(|bytes| bytes.iter().all(|&byte| byte == bytes[0]));
    rom[unused.unwrap() + 16] ^= 1;
    Forth::on(Session::with_image(Image::from(&rom)))
        .fails(": deep begin 0 again ; deep", "Stack overflow");
}

#[test]
fn each_step_through_interrupts_and_a_pressed_button_can_be_taken_back() {
    let mut forth = forth_on(Board::Breadboard);
    forth.ok(TICKING);
    forth.ok(": wait start begin 1 port-a high? 0= until stop-timer ;");
    forth.session.set_pin(Pin::PortA(0), true);
    let mut debugger = Debugger {
        forth,
        screen: Vec::new(),
    };
    let see = |debugger: &Debugger| {
        let chips = debugger.forth.session.machine().chips().unwrap();
        (debugger.state(), chips.pin(Pin::PortA(1)).is_high)
    };
    debugger.session().pause();
    debugger.enter("wait");
    let mut seen = vec![see(&debugger)];
    let mut ticks = 0;
    while debugger.step(Step::Into) == Status::Paused {
        ticks += usize::from(debugger.word() == "+!");
        if ticks == 2 && debugger.word() == "+!" {
            debugger.session().set_pin(Pin::PortA(0), false);
        }
        seen.push(see(&debugger));
        assert!(seen.len() < 3000, "{ticks} ticks, at {}", debugger.word());
    }
    assert_eq!(
        ticks,
        2,
        "{} steps, and then {}",
        seen.len(),
        debugger.screen()
    );
    assert!(seen.iter().any(|(_, is_lit)| *is_lit));
    for expected in seen.iter().rev() {
        assert!(debugger.back(Back::Word));
        assert_eq!(&see(&debugger), expected);
    }
}

/// Waits are passed over, and keys are sent when the program waits. Neither may depend on the host.
#[test]
fn a_run_is_the_same_however_the_host_slices_it() {
    let outcome = |slice: u64| {
        let mut forth = forth_on(Board::Eater);
        forth.ok(TICKING);
        forth.ok(": echo start 9 0 do begin key? until key emit ticks @ . 3 ms loop ;");
        let end = forth.cycles() + 1_000_000;
        let mut session = forth.session;
        session.type_bytes(b"echo\nabcdefghi 1 .\n");
        while session.machine().cycles() < end {
            session.run(slice.min(end - session.machine().cycles()));
        }
        let machine = session.machine();
        let state = (
            machine.cycles(),
            machine.registers(),
            machine.bytes(0, 0x4000).to_vec(),
        );
        (String::from_utf8(session.take_output()).unwrap(), state)
    };
    let whole = outcome(u64::MAX);
    assert!(whole.0.ends_with(" 1 . 1  ok\n"), "{}", whole.0);
    for slice in [1, 97, 1000, 16_667] {
        assert!(outcome(slice) == whole, "{slice}");
    }
}

#[test]
fn a_saved_forth_goes_on_with_its_board_its_timer_and_its_display() {
    let mut forth = forth_on(Board::Eater);
    forth.ok(TICKING);
    forth.ok(r#"lcd-init s" Hi" lcd-type"#);
    forth.session.type_bytes(b"start\n");
    while forth.session.run(100_000) != Status::Prompt {}
    let bytes = forth.session.save().to_bytes();
    let mut session = Session::new();
    assert!(session.restore(&bytes).is_err());
    session.restore_on_board(&bytes).unwrap();
    session.type_bytes(b"0 ticks ! 30 ms stop-timer\n");
    let mut restored = Forth::on(session);
    restored.check("ticks @ 9 > .", "-1");
    let display = |forth: &Forth| forth.session.machine().chips().unwrap().lcd();
    assert!(display(&restored) == display(&forth));
}

#[test]
fn going_back_to_an_error_passes_over_the_interrupts_that_came_in_its_word() {
    let failed_word = |line: &str| {
        let mut debugger = Debugger {
            forth: forth_on(Board::Eater),
            screen: Vec::new(),
        };
        debugger.forth.ok(TICKING);
        debugger.session().type_bytes(line.as_bytes());
        debugger.session().type_bytes(b"\n");
        assert!((0..100).any(|_| debugger.session().run(100_000) == Status::Prompt));
        let prompt = debugger.forth.cycles();
        assert!(debugger.session().go_back_to_failure(prompt), "{line}");
        debugger.word()
    };
    // The handler runs more than once while the interpreter tries this as a number.
    let slow = format!("{}x", "0".repeat(100));
    assert_eq!(failed_word(&format!("start {slow}")), slow);
    let in_handler = ": bad 1 0 / ; : x ['] bad on-interrupt 3000 every 20 ms ; x";
    assert_eq!(failed_word(in_handler), "/");
}

#[test]
fn at_every_moment_of_an_interrupt_the_stack_is_the_programs_or_known_to_be_set_aside() {
    let mut forth = forth_on(Board::Eater);
    forth.ok(TICKING);
    forth.session.type_bytes(b"1 2 3 start\n");
    while forth.session.run(100_000) != Status::Prompt {}
    let (end, mut was_set_aside) = (forth.cycles() + 20_000, false);
    while forth.cycles() < end {
        forth.session.run(1);
        was_set_aside |= forth.session.is_stack_set_aside();
        assert!(forth.session.is_stack_set_aside() || forth.session.forth_stack() == [1, 2, 3]);
    }
    assert!(was_set_aside);
}
