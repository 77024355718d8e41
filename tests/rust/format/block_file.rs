use std::fs;

use proptest::prelude::*;
use tali_playground::format::{BLOCK_SIZE, Error, Screen, block_file};

use super::{any_screens, gforth, seeded, text_screen};

#[test]
fn gforth_loads_our_file() {
    let folder = tempfile::tempdir().unwrap();
    let screens = [
        text_screen(1, ": sq \\ n -- n\ndup * ;"),
        text_screen(40, "7 sq ."),
    ];
    fs::write(folder.path().join("ours.fb"), block_file::encode(&screens)).unwrap();
    assert_eq!(gforth(folder.path(), "use ./ours.fb 1 40 thru"), "49 ");
}

#[test]
fn the_gaps_in_a_file_of_gforths_are_unused_blocks() {
    let folder = tempfile::tempdir().unwrap();
    gforth(
        folder.path(),
        "s\" 7 .\" 3 block swap move update 5 block 1024 erase update flush",
    );
    let file = fs::read(folder.path().join("blocks.fb")).unwrap();
    assert!(block_file::is_block_file("no extension", &file));
    let zeros = Screen {
        number: 5,
        bytes: [0; BLOCK_SIZE],
    };
    assert_eq!(
        block_file::decode(&file).unwrap(),
        [text_screen(3, "7 ."), zeros]
    );
}

#[test]
fn the_last_block_of_the_drive_fits_and_no_more() {
    let screens = [text_screen(u16::MAX, "last")];
    let mut file = block_file::encode(&screens);
    assert_eq!(block_file::decode(&file).unwrap(), screens);
    file.push(b' ');
    assert!(matches!(
        block_file::decode(&file),
        Err(Error::TooLarge { limit_mib: 64, .. })
    ));
}

#[test]
fn source_is_not_taken_for_blocks() {
    let source = "1 .\n".repeat(256);
    assert!(!block_file::is_block_file("a.fs", source.as_bytes()));
    assert!(!block_file::is_block_file("a.fb", b"1 .\n"));
    assert_eq!(
        block_file::check("a.fs", source.as_bytes()),
        Err(Error::NotBlocks("source text"))
    );
    assert!(block_file::is_block_file("DATA.BLK", &[7; 2048]));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn screens_come_back_from_a_file(screens in any_screens(prop_oneof![0..3u16, 0..40u16])) {
        let file = block_file::encode(&screens);
        prop_assert!(block_file::is_block_file("drive.fb", &file));
        prop_assert_eq!(block_file::decode(&file).unwrap(), screens);
    }

    #[test]
    fn a_cut_file_keeps_every_byte_before_the_cut(bytes in prop::collection::vec(1..=255u8, 0..4000)) {
        let again = block_file::encode(&block_file::decode(&bytes).unwrap());
        prop_assert_eq!(again.len() % BLOCK_SIZE, 0);
        prop_assert_eq!(again.trim_ascii_end(), bytes.trim_ascii_end());
    }
}
