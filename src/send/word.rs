//! One word of the source, from the moment at which the trial's interpreter takes it up.

use super::script::Conduct;
use super::status::count_prompts;
use super::writer::Excerpt;
use crate::cpu::Registers;
use crate::forth::dictionary::{self, flag};
use crate::forth::label::*;
use crate::forth::{Place, Session};
use crate::machine::Machine;

/// The words that load source, each with what takes its arguments off the stack in its place.
const LOADERS: [(&str, &str); 10] = [
    ("include", ""),
    ("require", ""),
    ("needs", ""),
    ("included", "2drop"),
    ("required", "2drop"),
    ("load", "drop"),
    ("+load", "drop"),
    ("thru", "2drop"),
    ("+thru", "2drop"),
    // A library's part begins with the search order of `begin-library`.
    ("part", "0 3 2 set-order 0 set-current"),
];

pub(super) struct Word {
    /// In lower case.
    pub name: String,
    pub is_in_rom: bool,
    pub token: Excerpt,
    /// The lines that it has left behind by `refill`. The first starts at its name.
    pub lines_read: Vec<Excerpt>,
    /// It has called on the ROM's parser.
    pub has_parsed: bool,
    pub is_loading: bool,
    pub conduct: Conduct,
    /// The end of what it has printed.
    printed: Vec<u8>,
    registers: Registers,
    /// The zero page and the return stack.
    stacks: Vec<u8>,
    load_frame: u8,
}

/// The source that the interpreter is reading, from its start up to `>in`.
pub(super) fn source_so_far(machine: &Machine) -> Excerpt {
    let line = machine.word(SOURCE_LINE);
    let source = machine.bytes(machine.word(SOURCE_START), machine.word(SOURCE_LENGTH));
    Excerpt {
        place: Place::of(machine, machine.word(BLK), machine.word(SOURCE_ID), line),
        line,
        range: 0..source.len().min(machine.word(TO_IN).into()),
        source: source.into(),
    }
}

/// The token that was parsed last, as a range of the source.
pub(super) fn last_token(machine: &Machine) -> std::ops::Range<usize> {
    let start = machine.word(TOKEN_START);
    let start = usize::from(start.wrapping_sub(machine.word(SOURCE_START)));
    start..start + usize::from(machine.word(TOKEN_LENGTH))
}

impl Word {
    /// The machine is at `hook_word`.
    pub fn begin(machine: &Machine) -> Self {
        let token = Excerpt {
            range: last_token(machine),
            ..source_so_far(machine)
        };
        let found = dictionary::find(machine, token.text());
        let is_run =
            |word: dictionary::Word| machine.word(STATE) == 0 || word.flags & flag::IMMEDIATE != 0;
        Word {
            name: String::from_utf8_lossy(token.text()).to_lowercase(),
            is_in_rom: found.is_some_and(|word| word.in_rom()),
            conduct: Conduct {
                is_active: found.is_some_and(|word| !word.in_rom() && is_run(word)),
                ..Conduct::default()
            },
            token,
            lines_read: Vec::new(),
            has_parsed: false,
            is_loading: false,
            printed: Vec::new(),
            registers: machine.registers(),
            stacks: machine.bytes(0, 0x200).into(),
            load_frame: machine.byte(LOAD_FRAME),
        }
    }

    /// The return stack's pointer as it began. That of a word inside it is lower.
    pub fn level(&self) -> u8 {
        self.registers.s
    }

    pub fn is_interpreted(&self) -> bool {
        self.stacks[usize::from(STATE)] == 0
    }

    pub fn is_in_library_load(&self) -> bool {
        self.load_frame != 0
    }

    /// Whether the interpreter is reading the file, block or console that this word stands in.
    pub fn is_in_own_source(&self, machine: &Machine) -> bool {
        let id = usize::from(SOURCE_ID);
        machine.bytes(SOURCE_ID, 2) == &self.stacks[id..id + 2]
            && (machine.word(BLK) != 0) == matches!(self.token.place, Place::Block(_))
            && machine.byte(LOAD_FRAME) == self.load_frame
    }

    /// What stands for it on a board, if it is one of the words that load source.
    pub fn replacement(&self) -> Option<&'static str> {
        let loader = LOADERS.iter().find(|(name, _)| *name == self.name);
        loader.map(|(_, text)| *text)
    }

    pub fn is_comment(&self, machine: &Machine) -> bool {
        // A synonym such as `#!` has loaded itself by now.
        let found = dictionary::find(machine, self.name.as_bytes());
        found.is_some_and(|word| [XT_PAREN, XT_BACKSLASH].contains(&word.xt))
    }

    pub fn note_output(&mut self, output: &[u8]) {
        const KEPT: usize = 16;
        self.conduct.is_active |= !output.is_empty();
        let counted = count_prompts(&self.printed);
        self.printed
            .extend(output.iter().filter(|&&byte| byte != b'\r'));
        self.conduct.false_prompts += count_prompts(&self.printed) - counted;
        (self.printed).drain(..self.printed.len().saturating_sub(KEPT));
    }

    /// Has the word return now, with the stacks as it found them, so that the rest of the source is read.
    pub fn abandon(&self, forth: &mut Session) {
        let is_in_own_source = self.is_in_own_source(&forth.machine);
        let mut restore = |start: u16, end: u16| {
            forth.store(start, &self.stacks[start.into()..end.into()]);
        };
        restore(STACK_FLOOR, STACK_EMPTY);
        restore(LOOP_INDEX, HANDLER + 2);
        restore(0x100, 0x200);
        if !is_in_own_source {
            restore(INPUT_STATE, INCLUDE_FRAME + 1);
        }
        forth.machine.set_registers(Registers {
            pc: INTERPRET_DONE,
            ..self.registers
        });
    }
}
