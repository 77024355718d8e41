//! What the page's panels ask of the machine.

mod stepping;
mod trial;
mod views;
mod words;
