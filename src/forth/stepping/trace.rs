//! The trace: one row a word, with the stack after it. Nothing is logged while the machine runs.
//! The rows are worked out from the history when they are asked for.

use super::{Point, Site, Step};
use crate::forth::Session;
use crate::forth::label::CALL_CODE;

const ROW_LIMIT: usize = 500;
/// The most cycles replayed to look for rows.
const SEARCH_LIMIT: u64 = 3_000_000;
/// The most bytes of a word's output that a row holds.
const OUTPUT_LIMIT: u64 = 200;
/// The most cycles that the interpreter can take to find a word.
const LONGEST_SEARCH: u64 = 200_000;

#[derive(Clone)]
pub struct TraceRow {
    pub word: String,
    /// 0 for a typed word, 1 for the words in its definition, and so on.
    pub depth: u16,
    /// The stack after the word, the deepest cell first. If rows for the word's own words follow,
    /// it is the stack on entering the word.
    pub stack: Vec<u16>,
    pub output: String,
    /// The word's own cycles, without those that the interpreter spent in parsing its name and
    /// looking it up.
    pub cycles: u64,
    pub starts_line: bool,
    pub(super) end: Point,
}

impl Session {
    /// The latest rows, the oldest first. This replays part of the history, so do not call it on
    /// every frame of a run.
    pub fn trace(&mut self) -> &[TraceRow] {
        let (now, end) = (self.now(), self.settled());
        if self
            .stepper
            .known
            .rows
            .last()
            .is_none_or(|row| row.end != end)
        {
            self.unobserved(&mut |session| {
                session.trace_up_to(end);
                session.go_to(now);
            });
        }
        &self.stepper.known.rows
    }

    pub fn last_word_cycles(&mut self) -> Option<u64> {
        Some(self.trace().last()?.cycles)
    }

    /// The cycles that the last finished line took, from its first word to its end.
    pub fn last_line_cycles(&self) -> Option<u64> {
        self.observations.last_line_cycles
    }

    fn trace_up_to(&mut self, end: Point) {
        let mut rows = std::mem::take(&mut self.stepper.known.rows);
        let known = rows.last().map(|row| row.end);
        let (mut points, mut effort) = (vec![end], SEARCH_LIMIT);
        while let Some(&point) = points.last().filter(|&&point| Some(point) > known) {
            match self.point_before(point, &mut effort) {
                Ok(earlier) if points.len() <= ROW_LIMIT => points.push(earlier),
                _ => break,
            }
        }
        // If the new rows do not reach back to the old ones, drop those, or the gap would not show.
        if points.last().copied() > known {
            rows.clear();
        }
        rows.retain(|row| points.last().is_some_and(|&first| row.end <= first));
        for pair in points.windows(2).rev() {
            rows.extend(self.row(pair[1], pair[0]));
        }
        rows.drain(..rows.len().saturating_sub(ROW_LIMIT));
        self.stepper.known.rows = rows;
    }

    fn row(&mut self, start: Point, end: Point) -> Option<TraceRow> {
        if matches!(start.site, Site::Prompt) || end.site == Site::Between {
            return None;
        }
        self.go_to(start);
        let mut token = self.current_token()?.clone();
        let (level, printed) = (self.level(), self.observations.printed);
        let printed_aside = self.observations.printed_aside;
        let starts_line = self.observations.line_began_at == start.cycle;
        let began = match start.site {
            Site::Interpreted => self.run_to_code(end.cycle).unwrap_or(start.cycle),
            _ => start.cycle,
        };

        self.go_to(end);
        let aside = self.observations.printed_aside - printed_aside;
        let (mut ended, mut printed_after) = (end.cycle, self.observations.printed - aside);
        let done = self.observations.last_word_end;
        if !matches!(end.site, Site::Compiled(_)) && self.level() <= level && done.cycle > began {
            (ended, printed_after) = (done.cycle, done.printed);
            if start.site == Site::Interpreted {
                token.extend_to(done.to_in);
            }
        }
        let mut word = token.spelling();
        let step = self.stepper.known.step_to(end);
        if step.is_some_and(|step| step.step == Step::Out) && word != ";" {
            word.push_str(" …");
        }
        let output = (self.history).output(printed, printed_after.min(printed + OUTPUT_LIMIT));
        Some(TraceRow {
            word,
            depth: level.saturating_sub(1),
            stack: self.forth_stack(),
            output: String::from_utf8_lossy(&output).into_owned(),
            cycles: ended - began,
            starts_line,
            end,
        })
    }

    /// Runs from an interpreted word to the start of its code, if that comes before cycle `limit`.
    fn run_to_code(&mut self, limit: u64) -> Option<u64> {
        let (s, start) = (self.machine.registers().s, self.machine.cycles());
        let limit = limit.min(start + LONGEST_SEARCH);
        while self.machine.cycles() < limit && self.observations.last_word_end.cycle <= start {
            self.advance_probed(limit, s.into());
            let registers = self.machine.registers();
            if (registers.pc, registers.s) == (CALL_CODE, s) {
                return Some(self.machine.cycles());
            }
        }
        None
    }
}
