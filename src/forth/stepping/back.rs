//! Stepping backwards: finding the point before this one, by replaying that part of the history.

use std::collections::VecDeque;

use super::trace::TraceRow;
use super::{Goal, Point, Site, Step};
use crate::forth::Session;

/// A step back replays at most about this many cycles, and then stops where it has got to.
const SEARCH_LIMIT: u64 = 8_000_000;
/// The cost of starting a replay, as the number of cycles that could be replayed in that time.
const REPLAY_COST: u64 = 10_000;
const SURVEY_LENGTH: usize = 2048;
const STEP_LIMIT: usize = 1024;
/// The most cycles that any instruction takes.
pub(super) const LONGEST_INSTRUCTION: u64 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Back {
    /// Back to the word before. A step over or out is undone as a whole.
    Word,
    Instruction,
}

/// A step that was taken, from one point to another.
#[derive(Clone, Copy)]
pub struct TakenStep {
    pub step: Step,
    pub from: Point,
    pub to: Point,
}

/// The earlier points that are already known, so that a step back to one needs no search.
#[derive(Default)]
pub struct KnownPoints {
    steps: VecDeque<TakenStep>,
    /// The last points that a replay has found. None is missing between the first of them and
    /// `surveyed_to`.
    survey: VecDeque<Point>,
    surveyed_to: Option<Point>,
    pub(super) rows: Vec<TraceRow>,
}

impl KnownPoints {
    pub(super) fn add(&mut self, step: TakenStep) {
        if self.steps.len() == STEP_LIMIT {
            self.steps.pop_front();
        }
        self.steps.push_back(step);
    }

    pub(in crate::forth) fn step_to(&self, point: Point) -> Option<&TakenStep> {
        self.steps.iter().rfind(|step| step.to == point)
    }

    /// Forgets the points after `point`, because the run may now go another way from there.
    pub fn forget_after(&mut self, point: Point) {
        self.forget_steps_after(point);
        self.surveyed_to = self.surveyed_to.min(Some(point));
    }

    fn forget_steps_after(&mut self, point: Point) {
        self.steps.retain(|step| step.to <= point);
        self.rows.retain(|row| row.end <= point);
    }

    fn before(&self, point: Point) -> Option<Point> {
        if let Some(step) = self
            .step_to(point)
            .filter(|step| step.from.site != Site::Between)
        {
            return Some(step.from);
        }
        let index = self.survey.partition_point(|&other| other < point);
        (Some(point) <= self.surveyed_to).then_some(self.survey[index.checked_sub(1)?])
    }
}

impl Session {
    /// A value that differs for any two moments of a run, even if no cycle lies between them. All
    /// the time spent reading a line is one moment.
    pub fn moment(&self) -> (u64, u32) {
        let Point { cycle, site } = self.settled();
        match site {
            Site::Compiled(index) => (cycle, 1 + u32::from(index)),
            _ => (cycle, 0),
        }
    }

    /// Whether there is an earlier word to go back to.
    pub fn can_step_back(&self) -> bool {
        (self.observations.line_began_at > 0 || !self.is_watched())
            && self.machine.cycles() > self.history.oldest_cycle()
    }

    /// Goes back, and pauses. At the start of the history it does nothing, and returns false.
    pub fn step_back(&mut self, back: Back) -> bool {
        let before = self.now();
        self.unobserved(&mut |session| {
            let target = match back {
                Back::Word if session.is_watched() => session.word_before(),
                _ => session.instruction_before(),
            };
            session.go_to(target.unwrap_or(before));
        });
        let now = self.now();
        if now != before {
            self.stepper.aim(Goal::Hold);
            self.stepper.known.forget_steps_after(now);
        }
        now != before
    }

    pub(super) fn go_to(&mut self, point: Point) {
        self.seek(point.cycle);
        if point.site != Site::Between {
            self.restore_point(point);
            self.stepper.point = Some(point);
        }
    }

    /// The point that the machine is at. All the time spent reading a line counts as its prompt.
    pub(in crate::forth) fn settled(&self) -> Point {
        if self.stepper.point.is_none() && self.at_prompt() {
            return Point {
                cycle: self.observations.prompt_at,
                site: Site::Prompt,
            };
        }
        self.now()
    }

    fn word_before(&mut self) -> Option<Point> {
        if !self.can_step_back() {
            return None;
        }
        let found = self.point_before(self.settled(), &mut { SEARCH_LIMIT });
        Some(found.unwrap_or_else(Point::between))
    }

    /// Finds the point before `point`. The error is the cycle at which the history ran out, or
    /// `effort` did. The cycles that are replayed are subtracted from `effort`. The machine is left
    /// at any cycle.
    pub(in crate::forth) fn point_before(
        &mut self,
        point: Point,
        effort: &mut u64,
    ) -> Result<Point, u64> {
        let (mut end, oldest) = (point.cycle, self.history.oldest_cycle());
        loop {
            if let Some(found) = self.stepper.known.before(point) {
                return (found.cycle >= oldest).then_some(found).ok_or(oldest);
            }
            let start = self.history.cycle_before(end).ok_or(oldest)?;
            if *effort == 0 {
                return Err(end);
            }
            *effort = effort.saturating_sub(end - start + REPLAY_COST);
            end = self.survey(start, end, point);
        }
    }

    /// Finds the last points before `known`, given that none lies after cycle `end`. It replays
    /// from cycle `start`, and returns the cycle after which it has missed no point.
    fn survey(&mut self, mut start: u64, end: u64, known: Point) -> u64 {
        let mut points = std::mem::take(&mut self.stepper.known.survey);
        points.clear();
        self.seek(start);
        loop {
            if !self.move_within_cycle() {
                if self.machine.cycles() >= end {
                    break;
                }
                self.advance_probed(end, 0);
                self.machine.output.clear();
            }
            let Some(point) = self.stepper.point.filter(|&point| point < known) else {
                continue;
            };
            points.push_back(point);
            // Stopping at every point is slow. If there are many, skip half of the remaining
            // cycles.
            if points.len() > SURVEY_LENGTH
                && let Some(dropped) = points.pop_front()
                && end - point.cycle > 2 * (point.cycle - dropped.cycle + LONGEST_INSTRUCTION)
            {
                points.clear();
                self.seek(point.cycle.midpoint(end));
                start = self.machine.cycles();
            }
        }
        let record = &mut self.stepper.known;
        (record.survey, record.surveyed_to) = (points, Some(known));
        start
    }

    fn instruction_before(&mut self) -> Option<Point> {
        let now = self.machine.cycles();
        self.history.cycle_before(now)?;
        if let Some(taken) = self.stepper.known.step_to(self.settled())
            && taken.step == Step::Instruction
        {
            return Some(taken.from);
        }
        // Start at least two instructions back, to see how the previous instruction was reached.
        self.seek(now.saturating_sub(3 * LONGEST_INSTRUCTION));
        let mut found = None;
        while self.machine.cycles() < now {
            found = Some(self.now());
            self.advance_probed(self.machine.cycles() + 1, 0);
        }
        found
    }
}
