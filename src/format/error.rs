//! What can be wrong with a file, a screen or a link, in words for the user.

use std::fmt;

use super::{COLUMNS, ROWS, link};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    TooLarge {
        what: &'static str,
        limit_mib: usize,
    },
    /// The payload says what the file is instead.
    NotSource(&'static str),
    NotBlocks(&'static str),
    BadEncoding {
        encoding: &'static str,
        line: usize,
    },
    /// A line of text, counted from 1, that screens cannot hold.
    Misfit {
        line: usize,
        why: Misfit,
    },
    /// A row of a screen, counted from 0 as `list` does, with its length in bytes.
    RowTooLong {
        row: usize,
        bytes: usize,
    },
    ControlCharacter {
        row: usize,
    },
    TooManyRows,
    BinaryBlock(u16),
    DamagedLink,
    NewerLink,
    TooManyScreensForLink,
    BadRunLine,
}

/// Why a line cannot go into screens with its meaning kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    LongerThanScreen,
    LongConditional,
    SplitsCharacter,
    ReadsLine,
    ControlCharacter,
    OpenEscape,
    ScreenTaken,
    DriveFull,
}

impl Misfit {
    fn reason(self) -> &'static str {
        match self {
            Self::LongerThanScreen => "it has a string or word that is longer than a screen",
            Self::LongConditional => "its [if] is more than a screen away from the [then]",
            Self::SplitsCharacter => "the end of a row would cut a character of its text in two",
            Self::ReadsLine => {
                "it reads up to the end of the line, as a ( with no ) does, and a screen would move that end"
            }
            Self::ControlCharacter => "it holds a control character",
            Self::OpenEscape => "its string ends in a backslash and has no closing quote",
            Self::ScreenTaken => "the text before it already reaches the screen that it names",
            Self::DriveFull => "it would go past block 65535",
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge { what, limit_mib } => {
                write!(
                    f,
                    "This is too large: {what} can be at most {limit_mib} MiB."
                )
            }
            Self::NotSource(what) => write!(f, "This is not Forth source: it looks like {what}."),
            Self::NotBlocks(what) => write!(f, "This is not a block file: it looks like {what}."),
            Self::BadEncoding { encoding, line } => write!(
                f,
                "Line {line} is not valid {encoding}: the file is damaged or cut off."
            ),
            Self::Misfit { line, why } => {
                write!(f, "Line {line} cannot go into a screen: {}.", why.reason())
            }
            Self::RowTooLong { row, bytes } => write!(
                f,
                "Line {row} takes {bytes} bytes, and a screen's lines hold {COLUMNS}."
            ),
            Self::ControlCharacter { row } => write!(f, "Line {row} holds a control character."),
            Self::TooManyRows => write!(f, "A screen holds {ROWS} lines, and this text has more."),
            Self::BinaryBlock(number) => write!(f, "Block {number} holds binary data, not text."),
            Self::DamagedLink => f.write_str(
                "This link is cut off or altered. Copy the whole link, or ask for it again.",
            ),
            Self::NewerLink => f.write_str(
                "This link is altered, or was made by a newer Tali Playground. Reload to update.",
            ),
            Self::TooManyScreensForLink => write!(
                f,
                "This is too large: a link can hold at most {} screens.",
                link::MAX_SCREENS
            ),
            Self::BadRunLine => write!(
                f,
                "The line to run must be one line of text, of at most {} bytes.",
                link::MAX_RUN_BYTES
            ),
        }
    }
}

impl std::error::Error for Error {}
