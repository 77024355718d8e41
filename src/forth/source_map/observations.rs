//! What the host has observed of a run. It follows from the run alone, so it goes back with it.

use std::rc::Rc;

use crate::forth::label::*;
use crate::forth::my_words::{MyWords, WordRecorder};
use crate::forth::source_map::{Compiling, SourceMap, Text, Token};
use crate::forth::stepping::{Edit, LateFetch};
use crate::machine::Machine;

#[derive(Clone, Default)]
pub struct Observations {
    pub source: SourceMap,
    pub my_words: MyWords,
    /// Nothing, unless the host has asked for My words to be kept.
    pub recorder: Option<WordRecorder>,
    /// An error has ended the line.
    pub has_failed: bool,
    /// An error ended the line before the latest prompt.
    pub last_line_failed: bool,
    /// The words that the interpreter has begun, the outermost first. LOAD, EVALUATE and INCLUDE have others within them.
    pub open_words: Vec<OpenWord>,
    /// The text of the latest word, kept so that the words of one line or screen share one copy.
    last_text: Option<Rc<Text>>,
    /// How many bytes have been printed.
    pub printed: u64,
    /// How many of those were printed by lines typed while paused.
    pub printed_aside: u64,
    /// The oldest first.
    pub edits: Rc<Vec<Rc<Edit>>>,
    pub late_fetch: Option<Rc<LateFetch>>,
    /// The cycles at which the interpreter began the user's last two words, the later first.
    pub words_began_at: [u64; 2],
    pub last_word_end: WordEnd,
    /// The cycle of the latest prompt.
    pub prompt_at: u64,
    /// The cycle of the prompt before that one.
    pub previous_prompt_at: u64,
    /// The cycle of the first word of the latest line, or 0.
    pub line_began_at: u64,
    pub last_line_cycles: Option<u64>,
    /// An interrupt is due, at this cycle at the latest.
    pub interrupt_by: Option<u64>,
    pub ended: bool,
}

/// A word that the interpreter has taken up and not finished.
#[derive(Clone)]
pub struct OpenWord {
    pub token: Token,
    /// The stack pointer during the word, just below the interpreter's return address.
    pub s: u8,
    pub is_compiled: bool,
    compiling: Option<Compiling>,
}

#[derive(Clone, Copy, Default)]
pub struct WordEnd {
    pub cycle: u64,
    pub printed: u64,
    pub to_in: u16,
}

impl Observations {
    pub fn begin_word(&mut self, machine: &Machine) {
        let s = machine.registers().s;
        self.drop_thrown_words(s.saturating_add(1));
        let token = Token::read(machine, self.last_text.as_ref());
        self.last_text = Some(token.text.clone());
        if self.line_began_at <= self.prompt_at && machine.word(SOURCE_START) == LINE_BUFFER {
            self.line_began_at = machine.cycles();
        }
        if !token.text.in_library && !token.is_comment() {
            self.words_began_at = [machine.cycles(), self.words_began_at[0]];
        }
        let outer = self
            .open_words
            .iter()
            .filter(|word| word.compiling.is_some());
        let compiling = self.source.begin_word(machine, &token, outer.count() as u8);
        self.open_words.push(OpenWord {
            token,
            s,
            is_compiled: machine.word(STATE) != 0,
            compiling,
        });
    }

    pub fn end_word(&mut self, machine: &Machine) {
        let s = machine.registers().s.wrapping_sub(2);
        self.drop_thrown_words(s);
        let Some(word) = self.open_words.pop_if(|word| word.s == s) else {
            return;
        };
        self.source.end_word(machine, &word.token, word.compiling);
        if !word.token.is_comment() {
            self.last_word_end = WordEnd {
                cycle: machine.cycles(),
                printed: self.printed,
                to_in: machine.word(TO_IN),
            };
        }
    }

    pub fn follow_recipe(&mut self, machine: &Machine) {
        if let Some(within) = self.open_words.last().and_then(|word| word.compiling) {
            self.source.follow_recipe(machine, within);
        }
    }

    /// A THROW may have left words that are deeper than this stack pointer.
    fn drop_thrown_words(&mut self, s: u8) {
        self.open_words.retain(|word| word.s >= s);
    }

    pub fn end_line(&mut self, machine: &Machine) {
        if self.line_began_at > self.prompt_at {
            // After an error or QUIT, a word is still open.
            let end = match self.open_words.is_empty() {
                true => self.last_word_end.cycle,
                false => machine.cycles(),
            };
            self.last_line_cycles = Some(end.saturating_sub(self.line_began_at));
        }
        self.last_line_failed = self.has_failed;
        self.open_words.clear();
        self.source.follow_dictionary(machine, None);
        self.previous_prompt_at = std::mem::replace(&mut self.prompt_at, machine.cycles());
    }
}
