//! Where the cycles of the last line went.
//!
//! The run itself counts nothing. A [`Profiler`] replays the line in a copy of the session, and as
//! the machine is deterministic, what it counts there is exact.

use super::labels::Labels;
use crate::forth::Session;
use crate::machine::{Account, Tally};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Profile {
    pub total: u64,
    /// False if the line began before the oldest moment that the history still has.
    pub whole: bool,
    /// The user's definitions, the costliest first. Each has the cycles of the ROM's and the
    /// libraries' words that it calls, but not those of the user's other definitions.
    pub mine: Vec<Cost>,
    /// The rest of the total: interpreting, compiling, and typed words that are not the user's.
    pub interpreter: u64,
    /// The part of `mine` that went to the ROM's and the libraries' words and routines, each with
    /// its own instructions' cycles.
    pub called: Vec<Cost>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Cost {
    pub name: String,
    pub start: u16,
    pub cycles: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct InstructionCost {
    pub address: u16,
    pub runs: u64,
    /// The instruction's cycles. For a call from a user's definition, they include those of the
    /// ROM's or library's word that it calls.
    pub cycles: u64,
}

pub struct Profiler {
    replica: Session,
    start: u64,
    end: u64,
    whole: bool,
}

impl Session {
    /// The cycles at which the last line began and ended. One that has not ended counts up to now.
    pub fn last_line_span(&self) -> Option<(u64, u64)> {
        let seen = &self.observations;
        let end = match seen.last_line_cycles {
            Some(cycles) if seen.line_began_at <= seen.prompt_at => seen.line_began_at + cycles,
            _ => self.machine.cycles(),
        };
        (seen.line_began_at > 0).then_some((seen.line_began_at, end))
    }

    pub fn profiler(&mut self) -> Option<Profiler> {
        let (began, end) = self.last_line_span()?;
        let mut replica = self.replica(began);
        let start = replica.machine.cycles();
        let tally = replica.start_tally()?;
        let source = &self.observations.source;
        let definitions = source.definitions.iter();
        for mine in definitions.filter(|code| !source.is_library_space(code.start)) {
            (mine.start..mine.end).for_each(|at| tally.accounts[usize::from(at)].pays = true);
        }
        Some(Profiler {
            replica,
            start,
            end: end.max(start),
            whole: start == began,
        })
    }
}

impl Profiler {
    /// Replays about `budget` cycles more. Returns how much of the line is done, up to 1.
    pub fn work(&mut self, budget: u64) -> f64 {
        let next = self.replica.machine.cycles().saturating_add(budget);
        self.replica.tally_up_to(next.min(self.end));
        let now = self.replica.machine.cycles();
        match now >= self.end || self.replica.observations.ended {
            true => 1.0,
            false => (now - self.start) as f64 / (self.end - self.start) as f64,
        }
    }

    /// Each instruction that has run, from `start` up to `end`.
    pub fn instructions(&mut self, start: u16, end: u16) -> Vec<InstructionCost> {
        let within = self.accounts().filter(|(at, _)| (start..end).contains(at));
        let cost = |(address, account): (u16, &Account)| InstructionCost {
            address,
            runs: account.runs,
            cycles: account.cycles + account.called,
        };
        within.map(cost).collect()
    }

    /// The cycles of the line, word by word. Names come from `session`, which must be the one that
    /// this profiler was made from.
    pub fn profile(&mut self, session: &Session, labels: &Labels) -> Profile {
        let mut profile = Profile {
            total: self.replica.machine.cycles() - self.start,
            whole: self.whole,
            interpreter: self.interpreter_cycles(),
            ..Profile::default()
        };
        for (address, account) in self.accounts() {
            let (costs, cycles) = match account.pays {
                true => (&mut profile.mine, account.cycles + account.called),
                false if account.paid > 0 => (&mut profile.called, account.paid),
                false => continue,
            };
            let routine = session.routine_at(address, labels);
            let (start, name) = routine.unwrap_or_else(|| (0, "unnamed code".into()));
            match costs.iter_mut().rfind(|cost| cost.start == start) {
                Some(cost) => cost.cycles += cycles,
                None => costs.push(Cost {
                    name,
                    start,
                    cycles,
                }),
            }
        }
        for costs in [&mut profile.mine, &mut profile.called] {
            costs.sort_by_key(|cost| std::cmp::Reverse(cost.cycles));
        }
        profile
    }

    /// The cycles of the user's definitions, and of all that they call.
    pub(super) fn own_cycles(&mut self) -> u64 {
        self.replica.machine.cycles() - self.start - self.interpreter_cycles()
    }

    fn interpreter_cycles(&mut self) -> u64 {
        let tally = self.replica.machine.probe().tally.as_ref();
        tally.map_or(0, |tally| tally.accounts[usize::from(Tally::NOBODY)].called)
    }

    fn accounts(&mut self) -> impl Iterator<Item = (u16, &Account)> {
        let tally = self.replica.machine.probe().tally.iter();
        let all = (0..=u16::MAX).zip(tally.flat_map(|tally| tally.accounts.iter()));
        all.filter(|(_, account)| account.runs > 0)
    }
}
