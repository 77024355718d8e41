//! `tali run` on pipes and files.

use std::io::{Read, Write};
use std::process::Stdio;
use std::time::{Duration, Instant};

use tali_playground::format::source;
use tali_playground::forth::{ROM, label};

use super::{Folder, Running, assert_has, foreign_rom};

#[test]
fn files_are_typed_in_order_and_then_standard_input() {
    let folder = Folder::new();
    folder.write("unended.fs", "3 sq .");
    assert_eq!(
        folder.run(&["sq.fs", "unended.fs"], "oops\n4 sq ."),
        ": sq dup * ;  ok\n3 sq . 9  ok\noops >oops< Undefined word\n4 sq . 16  ok\n"
    );
}

#[test]
fn it_ends_at_bye_or_when_forth_waits_in_vain() {
    let folder = Folder::new();
    assert_eq!(folder.run(&[], ""), "");
    assert_eq!(folder.run(&[], "bye\n1 .\n"), "bye \n");
    assert_eq!(folder.run(&[], "key .\n"), "key . ");
    let polls = ": wait begin key? until ; wait";
    assert_eq!(folder.run(&[], polls), format!("{polls} "));
}

#[test]
fn background_tasks_keep_neither_the_input_nor_the_end_waiting() {
    for work in ["pause", "50 ms"] {
        let tasks = format!("require tasks : t begin {work} again ; assign t 1 to-task 1 activate");
        let folder = Folder::new();
        folder.write("start.fs", tasks);
        assert_has(&folder.run(&["start.fs"], "6 7 * ."), "42  ok");
        assert_has(
            &folder.run(&["start.fs", "--real-time"], "6 7 * ."),
            "42  ok",
        );
    }
}

#[test]
fn another_program_can_hold_a_dialogue() {
    let folder = Folder::new();
    let mut tali = Running::on_pipes(folder.command(&["run"]));
    for (question, answer) in [
        ("1 2 + .\n", "3  ok\n"),
        ("( unclosed\n", "unclosed  ok\n"),
        ("key .\n", "key . "),
        ("A", "65  ok\n"),
        (": t 0 begin 1+ key? until drop 9 . ; t\n", "; t "),
        ("x", "9  ok\n"),
    ] {
        tali.send(question);
        tali.expect(answer);
    }
}

#[test]
fn control_keys_on_a_pipe_reach_the_line_editor() {
    let keys = format!("7 .\n{}{}\n", "8 .\n".repeat(7), "\x10".repeat(8));
    assert!(Folder::new().run(&[], keys).ends_with("7 . 7  ok\n"));
}

#[test]
fn source_gives_the_same_result_however_it_was_saved() {
    let folder = Folder::new();
    let plain = ": hi ( a comment\n  of two lines ) .\" Grüße\" ;\nhi\n";
    let expected = folder.run(&[], plain);
    assert_has(&expected, "hi Grüße ok");
    let windows = plain.replace('\n', "\r\n");
    let marked = format!("\u{feff}{windows}");
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        plain.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(&windows).0.into(),
        plain.replace('\n', "\r").trim_end().into(),
        plain.replace('"', "”").replace(" ;", "\u{a0};").into(),
    ] {
        folder.write("saved.fs", &bytes);
        assert_eq!(folder.run(&["saved.fs"], ""), expected);
        assert_eq!(folder.run(&[], &bytes), expected);
        assert_has(&folder.run(&[], "include saved.fs"), "saved.fs Grüße ok");
    }
}

#[test]
fn a_long_input_arrives_whole_and_in_order() {
    let lines: String = (0..20_000).map(|n| format!("{n} .\r\n")).collect();
    let expected: String = (0..20_000).map(|n| format!("{n} . {n}  ok\n")).collect();
    assert!(Folder::new().run(&[], lines) == expected);
}

#[test]
fn a_file_that_cannot_be_typed_is_named_before_anything_runs() {
    let folder = Folder::new();
    folder.write("picture.fs", b"\x89PNG\r\n");
    folder.write("huge.fs", vec![b'\n'; source::MAX_BYTES + 1]);
    folder.write("folder/inside.fs", "");
    for (name, cause) in [
        ("missing.fs", "No such file"),
        ("folder", "Is a directory"),
        ("picture.fs", "a PNG picture"),
        ("screens.fb", "a block file"),
        ("huge.fs", "at most 8 MiB"),
    ] {
        let (console, errors) = folder.tali(&["run", "--blocks", "new.fb", "sq.fs", name], 1);
        assert_has(&errors, &format!("tali: {name}: "));
        assert_has(&errors, cause);
        assert_eq!(console, "");
    }
    assert!(!folder.path("new.fb").exists());
}

#[test]
fn standard_input_that_is_not_source_is_refused() {
    let folder = Folder::new();
    for (input, cause) in [
        (b"%PDF-1.7\n".to_vec(), "a PDF document"),
        (vec![0; 100], "binary data"),
        (vec![b'x'; source::MAX_BYTES + 1], "at most 8 MiB"),
    ] {
        let (_, errors) = folder.pipe(&["run"], input, 1);
        assert_has(&errors, "tali: standard input: ");
        assert_has(&errors, cause);
    }
}

#[test]
fn fail_on_error_stops_at_the_first_error_and_names_its_line() {
    let folder = Folder::new();
    folder.write("bad.fs", "1 .\n\noops\n2 .\n");
    let strict = ["run", "--fail-on-error", "--no-remarks", "sq.fs"];
    let (console, errors) = folder.tali(&[&strict[..], &["bad.fs"]].concat(), 1);
    assert!(console.ends_with("oops >oops< Undefined word\n"));
    assert_eq!(errors, "tali: bad.fs:3: Forth error -13\n");
    for (input, message) in [
        ("\ndrop\nbye", "2: Forth error -4"),
        ("abort", "1: Forth error -1"),
        ("0 execute", "1: Forth error -9"),
        ("include bad.fs", "1: Forth error -13 in bad.fs:3"),
        (": open\n1", "2: The input ends inside a definition."),
    ] {
        let (_, errors) = folder.pipe(&strict, input, 1);
        assert_eq!(errors, format!("tali: standard input:{message}\n"));
    }
    folder.pipe(&strict, ": t 1 0 / ; ' t catch .", 0);
}

#[test]
fn max_cycles_ends_with_status_3_and_stats_counts_them() {
    let folder = Folder::new();
    let limited = ["run", "--stats", "--max-cycles", "5000000"];
    for endless in ["", "1 .", "60000 ms"] {
        let (_, errors) = folder.pipe(&limited, format!(": t begin {endless} again ; t"), 3);
        let (cycles, rest) = errors.split_once(" cycles, ").unwrap();
        assert!((5_000_000..5_000_010).contains(&cycles.parse::<u32>().unwrap()));
        assert!(rest.split_once(" MHz").unwrap().0.parse::<f64>().unwrap() > 0.0);
    }
    folder.pipe(&limited, "1 .", 0);
}

#[test]
fn ms_takes_real_time_on_request() {
    let start = Instant::now();
    Folder::new().run(&["--real-time"], "200 ms");
    assert!(start.elapsed() >= Duration::from_millis(200));
}

#[test]
fn another_rom_runs_until_its_brk_or_the_end_of_the_input() {
    let folder = Folder::new();
    folder.write("other.bin", foreign_rom());
    folder.write("whole.bin", [vec![0; 0x8000], foreign_rom()].concat());
    for image in ["other.bin", "whole.bin"] {
        assert_eq!(folder.pipe(&["run", "--rom", image], "abqc", 0).0, "AB");
        assert_eq!(folder.pipe(&["run", "--rom", image], "ab", 0).0, "AB\n");
    }
    let (_, errors) = folder.tali(&["run", "--rom", "other.bin", "--fail-on-error"], 1);
    assert_has(&errors, "another ROM");
    let (_, errors) = folder.tali(&["run", "--rom", "sq.fs"], 1);
    assert_has(&errors, "sq.fs: An image has 32768 or 65536 bytes, not 14.");
}

#[test]
fn another_build_of_our_rom_keeps_its_devices() {
    let folder = Folder::new();
    let mut rebuilt = *ROM;
    rebuilt[usize::from(label::HIGH_FREE) - 0x8000] ^= 1;
    folder.write("rebuilt.bin", rebuilt);
    let console = folder.run(&["--rom", "rebuilt.bin"], "include sq.fs 7 sq .");
    assert_has(&console, "49  ok");
}

#[test]
fn it_ends_quietly_when_its_reader_has_had_enough() {
    let folder = Folder::new();
    let mut command = folder.command(&["run"]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    let mut keys = child.stdin.take().unwrap();
    keys.write_all(b": t begin 1 . again ; t\n").unwrap();
    let head = child.stdout.take().unwrap().take(1000);
    let mut tali = Running::new(child, keys, head);
    assert!(tali.wait().success());
    assert_eq!(tali.errors(), "");
}

#[test]
fn it_explains_itself() {
    let folder = Folder::new();
    let version = concat!("tali ", env!("CARGO_PKG_VERSION"), "\n");
    assert_eq!(folder.tali(&["--version"], 0).0, version);
    assert_has(&folder.tali(&["--help"], 0).0, "turnkey");
    assert_has(&folder.tali(&["run", "--help"], 0).0, "Exit status");
    assert_has(&folder.tali(&["run", "--max-cycles", "many"], 2).1, "many");
}
