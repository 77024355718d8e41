//! `tali run --board`.

use super::Folder;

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
    assert_eq!(folder.pipe(&run, "a\r", 0).0, "b\x0B");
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
    assert!(folder.tali(&run, 1).1.contains("has 512 bytes"));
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
