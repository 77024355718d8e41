//! The live Forth's part in [Run](crate::forth::run): starting afresh with the program's line, and
//! taking up the console's words again when that line has ended.

use std::rc::Rc;

use crate::forth::label::HISTORY_SIZE;
use crate::forth::my_words::{Effect, Entry, MyWords, TypedText};
use crate::forth::{Saved, Session};

impl Session {
    /// Whether Run has typed its line, and has yet to put the console's words back.
    pub fn is_in_run(&self) -> bool {
        self.observations.my_words.due_after_run.is_some()
    }

    /// Becomes the Forth `start`, and types the program's line there. The drive, the block buffer and
    /// the typed lines stay.
    pub(crate) fn start_run(&mut self, start: &Saved, line: &str) {
        let history: Vec<Vec<u8>> = self.typed_history().into_iter().map(Vec::from).collect();
        let unflushed = (self.unflushed_block()).map(|(number, bytes)| (number, *bytes));
        self.go_on_from(start);
        self.set_typed_history(history.iter().map(Vec::as_slice));
        if let Some((number, bytes)) = unflushed {
            self.set_unflushed_block(number, &bytes);
        }
        let here = self.machine.word(self.at.cp);
        let words = &mut self.observations.my_words;
        let text = TypedText::decimal(line.into());
        let program = Entry::new(words.next_number(), Effect::Program, text, here..here);
        Rc::make_mut(&mut words.entries).push(Rc::new(program));
        words.due_after_run.get_or_insert_default();
        self.type_bytes([line, "\n"].concat().as_bytes());
    }

    /// Run, for a console that has no words to keep.
    pub(crate) fn start_plain_run(&mut self, line: &str) {
        let fresh = Session::booted_on(self.chosen_board.as_ref());
        self.start_run(&fresh.save(), line);
    }

    /// Run, in a Forth that has only just started. False, with nothing done, in any other Forth.
    pub fn start_first_run(&mut self, line: &str) -> bool {
        let is_fresh = self.is_our_rom()
            && self.at_prompt()
            && !self.in_past()
            && self.machine.keys_waiting() == 0
            && self.typed_history().is_empty()
            && self.observations.my_words.entries.is_empty();
        if is_fresh {
            self.start_plain_run(line);
        }
        is_fresh
    }

    /// Ends a Run that has come to its prompt. False, with nothing done, if there are words to put back.
    pub fn finish_first_run(&mut self) -> bool {
        let is_alone = self.observations.my_words.entries.len() == 1;
        if is_alone {
            self.give_input();
            self.end_program();
            self.stepper.abandon_step();
            self.keep_my_words();
        }
        is_alone
    }

    /// Notes that the program of a Run ends at HERE.
    pub(crate) fn end_program(&mut self) {
        let here = self.machine.word(self.at.cp);
        let end = |entry: &Rc<Entry>| match (entry.effect, &entry.space) {
            (Effect::Program, Some(space)) => entry.with_space(Some(space.start.min(here)..here)),
            _ => entry.clone(),
        };
        let words = &mut self.observations.my_words;
        *words = MyWords::of(words.entries.iter().map(end).collect());
    }

    /// Goes on as `other`, which stands at its prompt, with this session's past, display, typed lines
    /// and block buffer.
    pub(crate) fn take_over(&mut self, other: &Session) {
        let at = self.at;
        let kept = [
            (at.history, HISTORY_SIZE),
            (at.block_buffer, 1024),
            (at.buffer_block, 2),
            (at.buffer_status, 2),
            (at.scr, 2),
        ];
        self.give_input();
        let kept =
            kept.map(|(address, length)| (address, self.machine.bytes(address, length).to_vec()));
        self.machine.take_program_of(&other.machine);
        for (address, bytes) in kept {
            self.machine.store(address, &bytes);
        }
        let observed = &mut self.observations;
        observed.source = other.observations.source.clone();
        observed.my_words = other.observations.my_words.clone();
        observed.open_words.clear();
        (observed.interrupt_by, observed.ended, observed.has_failed) = (None, false, false);
        self.awaited_block = None;
        self.stepper.abandon_step();
        self.keep_my_words();
    }
}
