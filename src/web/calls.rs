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

/// The answer to [`CallKind::Clock`](crate::machine::CallKind::Clock).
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
        let end = Date::now() + BURST_MS;
        while self.answer_call(&mut folder) {
            self.run_quietly((end - Date::now()).max(0.0));
        }
        self.wake();
        list(folder.into_changes(), |(name, bytes)| FileChange {
            name,
            bytes,
        })
    }
}

impl Tools {
    fn answer_call(&self, folder: &mut Folder) -> bool {
        let mut session = self.session_mut();
        let Some(call) = session.machine().call() else {
            return false;
        };
        let answer = folder.answer(call).unwrap_or_else(|| Ok(clock()));
        session.answer_call(answer.as_deref().map_err(Clone::clone));
        true
    }
}
