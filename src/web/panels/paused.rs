//! What can be asked of a paused program, and done to it: a typed line, an edit, "Who changed this?".

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::forth::{AsideState, LastStore, Session};
use crate::web::keyboard::is_reply;
use crate::web::records::record;
use crate::web::{Forth, Report, Tools};

/// Before one of these words, keys are for the program.
const KEY_READERS: [&str; 6] = ["key", "key?", "ekey", "ekey?", "accept", "refill"];

fn is_before_key_reader(session: &Session) -> bool {
    let is_reader = |word: &str| KEY_READERS.iter().any(|it| it.eq_ignore_ascii_case(word));
    session.excerpt().is_some_and(|next| is_reader(&next.word))
}

impl Forth {
    /// Takes keys on their way to the program, and returns those that are still to be typed.
    pub(in crate::web) fn divert_keys(&self, keys: String) -> String {
        let is_aside = {
            let session = self.session();
            let is_asked = self.0.input.borrow().types_aside && !is_before_key_reader(&session);
            session.aside_state().is_some() || session.takes_aside() && is_asked && !is_reply(&keys)
        };
        if !is_aside {
            return self.watch_for_mend(keys);
        }
        self.session_mut().type_aside(keys.as_bytes());
        String::new()
    }

    /// The page stores the Forth of the last prompt. An edit that is made at that prompt belongs in it.
    fn edit_last_prompt(&self, address: u16, bytes: &[u8]) -> Option<()> {
        let (session, mut saved) = (self.session(), self.0.last_prompt.borrow_mut());
        let this_prompt = session.observations.prompt_at..=session.machine().cycles();
        let saved = (saved.as_mut())
            .filter(|saved| session.at_prompt() && this_prompt.contains(&saved.machine.cycles()))?;
        let mut forth = Session::from_saved(saved);
        forth.store(address, bytes);
        *saved = forth.save();
        Some(())
    }
}

#[wasm_bindgen]
impl Tools {
    /// Whether keys that are typed while paused make a line that runs at once. Otherwise they wait
    /// for the program.
    pub fn set_types_aside(&self, types_aside: bool) {
        Forth::clone(self).0.input.borrow_mut().types_aside = types_aside;
    }

    /// What that line is doing, if there is one.
    pub fn aside(&self) -> Option<Ts<AsideState>> {
        self.session().aside_state().map(record)
    }

    /// False unless the bytes lie in RAM.
    pub fn edit_memory(&self, address: u16, bytes: &[u8]) -> bool {
        let is_done = self.session_mut().edit_memory(address, bytes);
        if is_done && self.edit_last_prompt(address, bytes).is_some() {
            let (prompted, written) = (true, Vec::new());
            self.report(Report::Ran { prompted, written });
        }
        self.refresh();
        is_done
    }

    pub fn go_back_to_store(&self, address: u16, length: u16) -> Ts<LastStore> {
        let bytes = address..address.saturating_add(length);
        let found = self.session_mut().go_back_to_store(bytes);
        self.console().take_back(&mut self.session_mut());
        self.go_on();
        record(found)
    }

    /// The watched name whose change the program has stopped after.
    pub fn watched_change(&self) -> Option<String> {
        self.session().watched_change().map(String::from)
    }

    /// What a watch on this name covers now, if anything.
    pub fn watched_bytes(&self, name: &str) -> Option<Vec<u8>> {
        let bytes = self.session().watched_bytes(name)?;
        Some(self.memory(bytes.start, bytes.len() as u16))
    }
}
