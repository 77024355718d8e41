//! The facts of each typed line, for the page to hand to the remarks, which are in another module.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::advice::remarks::LineFacts;
use crate::forth::{self, EndedLine};
use crate::web::Forth;
use crate::web::records::list;

#[derive(Serialize, Tsify)]
pub struct WatchedLine {
    /// As the terminal is told it at the end of the line.
    number: u32,
    facts: Option<LineFacts>,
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

    /// To the moment before that line's failure. False if it is too long ago.
    pub fn step_back(&self, number: u32) -> bool {
        let forth = &self.forth;
        let line = forth
            .console()
            .ended_lines()
            .find(|(own, _)| *own == number);
        let moved =
            line.is_some_and(|(_, line)| forth.session_mut().go_back_to_failure(line.prompt()));
        if moved {
            forth.console().take_back(&mut forth.session_mut());
            forth.restart_loop();
            forth.run_now();
        }
        moved
    }
}
