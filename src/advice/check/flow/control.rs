//! Branches and loops. As in the compiler, each open structure waits on a stack for its closer, here
//! with the paths that will join there.

use std::mem::take;

use super::state::{Drift, Flow, Open, Structure};
use crate::advice::check::path::{Kept, Path, Split, Value, depths, merged, spread};

/// The most control structures that the ROM lets be open at once.
const DEEPEST_NESTING: usize = 40;

impl Flow {
    pub(super) fn control(&mut self, index: usize, name: &str) -> Option<()> {
        match name {
            "if" => self.open_if(index),
            "?dup-if" | "?dup-0=-if" => {
                self.duplicate_unless_zero();
                if name.contains("0=") {
                    self.compare_with_zero(true);
                }
                self.open_if(index);
            }
            "ahead" => {
                let paths = take(&mut self.paths);
                self.push(Structure::Forward, index, paths);
            }
            "else" => {
                let open = self.open.last_mut()?;
                matches!(open.kind, Structure::Forward).then_some(())?;
                std::mem::swap(&mut open.paths, &mut self.paths);
            }
            "then" | "endif" => {
                let open = (self.open).pop_if(|open| matches!(open.kind, Structure::Forward))?;
                self.join(open.step, open.paths, open.spread);
            }
            "begin" => {
                if self.paths.len() == 1 {
                    self.each(0, |path| path.values.clear());
                }
                self.push(Structure::Begin, index, self.paths.clone());
            }
            "while" => {
                let leaving = self.fork(true);
                let begin = self.open.pop()?;
                self.push(Structure::Forward, index, leaving);
                self.open.push(begin);
            }
            "until" | "again" | "repeat" => {
                let begin = self
                    .open
                    .pop_if(|open| matches!(open.kind, Structure::Begin))?;
                let again = match name {
                    "until" => self.fork(true),
                    _ => take(&mut self.paths),
                };
                self.go_round(&begin, &again, None);
                if name == "repeat" {
                    self.control(index, "then")?;
                }
            }
            "do" | "?do" | "+do" | "-do" | "u+do" | "u-do" | "for" => self.open_do(index, name),
            "loop" | "+loop" | "-loop" | "next" => self.close_do(name)?,
            "leave" => {
                let mut paths = take(&mut self.paths);
                paths.iter_mut().try_for_each(drop_loop)?;
                let (leaving, rounds) =
                    self.open
                        .iter_mut()
                        .rev()
                        .find_map(|open| match &mut open.kind {
                            Structure::Do { leaving, rounds } => Some((leaving, rounds)),
                            _ => None,
                        })?;
                *leaving = merged([take(leaving), paths].concat());
                *rounds = None;
            }
            "unloop" => self.paths.iter_mut().try_for_each(drop_loop)?,
            "exit" => self.end(index),
            "?exit" | "?leave" => {
                self.open_if(index);
                self.control(index, &name[1..])?;
                self.control(index, "then")?;
            }
            "case" => self.push(Structure::Case, index, Vec::new()),
            "of" => {
                self.apply(2, 1);
                self.push(Structure::Forward, index, self.paths.clone());
                self.apply(1, 0);
            }
            "endof" => {
                let of = (self.open).pop_if(|open| matches!(open.kind, Structure::Forward))?;
                let case = (self.open).pop_if(|open| matches!(open.kind, Structure::Case))?;
                self.join(case.step, case.paths, case.spread);
                let paths = std::mem::replace(&mut self.paths, of.paths);
                self.open.push(Open { paths, ..case });
            }
            "endcase" => {
                let case = self
                    .open
                    .pop_if(|open| matches!(open.kind, Structure::Case))?;
                self.apply(1, 0);
                self.join(case.step, case.paths, case.spread);
            }
            _ => return None,
        }
        (self.open.len() <= DEEPEST_NESTING).then_some(())
    }

    fn push(&mut self, kind: Structure, step: usize, paths: Vec<Path>) {
        let spread = spread(&paths).max(spread(&self.paths));
        self.open.push(Open {
            kind,
            step,
            paths,
            spread,
        });
    }

    fn open_if(&mut self, index: usize) {
        let skipping = self.fork(self.paths.len() > 1);
        self.push(Structure::Forward, index, skipping);
    }

    /// Takes a flag. The paths on which it may be true stay, and those on which it may be false are
    /// returned. Unless it `trusts_values`, even `1 if` goes both ways, so that both are checked.
    fn fork(&mut self, trusts_values: bool) -> Vec<Path> {
        self.each(1, |_| {});
        let mut if_false = Vec::new();
        for mut path in take(&mut self.paths) {
            let truth = path.pop().truth().filter(|_| trusts_values);
            if truth != Some(true) {
                if_false.push(path.clone());
            }
            if truth != Some(false) {
                self.paths.push(path);
            }
        }
        if_false
    }

    fn join(&mut self, step: usize, others: Vec<Path>, spread_before: i32) {
        let difference = match (depths(&self.paths), depths(&others)) {
            (Some(own), Some(theirs)) => (own.0 - theirs.0).abs().max((own.1 - theirs.1).abs()),
            _ => 0,
        };
        self.paths = merged([take(&mut self.paths), others].concat());
        let is_even = spread(&self.paths) == 0;
        self.may_cancel |= spread_before > 0 && difference > 0 && !is_even;
        for path in &mut self.paths {
            if is_even && self.open.iter().all(|open| open.spread == 0) {
                path.split = None;
            } else if difference > 0 {
                path.split.get_or_insert(Split { step, difference });
            }
        }
    }

    fn end(&mut self, index: usize) {
        for open in &mut self.open {
            if let Structure::Do { rounds, .. } = &mut open.kind {
                *rounds = None;
            }
        }
        for path in take(&mut self.paths) {
            let is_like = |(_, other): &(usize, Path)| {
                (other.depth, other.return_depth()) == (path.depth, path.return_depth())
            };
            if !self.ends.iter().any(is_like) {
                self.ends.push((index, path));
            }
        }
    }

    fn open_do(&mut self, index: usize, name: &str) {
        let rounds = match (&self.paths[..], name) {
            ([path], "do" | "?do" | "+do" | "u+do") => match path.values[..] {
                [.., Value::Known(limit), Value::Known(start)] if limit > start => {
                    Some(limit - start)
                }
                _ => None,
            },
            _ => None,
        };
        self.apply(if name == "for" { 1 } else { 2 }, 0);
        self.each(0, |path| path.values.clear());
        self.each(0, |path| path.kept.push(Kept::Loop(index)));
        // A loop that is skipped differs from one that runs only if it drifts, which is noted anyway.
        let mut leaving = Vec::new();
        if !matches!(name, "do" | "for") && rounds.is_none() {
            leaving.clone_from(&self.paths);
            leaving.iter_mut().for_each(|path| _ = path.kept.pop());
        }
        self.push(Structure::Do { leaving, rounds }, index, self.paths.clone());
    }

    fn close_do(&mut self, name: &str) -> Option<()> {
        let mut open = self.open.pop()?;
        let Structure::Do { leaving, rounds } = &mut open.kind else {
            return None;
        };
        let has_stride = name.len() == "+loop".len();
        let (mut leaving, rounds) = (take(leaving), rounds.filter(|_| !has_stride));
        self.apply(has_stride.into(), 0);
        let again = self.paths.clone();
        let drifts_before = self.drifts.len();
        self.go_round(&open, &again, rounds);
        for path in &mut self.paths {
            while let Kept::Cell(_) = path.kept.pop()? {}
        }
        if let Some(drift) = self.drifts.get(drifts_before).copied() {
            leaving.clear();
            if let Some(rounds) = rounds.filter(|_| drift.is_counted) {
                let more = drift.cells.checked_mul(rounds - 1)?;
                // The last round of a loop that eats the stack reaches that much further down.
                let first_round = self.needed_by_step[open.step + 1..].iter().max();
                let last_round = first_round?.saturating_sub(more.min(0));
                self.note_need(last_round);
                self.each(0, |path| path.depth = path.depth.saturating_add(more));
                self.each(0, |path| path.values.clear());
            }
        }
        self.join(open.step, leaving, open.spread);
        Some(())
    }

    /// Compares the paths that go round a loop with those that began it.
    fn go_round(&mut self, open: &Open, again: &[Path], rounds: Option<i32>) {
        let Some(first) = open.paths.first() else {
            return;
        };
        for path in again {
            let began = || open.paths.iter();
            if began().all(|start| start.return_depth() != path.return_depth()) {
                match path.kept.last() {
                    Some(&Kept::Cell(step)) if path.kept.len() > first.kept.len() => {
                        self.kept_in_loops.push(step);
                    }
                    _ => self.uses_callers_cells = true,
                }
            }
            if began().all(|start| start.depth != path.depth) {
                self.may_cancel |= open.paths.len() > 1;
                let is_inner_sure = (self.drifts.iter()).all(|it| it.is_counted);
                self.drifts.push(Drift {
                    step: open.step,
                    cells: path.depth - first.depth,
                    is_counted: rounds.is_some() && again.len() == 1 && is_inner_sure,
                    split: path.split.filter(|split| split.step > open.step),
                });
            }
        }
    }
}

fn drop_loop(path: &mut Path) -> Option<()> {
    matches!(path.kept.pop()?, Kept::Loop(_)).then_some(())
}
