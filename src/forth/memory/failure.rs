//! An error that no CATCH took, as the ROM notes it before printing its message.

use crate::forth::landmarks::Landmarks;
use crate::machine::Machine;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// The THROW code.
    pub code: i16,
    pub place: Place,
    /// Where the word being interpreted starts in its line, block or string, in bytes.
    pub offset: u16,
    pub length: u16,
    /// The name that was not found, if that is the error.
    pub undefined: Option<String>,
}

/// Where source comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    Console,
    Block(u16),
    File {
        path: String,
        line: u16,
    },
    /// A string given to EVALUATE.
    Evaluated,
}

impl Place {
    pub(crate) fn of(machine: &Machine, block: u16, source_id: u16, line: u16) -> Self {
        match (block, source_id) {
            (0, 0) => Place::Console,
            (0, u16::MAX) => Place::Evaluated,
            (0, file) => Place::File {
                path: machine.file_path(file as u8).unwrap_or_default().into(),
                line,
            },
            (block, _) => Place::Block(block),
        }
    }
}

impl Failure {
    pub const UNDEFINED_WORD: i16 = -13;
    pub const INTERRUPT: i16 = -28;

    pub(crate) fn read(machine: &Machine, at: &Landmarks) -> Self {
        let code = machine.word(at.error_code) as i16;
        let [block, source_id, line] =
            [at.error_blk, at.error_source_id, at.error_line].map(|address| machine.word(address));
        let place = Place::of(machine, block, source_id, line);
        let name = machine.bytes(machine.word(at.error_text), machine.word(at.error_text + 2));
        Failure {
            code,
            place,
            offset: machine.word(at.error_offset),
            length: machine.word(at.error_length),
            undefined: (code == Self::UNDEFINED_WORD && !name.is_empty())
                .then(|| String::from_utf8_lossy(name).into_owned()),
        }
    }
}
