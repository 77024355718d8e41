//! The snippets of someone else's page. With the first part, this is all that their first Run needs:
//! the methods for stepping and for remarks are among the tools.

use std::ops::Range;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::advice::remarks::{LineFacts, Offer};
use crate::console::Piece;
use crate::forth::LineWatcher;
use crate::forth::snippets::{self, EarlierProblem, Wait};
use crate::forth::trial::Ending;
use crate::machine::FrameClock;
use crate::web::Forth;
use crate::web::job::{PageJob, page_job};
use crate::web::panels::remarks::OffersJob;
use crate::web::records::{list, record};

/// The most errors of one snippet that get their remarks.
const MOST_REMARKED: usize = 5;

/// All that a snippet shows, but for its stack and its picture.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SnippetReport {
    output: Vec<Piece>,
    is_output_cut: bool,
    floats: Vec<f64>,
    has_drawn: bool,
    reads_controls: bool,
    has_failed: bool,
    /// It has ended within a definition, or while `[if]` was reading on.
    is_left_open: bool,
    can_step_back: bool,
    error_place: Option<(usize, usize)>,
    earlier_problems: Vec<EarlierProblem>,
}

fn ends(place: Range<usize>) -> (usize, usize) {
    (place.start, place.end)
}

/// It runs the session of a [`Forth`] whose own frame loop is never woken.
#[wasm_bindgen]
pub struct Snippets {
    forth: Forth,
    snippets: snippets::Snippets,
    frames: FrameClock,
}

#[wasm_bindgen]
impl Snippets {
    #[wasm_bindgen(constructor)]
    pub fn new(forth: &Forth) -> Snippets {
        Snippets {
            forth: forth.clone(),
            snippets: Default::default(),
            frames: FrameClock::default(),
        }
    }

    /// Throws the reason if the text cannot be typed.
    pub fn start(&mut self, earlier: Option<Vec<String>>, text: &str) -> Result<(), JsError> {
        let started = self.snippets.start(earlier.as_deref(), text);
        started.map_err(|reason| JsError::new(&reason))
    }

    pub fn stop(&mut self) {
        self.snippets.stop();
    }

    /// Runs for so long at most.
    pub fn advance(&mut self, milliseconds: f64) -> Ts<Wait> {
        let end = js_sys::Date::now() + milliseconds;
        loop {
            let wait = self.snippets.advance(&mut self.forth.session_mut());
            if wait != Wait::Working || js_sys::Date::now() >= end {
                return record(wait);
            }
        }
    }

    /// How long to wait for the frame that the program has asked for.
    pub fn time_to_frame(&mut self, now: f64) -> f64 {
        self.frames.wait(now)
    }

    pub fn provide_library(&mut self, text: Option<String>) {
        (self.snippets).provide_library(&mut self.forth.session_mut(), text.as_deref());
    }

    pub fn type_keys(&mut self, keys: &str) {
        self.snippets.type_keys(&mut self.forth.session_mut(), keys);
    }

    pub fn resume(&mut self) {
        self.snippets.resume(&mut self.forth.session_mut());
    }

    /// Nothing while the earlier snippets are being run.
    pub fn report(&self) -> Option<Ts<SnippetReport>> {
        let (snippets, forth) = (&self.snippets, &*self.forth.session());
        let ending = snippets.ending(forth);
        snippets.has_begun().then(|| {
            record(SnippetReport {
                output: snippets.output(forth),
                is_output_cut: snippets.is_output_cut(forth),
                floats: forth.float_stack(),
                has_drawn: snippets.has_drawn(),
                reads_controls: forth.machine().were_controls_read(),
                has_failed: !snippets.failed_lines().is_empty(),
                is_left_open: matches!(ending, Some(Ending::Compiling | Ending::WaitsForKey)),
                can_step_back: snippets.can_step_back(forth),
                error_place: snippets.place_of_error(forth).map(ends),
                earlier_problems: snippets.earlier_problems(),
            })
        })
    }

    pub fn step(&mut self) {
        self.snippets.step(&mut self.forth.session_mut());
    }

    pub fn step_back(&mut self) -> Ts<Wait> {
        record(self.snippets.step_back(&mut self.forth.session_mut()))
    }

    /// Where the next word begins and ends in the snippet. Empty if it is written somewhere else.
    pub fn stepped_word(&self) -> Vec<usize> {
        let place = self.snippets.place_of_next_word(&self.forth.session());
        place.map_or(Vec::new(), |place| vec![place.start, place.end])
    }

    pub fn failed_lines(&self) -> Vec<Ts<LineFacts>> {
        let lines = self.snippets.failed_lines();
        let lines = &lines[..lines.len().min(MOST_REMARKED)];
        let facts = LineWatcher::default().looking_back(&mut self.forth.session_mut(), lines);
        list(facts.into_iter().flatten(), |facts| facts)
    }

    pub fn mend_trials(&self, offers: Vec<Ts<Offer>>) -> Option<OffersJob> {
        let offers: Option<Vec<Offer>> = offers.iter().map(|it| it.to_rust().ok()).collect();
        let job = (self.snippets).try_mends(&mut self.forth.session_mut(), &offers?)?;
        Some(OffersJob::of(&self.forth, job))
    }

    pub fn mended_text(&self, offer: Ts<Offer>) -> Option<String> {
        (self.snippets).mended_text(&mut self.forth.session_mut(), &offer.to_rust().ok()?)
    }

    /// See [`snippets::program_of`]. Throws as `start` does.
    pub fn program(&self, earlier: Vec<String>, text: &str) -> Result<SnippetsJob, JsError> {
        let job = snippets::program_of(earlier, text).map_err(|reason| JsError::new(&reason))?;
        Ok(SnippetsJob(PageJob::new(&self.forth, job)))
    }
}

page_job!(SnippetsJob -> String);

#[wasm_bindgen]
impl SnippetsJob {
    pub fn finish(self) -> String {
        self.0.finish().1
    }
}
