//! Mending a line that went wrong: Forth goes back to just before it, and the mended line is typed there.
//!
//! `-30 bal +! swpa` has changed `bal` and emptied the stack by the time it fails. Typing it again
//! with `swap` would subtract twice. So a mend starts from the history, where neither has happened.

use std::rc::Rc;

use super::EndedLine;
use crate::advice::remarks::Offer;
use crate::forth::folder::Files;
use crate::forth::label::*;
use crate::forth::trial::{Ending, Job, Limits, Trial};
use crate::forth::view::distance;
use crate::forth::{Failure, Place, Session};
use crate::syntax::tokens;

/// A mend goes back over at most this many lines, since each has to be replayed to be read.
const MOST_LINES: usize = 200;
/// A trial may run this many cycles longer than the line that it replaces did.
const EXTRA_CYCLES: u64 = 20_000_000;
/// What each wait for a frame or the clock counts for in a trial.
const WAIT_CYCLES: u64 = 20_000;
/// The errors of an unknown name, a compile-only word and a control structure. Further on in a
/// mended line, one of these is a second mistake. Any other error may be the mend's own doing.
const MISTAKES_IN_TEXT: [i16; 3] = [Failure::UNDEFINED_WORD, -14, -22];

/// A line of the console, as the history has it.
struct PastLine {
    /// The cycle of the prompt at which it was typed.
    prompt: u64,
    text: String,
    /// It is a later line of a definition.
    was_defining: bool,
    /// It has read further lines, as `[if]` does, so `text` is not all of it.
    has_read_on: bool,
    /// The error, if it lies in the line's own text.
    failure: Option<Failure>,
}

impl PastLine {
    /// Reads the line that ended at the cycle `ended`. Call it only inside `look_back`.
    fn ending_at(session: &mut Session, ended: u64) -> Option<Self> {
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
    fn find_start(&self, session: &mut Session) -> Option<u64> {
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

fn console_line(Session { machine, .. }: &Session) -> String {
    let length = machine.word(SOURCE_LENGTH).min(u8::MAX.into());
    String::from_utf8_lossy(machine.bytes(LINE_BUFFER, length)).into()
}

/// Calls `read`, which may move through the history up to `line`, and comes back.
fn looking_back<T>(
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

/// What going back would drop, and what it could not undo.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Consequences {
    /// The lines that were entered after the one to be mended, the oldest first.
    pub later_lines: Vec<String>,
    /// The last of those has not ended.
    pub is_running: bool,
    /// The blocks that have been saved since.
    pub blocks: Vec<u16>,
    /// The files that a program has written, renamed or deleted since.
    pub files: Vec<String>,
}

/// A moment of the history, and the lines to type there.
#[derive(Clone)]
pub struct Mend {
    line: EndedLine,
    start: u64,
    text: String,
    /// If the line failed, where the mended part ends in the last line of `text`.
    mended_end: Option<usize>,
}

impl Mend {
    /// Nothing if the offer is no mend, or the history no longer reaches the line.
    pub fn of(session: &mut Session, line: EndedLine, offer: &Offer) -> Option<Self> {
        looking_back(session, line, |session| {
            let wrong = PastLine::ending_at(session, line.ended).filter(|it| !it.has_read_on)?;
            let (text, first) = match offer {
                Offer::Mend { lines, .. } => (lines.clone(), None),
                Offer::Prepare { line: before, .. } => {
                    let earlier = lines_of_definition(session, &wrong)?;
                    let mut lines = vec![&before[..]];
                    lines.extend(earlier.iter().map(|it| &it.text[..]));
                    lines.push(&wrong.text);
                    (lines.join("\n"), earlier.into_iter().next())
                }
                _ => return None,
            };
            let text = text.replace('\t', " ");
            let last = text.rsplit('\n').next()?;
            Some(Mend {
                line,
                start: first.as_ref().unwrap_or(&wrong).find_start(session)?,
                mended_end: (wrong.failure.as_ref()).map(|it| mended_end(&wrong.text, it, last)),
                text,
            })
        })
    }

    /// The lines to type after [`Mend::go_back`], without the last line end.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Nothing if the history has lost the line, or too many have followed it.
    pub fn consequences(&self, session: &mut Session) -> Option<Consequences> {
        let (mut prompt, began) = {
            let seen = &session.observations;
            (seen.prompt_at, seen.line_began_at)
        };
        let waiting = match session.in_past() {
            true => String::new(),
            false => String::from_utf8_lossy(session.machine.waiting_keys()).into(),
        };
        let mut found = looking_back(session, self.line, |session| {
            (self.start >= session.history.oldest_cycle()).then_some(())?;
            let (mut later_lines, is_running) = (Vec::new(), began > prompt);
            if is_running {
                session.seek(began);
                later_lines.push(console_line(session));
            }
            while prompt > self.line.ended && later_lines.len() < MOST_LINES {
                let later = PastLine::ending_at(session, prompt)?;
                prompt = later.prompt;
                later_lines.push(later.text);
            }
            (prompt == self.line.ended).then(|| session.seek(self.start))?;
            later_lines.reverse();
            let revision = session.history.current()?.drive_revision;
            let is_saved = |number: &u16| session.drive.is_written_since(*number, revision);
            Some(Consequences {
                later_lines,
                is_running,
                blocks: (0..=u16::MAX).filter(is_saved).collect(),
                files: session.history.files_changed_after(self.start),
            })
        })?;
        let typed_ahead = waiting.rsplit_once(['\r', '\n']).unwrap_or_default().0;
        (found.later_lines).extend(typed_ahead.split(['\r', '\n']).map(String::from));
        found.later_lines.retain(|line| !line.trim().is_empty());
        Some(found)
    }

    /// Takes Forth back, and drops all that came later. Call [`Mend::consequences`] first, which
    /// checks that the history still reaches there.
    pub fn go_back(&self, session: &mut Session) {
        session.unobserved(&mut |session| session.seek(self.start));
        session.awaited_block = None;
        session.give_input().discard_keys();
        session.stepper.abandon_step();
    }

    /// Whether the mend gets past the failure, on a copy of Forth from its start.
    async fn passes(&self, trial: &mut Trial) -> bool {
        let cycles = (self.line.ended - self.start + EXTRA_CYCLES).min(Limits::GENEROUS.cycles);
        let limits = Limits {
            cycles,
            word_cycles: cycles,
            wait_cycles: WAIT_CYCLES,
        };
        let mut lines = self.text.split('\n');
        let last = lines.next_back().unwrap_or_default();
        for line in lines {
            let ending = trial.enter(line, limits).await.ending;
            if !matches!(ending, Ending::Done | Ending::Compiling) {
                return false;
            }
        }
        match trial.enter(last, limits).await.ending {
            Ending::Done | Ending::Compiling => true,
            Ending::Failed(failure) => self.mended_end.is_some_and(|end| {
                // What came before the mended part has run without an error already.
                let is_later =
                    failure.place != Place::Console || usize::from(failure.offset) >= end;
                is_later && MISTAKES_IN_TEXT.contains(&failure.code)
            }),
            // It runs on, waits for a key or has ended Forth.
            _ => running_word_end(trial).is_some_and(|at| at >= self.mended_end.unwrap_or(0)),
        }
    }
}

/// Where the word that runs ends in the typed line.
fn running_word_end(trial: &Trial) -> Option<usize> {
    let word = trial.forth().observations.open_words.first()?;
    Some(word.token.name_end.into())
}

/// The earlier lines of the definition that `line` is in, the oldest first.
fn lines_of_definition(session: &mut Session, line: &PastLine) -> Option<Vec<PastLine>> {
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

/// Where, in `mended`, the part ends that was changed or that failed in `wrong`.
fn mended_end(wrong: &str, failure: &Failure, mended: &str) -> usize {
    let (wrong, mended) = (wrong.trim_end(), mended.trim_end());
    let pairs = wrong.bytes().rev().zip(mended.bytes().rev());
    let unchanged = pairs.take_while(|(old, new)| old == new).count();
    let failure_end = usize::from(failure.offset) + usize::from(failure.length);
    mended.len() - unchanged.min(wrong.len().saturating_sub(failure_end))
}

impl EndedLine {
    /// Tries each of the offers on this line, and tells which of them may be shown.
    pub fn try_offers(
        self,
        session: &mut Session,
        offers: &[Offer],
        files: Option<Rc<dyn Files>>,
    ) -> Job<'static, Vec<bool>> {
        Job::new(|environment| {
            let mut prepare = |offer: &Offer| {
                let mend = match offer {
                    Offer::Enter { lines, .. } => Mend {
                        line: self,
                        start: self.ended,
                        text: lines.clone(),
                        mended_end: None,
                    },
                    _ => Mend::of(session, self, offer)?,
                };
                let trial = looking_back(session, self, |session| {
                    (mend.start >= session.history.oldest_cycle()).then_some(())?;
                    session.seek(mend.start);
                    Some(Trial::copy_of(session, &environment))
                })?;
                Some((mend, trial.with_files(files.clone())))
            };
            let trials: Vec<_> = (offers.iter())
                .map(|offer| (offer.types(), prepare(offer)))
                .collect();
            async move {
                let mut verdicts = Vec::new();
                for (types, trial) in trials {
                    verdicts.push(match trial {
                        Some((mend, mut trial)) => mend.passes(&mut trial).await,
                        None => !types,
                    });
                }
                verdicts
            }
        })
    }
}

/// An error ends the definition that it is in. If the next line is the failed one as the user has
/// mended it, the definition goes on from there instead.
pub struct HandMend {
    /// Its text is the line that failed.
    mend: Mend,
    is_recalled: bool,
}

impl HandMend {
    /// Nothing, unless `line` has failed as a later line of a definition.
    pub fn after(session: &mut Session, line: EndedLine) -> Option<Self> {
        looking_back(session, line, |session| {
            let wrong = PastLine::ending_at(session, line.ended)?;
            let is_mistake = wrong.failure.as_ref()?.code != Failure::INTERRUPT;
            (is_mistake && wrong.was_defining && !wrong.has_read_on).then_some(())?;
            let mend = Mend {
                line,
                start: wrong.find_start(session)?,
                text: wrong.text,
                mended_end: None,
            };
            let is_recalled = false;
            Some(HandMend { mend, is_recalled })
        })
    }

    /// Notes what stands at the prompt before each key, to tell whether it came from the failed line.
    pub fn before_key(&mut self, typed: &str, is_recall_key: bool) {
        self.is_recalled |= typed == self.mend.text;
        self.is_recalled &= !typed.is_empty() && !is_recall_key;
    }

    /// If `typed` is the failed line mended, and nothing would be lost, takes Forth back to before
    /// that line. The caller must then type `typed` again.
    pub fn go_back_for(&self, session: &mut Session, typed: &str) -> bool {
        let (wrong, typed) = (self.mend.text.trim(), typed.trim());
        let changes = distance(wrong.as_bytes(), typed.as_bytes());
        let is_alike = 2 * changes <= wrong.len().max(typed.len());
        // Such a line would fail inside the definition for ever, and may be right outside it.
        let is_outside = changes == 0 || tokens(typed).first().is_some_and(|it| it.is(":"));
        let is_mend = (self.is_recalled || is_alike)
            && !is_outside
            && self.mend.consequences(session) == Some(Consequences::default());
        if is_mend {
            self.mend.go_back(session);
        }
        is_mend
    }
}
