//! Where each cell went in a step.
//!
//! The stacks before and after `rot` do not tell: in `1 1 1 rot` nothing changes. The word's stack
//! comment does, `( a b c -- b c a )`. So a [`Narrator`] follows the names of the comment, as long
//! as the real stacks agree with it. Otherwise it reports only which cells were removed and added.

mod effect;
mod next_word;
mod telling;

pub use next_word::{NextWord, Origin};

use crate::forth::label::CP;
use crate::forth::stepping::{Point, Site};
use crate::forth::view::Local;
use crate::forth::{Session, Step};
use effect::CellNames;
use telling::tell;

/// A place that a cell comes from or goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(tag = "kind", content = "at")
)]
#[non_exhaustive]
pub enum Spot {
    /// A cell of the data stack, where the deepest is 0.
    Stack(usize),
    Returns,
    /// A loop's index, where the innermost loop is 0.
    Loop(usize),
    Memory(u16),
    /// A local, by its place in [`Session::locals`].
    Local(usize),
    Floats,
    Console,
    Source,
    Nowhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Move {
    pub value: u16,
    pub from: Spot,
    pub to: Spot,
    /// The cell is used up in making the one at `to`, which has another value.
    pub merges: bool,
}

/// One step, told forwards.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct Story {
    pub word: String,
    /// How many cells the word left alone, under those that it took and gave.
    pub base: usize,
    pub took: Vec<u16>,
    pub gave: Vec<u16>,
    pub moves: Vec<Move>,
    /// The word changed the floating-point stack.
    pub moved_floats: bool,
    /// The word ended the line, as an error does.
    pub broke_off: bool,
    /// The step has just been taken back.
    pub undone: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Scene {
    /// The names of the cells that the next word takes, the deepest first.
    pub takes: Vec<String>,
    /// The step between the last call of [`Narrator::look`] and this one, if there was exactly one.
    pub story: Option<Story>,
}

struct Moment {
    point: Point,
    /// Where the step that led here began.
    came_from: Option<(Point, Step)>,
    level: u16,
    stack: Vec<u16>,
    locals: Vec<Local>,
    floats: Vec<f64>,
    here: u16,
    printed: u64,
    /// When the interpreter last finished a word.
    word_ended_at: u64,
    word: Option<NextWord>,
    readings: Vec<CellNames>,
}

#[derive(Default)]
pub struct Narrator {
    last: Option<Moment>,
}

impl Narrator {
    /// Describes the paused machine. `comment` is the stack comment of [`Session::next_word`].
    /// Returns `None` if the machine has not moved since the last call.
    pub fn look(&mut self, session: &Session, comment: &str) -> Option<Scene> {
        let now = Moment::of(session, comment);
        if self
            .last
            .as_ref()
            .is_some_and(|last| last.point == now.point)
        {
            return None;
        }
        let story = self.last.take().and_then(|last| {
            let is_one_word = |(from, step), start| from == start && step != Step::Out;
            if now
                .came_from
                .is_some_and(|step| is_one_word(step, last.point))
            {
                tell(&last, &now, false)
            } else if now.point < last.point
                && last
                    .came_from
                    .is_none_or(|step| is_one_word(step, now.point))
            {
                tell(&now, &last, true).filter(|_| last.point.site != Site::Between)
            } else {
                None
            }
        });
        let takes = now
            .readings
            .first()
            .map_or_else(Vec::new, |effect| effect.takes.clone());
        self.last = Some(now);
        Some(Scene { takes, story })
    }
}

impl Moment {
    fn of(session: &Session, comment: &str) -> Self {
        let (point, stack, word) = (
            session.settled(),
            session.forth_stack(),
            session.next_word(),
        );
        let readings = match &word {
            Some(word) => {
                match effect::by_index(&word.name, &stack)
                    .filter(|_| word.origin == Origin::BuiltIn)
                {
                    Some(effect) => vec![effect],
                    None => effect::readings(comment),
                }
            }
            None => Vec::new(),
        };
        let seen = &session.observations;
        Moment {
            point,
            came_from: (session.stepper.known.step_to(point)).map(|step| (step.from, step.step)),
            level: session.level(),
            stack,
            locals: session.locals(),
            floats: session.float_stack(),
            here: session.machine.word(CP),
            // The "ok" is printed by the interpreter, not by the word.
            printed: match point.site {
                Site::Prompt => seen.last_word_end.printed,
                _ => seen.printed,
            }
            .saturating_sub(seen.printed_aside),
            word_ended_at: seen.last_word_end.cycle,
            word,
            readings,
        }
    }
}
