//! The snippet that the reader is watching. It runs in real time, takes keys, and can be stepped.

use std::ops::Range;

use super::Wait;
use super::output::Output;
use super::script::Script;
use crate::forth::folder::Folder;
use crate::forth::stepping::Site;
use crate::forth::trial::{Checkpoint, Ending, own_clock};
use crate::forth::{Back, EndedLine, Place, Session, Status, Step, library};
use crate::machine::media::VideoMemory;

const SLICE_CYCLES: u64 = 200_000;

pub struct Run {
    pub script: Script,
    pub output: Output,
    pub folder: Option<Folder>,
    /// The cycle at which each line was typed.
    typed_at: Vec<u64>,
    /// The cycle of the latest prompt. A replay passes those before it again.
    prompt_at: u64,
    pub failed_lines: Vec<EndedLine>,
    /// How the snippet ended, and at which cycle.
    end: Option<(Ending, u64)>,
    /// The moment of its first word, once a step has stopped there.
    first_word: Option<(u64, u32)>,
    video_before: VideoMemory,
    pub has_drawn: bool,
}

impl Run {
    /// Replaces `forth`, and types the first line.
    pub fn start(forth: &mut Session, from: &Checkpoint, script: Script) -> Run {
        let folder;
        (*forth, folder) = from.open();
        forth.machine.restart_sound_record();
        let mut run = Run {
            script,
            output: Output::starting_at(forth),
            folder,
            typed_at: Vec::new(),
            prompt_at: forth.machine.cycles(),
            failed_lines: Vec::new(),
            end: None,
            first_word: None,
            video_before: forth.machine.video().clone(),
            has_drawn: false,
        };
        run.type_next_line(forth, Ending::Done);
        run
    }

    /// Nothing until it has ended, and again after a step back.
    pub fn ending(&self, forth: &Session) -> Option<&Ending> {
        let (ending, cycle) = self.end.as_ref()?;
        (forth.machine.cycles() >= *cycle).then_some(ending)
    }

    pub fn has_ended_badly(&self) -> bool {
        matches!(self.end, Some((Ending::Failed(_) | Ending::Compiling, _)))
    }

    pub fn advance(&mut self, forth: &mut Session) -> Wait {
        if self.ending(forth).is_some() {
            return Wait::Done;
        }
        let status = forth.run(SLICE_CYCLES);
        self.output.follow(forth);
        let video = forth.machine.video();
        self.has_drawn |= video.in_use() && !video.is_same(&self.video_before);
        match status {
            Status::Running | Status::BlockWritten(_) => {}
            Status::Prompt => {
                self.end_line(forth);
                if forth.is_stepping() && self.ending(forth).is_none() {
                    return Wait::BetweenLines;
                }
            }
            Status::WaitingForKey if forth.reads_line() => {
                self.type_next_line(forth, Ending::WaitsForKey)
            }
            Status::WaitingForKey if self.script.is_session && self.has_more_lines() => {
                self.type_next_line(forth, Ending::WaitsForKey)
            }
            Status::WaitingForKey => return Wait::Key,
            Status::Sleeping(milliseconds) => return Wait::Sleep(milliseconds),
            Status::Frame => return Wait::Frame,
            Status::NeedsFile => return self.answer(forth),
            Status::Paused if forth.stepper.site() == Some(Site::Prompt) => {
                forth.stepper.stop_holding()
            }
            Status::Paused => return Wait::Paused,
            Status::Ended => self.end = Some((Ending::Bye, forth.machine.cycles())),
        }
        Wait::Working
    }

    fn end_line(&mut self, forth: &mut Session) {
        let failure = forth.take_failure();
        if forth.machine.cycles() <= self.prompt_at {
            return;
        }
        self.prompt_at = forth.machine.cycles();
        self.output.hide_prompt(forth);
        // Keys that the program has left would become part of the next line.
        forth.give_input().discard_keys();
        match failure {
            Some(failure) => {
                self.failed_lines.extend(EndedLine::of(forth));
                match self.script.is_session {
                    true => self.type_next_line(forth, Ending::Failed(failure)),
                    false => self.end = Some((Ending::Failed(failure), self.prompt_at)),
                }
            }
            None if forth.is_defining() => self.type_next_line(forth, Ending::Compiling),
            None => self.type_next_line(forth, Ending::Done),
        }
    }

    fn has_more_lines(&self) -> bool {
        self.typed_at.len() < self.script.lines.len()
    }

    /// If there is none, the snippet has this `ending`.
    fn type_next_line(&mut self, forth: &mut Session, ending: Ending) {
        let now = forth.machine.cycles();
        let Some(line) = self.script.lines.get(self.typed_at.len()) else {
            self.end = Some((ending, now));
            return;
        };
        if forth.at_prompt() || forth.reads_line() {
            self.output.hide_echo(forth, &line.typed);
        }
        self.typed_at.push(now);
        forth.type_bytes([&line.typed, "\n"].concat().as_bytes());
    }

    /// The clock and the files are a trial's. Only a library comes from the host.
    fn answer(&mut self, forth: &mut Session) -> Wait {
        if let Some(call) = forth.machine.call() {
            let answer = self.folder.as_mut().and_then(|folder| folder.answer(call));
            let answer = answer.unwrap_or_else(|| Ok(own_clock(forth)));
            forth.answer_call(answer.as_deref().map_err(Clone::clone));
        } else if let Some(request) = forth.file_request() {
            match self.folder.as_mut().and_then(|it| it.source(request)) {
                Some(own) => forth.provide_file(own),
                None => return Wait::Library(library::path_of(&request.name)),
            }
        }
        Wait::Working
    }

    /// To the word before, or to the prompt that lies between. Call it again from there.
    pub fn step_back(&mut self, forth: &mut Session) -> Wait {
        if !self.can_step_back(forth) {
            return Wait::Paused;
        }
        let has_moved = forth.step_back(Back::Word);
        if !has_moved || forth.machine.cycles() <= self.typed_at[0] {
            // No word lies before this, so go on to the first.
            forth.step(Step::Into);
            while matches!(self.advance(forth), Wait::Working | Wait::BetweenLines) {}
            self.first_word = Some(forth.moment());
        }
        match forth.stepper.site() {
            _ if self.ending(forth).is_some() => Wait::Done,
            Some(Site::Prompt) => Wait::BetweenLines,
            _ => Wait::Paused,
        }
    }

    pub fn note_first_word(&mut self, forth: &Session) {
        self.first_word = Some(forth.moment());
    }

    pub fn can_step_back(&self, forth: &Session) -> bool {
        !self.typed_at.is_empty() && self.first_word != Some(forth.moment())
    }

    /// The index of the line that the interpreter is at.
    pub fn current_line(&self, forth: &Session) -> Option<usize> {
        let now = forth.machine.cycles();
        self.typed_at.partition_point(|&at| at < now).checked_sub(1)
    }

    /// Where the word that has ended the snippet with an error stands in it.
    pub fn place_of_error(&self, forth: &Session) -> Option<Range<usize>> {
        let Some(Ending::Failed(failure)) = self.ending(forth) else {
            return None;
        };
        let (start, length) = (usize::from(failure.offset), usize::from(failure.length));
        let line = (self.current_line(forth)).filter(|_| failure.place == Place::Console)?;
        self.script.lines[line].place_of(start..start + length)
    }

    /// Where the next word stands in the snippet, unless it is written somewhere else.
    pub fn place_of_next_word(&self, forth: &Session) -> Option<Range<usize>> {
        let excerpt = forth.excerpt().filter(|it| it.place == Place::Console)?;
        let whole = [excerpt.before.as_str(), &excerpt.word, &excerpt.after].concat();
        let wanted: Vec<_> = whole.split('\n').map(str::trim_end).collect();
        let (above, rest) = wanted.split_at_checked(excerpt.before.matches('\n').count())?;
        let (own, below) = rest.split_first()?;
        let lines = self.script.lines.get(..=self.current_line(forth)?)?;
        let typed: Vec<_> = lines.iter().map(|line| line.typed.trim_end()).collect();
        // A definition's lines come in order, with blank ones left out.
        let holds = |lines: &[&str], wanted: &[&str]| {
            let mut lines = lines.iter();
            wanted.iter().all(|one| lines.any(|line| line == one))
        };
        let index = (0..typed.len()).rfind(|&at| {
            typed[at] == *own && holds(&typed[..at], above) && holds(&typed[at + 1..], below)
        })?;
        lines[index].place_of(forth.excerpt_span()?)
    }
}
