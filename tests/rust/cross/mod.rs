//! The cross compiler. An image must print what its program prints in the playground.

mod boards;
mod chips;
mod directives;
mod evidence;
mod handlers;
mod kit;
mod programs;
mod projects;
mod refusals;

use tali_playground::boards::{Board, Computer, Event, Status as BoardStatus};
use tali_playground::cross::{self, Image, Options};
use tali_playground::forth::{Session, Status, library};
use tali_playground::machine::{self, FileRequest, SourceFile};

use crate::common::Forth;

/// An image that takes longer than this has hung.
const CYCLE_LIMIT: u64 = 1_000_000_000;

fn try_compile(source: &str, board: Board, start: Option<&str>) -> Result<Image, String> {
    let mut options = Options::default();
    (options.board, options.start) = (board, start.map(String::from));
    let mut find = |request: &FileRequest| library::find(&request.name).ok_or(request.not_found());
    cross::compile(&SourceFile::new("test.fs", source), &options, &mut find)
}

#[track_caller]
fn compile(source: &str, board: Board) -> Image {
    try_compile(source, board, None).unwrap_or_else(|problem| panic!("{source}\n{problem}"))
}

/// What an image for the simulator prints, and the cycles that it takes. Its RAM starts as rubbish.
#[track_caller]
fn simulate(image: &Image, keys: &str) -> (String, u64) {
    let memory = [&[0xA5; 0x8000], &image.rom[..]].concat();
    let mut session = Session::with_image(machine::Image::new(&memory).unwrap());
    session.type_bytes(keys.as_bytes());
    let mut output = Vec::new();
    while !matches!(
        session.run(CYCLE_LIMIT),
        Status::Ended | Status::WaitingForKey
    ) {
        output.extend(session.take_output());
        assert!(
            session.machine().cycles() < CYCLE_LIMIT,
            "no end to {}",
            image.start
        );
    }
    output.extend(session.take_output());
    (
        String::from_utf8_lossy(&output).into_owned(),
        session.machine().cycles(),
    )
}

/// What a program prints as it is included, with `keys` typed meanwhile.
#[track_caller]
fn in_playground(source: &str, keys: &str) -> String {
    let mut forth = Forth::new();
    forth.files.push(("test.fs".into(), source.into()));
    let shown = forth.keys(&format!("include test.fs\n{keys}"));
    let shown = shown.strip_prefix("include test.fs ").unwrap();
    shown.strip_suffix(" ok\n").unwrap_or(shown).into()
}

/// The program ends with the word to run, which must print `expected` both ways.
#[track_caller]
fn check(source: &str, expected: &str) -> Image {
    assert_eq!(
        in_playground(source, "").trim(),
        expected,
        "in the playground: {source}"
    );
    let image = compile(source, Board::Simulator);
    assert_eq!(
        simulate(&image, "").0.trim(),
        expected,
        "{source}\n{}",
        image.map()
    );
    image
}

#[track_caller]
fn refused(source: &str, message: &str) {
    let problem = try_compile(source, Board::Simulator, None).expect_err(source);
    assert!(
        problem.contains(message),
        "{source}\nshould fail with: {message}\nbut gave: {problem}"
    );
}

#[track_caller]
fn address_of(image: &Image, name: &str) -> u16 {
    let entry = image.entries.iter().find(|entry| entry.name == name);
    entry
        .unwrap_or_else(|| panic!("no {name} in\n{}", image.map()))
        .address
}

fn has(image: &Image, name: &str) -> bool {
    image.entries.iter().any(|entry| entry.name == name)
}

fn switch_on(board: Board, rom: &[u8]) -> Computer {
    Computer::new(board, rom.try_into().unwrap()).unwrap()
}

/// Types at a board, and returns what it sends and shows until it has nothing more to do.
#[track_caller]
fn converse(computer: &mut Computer, keys: &str) -> (String, Vec<Event>) {
    computer.type_bytes(keys.as_bytes());
    assert_eq!(
        computer.run(100_000_000),
        BoardStatus::Idle,
        "no end to {keys:?}"
    );
    let sent = String::from_utf8_lossy(&computer.take_output()).replace("\r\n", "\n");
    (sent, computer.take_events())
}
