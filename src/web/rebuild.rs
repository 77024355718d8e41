//! An earlier release's Forth, moving on from it, and Run.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::own_files::own_file;
use super::records::{list, record};
use super::saved::Restored;
use super::wanted_file::WantedFile;
use super::{Forth, Tools};
use crate::forth::rebuild::{self, Progress};
use crate::forth::{Release, Saved, Session};
use crate::machine::SourceFile;

#[derive(Serialize, Tsify)]
pub struct Loss {
    name: String,
    reason: String,
}

impl From<rebuild::Loss> for Loss {
    fn from(rebuild::Loss { name, reason }: rebuild::Loss) -> Self {
        Loss { name, reason }
    }
}

#[derive(Serialize, Tsify)]
pub struct Rebuilt {
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    machine: Vec<u8>,
    losses: Vec<Loss>,
}

/// A Forth that an earlier release has saved, ready to go on.
#[wasm_bindgen]
pub struct OlderForth(Session);

#[wasm_bindgen]
impl OlderForth {
    pub fn holds_work(&self) -> bool {
        self.0.holds_work()
    }
}

#[wasm_bindgen]
pub struct Rebuild {
    pub(super) rebuild: rebuild::Rebuild,
    forth: Forth,
    holds: u32,
}

/// A link's program runs without waiting for the tools.
#[wasm_bindgen]
impl Forth {
    /// False if Forth has been used, and so needs `before_program`.
    pub fn start_first_run(&self, line: &str) -> bool {
        let has_started = self.session_mut().start_first_run(line);
        if has_started {
            self.console().end_line();
            self.restart_loop();
        }
        has_started
    }

    /// Answers a `programEnded` report. False if that takes `after_program`.
    pub fn finish_first_run(&self) -> bool {
        let has_ended = self.is_after_program() && self.session_mut().finish_first_run();
        if has_ended {
            self.hold(false);
            self.attend_to(crate::forth::Status::Prompt);
        }
        has_ended
    }
}

#[wasm_bindgen]
impl Tools {
    /// The folder of `rom/released/` that a saved machine needs.
    pub fn release_of(&self, machine: &[u8]) -> Option<String> {
        Saved::rom_of(machine)
            .ok()
            .map(|checksum| format!("{checksum:08x}"))
    }

    /// From the three files of that folder. Nothing, if they or the machine are damaged.
    pub fn read_older(
        &self,
        image: &[u8],
        labels: &str,
        libraries: &str,
        machine: &[u8],
        transcript: &[u8],
    ) -> Option<OlderForth> {
        let release = Rc::new(Release::new(image, labels, libraries)?);
        let mut older = Session::new();
        // The screens hold clues to the source.
        std::mem::swap(&mut older.drive, &mut self.session_mut().drive);
        let result = older.restore_on(release, machine, transcript);
        std::mem::swap(&mut older.drive, &mut self.session_mut().drive);
        result.ok().map(|()| OlderForth(older))
    }

    pub fn restore_older(&self, older: OlderForth, transcript: &[u8]) -> Restored {
        self.session_mut().go_on_from(&older.0.save());
        self.show_restored(transcript)
    }

    /// Answers a `needsFile` report from the libraries of the release that Forth runs on.
    pub fn provide_older_library(&self) {
        let mut session = self.session_mut();
        if let (Some(release), Some(request)) = (session.release(), session.file_request()) {
            let answer = release
                .library(&request.name)
                .ok_or_else(|| request.not_found());
            session.provide_file(answer);
            self.wake();
        }
    }

    /// From the last prompt. Nothing before the first.
    pub fn moving_on(&self) -> Option<Rebuild> {
        Some(self.drive(rebuild::Rebuild::moving_on(self.last_prompt().as_ref()?)))
    }

    pub fn rebuild_from_text(&self, text: &str) -> Rebuild {
        self.drive(rebuild::Rebuild::from_text(text))
    }

    /// The machine stands still until `start_program`.
    pub fn before_program(&self, line: &str, text: &str) -> Option<Rebuild> {
        let rebuild = rebuild::Rebuild::before_program(self.last_prompt().as_ref()?, line, text);
        self.hold(true);
        Some(self.drive(rebuild))
    }

    /// Answers a `programEnded` report. The machine stands still until `finish_run`.
    pub fn after_program(&self) -> Option<Rebuild> {
        let session = self.session();
        let before = self.last_prompt();
        let before = before.as_ref().filter(|_| self.is_after_program())?;
        Some(self.drive(rebuild::Rebuild::after_program(before, &session)))
    }

    /// Whether all that was typed is in the last prompt's state, so that a Run can begin from there.
    pub fn can_run(&self) -> bool {
        let session = self.session();
        session.is_in_run()
            || session.in_past()
            || (session.at_prompt() && session.machine().keys_waiting() == 0)
    }
}

impl Tools {
    fn drive(&self, rebuild: rebuild::Rebuild) -> Rebuild {
        Rebuild {
            rebuild,
            forth: Forth::clone(self),
            holds: self.holds(),
        }
    }
}

#[wasm_bindgen]
impl Rebuild {
    /// Works for a few milliseconds. Returns whether it is done.
    pub fn advance(&mut self) -> bool {
        self.rebuild.advance(&mut self.forth.session_mut()) == Progress::Done
    }

    pub fn wanted_file(&self) -> Option<Ts<WantedFile>> {
        self.rebuild.file_request().map(WantedFile::of).map(record)
    }

    pub fn provide_own_file(&mut self, name: &str, text: &str) {
        self.rebuild.provide_file(Ok(own_file(name, text)));
    }

    pub fn provide_library(&mut self, path: &str, text: Option<String>) {
        if let Some(request) = self.rebuild.file_request() {
            let file = text.map(|text| SourceFile::new(path, &text));
            self.rebuild.provide_file(file.ok_or(request.not_found()));
        }
    }

    /// A Reset, a link or another Run has come in between, so it must be dropped.
    pub fn is_overtaken(&self) -> bool {
        self.holds != self.forth.holds()
    }

    pub fn into_saved(self) -> Ts<Rebuilt> {
        let (saved, losses) = self.rebuild.into_saved();
        record(Rebuilt {
            machine: saved.to_bytes(),
            losses: losses.into_iter().map(Loss::from).collect(),
        })
    }

    pub fn start_program(self, line: &str) {
        let forth = self.forth;
        forth.0.input.borrow_mut().discard();
        forth.console().end_line();
        self.rebuild.start_program(&mut forth.session_mut(), line);
        forth.hold(false);
        forth.restart_loop();
    }

    pub fn finish_run(self) -> Vec<Ts<Loss>> {
        let losses = self.rebuild.finish_run(&mut self.forth.session_mut());
        self.forth.hold(false);
        self.forth.attend_to(crate::forth::Status::Prompt);
        list(losses, Loss::from)
    }
}
