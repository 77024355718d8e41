//! What there is to show of a session, as plain data. All of it is read from the machine's memory
//! and the source map.

mod code;
mod comparison;
mod data_stack;
mod dictionary_map;
mod excerpt;
mod labels;
mod listing;
mod locals;
mod my_data;
mod names;
mod notation;
mod profile;
mod put_off;
mod replica;
mod return_stack;
mod story;
mod turn;
mod user_words;
mod written;
mod zero_page;

pub use super::stepping::TraceRow;
pub use code::CodeLine;
pub use comparison::{Comparison, Way};
pub use data_stack::{Role, StackCell, TaskStack};
pub use dictionary_map::{BodyPart, DictionaryEntry, DictionaryMap, Header, Wordlist};
pub use excerpt::Excerpt;
pub use labels::Labels;
pub use listing::{CodePosition, Listing, ListingLine, Phrase};
pub use locals::{Local, LocalValue};
pub use my_data::Datum;
pub(crate) use names::distance;
pub use names::{Name, NameKind};
pub use profile::{Cost, InstructionCost, Profile, Profiler};
pub use return_stack::{ReturnEntry, ReturnItem};
pub use story::{Move, Narrator, NextWord, Origin, Scene, Spot, Story};
pub use turn::{Decision, Turn, Visit};
pub use user_words::{UserWord, WordKind};
pub use written::SourcePiece;
pub use zero_page::{Region, zero_page_regions};
