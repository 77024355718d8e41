//! A moment of the live Forth, with the line that it is in, taken from the history.

use crate::forth::stepping::{Point, Steps};
use crate::forth::trial::pause;
use crate::forth::view::Excerpt;
use crate::forth::{Session, Status, Step};

/// A reader's page takes these one by one, so more would be slow to open.
const MOST_STEPS: u32 = 100_000;
const SLICE_CYCLES: u64 = 500_000;
/// The host gets a turn after this many steps.
const STEPS_PER_TURN: u32 = 200;

pub struct Moment {
    /// Copies of the Forth as it is, and as it was at the prompt before the line.
    pub(super) now: Session,
    pub(super) before: Session,
    pub(super) line: String,
    pub(super) later_lines: String,
    pub(super) is_paused: bool,
    /// The user has changed memory since the line began.
    pub(super) has_edits: bool,
    pub(super) excerpt: Option<Excerpt>,
    point: Point,
    /// Replays the line.
    replay: Session,
}

impl Moment {
    /// An error is a sentence for the user.
    pub fn of(forth: &mut Session) -> Result<Self, String> {
        if !forth.is_our_rom() {
            return Err("That needs the new Forth. Move on to it first.".into());
        }
        let (prompt_at, began_at) = (
            forth.observations.prompt_at,
            forth.observations.line_began_at,
        );
        let is_in_line = began_at > prompt_at;
        let cycle = forth.machine.cycles();
        let start = if is_in_line { prompt_at } else { cycle };
        let before = forth.replica(start);
        if is_in_line && !before.at_prompt() {
            return Err("This line began too long ago to be shown again. Run it anew.".into());
        }
        let line = is_in_line.then(|| {
            let Session { machine, at, .. } = forth.replica(began_at);
            String::from_utf8_lossy(machine.bytes(at.line_buffer, machine.word(at.source_length)))
                .into()
        });
        let waiting = String::from_utf8_lossy(forth.machine.waiting_keys()).replace('\r', "\n");
        let later_lines = waiting.rsplit_once('\n').map(|(lines, _)| lines.into());
        let mut replay = forth.replica(start);
        replay.set_detail(forth.stepper.detail);
        replay.enter_code_words(true);
        let mut now = forth.replica(cycle);
        now.set_detail(forth.stepper.detail);
        Ok(Moment {
            now,
            before,
            line: line.unwrap_or_default(),
            later_lines: later_lines.unwrap_or_default(),
            is_paused: is_in_line && forth.is_paused(),
            has_edits: is_in_line
                && (forth.observations.edits.iter())
                    .any(|edit| edit.point.cycle >= began_at && !edit.stored.is_empty()),
            excerpt: forth.excerpt(),
            point: forth.now(),
            replay,
        })
    }

    /// The steps from the line's first word to the pause. Nothing, if there is none or they are too many.
    pub(super) async fn count_steps(&mut self) -> Option<Steps> {
        let (replay, target) = (&mut self.replay, self.is_paused.then_some(self.point)?);
        let (mut words, mut last_passed) = (0, None::<Point>);
        replay.pause();
        loop {
            let status = replay.run(SLICE_CYCLES);
            replay.take_output();
            let is_at_word = status == Status::Paused;
            if is_at_word && replay.now() == target {
                return Some(Steps {
                    words,
                    instructions: 0,
                });
            } else if replay.machine.cycles() >= target.cycle
                && (!is_at_word || replay.now() > target)
            {
                break;
            } else if is_at_word {
                (words, last_passed) = (words + 1, Some(replay.now()));
                (words < MOST_STEPS).then_some(())?;
                replay.step(Step::Into);
            }
            if !is_at_word || words % STEPS_PER_TURN == 0 {
                pause().await;
            }
        }
        // The pause lies between two words.
        replay.seek(last_passed?.cycle);
        let mut instructions = 0;
        while replay.machine.cycles() < target.cycle {
            replay.advance(replay.machine.cycles() + 1);
            instructions += 1;
            (instructions < MOST_STEPS).then_some(())?;
        }
        Some(Steps {
            words: words - 1,
            instructions,
        })
    }
}
