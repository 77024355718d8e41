//! Other people's ROMs. Those here are a few instructions each, written for these tests.

use std::rc::Rc;

use proptest::prelude::*;
use tali_playground::boards::Board;
use tali_playground::format::rom_image;
use tali_playground::format::symbols::Symbols;
use tali_playground::forth::{Back, ForeignRom, Session, Status, Step};

use crate::common::{Forth, seeded};

/// A Forth in little: each digit goes on a stack at $78, and `k` reads a key. Like the original Tali
/// Forth 2, it has a cell of its own on top while it waits for a line.
const TINY_FORTH: &str = include_str!("../roms/tiny-forth.hex");
const LABELS: &str = include_str!("../roms/tiny-forth.labels");

fn open(file: &[u8], board: Board) -> Result<ForeignRom, String> {
    ForeignRom::open(
        file,
        board.description(),
        Symbols::parse(LABELS).unwrap(),
        None,
    )
}

fn tiny_forth() -> Forth {
    Forth::on(Session::of_foreign(Rc::new(
        open(TINY_FORTH.as_bytes(), Board::Simulator).unwrap(),
    )))
}

fn image_of(code: &[u8], start: u16) -> Vec<u8> {
    let mut image = code.to_vec();
    image.resize(0x7FFC, 0xFF);
    [image, start.to_le_bytes().repeat(2)].concat()
}

#[test]
fn the_stack_leaves_out_the_cell_that_the_prompt_holds() {
    let mut forth = tiny_forth();
    assert_eq!(forth.session.machine().registers().x, 0x76);
    assert_eq!(forth.session.forth_stack(), [0u16; 0]);
    forth.keys("34\r");
    assert_eq!(forth.session.forth_stack(), [3, 4]);
    assert!(forth.session.has_finished_foreign_line());
    forth.keys("k");
    assert_eq!(
        (
            forth.session.machine().registers().x,
            forth.session.forth_stack()
        ),
        (0x74, vec![3, 4])
    );
    assert!(!forth.session.is_in_foreign_prompt());
}

#[test]
fn it_stops_at_a_label_and_steps_by_instructions_both_ways() {
    let mut session = tiny_forth().session;
    let place = |session: &mut Session| {
        assert_eq!(session.run(100_000), Status::Paused);
        session.labelled_address(session.machine().registers().pc)
    };
    session.set_breakpoint("Digit", true);
    session.type_bytes(b"7");
    assert_eq!(
        (place(&mut session), session.at_breakpoint()),
        ("digit".into(), true)
    );
    let line = session.labelled_line(session.address_of("digit").unwrap() + 2);
    assert_eq!(line.text, "jsr push");
    for (step, expected) in [
        (Step::Into, "digit+2"),
        (Step::Into, "push"),
        (Step::Out, "digit+5"),
    ] {
        session.step(step);
        assert_eq!(place(&mut session), expected);
    }
    assert_eq!(session.forth_stack(), [7]);
    for _ in 0..6 {
        assert!(session.step_back(Back::Word));
    }
    assert_eq!(
        (place(&mut session), session.forth_stack()),
        ("digit+2".into(), vec![])
    );
    session.step(Step::Over);
    assert_eq!(place(&mut session), "digit+5");
}

#[test]
fn it_is_saved_and_goes_on_only_on_the_same_rom() {
    let mut forth = tiny_forth();
    forth.keys("9\r");
    let (bytes, rom) = (
        forth.session.save().to_bytes(),
        forth.session.foreign().unwrap().clone(),
    );
    let mut session = Session::new();
    assert!(session.restore(&bytes).is_err());
    session.restore_foreign(rom, &bytes).unwrap();
    let mut forth = Forth::on(session);
    forth.keys("1");
    assert_eq!(forth.session.forth_stack(), [9, 1]);
    let other = open(&image_of(&[0x80, 0xFE], 0x8000), Board::Simulator).unwrap();
    assert!(
        forth
            .session
            .restore_foreign(Rc::new(other), &bytes)
            .is_err()
    );
}

#[test]
fn an_image_that_cannot_run_is_refused_with_the_cause() {
    let jump = image_of(&[0x4C, 0x00, 0x03], 0x8000);
    let damaged = TINY_FORTH.replacen("A278", "A279", 1);
    for (file, board, cause) in [
        (
            &vec![1; 8192][..],
            Board::Simulator,
            "has 8192 bytes, but one for this board has 32768, or 65536",
        ),
        (&[], Board::Eater, "has 0 bytes"),
        (&vec![1; 0x10000], Board::Eater, "only the simulator"),
        (
            &vec![0xFF; 0x8000],
            Board::Simulator,
            "points to $FFFF, where the image is empty",
        ),
        (
            &vec![0; 0x8000],
            Board::Eater,
            "points to $0000, which is not in the ROM",
        ),
        (
            &image_of(&[0xEA], 0x9000),
            Board::Simulator,
            "points to $9000, where the image is empty",
        ),
        (&jump, Board::Simulator, "empty memory at $0300"),
        (&jump, Board::Eater, "$4000, where this board has no memory"),
        (
            damaged.as_bytes(),
            Board::Simulator,
            "Line 1 is not sound Intel HEX",
        ),
        (b":00000001FF", Board::Simulator, "holds no bytes"),
    ] {
        let error = open(file, board).err().unwrap_or_default();
        assert!(error.contains(cause), "{cause}: {error}");
    }
}

#[test]
fn intel_hex_may_have_the_processors_addresses_or_the_eeproms() {
    seeded(
        50,
        (0..0x7F00u16, any::<[u8; 5]>(), any::<bool>()),
        |(offset, bytes, is_high)| {
            let address = (offset | u16::from(is_high) << 15).to_be_bytes();
            let record = [&[5, address[0], address[1], 0][..], &bytes].concat();
            let sum = record.iter().fold(0u8, |sum, byte| sum.wrapping_sub(*byte));
            let digits: String = record
                .iter()
                .chain([&sum])
                .map(|byte| format!("{byte:02x}"))
                .collect();
            let image = rom_image::decode(
                format!("\u{FEFF}:{digits} \r\n\r\n").as_bytes(),
                0x8000,
                false,
            )
            .unwrap();
            assert_eq!(
                (image.len(), &image[offset.into()..][..5]),
                (0x8000, &bytes[..])
            );
        },
    );
}

#[test]
fn labels_are_read_as_each_assembler_writes_them() {
    for text in [
        "al 00F000 .__CODE_RUN__\nal 00F000 .reset\n",
        "\u{FEFF}al C:f000 .reset\r\n",
        "size = 61440\nreset\t\t= $f000\n",
        "version\tmajor=2,minor=0\nsym\tid=0,name=\"reset\",addrsize=absolute,val=0xF000,type=lab",
        "F000 reset",
    ] {
        let symbols = Symbols::parse(text).unwrap();
        assert_eq!(
            (symbols.name_at(0xF000), symbols.address_of("RESET")),
            (Some("reset"), Some(0xF000)),
            "{text}"
        );
    }
    assert!(Symbols::parse(": sq dup * ;").is_err());
    seeded(300, "[al0-9F=$.:, \né]{0,30}", |text| {
        let found = Symbols::parse(&text).map_or(0, |symbols| symbols.count());
        assert!(found <= text.lines().count());
    });
}

#[test]
fn a_rom_that_is_silent_on_one_board_is_tried_on_the_others() {
    let others = |image: &[u8], board| {
        let rom = open(image, board).unwrap();
        rom.is_silent.then(|| rom.other_boards_that_answer())
    };
    let kit = Some(vec![Board::Breadboard, Board::Eater]);
    assert_eq!(others(Board::Eater.forth(), Board::Eater), None);
    assert_eq!(others(Board::Eater.forth(), Board::Simulator), kit);
    assert_eq!(
        others(Board::Serial.forth(), Board::Eater),
        Some(vec![Board::Serial])
    );
    // lda #2, sta DDRA, sta PORTA, and a jump to itself.
    let light = image_of(&[0xA9, 2, 0x8D, 3, 0x60, 0x8D, 1, 0x60, 0x80, 0xFE], 0x8000);
    assert_eq!(others(&light, Board::Breadboard), None);
    assert_eq!(others(&light, Board::Simulator), kit);
    assert_eq!(
        others(TINY_FORTH.as_bytes(), Board::Eater),
        Some(vec![Board::Simulator])
    );
    assert_eq!(
        others(&image_of(&[0x80, 0xFE], 0x8000), Board::Simulator),
        Some(vec![])
    );
}
