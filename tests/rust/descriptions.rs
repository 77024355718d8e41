//! Boards as TOML files.

use proptest::prelude::*;
use tali_playground::boards::{Board, Description, Pin};
use tali_playground::chips::{Chip, Flow};

const KIT: &str = include_str!("../../boards/eater.toml");

#[test]
fn a_file_says_what_answers_where_and_what_is_wired_to_it() {
    let text = "clock_hz = 2_000_000\nram_size = 0x2000\nrom_size = 0x4000\nbuttons = ['ca1']\n\
        [[chip]]\ntype = 'W65C22S'\naddress = 0x8010\nirq = false\n\
        [[chip]]\ntype = '6551'\naddress = 0x8000\nflow = 'rts'\nbaud = 9600";
    let board = Description::from_toml("mine.toml", text).unwrap();
    assert_eq!(
        (board.ram_end, board.rom_start, board.baud),
        (0x2000, 0xC000, 9600)
    );
    let chips = [0x7FFF, 0x8003, 0x8004, 0x801F, 0x8020].map(|address| board.chip_at(address));
    assert_eq!(chips, [None, Some(Chip::Acia), None, Some(Chip::Via), None]);
    assert_eq!(board.wiring.acia.unwrap().flow, Flow::Rts);
    assert!(!board.wiring.via.unwrap().irq);
    assert_eq!(board.buttons, [Pin::Ca1]);
    assert!(Board::Simulator.description().is_simulator && !board.is_simulator);
}

#[test]
fn a_board_that_could_not_be_built_is_refused_with_the_cause() {
    for (old, new, cause) in [
        (
            "address = 0x6000",
            "address = 0x5800",
            "The 6522 at $5800-$67FF overlaps the 6551 at $5000-$5FFF.",
        ),
        (
            "ram_size = 0x4000",
            "ram_size = 0x8000",
            "The 6551 at $5000-$5FFF overlaps the RAM at $0000-$7FFF.",
        ),
        (
            "address = 0x6000",
            "address = 0x7800",
            "overlaps the ROM at $8000-$FFFF.",
        ),
        (
            "address = 0x6000",
            "address = 0x16000",
            "The 6522 lies beyond $FFFF.",
        ),
        (
            "address = 0x6000",
            "address = 0x6008",
            "must be multiples of 16.",
        ),
        ("address = 0x6000", "", "The 6522 needs an address."),
        (
            "\"6522\"",
            "\"6821\"",
            "There is no model of a chip \"6821\".",
        ),
        ("\"6522\"", "\"6551\"", "only one 6551."),
        ("ram_size = 0x4000", "ram_size = 0xC000", "ram_size must be"),
        ("ram_size = 0x4000", "", "missing field `ram_size`"),
        (
            "ram_size = 0x4000",
            "ram = 0x4000",
            "line 3: unknown field `ram`",
        ),
        ("ram_size = 0x4000", "ram_size = $4000", "line 3: "),
        ("1_000_000", "1", "clock_hz must be"),
        (
            "flow = \"PA0\"",
            "flow = \"PB1\"",
            "PB1 is used both for the display's data and for flow control.",
        ),
        (
            "flow = \"PA0\"",
            "flow = \"PC0\"",
            "There is no pin \"PC0\".",
        ),
        ("flow = \"PA0\"", "baud = 38400", "baud must be one of"),
        (
            "data = \"PB0\"",
            "data = \"PB5\"",
            "do not fit in the port from PB5 on.",
        ),
        (
            "e = \"PB6\"",
            "e = \"CB2\"",
            "e must be a pin of port A or port B",
        ),
        (
            "[[chip]]\ntype = \"6522\"\naddress = 0x6000\nsize = 0x1000",
            "",
            "but the board has no 6522.",
        ),
        ("[lcd]", &"#\n".repeat(9000), "at most 16384 bytes."),
    ] {
        assert!(KIT.contains(old), "{old}");
        let error = Description::from_toml("mine.toml", &KIT.replace(old, new)).expect_err(new);
        assert!(
            error.starts_with("mine.toml: ") && error.contains(cause),
            "{new}: {error}"
        );
    }
}

#[test]
fn whatever_numbers_a_file_has_no_address_gets_two_answers() {
    let number = || prop_oneof![(0..0x110u32).prop_map(|page| page << 8), any::<u32>()];
    crate::common::seeded(
        2000,
        proptest::array::uniform6(number()),
        |[ram, rom, acia, acia_size, via, via_size]| {
            let (ram, rom, acia_size, via_size) =
                (ram % 0x8100, rom % 0x8100, acia_size / 16, via_size / 16);
            let text = format!(
                "ram_size = {ram}\nrom_size = {rom}\n[[chip]]\ntype = '6551'\naddress = {acia}\nsize = {acia_size}\n\
            [[chip]]\ntype = '6522'\naddress = {via}\nsize = {via_size}"
            );
            if let Ok(board) = Description::from_toml("random", &text) {
                let gap = board.ram_end..board.rom_start;
                let answered = gap
                    .filter(|&address| board.chip_at(address).is_some())
                    .count();
                assert_eq!(answered as u32, acia_size + via_size, "{text}");
            }
        },
    );
}
