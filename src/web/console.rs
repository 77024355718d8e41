//! What Forth prints, on its way to xterm.js.
//!
//! xterm parses asynchronously and queues without bound, so the CPU must wait for it. But just after
//! a key it parses at once, and may answer at once, so nothing is written while anything is borrowed.

use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;

use js_sys::{RegExp, Uint8Array};
use wasm_bindgen::prelude::*;

use super::Forth;
use super::transcript::{self, LINE_END, MEND, Transcript};
use crate::console::Printer;
use crate::forth::{Cue, EndedLine, Session};

/// xterm yields to the browser only between writes.
const CHUNK: usize = 2048;
/// More would delay the first sign that Stop has worked.
const MOST_QUEUED: usize = 16 * CHUNK;
/// How much of the transcript is shown again after a reload or a step back.
const REPLAYED: usize = 48 * 1024;
const REMEMBERED: usize = 512 * 1024;
/// Of so many lines it is known where they lie in the history.
const MOST_LINES: usize = 512;
/// The width that counts until there is a terminal.
const COLUMNS: usize = 80;

/// Ends an open escape sequence and resets the terminal.
const RESET: &[u8] = b"\x18\x1bc";
/// Shows the cursor, which a reset leaves as it was.
const MODES: &[u8] = b"\x1b[?25h";

#[wasm_bindgen]
extern "C" {
    /// xterm-js-rs lacks the form of `write` that takes bytes and reports back.
    #[wasm_bindgen(extends = xterm_js_rs::Terminal)]
    pub type Xterm;
    #[wasm_bindgen(method, js_name = write)]
    fn write_then(xterm: &Xterm, bytes: Uint8Array, parsed: &JsValue);
    #[wasm_bindgen(method, getter, js_name = cols)]
    fn columns(xterm: &Xterm) -> usize;
}

thread_local! {
    static FILLS_NONE_OR_TWO: [RegExp; 2] = [
        r"[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]",
        r"[\p{EPres}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]",
    ].map(|class| RegExp::new(class, "u"));
}

/// The browser has Unicode's tables, which would be a large part of the first download.
fn width_of(character: char) -> u8 {
    // From Greek to Armenian, and the lines, blocks and braille that programs draw with.
    if matches!(character, '\u{370}'..='\u{482}' | '\u{2500}'..='\u{25fc}' | '\u{2800}'..='\u{28ff}')
    {
        return 1;
    }
    let mut bytes = [0; 4];
    let text = character.encode_utf8(&mut bytes);
    FILLS_NONE_OR_TWO.with(|[none, two]| match none.test(text) {
        true => 0,
        false => 1 + u8::from(two.test(text)),
    })
}

pub struct Console {
    /// Until there is one, what is printed goes no further than the transcript.
    xterm: Option<Xterm>,
    transcript: Transcript,
    /// How many bytes of the transcript the printer has had.
    printed: usize,
    /// How many there were at the last prompt.
    at_prompt: usize,
    printer: Printer,
    /// What has left the printer, and xterm has yet to get.
    outgoing: Vec<u8>,
    /// One for each of the transcript's last `LINE_END`s, with a number that no other line has had.
    lines: VecDeque<(u32, EndedLine)>,
    last_number: u32,
    /// Resetting the terminal is slow, and a new one has no need of it.
    is_new: bool,
    holds_replay: bool,
    /// What is printed before the next prompt is the banner, and is not wanted.
    drops_banner: bool,
    chunks_queued: Rc<Cell<usize>>,
    /// How many of the queued chunks are, or come before, a replay.
    chunks_replaying: Rc<Cell<usize>>,
    chunk_parsed: JsValue,
}

impl Console {
    pub fn new() -> Self {
        let counters: [Rc<Cell<usize>>; 2] = Default::default();
        let [chunks_queued, chunks_replaying] = counters.clone();
        let chunk_parsed = Closure::<dyn Fn()>::new(move || {
            for counter in &counters {
                counter.set(counter.get().saturating_sub(1));
            }
        });
        Console {
            printer: Printer::new(COLUMNS, width_of),
            xterm: None,
            transcript: Transcript::default(),
            printed: 0,
            at_prompt: 0,
            outgoing: Vec::new(),
            lines: VecDeque::new(),
            last_number: 0,
            is_new: true,
            holds_replay: false,
            drops_banner: false,
            chunks_queued,
            chunks_replaying,
            chunk_parsed: chunk_parsed.into_js_value(),
        }
    }

    pub fn attach(&mut self, xterm: Xterm) {
        self.xterm = Some(xterm);
        self.is_new = true;
        self.replay();
        // A program may still wait for the answer to a question that it has printed.
        self.holds_replay = false;
        self.is_new = self.transcript.bytes.is_empty();
    }

    fn columns(&self) -> usize {
        self.xterm.as_ref().map_or(COLUMNS, Xterm::columns)
    }

    pub fn print(&mut self, bytes: &[u8]) {
        self.print_cued(bytes, &[]);
    }

    pub fn print_cued(&mut self, bytes: &[u8], cues: &[(usize, Cue)]) {
        self.transcript.add(bytes, cues);
        self.is_new &= bytes.is_empty();
    }

    /// Goes to a new line, unless the cursor is at the start of one.
    pub fn end_line(&mut self) {
        let mut bytes = self.transcript.bytes.iter();
        if (bytes.rfind(|&&byte| !transcript::is_mark(byte))).is_some_and(|&last| last != b'\n') {
            self.print(b"\n");
        }
    }

    /// A fresh Forth goes on below what the last one printed, and has no history of those lines.
    pub fn begin_run(&mut self) {
        self.end_line();
        self.mend();
        self.lines.clear();
        self.transcript.output_count = 0;
    }

    /// Undoes whatever a program has done to the terminal.
    pub fn mend(&mut self) {
        self.transcript.bytes.push(MEND);
    }

    /// Forth has come to its prompt. The page is told where in the terminal the line has ended.
    pub fn finish(&mut self, session: &Session) {
        let line = EndedLine::of(session);
        if std::mem::take(&mut self.drops_banner) && line.is_none() {
            return self.replace(&[]);
        }
        // A Run comes to the same prompt again once the console's words are back.
        if line.is_some() && line == self.lines.back().map(|(_, last)| *last) {
            return;
        }
        self.transcript.mark_prompt(self.unprinted());
        if let Some(line) = line {
            self.last_number += 1;
            self.lines.push_back((self.last_number, line));
            self.transcript.bytes.push(LINE_END);
            if self.lines.len() > MOST_LINES {
                self.lines.pop_front();
            }
        }
    }

    pub fn ended_lines(&self) -> impl DoubleEndedIterator<Item = (u32, EndedLine)> {
        self.lines.iter().copied()
    }

    fn unprinted(&self) -> usize {
        self.transcript.bytes.len() - self.printed
    }

    pub fn is_congested(&self) -> bool {
        self.chunks_queued.get() * CHUNK + self.unprinted() >= MOST_QUEUED
    }

    /// The terminal answers some escape sequences, and must not be heard answering them twice.
    pub fn is_replaying(&self) -> bool {
        self.chunks_replaying.get() > 0
    }

    /// Shows `transcript` in place of all that was printed.
    pub fn replace(&mut self, transcript: &[u8]) {
        self.transcript = Transcript::default();
        let lasting = transcript.iter().filter(|&&byte| byte != LINE_END);
        self.transcript.bytes.extend(lasting);
        self.at_prompt = self.transcript.bytes.len();
        self.mend();
        self.lines.clear();
        self.replay();
    }

    /// The history of `session` reaches further back than this transcript, and fills it up again.
    pub fn take_back(&mut self, session: &mut Session) {
        let count = session.take_retracted();
        if count == 0 {
            return;
        }
        let ends = line_ends(&self.transcript.bytes);
        self.transcript.retract(count);
        let lost = ends - line_ends(&self.transcript.bytes);
        self.lines.truncate(self.lines.len().saturating_sub(lost));
        if self.transcript.bytes.len() < REPLAYED {
            let known = session.transcript(REMEMBERED);
            if known.len() > self.transcript.bytes.len() {
                self.transcript = Transcript::default();
                self.print(&known);
                self.lines.clear();
            }
        }
        self.at_prompt = self.at_prompt.min(self.transcript.bytes.len());
        self.replay();
    }

    pub fn mark_prompt(&mut self) {
        self.at_prompt = self.transcript.bytes.len();
    }

    /// What the terminal showed at the last prompt.
    pub fn up_to_prompt(&self) -> &[u8] {
        recent(&self.transcript.bytes[..self.at_prompt])
    }

    fn replay(&mut self) {
        let reset = if std::mem::take(&mut self.is_new) {
            &[]
        } else {
            RESET
        };
        self.outgoing = [reset, MODES].concat();
        self.printer = Printer::new(self.columns(), width_of);
        self.printed = self.transcript.bytes.len() - recent(&self.transcript.bytes).len();
        self.holds_replay = true;
        self.run_printer();
    }

    fn run_printer(&mut self) {
        let mut rest = &self.transcript.bytes[self.printed..];
        let mut ends = line_ends(rest);
        while let Some(after) = transcript::print(&mut self.printer, rest) {
            self.printer.close_sequence();
            self.outgoing.extend(self.printer.take());
            if let Some((number, _)) = self.lines.iter().nth_back(ends - 1) {
                self.outgoing
                    .extend(format!("\x1b]6502;{number}\x07").bytes());
            }
            (rest, ends) = (after, ends - 1);
        }
        self.outgoing.extend(self.printer.take());
        let bytes = &mut self.transcript.bytes;
        if bytes.len() > 2 * REMEMBERED {
            let surplus = bytes.len() - REMEMBERED;
            bytes.drain(..surplus);
            self.at_prompt = self.at_prompt.saturating_sub(surplus);
        }
        self.printed = bytes.len();
    }
}

impl Forth {
    pub(super) fn flush_console(&self) {
        let mut console = self.console();
        let was_replay = std::mem::take(&mut console.holds_replay);
        let replayed = console.outgoing.len();
        console.run_printer();
        let bytes = std::mem::take(&mut console.outgoing);
        let Some(xterm) = &console.xterm else { return };
        let xterm: Xterm = JsValue::clone(xterm).unchecked_into();
        let (replay, fresh) = bytes.split_at(if was_replay { replayed } else { 0 });
        let queued = console.chunks_queued.get() + replay.len().div_ceil(CHUNK);
        if was_replay {
            console.chunks_replaying.set(queued);
        }
        console
            .chunks_queued
            .set(queued + fresh.len().div_ceil(CHUNK));
        let parsed = console.chunk_parsed.clone();
        drop(console);
        for chunk in replay.chunks(CHUNK).chain(fresh.chunks(CHUNK)) {
            // A copy, since xterm reads it later.
            xterm.write_then(Uint8Array::from(chunk), &parsed);
        }
    }
}

#[wasm_bindgen]
impl Forth {
    /// The Forth that starts next does so without its banner.
    pub fn drop_banner(&self) {
        self.console().drops_banner = true;
    }

    /// The terminal has another size. It wraps its lines anew, but not the one with the cursor.
    pub fn console_resized(&self) {
        let mut console = self.console();
        let columns = console.columns();
        console.printer.redraw_at_width(columns);
        drop(console);
        self.flush_console();
    }

    /// How many bytes have been printed since the last Run began, apart from blanks, the echo and ` ok`.
    pub fn output_count(&self) -> usize {
        self.console().transcript.output_count
    }

    /// The cells that the character of this code point fills.
    pub fn width_of(&self, code: u32) -> u8 {
        char::from_u32(code).map_or(1, width_of)
    }
}

fn line_ends(transcript: &[u8]) -> usize {
    transcript.iter().filter(|&&byte| byte == LINE_END).count()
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
