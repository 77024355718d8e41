//! The tables that the linker makes from what it has reached.

use std::collections::BTreeSet;

use super::{Reachable, Refusal};
use crate::cpu::{Instruction, JMP, JSR, Mode};
use crate::cross::compare::Target;
use crate::cross::loader::settings::MAX_WIDTH;
use crate::cross::unit::{Content, Table, Unit};
use crate::forth::label::{self, *};

const LDA_IMMEDIATE: u8 = 0xA9;
const STA_ZERO_PAGE: u8 = 0x85;
const LDX_IMMEDIATE: u8 = 0xA2;
pub(super) const PHRASE_CODES: u8 = label::PHRASE_CODES as u8;
const FIRST_MESSAGE: u8 = PAIRS_END as u8;
pub(super) const OWN_ERRORS_SHIFT: u8 = 0x40;
const HEAD_FIELDS: usize = 4;
const EMPTY_HOLD_INDEX: u8 = 128;

/// With the multitasker, this helper keeps the tasks going once the start word has returned.
const AFTER_THE_START: &str = "outlast-tasks";

/// The ROM's words that every prompt has, to give the program's words numbers and to look at memory.
const PROMPT_WORDS: &str = ". u. .s cr emit + - * / mod and or xor invert negate = < > dup drop swap over \
    rot @ ! c@ c! dump hex decimal words bye";

impl Reachable<'_> {
    pub(super) fn table_content(&mut self, table: Table) -> Result<Content, Refusal> {
        let mut content = Content::default();
        match table {
            Table::Vectors => {
                for name in ["host_interrupt", "reset", "platform_irq"] {
                    content
                        .push_address(self.kernel_reference(self.kernel.label(self.board, name))?);
                }
            }
            Table::Start => {
                content.bytes = vec![LDX_IMMEDIATE, self.program.first().start.x];
                let start = self
                    .start_target()
                    .ok_or("starts in a word that has been forgotten")?;
                let steps = match self.library_word(AFTER_THE_START) {
                    Some(after) => vec![(JSR, start), (JMP, after)],
                    None => vec![(JMP, start)],
                };
                for (opcode, target) in steps {
                    content.bytes.push(opcode);
                    content.push_address(self.reference(target, true, Unit::Table(table))?);
                }
            }
            Table::ZeroPage => {
                let x = u16::from(self.program.first().start.x).min(STACK_EMPTY);
                for range in [
                    x..STACK_EMPTY,
                    USER_ZERO_PAGE..SYSTEM_ZERO_PAGE,
                    BASE..BASE + 2,
                ] {
                    let part =
                        self.system_content(range.start, range.len() as u16, Unit::Table(table))?;
                    content.overlay(range.start.into(), &part);
                }
                content.bytes.resize(0x100, 0);
                // The runtime sets BASE to ten anyway.
                if content.bytes[usize::from(BASE)] == 10 {
                    content.bytes[usize::from(BASE)] = 0;
                }
            }
            Table::Heads => content = self.heads()?,
            Table::ShortReport => content = self.short_report()?,
            _ => {}
        }
        Ok(content)
    }

    fn library_word(&self, name: &str) -> Option<Target> {
        let is_it = |&block: &usize| self.program.lead(block).is_library_word(name);
        Some(Target::Block(
            (0..self.program.blocks.len()).find(is_it)?,
            0,
        ))
    }

    fn start_target(&self) -> Option<Target> {
        let build = self.program.first();
        let xt = build.start.xt;
        let in_rom = self
            .kernel
            .words()
            .find(|word| build.placement.address(word.1) == xt);
        in_rom.map(|word| Target::Rom(word.1)).or_else(|| {
            self.program
                .blocks
                .iter()
                .enumerate()
                .find_map(|(block, whole)| {
                    let is_it = |(chunk, range): &&(usize, std::ops::Range<u16>)| {
                        build.chunks[*chunk].start == xt && !range.is_empty()
                    };
                    Some(Target::Block(
                        block,
                        whole.members.iter().find(is_it)?.1.start.into(),
                    ))
                })
        })
    }

    fn heads(&mut self) -> Result<Content, Refusal> {
        let build = self.program.first();
        if build.directives.has_no_heads {
            return Err(
                "asks for a prompt with `quit`, but `no-heads` leaves nothing to type there".into(),
            );
        }
        let mut words = Vec::new();
        for (block, whole) in self.program.blocks.iter().enumerate().rev() {
            for (chunk, range) in whole.members.iter().rev() {
                let (chunk, target) = (
                    &build.chunks[*chunk],
                    Target::Block(block, range.start.into()),
                );
                let settings = chunk.settings;
                let is_for_compiler =
                    chunk.is_immediate || !chunk.actions.is_empty() || settings.is_for_host;
                if chunk.is_own_word()
                    && !is_for_compiler
                    && !settings.is_internal
                    && settings.narrowing < MAX_WIDTH
                {
                    words.push((chunk.name.clone(), MAX_WIDTH - settings.narrowing, target));
                }
            }
        }
        for wanted in PROMPT_WORDS.split(' ') {
            let word = self.kernel.words().find(|word| word.0 == wanted);
            words.extend(word.map(|(name, xt)| (name, MAX_WIDTH, Target::Rom(xt))));
        }
        let (mut content, mut seen) = (Content::default(), BTreeSet::new());
        for (name, width, target) in words.iter().filter(|(name, ..)| seen.insert(name)) {
            let letters = &name.as_bytes()[..name.len().min((*width).into())];
            content
                .bytes
                .extend([HEAD_FIELDS + letters.len(), name.len()].map(|size| size as u8));
            content.push_address(self.reference(*target, false, Unit::Table(Table::Heads))?);
            content.bytes.extend(letters);
        }
        content.bytes.push(0);
        Ok(content)
    }

    /// Fills in what depends on all else that is linked.
    pub(super) fn finish_tables(&mut self) {
        let messages = self.messages();
        if let Some(table) = self.kept.get_mut(&Unit::Table(Table::Messages)) {
            table.bytes = messages;
        }
        let holds = self.kept.contains_key(&Unit::Variable(HOLD_BUFFER));
        let uses_here = self
            .instructions()
            .any(|it| it.mode() == Mode::ZeroPage && it.named_address() == Some(CP));
        let free_ram = Unit::Table(Table::FreeRam);
        // As code, this saves a small program the routine that fills RAM from a table.
        if holds && let Some(start) = self.kept.get_mut(&Unit::Table(Table::Start)) {
            let bytes = vec![
                LDA_IMMEDIATE,
                EMPTY_HOLD_INDEX,
                STA_ZERO_PAGE,
                HOLD_INDEX as u8,
                STA_ZERO_PAGE,
                HOLD_END as u8,
            ];
            let rest = std::mem::replace(
                start,
                Content {
                    bytes,
                    ..Content::default()
                },
            );
            start.overlay(start.bytes.len(), &rest);
        }
        let zero_page = self.kept.entry(Unit::Table(Table::ZeroPage)).or_default();
        if uses_here {
            zero_page.put_address(CP.into(), free_ram.into());
            self.kept.entry(free_ram).or_default();
        }
    }

    fn instructions(&self) -> impl Iterator<Item = Instruction> {
        self.kept.iter().filter_map(|(unit, content)| match *unit {
            Unit::Kernel(address)
                if !content.bytes.is_empty() && !self.replacements.contains_key(&address) =>
            {
                Some(Instruction::at(&self.kernel.memory, address))
            }
            _ => None,
        })
    }

    /// Each message and phrase of the ROM, after its byte. `rom/errors.inc` gives their layout.
    pub(super) fn message_entries(&self) -> Vec<&[u8]> {
        let is_text = |byte| matches!(byte, ..PHRASE_CODES | b' '..FIRST_MESSAGE);
        let table = self.kernel.memory[ERROR_MESSAGES.into()..].chunk_by(|_, &next| is_text(next));
        table.take_while(|entry| entry[0] != PHRASE_CODES).collect()
    }

    /// The ROM's messages, less those whose code no linked instruction loads.
    fn messages(&self) -> Vec<u8> {
        let is_test = |address| (PRINT_ERROR_MESSAGE..PRINT_ERROR_TEXT).contains(&address);
        let loads = self
            .instructions()
            .filter(|it| it.opcode == LDA_IMMEDIATE && !is_test(it.address));
        let codes = loads
            .map(|it| it.bytes()[1])
            .filter(|&code| code >= OWN_ERRORS_SHIFT.wrapping_neg());
        let codes = codes.flat_map(|code| [code, code - OWN_ERRORS_SHIFT]);
        let mut wanted: BTreeSet<_> = codes.filter(|&code| code >= FIRST_MESSAGE).collect();
        let wants_all = self.throws_any_code || self.has(XT_THROW);
        let entries = self.message_entries();
        let mut kept = Vec::new();
        loop {
            let now = entries
                .iter()
                .filter(|entry| wants_all || wanted.contains(&entry[0]));
            let now: Vec<_> = now
                .flat_map(|entry| entry.iter().copied())
                .chain([PHRASE_CODES])
                .collect();
            if now == kept {
                return kept;
            }
            wanted.extend(
                now.iter()
                    .filter(|&&byte| byte < PHRASE_CODES)
                    .map(|phrase| PHRASE_CODES + phrase),
            );
            kept = now;
        }
    }
}
