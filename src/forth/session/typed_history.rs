//! The lines that Ctrl-P recalls, in a form that outlives the ROM that took them down.

use crate::console::RecallKey;
use crate::forth::Session;
use crate::forth::label::{HISTORY_AGE, HISTORY_SIZE};
use crate::machine::ROM_START;

impl Session {
    /// The text on either side of the cursor in the prompt's editor. Nothing while a program runs.
    pub fn typed_line(&self) -> Option<(String, String)> {
        let (machine, at) = (self.machine(), &self.at);
        let line = machine.bytes(at.line_buffer, machine.byte(at.line_length).into());
        let (before, after) = line.split_at(line.len().min(machine.byte(at.line_cursor).into()));
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        self.at_prompt().then(|| (text(before), text(after)))
    }

    /// What to type after `key`, so that a half-typed line comes back below the newest recalled one.
    /// The ROM's editor has no room to keep it. Call this once the editor has taken all earlier keys.
    pub fn keys_after_recall(&mut self, key: RecallKey) -> String {
        let line = self.typed_line().filter(|_| self.is_our_rom());
        match (line, self.machine.byte(HISTORY_AGE), key.is_older) {
            (Some((before, after)), 0, true) => self.half_typed_line = before + &after,
            (Some(_), 1, false) => return std::mem::take(&mut self.half_typed_line),
            _ => {}
        }
        String::new()
    }

    /// The newest line comes first.
    pub fn typed_history(&self) -> Vec<&[u8]> {
        if !self.is_watched() {
            return Vec::new();
        }
        // The first release's history runs to the end of RAM.
        let mut rest = (self.machine()).bytes(self.at.history, ROM_START - self.at.history);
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
        self.store(self.at.history, &counted);
    }
}
