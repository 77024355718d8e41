//! What Forth prints, on its way to xterm.js, and a transcript of it.
//!
//! xterm parses asynchronously and queues without bound, so the CPU must wait for it.

use std::cell::Cell;
use std::rc::Rc;

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use crate::forth::Session;

/// xterm yields to the browser only between writes.
const CHUNK: usize = 2048;
/// More would delay the first sign that Stop has worked.
const MOST_QUEUED: usize = 16 * CHUNK;
/// How much of the transcript is shown again after a reload or a step back.
const REPLAYED: usize = 48 * 1024;
const REMEMBERED: usize = 512 * 1024;

/// Ends an open escape sequence and resets the terminal.
const RESET: &[u8] = b"\x18\x1bc";
/// Shows the cursor, and lets backspace climb a wrapped line, which the line editor relies on.
const MODES: &[u8] = b"\x1b[?25h\x1b[?45h";

#[wasm_bindgen]
extern "C" {
    /// xterm-js-rs lacks the form of `write` that takes bytes and reports back.
    #[wasm_bindgen(extends = xterm_js_rs::Terminal)]
    pub type Xterm;
    #[wasm_bindgen(method, js_name = write)]
    fn write_then(xterm: &Xterm, bytes: Uint8Array, parsed: &Closure<dyn Fn()>);
}

pub struct Console {
    xterm: Xterm,
    transcript: Vec<u8>,
    /// How many bytes at the end of the transcript the screen has yet to get.
    unsent: usize,
    since_prompt: usize,
    /// Resetting the terminal is slow, and a new one has no need of it.
    is_new: bool,
    chunks_queued: Rc<Cell<usize>>,
    /// How many of the queued chunks are, or come before, a replay.
    chunks_replaying: Rc<Cell<usize>>,
    chunk_parsed: Closure<dyn Fn()>,
}

impl Console {
    pub fn new(xterm: Xterm) -> Self {
        let counters: [Rc<Cell<usize>>; 2] = Default::default();
        let [chunks_queued, chunks_replaying] = counters.clone();
        let chunk_parsed = Closure::new(move || {
            for counter in &counters {
                counter.set(counter.get().saturating_sub(1));
            }
        });
        Console {
            xterm,
            transcript: Vec::new(),
            unsent: 0,
            since_prompt: 0,
            is_new: true,
            chunks_queued,
            chunks_replaying,
            chunk_parsed,
        }
    }

    pub fn print(&mut self, bytes: &[u8]) {
        self.transcript.extend_from_slice(bytes);
        self.unsent += bytes.len();
        self.is_new &= bytes.is_empty();
        self.since_prompt = self.since_prompt.saturating_add(bytes.len());
    }

    /// Goes to a new line, unless the cursor is at the start of one.
    pub fn end_line(&mut self) {
        if self.transcript.last().is_some_and(|&last| last != b'\n') {
            self.print(b"\n");
        }
    }

    pub fn is_congested(&self) -> bool {
        self.chunks_queued.get() * CHUNK + self.unsent >= MOST_QUEUED
    }

    /// The terminal answers some escape sequences, and must not be heard answering them twice.
    pub fn is_replaying(&self) -> bool {
        self.chunks_replaying.get() > 0
    }

    pub fn flush(&mut self) {
        self.send(&self.transcript[self.transcript.len() - self.unsent..]);
        self.unsent = 0;
        if self.transcript.len() > 2 * REMEMBERED {
            self.transcript.drain(..self.transcript.len() - REMEMBERED);
        }
    }

    /// Shows `transcript` in place of all that was printed.
    pub fn replace(&mut self, transcript: &[u8]) {
        self.transcript = transcript.to_vec();
        self.since_prompt = 0;
        self.replay();
    }

    /// The history of `session` reaches further back than this transcript, and fills it up again.
    pub fn take_back(&mut self, session: &mut Session) {
        let bytes = session.take_retracted();
        if bytes > 0 {
            self.transcript
                .truncate(self.transcript.len().saturating_sub(bytes));
            if self.transcript.len() < REPLAYED {
                let known = session.transcript(REMEMBERED);
                if known.len() > self.transcript.len() {
                    self.transcript = known;
                }
            }
            self.replay();
        }
    }

    pub fn mark_prompt(&mut self) {
        self.since_prompt = 0;
    }

    /// What the terminal showed at the last prompt.
    pub fn up_to_prompt(&self) -> &[u8] {
        recent(&self.transcript[..self.transcript.len().saturating_sub(self.since_prompt)])
    }

    fn replay(&mut self) {
        self.unsent = 0;
        let reset = if std::mem::take(&mut self.is_new) {
            &[]
        } else {
            RESET
        };
        self.send(&[reset, MODES, recent(&self.transcript)].concat());
        self.chunks_replaying.set(self.chunks_queued.get());
    }

    fn send(&self, bytes: &[u8]) {
        for chunk in bytes.chunks(CHUNK) {
            self.chunks_queued.set(self.chunks_queued.get() + 1);
            // A copy, since xterm reads it later.
            self.xterm
                .write_then(Uint8Array::from(chunk), &self.chunk_parsed);
        }
    }
}

/// The end of a transcript, from the start of a line if it has one.
fn recent(transcript: &[u8]) -> &[u8] {
    let Some(cut) = transcript.len().checked_sub(REPLAYED) else {
        return transcript;
    };
    let tail = &transcript[cut..];
    let line_end = tail[..REPLAYED / 2].iter().position(|&byte| byte == b'\n');
    &tail[line_end.map_or(0, |at| at + 1)..]
}
