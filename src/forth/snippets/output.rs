//! What a snippet has printed: the console's text, less the echo of each line and each "ok".
//!
//! The text itself is read from the session's history, so it shrinks with each step back. Only the
//! places of those two, and of errors, are kept here. They count bytes as `Observations::printed` does.

use crate::console::{Piece, PlainText, prompt_length};
use crate::forth::{Cue, Session};

/// The reader sees this many of the last bytes.
const MOST_SHOWN: u64 = 16 * 1024;

#[derive(Clone, Copy)]
enum Mark {
    /// So many bytes that are not the program's. The row ends here.
    Hidden(usize),
    Error,
}

pub struct Output {
    start: u64,
    marks: Vec<(u64, Mark)>,
}

impl Output {
    pub fn starting_at(forth: &Session) -> Self {
        Output {
            start: forth.observations.printed,
            marks: Vec::new(),
        }
    }

    /// A replay comes to the same marks again.
    fn mark(&mut self, at: u64, mark: Mark) {
        if self.marks.last().is_none_or(|(last, _)| *last < at) {
            self.marks.push((at, mark));
        }
    }

    /// Call it whenever Forth has run.
    pub fn follow(&mut self, forth: &mut Session) {
        let (bytes, cues) = forth.take_cued_output();
        let first = forth.observations.printed - bytes.len() as u64;
        for (index, _) in cues.into_iter().filter(|(_, cue)| *cue == Cue::Error) {
            self.mark(first + index as u64, Mark::Error);
        }
    }

    /// The line editor is about to echo this line, and a space for its end.
    pub fn hide_echo(&mut self, forth: &Session, line: &str) {
        self.mark(forth.observations.printed, Mark::Hidden(line.len() + 1));
    }

    pub fn hide_prompt(&mut self, forth: &Session) {
        let length = prompt_length(&forth.transcript(16));
        if length > 0 {
            let start = forth.observations.printed - length as u64;
            self.mark(start, Mark::Hidden(length));
        }
    }

    pub fn is_cut(&self, forth: &Session) -> bool {
        forth.observations.printed - self.start > MOST_SHOWN
    }

    pub fn pieces(&self, forth: &Session) -> Vec<Piece> {
        let end = forth.observations.printed;
        let bytes = (forth.history).output(self.start.max(end.saturating_sub(MOST_SHOWN)), end);
        let first = end - bytes.len() as u64;
        let index = |at: u64| (at.clamp(first, end) - first) as usize;
        let (mut text, mut done) = (PlainText::default(), 0);
        for &(at, mark) in self.marks.iter().filter(|(at, _)| *at < end) {
            text.print(&bytes[done.min(index(at))..index(at)]);
            done = done.max(index(at));
            match mark {
                Mark::Hidden(length) => {
                    text.end_row();
                    done = done.max(index(at + length as u64));
                }
                Mark::Error if at >= first => text.begin_error(),
                Mark::Error => {}
            }
        }
        text.print(&bytes[done..]);
        text.pieces()
    }
}
