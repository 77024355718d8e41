//! The points of a run: the moments just before a source word, and the prompts.

use std::rc::Rc;

use super::KnownPoints;
use crate::forth::label::*;
use crate::forth::source_map::{Mark, Token};
use crate::forth::{Session, Status};
use crate::machine::{ROM_START, Trap};

/// Which kinds of word the stepper stops at. It passes over both kinds by default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Detail {
    /// The insides of the libraries' words.
    pub libraries: bool,
    /// The words of a definition, as they are compiled.
    pub compiling: bool,
}

impl Detail {
    pub(in crate::forth) fn shows(self, token: &Token) -> bool {
        self.libraries || !token.text.in_library
    }
}

/// A moment in a run. Words that have no code take no cycles, so the cycle alone does not identify
/// one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub cycle: u64,
    pub site: Site,
}

impl Point {
    pub(in crate::forth) fn between(cycle: u64) -> Self {
        Point {
            cycle,
            site: Site::Between,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Site {
    /// The machine is between points, or is not known to be at one.
    Between,
    Prompt,
    Interpreted,
    /// The index of a mark in the definition that PC is in.
    Compiled(u16),
}

impl Session {
    pub fn detail(&self) -> Detail {
        self.stepper.detail
    }

    pub fn set_detail(&mut self, detail: Detail) {
        if std::mem::replace(&mut self.stepper.detail, detail) != detail {
            self.stepper.armed = None;
            self.stepper.known = KnownPoints::default();
        }
    }

    /// Whether a step goes into the user's `code` words, where each instruction is then a word.
    pub fn enter_code_words(&mut self, enters: bool) {
        if std::mem::replace(&mut self.stepper.enters_code, enters) != enters {
            self.stepper.armed = None;
            self.stepper.known = KnownPoints::default();
        }
    }

    pub(in crate::forth) fn now(&self) -> Point {
        (self.stepper.point).unwrap_or(Point::between(self.machine.cycles()))
    }

    /// The word of a definition that the machine stands before.
    pub(in crate::forth) fn current_mark(&self) -> Option<&Mark> {
        let Site::Compiled(index) = self.stepper.site()? else {
            return None;
        };
        let definition = self
            .observations
            .source
            .definition_at(self.machine.registers().pc);
        definition?.marks.get(usize::from(index))
    }

    /// The word that the machine stands before.
    pub(in crate::forth) fn current_token(&self) -> Option<&Token> {
        match self.stepper.site()? {
            Site::Interpreted => Some(&self.observations.open_words.last()?.token),
            _ => Some(&self.current_mark()?.token),
        }
    }

    /// Moves towards the next point, passing over those that come while S is below `floor`.
    pub(super) fn next_point(&mut self, deadline: u64, floor: u16) -> Option<Status> {
        if self.move_within_cycle() {
            return None;
        }
        self.advance_probed(deadline, floor)
    }

    /// Moves to the next point, if no code has to run to get there.
    pub(super) fn move_within_cycle(&mut self) -> bool {
        let next = match self.stepper.site() {
            Some(Site::Compiled(index)) => self.compiled_site(Some(usize::from(index) + 1)),
            _ => None,
        };
        if let (Some(point), Some(site)) = (&mut self.stepper.point, next) {
            point.site = site;
            self.replay_edits();
        }
        next.is_some()
    }

    /// In the past, makes the edits of this point again. Between points, it makes all of this cycle's.
    pub(super) fn replay_edits(&mut self) {
        self.replay_input_up_to(self.stepper.point.unwrap_or(Point {
            cycle: self.machine.cycles(),
            site: Site::Compiled(u16::MAX),
        }));
    }

    pub(super) fn advance_probed(&mut self, deadline: u64, floor: u16) -> Option<Status> {
        self.set_traps();
        self.set_watches();
        let probe = self.machine.probe();
        (probe.enabled, probe.floor, probe.changed) = (true, floor, None);
        let before = self.machine.cycles();
        let status = self.advance(deadline);
        let cycle = self.machine.cycles();
        if cycle != before {
            self.stepper.point = self.site_reached().map(|site| Point { cycle, site });
            self.replay_edits();
        }
        status
    }

    fn site_reached(&mut self) -> Option<Site> {
        match self.machine.registers().pc {
            _ if !self.is_our_rom() => None,
            HOOK_PROMPT => Some(Site::Prompt),
            HOOK_WORD => {
                let (word, detail) = (self.observations.open_words.last()?, self.stepper.detail);
                let shown = detail.shows(&word.token) && (detail.compiling || !word.is_compiled);
                (shown && !word.token.is_comment()).then_some(Site::Interpreted)
            }
            _ => self.compiled_site(None),
        }
    }

    /// The first word at PC that the stepper shows. The search starts at mark `first`, or else at
    /// the mark where the last instruction lands.
    fn compiled_site(&mut self, first: Option<usize>) -> Option<Site> {
        let (from, pc) = (
            self.machine.probe().last_instruction,
            self.machine.registers().pc,
        );
        let definition = self.observations.source.definition_at(pc)?;
        let first = first.unwrap_or_else(|| definition.landing(&self.machine, from));
        let marks = definition.marks.get(first..)?.iter();
        let mut here = marks.take_while(|mark| mark.address <= pc);
        let offset = here.position(|mark| self.stepper.shows(mark))?;
        Some(Site::Compiled((first + offset) as u16))
    }

    /// Brings the probe's traps up to date with the source map.
    fn set_traps(&mut self) {
        let source = &self.observations.source;
        let kept = match &self.stepper.armed {
            Some(armed) if Rc::ptr_eq(armed, &source.definitions) => return,
            Some(armed) => source.shared_with(armed),
            None => 0,
        };
        let (unchanged, changed) = source.definitions.split_at(kept);
        let breakpoints = self.breakpoint_test();
        let marks = changed.iter().flat_map(|definition| {
            let own = definition.marks.iter().map(|mark| (mark.address, mark));
            own.chain(definition.landed_marks())
        });
        let traps: Vec<_> = marks
            .filter(|(_, mark)| self.stepper.shows(mark))
            .map(|(address, mark)| (address, breakpoints.stops_at(mark)))
            .collect();
        let probe = self.machine.probe();
        probe.clear_traps(unchanged.last().map_or(0, |last| last.end)..ROM_START);
        for (address, is_breakpoint) in traps {
            let trap = [Trap::AboveFloor, Trap::Always][usize::from(is_breakpoint)];
            probe.set_trap(address, trap);
        }
        // The trace times an interpreted word from here.
        probe.set_trap(CALL_CODE, Trap::AboveFloor);
        self.stepper.armed = Some(source.definitions.clone());
        if !self.is_watched() {
            self.set_address_traps();
        }
    }
}
