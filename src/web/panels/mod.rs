//! What the page's panels ask of the machine.

mod code;
mod demonstration;
mod memory;
mod paused;
mod remarks;
mod stepping;
mod story;
mod views;
mod words;
