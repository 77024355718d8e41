//! The lines that Ctrl-P recalls, in a form that outlives the ROM that took them down.

use crate::forth::Session;
use crate::forth::label::HISTORY;
use crate::machine::ROM_START;

/// The history is the last thing in RAM.
const HISTORY_SIZE: u16 = ROM_START - HISTORY;

impl Session {
    /// The newest line comes first.
    pub fn typed_history(&self) -> Vec<&[u8]> {
        let mut rest = self.machine().bytes(HISTORY, HISTORY_SIZE);
        let lines = std::iter::from_fn(|| {
            let (&length, text) = rest.split_first().filter(|(length, _)| **length > 0)?;
            let line;
            (line, rest) = text.split_at_checked(length.into())?;
            Some(line)
        });
        lines.collect()
    }

    /// Keeps as many of the newest lines as there is room for. Forth must have started.
    pub fn set_typed_history<'a>(&mut self, lines: impl IntoIterator<Item = &'a [u8]>) {
        let mut counted = Vec::new();
        for line in lines {
            let Ok(length @ 1..) = u8::try_from(line.len()) else {
                continue;
            };
            if counted.len() + line.len() + 2 > HISTORY_SIZE.into() {
                break;
            }
            counted.push(length);
            counted.extend_from_slice(line);
        }
        counted.push(0);
        self.store(HISTORY, &counted);
    }
}
