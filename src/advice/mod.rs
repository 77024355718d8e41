//! Advice for whoever writes Forth: the stack [`check`]er, and [`remarks`] on lines that went wrong.
//!
//! This module reads source and never runs it. It knows nothing of the machine.

pub mod check;
mod glossary;
pub mod remarks;
mod wording;
