//! A [job](crate::forth::trial::Job) as the page drives it: in short turns, between which the page
//! fetches the libraries that it wants.

use serde::Serialize;
use tsify::Tsify;

use super::{Forth, calls};
use crate::forth::trial::{Job, Progress};
use crate::forth::{library, run};
use crate::machine::SourceFile;

pub struct PageJob<T> {
    pub job: Job<'static, T>,
    pub forth: Forth,
    holds: u32,
}

impl<T> PageJob<T> {
    pub fn new(forth: &Forth, job: Job<'static, T>) -> Self {
        PageJob {
            job,
            forth: forth.clone(),
            holds: forth.holds(),
        }
    }

    pub fn advance(&mut self, milliseconds: f64) -> bool {
        let end = js_sys::Date::now() + milliseconds;
        loop {
            match self.job.advance(&mut self.forth.session_mut()) {
                Progress::Done => return true,
                // The trial's folder answers every other call.
                _ if self.job.call().is_some() => self.job.answer_call(Ok(&calls::clock())),
                Progress::Working if js_sys::Date::now() < end => {}
                _ => return false,
            }
        }
    }

    pub fn wanted_library(&self) -> Option<String> {
        Some(library::path_of(&self.job.file_request()?.name))
    }

    pub fn provide_library(&mut self, text: Option<String>) {
        if let Some(request) = self.job.file_request() {
            let file = text.map(|text| SourceFile::new(library::path_of(&request.name), &text));
            self.job.provide_file(file.ok_or(request.not_found()));
        }
    }

    pub fn is_overtaken(&self) -> bool {
        self.holds != self.forth.holds()
    }

    pub fn finish(self) -> (Forth, T) {
        (self.forth, self.job.into_result().expect("the job is done"))
    }
}

/// Declares a class for the page around a [`PageJob`]. `Job` in www/words/job.ts lists the methods.
macro_rules! page_job {
    ($(#[$doc:meta])* $name:ident -> $result:ty) => {
        $(#[$doc])*
        #[wasm_bindgen]
        pub struct $name(PageJob<$result>);

        #[wasm_bindgen]
        impl $name {
            pub fn advance(&mut self, milliseconds: f64) -> bool {
                self.0.advance(milliseconds)
            }

            pub fn wanted_library(&self) -> Option<String> {
                self.0.wanted_library()
            }

            pub fn provide_library(&mut self, text: Option<String>) {
                self.0.provide_library(text);
            }

            pub fn cut_short(&mut self) {
                self.0.job.cut_short();
            }

            pub fn is_overtaken(&self) -> bool {
                self.0.is_overtaken()
            }
        }
    };
}
pub(super) use page_job;

#[derive(Serialize, Tsify)]
pub struct Loss {
    name: String,
    reason: String,
}

impl From<run::Loss> for Loss {
    fn from(run::Loss { name, reason }: run::Loss) -> Self {
        Loss { name, reason }
    }
}
