//! What the host notes at the interpreter's hooks: the source map, and My words.

use crate::forth::my_words::{MyWords, WordRecorder};
use crate::forth::{Session, library};

impl Session {
    /// From now on, keeps the source of what is defined at the console.
    pub fn keep_my_words(&mut self) {
        let is_at_prompt = self.machine.registers().pc == self.at.hook_prompt;
        let words = &self.observations.my_words;
        let watching = is_at_prompt.then(|| WordRecorder::watching(self, words));
        self.observations.recorder = Some(watching.unwrap_or_default());
    }

    /// That source, as the text of a file.
    pub fn my_words(&self) -> String {
        self.observations.my_words.text()
    }

    /// Whether the innermost file that is being loaded is a library.
    pub(crate) fn is_loading_library(&self) -> bool {
        let file = self.machine.byte(self.at.source_file);
        self.machine
            .file_path(file)
            .is_some_and(library::is_library)
    }

    pub(super) fn begin_word(&mut self) {
        if self.is_our_rom() {
            self.observations.begin_word(&self.machine);
        }
        self.record(|recorder, forth, _| recorder.begin_word(forth));
    }

    pub(super) fn end_word(&mut self) {
        if self.is_our_rom() {
            self.observations.end_word(&self.machine);
        }
        self.record(|recorder, forth, words| _ = recorder.end_word(forth, words));
    }

    pub(super) fn end_line(&mut self) {
        if self.is_our_rom() {
            self.observations.end_line(&self.machine);
        }
        let has_failed = std::mem::take(&mut self.observations.has_failed);
        self.record(|recorder, forth, words| recorder.end_line(forth, words, has_failed));
    }

    fn record(&mut self, note: impl FnOnce(&mut WordRecorder, &Session, &mut MyWords)) {
        let Some(mut recorder) = self.observations.recorder.take() else {
            return;
        };
        if !self.is_our_rom() {
            // An earlier release's ROM gets no other part of the source map.
            let (here, in_library) = (self.machine.word(self.at.cp), self.is_loading_library());
            (self.observations.source).note_library_bound(here, in_library);
        }
        if !self.is_in_run() {
            let mut words = self.observations.my_words.clone();
            note(&mut recorder, self, &mut words);
            self.observations.my_words = words;
        }
        self.observations.recorder = Some(recorder);
    }
}
