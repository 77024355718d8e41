//! Links with files and fields, and links that something has damaged on the way.

use std::fs;
use std::process::Command;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use proptest::prelude::*;
use tali_playground::format::link::{self, DataFile, Flag, Fragment};
use tali_playground::format::program::TextFile;
use tali_playground::format::{Error, Screen};

use super::{any_screens, sample, seeded, text_screen};

fn opened(fragment: &str) -> Fragment {
    let link = Fragment::decode(fragment);
    link.unwrap_or_else(|error| panic!("{fragment}: {error}"))
        .unwrap()
}

fn file(name: &str, text: &str) -> TextFile {
    TextFile {
        name: name.into(),
        text: text.into(),
    }
}

fn data_file(name: &str, bytes: &[u8]) -> DataFile {
    DataFile {
        name: name.into(),
        bytes: bytes.into(),
    }
}

fn escaped(text: &str) -> String {
    utf8_percent_encode(text, NON_ALPHANUMERIC).to_string()
}

/// Packs a Python list of kinds and bodies as docs/reference/formats.md says, with none of our code.
fn packed_by_python(records: &str) -> String {
    let script = format!(
        "import string, zlib
payload = b''.join(kind + len(body).to_bytes(3, 'little') + body for kind, body in {records})
packer = zlib.compressobj(wbits=-15, zdict=open('src/format/link/dictionary.txt', 'rb').read())
data = packer.compress(payload) + packer.flush()
digits = string.digits + string.ascii_uppercase + string.ascii_lowercase
numbers = [int.from_bytes(data[at:at + 8], 'little') for at in range(0, len(data), 8)]
text = ''.join(digits[number // 62 ** place % 62] for number in numbers for place in range(11))
print('s2=%s%08x' % (text, zlib.crc32(text.encode())), end='')"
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
    let mut link = Fragment::default();
    link.files = vec![
        file(
            "main.fs",
            "\\ Frozen: a sample of version 2.\nrequire größe.fs\n3 load\n7 sq twice\n",
        ),
        file("größe.fs", ": sq\tdup * ;"),
    ];
    link.screens = vec![
        text_screen(3, ": twice 2* ;"),
        Screen {
            number: 300,
            bytes: std::array::from_fn(|n| n as u8),
        },
    ];
    link.run = Some("include main.fs 1+".into());
    link.flags = vec![Flag::Present];
    link.fields = vec![("open".into(), "größe.fs".into())];
    let frozen = fs::read_to_string(sample("link-v2.txt")).unwrap();
    assert_eq!(opened(frozen.trim()), link);
}

#[test]
fn the_frozen_link_with_a_data_file_opens() {
    let mut link = Fragment::default();
    let main = "s\" größe.bin\" slurp-file dup . + 1- c@ .\n";
    link.files = vec![file("main.fs", main)];
    link.data = vec![data_file("größe.bin", &Vec::from_iter(0..=255))];
    link.run = Some("include main.fs".into());
    let frozen = fs::read_to_string(sample("link-v2-data.txt")).unwrap();
    assert_eq!(opened(frozen.trim()), link);
}

#[test]
fn a_later_release_can_add_records_that_matter_or_that_do_not() {
    let link = opened(&packed_by_python(
        r"[(b'z', b'later'), (b'F', b'a.fs\0 1 2')]",
    ));
    assert_eq!(link.files, [file("a.fs", " 1 2")]);
    for fragment in [&packed_by_python("[(b'Z', b'later')]"), "s3=abc"] {
        assert_eq!(Fragment::decode(fragment), Err(Error::NewerLink));
    }
}

#[test]
fn records_that_make_no_sense_or_are_too_large_are_refused() {
    let refusal = |records| {
        Fragment::decode(&packed_by_python(records))
            .unwrap_err()
            .to_string()
    };
    for (records, message) in [
        ("[(b'F', b'no end to the name')]", "cut off or altered"),
        (r"[(b'F', b'a\0\xff')]", "cut off or altered"),
        ("[(b'D', b'no end to the name')]", "cut off or altered"),
        (r"[(b'D', b'\xff\0')]", "cut off or altered"),
        (r"[(b'D', b'\0\xff')]", "no proper name"),
        (r"[(b'D', b'a\0' + b'\xff' * 2**20)]", "at most 1 MiB"),
        (
            r"[(kind, b'%d\0' % n) for n in range(129) for kind in (b'D', b'F')]",
            "up to 256 files",
        ),
        (r"[(b'B', b'\1\0short')]", "cut off or altered"),
        (r"[(b'F', b'a\x1b[2J\0')]", "no proper name"),
        (r"[(b'F', b'a\0' + b'x' * 16_000_000)]", "at most 1 MiB"),
        (
            r"[(b'F', b'%d\0' % n) for n in range(257)]",
            "up to 256 files",
        ),
        (r"[(b'T', b'\1\0')] * 257", "at most 256 screens"),
    ] {
        assert!(refusal(records).contains(message), "{records}");
    }
}

#[test]
fn the_largest_link_opens_and_a_larger_one_is_not_made() {
    let mut link = Fragment::default();
    link.files = (0..256)
        .map(|n| file(&format!("{n:03}"), &"x".repeat(4093)))
        .collect();
    link.screens = (0..256)
        .map(|n| text_screen(n, &vec!["y".repeat(64); 16].join("\n")))
        .collect();
    link.run = Some("z".repeat(255));
    assert_eq!(opened(&link.encode().unwrap()), link);
    link.files[0].text.push('x');
    assert!(matches!(link.encode(), Err(Error::TooLarge { .. })));
}

#[test]
fn a_written_file_is_kept_as_it_is_and_run() {
    let source = format!(": long\t{};\n\n.” é”\n", "1 drop ".repeat(30));
    let link = opened(&format!("#file={}", escaped(&source.replace('\n', "\r\n"))));
    assert_eq!(link.files, [file("main.fs", &source)]);
    assert_eq!(link.run.as_deref(), Some("include main.fs"));
    let link = opened("file=%3A%20sq%20dup%20*%20%3B&run=7%20sq).");
    assert_eq!(link.run.as_deref(), Some("include main.fs 7 sq"));
}

#[test]
fn a_written_field_stands_alone_or_overrides_a_packed_one() {
    assert_eq!(
        opened("lesson=%23%20Hi").fields,
        [("lesson".into(), "# Hi".into())]
    );
    let packed = packed_by_python(r"[(b'V', b'views\0trace')]");
    let link = opened(&format!("views=code&{packed}"));
    assert_eq!(link.fields, [("views".into(), "code".into())]);
}

#[test]
fn any_link_can_name_its_board() {
    let packed = packed_by_python(r"[(b'V', b'board\0serial')]");
    for fragment in [
        "board=eater",
        "run=1&board=eater",
        &format!("board=eater&{packed}"),
    ] {
        assert_eq!(opened(fragment).fields, [("board".into(), "eater".into())]);
    }
}

#[test]
fn the_first_releases_functions_do_not_drop_files_silently() {
    let link = packed_by_python(r"[(b'F', b'a.fs\0')]");
    assert_eq!(link::decode(&link), Err(Error::NewerLink));
}

#[test]
fn a_written_link_survives_chat_mail_and_markdown() {
    let whole = "present&file=%3A%20a_b%20(%20--%20)%20'x'%202%20*%20%3B&run=a_b%20.";
    for damaged in [
        whole.replace('&', "&amp;"),
        whole.replace('&', "&amp;amp;"),
        whole.replace('&', "&#38;").replace('\'', "&#39;"),
        whole.replace('&', "\\u0026"),
        whole.replace('&', "%26"),
        whole.replace('_', "%5F"),
        whole
            .replace('_', "\\_")
            .replace('*', "\\*")
            .replace('(', "\\("),
        whole.replace('%', "%25"),
        escaped(whole),
        format!("{whole}?utm_source=mail"),
        format!("{whole}](https://example.org/#{whole})"),
    ] {
        assert_eq!(opened(&damaged), opened(whole), "{damaged}");
    }
}

#[test]
fn source_that_only_looks_damaged_stays() {
    for source in [
        "%1010",
        "%20 .",
        ".( &amp; &run=1)",
        "\\_ a",
        "s\\\" \\\\*\"",
    ] {
        let link = opened(&format!("file={}", escaped(source)));
        assert_eq!(link.files[0].text, source);
    }
}

fn any_link() -> impl Strategy<Value = Fragment> {
    let files = prop::collection::vec(("[a-zé./]{1,9}", "(?s).{0,200}"), 0..3);
    let fields = prop::collection::vec(("[a-z]{1,6}", "(?s).{0,20}"), 0..2);
    let data = prop::collection::vec(("[a-zé./]{1,9}", any::<Vec<u8>>()), 0..2);
    let parts = (any_screens(any::<u16>()), files, data, fields);
    parts.prop_map(|(screens, files, data, fields)| {
        let mut link = Fragment::default();
        link.data = (data.iter().map(|(name, bytes)| data_file(name, bytes))).collect();
        link.files = files.iter().map(|(name, text)| file(name, text)).collect();
        (link.screens, link.fields, link.flags) = (screens, fields, vec![Flag::Present]);
        link
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_packed_link_survives_chat_mail_and_markdown(link in any_link(), at: prop::sample::Index) {
        let whole = link.encode().unwrap();
        let (start, end) = whole.split_at(12 + at.index(whole.len() - 12));
        let broken = ["%20", "%0D%0A", "%0A%3E%20%3E%20", "=%0A", "%E2%80%8B", "%C2%AD"].map(|gap| [start, gap, end].concat());
        for damaged in [
            whole.clone(),
            whole.replace('_', "%5F").replace('-', "%2D"),
            whole.replace('_', "%255F"),
            whole.replace('_', "\\_"),
            whole.replace('_', "%5C_"),
            whole.replace("--", "%E2%80%94"),
            whole.replace('&', "&amp;"),
            whole.replace('=', "=3D"),
            escaped(&whole),
            format!("{whole}%20and%20more"),
            format!("{whole}?fbclid=x"),
        ].iter().chain(&broken) {
            prop_assert_eq!(&opened(damaged), &link);
        }
    }

    #[test]
    fn a_cut_or_altered_link_says_so(link in any_link(), at: prop::sample::Index) {
        let whole = link.encode().unwrap();
        let at = 11 + at.index(whole.len() - 11);
        let other = if &whole[at..=at] == "a" { "b" } else { "a" };
        for damaged in [&whole[..at], &[&whole[..at], other, &whole[at + 1..]].concat()] {
            prop_assert_eq!(Fragment::decode(damaged), Err(Error::DamagedLink));
        }
    }

    #[test]
    fn no_fragment_panics(fragment in "(file=|s2=|views=|&amp;|%26|%25|\\\\_|[&=%#é–a1 ]|%C3){0,20}") {
        if let Ok(Some(link)) = Fragment::decode(&fragment) {
            prop_assert!(link.files.len() <= 1);
        }
    }
}
