//! What there is to show of a session, as plain data. All of it is read from the machine's memory
//! and the source map.

mod code;
mod data_stack;
mod excerpt;
mod names;
mod return_stack;
mod user_words;
mod zero_page;

pub use super::stepping::TraceRow;
pub use code::CodeLine;
pub use data_stack::{Role, StackCell, TaskStack};
pub use excerpt::Excerpt;
pub use names::{Name, NameKind};
pub use return_stack::{ReturnEntry, ReturnItem};
pub use user_words::{UserWord, WordKind};
pub use zero_page::{Region, zero_page_regions};
