//! Check, hand-ins and the class's table. `crate::course` has the rules.
//!
//! `boxes` is always the pupil's answers, by the indices of their exercises.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::course::CourseText;
use crate::course::helping::{self, Console, Script};
use crate::course::{self, Course, Entry, HandIn, Judge, Memo, Problem, Sheet, Table};
use crate::format::program::TextFile;
use crate::forth::trial::{Environment, Job};
use crate::web::Forth;
use crate::web::calls::ProjectFiles;
use crate::web::job::{PageJob, page_job};
use crate::web::records::{list, pairs, record};

#[derive(Serialize, Tsify)]
pub struct Verdict {
    /// Why the answer does not pass. Text in backticks is code.
    fault: Option<String>,
    /// The words of the console or the editor that it lacks, and their source.
    borrowed: Vec<String>,
    loan: String,
}

/// A Forth in which to step through `lines`.
#[derive(Serialize, Tsify)]
pub struct Replay {
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    machine: Vec<u8>,
    lines: String,
    files: Vec<TextFile>,
}

page_job!(MarkingCheckJob -> Vec<Verdict>);
page_job!(MarkingReviewJob -> Vec<Problem>);
page_job!(MarkingScriptJob -> Script);
page_job!(MarkingProgramJob -> String);
page_job!(MarkingSheetJob -> ());
page_job!(MarkingReplayJob -> Replay);

fn job<T>(forth: &Forth, work: impl AsyncFnOnce(&Environment) -> T + 'static) -> PageJob<T> {
    PageJob::new(
        forth,
        Job::new(async move |environment| work(&environment).await),
    )
}

#[wasm_bindgen]
pub struct Marking {
    forth: Forth,
    course: Rc<Course>,
}

#[wasm_bindgen]
impl Marking {
    #[wasm_bindgen(constructor)]
    pub fn new(forth: &Forth, course: &CourseText) -> Marking {
        Marking {
            forth: forth.clone(),
            course: course.0.clone(),
        }
    }

    /// With `files`, it also looks for what a failing answer lacks, in the console and the editor.
    pub fn check(
        &self,
        exercises: Vec<usize>,
        boxes: Vec<String>,
        files: Option<ProjectFiles>,
    ) -> MarkingCheckJob {
        let (course, typed) = (self.course.clone(), self.forth.session().typed_sources());
        MarkingCheckJob(job(&self.forth, async move |environment| {
            let expand = |text: &String| {
                Some(helping::with_loads_expanded(
                    text,
                    files.as_ref()?,
                    environment,
                ))
            };
            let sources: Vec<_> = typed.iter().filter_map(expand).collect();
            let (mut judge, mut verdicts) = (Judge::new(&course, environment), Vec::new());
            for index in exercises {
                let fault = judge.check(index, &boxes).await;
                let loan = match fault.is_some() && !sources.is_empty() {
                    true => judge.loan_for(index, &boxes, &sources).await,
                    false => None,
                };
                let (borrowed, loan) = loan.map(|it| (it.names, it.source)).unwrap_or_default();
                verdicts.push(Verdict {
                    fault: fault.map(|it| it.message),
                    borrowed,
                    loan,
                });
            }
            verdicts
        }))
    }

    pub fn review(&self) -> MarkingReviewJob {
        let course = self.course.clone();
        MarkingReviewJob(job(&self.forth, async move |it| {
            course::review(&course, it).await
        }))
    }

    pub fn example_script(
        &self,
        index: usize,
        boxes: Vec<String>,
        files: ProjectFiles,
    ) -> MarkingScriptJob {
        let (course, console) = (self.course.clone(), self.console(files));
        MarkingScriptJob(job(&self.forth, async move |it| {
            course.example_script(index, &boxes, console, it).await
        }))
    }

    pub fn answer_script(
        &self,
        index: usize,
        boxes: Vec<String>,
        files: ProjectFiles,
    ) -> MarkingScriptJob {
        let (course, console) = (self.course.clone(), self.console(files));
        MarkingScriptJob(job(&self.forth, async move |it| {
            course.answer_script(index, &boxes, console, it).await
        }))
    }

    pub fn program_of(&self, lesson: usize, boxes: Vec<String>) -> MarkingProgramJob {
        let course = self.course.clone();
        MarkingProgramJob(job(&self.forth, async move |it| {
            course.program_of(lesson, &boxes, it).await
        }))
    }

    pub fn source_before(&self, index: usize, boxes: Vec<String>) -> String {
        self.course.source_before(index, &boxes)
    }

    /// What follows the `#` of the hand-in's link.
    pub fn hand_in(
        &self,
        boxes: Vec<String>,
        name: &str,
        browser: &str,
    ) -> Result<String, JsError> {
        let hand_in = HandIn::new(
            &self.course,
            &boxes,
            name,
            browser,
            js_sys::Date::now() as u64,
        );
        hand_in.fragment().map_err(|problem| JsError::new(&problem))
    }
}

impl Marking {
    fn console(&self, files: ProjectFiles) -> Console {
        // The Forth as it stands may have a line half typed.
        let saved = self.forth.last_prompt().clone();
        Console {
            forth: saved.unwrap_or_else(|| self.forth.session().save()),
            files: Some(Rc::new(files)),
        }
    }
}

/// The teacher's table. A record is an [`Entry`] as the page stores it.
#[wasm_bindgen]
pub struct MarkingSheet {
    forth: Forth,
    courses: Vec<(String, Rc<Course>)>,
    memo: Memo,
    sheet: Rc<Sheet>,
}

#[wasm_bindgen]
impl MarkingSheet {
    #[wasm_bindgen(constructor)]
    pub fn new(forth: &Forth) -> MarkingSheet {
        let sheet = Rc::new(Sheet::new(Vec::new(), &[], &[], Memo::default()));
        MarkingSheet {
            forth: forth.clone(),
            courses: Vec::new(),
            memo: Memo::default(),
            sheet,
        }
    }

    pub fn records_in(text: &str) -> Vec<String> {
        course::entries_in(text)
            .iter()
            .map(Entry::to_record)
            .collect()
    }

    pub fn records_in_file(name: &str, bytes: &[u8]) -> Vec<String> {
        let entries = course::entries_in_file(name, bytes);
        entries.iter().map(Entry::to_record).collect()
    }

    pub fn unreadable_record(name: &str, problem: &str) -> String {
        Entry::unreadable(name, problem, "").to_record()
    }

    /// The name of the course that all of a teacher's files make together.
    pub fn all_files() -> String {
        Sheet::ALL_FILES.into()
    }

    /// For the next `mark`.
    pub fn offer_course(&mut self, name: String, course: &CourseText) {
        self.courses.push((name, course.0.clone()));
    }

    /// `decisions` has the ids of questions and of the teacher's choices by turns.
    pub fn mark(&mut self, records: Vec<String>, decisions: Vec<String>) -> MarkingSheetJob {
        let entries: Vec<_> = records.iter().map(|it| Entry::from_record(it)).collect();
        let courses = std::mem::take(&mut self.courses);
        self.sheet = Rc::new(Sheet::new(
            courses,
            &entries,
            &pairs(&decisions),
            self.memo.clone(),
        ));
        let sheet = self.sheet.clone();
        MarkingSheetJob(job(&self.forth, async move |it| {
            sheet.mark(it, |_, _| {}).await
        }))
    }

    /// How many hand-ins have been marked, and how many there are.
    pub fn progress(&self) -> Vec<usize> {
        let (done, all) = self.sheet.progress();
        vec![done, all]
    }

    pub fn table(&self) -> Ts<Table> {
        record(self.sheet.table())
    }

    pub fn csv(&self) -> String {
        self.sheet.table().to_csv()
    }

    pub fn replay(&self, paper: usize, exercise: usize) -> Option<MarkingReplayJob> {
        let (course, boxes) = self.sheet.work_of(paper)?;
        let boxes = boxes.to_vec();
        Some(MarkingReplayJob(job(
            &self.forth,
            async move |environment| {
                let (forth, lines) = Judge::new(&course, environment)
                    .replay(exercise, &boxes)
                    .await;
                Replay {
                    machine: forth.to_bytes(),
                    lines,
                    files: course.files.clone(),
                }
            },
        )))
    }
}

#[wasm_bindgen]
impl MarkingCheckJob {
    pub fn finish(self) -> Vec<Ts<Verdict>> {
        list(self.0.finish().1, |verdict| verdict)
    }
}

#[wasm_bindgen]
impl MarkingReviewJob {
    pub fn finish(self) -> Vec<Ts<Problem>> {
        list(self.0.finish().1, |problem| problem)
    }
}

#[wasm_bindgen]
impl MarkingScriptJob {
    pub fn finish(self) -> Ts<Script> {
        record(self.0.finish().1)
    }
}

#[wasm_bindgen]
impl MarkingProgramJob {
    pub fn finish(self) -> String {
        self.0.finish().1
    }
}

#[wasm_bindgen]
impl MarkingSheetJob {
    pub fn finish(self) -> bool {
        true
    }
}

#[wasm_bindgen]
impl MarkingReplayJob {
    pub fn finish(self) -> Ts<Replay> {
        record(self.0.finish().1)
    }
}
