//! Types at Forth's console, and knows which line of which file Forth has reached.

use std::collections::VecDeque;
use std::fmt;
use std::path::Path;
use std::rc::Rc;

use tali_playground::forth::Session;

use crate::input;

/// A line of a file, or of standard input.
#[derive(Clone, Default)]
pub struct Line {
    pub file: Option<Rc<Path>>,
    number: usize,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = self.file.as_deref().unwrap_or(Path::new(input::NAME));
        write!(f, "{}:{}", file.display(), self.number)
    }
}

#[derive(Default)]
pub struct LineFeeder {
    bytes_typed: usize,
    last_typed: Line,
    /// Each line that Forth may not have read yet, after the count of bytes typed up to its end.
    unread: VecDeque<(usize, Line)>,
    last_read: Line,
}

impl LineFeeder {
    pub fn type_file(&mut self, session: &mut Session, path: &Path, text: &str) {
        self.last_typed.file = Some(path.into());
        self.type_input(session, text.as_bytes());
        self.last_typed = Line::default();
    }

    pub fn type_input(&mut self, session: &mut Session, bytes: &[u8]) {
        self.line_reached(session);
        for byte in bytes {
            self.bytes_typed += 1;
            if matches!(byte, b'\n' | b'\r') {
                self.last_typed.number += 1;
                let line = self.last_typed.clone();
                self.unread.push_back((self.bytes_typed, line));
            }
        }
        session.type_bytes(bytes);
    }

    /// The last line that Forth has read to its end.
    pub fn line_reached(&mut self, session: &Session) -> &Line {
        let bytes_read = self.bytes_typed - session.machine().keys_waiting();
        let lines_read = self.unread.partition_point(|(end, _)| *end <= bytes_read);
        if let Some((_, line)) = self.unread.drain(..lines_read).next_back() {
            self.last_read = line;
        }
        &self.last_read
    }
}
