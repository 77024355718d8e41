//! Pausing and stepping forwards. A step only sets a goal, which [`Session::run`] then pursues, so
//! that a long step never blocks the host.

mod aside;
mod back;
mod breakpoints;
pub mod call_frames;
mod edits;
mod failure;
mod instructions;
mod last_store;
mod late_fetch;
mod moments;
mod points;
mod trace;
mod watches;

use std::rc::Rc;

pub use aside::AsideState;
pub use back::Back;
pub use edits::Edit;
pub use last_store::LastStore;
pub use late_fetch::LateFetch;
pub use points::{Detail, Point, Site};
pub use trace::TraceRow;

use super::label::{CALL_CODE, HOOK_PROMPT, HOOK_WORD, HOOK_WORD_DONE};
use super::memory::tasks::Tasks;
use super::source_map::{Definition, Mark};
use super::{Session, Status};
use crate::cpu::STACK_PAGE;
use crate::machine::Probe;
use back::{KnownPoints, TakenStep};

/// A pause waits this many cycles for the next word, and then stops where it is.
const PAUSE_PATIENCE: u64 = 300_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// To the next word, wherever that is.
    Into,
    /// To the next word that is not inside this one.
    Over,
    /// To the next word outside this definition, block or line.
    Out,
    Instruction,
}

/// A way into a line: so many steps [into](Step::Into) words, and then so many instructions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
pub struct Steps {
    pub words: u32,
    pub instructions: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Goal {
    #[default]
    Run,
    Hold,
    /// Stop at the next word, or at this cycle if no word comes first.
    Soon(u64),
    /// Stop at the next word at this level or outside it. There can be none while the stack pointer
    /// is below `floor`.
    Word {
        level: u16,
        floor: u16,
    },
    Instruction,
    /// Stop at the first instruction of the word that the interpreter is looking up. The value is
    /// the interpreter's stack pointer.
    Entry(u8),
    /// In a ROM that has no words: stop after a return that leaves the stack pointer at least this high.
    Return(u16),
}

const NEXT_WORD: Goal = Goal::Word {
    level: u16::MAX,
    floor: 0,
};

#[derive(Default)]
pub struct Stepper {
    goal: Goal,
    /// The point that the machine stands at, if that is known.
    pub point: Option<Point>,
    /// The step under way, and where it began.
    began: Option<(Step, Point)>,
    /// The task that a step over or out stays in.
    task: Option<(Tasks, u16)>,
    at_breakpoint: bool,
    watches: watches::Watches,
    /// The edit that "Who changed this?" has last led to, and how many edits there were up to it.
    edit_shown: Option<(Point, usize)>,
    /// The line that is being typed or run while the program is paused.
    pub aside: Option<Box<aside::Aside>>,
    /// The steps that are still to be taken without stopping.
    skipped: Steps,
    pub detail: Detail,
    enters_code: bool,
    breakpoints: Vec<String>,
    /// What they stand for, in a ROM that has no words.
    addresses: Vec<u16>,
    /// The definitions that the probe's traps were set for.
    armed: Option<Rc<Vec<Rc<Definition>>>>,
    pub known: KnownPoints,
    /// Set with the first goal or breakpoint. `Session::run` calls the stepper through this pointer,
    /// so the page's first download, which sets neither, does not contain the stepper.
    pursue_probed: Option<fn(&mut Session, u64) -> Option<Status>>,
}

impl Stepper {
    pub fn site(&self) -> Option<Site> {
        self.point.map(|point| point.site)
    }

    fn shows(&self, mark: &Mark) -> bool {
        self.detail.shows(&mark.token) && (self.enters_code || !mark.assembled)
    }

    /// A stepper with the same settings, for a fresh machine.
    pub fn restarted(mut self) -> Self {
        self.abandon_step();
        Stepper {
            goal: self.goal,
            detail: self.detail,
            enters_code: self.enters_code,
            breakpoints: self.breakpoints,
            pursue_probed: self.pursue_probed,
            ..Stepper::default()
        }
    }

    /// Lets the machine run on to the next word, if it is held.
    pub fn stop_holding(&mut self) {
        if self.goal == Goal::Hold {
            self.change_goal(NEXT_WORD);
        }
    }

    pub fn abandon_step(&mut self) {
        self.point = None;
        self.skipped = Steps::default();
        if self.goal != Goal::Run {
            self.change_goal(NEXT_WORD);
        }
    }

    fn switch_on(&mut self) {
        self.pursue_probed = Some(Session::pursue_probed);
    }

    fn aim(&mut self, goal: Goal) {
        self.switch_on();
        self.change_goal(goal);
    }

    fn change_goal(&mut self, goal: Goal) {
        self.goal = goal;
        self.began = None;
        self.task = None;
        self.at_breakpoint = false;
        self.watches.changed = None;
    }
}

impl Session {
    /// Stops before the next word. At the prompt, that is the first word of the next line.
    pub fn pause(&mut self) {
        if !self.is_paused() {
            let goal = match self.at_prompt() {
                _ if !self.is_watched() => Goal::Hold,
                true => NEXT_WORD,
                false => Goal::Soon(self.machine.cycles() + PAUSE_PATIENCE),
            };
            self.start(goal);
        }
    }

    /// Has the stepper take these steps by itself, from where it next stops.
    pub fn skip(&mut self, steps: Steps) {
        self.stepper.skipped = steps;
    }

    fn take_skipped_step(&mut self) {
        let Steps {
            words,
            instructions,
        } = &mut self.stepper.skipped;
        if *words > 0 {
            *words -= 1;
            self.step(Step::Into);
        } else if *instructions > 0 {
            *instructions -= 1;
            self.step(Step::Instruction);
        }
    }

    /// Runs at full speed, up to a breakpoint.
    pub fn resume(&mut self) {
        self.stepper.skipped = Steps::default();
        self.stepper.change_goal(Goal::Run);
        self.machine.forget_polls();
    }

    fn start(&mut self, goal: Goal) {
        self.stepper.aim(goal);
        // Otherwise a loop around KEY? that is being stepped through would be taken for an idle
        // one.
        self.machine.forget_polls();
    }

    pub fn step(&mut self, step: Step) {
        if !self.is_watched() {
            return self.step_instructions(step);
        }
        let goal = match (step, self.level()) {
            (Step::Instruction, _) => Goal::Instruction,
            (Step::Into, _) | (_, 0) => NEXT_WORD,
            (Step::Over, level) => Goal::Word { level, floor: 0 },
            (Step::Out, level) => Goal::Word {
                level: level - 1,
                floor: 0,
            },
        };
        self.start(goal);
        if goal != NEXT_WORD {
            let tasks = Tasks::find(&self.machine);
            self.stepper.task = tasks.map(|tasks| (tasks, tasks.current(&self.machine)));
        }
        if step != Step::Instruction {
            self.stepper.began = self.stepper.point.map(|point| (step, point));
        }
    }

    /// As [`Step::Instruction`], but the interpreter's own work is one step: from a typed word to
    /// its first instruction, and from its return to the next word. [`Detail::compiling`] turns that
    /// off, for whoever studies the interpreter.
    pub fn step_in_code(&mut self) {
        let (from, registers) = (self.now(), self.machine.registers());
        let goal = match registers.pc {
            _ if self.stepper.detail.compiling || !self.is_our_rom() => None,
            HOOK_WORD => Some(Goal::Entry(registers.s)),
            HOOK_WORD_DONE | HOOK_PROMPT => Some(NEXT_WORD),
            _ => None,
        };
        self.start(goal.unwrap_or(Goal::Instruction));
        self.stepper.began = goal.map(|_| (Step::Instruction, from));
    }

    /// Whether the machine stops at words, rather than running freely.
    pub fn is_stepping(&self) -> bool {
        self.stepper.goal != Goal::Run
    }

    pub fn is_paused(&self) -> bool {
        self.stepper.goal == Goal::Hold
    }

    pub fn at_breakpoint(&self) -> bool {
        self.stepper.at_breakpoint
    }

    /// Runs some way towards the goal, and holds the machine if that is reached.
    pub(super) fn pursue_goal(&mut self, deadline: u64) -> Option<Status> {
        if let Some(pursue_probed) = self.stepper.pursue_probed
            && (self.is_stepping() || !self.stepper.breakpoints.is_empty())
        {
            return pursue_probed(self, deadline);
        }
        self.stepper.point = None;
        self.machine.disable_probe();
        let status = self.advance(deadline);
        self.replay_edits();
        status
    }

    fn pursue_probed(&mut self, deadline: u64) -> Option<Status> {
        if !self.is_watched() {
            return self.pursue_instructions(deadline);
        }
        let (mut goal, before) = (self.stepper.goal, self.now());
        let status = match goal {
            Goal::Run | Goal::Hold | Goal::Return(_) => {
                self.next_point(deadline, Probe::OUT_OF_REACH)
            }
            Goal::Soon(latest) => self.next_point(deadline.min(latest), 0),
            Goal::Word { floor, .. } => self.next_point(deadline, floor),
            Goal::Entry(s) => self.advance_probed(deadline, s.into()),
            Goal::Instruction => self.advance_probed(before.cycle + 1, 0),
        };
        let (now, reached) = (self.now(), self.stepper.point);
        if now == before {
            return status;
        }
        // The word that has changed a watched variable is left to finish.
        if now.cycle != before.cycle && goal != Goal::Instruction && self.note_watched_change() {
            goal = Goal::Soon(now.cycle + PAUSE_PATIENCE);
            self.stepper.goal = goal;
        }
        match (goal, reached) {
            (Goal::Instruction, _) => {
                self.note_step(now);
                self.stepper.aim(Goal::Hold);
            }
            (_, Some(point)) => self.arrive(goal, point),
            (Goal::Entry(s), None) => {
                let registers = self.machine.registers();
                if (registers.pc, registers.s) == (CALL_CODE, s) {
                    self.stepper.goal = Goal::Instruction;
                }
            }
            (Goal::Soon(latest), None) if now.cycle >= latest => self.hold(false),
            _ => {}
        }
        if self.is_paused() {
            self.take_skipped_step();
        }
        status
    }

    fn arrive(&mut self, goal: Goal, point: Point) {
        if self.stepper.watches.changed.is_some() {
            self.note_step(point);
            return self.hold(true);
        } else if self.is_at_breakpoint() {
            return self.hold(true);
        }
        match goal {
            Goal::Run => return,
            _ if point.site != Site::Prompt && self.is_in_other_task() => return,
            Goal::Word { level, .. } if level < u16::MAX && self.level() > level => {
                let floor = self.floor_of(level);
                self.stepper.goal = Goal::Word { level, floor };
                return;
            }
            _ => {}
        }
        self.note_step(point);
        // If no whole line is waiting, the machine runs on so that it can read the keys of one.
        let awaits_line = point.site == Site::Prompt && !self.has_more_lines();
        (self.stepper).aim(if awaits_line { NEXT_WORD } else { Goal::Hold });
    }

    fn hold(&mut self, at_breakpoint: bool) {
        let changed = self.stepper.watches.changed.take();
        self.stepper.aim(Goal::Hold);
        self.stepper.at_breakpoint = at_breakpoint || changed.is_some();
        self.stepper.watches.changed = changed;
    }

    fn note_step(&mut self, to: Point) {
        if let Some((step, from)) = self.stepper.began {
            self.stepper.known.add(TakenStep { step, from, to });
        }
    }

    fn is_in_other_task(&self) -> bool {
        (self.stepper.task).is_some_and(|(tasks, number)| tasks.current(&self.machine) != number)
    }

    fn has_more_lines(&self) -> bool {
        let newest = self.history.newest();
        self.machine.keys_waiting() > 0
            || newest
                .is_some_and(|newest| newest.observations.line_began_at > self.machine.cycles())
    }

    /// While the stack pointer is below this, the call made at `level` has not returned.
    fn floor_of(&self, level: u16) -> u16 {
        let frames = self.frames();
        let mut reached = 0;
        let callers = &frames[..frames.len() - 1];
        let caller = callers.iter().find(|frame| {
            reached += self.levels(frame);
            reached >= level
        });
        caller.map_or(0, |frame| frame.slot - STACK_PAGE)
    }
}
