//! What the page's panels ask of the machine.

mod code;
mod demonstration;
mod memory;
mod remarks;
mod stepping;
mod story;
mod views;
mod words;
