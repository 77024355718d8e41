//! What the host notes at the interpreter's hooks: the source map, and My words.

use std::rc::Rc;

use crate::forth::Session;
use crate::forth::my_words::{Entry, Kind, MyWords, Recorder, Sight, Source};
use crate::machine::ROM_START;

impl Session {
    /// From now on, keeps the source of what is defined at the console.
    pub fn keep_my_words(&mut self) {
        let is_at_prompt = self.machine.registers().pc == self.at.hook_prompt;
        let watching = is_at_prompt.then(|| Recorder::watching(self.sight()));
        self.observations.recorder = Some(watching.unwrap_or_default());
    }

    /// That source, as the text of a file.
    pub fn my_words(&self) -> String {
        self.observations.my_words.text()
    }

    /// Whether Run has typed its line, and has yet to put the console's words back.
    pub fn is_in_run(&self) -> bool {
        self.observations.my_words.is_running
    }

    /// Run, in a Forth that has only just started. With nothing to take back and no words to keep, it
    /// needs no [`rebuild`](crate::forth::rebuild). False, with nothing done, in any other Forth.
    pub fn start_first_run(&mut self, line: &str) -> bool {
        let is_fresh = self.is_our_rom()
            && self.at_prompt()
            && !self.in_past()
            && self.machine.keys_waiting() == 0
            && self.typed_history().is_empty()
            && self.observations.my_words.entries.is_empty();
        if is_fresh {
            let here = self.machine.word(self.at.cp);
            let program = Entry {
                ram_before: Some(self.machine.bytes(0, ROM_START).into()),
                ..Entry::new(0, Kind::Program, Source::decimal(line.into()), here..here)
            };
            self.observations.my_words = MyWords {
                entries: Rc::new(vec![Rc::new(program)]),
                is_running: true,
            };
            self.type_bytes([line, "\n"].concat().as_bytes());
        }
        is_fresh
    }

    /// Ends a Run that has come to its prompt. False, with nothing done, if there are words to put back.
    pub fn finish_first_run(&mut self) -> bool {
        let [program] = &self.observations.my_words.entries[..] else {
            return false;
        };
        let mut program = Entry::clone(program);
        if let Some(space) = &mut program.space {
            space.end = self.machine.word(self.at.cp);
        }
        self.give_input();
        self.observations.my_words = MyWords {
            entries: Rc::new(vec![Rc::new(program)]),
            is_running: false,
        };
        self.stepper.abandon_step();
        self.keep_my_words();
        true
    }

    fn sight(&self) -> Sight<'_> {
        let program = (self.observations.my_words.program()).and_then(|entry| entry.space.as_ref());
        Sight {
            machine: &self.machine,
            at: &self.at,
            map: &self.observations.source,
            program: program.map_or((0, 0), |space| (space.start, space.end)),
        }
    }

    pub(super) fn begin_word(&mut self) {
        if self.is_our_rom() {
            self.observations.begin_word(&self.machine);
        }
        self.record(|recorder, sight, _| recorder.begin_word(sight));
    }

    pub(super) fn end_word(&mut self) {
        if self.is_our_rom() {
            self.observations.end_word(&self.machine);
        }
        self.record(|recorder, sight, words| _ = recorder.end_word(sight, words));
    }

    pub(super) fn end_line(&mut self) {
        if self.is_our_rom() {
            self.observations.end_line(&self.machine);
        }
        let has_failed = std::mem::take(&mut self.observations.has_failed);
        self.record(|recorder, sight, words| recorder.end_line(sight, words, has_failed));
    }

    fn record(&mut self, note: impl FnOnce(&mut Recorder, Sight, &mut MyWords)) {
        let Some(mut recorder) = self.observations.recorder.take() else {
            return;
        };
        if !self.is_our_rom() {
            // An earlier release's ROM gets no other part of the source map.
            let (here, in_library) = (self.machine.word(self.at.cp), self.sight().is_in_library());
            self.observations
                .source
                .note_library_bound(here, in_library);
        }
        let mut words = self.observations.my_words.clone();
        if !words.is_running {
            note(&mut recorder, self.sight(), &mut words);
        }
        self.observations.my_words = words;
        self.observations.recorder = Some(recorder);
    }
}
