//! What the page's panels ask of the machine.

mod board;
mod code;
mod demonstration;
mod memory;
mod paused;
pub(super) mod remarks;
mod stepping;
mod story;
mod views;
mod words;
