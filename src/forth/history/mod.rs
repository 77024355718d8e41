//! The past of a run, as checkpoints.
//!
//! A checkpoint is taken after every input from outside: keys, a block, a file, the controls.
//! Between inputs the machine is deterministic, so any cycle can be reached again from the
//! checkpoint before it.
//!
//! An [edit](crate::forth::stepping::Edit) takes no cycles. So its cycle has one checkpoint from
//! before it, and one from after it that belongs to the edit's point.

mod replay;

use std::collections::VecDeque;

use crate::forth::Session;
use crate::forth::source_map::observations::Observations;
use crate::forth::stepping::Point;
use crate::machine::{Machine, Snapshot};

/// The most cycles between checkpoints, and so the most that going back has to replay.
const INTERVAL: u64 = 1_000_000;
/// When the history takes more bytes than this, its oldest checkpoints are dropped.
const WEIGHT_LIMIT: usize = 24 << 20;
/// The history keeps at least this many bytes of what was printed before its oldest checkpoint.
const EARLIER_OUTPUT: usize = 32 << 10;

pub struct Checkpoint {
    pub machine: Snapshot,
    pub observations: Observations,
    pub drive_revision: u64,
    /// What was printed from here to the next checkpoint.
    output: Vec<u8>,
    /// The bytes of memory that this checkpoint does not share with the one before, not counting
    /// `output`.
    weight: usize,
}

impl Checkpoint {
    pub fn point(&self) -> Point {
        let start = Point::between(self.machine.cycles());
        (self.observations.edits.last()).map_or(start, |edit| edit.point.max(start))
    }
}

#[derive(Default)]
pub struct History {
    checkpoints: VecDeque<Checkpoint>,
    /// How many checkpoints are later than the machine, after a step back. If there are any, the
    /// last one is the furthest that the run has got.
    ahead: usize,
    weight: usize,
    has_new_input: bool,
    /// Set on first going back, so that the page's first download does not contain the code.
    restore_input: Option<fn(&mut Session, Point)>,
    earlier_output: Vec<u8>,
    /// The files that a program has changed, each with the cycle of its latest change.
    changed_files: Vec<(String, u64)>,
    /// How many bytes of output the host had already taken, and must remove because of a step back.
    pub retracted: usize,
}

impl History {
    pub fn in_past(&self) -> bool {
        self.ahead > 0
    }

    /// The checkpoint that the machine has run on from.
    pub fn current(&self) -> Option<&Checkpoint> {
        self.checkpoints.iter().nth_back(self.ahead)
    }

    pub fn next(&self) -> Option<&Checkpoint> {
        self.checkpoints.iter().nth_back(self.ahead.checked_sub(1)?)
    }

    pub fn newest(&self) -> Option<&Checkpoint> {
        self.checkpoints.back()
    }

    pub fn oldest_cycle(&self) -> u64 {
        let oldest = self.checkpoints.front();
        oldest.map_or(u64::MAX, |oldest| oldest.machine.cycles())
    }

    /// The cycle of the last checkpoint before `cycle`.
    pub fn cycle_before(&self, cycle: u64) -> Option<u64> {
        let index = self.count_up_to(cycle.checked_sub(1)?).checked_sub(1)?;
        Some(self.checkpoints[index].machine.cycles())
    }

    fn count_up_to(&self, cycle: u64) -> usize {
        (self.checkpoints).partition_point(|checkpoint| checkpoint.machine.cycles() <= cycle)
    }

    /// Makes the last checkpoint up to `cycle` the current one.
    pub fn move_to(&mut self, cycle: u64) -> Option<&Checkpoint> {
        self.ahead = self.checkpoints.len() - self.count_up_to(cycle).max(1);
        self.current()
    }

    /// Makes the last checkpoint up to `point` the current one. Returns whether that is another.
    fn move_to_point(&mut self, point: Point) -> bool {
        let count = (self.checkpoints).partition_point(|checkpoint| checkpoint.point() <= point);
        let ahead = self.checkpoints.len().saturating_sub(count.max(1));
        std::mem::replace(&mut self.ahead, ahead) != ahead
    }

    /// The checkpoints from the last one up to `cycle`, as far as the current one.
    pub fn since(&self, cycle: u64) -> impl DoubleEndedIterator<Item = &Checkpoint> {
        let end = self.checkpoints.len() - self.ahead;
        let start = self.count_up_to(cycle).min(end).saturating_sub(1);
        self.checkpoints.range(start..end)
    }

    pub fn note_input(&mut self) {
        self.has_new_input = true;
    }

    pub fn note_file_change(&mut self, name: &str, cycle: u64) {
        self.changed_files.retain(|(known, _)| known != name);
        self.changed_files.push((name.into(), cycle));
    }

    /// The files that going back to `cycle` would leave changed.
    pub fn files_changed_after(&self, cycle: u64) -> Vec<String> {
        let later = self.changed_files.iter().filter(|(_, at)| *at > cycle);
        later.map(|(name, _)| name.clone()).collect()
    }

    /// The cycle at which the next checkpoint should be taken.
    pub fn next_due(&self) -> u64 {
        match self.newest() {
            Some(newest) if !self.has_new_input => newest.machine.cycles() + INTERVAL,
            _ => 0,
        }
    }

    /// Adds a checkpoint of the present.
    pub fn record(&mut self, machine: &Machine, observations: &Observations, drive_revision: u64) {
        if let Some(newest) = self.newest()
            && newest.machine.cycles() == machine.cycles()
            && newest.observations.printed == observations.printed
            && newest.observations.edits.len() == observations.edits.len()
        {
            self.drop_newest();
        }
        let previous = self.checkpoints.back_mut().map(|previous| {
            previous.output.shrink_to_fit();
            &*previous
        });
        let previous_machine = previous.map(|previous| &previous.machine);
        let snapshot = machine.snapshot(previous_machine);
        let weight = size_of::<Checkpoint>()
            + snapshot.weight(previous_machine)
            + size_of_val(&observations.open_words[..])
            + previous.map_or(0, |previous| {
                observations.source.weight(&previous.observations.source)
                    + observations
                        .my_words
                        .weight(&previous.observations.my_words)
            });
        self.weight += weight;
        self.has_new_input = false;
        self.checkpoints.push_back(Checkpoint {
            machine: snapshot,
            observations: observations.clone(),
            drive_revision,
            output: Vec::new(),
            weight,
        });
    }

    /// Drops the oldest checkpoints until the rest are within the limit.
    pub fn trim(&mut self) {
        while self.weight > WEIGHT_LIMIT
            && self.checkpoints.len() > 2
            && let Some(oldest) = self.checkpoints.pop_front()
        {
            self.weight -= oldest.weight + oldest.output.len();
            self.earlier_output.extend(oldest.output);
            if self.earlier_output.len() > 2 * EARLIER_OUTPUT {
                let surplus = self.earlier_output.len() - EARLIER_OUTPUT;
                self.earlier_output.drain(..surplus);
            }
        }
    }

    pub fn drop_newest(&mut self) {
        if let Some(newest) = self.checkpoints.pop_back() {
            self.weight -= newest.weight + newest.output.len();
        }
    }

    /// Drops the checkpoints after the machine's cycle, and all output after the first `printed`
    /// bytes.
    pub fn drop_future(&mut self, printed: u64) {
        for _ in 0..std::mem::take(&mut self.ahead) {
            self.drop_newest();
        }
        if let Some(newest) = self.checkpoints.back_mut() {
            self.weight -= newest.output.len();
            let kept = printed - newest.observations.printed;
            newest.output.truncate(kept as usize);
            self.weight += newest.output.len();
            // Those changes stay, and are now earlier than anything that follows.
            for (_, cycle) in &mut self.changed_files {
                *cycle = newest.machine.cycles().min(*cycle);
            }
        }
    }

    pub fn log_output(&mut self, bytes: &[u8]) {
        if !bytes.is_empty()
            && !self.in_past()
            && let Some(newest) = self.checkpoints.back_mut()
        {
            newest.output.extend_from_slice(bytes);
            self.weight += bytes.len();
        }
    }

    /// What is still known of the printed bytes from `start` up to `end`.
    pub fn output(&self, start: u64, end: u64) -> Vec<u8> {
        let mut output = Vec::new();
        let mut add = |bytes: &[u8], first: u64| {
            let clamp = |at: u64| at.saturating_sub(first).min(bytes.len() as u64) as usize;
            output.extend_from_slice(&bytes[clamp(start.min(end))..clamp(end)]);
        };
        if let Some(oldest) = self.checkpoints.front() {
            let earlier = &self.earlier_output;
            add(earlier, oldest.observations.printed - earlier.len() as u64);
        }
        let after = (self.checkpoints).partition_point(|other| other.observations.printed <= start);
        let later = self.checkpoints.range(after.saturating_sub(1)..);
        for checkpoint in later.take_while(|checkpoint| checkpoint.observations.printed < end) {
            add(&checkpoint.output, checkpoint.observations.printed);
        }
        output
    }
}
