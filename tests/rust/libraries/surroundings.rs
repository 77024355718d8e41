//! Files, keys and the clock.

use std::fs;

use tali_playground::forth::{Back, Status, Step};

use crate::common::Forth;

#[test]
fn lines_may_end_in_any_way_and_be_of_any_length() {
    let mut forth = Forth::with(
        ": lines r/o open-file throw { file } begin pad 5 file read-line throw while
        pad swap type '|' emit repeat drop file close-file throw ;",
    );
    for (text, lines) in [
        ("", ""),
        ("\n", "|"),
        ("ab\r\n\r\ncd", "ab||cd|"),
        ("abcdefg\nh\n", "abcde|fg|h|"),
        ("\0é\n", "\0é|"),
    ] {
        fs::write(forth.folder.path().join("a"), text).unwrap();
        forth.check("s\" a\" lines", lines);
    }
}

#[test]
fn a_position_can_pass_sixteen_bits() {
    let mut forth = Forth::with("s\" big\" r/w create-file throw value file");
    forth.ok("100000. file reposition-file throw s\" end\" file write-file throw");
    forth.check(
        "file file-size . d. file file-position . d.",
        "0 100003 0 100003",
    );
    assert!(
        fs::read(forth.folder.path().join("big"))
            .unwrap()
            .ends_with(b"\0\0end")
    );
    forth.fails("s\" big\" slurp-file", "Out of memory");
}

#[test]
fn a_failure_names_its_cause() {
    let mut forth = Forth::with("s\" a\" w/o create-file throw value file");
    for (line, message) in [
        ("s\" none\" r/o open-file throw", "No such file: none"),
        ("s\" \" r/o open-file throw", "No such file:"),
        (
            "s\" no/folder\" w/o create-file throw",
            "No such file: no/folder",
        ),
        (
            "s\" .\" r/o open-file throw",
            ".: This is not a regular file.",
        ),
        (
            "pad 1 file read-file throw",
            "The file was not opened for that",
        ),
        ("pad 1 0 write-line throw", "That is no open file"),
        (
            "file close-file throw file close-file throw",
            "That is no open file",
        ),
    ] {
        forth.fails(line, message);
    }
    forth.check("s\" none\" r/o open-file . .", "-38 0");
}

#[test]
fn going_back_neither_undoes_a_write_nor_repeats_it() {
    let mut forth = Forth::with("s\" log\" w/o create-file throw value file");
    forth.ok(": note s\" one\" file write-line throw ;");
    let path = forth.folder.path().join("log");
    let settle = |forth: &mut Forth| loop {
        match forth.session.run(1_000_000) {
            Status::NeedsFile => forth.provide_file(),
            Status::Paused => break,
            _ => {}
        }
    };
    forth.session.pause();
    forth.session.type_bytes(b"note 5\n");
    settle(&mut forth);
    forth.session.step(Step::Over);
    settle(&mut forth);
    forth.session.step_back(Back::Word);
    assert_eq!(fs::read_to_string(&path).unwrap(), "one\n");
    fs::write(&path, "changed").unwrap();
    forth.session.resume();
    forth.keys("");
    assert_eq!(fs::read_to_string(&path).unwrap(), "changed");
    forth.check(". file file-position . d.", "5 0 4");
}

#[test]
fn ekey_reads_what_terminals_send() {
    let mut forth = Forth::new();
    for (keys, expected) in [
        ("a", "'a'"),
        ("é", "233"),
        ("\x1b", "27"),
        ("\x1b[A", "k-up"),
        ("\x1bOD", "k-left"),
        ("\x1b[H", "k-home"),
        ("\x1b[4~", "k-end"),
        ("\x1b[3~", "k-delete"),
        ("\x1b[6~", "k-next"),
        ("\x1bOP", "k-f1"),
        ("\x1b[24~", "k-f12"),
        ("\x1b[1;2C", "k-right k-shift-mask or"),
        ("\x1b[15;7~", "k-f5 k-ctrl-mask or k-alt-mask or"),
    ] {
        let shown = forth.keys(&format!("ekey ekey>fkey . {expected} = .\n{keys}"));
        let is_key = -i16::from(expected.starts_with('k'));
        assert!(shown.ends_with(&format!(" {is_key} -1  ok\n")), "{shown}");
    }
}

#[test]
fn havekey_is_the_vector_behind_key_question() {
    let mut forth = Forth::with("code always 1 lda.# end-code");
    forth.check(
        "key? . marker undo : later always ; ' later havekey ! key? . undo key? .",
        "0 -1 0",
    );
    forth.check("block-c65-init . ' ed: ' ed = .", "-1 -1");
}
