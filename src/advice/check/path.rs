//! One way through a definition: how deep both stacks are, and what is known of their cells.
//!
//! Little needs to be known. After `?dup` there are two paths, one with a zero on top and one with
//! two cells that are not zero, and that is enough for the `if` to send each its own way.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Unknown,
    NotZero,
    Known(i32),
}

impl Value {
    pub fn truth(self) -> Option<bool> {
        match self {
            Value::Unknown => None,
            Value::NotZero => Some(true),
            Value::Known(number) => Some(number != 0),
        }
    }
}

/// Something on the return stack, with the index of the step that put it there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kept {
    Cell(usize),
    Loop(usize),
}

/// Where two paths of different depths met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    pub step: usize,
    pub difference: i32,
}

/// How many of the top cells have their values followed.
const REMEMBERED: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Path {
    /// The data stack's depth, counted from its depth at the start.
    pub depth: i32,
    /// The top cells, the topmost last.
    pub values: Vec<Value>,
    pub kept: Vec<Kept>,
    /// The first `r>` that took what the caller had there, and how many cells are owed.
    pub borrowed: Option<(usize, i32)>,
    pub split: Option<Split>,
}

impl Path {
    pub fn push(&mut self, value: Value) {
        self.depth = self.depth.saturating_add(1);
        if self.values.len() == REMEMBERED {
            self.values.remove(0);
        }
        self.values.push(value);
    }

    pub fn pop(&mut self) -> Value {
        self.depth = self.depth.saturating_sub(1);
        self.values.pop().unwrap_or(Value::Unknown)
    }

    pub fn top(&self) -> Value {
        self.values.last().copied().unwrap_or(Value::Unknown)
    }

    pub fn replace(&mut self, takes: i32, gives: i32) {
        let left = self.values.len().saturating_sub(takes as usize);
        self.values.truncate(left);
        let known = gives.min(REMEMBERED as i32);
        self.depth = self.depth.saturating_add(gives - known - takes);
        (0..known).for_each(|_| self.push(Value::Unknown));
    }

    /// Takes `takes` cells, and gives those at these places among them, where 0 is the deepest.
    pub fn shuffle(&mut self, takes: usize, gives: &[usize]) {
        let mut taken: Vec<Value> = (0..takes).map(|_| self.pop()).collect();
        taken.reverse();
        gives.iter().for_each(|&place| self.push(taken[place]));
    }

    pub fn keep(&mut self, step: usize) {
        match &mut self.borrowed {
            Some((_, owed @ 2..)) if self.kept.is_empty() => *owed -= 1,
            Some(_) if self.kept.is_empty() => self.borrowed = None,
            _ => self.kept.push(Kept::Cell(step)),
        }
    }

    /// Returns false if the cell is part of a loop.
    pub fn take_kept(&mut self, step: usize) -> bool {
        let taken = self.kept.pop();
        if taken.is_none() {
            self.borrowed.get_or_insert((step, 0)).1 += 1;
        }
        !matches!(taken, Some(Kept::Loop(_)))
    }

    pub fn return_depth(&self) -> i32 {
        self.kept.len() as i32 - self.borrowed.map_or(0, |(_, owed)| owed)
    }

    /// Forgets what this path does not share with another of the same depths.
    pub fn absorb(&mut self, other: &Path) {
        let shared = self.values.len().min(other.values.len());
        self.values.drain(..self.values.len() - shared);
        for (own, &theirs) in self.values.iter_mut().rev().zip(other.values.iter().rev()) {
            *own = match (own.truth(), theirs.truth()) {
                _ if *own == theirs => theirs,
                (Some(true), Some(true)) => Value::NotZero,
                _ => Value::Unknown,
            };
        }
        self.split = self.split.or(other.split);
    }
}

/// The least and the greatest depth, unless there are no paths.
pub fn depths(paths: &[Path]) -> Option<(i32, i32)> {
    let depths = || paths.iter().map(|path| path.depth);
    depths().min().zip(depths().max())
}

pub fn spread(paths: &[Path]) -> i32 {
    depths(paths).map_or(0, |(least, most)| most.saturating_sub(least))
}

/// Keeps one path for each pair of depths.
pub fn merged(paths: Vec<Path>) -> Vec<Path> {
    let mut distinct: Vec<Path> = Vec::new();
    for path in paths {
        let is_like = |other: &&mut Path| {
            (other.depth, other.return_depth()) == (path.depth, path.return_depth())
        };
        match distinct.iter_mut().find(is_like) {
            Some(other) => other.absorb(&path),
            None => distinct.push(path),
        }
    }
    distinct
}
