//! Types entries into a Forth of its own, where nothing that they do can reach the user's.

use std::collections::VecDeque;
use std::rc::Rc;

use crate::forth::label::{CP, STACK_EMPTY};
use crate::forth::my_words::{Entry, Kind, Source};
use crate::forth::source_map::observations::Observations;
use crate::forth::{Session, Status};
use crate::machine::{Drive, ROM_START, Snapshot};

/// An entry that has not finished after this many cycles is stopped: five minutes of a real 65c02.
const CYCLE_LIMIT: u64 = 300_000_000;
/// What each wait for a frame or the clock counts for, so that a game is stopped soon.
const WAIT_CYCLES: u64 = 3_000_000;
const SLICE_CYCLES: u64 = 2_000_000;
const MOST_SHOWN: usize = 1024;

pub enum Typing {
    Working,
    NeedsFile,
    /// With the reason, if it failed.
    Finished(Option<String>),
}

pub struct Typist {
    pub entry: Rc<Entry>,
    lines: VecDeque<String>,
    /// The line being interpreted, and the end of what the console has shown for it.
    line: Option<(String, Vec<u8>)>,
    cycles_left: u64,
    /// Why it was interrupted.
    stopped: Option<&'static str>,
    start: u16,
    before: (Snapshot, Observations),
}

impl Typist {
    /// `forth` stands at its prompt, and does so again when the typing has finished.
    pub fn new(forth: &mut Session, entry: Rc<Entry>) -> Self {
        let Source { text, base, .. } = &entry.source;
        let before = (forth.machine.snapshot(None), forth.observations.clone());
        if *base != 0 {
            forth.store(forth.at.base, &base.to_le_bytes());
        }
        Typist {
            lines: text.split('\n').map(String::from).collect(),
            line: None,
            cycles_left: CYCLE_LIMIT,
            stopped: None,
            start: forth.machine.word(CP),
            before,
            entry,
        }
    }

    /// Runs for a moment. `drive` is only read.
    pub fn advance(&mut self, forth: &mut Session, drive: &mut Drive) -> Typing {
        if self.line.is_none() {
            let Some(line) = self.lines.pop_front() else {
                return Typing::Finished(None);
            };
            if line.contains(char::is_control) {
                return Typing::Finished(Some("Its source holds a control character.".into()));
            }
            forth.type_bytes([&line, "\n"].concat().as_bytes());
            self.line = Some((line, Vec::new()));
        }
        let began_at = forth.machine.cycles();
        std::mem::swap(&mut forth.drive, drive);
        let status = forth.run(SLICE_CYCLES);
        std::mem::swap(&mut forth.drive, drive);
        let mut cost = forth.machine.cycles() - began_at;
        if let Some((_, shown)) = &mut self.line {
            shown.extend(forth.take_output());
            shown.drain(..shown.len().saturating_sub(MOST_SHOWN));
        }
        match status {
            Status::NeedsFile => return Typing::NeedsFile,
            Status::Prompt => return self.line_finished(forth),
            Status::Ended => return self.give_up(forth, "It ends Forth."),
            Status::WaitingForKey if forth.at_prompt() && !self.lines.is_empty() => {
                self.line = None
            }
            Status::WaitingForKey => self.stop(forth, "It waits for a key."),
            Status::Sleeping(_) | Status::Frame => cost += WAIT_CYCLES,
            _ => {}
        }
        self.cycles_left = self.cycles_left.saturating_sub(cost.max(1000));
        match (self.cycles_left, self.stopped) {
            (0, Some(reason)) => return self.give_up(forth, reason),
            (0, None) => self.stop(forth, "It does not finish."),
            _ => {}
        }
        Typing::Working
    }

    fn stop(&mut self, forth: &mut Session, reason: &'static str) {
        if self.stopped.is_none() {
            (self.stopped, self.cycles_left) = (Some(reason), SLICE_CYCLES);
            forth.interrupt();
        }
    }

    fn give_up(&self, forth: &mut Session, reason: &str) -> Typing {
        self.undo(forth);
        Typing::Finished(Some(reason.into()))
    }

    fn line_finished(&mut self, forth: &mut Session) -> Typing {
        let (line, shown) = self.line.take().unwrap_or_default();
        match (forth.take_failure(), self.stopped) {
            (_, Some(reason)) => Typing::Finished(Some(reason.into())),
            (None, None) => Typing::Working,
            (Some(failure), None) => Typing::Finished(Some(match failure.undefined {
                Some(name) => format!("It needs {name}, which is not defined."),
                None => {
                    let shown = String::from_utf8_lossy(&shown);
                    let message = shown.lines().last().unwrap_or_default();
                    format!(
                        "Forth said: {}",
                        message.strip_prefix(&line).unwrap_or(message).trim()
                    )
                }
            })),
        }
    }

    pub fn undo(&self, forth: &mut Session) {
        let (machine, observations) = &self.before;
        forth.machine.restore(machine);
        forth.observations = observations.clone();
        forth.history = Default::default();
    }

    /// The entry, with the space that it has now filled.
    pub fn made(&self, forth: &Session) -> Entry {
        let ram_before = (self.entry.kind == Kind::Program).then(|| {
            let mut before = Session::new();
            before.machine.restore(&self.before.0);
            before.machine.bytes(0, ROM_START).into()
        });
        Entry {
            space: Some(self.start..forth.machine.word(CP)),
            names: Vec::new(),
            ram_before,
            ..Entry::clone(&self.entry)
        }
    }
}

impl Session {
    /// The deepest cell comes first.
    pub(super) fn set_stack(&mut self, cells: &[u16]) {
        let bytes: Vec<u8> = cells
            .iter()
            .rev()
            .flat_map(|cell| cell.to_le_bytes())
            .collect();
        let top = STACK_EMPTY - bytes.len() as u16;
        self.store(top, &bytes);
        let mut registers = self.machine.registers();
        registers.x = top as u8;
        self.machine.set_registers(registers);
    }
}
