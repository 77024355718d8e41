//! Who speaks in the output. The ROM prints its echo, a program's text and its errors through one
//! port, but the host sees which routine is at work.

use crate::forth::Session;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cue {
    /// This one byte is the line editor's echo.
    Echo,
    /// An error's message begins here.
    Error,
}

impl Session {
    /// As [`Session::take_output`], with each cue and the index of its byte.
    pub fn take_cued_output(&mut self) -> (Vec<u8>, Vec<(usize, Cue)>) {
        let mut cues = std::mem::take(&mut self.cues);
        let output = self.take_output();
        // The run may have stopped between a cue and its byte.
        while let Some((_, cue)) = cues.pop_if(|(at, _)| *at >= output.len()) {
            self.cues.push((0, cue));
        }
        (output, cues)
    }

    pub(crate) fn cue(&mut self, cue: Cue) {
        let at = self.machine.output.len();
        // Output that goes elsewhere leaves its cues without a byte.
        self.cues.pop_if(|(last, _)| *last == at);
        self.cues.push((at, cue));
    }
}
