//! The same image on py65, an independent 65c02 that has a console and none of our other devices.

use std::io::Write;
use std::process::{Command, Stdio};

use super::project_path;

/// All that the console shows, up to `bye` or until Forth waits for more.
fn on_py65(typed: &str) -> String {
    let mut python = Command::new("python3")
        .arg(project_path("tests/forth/py65_console.py"))
        .arg(project_path("rom/tali.bin"))
        .env("PYTHONPATH", project_path(".tools/py65"))
        .env("PYTHONDONTWRITEBYTECODE", "1")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("python3 and py65 are installed by `make test`");
    let keys = python.stdin.take();
    keys.unwrap().write_all(typed.as_bytes()).unwrap();
    let output = python.wait_with_output().unwrap();
    let shown = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{shown}");
    shown
}

/// Each line, and what must follow its echo.
fn check(session: &[(&str, &str)]) {
    let typed = session.iter().map(|(line, _)| format!("{line}\n"));
    let shown = on_py65(&typed.collect::<String>());
    let expected = session.iter().map(|(line, out)| format!("{line} {out}\n"));
    let (banner, rest) = shown.split_once("to exit\n").unwrap();
    assert!(banner.starts_with("Tali Forth 2"));
    assert_eq!(rest, expected.collect::<String>());
}

#[test]
fn boots_and_computes() {
    check(&[
        (": sq dup * ; 7 sq .", "49  ok"),
        (": sum 0 swap 0 do i + loop ; 100 sum .", "4950  ok"),
        ("-7 2 /mod . . 300 -300 m* d.", "-3 -1 -90000  ok"),
        ("code one 1 lda.# push-a end-code one . 2 ms", "1  ok"),
        ("1 0 ' / catch . 2drop drop", "-10 Stack underflow"),
        ("oops", ">oops< Undefined word"),
        ("require graphics", "Unsupported operation"),
        ("bye", ""),
    ]);
}

#[test]
fn with_no_drive_the_ramdrive_takes_ram() {
    check(&[
        (
            "1 block",
            "No drive: set BLOCK-READ-VECTOR and BLOCK-WRITE-VECTOR",
        ),
        ("here 3 block-ramdrive-init here swap - .", "3072  ok"),
        ("2 block 1023 + c@ .", "32  ok"),
        (r#"s" 6 7 * ." 1 block swap move update flush"#, " ok"),
        ("2 block c@ . 1 load", "32 42  ok"),
        ("3 block", "Invalid block number"),
        ("40 block-ramdrive-init", "Dictionary overflow"),
        ("2 block-ramdrive-init 1 block c@ .", "32  ok"),
    ]);
}
