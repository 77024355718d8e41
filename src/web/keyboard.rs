//! Keys and pastes, from the terminal to the machine, in the order in which they came.

use std::collections::VecDeque;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use xterm_js_rs::Terminal;

use super::hand_mend::WatchedFailure;
use super::records::record;
use super::{Forth, Report};
use crate::console::{RecallKey, WordKey};
use crate::forth::Session;

pub(super) const CTRL_C: &str = "\x03";
/// No key sends a longer escape sequence.
const LONGEST_SEQUENCE: usize = 40;

/// A paste is tidied by a module that may not have arrived yet, and later keys wait behind it.
#[derive(Default)]
pub struct InputQueue {
    /// `None` keeps the place of a paste.
    queue: VecDeque<Option<String>>,
    /// The ticket of the first place in the queue.
    first_ticket: usize,
    /// The ticket of the user's latest paste.
    paste_ticket: Option<usize>,
    /// That paste once it is typed, if it has several lines, and how many bytes were typed after it.
    paste: Option<(String, usize)>,
    held: Option<HeldPaste>,
    /// The tools set this, so that the code behind it is not in the first download.
    pub(super) divert_keys: Option<fn(&Forth, String) -> String>,
    /// Keys that are typed while paused are for a line of their own, and not for the program.
    pub(super) types_aside: bool,
    pub(super) watched_failure: WatchedFailure,
    /// While a board is connected, this gets all keys in the machine's place.
    real_board: Option<js_sys::Function>,
}

/// A paste in which a line failed.
#[derive(Serialize, Tsify)]
pub struct HeldPaste {
    paste: String,
    /// The lines after that one, which were held back.
    rest: String,
    /// The cycle of the prompt at which that line was typed. It stays the same when the line is mended.
    prompt: f64,
}

impl InputQueue {
    pub fn discard(&mut self) {
        self.first_ticket += self.queue.len();
        self.queue.clear();
        self.paste = None;
    }

    /// A line has failed. If it was pasted, the lines after it would only fail for want of what it defines.
    pub(super) fn hold_rest_of_paste(&mut self, session: &mut Session) -> Option<()> {
        let (paste, typed_after) = self.paste.as_ref().filter(|_| !session.in_past())?;
        let waiting = session.machine().waiting_keys();
        let (rest, later) = waiting.split_at_checked(waiting.len().checked_sub(*typed_after)?)?;
        let is_inside = rest.len() < paste.len() && paste.as_bytes().ends_with(rest);
        if is_inside && !rest.trim_ascii().is_empty() {
            let (rest, later) = (String::from_utf8_lossy(rest).into(), later.to_vec());
            let seen = &session.observations;
            let has_ended = !seen.has_failed;
            let prompt = [seen.prompt_at, seen.previous_prompt_at][usize::from(has_ended)] as f64;
            let paste = self.paste.take()?.0;
            self.held = Some(HeldPaste {
                paste,
                rest,
                prompt,
            });
            let machine = session.give_input();
            machine.discard_keys();
            machine.type_bytes(&later);
        }
        Some(())
    }

    fn next_ready(&mut self) -> Option<String> {
        let text = self.queue.front_mut()?.take()?;
        self.queue.pop_front();
        if self.paste_ticket == Some(self.first_ticket)
            && text.as_bytes().trim_ascii_end().contains(&b'\n')
        {
            self.paste = Some((text.clone(), 0));
        } else if let Some((_, typed_after)) = &mut self.paste {
            *typed_after += text.len();
        }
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
        if is_reply(&data) {
            return self.hear_reply(data);
        }
        let is_sequence = data.starts_with('\x1b') && data.len() <= LONGEST_SEQUENCE;
        let word_key = WordKey::starting(data.as_bytes()).filter(|key| key.length == data.len());
        let recall_key =
            RecallKey::starting(data.as_bytes()).filter(|key| key.length == data.len());
        let is_several = !is_sequence && data.chars().nth(1).is_some();
        // On a real serial line Ctrl-C is a key like any other, which a BASIC listens for.
        let is_serial = self.is_foreign() && self.session().board().is_some();
        if self.is_foreign() && (data != CTRL_C || is_serial) {
            self.type_text(data);
        } else if data == CTRL_C {
            self.stop_newest();
        } else if let Some(key) = word_key {
            self.catch_up();
            let line = self.session().typed_line();
            let keys = line.map(|(before, after)| key.keys(&before, &after));
            self.type_text(keys.map_or(data, |keys| keys.into_iter().map(char::from).collect()));
        } else if let Some(key) = recall_key.filter(|_| self.session().at_prompt()) {
            self.catch_up();
            let after = self.session_mut().keys_after_recall(key);
            self.type_text(data + &after);
        } else if is_several || data.starts_with(may_need_tidying) {
            let ticket = self.inputs();
            self.0.input.borrow_mut().paste_ticket = Some(ticket);
            self.report(Report::Pasted { text: data });
        } else {
            self.type_text(data);
        }
    }

    /// Returns whether the keys have gone to a real board.
    pub(super) fn pass_to_board(&self, keys: &str) -> bool {
        let real_board = self.0.input.borrow().real_board.clone();
        (real_board.map(|to| to.call1(&JsValue::NULL, &keys.into()))).is_some()
    }

    /// A reply is for the program that asked, and only once: the history has the first.
    fn hear_reply(&self, reply: String) {
        if self.pass_to_board(&reply) {
            return;
        }
        let is_late = self.session().at_prompt() || self.session().in_past();
        if !is_late && !self.console().is_replaying() {
            self.type_text(reply);
        }
    }
}

/// The terminal's answer to a question, such as where its cursor is. No key ends as these do.
pub(super) fn is_reply(data: &str) -> bool {
    match data.as_bytes() {
        [0x1b, b'P' | b']', _, ..] => data.ends_with("\x1b\\"),
        [0x1b, b'[', .., last] => data.len() <= LONGEST_SEQUENCE && b"Rcnty".contains(last),
        _ => false,
    }
}

/// Odd spaces, quotes and dashes, which are typed as if they were pasted. Letters need not wait for that.
fn may_need_tidying(c: char) -> bool {
    matches!(
        c,
        '\u{a0}' | '«' | '\u{ad}' | '»' | '\u{1680}' | '\u{2000}'
            ..='\u{206f}' | '−' | '\u{3000}' | '\u{feff}'
    )
}

#[wasm_bindgen]
impl Forth {
    /// Types the text exactly as it is.
    pub fn type_text(&self, text: String) {
        self.type_in_place(self.keep_place(), text);
    }

    /// Types one byte for each character, as xterm gives the reports of a mouse.
    pub fn type_binary(&self, data: &str) {
        let bytes: Vec<u8> = data.chars().map(|c| c as u8).collect();
        if !self.session().at_prompt() {
            self.session_mut().type_bytes(&bytes);
            self.wake();
        }
    }

    /// From now on, `to` is called with each key and paste, and with Ctrl-C for Stop.
    pub fn give_keys_to(&self, to: Option<js_sys::Function>) {
        self.0.input.borrow_mut().real_board = to;
    }

    /// Call it after a failure.
    pub fn take_held_paste(&self) -> Option<Ts<HeldPaste>> {
        self.0.input.borrow_mut().held.take().map(record)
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
        let ready: Vec<String> = std::iter::from_fn(|| input.next_ready()).collect();
        let divert_keys = input.divert_keys.unwrap_or(|_, keys| keys);
        drop(input);
        for keys in ready.into_iter().filter(|keys| !self.pass_to_board(keys)) {
            let keys = divert_keys(self, keys);
            self.session_mut().type_bytes(keys.as_bytes());
            self.wake();
        }
    }
}
