//! File-Access and the clock, in the page. A program's files are those of the open project, so a link
//! has only its own.

use std::rc::Rc;

use js_sys::Date;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::records::list;
use super::{Forth, Tools};
use crate::forth::folder::{Files, Folder};
use crate::machine::{Call, CallError, CallKind};

/// A program that makes one call after another gives the page a turn this often.
const BURST_MS: f64 = 12.0;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(
        typescript_type = "{ names(): string[]; find(name: string): string | undefined; readBytes(name: string): Uint8Array | undefined }"
    )]
    pub type ProjectFiles;
    #[wasm_bindgen(method)]
    fn names(files: &ProjectFiles) -> js_sys::Array;
    #[wasm_bindgen(method, js_name = find)]
    fn find_name(files: &ProjectFiles, name: &str) -> Option<String>;
    #[wasm_bindgen(method, js_name = readBytes)]
    fn read_bytes(files: &ProjectFiles, name: &str) -> Option<Vec<u8>>;
}

impl Files for ProjectFiles {
    fn find(&self, name: &str, _: Option<&str>) -> Option<String> {
        self.find_name(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        self.read_bytes(name).unwrap_or_default()
    }

    fn count(&self) -> usize {
        self.names().length() as usize
    }
}

/// The answer to [`CallKind::Clock`].
pub fn clock() -> Vec<u8> {
    let now = Date::new_0();
    let time = [now.get_seconds(), now.get_minutes(), now.get_hours()];
    let date = [now.get_date(), now.get_month() + 1, now.get_full_year()];
    let cells = (time.into_iter().chain(date)).flat_map(|field| (field as u16).to_le_bytes());
    let performance = web_sys::window().and_then(|window| window.performance());
    let milliseconds = performance.map_or(now.get_time(), |it| it.time_origin() + it.now());
    let microseconds = (milliseconds * 1000.0) as u64 as u32;
    cells.chain(microseconds.to_le_bytes()).collect()
}

/// A file that a program has written, or deleted if it has no bytes.
#[derive(Serialize, Tsify)]
pub struct FileChange {
    name: String,
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array | undefined")]
    bytes: Option<Vec<u8>>,
}

#[wasm_bindgen]
impl Forth {
    /// Whether the file that Forth wants is for File-Access or the clock, and not for `include`.
    pub fn waits_for_call(&self) -> bool {
        self.session().machine().call().is_some()
    }
}

#[wasm_bindgen]
impl Tools {
    /// Answers the call that Forth waits for, and those that follow at once, for a few milliseconds.
    /// Storing a file after each would take time in proportion to its size, so the page stores the
    /// changes afterwards, and then calls `refresh`.
    pub fn answer_calls(&self, files: ProjectFiles) -> Vec<Ts<FileChange>> {
        let mut folder = Folder::new(Rc::new(files));
        self.answer_burst(|call| Some(folder.answer(call).unwrap_or_else(|| Ok(clock()))));
        list(folder.into_changes(), |(name, bytes)| FileChange {
            name,
            bytes,
        })
    }
}

/// Answers calls for the time, and returns whether Forth waited for one. A game seeds its chance in
/// that way, so this is in the small part that it needs anyway, and not among the tools.
#[wasm_bindgen(js_namespace = media)]
pub fn answer_clock(forth: &Forth) -> bool {
    forth.answer_burst(|call| (call.kind == CallKind::Clock).then(|| Ok(clock())))
}

type Answer = Result<Vec<u8>, CallError>;

impl Forth {
    /// Goes on until there is a call that `answer` leaves, or the time is up. False if it answered none.
    fn answer_burst(&self, mut answer: impl FnMut(Call) -> Option<Answer>) -> bool {
        let end = Date::now() + BURST_MS;
        let mut has_answered = false;
        loop {
            let mut session = self.session_mut();
            let Some(given) = session.machine().call().and_then(&mut answer) else {
                break;
            };
            session.answer_call(given.as_deref().map_err(Clone::clone));
            drop(session);
            has_answered = true;
            self.run_quietly((end - Date::now()).max(0.0));
        }
        self.wake();
        has_answered
    }
}
