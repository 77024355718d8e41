//! Screens with a few bytes that are not UTF-8 text.

use proptest::prelude::*;
use tali_playground::format::layout::{load_line, push_on};
use tali_playground::format::link::{self, Link};
use tali_playground::format::{BLANK_BLOCK, Block, Screen, block_file, screen};

use super::seeded;

fn block(start: &[u8]) -> Block {
    let mut block = BLANK_BLOCK;
    block[..start.len()].copy_from_slice(start);
    block
}

#[test]
fn a_screen_with_umlauts_or_nuls_is_source_and_keeps_its_bytes() {
    for start in [
        &b"\\ f\x81r \x84 \x94"[..],
        b": six\0\0 6 ;\0",
        b"\\ caf\xe9 au lait",
        b"\\ \xc2\x81 is a control character in UTF-8",
    ] {
        let bytes = block(start);
        let text = screen::to_editable(&bytes).unwrap();
        assert_eq!(screen::from_editable(&text), Ok(bytes));
        assert_eq!(load_line(&[Screen { number: 1, bytes }]), "1 load");
        assert!(block_file::is_block_file("old.scr", &bytes));
    }
}

#[test]
fn data_is_still_data() {
    let cells: Vec<u8> = (30..90).flat_map(|cell| [cell.max(32), 0]).collect();
    for start in [
        &b"\xc8\0"[..],
        b"ALICE   \xc8\0",
        b"two words \x04\0",
        &cells,
        &[0; 1024],
    ] {
        assert_eq!(screen::to_editable(&block(start)), None, "{start:?}");
    }
}

#[test]
fn a_full_row_with_a_stray_byte_moves_on_whole() {
    let row = [&b"\\ f\x81r "[..], &[b'-'; 58]].concat();
    let last = screen::to_editable(&block(&row)).unwrap();
    let pushed = push_on(&format!("{}{last}", "1 drop\n".repeat(16)), 0, &[]).unwrap();
    assert_eq!(pushed.blocks[1], block(&row));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_editor_and_links_give_back_every_byte(
        text in "[ -~é→]{0,200}",
        strays in prop::collection::vec((0..300_usize, prop_oneof![Just(0), 128..=255_u8]), 1..12),
    ) {
        let mut bytes = block(text.as_bytes());
        for (place, byte) in strays {
            bytes[place] = byte;
        }
        if let Some(text) = screen::to_editable(&bytes) {
            prop_assert_eq!(screen::from_editable(&text), Ok(bytes));
        }
        let link = Link { screens: vec![Screen { number: 1, bytes }], ..Link::default() };
        prop_assert_eq!(link::decode(&link::encode(&link).unwrap()), Ok(Some(link)));
    }
}
