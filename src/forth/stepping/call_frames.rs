//! The calls that are under way, read from the return stack.

use crate::cpu::{JSR, STACK_PAGE};
use crate::forth::Session;
use crate::forth::label::{DICTIONARY_TOP, HOOK_WORD_DONE};
use crate::forth::source_map::observations::OpenWord;
use crate::forth::source_map::{Definition, Mark};
use crate::forth::stepping::Site;
use crate::machine::ROM_START;

const STACK_END: u16 = STACK_PAGE + 0x100;

/// A piece of code that is running, or waiting for a call to return.
pub struct Frame<'a> {
    /// The stack address of the return address that leads back into this frame. The innermost frame
    /// has none yet, so this is where a call would put one. What the frame has pushed lies above
    /// it.
    pub slot: u16,
    pub code: Code<'a>,
}

#[derive(Clone, Copy)]
pub enum Code<'a> {
    Interpreter(&'a OpenWord),
    /// A definition, and the index of the word in it.
    Word(&'a Definition, usize),
    /// The ROM, or machine code.
    Other,
}

impl Session {
    /// The calls that have not returned, the outermost first.
    pub(crate) fn frames(&self) -> Vec<Frame<'_>> {
        let (machine, registers) = (&self.machine, self.machine.registers());
        let mut slot = STACK_PAGE + u16::from(registers.s) + 1;
        let code = match (self.stepper.site(), self.code_at(registers.pc)) {
            (Some(Site::Compiled(index)), Code::Word(definition, _)) => {
                Code::Word(definition, index.into())
            }
            (_, code) => code,
        };
        let mut frames = vec![Frame {
            slot: slot - 2,
            code,
        }];
        while slot + 2 <= STACK_END {
            // JSR pushes the address of its own last byte.
            let last_byte = machine.word(slot);
            let call = last_byte.wrapping_sub(2);
            if machine.is_open_call(last_byte.wrapping_add(1)) && machine.byte(call) == JSR {
                let mut words = self.observations.open_words.iter();
                let code = match words.find(|word| STACK_PAGE + u16::from(word.s) + 1 == slot) {
                    Some(word) if last_byte == HOOK_WORD_DONE - 1 => Code::Interpreter(word),
                    _ => self.code_at(call),
                };
                frames.push(Frame { slot, code });
                slot += 1;
            }
            slot += 1;
        }
        frames.reverse();
        frames
    }

    /// Whether a library's code is running, or has called ROM code that is running.
    pub(crate) fn is_in_library(&self) -> bool {
        let frames = self.frames();
        let callers = frames.iter().rev().skip(1);
        let mut addresses = std::iter::once(self.machine.registers().pc)
            .chain(callers.map(|frame| self.machine.word(frame.slot)));
        let in_ram = addresses.find(|&address| address < ROM_START);
        let heap = self.machine.word(DICTIONARY_TOP);
        in_ram.is_some_and(|at| at >= heap || self.observations.source.is_library_space(at))
    }

    fn code_at(&self, address: u16) -> Code<'_> {
        let definition = self.observations.source.definition_at(address);
        let word =
            definition.and_then(|found| Some(Code::Word(found, found.mark_around(address)?)));
        word.unwrap_or(Code::Other)
    }

    /// The words of a definition that are under way and not hidden, the innermost first.
    pub(crate) fn visible_marks<'a>(
        &'a self,
        definition: &'a Definition,
        index: usize,
    ) -> impl Iterator<Item = &'a Mark> {
        (definition.nesting(index)).filter(|mark| self.stepper.shows(mark))
    }

    /// How many levels of words a frame stands for.
    pub(crate) fn levels(&self, frame: &Frame) -> u16 {
        match frame.code {
            Code::Interpreter(_) => 1,
            Code::Word(definition, index) => self.visible_marks(definition, index).count() as u16,
            Code::Other => 0,
        }
    }

    /// 0 at the prompt, 1 at a typed word, 2 at a word in that word's definition, and so on.
    pub(crate) fn level(&self) -> u16 {
        self.frames().iter().map(|frame| self.levels(frame)).sum()
    }
}
