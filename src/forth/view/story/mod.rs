//! Where each cell went in a step.
//!
//! The stacks before and after `rot` do not tell: in `1 1 1 rot` nothing changes. The word's stack
//! comment does, `( a b c -- b c a )`. So a [`Narrator`] follows the names of the comment, as long as
//! the real stacks bear it out, and otherwise tells only which cells went and came.

mod effect;
mod next_word;

pub use next_word::{NextWord, Origin};

use crate::forth::label::CP;
use crate::forth::stepping::{Point, Site};
use crate::forth::{Session, Step};
use effect::Effect;

/// A place that a cell comes from or goes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(tag = "kind", content = "at")
)]
#[non_exhaustive]
pub enum Spot {
    /// The deepest cell is 0.
    Stack(usize),
    Returns,
    /// The innermost is 0.
    Loop(usize),
    Memory(u16),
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
    /// It is used up in making the cell at `to`, which has another value.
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
    /// How many cells it left alone, under those that it took and gave.
    pub base: usize,
    pub took: Vec<u16>,
    pub gave: Vec<u16>,
    pub moves: Vec<Move>,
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
    /// Nothing, unless one step lies between this look and the last.
    pub story: Option<Story>,
}

struct Moment {
    point: Point,
    /// Where the step that led here began.
    came_from: Option<(Point, Step)>,
    level: u16,
    stack: Vec<u16>,
    here: u16,
    printed: u64,
    /// When the interpreter last finished a word.
    word_ended_at: u64,
    word: Option<NextWord>,
    readings: Vec<Effect>,
}

#[derive(Default)]
pub struct Narrator {
    last: Option<Moment>,
}

impl Narrator {
    /// For a machine that stands still. `comment` is the stack comment of [`Session::next_word`].
    /// Returns `None` if the machine has not moved since the last look.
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
            here: session.machine.word(CP),
            // The interpreter's "ok" is no word's.
            printed: match point.site {
                Site::Prompt => seen.last_word_end.printed,
                _ => seen.printed,
            },
            word_ended_at: seen.last_word_end.cycle,
            word,
            readings,
        }
    }
}

fn tell(before: &Moment, after: &Moment, undone: bool) -> Option<Story> {
    let word = before.word.as_ref()?;
    let fits = |effect: &&Effect| {
        let base = before.stack.len().checked_sub(effect.takes.len());
        base.is_some_and(|base| {
            after.stack.len() == base + effect.gives.len()
                && before.stack[..base] == after.stack[..base]
        })
    };
    let broke_off = after.point.site == Site::Prompt && after.word_ended_at <= before.point.cycle;
    // A step into a word has not done what its comment says.
    let is_done = after.level <= before.level && after.point.site != Site::Between && !broke_off;
    let effect = before.readings.iter().find(fits).filter(|_| is_done);
    let unchanged = before
        .stack
        .iter()
        .zip(&after.stack)
        .take_while(|(a, b)| a == b);
    let base = effect.map_or(unchanged.count(), |effect| {
        before.stack.len() - effect.takes.len()
    });
    let (took, gave) = (&before.stack[base..], &after.stack[base..]);

    let mut moves = Vec::new();
    let mut add = |value, from, to, merges| {
        moves.push(Move {
            value,
            from,
            to,
            merges,
        })
    };
    let origin_of = |index: usize| {
        let Effect { takes, gives } = effect?;
        let mut named = (0..takes.len()).filter(|&taken| takes[taken] == gives[index]);
        named
            .next()
            .filter(|&taken| named.next().is_none() && took[taken] == gave[index])
    };
    let origins: Vec<_> = (0..gave.len()).map(origin_of).collect();
    let results = Vec::from_iter((0..gave.len()).filter(|&index| origins[index].is_none()));
    let used = Vec::from_iter((0..took.len()).filter(|&index| !origins.contains(&Some(index))));
    let on_stack = |index| Spot::Stack(base + index);
    for (index, origin) in origins.iter().enumerate() {
        if let Some(origin) = *origin {
            add(gave[index], on_stack(origin), on_stack(index), false);
        }
    }
    let source = source_of(word, took);
    match (source, results.first()) {
        (None, Some(&first)) if !took.is_empty() => {
            // In `( a -- a flag )` the cell that stays is what the flag is made from.
            let inputs = if used.is_empty() {
                vec![took.len() - 1]
            } else {
                used
            };
            for input in inputs {
                add(took[input], on_stack(input), on_stack(first), true);
            }
        }
        _ => {
            for &input in &used {
                let sink = match broke_off {
                    true => Spot::Nowhere,
                    false => sink_of(word, before, after, took.len() - 1 - input),
                };
                add(took[input], on_stack(input), sink, false);
            }
            for &result in &results {
                add(
                    gave[result],
                    source.unwrap_or(Spot::Source),
                    on_stack(result),
                    false,
                );
            }
        }
    }
    Some(Story {
        word: word.name.clone(),
        base,
        took: took.into(),
        gave: gave.into(),
        moves,
        broke_off,
        undone,
    })
}

/// Where a word gets its results from, unless it works them out.
fn source_of(word: &NextWord, took: &[u16]) -> Option<Spot> {
    match &*word.name {
        _ if word.data.is_some() && took.is_empty() => word.data.map(Spot::Memory),
        _ if word.origin == Origin::Mine => None,
        "r>" | "r@" | "2r>" | "2r@" | "nr>" => Some(Spot::Returns),
        "i" => Some(Spot::Loop(0)),
        "j" => Some(Spot::Loop(1)),
        "@" | "c@" | "2@" => took.last().copied().map(Spot::Memory),
        "key" => Some(Spot::Console),
        _ => None,
    }
}

/// Where a word puts the cell that lay `depth` under the top.
fn sink_of(word: &NextWord, before: &Moment, after: &Moment, depth: usize) -> Spot {
    let is_standard = word.origin != Origin::Mine;
    let address = match &*word.name {
        ">r" | "2>r" | "n>r" if is_standard => return Spot::Returns,
        "do" | "?do" | "+loop" if is_standard => return Spot::Loop(0),
        "!" | "c!" | "+!" | "2!" if is_standard => {
            before.stack.last().copied().filter(|_| depth > 0)
        }
        "to" | "+to" | "is" if is_standard => word.data,
        "," | "c," if is_standard => Some(before.here),
        "constant" | "value" if is_standard => Some(after.here.wrapping_sub(2)),
        _ if after.printed > before.printed => return Spot::Console,
        _ => None,
    };
    address.map_or(Spot::Nowhere, Spot::Memory)
}
