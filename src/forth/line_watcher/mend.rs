//! Mending a line that went wrong: Forth goes back to just before it, and the mended line is typed there.
//!
//! `-30 bal +! swpa` has changed `bal` and emptied the stack by the time it fails. Typing it again
//! with `swap` would subtract twice. So a mend starts from the history, where neither has happened.

use std::rc::Rc;

use super::EndedLine;
use super::past_line::{MOST_LINES, PastLine, console_line, lines_of_definition, looking_back};
use crate::advice::remarks::Offer;
use crate::forth::folder::Files;
use crate::forth::trial::{Ending, Job, Limits, Trial};
use crate::forth::{Failure, Place, Session};

/// A trial may run this many cycles longer than the line that it replaces did.
const EXTRA_CYCLES: u64 = 20_000_000;
/// What each wait for a frame or the clock counts for in a trial.
const WAIT_CYCLES: u64 = 20_000;
/// The errors of an unknown name, a compile-only word and a control structure. Further on in a
/// mended line, one of these is a second mistake. Any other error may be the mend's own doing.
const MISTAKES_IN_TEXT: [i16; 3] = [Failure::UNDEFINED_WORD, -14, -22];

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
    /// Any error in `text` fails its trial.
    pub(super) fn typing(line: EndedLine, start: u64, text: String) -> Self {
        let mended_end = None;
        Mend {
            line,
            start,
            text,
            mended_end,
        }
    }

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
                    Offer::Enter { lines, .. } => Mend::typing(self, self.ended, lines.clone()),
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
