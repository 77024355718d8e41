//! Advice for whoever writes Forth: the stack [`check`]er, and [`remarks`] on lines that went wrong.
//!
//! It reads source and never runs it. It knows nothing of the machine, so that the page can fetch it
//! as a wasm module of its own.

pub mod check;
mod glossary;
pub mod remarks;
mod wording;
