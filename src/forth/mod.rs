//! Our Forth on the machine: running it under guard, and reading its state out of memory.
//!
//! Nothing here interprets or compiles Forth. The ROM does that, and its labels say where to look.
//!
//! ```text
//! let mut session = Session::new();
//! session.type_bytes(b"3 4 swap\n");
//! while session.run(1_000_000) != Status::WaitingForKey {}
//! show(session.take_output(), session.data_stack());
//! ```

pub mod demonstration;
pub mod folder;
mod foreign;
mod guard;
mod history;
#[cfg(not(target_arch = "wasm32"))]
pub mod host_calls;
mod landmarks;
mod layout;
pub mod library;
mod line_watcher;
mod memory;
mod my_words;
pub mod rebuild;
mod release;
mod rom;
pub mod run;
mod session;
pub mod snippets;
mod source_map;
mod stepping;
pub mod trial;
pub mod turnkey;
pub mod view;

pub use foreign::{ForeignRom, LabelledLine};
pub use line_watcher::{Consequences, EndedLine, HandMend, LineWatcher, Mend};
pub use memory::dictionary;
pub use memory::failure::{Failure, Place};
pub use memory::stack::Cell;
pub use release::Release;
pub use rom::{ROM, label};
pub use session::Cue;
pub use session::{BoardSetup, RestoreError, Saved, Session, Status};
pub use stepping::{AsideState, Back, Detail, LastStore, Step, Steps};
