//! All that Forth has printed lately, and who spoke: what the terminal is drawn from, and what is stored.
//!
//! The voices are bytes that no UTF-8 text has, so a transcript without any is simply its text, and
//! a terminal that is given one as it is passes over them.

use crate::console::{Printer, Voice, prompt_length};
use crate::forth::Cue;

const VOICES: [Voice; 4] = [Voice::Output, Voice::Typed, Voice::Prompt, Voice::Error];
/// Each of the `VOICES` in turn.
const FIRST_VOICE: u8 = 0xf8;
const OUTPUT: u8 = FIRST_VOICE;
const TYPED: u8 = FIRST_VOICE + 1;
const PROMPT: u8 = FIRST_VOICE + 2;
pub const ERROR: u8 = FIRST_VOICE + 3;
pub const LINE_END: u8 = 0xfc;
pub const MEND: u8 = 0xfd;
/// Stands for any of those that Forth itself prints.
const NO_CHARACTER: u8 = 0xff;
const BACKSPACE: u8 = 8;

pub fn is_mark(byte: u8) -> bool {
    (FIRST_VOICE..=MEND).contains(&byte)
}

#[derive(Default)]
pub struct Transcript {
    pub bytes: Vec<u8>,
    /// Counts the visible bytes in the voice of output, or of an error.
    pub output_count: usize,
    is_typing: bool,
}

impl Transcript {
    pub fn add(&mut self, output: &[u8], cues: &[(usize, Cue)]) {
        let mut cues = cues.iter().peekable();
        for (index, &byte) in output.iter().enumerate() {
            let cue = cues.next_if(|(at, _)| *at <= index).map(|(_, cue)| *cue);
            let is_typed = cue == Some(Cue::Echo) || (self.is_typing && byte == BACKSPACE);
            if cue == Some(Cue::Error) {
                self.bytes.push(ERROR);
            } else if is_typed != self.is_typing {
                self.bytes.push(if is_typed { TYPED } else { OUTPUT });
            }
            self.is_typing = is_typed;
            let is_output = !is_typed && byte > b' ';
            self.output_count = self.output_count.saturating_add(is_output.into());
            self.bytes
                .push(if is_mark(byte) { NO_CHARACTER } else { byte });
        }
    }

    /// Gives the ` ok` at the end its voice, if it lies within the last `unsent` bytes.
    pub fn mark_prompt(&mut self, unsent: usize) {
        let length = prompt_length(&self.bytes[self.bytes.len() - unsent..]);
        if length > 0 {
            let prompt = self.bytes[self.bytes.len() - length..].trim_ascii();
            self.output_count = self.output_count.saturating_sub(prompt.len());
            self.bytes.insert(self.bytes.len() - length, PROMPT);
        }
    }

    /// Takes back so many of Forth's own bytes.
    pub fn retract(&mut self, mut count: usize) {
        while count > 0
            && let Some(byte) = self.bytes.pop()
        {
            count -= usize::from(!is_mark(byte));
        }
        self.bytes.push(OUTPUT);
        self.is_typing = false;
    }
}

/// Prints a part of a transcript, up to and without its first [`LINE_END`]. Returns what follows that.
pub fn print<'a>(printer: &mut Printer, mut part: &'a [u8]) -> Option<&'a [u8]> {
    while let Some(at) = part.iter().position(|&byte| is_mark(byte)) {
        printer.print(&part[..at]);
        match part[at] {
            LINE_END => return Some(&part[at + 1..]),
            MEND => printer.mend(),
            voice => printer.set_voice(VOICES[usize::from(voice - FIRST_VOICE)]),
        }
        part = &part[at + 1..];
    }
    printer.print(part);
    None
}
