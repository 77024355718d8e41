//! An earlier release's Forth, and moving on from it.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::Tools;
use super::calls::ProjectFiles;
use super::job::{Loss, PageJob, page_job};
use super::records::record;
use super::saved::Restored;
use crate::forth::trial::Job;
use crate::forth::{Release, Saved, Session, rebuild, run};

#[derive(Serialize, Tsify)]
pub struct Rebuilt {
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    machine: Vec<u8>,
    losses: Vec<Loss>,
}

/// A Forth that an earlier release has saved, ready to go on.
#[wasm_bindgen]
pub struct OlderForth(Session);

#[wasm_bindgen]
impl OlderForth {
    pub fn holds_work(&self) -> bool {
        self.0.holds_work()
    }
}

page_job!(RebuildJob -> (Saved, Vec<run::Loss>));

#[wasm_bindgen]
impl Tools {
    /// Which of the folders of `rom/released/` a saved machine needs.
    pub fn release_of(&self, machine: &[u8], folders: Vec<String>) -> Option<String> {
        let checksum = Saved::rom_of(machine).ok()?;
        Release::newest_folder(checksum, folders.iter().map(String::as_str)).map(String::from)
    }

    /// From the three files of that folder. Nothing, if they or the machine are damaged.
    pub fn read_older(
        &self,
        image: &[u8],
        labels: &str,
        libraries: &str,
        machine: &[u8],
        transcript: &[u8],
    ) -> Option<OlderForth> {
        let release = Rc::new(Release::new(image, labels, libraries)?);
        let mut older = Session::new();
        // The screens hold clues to the source.
        std::mem::swap(&mut older.drive, &mut self.session_mut().drive);
        let result = older.restore_on(release, machine, transcript);
        std::mem::swap(&mut older.drive, &mut self.session_mut().drive);
        result.ok().map(|()| OlderForth(older))
    }

    pub fn restore_older(&self, older: OlderForth, transcript: &[u8]) -> Restored {
        self.session_mut().go_on_from(&older.0.save());
        self.show_restored(transcript)
    }

    /// Answers a `needsFile` report from the libraries of the release that Forth runs on.
    pub fn provide_older_library(&self) {
        let mut session = self.session_mut();
        if let (Some(release), Some(request)) = (session.release(), session.file_request()) {
            let answer = release
                .library(&request.name)
                .ok_or_else(|| request.not_found());
            session.provide_file(answer);
            self.wake();
        }
    }

    /// From the last prompt. Nothing before the first.
    pub fn moving_on(&self, files: ProjectFiles) -> Option<RebuildJob> {
        let saved = self.last_prompt().clone()?;
        let job = Job::new(async move |environment| {
            rebuild::move_on(&saved, Some(Rc::new(files)), &environment).await
        });
        Some(RebuildJob(PageJob::new(self, job)))
    }

    pub fn rebuild_from_text(&self, text: String, files: ProjectFiles) -> RebuildJob {
        let job = Job::new(async move |environment| {
            rebuild::from_text(&text, Some(Rc::new(files)), &environment).await
        });
        RebuildJob(PageJob::new(self, job))
    }

    /// Whether all that was typed is in the last prompt's state.
    pub fn is_settled(&self) -> bool {
        let session = self.session();
        session.is_in_run()
            || session.in_past()
            || (session.at_prompt() && session.machine().keys_waiting() == 0)
    }
}

#[wasm_bindgen]
impl RebuildJob {
    pub fn finish(self) -> Ts<Rebuilt> {
        let (_, (saved, losses)) = self.0.finish();
        record(Rebuilt {
            machine: saved.to_bytes(),
            losses: losses.into_iter().map(Loss::from).collect(),
        })
    }
}
