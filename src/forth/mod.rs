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

mod block_buffer;
pub mod dictionary;
mod failure;
mod frames;
mod guard;
mod history;
mod instructions;
pub mod library;
mod notes;
mod running;
mod saved;
mod session;
mod source;
mod stack;
mod stepping;
mod tasks;
mod travel;
pub mod turnkey;
mod typed_history;
pub mod view;

pub use failure::{Failure, Place};
pub use saved::{RestoreError, Saved};
pub use session::{Session, Status};
pub use stack::Cell;
pub use stepping::{Back, Detail, Step};

/// The ROM image, as assembled from `rom/`.
pub static ROM: &[u8; 0x8000] = include_bytes!("../../rom/tali.bin");

/// The address of every label in the ROM's source.
pub mod label {
    include!(concat!(env!("OUT_DIR"), "/labels.rs"));
}
