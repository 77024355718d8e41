//! Breakpoints on the lines of files and screens.

use tali_playground::format::screen;
use tali_playground::forth::Status;
use tali_playground::machine::SourceFile;

use super::Debugger;
use crate::common::SETTINGS;

const PROGRAM: &str = "\\ A comment
: sq ( n -- n )
  \\ Another
  dup
  * ;
: one 1 ;  always-native
: both one
  2 sq drop drop ;
both 3 sq
negate";

/// Where the program stops, as a file or as screen 3, with breakpoints on these lines, counted from 1.
fn stops(setting: &str, is_file: bool, lines: &[u16]) -> Vec<String> {
    let mut debugger = Debugger::with(setting);
    let session = debugger.session();
    for line in lines {
        let name = match is_file {
            true => format!("Game.fs line {line}"),
            false => format!("block 3 line {}", line - 1),
        };
        session.set_breakpoint(&name, true);
    }
    session.set_breakpoint("other.fs line 5", true);
    session.drive.write(3, &screen::from_text(PROGRAM).unwrap());
    if is_file {
        session.type_bytes(b"include game\n");
        while session.run(200_000) != Status::NeedsFile {}
        session.provide_file(Ok(SourceFile::new("./game.fs", PROGRAM)));
    } else {
        session.type_bytes(b"3 load\n");
    }
    let mut stops = Vec::new();
    let mut status = debugger.settle();
    while status == Status::Paused {
        stops.push(debugger.word());
        status = debugger.resume();
    }
    stops
}

#[test]
fn a_line_stops_before_its_first_word_each_time_that_it_runs() {
    for setting in SETTINGS {
        for is_file in [true, false] {
            for (lines, expected) in [
                (&[5][..], &["*", "*"][..]),
                (&[2], &["dup", "dup"]),
                (&[3], &["dup", "dup"]),
                (&[6], &["1"]),
                (&[8, 9, 10], &["both", "2", "negate"]),
                (&[1], &[]),
            ] {
                assert_eq!(
                    stops(setting, is_file, lines),
                    expected,
                    "{setting} {is_file} {lines:?}"
                );
            }
        }
    }
}
