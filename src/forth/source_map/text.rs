//! Source text, copied while the interpreter still has it.

use std::ops::Range;
use std::rc::Rc;

use crate::forth::label::*;
use crate::forth::{Place, library};
use crate::machine::{Machine, ROM_START};

/// Of a longer string given to EVALUATE, only the part around the word is kept.
const WINDOW: u16 = 1024;
const LONGEST_NAME: u16 = 255;

/// A typed line, a line of a file, a screen, or a string.
#[derive(PartialEq, Eq)]
pub struct Text {
    pub place: Place,
    /// The text is a library's. What the ROM compiles at boot counts as a library too.
    pub in_library: bool,
    pub bytes: Box<[u8]>,
}

/// A word in its text.
#[derive(Clone)]
pub struct Token {
    pub text: Rc<Text>,
    pub start: u16,
    pub name_end: u16,
    /// Where the word ends. That is beyond `name_end` if it has parsed more, as `."` does.
    pub end: u16,
}

impl Token {
    pub fn name(&self) -> &[u8] {
        let name = self.start.into()..self.name_end.into();
        self.text.bytes.get(name).unwrap_or_default()
    }

    /// The name and what it parsed. The range is always within the text.
    pub fn span(&self) -> Range<usize> {
        let bytes = &self.text.bytes;
        let start = bytes.len().min(self.start.into());
        let end = usize::from(self.end).clamp(start, bytes.len());
        start..start + bytes[start..end].trim_ascii_end().len()
    }

    pub fn spelling(&self) -> String {
        String::from_utf8_lossy(&self.text.bytes[self.span()]).into_owned()
    }

    pub fn is_comment(&self) -> bool {
        matches!(self.name(), b"(" | b"\\")
    }

    /// Takes in the text up to this value of >IN.
    pub fn extend_to(&mut self, to_in: u16) {
        let parsed = to_in.wrapping_sub(self.start) % WINDOW;
        self.end = self.start.saturating_add(parsed).max(self.name_end);
    }

    /// The word that the interpreter has just parsed. It shares the text `known` if that is its own.
    pub fn read(machine: &Machine, known: Option<&Rc<Text>>) -> Token {
        let [source, length, block, source_id, line] =
            [SOURCE_START, SOURCE_LENGTH, BLK, SOURCE_ID, SOURCE_LINE].map(|at| machine.word(at));
        let offset = machine.word(TOKEN_START).wrapping_sub(source);
        let start = offset % WINDOW;
        let skipped = offset - start;
        let length = length.saturating_sub(skipped).min(WINDOW + LONGEST_NAME);
        let bytes = machine.bytes(source.wrapping_add(skipped), length);
        let place = Place::of(machine, block, source_id, line);
        let text = match known {
            Some(text) if text.place == place && *text.bytes == *bytes => text.clone(),
            _ => {
                let file = machine.file_path(machine.byte(SOURCE_FILE));
                Rc::new(Text {
                    place,
                    in_library: source >= ROM_START || file.is_some_and(library::is_library),
                    bytes: bytes.into(),
                })
            }
        };
        let name_end = start + machine.word(TOKEN_LENGTH).min(LONGEST_NAME);
        Token {
            text,
            start,
            name_end,
            end: name_end,
        }
    }
}
