//! The instructions around PC.

use crate::cpu::{Instruction, JMP, JSR};
use crate::forth::memory::instructions::addresses;
use crate::forth::{Session, dictionary};

/// Code can only be decoded forwards. If no start is known, decoding from this many bytes back
/// nearly always finds the true instruction boundaries in time.
const RUN_UP: u16 = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeLine {
    pub address: u16,
    pub bytes: Vec<u8>,
    pub text: String,
    /// The source words that begin at this instruction, or else the word that it calls.
    pub note: String,
    /// This instruction runs next.
    pub current: bool,
}

impl Session {
    /// The instruction at PC, with up to `before` instructions before it and `after` after it.
    pub fn instructions(&self, before: usize, after: usize) -> Vec<CodeLine> {
        let machine = &self.machine;
        let pc = machine.registers().pc;
        let known_start = match self.observations.source.definition_at(pc) {
            Some(definition) => Some(definition.start),
            None if !self.is_watched() => self.label_before(pc),
            None => dictionary::word_holding(machine, pc).map(|word| word.xt),
        };
        let mut starts = known_start.into_iter().chain(pc.saturating_sub(RUN_UP)..pc);
        let earlier = starts.find_map(|start| {
            let earlier: Vec<_> = addresses(machine, start)
                .take_while(|&at| at <= pc)
                .collect();
            (earlier.last() == Some(&pc)).then_some(earlier)
        });
        let earlier = earlier.unwrap_or_default();
        let first = earlier.get(earlier.len().saturating_sub(before + 1));
        let shown_before = before.min(earlier.len().saturating_sub(1));
        let shown = addresses(machine, *first.unwrap_or(&pc)).take(shown_before + 1 + after);
        shown.map(|address| self.code_line(address)).collect()
    }

    fn code_line(&self, address: u16) -> CodeLine {
        let instruction = Instruction::at(self.machine.memory(), address);
        let definition = self.observations.source.definition_at(address);
        let marks = definition.map_or(&[][..], |definition| &definition.marks);
        let here = marks.iter().filter(|mark| mark.address == address);
        let words: Vec<_> = here.map(|mark| mark.token.spelling()).collect();
        let callee = (instruction.named_address())
            .filter(|_| words.is_empty() && matches!(instruction.opcode, JSR | JMP))
            .and_then(|target| dictionary::word_holding(&self.machine, target))
            .filter(|word| !(word.xt..=word.end).contains(&address));
        CodeLine {
            address,
            bytes: instruction.bytes(),
            text: instruction.to_string(),
            note: callee.map_or_else(|| words.join(" "), |word| word.spelling()),
            current: address == self.machine.registers().pc,
        }
    }
}
