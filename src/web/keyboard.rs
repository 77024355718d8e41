//! Keys and pastes, from the terminal to the machine, in the order in which they came.

use std::collections::VecDeque;

use wasm_bindgen::prelude::*;
use xterm_js_rs::Terminal;

use super::{Forth, Report};

const CTRL_C: &str = "\x03";
/// No key sends a longer escape sequence, and no answer of the terminal is one.
const LONGEST_SEQUENCE: usize = 40;

/// A paste is tidied by a module that may not have arrived yet, and later keys wait behind it.
#[derive(Default)]
pub struct InputQueue {
    /// `None` keeps the place of a paste.
    queue: VecDeque<Option<String>>,
    /// The ticket of the first place in the queue.
    first_ticket: usize,
}

impl InputQueue {
    pub fn discard(&mut self) {
        self.first_ticket += self.queue.len();
        self.queue.clear();
    }

    fn next_ready(&mut self) -> Option<String> {
        let text = self.queue.front_mut()?.take()?;
        self.queue.pop_front();
        self.first_ticket += 1;
        Some(text)
    }
}

impl Forth {
    pub(super) fn listen_to(&self, terminal: &Terminal) {
        let forth = self.clone();
        let on_data = Closure::<dyn Fn(String)>::new(move |data: String| forth.receive(data));
        terminal.on_data(on_data.into_js_value().unchecked_ref());
    }

    fn receive(&self, data: String) {
        let is_escape = data.starts_with('\x1b');
        if is_escape && self.console().is_replaying() {
            return;
        }
        let is_sequence = is_escape && data.len() <= LONGEST_SEQUENCE;
        if data == CTRL_C {
            self.stop();
        } else if !is_sequence && data.chars().nth(1).is_some() {
            self.report(Report::Pasted { text: data });
        } else {
            self.type_text(data);
        }
    }
}

#[wasm_bindgen]
impl Forth {
    /// Types the text exactly as it is.
    pub fn type_text(&self, text: String) {
        self.type_in_place(self.keep_place(), text);
    }

    /// Holds back all later keys until `type_in_place` is called with the ticket.
    pub fn keep_place(&self) -> usize {
        let ticket = self.inputs();
        self.0.input.borrow_mut().queue.push_back(None);
        ticket
    }

    /// How many keys and pastes there have been.
    pub fn inputs(&self) -> usize {
        let input = self.0.input.borrow();
        input.first_ticket + input.queue.len()
    }

    /// Stop and Reset void all tickets.
    pub fn type_in_place(&self, ticket: usize, text: String) {
        let mut input = self.0.input.borrow_mut();
        let index = ticket.checked_sub(input.first_ticket);
        if let Some(place) = index.and_then(|index| input.queue.get_mut(index)) {
            *place = Some(text);
        }
        while let Some(text) = input.next_ready() {
            self.session_mut().type_bytes(text.as_bytes());
            self.wake();
        }
    }
}
