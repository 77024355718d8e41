use proptest::prelude::*;
use tali_playground::format::{Error, source};

use super::seeded;

const PLAIN: &str = "\\ Grüße\n: greet ( -- )\n    .\" Café – “open” at 5 €\" cr ;\ngreet\n";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_text() {
    let marked = format!("\u{feff}{PLAIN}");
    let windows = PLAIN.replace('\n', "\r\n");
    let saved: [(&str, Vec<u8>); 12] = [
        ("UTF-8", PLAIN.into()),
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(&windows, u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(PLAIN, u16::to_be_bytes)),
        (
            "Windows-1252",
            encoding_rs::WINDOWS_1252.encode(&windows).0.into(),
        ),
        ("CR", PLAIN.replace('\n', "\r").into()),
        (
            "tabs",
            PLAIN.replace("    ", "\t").replace(": g", ":\tg").into(),
        ),
        ("no last newline", PLAIN.trim_end().into()),
        ("Ctrl-Z", format!("{windows}\x1a").into()),
        (
            "no-break spaces",
            PLAIN
                .replace(" cr ;", "\u{a0}cr\u{202f};")
                .replace("\" C", "\"\u{a0}C")
                .into(),
        ),
    ];
    for (way, bytes) in saved {
        assert_eq!(source::decode(&bytes).as_deref(), Ok(PLAIN), "{way}");
    }
}

#[test]
fn windows_1252_agrees_with_encoding_rs() {
    for byte in 0x80..=0xff {
        let line = [b".\" x", &[byte][..], b"x\"\n"].concat();
        let expected = encoding_rs::WINDOWS_1252.decode(&line).0;
        assert_eq!(source::decode(&line).unwrap(), expected, "{byte:#x}");
    }
}

#[test]
fn a_file_with_both_encodings_keeps_both() {
    let bytes = [".( é ü )\n".as_bytes(), b".( \xe9 )\n"].concat();
    assert_eq!(source::decode(&bytes).unwrap(), ".( é ü )\n.( é )\n");
}

#[test]
fn curly_quotes_and_dashes_that_spell_words_are_straightened() {
    for (pasted, plain) in [
        (".” Hello” cr", ".\" Hello\" cr"),
        (".“ Hello “ cr .” you”", ".\" Hello \" cr .\" you\""),
        (".\" Hello” cr", ".\" Hello\" cr"),
        (".” Hello\" cr", ".\" Hello\" cr"),
        ("S„ Hallo“ type", "S\" Hallo\" type"),
        (".” ” 1", ".\" \" 1"),
        ("abort” no”", "abort\" no\""),
        (
            ".” She said “it’s so” twice” cr",
            ".\" She said “it’s so” twice\" cr",
        ),
        ("s\\” a\\”b” type", "s\\\" a\\\"b\" type"),
        ("‘ dup [‘] dup ‘a’", "' dup ['] dup 'a'"),
        ("[char] “ emit .” x”", "[char] \" emit .\" x\""),
        (
            ": say” postpone .” ; say” it’s”",
            ": say\" postpone .\" ; say\" it’s\"",
        ),
        ("7 –3 – 1− \u{200b}.", "7 -3 - 1- ."),
        ("1\u{b}2\u{2028}3", "1\n2\n3"),
    ] {
        assert_eq!(source::tidy(pasted), plain);
    }
}

#[test]
fn strings_and_comments_stay_as_written() {
    for line in [
        ".\" “quoted” it’s\u{a0}5\t– so”\" cr",
        ".( “a” – b )",
        "s\" 5” disk\" type",
        "( it’s “fine” ) \\ .” too",
        ".\" trailing   ",
        "char ( emit char \\ emit .\" ’\"",
    ] {
        assert_eq!(source::tidy(line), line);
    }
}

#[test]
fn a_comment_over_several_lines_stays_a_comment_when_typed() {
    assert_eq!(
        source::tidy("1 ( one\n  two\n\nthree ) 2"),
        "1 \\ one\n\\ two\n\n( three ) 2"
    );
    for unrelated in [
        "( open\n: f ( n -- ) ;",
        "( open\n.\" :)\"",
        "( open\nchar ) emit",
    ] {
        assert_eq!(source::tidy(unrelated), unrelated);
    }
}

#[test]
fn text_that_a_word_may_parse_is_left_alone() {
    for text in [
        ": c: char ;\nc: ( .\n1 . 2 .\nc: ) .",
        "c: ( .\n1 . 2 .\nc: ) .",
        ": say [char] | parse type ;\nsay it’s\t“so”|",
        ": rest source >in @ /string type ;\nrest it’s\t–\u{a0}",
        ": doc begin refill while repeat ;\ndoc\n\t( it’s\n)",
        "0 [if] ( [then]\n1 .\n0 [if] ) [then]",
    ] {
        assert_eq!(source::tidy(text), text);
    }
}

#[test]
fn a_huge_text_of_blank_lines_or_open_comments_is_tidied_to_its_end() {
    for part in ["\n", "( a\n( b )\n"] {
        let text = part.repeat(200_000) + "1";
        assert_eq!(source::tidy(&text), text);
    }
}

#[test]
fn links_are_read_from_a_web_page() {
    let page = b"<!DOCTYPE html><a href='#a=1&amp;b=2'>";
    assert!(
        source::decode_with_links(page)
            .unwrap()
            .contains("#a=1&b=2")
    );
    assert!(source::decode_with_links(b"%PDF-1.7").is_err());
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let noise: Vec<u8> = (1..=255).collect();
    for (bytes, what) in [
        (&b"%PDF-1.7\n"[..], "PDF"),
        (b"{\\rtf1\\ansi 1 2 + .}", "RTF"),
        (b"\n\n<!DOCTYPE html>", "web page"),
        (b"PK\x03\x04", "office document"),
        (b"\x89PNG\r\n", "PNG"),
        (b"1 2\0\0\0\0\0 + .", "binary"),
        (&noise, "binary"),
        (&[b' '; 2048], "block file"),
        (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
        (b"\xff\xfe1\0\n\x002", "Line 2 is not valid UTF-16"),
        (&vec![b'\n'; source::MAX_BYTES + 1], "at most 8 MiB"),
    ] {
        let message = source::decode(bytes).unwrap_err().to_string();
        assert!(message.contains(what), "{message}");
    }
}

#[test]
fn an_empty_file_is_empty_source() {
    for bytes in [&b""[..], b"\xef\xbb\xbf", b"\xff\xfe"] {
        assert_eq!(source::decode(bytes), Ok::<_, Error>(String::new()));
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn damaged_files_give_whole_lines_or_an_error(
        mark in prop::sample::select(vec![&b""[..], b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"]),
        bytes in prop::collection::vec(any::<u8>(), 0..60),
    ) {
        if let Ok(text) = source::decode(&[mark, &bytes].concat()) {
            prop_assert!(!text.contains(['\r', '\0']));
            prop_assert!(text.is_empty() || text.ends_with('\n'));
        }
    }

    #[test]
    fn tidying_keeps_every_line(text in "([ \t\u{a0}\n.s\"“”’()\\\\é]|char | \\( |\\.” ){0,40}") {
        prop_assert_eq!(source::tidy(&text).split('\n').count(), text.split('\n').count());
    }

    #[test]
    fn plain_lines_are_left_alone(line in "[ -~]{0,80}") {
        prop_assert_eq!(source::tidy(&line), line);
    }
}
