//! Finding a line of the console again in the history: its text, its error, and where it began.

use super::EndedLine;
use crate::forth::label::*;
use crate::forth::{Failure, Place, Session};

/// A mend goes back over at most this many lines, since each has to be replayed to be read.
pub const MOST_LINES: usize = 200;

/// A line of the console, as the history has it.
pub struct PastLine {
    /// The cycle of the prompt at which it was typed.
    pub prompt: u64,
    pub text: String,
    /// It is a later line of a definition.
    pub was_defining: bool,
    /// It has read further lines, as `[if]` does, so `text` is not all of it.
    pub has_read_on: bool,
    /// The error, if it lies in the line's own text.
    pub failure: Option<Failure>,
}

impl PastLine {
    /// Reads the line that ended at the cycle `ended`. Call it only inside `look_back`.
    pub fn ending_at(session: &mut Session, ended: u64) -> Option<Self> {
        let oldest = session.history.oldest_cycle();
        (ended >= oldest).then(|| session.seek(ended))?;
        let (machine, seen) = (&session.machine, &session.observations);
        (seen.prompt_at == ended).then_some(())?;
        let (prompt, began) = (seen.previous_prompt_at, seen.line_began_at);
        let failure = (seen.last_line_failed).then(|| Failure::read(machine, &session.at));
        let last_read = machine.bytes(LINE_BUFFER, u8::MAX.into()).to_vec();
        let mut text = String::new();
        // A blank line begins no word.
        if began > prompt {
            (began >= oldest).then(|| session.seek(began))?;
            text = console_line(session);
        }
        Some(PastLine {
            prompt,
            was_defining: session.is_defining(),
            has_read_on: !last_read.starts_with(text.as_bytes()),
            failure: failure.filter(|failure| failure.place == Place::Console),
            text,
        })
    }

    /// Finds the cycle at which Forth was about to read this line's first key. That is later than
    /// the prompt, so that what the host has stored in between is kept.
    pub fn find_start(&self, session: &mut Session) -> Option<u64> {
        let oldest = session.history.oldest_cycle();
        session.seek(self.prompt.max(oldest));
        // A restored Forth begins its history at a prompt that it has not noted.
        (self.prompt >= oldest || session.observations.printed == 0).then_some(())?;
        while session.machine.keys_waiting() == 0 {
            session.seek(session.history.next()?.machine.cycles());
        }
        let is_before_line = session.observations.prompt_at == self.prompt;
        is_before_line.then(|| session.machine.cycles())
    }
}

pub fn console_line(Session { machine, .. }: &Session) -> String {
    let length = machine.word(SOURCE_LENGTH).min(u8::MAX.into());
    String::from_utf8_lossy(machine.bytes(LINE_BUFFER, length)).into()
}

/// Calls `read`, which may move through the history up to `line`, and comes back.
pub fn looking_back<T>(
    session: &mut Session,
    line: EndedLine,
    mut read: impl FnMut(&mut Session) -> Option<T>,
) -> Option<T> {
    let mut found = None;
    if line.ended <= session.machine.cycles() {
        session.look_back(|session| found = read(session));
    }
    found
}

/// The earlier lines of the definition that `line` is in, the oldest first.
pub fn lines_of_definition(session: &mut Session, line: &PastLine) -> Option<Vec<PastLine>> {
    let mut earlier: Vec<PastLine> = Vec::new();
    while let first @ PastLine {
        was_defining: true, ..
    } = earlier.last().unwrap_or(line)
    {
        let previous = PastLine::ending_at(session, first.prompt)?;
        (!previous.has_read_on && earlier.len() < MOST_LINES).then(|| earlier.push(previous))?;
    }
    earlier.reverse();
    Some(earlier)
}
