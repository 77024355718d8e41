//! The facts of each typed line, for the page to hand to the remarks, and what their buttons do.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::advice::remarks::{LineFacts, Offer};
use crate::forth::{self, Consequences, EndedLine, Mend};
use crate::web::Forth;
use crate::web::calls::ProjectFiles;
use crate::web::job::{PageJob, page_job};
use crate::web::records::{list, record};

#[derive(Serialize, Tsify)]
pub struct WatchedLine {
    /// As the terminal is told it at the end of the line.
    number: u32,
    facts: Option<LineFacts>,
}

/// A [`Mend`] and its [`Consequences`].
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct MendPlan {
    text: String,
    /// The cycle of the prompt at which the line was typed, as a held paste has it.
    prompt: f64,
    later_lines: Vec<String>,
    is_running: bool,
    blocks: Vec<u16>,
    files: Vec<String>,
}

page_job!(OffersJob -> Vec<bool>);

impl OffersJob {
    pub(in crate::web) fn of(forth: &Forth, job: forth::trial::Job<'static, Vec<bool>>) -> Self {
        OffersJob(PageJob::new(forth, job))
    }
}

#[wasm_bindgen]
impl OffersJob {
    /// The indexes of the offers that may be shown.
    pub fn finish(self) -> Vec<u32> {
        let verdicts = (0..).zip(self.0.finish().1);
        (verdicts.filter_map(|(index, passes)| passes.then_some(index))).collect()
    }
}

#[wasm_bindgen]
pub struct LineWatcher {
    forth: Forth,
    watcher: forth::LineWatcher,
    /// The number of the last line that was told of.
    told: u32,
}

#[wasm_bindgen]
impl LineWatcher {
    #[wasm_bindgen(constructor)]
    pub fn new(forth: &Forth) -> LineWatcher {
        LineWatcher {
            forth: forth.clone(),
            watcher: forth::LineWatcher::default(),
            told: 0,
        }
    }

    /// The next lines that have ended, at most so many.
    pub fn take(&mut self, most: usize) -> Vec<Ts<WatchedLine>> {
        let console = self.forth.console();
        let untold = console
            .ended_lines()
            .filter(|(number, _)| *number > self.told);
        let (numbers, lines): (Vec<u32>, Vec<EndedLine>) = untold.take(most).unzip();
        let Some(&last) = numbers.last() else {
            return Vec::new();
        };
        self.told = last;
        let facts = self
            .watcher
            .looking_back(&mut self.forth.session_mut(), &lines);
        list(numbers.into_iter().zip(facts), |(number, facts)| {
            WatchedLine { number, facts }
        })
    }

    /// False once the line has been mended, or stepped back over.
    pub fn has_line(&self, number: u32) -> bool {
        self.line(number).is_some()
    }

    /// Nothing if that line is no longer in the console.
    pub fn try_offers(
        &self,
        number: u32,
        offers: Vec<Ts<Offer>>,
        files: ProjectFiles,
    ) -> Option<OffersJob> {
        let offers: Option<Vec<Offer>> = offers.iter().map(|it| it.to_rust().ok()).collect();
        let (line, session) = (self.line(number)?, &mut self.forth.session_mut());
        let job = line.try_offers(session, &offers?, Some(Rc::new(files)));
        Some(OffersJob::of(&self.forth, job))
    }

    /// Nothing if that line is too long ago.
    pub fn plan_mend(&self, number: u32, offer: Ts<Offer>) -> Option<Ts<MendPlan>> {
        let (mend, consequences) = self.find_mend(number, &offer)?;
        Some(record(MendPlan {
            text: mend.text().into(),
            prompt: self.line(number)?.typed_at() as f64,
            later_lines: consequences.later_lines,
            is_running: consequences.is_running,
            blocks: consequences.blocks,
            files: consequences.files,
        }))
    }

    /// Takes Forth and the console back to where the mend is to be typed. False if it is too long ago.
    pub fn go_back_to_mend(&self, number: u32, offer: Ts<Offer>) -> bool {
        let Some((mend, _)) = self.find_mend(number, &offer) else {
            return false;
        };
        self.forth.0.input.borrow_mut().discard();
        mend.go_back(&mut self.forth.session_mut());
        self.forth.session_mut().resume();
        self.forth.hold(false);
        self.show_earlier_moment();
        true
    }

    /// Goes to the moment before that line's failure. False if it is too long ago.
    pub fn step_back(&self, number: u32) -> bool {
        let go_back = |line: EndedLine| self.forth.session_mut().go_back_to_failure(line.prompt());
        let moved = self.line(number).is_some_and(go_back);
        if moved {
            self.show_earlier_moment();
            self.forth.run_now();
        }
        moved
    }
}

impl LineWatcher {
    fn line(&self, number: u32) -> Option<EndedLine> {
        let found = (self.forth.console().ended_lines()).find(|(own, _)| *own == number);
        found.map(|(_, line)| line)
    }

    fn find_mend(&self, number: u32, offer: &Ts<Offer>) -> Option<(Mend, Consequences)> {
        let (line, session) = (self.line(number)?, &mut self.forth.session_mut());
        let mend = Mend::of(session, line, &offer.to_rust().ok()?)?;
        let consequences = mend.consequences(session)?;
        Some((mend, consequences))
    }

    fn show_earlier_moment(&self) {
        let forth = &self.forth;
        forth.console().take_back(&mut forth.session_mut());
        forth.restart_loop();
    }
}
