//! What is linked of the kernel: its instructions one by one, its tables and its variables.

use super::{Reachable, Refusal};
use crate::cpu::{Instruction, JMP, JSR, Mode};
use crate::cross::kernel::{Site, Variable};
use crate::cross::unit::{Content, Half, Reference, Table, Unit};
use crate::forth::label::*;
use crate::machine::ROM_START;

pub const NEEDS_FORTH: &str =
    "needs the dictionary or the compiler, and a stand-alone ROM has neither";
const NEEDS_HOST: &str = "needs blocks or files, and a stand-alone ROM has neither";

/// The routines that need the interactive Forth, and so cannot be linked into an image.
const FORTH_ROUTINES: [u16; 11] = [
    INTERPRET,
    FIND_TOKEN,
    FIND_IN_WORDLIST,
    FIRST_ENTRY,
    LATEST_ENTRY,
    MAKE_HEADER,
    COMPILE_JSR,
    COMPILE_TEMPLATE,
    FLUSH_PENDING,
    HOLD_OPERAND,
    DO_MARKER,
];
const HOST_ROUTINES: [u16; 2] = [PLATFORM_FILE, PLATFORM_DRIVE];
const FORTH_VARIABLES: [u16; 7] = [
    CONTROL_TABLE,
    WORDLIST_HEADS,
    LATEST,
    LATEST_XT,
    CURRENT,
    SEARCH_ORDER,
    SEARCH_ORDER_COUNT,
];
const HOST_VARIABLES: [u16; 4] = [
    SOURCE_BUFFER,
    BLOCK_BUFFER,
    BLOCK_READ_VECTOR,
    BLOCK_WRITE_VECTOR,
];

/// These variables start with the value that loading the program left in them. All others start at zero.
const PRESET_VARIABLES: [u16; 7] = [
    INPUT,
    HAVEKEY,
    OUTPUT,
    ERROR_HOOK,
    FLOAT_STACK,
    FLOAT_DEPTH,
    LOCALS_STACK,
];

/// In `lda table-1,y`, the address lies before its table, by this much at most.
const INDEX_BIAS: u16 = 4;

const TABLES: [(&str, Table); 6] = [
    ("start_word", Table::Start),
    ("zero_ranges", Table::ZeroRanges),
    ("first_values", Table::FirstValues),
    ("heads", Table::Heads),
    ("tokens", Table::Tokens),
    ("error_messages", Table::Messages),
];

impl Reachable<'_> {
    pub(super) fn kernel_content(&mut self, address: u16) -> Result<Content, Refusal> {
        let mut content = Content::default();
        if FORTH_ROUTINES.contains(&address) {
            return Err(NEEDS_FORTH.into());
        }
        if HOST_ROUTINES.contains(&address) {
            return Err(NEEDS_HOST.into());
        }
        // A branch cannot reach a replacement, so it comes to a jump.
        if self.replacements.contains_key(&address) {
            content.bytes.push(JMP);
            content.push_address(self.kernel_reference(address)?);
            return Ok(content);
        }
        let item = self.kernel.item_at(address).ok_or(NEEDS_FORTH)?;
        let instruction = Instruction::at(&self.kernel.memory, address);
        let is_conditional = self.kernel.conditions.iter().any(|&(at, _)| at == address);
        let goes_on = match item.is_data {
            // A routine may read the data that follows its call.
            true => (self.kernel.item_at(address - 1)).is_some_and(|before| {
                !before.is_data && self.kernel.memory[usize::from(before.start)] == JSR
            }),
            false => !matches!(
                instruction.mnemonic(),
                "jmp" | "bra" | "rts" | "rti" | "brk"
            ),
        };
        content.next = (goes_on || is_conditional).then_some(Unit::Kernel(item.end));
        if is_conditional && !self.enabled.contains(&address) {
            return Ok(content);
        }
        content.bytes = self.kernel.memory[address.into()..item.end.into()].to_vec();
        self.board.settings.fill_in(&mut content.bytes, address);
        let mode = (!item.is_data).then(|| instruction.mode());
        if let (Some(Mode::Relative | Mode::ZeroPageRelative), Some(target)) =
            (mode, instruction.named_address())
        {
            content.fix(
                content.bytes.len() - 1,
                Half::Branch,
                Unit::Kernel(target).into(),
            );
        }
        for (&at, &site) in self.kernel.sites.range(address..item.end) {
            let (half, target) = match site {
                Site::Low(target) => (Half::Low, target),
                Site::High(target) => (Half::High, target),
                Site::LoneLow(_) | Site::LoneHigh => return Err(NEEDS_FORTH.into()),
            };
            let bias = match mode {
                Some(Mode::AbsoluteX | Mode::AbsoluteY | Mode::AbsoluteIndirectX) => {
                    self.bias(target, INDEX_BIAS)
                }
                Some(Mode::Immediate) if target >= ROM_START => self.bias(target, 1),
                _ => 0,
            };
            let mut reference = self.kernel_reference(target + bias)?;
            reference.offset -= i32::from(bias);
            content.fix((at - address).into(), half, reference);
        }
        Ok(content)
    }

    /// How far an address lies before the table that it is for.
    fn bias(&self, address: u16, most: u16) -> u16 {
        let starts_table = |at: u16| {
            let is_array =
                |variable: &Variable| variable.range.start == at && variable.range.len() > 2;
            self.kernel.variable_at(at).is_some_and(is_array)
                || (self.kernel.item_at(at)).is_some_and(|item| item.is_data && item.start == at)
        };
        let is_in_table = (self.kernel.item_at(address)).is_some_and(|item| item.is_data);
        (0..=most)
            .filter(|_| !is_in_table)
            .find(|bias| starts_table(address + bias))
            .unwrap_or(0)
    }

    /// What an address of the kernel, or of its variables, stands for on this board.
    pub(super) fn kernel_reference(&self, address: u16) -> Result<Reference, Refusal> {
        let address = *self.replacements.get(&address).unwrap_or(&address);
        if let Some(item) = self.kernel.item_at(address)
            && let Some(&(_, table)) = TABLES
                .iter()
                .find(|(label, _)| Some(*label) == self.kernel.name_at(item.start))
        {
            let (unit, offset) = (Unit::Table(table), (address - item.start).into());
            return Ok(Reference { unit, offset });
        }
        if self.is_plain && address == self.kernel.label(self.board, "uncaught") {
            return Ok(Unit::Table(Table::ShortReport).into());
        }
        if address == DICTIONARY_START {
            return Ok(Unit::Table(Table::FreeRam).into());
        }
        let (unit, start) = match (
            self.kernel.variable_at(address),
            self.kernel.item_at(address),
        ) {
            (Some(variable), _) => {
                let start = variable.range.start;
                if FORTH_VARIABLES.contains(&start) {
                    return Err(NEEDS_FORTH.into());
                }
                if HOST_VARIABLES.contains(&start) {
                    return Err(NEEDS_HOST.into());
                }
                (Unit::Variable(start), start)
            }
            _ if self.kernel.segments[1].contains(&address) => return Err(NEEDS_FORTH.into()),
            // A return address is one less than where it leads.
            (_, Some(item)) if !item.is_data && address > item.start && address + 1 == item.end => {
                (Unit::Kernel(item.end), item.end)
            }
            (_, Some(item)) if item.is_data || address == item.start => {
                (Unit::Kernel(item.start), item.start)
            }
            _ if address >= ROM_START => {
                return Err(format!(
                    "holds ${address:04X}, which is inside an instruction of the ROM"
                ));
            }
            _ => return Err(NEEDS_FORTH.into()),
        };
        let offset = i32::from(address) - i32::from(start);
        Ok(Reference { unit, offset })
    }

    /// The low byte is not known, so every variable of the page is kept, and keeps its low byte.
    pub(super) fn page_reference(&mut self, page: u8, user: Unit) -> Result<Reference, Refusal> {
        let page_start = u16::from(page) << 8;
        let variables = self.kernel.variables.iter().filter(|variable| {
            let range = &variable.range;
            range.start < page_start + 0x100
                && page_start < range.end
                && range.start < DICTIONARY_START
        });
        let starts = variables.map(|variable| variable.range.start);
        let starts: Vec<_> = starts
            .filter(|start| ![CONTROL_TABLE, SOURCE_BUFFER].contains(start))
            .collect();
        let &first = starts
            .first()
            .ok_or("holds the address of source text, which the image does not have")?;
        if first == BLOCK_BUFFER {
            return Err(NEEDS_HOST.into());
        }
        self.pages.insert(page);
        for start in starts {
            self.want(Unit::Variable(start), user);
        }
        Ok(Reference {
            unit: Unit::Variable(first),
            offset: i32::from(page_start) - i32::from(first),
        })
    }

    pub(super) fn variable_content(&mut self, address: u16) -> Result<Content, Refusal> {
        let length = self
            .kernel
            .variable_at(address)
            .map_or(0, |variable| variable.range.len());
        let mut content = Content::default();
        if PRESET_VARIABLES.contains(&address) {
            content = self.system_content(address, length as u16, Unit::Variable(address))?;
        }
        content.bytes.resize(length, 0);
        // The heap takes these two for its first hole.
        content.next = (address == DICTIONARY_TOP).then_some(Unit::Variable(FIRST_HOLE));
        Ok(content)
    }
}
