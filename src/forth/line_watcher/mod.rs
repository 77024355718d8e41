//! Reads from the machine what the [remarks](crate::advice::remarks) need to know of each typed line.
//!
//! `tali` asks at every prompt. The page only notes where each line ended, and asks later, when the
//! code for remarks has arrived; the lines are then found again in the history.

mod fault;
mod hand_mend;
mod mend;
mod past_line;
mod words;

pub use hand_mend::HandMend;
pub use mend::{Consequences, Mend};

use crate::advice::remarks::{Defined, LineFacts};
use crate::forth::Session;
use crate::forth::label::*;
use crate::machine::Machine;

/// The most bytes of waiting keys that a line's facts include.
const MOST_UPCOMING_KEYS: usize = 8192;

/// Where a typed line lies in the history.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EndedLine {
    typed_at: u64,
    began: u64,
    ended: u64,
    has_failed: bool,
}

impl EndedLine {
    /// The line that has just ended, when the session is at
    /// [`Status::Prompt`](crate::forth::Status::Prompt). `None` if no line has run, or if the ROM
    /// is not the current one.
    pub fn of(session: &Session) -> Option<Self> {
        let began = session.observations.line_began_at;
        let has_failed = session.observations.last_line_failed;
        (session.is_our_rom() && (began > 0 || has_failed)).then_some(EndedLine {
            typed_at: session.observations.previous_prompt_at,
            began,
            ended: session.machine.cycles(),
            has_failed,
        })
    }

    /// The cycle at which the line ended, as [`Session::go_back_to_failure`] takes it.
    pub fn prompt(&self) -> u64 {
        self.ended
    }

    /// The cycle of the prompt at which the line was typed.
    pub fn typed_at(&self) -> u64 {
        self.typed_at
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// If the line failed inside a definition, calls `read` at the moment before the word that
    /// failed, and returns its result.
    pub fn read_failure<T>(
        &self,
        session: &mut Session,
        read: impl Fn(&Session) -> Option<T>,
    ) -> Option<T> {
        let mut found = None;
        let kept = session.history.oldest_cycle()..=session.machine.cycles();
        if self.has_failed && kept.contains(&self.ended) {
            session.look_back(|session| {
                if fault::read(session, self.ended).is_some_and(|fault| fault.chain.len() > 1) {
                    found = read(session);
                }
            });
        }
        found
    }
}

#[derive(Clone, Copy, Default)]
struct LineStart {
    here: u16,
    base: u16,
    is_compiling: bool,
}

impl LineStart {
    fn read(machine: &Machine) -> Self {
        LineStart {
            here: machine.word(CP),
            base: machine.word(BASE),
            is_compiling: machine.word(STATE) != 0,
        }
    }
}

/// Collects the facts of each line. They list only the words that have changed, so one
/// [`Remarker`](crate::advice::remarks::Remarker) must be given all of them, in order.
#[derive(Default)]
pub struct LineWatcher {
    start: LineStart,
    /// The user's words that earlier facts have already described, the oldest first.
    described: Vec<words::WordSummary>,
}

impl LineWatcher {
    /// Returns the facts of the line that has just ended. Call it at every prompt.
    pub fn at_prompt(&mut self, session: &mut Session) -> Option<LineFacts> {
        let line = EndedLine::of(session);
        let mut facts = line.map(|_| self.facts(session));
        self.start = LineStart::read(&session.machine);
        if let Some((facts, line)) = facts.as_mut().zip(line.filter(|line| line.has_failed)) {
            session.look_back(|session| facts.fault = fault::read(session, line.ended));
        }
        facts
    }

    /// The facts of earlier lines, in order. There are none for a line that the history has lost.
    pub fn looking_back(
        &mut self,
        session: &mut Session,
        lines: &[EndedLine],
    ) -> Vec<Option<LineFacts>> {
        let (mut all, now) = (Vec::new(), session.machine.cycles());
        session.look_back(|session| {
            for line in lines {
                let oldest = session.history.oldest_cycle();
                if !(oldest..=now).contains(&line.ended) {
                    all.push(None);
                    continue;
                }
                session.seek(line.began.max(oldest));
                self.start = LineStart::read(&session.machine);
                let fault = line
                    .has_failed
                    .then(|| fault::read(session, line.ended))
                    .flatten();
                session.seek(line.ended);
                // If a saved Forth was restored since then, the same cycles belong to a different
                // run.
                let is_same = session.observations.prompt_at == line.ended;
                all.push(is_same.then(|| LineFacts {
                    fault,
                    ..self.facts(session)
                }));
            }
        });
        all
    }

    fn facts(&mut self, session: &Session) -> LineFacts {
        let machine = &session.machine;
        let words = words::in_order(session);
        let kept = self
            .described
            .iter()
            .zip(&words)
            .take_while(|(old, new)| old == new)
            .count();
        let describe = |word| words::describe(session, word, self.start.here);
        let new: Vec<Defined> = words[kept..].iter().map(describe).collect();
        self.described = words;
        let waiting = machine.waiting_keys();
        let upcoming = if new.is_empty() {
            0
        } else {
            waiting.len().min(MOST_UPCOMING_KEYS)
        };
        let length = machine.word(SOURCE_LENGTH).min(u8::MAX.into());
        let text: String = String::from_utf8_lossy(machine.bytes(LINE_BUFFER, length)).into();
        LineFacts {
            plain_numbers: words::plain_numbers(machine, &text),
            text,
            base: self.start.base,
            was_compiling: self.start.is_compiling,
            kept,
            words: new,
            upcoming: String::from_utf8_lossy(&waiting[..upcoming]).into(),
            fault: None,
        }
    }
}
