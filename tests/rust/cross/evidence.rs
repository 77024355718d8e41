//! Generated programs, the examples and the benchmarks, cross-compiled.

use std::fs;
use std::process::{Command, Stdio};

use tali_playground::boards::Board;
use tali_playground::forth::library;

use super::{compile, converse, in_playground, simulate, switch_on, try_compile};
use crate::common::{Forth, SETTINGS, seeded};
use crate::generated::{Program, count, programs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const BENCHMARKS: [&str; 7] = ["arith", "calls", "crc", "primes", "queens", "sort", "text"];
/// What each benchmark must leave free of a 2 KiB ROM.
const ROOM_TO_SPARE: usize = 200;

#[test]
fn generated_programs_print_the_same() {
    seeded(
        count(150),
        (programs(), 0..SETTINGS.len()),
        |(program, setting)| {
            let (source, start, report) = (program.source(), program.start(), Program::report());
            let source = format!(
                "{}\n{source}: run {start} ;\n: report\n{report}\n;
             : main ['] run catch ?dup if . else .s then report ; main",
                SETTINGS[setting]
            );
            let image = compile(&source, Board::Simulator);
            assert_eq!(
                simulate(&image, "").0,
                in_playground(&source, ""),
                "{source}"
            );
        },
    );
}

#[test]
fn the_examples_that_need_only_a_console_print_the_same() {
    let examples = library::ALL
        .iter()
        .filter(|(path, _)| path.starts_with("examples/"));
    let mut compared = Vec::new();
    for (path, source) in examples {
        if [
            "require arcade",
            "require board",
            "require graphics",
            "require sound",
        ]
        .iter()
        .any(|line| source.contains(line))
        {
            continue;
        }
        let guesses: String = (1..=100).map(|guess| format!("{guess}\n")).collect();
        let keys = if source.contains("accept") {
            guesses.as_str()
        } else {
            ""
        };
        let image = try_compile(source, Board::Simulator, None)
            .unwrap_or_else(|problem| panic!("{path}: {problem}"));
        let (shown, expected) = (simulate(&image, keys).0, in_playground(source, keys));
        // After its prompt, the playground runs tasks, or interprets the guesses that are left.
        let (before, after) = expected.split_once(" ok\n").unwrap_or((&expected, ""));
        let expected = [before, if keys.is_empty() { after } else { "" }].concat();
        assert_eq!(shown, expected, "{path}");
        compared.push(path);
    }
    assert!(compared.len() >= 7, "{compared:?}");
}

fn benchmark(name: &str) -> String {
    let source = fs::read_to_string(format!("{ROOT}/benches/forth/{name}.fs")).unwrap();
    source.replace(&format!("' {name} bench"), &format!(": main {name} u. ;"))
}

#[test]
fn each_benchmark_is_small_and_no_slower() {
    for name in BENCHMARKS {
        // The timer counts only the program, with no start-up and no interpreter.
        let timed = ": timed $f006 c@ drop main $f007 c@ drop $f008 2@ ud. ;";
        let source = format!("{}\n{timed} timed", benchmark(name));
        let figures = |shown: String| -> Vec<u64> {
            shown
                .split_whitespace()
                .map(|it| it.parse().unwrap())
                .collect()
        };
        let usual = figures(Forth::new().ok(&source));
        let crossed = figures(simulate(&compile(&source, Board::Simulator), "").0);
        let image = compile(&benchmark(name), Board::Simulator);
        println!(
            "{name}: ROM {}, RAM {}, cycles {} of {}",
            image.rom_used(),
            image.ram_used(),
            crossed[1],
            usual[1]
        );
        // Where the code lies decides which branches cross a page.
        assert!(
            crossed[0] == usual[0] && crossed[1] <= usual[1] + usual[1] / 100,
            "{name}: {crossed:?} {usual:?}"
        );
        for board in [
            Board::Simulator,
            Board::Serial,
            Board::Breadboard,
            Board::Eater,
        ] {
            let image = compile(&benchmark(name), board);
            println!("  {board}: ROM {}", image.rom_used());
            assert!(image.rom_used() <= 2048 - ROOM_TO_SPARE, "{}", image.map());
        }
        let own_data = [("primes", 6000), ("sort", 402)]
            .iter()
            .find(|it| it.0 == name)
            .map_or(16, |it| it.1);
        assert!(image.ram_used() <= own_data + 140, "{}", image.map());
    }
}

#[test]
fn the_benchmarks_run_on_py65_and_on_every_board() {
    let folder = tempfile::tempdir().unwrap();
    for name in BENCHMARKS {
        let expected = in_playground(&format!("{}\nmain", benchmark(name)), "");
        let path = folder.path().join(name);
        fs::write(&path, compile(&benchmark(name), Board::Simulator).rom).unwrap();
        let python = Command::new("python3")
            .arg(format!("{ROOT}/tests/forth/py65_console.py"))
            .arg(&path)
            .env("PYTHONPATH", format!("{ROOT}/.tools/py65"))
            .env("PYTHONDONTWRITEBYTECODE", "1")
            .stdin(Stdio::null())
            .output()
            .expect("python3 and py65 are installed by `make test`");
        assert_eq!(String::from_utf8_lossy(&python.stdout), expected, "{name}");
        for board in [Board::Serial, Board::Breadboard, Board::Eater] {
            let image = compile(&benchmark(name), board);
            let mut computer = switch_on(board, &image.rom);
            assert_eq!(
                converse(&mut computer, ""),
                (expected.clone(), vec![]),
                "{name}"
            );
        }
    }
}
