//! What lies between Forth and a terminal, for the page and `tali` alike. It knows neither the machine
//! nor which terminal it serves.
//!
//! ```text
//! Forth's output --Printer--> terminal --WordKey--> the keys of the ROM's line editor
//! ```

mod escapes;
mod line;
mod plain_text;
mod printer;
#[cfg(not(target_arch = "wasm32"))]
pub mod raw_mode;
mod recall_keys;
mod word_keys;

pub use plain_text::{Piece, PlainText};
pub use printer::{Printer, Voice, prompt_length};
pub use recall_keys::RecallKey;
pub use word_keys::WordKey;
