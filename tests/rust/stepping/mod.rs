//! Stepping forwards and backwards, and what is shown on the way.

mod back;
mod board;
mod code;
mod demonstration;
mod dictionary;
mod forwards;
mod generated;
mod lines;
mod memory;
mod monkey;
mod paused;
mod story;
mod tasks;
mod trace;
mod views;
mod watches;

use std::hash::{DefaultHasher, Hash, Hasher};

use tali_playground::cpu::Registers;
use tali_playground::forth::{Back, Session, Status, Step};

use crate::common::Forth;

/// A Forth with a terminal that follows it back and forth.
pub struct Debugger {
    forth: Forth,
    screen: Vec<u8>,
}

/// All that must come back on a step back.
#[derive(Clone, Debug, PartialEq)]
struct State {
    word: String,
    stack: Vec<u16>,
    registers: Registers,
    cycles: u64,
    ram: u64,
    screen: String,
}

impl Debugger {
    fn with(setup: &str) -> Self {
        Debugger {
            forth: Forth::with(setup),
            screen: Vec::new(),
        }
    }

    /// Paused before the first word of `line`.
    fn at(setup: &str, line: &str) -> Self {
        let mut debugger = Debugger::with(setup);
        debugger.session().pause();
        debugger.enter(line);
        debugger
    }

    fn session(&mut self) -> &mut Session {
        &mut self.forth.session
    }

    fn enter(&mut self, line: &str) -> Status {
        self.keys(&format!("{line}\n"))
    }

    fn keys(&mut self, keys: &str) -> Status {
        self.session().type_bytes(keys.as_bytes());
        self.settle()
    }

    /// Runs until Forth is paused or wants a key.
    fn settle(&mut self) -> Status {
        let deadline = self.forth.cycles() + 1_000_000_000;
        loop {
            let status = self.session().run(200_000);
            self.screen.extend(self.forth.session.take_output());
            match status {
                Status::Paused | Status::WaitingForKey | Status::Ended => return status,
                Status::NeedsFile => self.forth.provide_file(),
                _ => assert!(self.forth.cycles() < deadline, "no end"),
            }
        }
    }

    fn step(&mut self, step: Step) -> Status {
        self.session().step(step);
        self.settle()
    }

    fn steps(&mut self, count: usize) {
        (0..count).for_each(|_| assert_eq!(self.step(Step::Into), Status::Paused));
    }

    fn resume(&mut self) -> Status {
        self.session().resume();
        self.settle()
    }

    fn back(&mut self, back: Back) -> bool {
        let moved = self.session().step_back(back);
        self.retract();
        moved
    }

    fn retract(&mut self) {
        let retracted = self.session().take_retracted();
        self.screen
            .truncate(self.screen.len().saturating_sub(retracted));
    }

    /// Types a line while paused, and returns what the console gains after its echo.
    fn aside(&mut self, line: &str) -> String {
        let start = self.screen.len();
        self.session().type_aside(format!("{line}\n").as_bytes());
        self.settle();
        let text = String::from_utf8_lossy(&self.screen[start..]);
        let (_, answer) = text.split_once(line).unwrap_or_default();
        answer.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The first cell of a variable.
    fn cell(&self, name: &str) -> u16 {
        let session = &self.forth.session;
        session.machine().word(session.address_of(name).unwrap())
    }

    fn step_to(&mut self, word: &str) {
        while self.word() != word {
            self.steps(1);
        }
    }

    /// Steps back until the current word is `word`.
    fn back_to(&mut self, word: &str) {
        loop {
            assert!(self.back(Back::Word), "no {word}");
            if self.word() == word {
                return;
            }
        }
    }

    fn word(&self) -> String {
        let excerpt = self.forth.session.excerpt();
        excerpt.map_or(String::new(), |excerpt| excerpt.word)
    }

    /// The current word after the stack that it finds, such as `(3 4) swap`.
    fn position(&self) -> String {
        format!(
            "({}) {}",
            cells(&self.forth.session.forth_stack()),
            self.word()
        )
    }

    fn screen(&self) -> String {
        String::from_utf8_lossy(&self.screen).into_owned()
    }

    /// What `see` makes of each stop from here to the prompt.
    fn walk<T>(&mut self, step: Step, see: impl Fn(&Self) -> T) -> Vec<T> {
        let mut seen = vec![see(self)];
        while self.step(step) == Status::Paused {
            seen.push(see(self));
            assert!(seen.len() < 100_000, "no end");
        }
        seen
    }

    fn words(&mut self, step: Step) -> String {
        self.walk(step, Self::word).join(" ")
    }

    fn ram(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.forth
            .session
            .machine()
            .bytes(0, 0x8000)
            .hash(&mut hasher);
        hasher.finish()
    }

    fn state(&self) -> State {
        State {
            word: self.word(),
            stack: self.forth.session.forth_stack(),
            registers: self.forth.session.machine().registers(),
            cycles: self.forth.cycles(),
            ram: self.ram(),
            screen: self.screen(),
        }
    }
}

fn cells(values: &[u16]) -> String {
    let signed: Vec<_> = values
        .iter()
        .map(|&value| (value as i16).to_string())
        .collect();
    signed.join(" ")
}

fn screen(text: &str) -> [u8; 1024] {
    let rows: String = text.lines().map(|line| format!("{line:64}")).collect();
    format!("{rows:1024}").as_bytes().try_into().unwrap()
}
