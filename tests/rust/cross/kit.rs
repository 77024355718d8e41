//! The kit on both its wirings, with our Forth and with a ROM in the manner of other people's.

use tali_playground::boards::{Board, Computer, Description, Pin, Settings, forth_rom};
use tali_playground::cross::{self, Options};
use tali_playground::forth::{BoardSetup, Session, library};
use tali_playground::machine::SourceFile;

use super::boards::{changes, running, shown, with_library};
use super::{compile, converse, switch_on};
use crate::common::{Forth, assembled};

fn eater_with(old: &str, new: &str) -> Description {
    let text = Board::Eater.description().toml;
    assert!(text.contains(old));
    Description::from_toml("mine", &text.replace(old, new)).unwrap()
}

fn without_irq_wire() -> Description {
    eater_with("flow =", "irq = false\nflow =")
}

fn forth_on(board: Description) -> Computer {
    let rom = forth_rom(&board).unwrap();
    let mut computer = Computer::described(board, &rom).unwrap();
    converse(&mut computer, "");
    computer
}

/// What comes back, and the warnings.
fn paste(computer: &mut Computer, text: &str) -> (String, Vec<String>) {
    computer.send_at_once(text.replace('\n', "\r").as_bytes());
    let (sent, events) = converse(computer, "");
    (sent, shown(&events).1)
}

fn board_library() -> &'static str {
    let found = library::ALL.iter().find(|(path, _)| *path == "board.fs");
    found.unwrap().1
}

#[test]
fn with_flow_control_a_paste_loses_nothing_with_or_without_the_irq_wire() {
    let typed = converse(&mut forth_on(Board::Eater.description()), board_library()).0;
    for board in [Board::Eater.description(), without_irq_wire()] {
        assert_eq!(
            paste(&mut forth_on(board), board_library()),
            (typed.clone(), vec![])
        );
    }
}

#[test]
fn nor_while_a_slow_handler_runs() {
    let mut computer = with_library(Board::Eater);
    converse(&mut computer, ": slow 2 ms ; variable sum\n");
    let lines = "1 sum +!\n".repeat(200);
    let text = format!("' slow on-interrupt 7001 every\n{lines}stop-timer sum ?\n");
    let (sent, warnings) = paste(&mut computer, &text);
    assert!(
        sent.ends_with("? 200  ok\n") && warnings.is_empty(),
        "{sent}"
    );
}

#[test]
fn without_flow_control_a_lost_byte_is_an_error_and_never_a_wrong_number() {
    for board in [
        Board::Breadboard.description(),
        eater_with("flow = \"PA0\"", "irq = false"),
    ] {
        let text = "12345 12345 12345 12345 + + + u. 20 ms\n".repeat(40);
        let sent = paste(&mut forth_on(board), &text).0;
        let is_right = |line: &&str| line.ends_with(" 49380  ok");
        let mut others = sent.lines().filter(|line| !is_right(line));
        assert!(sent.contains("Input lost"), "{sent}");
        assert!(
            others.all(|line| line.contains("Input lost") || !line.ends_with(" ok")),
            "{sent}"
        );
    }
}

#[test]
fn ctrl_c_is_not_held_back_by_flow_control() {
    let mut computer = forth_on(Board::Eater.description());
    converse(&mut computer, ": spin begin again ; spin\n");
    assert!(paste(&mut computer, "\x03").0.contains("User interrupt"));
}

#[test]
fn flow_control_leaves_port_a_alone_where_it_is_left_out() {
    let mut computer = forth_on(eater_with("flow = \"PA0\"", ""));
    assert!(
        converse(&mut computer, "$6003 c@ .\n")
            .0
            .ends_with(" 0  ok\n")
    );
}

const HELLO: &str = r#": main lcd-init s" Hello" lcd-type 0 1 lcd-at-xy 42 ['] . on-lcd
    1 port-a outputs 1000 us ;"#;

#[test]
fn one_source_runs_on_every_wiring() {
    let elsewhere = r#"clock_hz = 1_843_200
        ram_size = 0x2000
        chip = [{ type = "6522", address = 0x7F10 }, { type = "6551", address = 0x4404, baud = 9600 }]
        lcd = { data = "PA4", lines = 4, rs = "PB0", e = "PB1" }"#;
    let elsewhere = Description::from_toml("mine", elsewhere).unwrap();
    let small = r#"ram_size = 0x800
        rom_size = 0x2000
        chip = [{ type = "6522", address = 0x8000 }]
        lcd = { data = "PB0", lines = 8, rs = "PA5", rw = "PA6", e = "PA7" }"#;
    let small = Description::from_toml("small", small).unwrap();
    for board in [
        Board::Breadboard.description(),
        Board::Eater.description(),
        elsewhere,
        small,
    ] {
        let mut options = Options::default();
        options.description = Some(board.clone());
        let program = SourceFile::new("a.fs", &format!("require board\n{HELLO}"));
        let mut find =
            |it: &tali_playground::machine::FileRequest| Ok(library::find(&it.name).unwrap());
        let image = cross::compile(&program, &options, &mut find).unwrap().rom;
        assert_eq!(image.len(), usize::from(board.rom_start.wrapping_neg()));
        let rom = [vec![0xFF; 0x8000 - image.len()], image].concat();
        let mut crossed = Computer::described(board.clone(), &rom.try_into().unwrap()).unwrap();
        let mut runs = vec![converse(&mut crossed, "").1];
        if board.name != "small" {
            let board =
                Description::from_toml("mine", &board.toml.replace("0x2000", "0x4000")).unwrap();
            let lines = board_library().split_inclusive('\n');
            let code: String = lines.filter(|line| !line.starts_with('\\')).collect();
            let source = format!("{code}{HELLO} main\n");
            runs.push(converse(&mut forth_on(board), &source).1);
        }
        for events in runs {
            assert_eq!(
                shown(&events),
                ("Hello|42".into(), vec![]),
                "{}",
                board.name
            );
        }
    }
}

#[test]
fn time_is_kept_at_another_clock() {
    let mut computer = forth_on(eater_with("1_000_000", "2_000_000"));
    converse(&mut computer, board_library());
    let source = ": f $80 port-b flip ; : go $80 port-b outputs 10 ms f 100 ms f 20000 us f ; go\n";
    let flips = changes(&converse(&mut computer, source).1, 'B');
    let gaps = flips[1..]
        .windows(2)
        .map(|it| (it[1].0 - it[0].0) / 4000 * 2);
    assert_eq!(gaps.collect::<Vec<_>>(), [100, 20]);
}

#[test]
fn a_rom_tells_which_board_it_is_for() {
    for board in [Board::Serial, Board::Breadboard, Board::Eater] {
        let bytes = &board.forth()[usize::from(Settings::ADDRESS - 0x8000)..];
        let settings = Settings::read(bytes).unwrap();
        assert!(settings.are_todays());
        assert_eq!(
            *forth_rom(&settings.description().unwrap()).unwrap(),
            *board.forth()
        );
    }
    assert_eq!(Settings::read(&[0xFF; Settings::LENGTH]), None);
}

#[test]
fn anothers_rom_measures_ram_starts_its_display_and_takes_a_long_paste() {
    let mut computer = switch_on(Board::Eater, &assembled("buffered", ""));
    let text: Vec<u8> = (0..=255).cycle().take(2000).collect();
    computer.send_at_once(&text);
    computer.run(10_000_000);
    let events = computer.take_events();
    assert_eq!(
        (computer.take_output(), shown(&events)),
        (text, ("@|".into(), vec![]))
    );
    assert!(events.len() < 12, "{events:?}");
    let picture = computer.machine().chips().unwrap().lcd().unwrap();
    assert_eq!(picture.cursor.map(|it| (it.row, it.column)), Some((0, 1)));
}

#[test]
fn anothers_rom_reads_a_keyboard_on_ca1() {
    let board = eater_with("flow = \"PA0\"", "");
    let mut computer = Computer::described(board, &assembled("buffered", "KEYBOARD")).unwrap();
    for (key, cycle) in b"Hi".iter().zip([50_000, 60_000]) {
        (0..8).for_each(|bit| computer.set_pin(cycle, Pin::PortA(bit), key >> bit & 1 != 0));
        computer.set_pin(cycle, Pin::Ca1, false);
        computer.set_pin(cycle + 100, Pin::Ca1, true);
    }
    assert_eq!(
        shown(&converse(&mut computer, "").1),
        ("@Hi|".into(), vec![])
    );
}

#[test]
fn the_wrong_wiring_is_named_and_the_log_stays_short() {
    let for_eight_lines = compile(&format!("require board\n{HELLO}"), Board::Breadboard).rom;
    for (board, rom, pins) in [
        (
            Board::Breadboard,
            &assembled("buffered", "")[..],
            "4 data lines from PB0, and E on PB6. This",
        ),
        (
            Board::Eater,
            &for_eight_lines,
            "8 data lines from PB0, and E on PA7. This",
        ),
    ] {
        let events = converse(&mut switch_on(board, rom), "").1;
        let is_named = shown(&events).1.iter().any(|it| it.contains(pins));
        assert!(is_named && events.len() < 40, "{events:?}");
    }
}

#[test]
fn what_floats_and_what_cannot_end_is_warned_of() {
    for (words, expected) in [
        (
            "1 port-b outputs 1 port-b flip  1 port-a high? . 1 port-a high",
            &[][..],
        ),
        ("begin 1 port-a high? 0= until", &[]),
        ("key drop", &[]),
        ("4 port-a high? .", &["nothing is connected to PA2"]),
        (
            "begin 2 port-b high? 0= until",
            &["connected to PB1", "cannot end: nothing"],
        ),
        ("begin $20 $600D high? until", &["cannot end: no timer"]),
        ("begin $10 $600D high? until", &[]),
        (
            "ca1 +interrupt begin $200 @ 1 = until",
            &["CA1 would interrupt, but nothing is connected"],
        ),
        ("begin $5001 c@ 8 and until", &["receiver is off"]),
        (
            "interrupts-off 100 every begin $200 @ 1 = until",
            &["interrupts are off"],
        ),
        ("$55 $4000 c! $4000 c@ .", &[]),
        ("$55 $4000 c!", &["wrote to where there is no chip"]),
    ] {
        let mut computer = running(&format!(": main {words} ;"));
        computer.set_pin(0, Pin::PortA(0), true);
        computer.set_pin(0, Pin::Cb1, true);
        let warnings = shown(&converse(&mut computer, "").1).1;
        let are_alike = warnings
            .iter()
            .zip(expected)
            .all(|(it, part)| it.contains(part));
        assert!(
            are_alike && warnings.len() == expected.len(),
            "{words}: {warnings:?}"
        );
    }
}

#[test]
fn a_terminal_that_is_never_let_send_is_warned_of() {
    let mut computer = switch_on(Board::Eater, Board::Breadboard.forth());
    assert!(paste(&mut computer, "1 .\n").1[0].contains("only while PA0 is low"));
}

#[test]
fn each_usual_way_to_start_the_display_works_and_is_named_on_the_wrong_wiring() {
    for symbols in ["", "DELAYS", "WAKES", "WAKES DELAYS", "WAKES PAIRS"] {
        let rom = assembled("display", symbols);
        let mut computer = switch_on(Board::Eater, &rom);
        let events = converse(&mut computer, "").1;
        assert_eq!(shown(&events), ("Hi|".into(), vec![]), "{symbols}");
        // A single nibble puts a display that is on four lines already out of step, as it does the real one.
        if symbols.contains("WAKES") {
            computer.machine_mut().press_reset();
            assert_eq!(shown(&converse(&mut computer, "").1).1, [""; 0]);
            let picture = computer.machine().chips().unwrap().lcd().unwrap();
            assert_eq!(picture.text[0].trim_end(), "Hi", "{symbols}");
        }
        let events = converse(&mut switch_on(Board::Breadboard, &rom), "").1;
        let is_named = shown(&events).1[0].contains("display on other pins");
        assert!(is_named && events.len() < 40, "{symbols}: {events:?}");
    }
}

#[test]
fn each_source_of_the_6522_interrupts_and_ends_a_wai() {
    for source in ["$40", "$20", "$04", "$02"] {
        for (symbol, expected, warning) in [
            ("", "***", None),
            ("MASKED", "***", None),
            ("FORGETS", "", Some("does not clear the 6522's flag")),
        ] {
            let rom = assembled("interrupts", &format!("SOURCE={source} {symbol}"));
            let mut computer = switch_on(Board::Eater, &rom);
            (1..=6).for_each(|edge| computer.set_pin(edge * 5000, Pin::Ca1, edge % 2 == 0));
            computer.run(300_000);
            assert_eq!(computer.take_output(), expected.as_bytes(), "{source}");
            match (&shown(&computer.take_events()).1[..], warning) {
                ([], None) => {}
                ([given], Some(part)) if given.contains(part) => {}
                other => panic!("{source} {symbol}: {other:?}"),
            }
        }
    }
}

#[test]
fn the_library_leaves_as_much_room_as_it_did_when_it_knew_one_wiring() {
    for board in [Board::Breadboard, Board::Eater] {
        let pasted = converse(&mut with_library(board), "unused .\n").0;
        let pasted = pasted.split_whitespace().nth(2).unwrap().to_string();
        let hosted = Session::on_board(&BoardSetup::hosted(board.description()).unwrap());
        let required = Forth::on(hosted).run("require board unused .");
        for (sent, least) in [(pasted, 9815), (required, 9751)] {
            let unused: u16 = sent.parse().unwrap();
            println!("{board}: {unused} bytes");
            assert!(unused >= least, "{board}: {unused}");
        }
    }
}
