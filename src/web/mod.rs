//! The library as the page sees it: one [`Forth`], which runs by itself and reports to a [`Host`].
//!
//! ```text
//! const forth = new Forth(host);
//! forth.attach(terminal);          // at any time, or never
//! forth.type_text("1 2 + .\n");    // the frame loop wakes, and the host hears of it
//! ```

mod calls;
mod console;
mod drive;
mod export;
mod foreign;
mod frame_loop;
mod hand_mend;
mod job;
mod keyboard;
mod media;
mod older;
mod own_files;
mod panels;
mod parts;
mod records;
mod report;
mod run;
mod saved;
mod tools;
mod transcript;
mod trap;
mod wanted_file;

use std::cell::{Ref, RefCell, RefMut};
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use xterm_js_rs::Terminal;

use crate::forth::{Saved, Session, library};
use crate::machine::SourceFile;
use console::Console;
use frame_loop::{Activity, FrameLoop};
use keyboard::InputQueue;
pub use report::Host;
use report::Report;
use tools::Tools;

/// It is smaller than Rust's own, which the first download has no room for.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"import type { Terminal } from "@xterm/xterm";"#;

#[wasm_bindgen]
#[derive(Clone)]
pub struct Forth(Rc<Shared>);

struct Shared {
    session: RefCell<Session>,
    console: RefCell<Console>,
    input: RefCell<InputQueue>,
    last_prompt: RefCell<Option<Saved>>,
    frame_loop: FrameLoop,
    host: Host,
}

impl Forth {
    fn session(&self) -> Ref<'_, Session> {
        self.0.session.borrow()
    }

    fn session_mut(&self) -> RefMut<'_, Session> {
        self.0.session.borrow_mut()
    }

    fn last_prompt(&self) -> Ref<'_, Option<Saved>> {
        self.0.last_prompt.borrow()
    }

    fn console(&self) -> RefMut<'_, Console> {
        self.0.console.borrow_mut()
    }
}

#[wasm_bindgen]
impl Forth {
    /// The machine stands still until it is first woken.
    #[wasm_bindgen(constructor)]
    pub fn new(host: Host) -> Forth {
        let forth = Forth(Rc::new(Shared {
            session: RefCell::default(),
            console: RefCell::new(Console::new()),
            input: RefCell::default(),
            last_prompt: RefCell::default(),
            frame_loop: FrameLoop::default(),
            host,
        }));
        forth.session_mut().keep_my_words();
        forth
    }

    /// Gives Forth its one terminal, which then shows what has been printed so far.
    pub fn attach(&self, #[wasm_bindgen(unchecked_param_type = "Terminal")] terminal: Terminal) {
        self.listen_to(&terminal);
        self.console().attach(terminal.unchecked_into());
        self.flush_console();
    }

    /// Ctrl-C. After BYE, and in any ROM but our Forth, it goes back to the last prompt.
    pub fn stop(&self) {
        self.0.input.borrow_mut().discard();
        if self.pass_to_board(keyboard::CTRL_C) {
            return;
        }
        if self.activity() == Activity::Ended || !self.session().is_watched() {
            self.return_to_last_prompt();
        } else {
            self.session_mut().interrupt();
        }
        self.console().mend();
        self.restart_loop();
        self.report(Report::Stopped);
    }

    /// As `stop`, but a line that was typed while paused is stopped alone.
    pub fn stop_newest(&self) {
        let is_aside = self.session_mut().stop_aside();
        if is_aside {
            self.restart_loop();
        } else {
            self.stop();
        }
    }

    /// Whether the host can read the words of what is running. Otherwise it sees only instructions.
    pub fn has_words(&self) -> bool {
        self.session().is_watched()
    }

    /// Whether `Tools::start_image` has put an image in Forth's place.
    pub fn runs_image(&self) -> bool {
        !self.has_words() && !self.is_foreign() && self.last_prompt().is_some()
    }

    /// Whether it runs somebody's own ROM, and not our Forth.
    pub fn is_foreign(&self) -> bool {
        self.session().foreign().is_some()
    }

    /// Whether a line typed now would be interpreted.
    pub fn is_interpreting(&self) -> bool {
        let session = self.session();
        session.at_prompt() && session.machine().word(session.at.state) == 0
    }

    pub fn base(&self) -> u16 {
        let session = self.session();
        session.machine().word(session.at.base)
    }

    pub fn cycles(&self) -> f64 {
        self.session().machine().cycles() as f64
    }

    /// Answers a `needsFile` report with the file's text, or with none if there is no such file.
    /// An answer that is no longer awaited is dropped.
    pub fn provide_file(&self, path: &str, text: Option<String>) {
        let Some(not_found) = self.awaited(path) else {
            return;
        };
        let answer = text.map(|text| SourceFile::new(path, &text));
        self.session_mut().provide_file(answer.ok_or(not_found));
        self.wake();
    }

    /// Answers a `needsFile` report with the `problem` that kept the file away.
    pub fn refuse_file(&self, path: &str, problem: String) {
        if self.awaited(path).is_some() {
            self.session_mut().refuse_file(problem);
            self.wake();
        }
    }

    /// If Forth waits for the library at `path`, what to tell it should there be none.
    fn awaited(&self, path: &str) -> Option<String> {
        let session = self.session();
        let request = session.file_request()?;
        (library::path_of(&request.name) == path).then(|| request.not_found())
    }
}
