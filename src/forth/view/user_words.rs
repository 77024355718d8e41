//! The words in RAM.

use crate::forth::Session;
use crate::forth::dictionary::{self, Word, flag};
use crate::forth::label::*;
use crate::machine::Machine;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UserWord {
    pub name: String,
    /// The address of the word's header.
    pub address: u16,
    /// The bytes from there to the next word: header, code and data.
    pub size: u16,
    pub kind: WordKind,
    /// A library defined it.
    pub in_library: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordKind {
    /// A colon definition, or machine code.
    Definition,
    /// Made by VARIABLE, CREATE and their like.
    Variable,
    Constant,
    Value,
    Deferred,
    Marker,
    /// Made by a word with DOES>.
    Child,
}

pub(super) fn kind_of(machine: &Machine, word: &Word) -> WordKind {
    match machine.word(word.xt.wrapping_add(1)) {
        _ if word.flags & flag::DATA_WORD == 0 => WordKind::Definition,
        DO_VARIABLE => WordKind::Variable,
        DO_CONSTANT | DO_TWO_CONSTANT | DO_FIELD => WordKind::Constant,
        DO_VALUE | DO_TWO_VALUE => WordKind::Value,
        DO_DEFER => WordKind::Deferred,
        DO_MARKER => WordKind::Marker,
        _ => WordKind::Child,
    }
}

impl Session {
    /// The words in RAM, of every wordlist, the newest first.
    pub fn user_words(&self) -> Vec<UserWord> {
        let machine = &self.machine;
        let mut headers: Vec<u16> = Vec::new();
        for word in dictionary::user_words(machine) {
            let place = headers.partition_point(|&other| other > word.header);
            headers.insert(place, word.header);
        }
        let mut end = match machine.word(DEFINITION_START) {
            0 => machine.word(CP),
            unfinished => unfinished,
        };
        let describe = |header| {
            let word = Word::at(machine, header);
            UserWord {
                name: word.spelling(),
                address: header,
                size: std::mem::replace(&mut end, header).saturating_sub(header),
                kind: kind_of(machine, &word),
                in_library: self.observations.source.is_library_space(header),
            }
        };
        headers.into_iter().map(describe).collect()
    }

    /// The bytes that the dictionary can still grow by.
    pub fn free_memory(&self) -> u16 {
        dictionary::free_bytes(&self.machine)
    }
}
