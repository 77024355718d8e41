//! `tali run --board`.

use super::{Folder, assert_has};
use crate::common::assembled;

const OWN_BOARD: &str =
    "ram_size = 0x200\nrom_size = 0x200\n[[chip]]\ntype = '6551'\naddress = 0x8400\n";

/// For `OWN_BOARD`: sends back one more than each byte that it receives, with no wait between them.
fn echo_rom() -> Vec<u8> {
    let mut rom = vec![
        0xA9, 0x1F, 0x8D, 0x03, 0x84, // 19200 baud
        0xA9, 0x0B, 0x8D, 0x02, 0x84, // no interrupts
        0xAD, 0x01, 0x84, 0x29, 0x08, 0xF0, 0xF9, // wait for a byte
        0xAD, 0x00, 0x84, 0x1A, 0x8D, 0x00, 0x84, 0x80, 0xF0,
    ];
    rom.resize(0x1FC, 0xFF);
    [rom, vec![0x00, 0xFE, 0, 0]].concat()
}

#[test]
fn another_rom_runs_on_a_board_of_ones_own_and_raw_input_reaches_it_unchanged() {
    let folder = Folder::new();
    folder.write(
        "own.toml",
        format!("\u{FEFF}{}", OWN_BOARD.replace('\n', "\r\n")),
    );
    folder.write("echo.bin", echo_rom());
    let run = ["run", "--board", "own.toml", "--rom", "echo.bin"];
    assert_eq!(folder.pipe(&run, "a\r", 0).0, "b\x0E");
    assert_eq!(
        folder.pipe(&[&run[..], &["--raw"]].concat(), "\r", 0).0,
        "\x0E"
    );

    assert!(
        folder
            .tali(&[&run[..], &["--guards"]].concat(), 1)
            .1
            .contains("another ROM")
    );
    folder.write("echo.bin", [0; 100]);
    assert!(folder.tali(&run, 1).1.contains("this board has 512"));
    folder.write("own.toml", OWN_BOARD.replace("0x8400", "0x100"));
    assert!(
        folder
            .tali(&run, 2)
            .1
            .contains("own.toml: The 6551 at $0100-$0103 overlaps the RAM")
    );
    assert!(
        folder
            .tali(&["run", "--board", "pet"], 2)
            .1
            .contains("breadboard")
    );
    assert!(
        folder
            .tali(&["run", "--raw"], 1)
            .1
            .contains("--raw needs --board")
    );
}

#[test]
fn rom_writes_a_boards_forth() {
    let folder = Folder::new();
    folder.write("mine.toml", "ram_size = 0x4000");
    folder.tali(
        &["rom", "--board", "eater", "-o", "a.bin", "--hex", "a.hex"],
        0,
    );
    let console = folder.run(
        &["--board", "eater", "--rom", "a.bin", "--raw"],
        "6 7 * .\r",
    );
    assert!(console.ends_with("42  ok\n"), "{console}");
    let (_, problem) = folder.tali(&["rom", "--board", "mine.toml", "-o", "b.bin"], 1);
    assert!(problem.contains("needs a 6551"), "{problem}");
}

fn run_rom(symbols: (&str, &str), options: &str, keys: &str, status: i32) -> (String, String) {
    let folder = Folder::new();
    let eater = include_str!("../../../boards/eater.toml");
    folder.write("rts.toml", eater.replace("\"PA0\"", "\"RTS\""));
    folder.write("rom.bin", assembled(symbols.0, symbols.1));
    let arguments = format!("run --rom rom.bin --board {options}");
    folder.pipe(&arguments.split(' ').collect::<Vec<_>>(), keys, status)
}

#[test]
fn a_monitor_that_polls_can_be_scripted() {
    let slow = ("monitor", "DELAY=255");
    let all = ("8000R5".to_string(), String::new());
    assert_eq!(run_rom(slow, "eater", "8000R\r", 0), all);
    assert_eq!(run_rom(slow, "breadboard", "8000R\r", 0), all);
    assert_eq!(run_rom(slow, "eater", "\u{FEFF}A\r\nBC", 0).0, "A1BC2");
    assert_eq!(run_rom(slow, "eater", "A\nB", 0).0, "A\nB\n");
    let quick = ("monitor", "DELAY=102");
    assert_eq!(run_rom(quick, "breadboard --raw", "8000R\r", 0), all);

    for (rom, options, status, warning) in [
        (slow, "breadboard --raw", 0, "had not been read"),
        (quick, "eater --raw", 0, "Without --raw"),
        (
            ("monitor", "DELAY=102 COUNTS"),
            "eater --raw --max-cycles 2000000",
            3,
            "Without --raw",
        ),
        (
            ("monitor", "ASKS_IF_EMPTY"),
            "breadboard --raw --fail-on-error",
            1,
            "still sending",
        ),
    ] {
        let log = run_rom(rom, options, "8000R\r", status).1;
        assert_has(&log, warning);
        assert!(log.lines().count() < 3, "{log}");
    }
}

#[test]
fn a_basic_gets_all_of_a_long_paste_by_either_kind_of_flow_control() {
    let text = "10 PRINT 42:".repeat(100);
    for (symbols, board) in [("", "eater"), ("RTS", "rts.toml")] {
        let options = format!("{board} --raw --fail-on-error");
        assert_eq!(run_rom(("buffered", symbols), &options, &text, 0).0, text);
    }
}

#[test]
fn an_image_may_be_intel_hex_and_a_small_one_is_told_of_rom_size() {
    let folder = Folder::new();
    folder.tali(
        &["rom", "--board", "eater", "-o", "a.bin", "--hex", "a.hex"],
        0,
    );
    let console = folder.run(&["--board", "eater", "--rom", "a.hex"], "6 7 * .\r\n");
    assert!(console.ends_with("42  ok\n"), "{console}");
    folder.write("small.bin", [0xEA; 0x2000]);
    let (_, problem) = folder.tali(&["run", "--board", "eater", "--rom", "small.bin"], 1);
    assert_has(&problem, "has 8192 bytes");
    assert_has(&problem, "rom_size");
}

#[test]
fn our_forth_gets_lf_however_the_lines_end() {
    let console = Folder::new().run(&["--board", "eater"], "key .\r\n\r\n");
    assert!(console.ends_with("10  ok\n"), "{console}");
}

#[test]
fn require_is_refused_with_a_way_out() {
    let run = ["run", "--board", "eater"];
    let (_, log) = Folder::new().pipe(&run, "oops\nrequire board\ninclude x\n", 0);
    assert_eq!(log.matches("tali cross").count(), 1, "{log}");
}

#[test]
fn a_boards_rom_on_the_simulator_is_pointed_to_its_board() {
    let folder = Folder::new();
    folder.tali(&["rom", "--board", "serial", "--output", "forth.bin"], 0);
    let notes = folder.tali(&["run", "--rom", "forth.bin"], 0).1;
    assert_has(
        &notes,
        "prints nothing on the simulator. Try --board serial.",
    );
}
