//! Follows every path through a definition's steps, once, and notes what becomes of the stacks.

mod control;
mod state;

pub use state::Flow;

use super::Effect;
use super::body::{Action, BodyStep};
use super::path::{Path, Value, depths, merged};
use super::vocabulary::KnownWord;

/// With more paths of different depths than this, there is no telling which are meant.
const MOST_PATHS: usize = 16;
/// Far more cells than any stack holds.
const DEEPEST: i32 = 100_000;

impl Flow {
    /// `own` is what `recurse` does; without it, paths end there. Gives nothing if the steps cannot
    /// be followed, as when their control structures do not match.
    pub fn follow(steps: &[BodyStep], own: Option<&KnownWord>) -> Option<Flow> {
        let mut flow = Flow {
            paths: vec![Path::default()],
            ..Flow::default()
        };
        for (index, step) in steps.iter().enumerate() {
            flow.needed_by_step.push(i32::MIN);
            match &step.action {
                Action::Call(word) => flow.call(word),
                Action::Number(number) => flow.each(0, |path| path.push(Value::Known(*number))),
                Action::Followed(name) if name == "recurse" => {
                    flow.recurses = true;
                    match own {
                        Some(word) => flow.call(word),
                        None => flow.paths.clear(),
                    }
                }
                Action::Followed(name) => flow.step(index, name)?,
            }
            flow.paths = merged(std::mem::take(&mut flow.paths));
            let range = depths(&flow.paths);
            let is_wild = |(least, most): (i32, i32)| least < -DEEPEST || most > DEEPEST;
            if flow.paths.len().max(flow.ends.len()) > MOST_PATHS
                || range.is_some_and(is_wild)
                || flow.cells_needed > DEEPEST
            {
                return None;
            }
            let is_sure = !flow.is_lost && flow.drifts.iter().all(|drift| drift.is_counted);
            let depth = range.filter(|(least, most)| least == most && is_sure);
            flow.depth_after.push(depth.map(|(depth, _)| depth));
        }
        Some(flow)
    }

    fn call(&mut self, word: &KnownWord) {
        match word.effect {
            _ if word.never_returns => self.paths.clear(),
            Some(Effect { takes, gives }) => self.apply(takes, gives),
            None => self.lose(),
        }
    }

    fn lose(&mut self) {
        self.is_lost |= !self.paths.is_empty();
        self.each(0, |path| path.values.clear());
    }

    fn shuffle(&mut self, takes: usize, gives: &[usize]) {
        self.each(takes as i32, |path| path.shuffle(takes, gives));
    }

    fn step(&mut self, index: usize, name: &str) -> Option<()> {
        match name {
            "dup" => self.shuffle(1, &[0, 0]),
            "drop" => self.shuffle(1, &[]),
            "swap" => self.shuffle(2, &[1, 0]),
            "over" => self.shuffle(2, &[0, 1, 0]),
            "rot" => self.shuffle(3, &[1, 2, 0]),
            "nip" => self.shuffle(2, &[1]),
            "tuck" => self.shuffle(2, &[1, 0, 1]),
            "0=" | "0<>" => self.compare_with_zero(name == "0="),
            "?dup" => self.duplicate_unless_zero(),
            "pick" | "roll" => match self.paths.first().map(Path::top) {
                Some(Value::Known(place @ 0..)) if self.paths.len() == 1 => {
                    self.apply(place + 2, place + 1 + i32::from(name == "pick"));
                }
                _ => self.lose(),
            },
            "throw" | "abort\"" => {
                self.paths.retain(|path| path.top().truth() != Some(true));
                self.apply(1, 0);
            }
            ">r" | "2>r" => {
                for _ in 0..cells_moved(name) {
                    self.apply(1, 0);
                    self.each(0, |path| path.keep(index));
                }
            }
            "r>" | "2r>" | "rdrop" | "2rdrop" => {
                for _ in 0..cells_moved(name) {
                    self.uses_callers_cells |= self.paths.iter().any(|path| path.kept.is_empty());
                    let mut paths = self.paths.iter_mut();
                    paths.all(|path| path.take_kept(index)).then_some(())?;
                    self.apply(0, name.ends_with('>').into());
                }
            }
            "r@" | "2r@" => self.apply(0, cells_moved(name)),
            _ => self.control(index, name)?,
        }
        Some(())
    }
}

fn cells_moved(name: &str) -> i32 {
    if name.starts_with('2') { 2 } else { 1 }
}
