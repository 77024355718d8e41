//! The Forth snippets of a web page, which share one Forth in the page's order.
//!
//! A reader may press Run on the seventh first, or on the second twice. So each run starts from what
//! the snippets before it leave: a [trial](super::trial) runs those unseen, and where each one ended
//! is kept for the next time. If the reader has typed keys for one, its ending is kept in their place.
//!
//! ```text
//! snippets.start(&[": sq dup * ;"], "7 sq .")?;
//! while snippets.advance(&mut forth) != Wait::Done {}
//! show(snippets.output(&forth));
//! ```

mod earlier;
mod output;
mod run;
mod script;

use std::ops::Range;
use std::rc::Rc;

use super::trial::{Checkpoint, Ending, Job, Outcome, Progress};
use super::{EndedLine, Mend, Session, Step, library};
use crate::advice::remarks::Offer;
use crate::console::Piece;
use crate::machine::SourceFile;
use earlier::{Finished, Problem};
use run::Run;
use script::Script;

/// What the host must see to, before it calls [`Snippets::advance`] again.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(tag = "kind", content = "value", rename_all = "camelCase")
)]
#[non_exhaustive]
pub enum Wait {
    Working,
    /// So many milliseconds.
    Sleep(u16),
    Frame,
    Key,
    /// The library with this path, for [`Snippets::provide_library`].
    Library(String),
    /// A step has finished a line. The host may look at the stack, before the step goes on to a word.
    BetweenLines,
    Paused,
    Done,
}

/// An earlier snippet that did not run to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct EarlierProblem {
    /// Its place among the earlier ones.
    pub index: usize,
    pub sentence: String,
    /// It is an error, which a page may well show on purpose. Otherwise it was stopped or left open.
    pub is_error: bool,
}

#[derive(Default)]
enum State {
    #[default]
    Idle,
    /// The job gives the snippets that it has run, and the Forth that they leave.
    CatchingUp(Box<Job<'static, (Vec<Finished>, Checkpoint)>>, Script),
    Running(Box<Run>),
}

/// What the reader has asked for.
#[derive(Default)]
struct Request {
    text: String,
    /// How many snippets come before it. Nothing if it stands alone.
    place: Option<usize>,
    has_had_keys: bool,
}

#[derive(Default)]
pub struct Snippets {
    /// The page's first snippets, in order.
    finished: Vec<Rc<Finished>>,
    request: Request,
    state: State,
    /// Pauses the run that is to begin. It is a pointer, so that a page which only runs snippets
    /// does not download the stepper.
    pause_at_start: Option<fn(&mut Session)>,
    is_before_first_word: bool,
}

impl Snippets {
    /// Gives up any run, and begins that of `text`. It stands alone if `earlier` is `None`. The error
    /// says why it cannot be typed.
    pub fn start(&mut self, earlier: Option<&[String]>, text: &str) -> Result<(), String> {
        self.stop();
        let script = Script::read(text)?;
        self.request = Request {
            text: text.into(),
            place: earlier.map(<[_]>::len),
            has_had_keys: false,
        };
        let earlier = earlier.unwrap_or_default();
        let pairs = self.finished.iter().zip(earlier);
        let known = pairs.take_while(|(old, text)| old.text == **text).count();
        if known < earlier.len() {
            self.finished.truncate(known);
        }
        let (last, rest) = (
            self.finished[..known].last().cloned(),
            earlier[known..].to_vec(),
        );
        let job = Job::new(async move |environment| {
            let (mut trial, mut finished) = (earlier::fresh_trial(&environment), Vec::new());
            if let Some(last) = last {
                trial.return_to(&last.end);
            }
            for text in rest {
                finished.push(earlier::finish(&mut trial, text).await);
            }
            (finished, trial.checkpoint())
        });
        self.state = State::CatchingUp(Box::new(job), script);
        Ok(())
    }

    pub fn stop(&mut self) {
        (self.state, self.pause_at_start) = (State::Idle, None);
        self.is_before_first_word = false;
    }

    /// Works for a millisecond or so. When the snippet's own run begins, `forth` is replaced.
    pub fn advance(&mut self, forth: &mut Session) -> Wait {
        match &mut self.state {
            State::Idle => Wait::Done,
            State::CatchingUp(job, _) => {
                match (job.advance(forth), job.file_request()) {
                    (Progress::Done, _) => self.begin_run(forth),
                    (_, Some(request)) => return Wait::Library(library::path_of(&request.name)),
                    _ => {}
                }
                Wait::Working
            }
            State::Running(run) => {
                let wait = run.advance(forth);
                if wait == Wait::Paused && std::mem::take(&mut self.is_before_first_word) {
                    run.note_first_word(forth);
                } else if wait == Wait::Done {
                    self.keep_ending(forth);
                }
                wait
            }
        }
    }

    fn begin_run(&mut self, forth: &mut Session) {
        if let State::CatchingUp(job, script) = std::mem::take(&mut self.state)
            && let Some((finished, start)) = job.into_result()
        {
            self.finished.extend(finished.into_iter().map(Rc::new));
            self.state = State::Running(Box::new(Run::start(forth, &start, script)));
            if let Some(pause) = self.pause_at_start.take() {
                pause(forth);
                self.is_before_first_word = true;
            }
        }
    }

    /// Later snippets go on from this run, if the trial's would not be the same or is still to be made.
    fn keep_ending(&mut self, forth: &Session) {
        let (Some(run), Some(place)) = (self.run(), self.request.place) else {
            return;
        };
        let is_at_prompt = |it: &&Ending| it.goes_on() || matches!(it, Ending::Failed(_));
        let Some(ending) = run.ending(forth).filter(is_at_prompt).cloned() else {
            return;
        };
        let is_whole = |old: &Finished| old.problem.as_ref().is_none_or(|it| it.is_error);
        let old = (self.finished.get(place)).filter(|old| old.text == self.request.text);
        if old.is_some_and(|old| is_whole(old)) && !self.request.has_had_keys {
            return;
        }
        let error = self.output(forth).into_iter().rfind(|piece| piece.is_error);
        let outcome = Outcome {
            ending,
            message: error.map(|piece| piece.text).unwrap_or_default(),
            ..Outcome::default()
        };
        let finished = Finished {
            text: self.request.text.clone(),
            end: Checkpoint::of(forth, run.folder.clone()),
            problem: Problem::of(&outcome, &run.script),
        };
        self.finished.truncate(place);
        self.finished.push(Rc::new(finished));
    }

    fn run(&self) -> Option<&Run> {
        match &self.state {
            State::Running(run) => Some(run),
            _ => None,
        }
    }

    /// Whether the snippet's own run has begun, so that the session is its Forth.
    pub fn has_begun(&self) -> bool {
        self.run().is_some()
    }

    /// Answers [`Wait::Library`] with the library's text, or with none if there is no such library.
    pub fn provide_library(&mut self, forth: &mut Session, text: Option<&str>) {
        let request = match &self.state {
            State::CatchingUp(job, _) => job.file_request(),
            _ => forth.file_request(),
        };
        let Some(request) = request else { return };
        let file = text.map(|text| SourceFile::new(library::path_of(&request.name), text));
        let answer = file.ok_or_else(|| request.not_found());
        match &mut self.state {
            State::CatchingUp(job, _) => job.provide_file(answer),
            _ => forth.provide_file(answer),
        }
    }

    /// Only a program gets them, and never the interpreter.
    pub fn type_keys(&mut self, forth: &mut Session, keys: &str) {
        let is_running = self.run().is_some_and(|run| run.ending(forth).is_none());
        if is_running && !forth.in_past() && !forth.at_prompt() && !forth.reads_line() {
            self.request.has_had_keys = true;
            forth.type_bytes(keys.as_bytes());
        }
    }

    /// Stops before the next word. If it is paused, that is the word after this one.
    pub fn step(&mut self, forth: &mut Session) {
        let pause = |forth: &mut Session| {
            forth.enter_code_words(true);
            forth.pause();
        };
        match self.run() {
            None => self.pause_at_start = Some(pause),
            Some(_) if forth.is_paused() => forth.step(Step::Into),
            Some(_) => pause(forth),
        }
    }

    /// Gives [`Wait::BetweenLines`] if the host must call it again.
    pub fn step_back(&mut self, forth: &mut Session) -> Wait {
        forth.enter_code_words(true);
        match &mut self.state {
            State::Running(run) => run.step_back(forth),
            _ => Wait::Working,
        }
    }

    /// Goes on at full speed.
    pub fn resume(&mut self, forth: &mut Session) {
        self.is_before_first_word = false;
        forth.resume();
    }

    pub fn can_step_back(&self, forth: &Session) -> bool {
        self.run().is_some_and(|run| run.can_step_back(forth))
    }

    pub fn output(&self, forth: &Session) -> Vec<Piece> {
        self.run()
            .map_or(Vec::new(), |run| run.output.pieces(forth))
    }

    /// Whether it has printed more than [`Snippets::output`] gives.
    pub fn is_output_cut(&self, forth: &Session) -> bool {
        self.run().is_some_and(|run| run.output.is_cut(forth))
    }

    /// A picture that earlier snippets have left does not count.
    pub fn has_drawn(&self) -> bool {
        self.run().is_some_and(|run| run.has_drawn)
    }

    /// Nothing while it runs. [`Ending::WaitsForKey`] means that it wanted another line, as `[if]` does.
    pub fn ending(&self, forth: &Session) -> Option<&Ending> {
        self.run()?.ending(forth)
    }

    /// For the remarks.
    pub fn failed_lines(&self) -> &[EndedLine] {
        self.run().map_or(&[], |run| &run.failed_lines)
    }

    /// The line that has ended it with an error. A record of a session shows its errors on purpose.
    fn line_to_mend(&self) -> Option<EndedLine> {
        let run = self.run().filter(|run| !run.script.is_session)?;
        run.failed_lines.last().copied()
    }

    /// Tells which of the offers of the remarks on its error get past that error.
    pub fn try_mends(
        &self,
        forth: &mut Session,
        offers: &[Offer],
    ) -> Option<Job<'static, Vec<bool>>> {
        Some((self.line_to_mend()?).try_offers(forth, offers, Some(earlier::no_files())))
    }

    /// The snippet's text as that offer would have it. Nothing if the offer is no mend.
    pub fn mended_text(&self, forth: &mut Session, offer: &Offer) -> Option<String> {
        let (run, mend) = (self.run()?, Mend::of(forth, self.line_to_mend()?, offer)?);
        (run.script).mended(&self.request.text, run.current_line(forth)?, mend.text())
    }

    /// Where the word that ended it with an error stands in the snippet, in UTF-16 units.
    pub fn place_of_error(&self, forth: &Session) -> Option<Range<usize>> {
        self.run()?.place_of_error(forth)
    }

    /// The same for the next word, unless that is written somewhere else.
    pub fn place_of_next_word(&self, forth: &Session) -> Option<Range<usize>> {
        self.run()?.place_of_next_word(forth)
    }

    /// A definition may be spread over several snippets. That is a problem only if it then goes wrong.
    pub fn earlier_problems(&self) -> Vec<EarlierProblem> {
        let earlier = &self.finished[..self.finished.len().min(self.request.place.unwrap_or(0))];
        let goes_wrong_after = |index: usize| {
            let mut problems = earlier[index..].iter().map(|it| it.problem.as_ref());
            match problems.find(|problem| problem.is_none_or(|it| !it.is_open)) {
                Some(problem) => problem.is_some_and(|it| it.is_error),
                None => self.run().is_some_and(Run::has_ended_badly),
            }
        };
        let describe = |(index, finished): (usize, &Rc<Finished>)| {
            let problem = finished.problem.clone()?;
            (!problem.is_open || goes_wrong_after(index)).then_some(EarlierProblem {
                index,
                sentence: problem.sentence,
                is_error: problem.is_error,
            })
        };
        earlier.iter().enumerate().filter_map(describe).collect()
    }
}

/// A file for the playground: what works of the `earlier` snippets, and then all of `text`.
pub fn program_of(earlier: Vec<String>, text: &str) -> Result<Job<'static, String>, String> {
    let script = Script::read(text)?;
    Ok(Job::new(async move |environment| {
        earlier::program(&earlier, &script, &environment).await
    }))
}
