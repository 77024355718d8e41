use proptest::prelude::*;
use tali_playground::format::source;
use tali_playground::format::stream::{Extent, Stream};

use super::seeded;

const LINES: [&str; 10] = [
    "1 2 + .",
    "",
    "\t: greet .” Grüße “alle” 𝄞” ;",
    ": tick",
    "‘ .” x” ;",
    "( a comment",
    "that runs on",
    "to here ) 3 ( and again",
    "ends ) –4",
    ": sq ( n -- n ) dup * ;",
];

fn saved(text: &str, encoding: usize) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        0 => text.into(),
        1 => marked.into(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        3 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        4 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => encoding_rs::WINDOWS_1252.encode(text).0.into(),
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn pieces_of_any_size_give_what_the_whole_file_gives(
        lines in prop::collection::vec(prop::sample::select(&LINES[..]), 1..12),
        line_end in prop::sample::select(&["\n", "\r\n", "\r"][..]),
        file_end in prop::sample::select(&["", "\n", "\x1a"][..]),
        encoding in 0..6usize,
        size in 1..40usize,
    ) {
        let bytes = saved(&format!("decimal {}{file_end}", lines.join(line_end)), encoding);
        let mut stream = Stream::default();
        let mut text = String::new();
        for piece in bytes.chunks(size) {
            stream.push(piece);
            text += &stream.take(Extent::Settled).unwrap();
        }
        text += &stream.finish().unwrap();
        prop_assert_eq!(text, source::decode(&bytes).unwrap());
    }
}

#[test]
fn what_may_go_on_is_given_up_only_on_demand() {
    let mut stream = Stream::default();
    stream.push(b"1 .\n( open\n2 .\n3");
    assert_eq!(stream.take(Extent::Settled).unwrap(), "1 .\n");
    assert_eq!(stream.take(Extent::Lines).unwrap(), "( open\n2 .\n");
    assert_eq!(stream.take(Extent::All).unwrap(), "3");
    assert_eq!(stream.finish().unwrap(), "\n");
}

#[test]
fn only_its_end_tells_a_long_line_from_a_block_file() {
    let piped = |bytes: &[u8]| {
        let mut stream = Stream::default();
        for piece in bytes.chunks(8192) {
            stream.push(piece);
            stream.take(Extent::Settled)?;
        }
        stream.finish()
    };
    assert!(piped(("1 ".repeat(50_000) + "\n").as_bytes()).is_ok());
    for blocks in [vec![b' '; 20 << 10], [[b' '; 1024], [0; 1024]].concat()] {
        assert!(
            piped(&blocks)
                .unwrap_err()
                .to_string()
                .contains("block file")
        );
    }
}
