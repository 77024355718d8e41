//! The pieces into which a program's memory is cut, each of which may move or be left out.

use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use super::settings::Settings;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChunkKind {
    /// A definition, up to its `;`.
    Code,
    /// A word that the program has made with `create`: a JSR, and all that was laid down after it.
    Created,
    /// Like `Created`, but a variable, a value or a library's word, which stays in RAM.
    Variable,
    /// What is laid down with no header, as after `here`.
    Nameless,
    /// A piece of the heap. It starts with the address of its end, and this many bytes of links.
    Allocated { links: u16 },
    /// What `allot-ram` has set aside.
    Reserved,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    pub path: Rc<str>,
    /// A screen counts its lines from 0, as `list` does. The console has none.
    pub line: Option<u16>,
    pub is_library: bool,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.path)?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

/// One piece of the program's code or data. A word's header lies between two chunks.
#[derive(Clone, Debug)]
pub struct Chunk {
    pub kind: ChunkKind,
    pub start: u16,
    pub end: u16,
    /// The word's name, or empty if the chunk has none.
    pub name: String,
    pub header: Option<u16>,
    pub is_immediate: bool,
    pub origin: Origin,
    pub settings: Settings,
    /// The chunk that would lie just before this one, but for the gap and the header.
    pub follows: Option<usize>,
    /// Where each `does>` part starts, from the start of the chunk.
    pub actions: Vec<u16>,
    /// The ROM's words that were compiled into the chunk, each with where its code lies.
    pub rom_words: Vec<(String, Range<u16>)>,
    /// `pad` was used while this was the newest chunk.
    pub is_below_pad: bool,
    pub is_forgotten: bool,
}

impl Chunk {
    pub fn len(&self) -> u16 {
        self.end.saturating_sub(self.start)
    }

    pub fn is_library_word(&self, name: &str) -> bool {
        self.origin.is_library && self.name == name
    }

    pub fn is_own_word(&self) -> bool {
        !(self.name.is_empty() || self.origin.is_library || self.is_forgotten)
    }

    /// What a message to the user calls the chunk.
    pub fn title(&self) -> String {
        match self.kind {
            _ if !self.name.is_empty() => format!("`{}`", self.name),
            ChunkKind::Code => "the :noname definition".into(),
            ChunkKind::Allocated { .. } => "the allocated memory".into(),
            ChunkKind::Reserved => "the memory of allot-ram".into(),
            _ => "the nameless data".into(),
        }
    }
}
