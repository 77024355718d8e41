//! What is known of the stacks at one point of a definition, and the plainest ways to change it.

use crate::advice::check::path::{Path, Split, Value, depths};

/// A control structure that waits for its closer.
pub struct Open {
    pub kind: Structure,
    pub step: usize,
    /// The paths that jump forward to its end, or those that began its loop.
    pub paths: Vec<Path>,
    /// How far apart the depths already were when it opened.
    pub spread: i32,
}

pub enum Structure {
    Forward,
    Begin,
    Case,
    Do {
        /// The paths that skip the loop or leave it.
        leaving: Vec<Path>,
        rounds: Option<i32>,
    },
}

/// A loop whose round does not end as deep as it began.
#[derive(Clone, Copy)]
pub struct Drift {
    pub step: usize,
    pub cells: i32,
    /// The loop's rounds were counted, and the paths after it allow for them.
    pub is_counted: bool,
    /// Only some rounds drift, because of this branch.
    pub split: Option<Split>,
}

#[derive(Default)]
pub struct Flow {
    pub(super) paths: Vec<Path>,
    pub(super) open: Vec<Open>,
    /// The paths that have returned, each with the step at which it did.
    pub ends: Vec<(usize, Path)>,
    /// The most cells that any path took of those that were there at the start.
    pub cells_needed: i32,
    pub(super) needed_by_step: Vec<i32>,
    pub drifts: Vec<Drift>,
    /// Each `>r` whose cell is still there when its loop goes round.
    pub kept_in_loops: Vec<usize>,
    /// The depth after each step, while there is just one.
    pub depth_after: Vec<Option<i32>>,
    /// A word of unknown effect has run.
    pub is_lost: bool,
    /// One uneven branch may make up for another, in a way that the checker cannot see.
    pub may_cancel: bool,
    pub uses_callers_cells: bool,
    pub recurses: bool,
}

impl Flow {
    pub fn is_closed(&self) -> bool {
        self.open.is_empty()
    }

    /// Changes every path, by a word that looks at the top `takes` cells.
    pub(super) fn each(&mut self, takes: i32, change: impl FnMut(&mut Path)) {
        if let Some((least, _)) = depths(&self.paths) {
            self.note_need(takes.saturating_sub(least));
        }
        self.paths.iter_mut().for_each(change);
    }

    pub(super) fn note_need(&mut self, cells_needed: i32) {
        self.cells_needed = self.cells_needed.max(cells_needed);
        if let Some(own) = self.needed_by_step.last_mut() {
            *own = cells_needed.max(*own);
        }
    }

    pub(super) fn apply(&mut self, takes: i32, gives: i32) {
        self.each(takes, |path| path.replace(takes, gives));
    }

    pub(super) fn duplicate_unless_zero(&mut self) {
        self.each(1, |_| {});
        for mut path in std::mem::take(&mut self.paths) {
            let truth = path.pop().truth();
            if truth != Some(true) {
                let mut zero = path.clone();
                zero.push(Value::Known(0));
                self.paths.push(zero);
            }
            if truth != Some(false) {
                path.push(Value::NotZero);
                path.push(Value::NotZero);
                self.paths.push(path);
            }
        }
    }

    /// `0=`, or else `0<>`.
    pub(super) fn compare_with_zero(&mut self, wants_zero: bool) {
        self.each(1, |path| {
            let is_true = path.pop().truth().map(|truth| truth != wants_zero);
            path.push(is_true.map_or(Value::Unknown, |it| Value::Known(-i32::from(it))));
        });
    }
}
