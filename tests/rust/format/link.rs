use std::fs;
use std::process::Command;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use proptest::prelude::*;
use tali_playground::format::link::{self, Link};
use tali_playground::format::{BLOCK_SIZE, Error, Screen, block_file, layout, screen};

use super::{any_screens, sample, seeded, text_screen};

fn opened(fragment: &str) -> Link {
    link::decode(fragment).unwrap().unwrap()
}

fn code_of(fragment: &str) -> String {
    screen::to_text(&opened(fragment).screens[0].bytes).unwrap()
}

fn escaped(text: &str) -> String {
    utf8_percent_encode(text, NON_ALPHANUMERIC).to_string()
}

/// Packs the value of a Python expression as docs/reference/formats.md says, with none of our code.
fn packed_by_python(payload: &str) -> String {
    let script = format!(
        "import base64, zlib
packer = zlib.compressobj(wbits=-15, zdict=open('src/format/link/dictionary.txt', 'rb').read())
data = base64.urlsafe_b64encode(packer.compress({payload}) + packer.flush()).rstrip(b'=')
print('s1=%s%08x' % (data.decode(), zlib.crc32(data)), end='')"
    );
    let output = Command::new("python3")
        .args(["-c", &script])
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_frozen_link_opens() {
    let mut screens = block_file::decode(&fs::read(sample("screens.fb")).unwrap()).unwrap();
    screens.push(Screen {
        number: 300,
        bytes: std::array::from_fn(|n| n as u8),
    });
    let link = Link {
        screens,
        run: Some("1 2 thru".into()),
        present: true,
        embed: false,
    };
    assert_eq!(
        opened(fs::read_to_string(sample("link-v1.txt")).unwrap().trim()),
        link
    );
}

#[test]
fn the_dictionary_never_changes() {
    let dictionary = include_bytes!("../../../src/format/link/dictionary.txt");
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(dictionary);
    assert_eq!(checksum, 0xafd0_f1b4);
}

#[test]
fn zlib_can_make_a_link_from_the_specification() {
    let link = opened(&packed_by_python(
        r"b'2 load\0T\2\0: main ( n -- )\n  10 0 do i . loop ;\0'",
    ));
    assert_eq!(link.run.as_deref(), Some("2 load"));
    assert_eq!(
        link.screens,
        [text_screen(2, ": main ( n -- )\n  10 0 do i . loop ;")]
    );
}

#[test]
fn unpacking_is_capped() {
    for bomb in ["b'x' * 50_000_000", r"b'\0' + b'T\1\0\0' * 257"] {
        assert_eq!(
            link::decode(&packed_by_python(bomb)),
            Err(Error::TooManyScreensForLink)
        );
    }
    let tall = format!("code={}", "1%0A".repeat(257 * 16));
    assert_eq!(link::decode(&tall), Err(Error::TooManyScreensForLink));
    let long = format!("code={}", "1".repeat(1 << 20));
    assert!(matches!(link::decode(&long), Err(Error::TooLarge { .. })));
}

#[test]
fn the_largest_link_opens_and_a_larger_one_is_not_made() {
    let full = |number| Screen {
        number,
        bytes: [b'x'; BLOCK_SIZE],
    };
    let mut link = Link {
        screens: (0..256).map(full).collect(),
        run: Some("y".repeat(255)),
        ..Link::default()
    };
    assert_eq!(opened(&link::encode(&link).unwrap()), link);
    link.screens.push(full(256));
    assert_eq!(link::encode(&link), Err(Error::TooManyScreensForLink));
}

#[test]
fn the_line_to_run_is_one_line_of_text() {
    for run in ["1\n2".to_owned(), "\x1b[2J".into(), "x".repeat(256)] {
        assert_eq!(
            link::encode(&Link {
                run: Some(run),
                ..Link::default()
            }),
            Err(Error::BadRunLine)
        );
    }
    assert_eq!(opened("run=1%1B%03%20.%0A").run.as_deref(), Some("1 ."));
}

#[test]
fn a_checked_payload_that_makes_no_sense_is_damaged() {
    for payload in [
        r"b'no end'",
        r"b'\0X\1\0'",
        r"b'\0B\1\0short'",
        r"b'\0T\1\0' + b'x' * 65 + b'\0'",
    ] {
        assert_eq!(
            link::decode(&packed_by_python(payload)),
            Err(Error::DamagedLink),
            "{payload}"
        );
    }
}

#[test]
fn a_full_screen_takes_under_600_characters() {
    let text = fs::read_to_string(sample("screens.fs")).unwrap();
    let screens = vec![layout::lay_out(&text, None).unwrap().remove(1)];
    assert_eq!(
        screen::to_text(&screens[0].bytes).unwrap().lines().count(),
        16
    );
    let fragment = link::encode(&Link {
        screens,
        ..Link::default()
    })
    .unwrap();
    assert!("https://example.org/tali-playground/#".len() + fragment.len() < 600);
}

#[test]
fn a_written_link_fills_block_1_and_runs_a_line() {
    let link = opened("#code=%3A%20sq%20dup%20*%20%3B&run=1%20load%207%20sq%20.");
    assert_eq!(link.screens, [text_screen(1, ": sq dup * ;")]);
    assert_eq!(link.run.as_deref(), Some("1 load 7 sq ."));
    assert_eq!(code_of("code=1%202%20+%20."), "1 2 + .");
    assert_eq!(
        code_of("code=.(%20R&D%20100%%20#1)&utm_source=chat"),
        ".( R&D 100% #1)"
    );
    assert_eq!(
        code_of(&format!("code={}", escaped(".” <b>é</b>”\r\n1"))),
        ".\" <b>é</b>\"\n1"
    );
}

#[test]
fn modes_go_with_either_form_or_alone() {
    assert!(opened("code=1&embed").embed);
    assert!(opened("present&code=1").present);
    assert_eq!(
        opened("#present."),
        Link {
            present: true,
            ..Link::default()
        }
    );
    assert_eq!(code_of("code=1&embed"), "1");
}

#[test]
fn other_fragments_are_not_links() {
    for fragment in ["", "#", "#top", "#lesson=3", "#stack"] {
        assert_eq!(link::decode(fragment), Ok(None));
    }
    assert_eq!(link::decode("#s2=abc"), Err(Error::NewerLink));
}

#[test]
fn a_written_link_that_stops_inside_an_escape_is_cut_off() {
    for fragment in ["code=1%", "code=1%2", "code=1&run=.(%20%C3"] {
        assert_eq!(link::decode(fragment), Err(Error::DamagedLink));
    }
}

#[test]
fn a_written_link_loses_glued_punctuation_but_not_forth() {
    for end in [
        "1 load",
        "7 .",
        ": sq dup * ; 7 sq",
        ": f ;",
        ".\" hi\"",
        "( note )",
    ] {
        for glued in ["", ".", ",", ")", ").", "!", "?", ">", "**"] {
            assert_eq!(code_of(&format!("code={}{glued}", escaped(end))), end);
        }
    }
    for forth in [
        "1 x +!",
        "7 u.",
        "1.",
        "5 c,",
        "x ?",
        "key?",
        ": a ; : a. ; a.",
        "(do)",
        "<# #>",
    ] {
        assert_eq!(code_of(&format!("code={}", escaped(forth))), forth);
    }
    assert_eq!(
        opened("code=1&run=1%202%20+)").run.as_deref(),
        Some("1 2 +")
    );
}

fn any_link() -> impl Strategy<Value = Link> {
    let run = prop::option::of("[!-~]([ -~]{0,40}[!-~])?");
    (any_screens(any::<u16>()), run, any::<bool>(), any::<bool>()).prop_map(
        |(screens, run, present, embed)| Link {
            screens,
            run,
            present,
            embed,
        },
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_link_opens_whatever_is_glued_to_it(link in any_link(), glued in "([.,;:!?)\\]>*_~'\"”…-]|%29|%E2%80%9D){0,3}") {
        prop_assert_eq!(opened(&format!("#{}{glued}", link::encode(&link).unwrap())), link);
    }

    #[test]
    fn a_cut_link_says_so(link in any_link(), cut: prop::sample::Index) {
        let fragment = link::encode(&link).unwrap();
        let key = fragment.find("s1=").unwrap();
        for end in [key + 1, key + 2, key + 3, key + 1 + cut.index(fragment.len() - key - 1)] {
            prop_assert_eq!(link::decode(&fragment[..end]), Err(Error::DamagedLink));
        }
    }

    #[test]
    fn an_altered_link_says_so(link in any_link(), at: prop::sample::Index, new in "[!-~é]{0,2}") {
        let fragment = link::encode(&link).unwrap();
        let data = fragment.find("s1=").unwrap() + 3;
        let at = data + at.index(fragment.len() - data - 1);
        let altered = format!("{}{new}{}", &fragment[..at], &fragment[at + 1..]);
        prop_assume!(altered != fragment);
        prop_assert_eq!(link::decode(&altered), Err(Error::DamagedLink));
    }

    #[test]
    fn any_fragment_gives_a_bounded_link_or_an_error(fragment in "(code=|run=|s1=|embed|[&=%#.)é\"a1 ]|%0A|%1B|%C3){0,20}") {
        if let Ok(Some(link)) = link::decode(&fragment) {
            prop_assert!(link.screens.len() <= 2);
            prop_assert!(!link.run.unwrap_or_default().contains('\x1b'));
        }
    }
}
