//! Source text, screens, block files and links, shared by the page and the command line.
//!
//! ```text
//! bytes --source--> text --layout--> screens <--block_file--> bytes
//!                   text <-listing-- screens <-----link-----> URL fragment
//! ```
//!
//! docs/reference/formats.md specifies each format. The page downloads this code, so it
//! stays clear of large tables.

pub mod block_file;
pub mod bundle;
mod encoding;
mod error;
mod file_type;
pub mod layout;
pub mod link;
pub mod listing;
pub mod program;
pub mod rom_image;
pub mod screen;
pub mod source;
pub mod stream;
pub mod symbols;
pub mod syntax;
pub mod typed;

pub use error::{Error, Misfit, Result};

pub const COLUMNS: usize = 64;
pub const ROWS: usize = 16;
pub const BLOCK_SIZE: usize = COLUMNS * ROWS;

pub type Block = [u8; BLOCK_SIZE];

/// What a block holds before it is first written.
pub const BLANK_BLOCK: Block = [b' '; BLOCK_SIZE];

/// A block and its place on the drive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen {
    pub number: u16,
    pub bytes: Block,
}
