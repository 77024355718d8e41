//! Share's "As it looks now", and opening such a link.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::forth::Steps;
use crate::forth::demonstration::{Demonstration, Moment};
use crate::forth::trial::Job;
use crate::web::Tools;
use crate::web::calls::ProjectFiles;
use crate::web::job::{PageJob, page_job};
use crate::web::records::record;
use crate::web::run::TrialReport;

/// See [`Demonstration`].
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TriedDemonstration {
    setup: String,
    line: String,
    later_lines: String,
    steps: Option<Steps>,
    differences: Vec<String>,
    files: Vec<String>,
    blocks: Vec<u16>,
    report: TrialReport,
}

page_job!(DemonstrationJob -> Demonstration);

#[wasm_bindgen]
impl Tools {
    /// Throws the reason if this moment cannot be shown again.
    pub fn demonstrate(&self, files: ProjectFiles) -> Result<DemonstrationJob, JsError> {
        let moment = Moment::of(&mut self.session_mut()).map_err(|reason| JsError::new(&reason))?;
        let job = Job::new(async move |environment| {
            Demonstration::make(moment, Rc::new(files), &environment).await
        });
        Ok(DemonstrationJob(PageJob::new(self, job)))
    }

    /// The stepper takes these by itself, from where it next stops.
    pub fn skip_steps(&self, words: u32, instructions: u32) {
        self.session_mut().skip(Steps {
            words,
            instructions,
        });
    }
}

#[wasm_bindgen]
impl DemonstrationJob {
    pub fn finish(self) -> Ts<TriedDemonstration> {
        let (_, made) = self.0.finish();
        record(TriedDemonstration {
            setup: made.setup,
            line: made.line,
            later_lines: made.later_lines,
            steps: made.steps,
            differences: made.differences,
            files: made.contents.files,
            blocks: made.contents.blocks,
            report: made.report.into(),
        })
    }
}
