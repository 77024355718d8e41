//! Run, and the trials behind Share and Export. `crate::forth::run` has the rules.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::calls::ProjectFiles;
use super::job::{Loss, PageJob, page_job};
use super::records::record;
use super::report::Failure;
use super::{Forth, Tools};
use crate::format::Screen;
use crate::format::link::DataFile;
use crate::forth::Status;
use crate::forth::folder::Files;
use crate::forth::run::{Contents, Plan, Request, Resumption};
use crate::forth::trial::{Ending, Job, Limits, Report, Trial};
use crate::machine::codec::Writer;

/// For what the reader of a link sees first: a second or so of frames, or a minute of a real 65c02.
const PREVIEW: Limits = Limits {
    cycles: 300_000_000,
    word_cycles: 60_000_000,
    wait_cycles: 1_000_000,
};

/// A link's program runs without waiting for the tools.
#[wasm_bindgen]
impl Forth {
    /// False, with nothing done, if the console has words, so that Run needs `Tools::plan_run`.
    pub fn start_plain_run(&self, line: &str) -> bool {
        let has_no_words = self.session().observations.my_words.as_typed().is_empty();
        if has_no_words {
            self.session_mut().start_plain_run(line);
            self.show_run();
        }
        has_no_words
    }

    /// Answers a `programEnded` report. False if that takes `Tools::resume_after_run`.
    pub fn finish_plain_run(&self) -> bool {
        let has_ended = self.is_after_program() && self.session_mut().finish_first_run();
        if has_ended {
            self.end_run();
        }
        has_ended
    }

    /// Whether typed lines wait for the interpreter, and may yet define words.
    pub fn has_lines_to_take(&self) -> bool {
        let session = self.session();
        let keys = session.machine().waiting_keys();
        !session.in_past() && keys.iter().any(|key| b"\r\n".contains(key))
    }

    /// Whether the running line has looked for a key, or at the joystick or a paddle.
    pub fn takes_input(&self) -> bool {
        let session = self.session();
        let (machine, began_at) = (session.machine(), session.observations.line_began_at);
        let has_begun = began_at > session.observations.prompt_at;
        has_begun && (machine.has_read_keyboard_since(began_at) || machine.were_controls_read())
    }

    pub fn is_in_run(&self) -> bool {
        self.session().is_in_run()
    }
}

impl Forth {
    pub(super) fn show_run(&self) {
        self.console().begin_run();
        self.hold(false);
        self.restart_loop();
    }

    fn end_run(&self) {
        self.hold(false);
        self.attend_to(Status::Prompt);
    }
}

#[derive(Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum TrialEnding {
    /// Forth has come back to its prompt.
    Done,
    Failed,
    WaitsForKey,
    StillRunning,
    Paused,
    Bye,
}

/// What a trial has shown and read.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TrialReport {
    ending: TrialEnding,
    /// Why it did not come back to the prompt, as a sentence.
    problem: Option<String>,
    failure: Option<Failure>,
    /// The end of the console's text, with the echo, the "ok" and any escape sequences.
    shown: String,
    /// The video memory, as the media module draws it, if the display is in use.
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array | undefined")]
    picture: Option<Vec<u8>>,
    /// The user's words, the oldest first.
    defined: Vec<String>,
    files: Vec<String>,
    libraries: Vec<String>,
    blocks: Vec<u16>,
}

impl From<Report> for TrialReport {
    fn from(report: Report) -> Self {
        let (ending, failure) = match report.outcome.ending.clone() {
            Ending::Done => (TrialEnding::Done, None),
            Ending::Failed(failure) => (TrialEnding::Failed, Some(failure.into())),
            Ending::Compiling | Ending::Untypeable => (TrialEnding::Failed, None),
            Ending::WaitsForKey => (TrialEnding::WaitsForKey, None),
            Ending::Unfinished => (TrialEnding::StillRunning, None),
            Ending::Paused => (TrialEnding::Paused, None),
            Ending::Bye => (TrialEnding::Bye, None),
        };
        TrialReport {
            ending,
            problem: report.outcome.problem(),
            failure,
            shown: String::from_utf8_lossy(&report.outcome.shown).into(),
            picture: report.picture.map(|video| {
                let mut out = Writer::default();
                video.write(&mut out);
                out.0
            }),
            defined: report.defined,
            files: report.files,
            libraries: report.libraries,
            blocks: report.blocks,
        }
    }
}

/// A program as Run would load it: `borrowedSource`, and then its line.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PlannedProgram {
    /// The names at which it stops without the console's words.
    borrowed_names: Vec<String>,
    borrowed_source: String,
    borrowed_entries: Vec<u32>,
    /// A console word that it needs, and that cannot be loaded before it.
    obstacle: Option<Loss>,
    /// Those that were read, or that the source names.
    files: Vec<String>,
    blocks: Vec<u16>,
    report: TrialReport,
}

/// What has become of the console's words. See [`Resumption`].
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ResumedWords {
    failed: Vec<Loss>,
    failed_entries: Vec<u32>,
    replaced: Vec<String>,
    restarted: Vec<String>,
}

/// All that the reader of a link has, or the cross compiler.
#[derive(Deserialize, Tsify)]
pub struct LinkContents {
    line: String,
    files: Vec<DataFile>,
    screens: Vec<LinkScreen>,
}

#[derive(Deserialize, Tsify)]
pub struct LinkScreen {
    number: u16,
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    bytes: Vec<u8>,
}

impl LinkContents {
    pub fn into_parts(self) -> (String, Rc<dyn Files>, Vec<Screen>) {
        let screen = |LinkScreen { number, bytes }| {
            Some(Screen {
                number,
                bytes: bytes.try_into().ok()?,
            })
        };
        let screens = self.screens.into_iter().filter_map(screen).collect();
        let files = self.files.into_iter().map(|file| (file.name, file.bytes));
        (self.line, Rc::new(files.collect::<Vec<_>>()), screens)
    }
}

page_job!(PlanJob -> (Plan, Contents));
page_job!(ResumptionJob -> Resumption);
page_job!(TrialJob -> Report);

#[wasm_bindgen]
impl Tools {
    /// Forth stands still until `RunPlan::start` or `release`. `missed` is as in [`Request`].
    pub fn plan_run(&self, line: &str, files: ProjectFiles, missed: Vec<String>) -> PlanJob {
        self.hold(true);
        self.plan(line, files, missed, Request::LOADING)
    }

    /// The same for Share and Export: the program runs for longer, and Forth goes on meanwhile.
    pub fn plan_copy(&self, line: &str, files: ProjectFiles, missed: Vec<String>) -> PlanJob {
        self.plan(line, files, missed, PREVIEW)
    }

    /// Lets Forth go on, after a plan that is not to be started.
    pub fn release(&self) {
        self.hold(false);
    }

    /// Answers a `programEnded` report. Forth stands still until `ResumptionJob::finish`.
    pub fn resume_after_run(&self, files: ProjectFiles) -> Option<ResumptionJob> {
        let program = self.is_after_program().then(|| self.session().save())?;
        let before = self
            .last_prompt()
            .clone()
            .unwrap_or_else(|| program.clone());
        let job = Job::new(async move |environment| {
            Resumption::make(&before, &program, Some(Rc::new(files)), &environment).await
        });
        Some(ResumptionJob(PageJob::new(self, job)))
    }

    /// Runs a link as its reader would, on a fresh Forth that has nothing else.
    pub fn try_link(&self, link: Ts<LinkContents>) -> Result<TrialJob, JsError> {
        let (line, files, screens) = link.to_rust()?.into_parts();
        let job = Job::new(async move |environment| {
            let mut trial = Trial::fresh(&environment)
                .with_files(files)
                .with_screens(&screens);
            let outcome = trial.enter(&line, PREVIEW).await;
            trial.report(outcome)
        });
        Ok(TrialJob(PageJob::new(self, job)))
    }

    /// Takes entries out of My words, by their numbers. The page stores the Forth afterwards.
    pub fn forget_entries(&self, numbers: &[u32]) {
        let mut session = self.session_mut();
        session.give_input();
        session.observations.my_words.remove(numbers);
        let mut last_prompt = self.0.last_prompt.borrow_mut();
        if let Some(words) = last_prompt
            .as_mut()
            .and_then(|saved| saved.my_words.as_mut())
        {
            words.remove(numbers);
        }
    }
}

impl Tools {
    fn plan(
        &self,
        line: &str,
        files: ProjectFiles,
        missed: Vec<String>,
        limits: Limits,
    ) -> PlanJob {
        let files: Rc<dyn Files> = Rc::new(files);
        let before_image = self.last_prompt().clone().filter(|_| self.runs_image());
        let console = before_image.unwrap_or_else(|| self.session().save());
        let request = Request {
            files: Some(files.clone()),
            missed,
            limits,
            ..Request::new(console, line)
        };
        let job = Job::new(async move |environment| {
            let plan = Plan::make(&request, &environment).await;
            let contents = Contents::of(&plan, &*files, &environment);
            (plan, contents)
        });
        PlanJob(PageJob::new(self, job))
    }
}

#[wasm_bindgen]
pub struct RunPlan {
    forth: Forth,
    plan: Plan,
    contents: Contents,
}

#[wasm_bindgen]
impl PlanJob {
    pub fn finish(self) -> RunPlan {
        let (forth, (plan, contents)) = self.0.finish();
        RunPlan {
            forth,
            plan,
            contents,
        }
    }
}

#[wasm_bindgen]
impl RunPlan {
    pub fn program(&self) -> Ts<PlannedProgram> {
        let RunPlan { plan, contents, .. } = self;
        record(PlannedProgram {
            borrowed_names: plan.borrowed_names.clone(),
            borrowed_source: plan.borrowed_source.clone(),
            borrowed_entries: plan.borrowed_entries.clone(),
            obstacle: plan.obstacle.clone().map(Loss::from),
            files: contents.files.clone(),
            blocks: contents.blocks.clone(),
            report: plan.report.clone().into(),
        })
    }

    pub fn start(&self) {
        self.plan.start(&mut self.forth.session_mut());
        self.forth.show_run();
    }
}

#[wasm_bindgen]
impl ResumptionJob {
    pub fn finish(self) -> Ts<ResumedWords> {
        let (forth, resumption) = self.0.finish();
        resumption.finish(&mut forth.session_mut());
        forth.end_run();
        record(ResumedWords {
            failed: resumption.failed.into_iter().map(Loss::from).collect(),
            failed_entries: resumption.failed_entries,
            replaced: resumption.replaced,
            restarted: resumption.restarted,
        })
    }
}

#[wasm_bindgen]
impl TrialJob {
    pub fn finish(self) -> Ts<TrialReport> {
        record(self.0.finish().1.into())
    }
}
