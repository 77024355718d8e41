//! The dictionary's headers, read from memory. `rom/word.inc` gives their layout.
//!
//! A program may have overwritten any of it, so nothing here trusts a link or a length.

use crate::forth::label::*;
use crate::machine::{Machine, Memory, ROM_START};

pub mod flag {
    use crate::forth::label::{CO, DW, IM};

    pub const COMPILE_ONLY: u8 = CO as u8;
    pub const IMMEDIATE: u8 = IM as u8;
    /// The word's code is one JSR, and its data follows that.
    pub const DATA_WORD: u8 = DW as u8;
}

/// More headers than fit in memory: a longer chain runs in a circle.
const CHAIN_LIMIT: usize = 0x10000 / HEADER_NAME as usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word<'a> {
    /// The name token.
    pub header: u16,
    pub name: &'a [u8],
    pub flags: u8,
    pub xt: u16,
    /// Where the code ends, before its last RTS.
    pub end: u16,
}

impl<'a> Word<'a> {
    pub fn at(machine: &'a Machine, header: u16) -> Self {
        Self::in_memory(machine.memory(), header)
    }

    pub(crate) fn in_memory(memory: &'a Memory, header: u16) -> Self {
        let field = |offset| header.wrapping_add(offset);
        let byte = |offset| memory[usize::from(field(offset))];
        let cell = |offset| u16::from_le_bytes([byte(offset), byte(offset + 1)]);
        let (flags, xt, end, name_offset);
        if is_short(memory, header) {
            flags = byte(HEADER_FLAGS) & !(SHORT_HEADER as u8);
            (xt, end) = (field(SHORT_CODE), field(SHORT_NAME));
            let mut places = (SHORT_NAME..0x100).step_by(SHORT_NAME.into());
            name_offset = (places.find(|&offset| is_letter(byte(offset)))).unwrap_or(SHORT_NAME);
        } else {
            (flags, name_offset) = (byte(HEADER_FLAGS), HEADER_NAME);
            (xt, end) = (cell(HEADER_XT), cell(HEADER_END));
        }
        let rest = &memory[field(name_offset).into()..];
        Word {
            header,
            name: &rest[..rest.len().min(byte(0).into())],
            flags,
            xt,
            end,
        }
    }

    /// For a word in RAM.
    pub fn header_size(&self) -> u16 {
        HEADER_NAME + self.name.len() as u16
    }

    pub fn spelling(&self) -> String {
        String::from_utf8_lossy(self.name).into_owned()
    }

    pub fn in_rom(&self) -> bool {
        self.header >= ROM_START
    }
}

/// Whether a header is a mnemonic's, which `rom/words/mnemonics.s` describes. The first two
/// releases have no such header.
fn is_short(memory: &Memory, header: u16) -> bool {
    let flags = memory[usize::from(header.wrapping_add(HEADER_FLAGS))];
    header >= ROM_START && u16::from(flags) >= SHORT_HEADER
}

/// Where a short header has left its name out, the next one's length stands in its place.
fn is_letter(byte: u8) -> bool {
    byte >= b' '
}

fn older_header(machine: &Machine, header: u16) -> u16 {
    if !is_short(machine.memory(), header) {
        return machine.word(header.wrapping_add(HEADER_NEXT));
    }
    let name = header.wrapping_add(SHORT_NAME);
    match is_letter(machine.byte(name)) {
        true => name.wrapping_add(machine.byte(header).into()),
        false => name,
    }
}

/// The words of one wordlist, the newest first.
pub fn wordlist(machine: &Machine, wid: u8) -> impl Iterator<Item = Word<'_>> {
    let head = machine.word(WORDLIST_HEADS + 2 * u16::from(wid));
    std::iter::successors(Some(head), |&header| Some(older_header(machine, header)))
        .take_while(|&header| header != 0)
        .take(CHAIN_LIMIT)
        .map(|header| Word::at(machine, header))
}

fn wordlists(machine: &Machine) -> impl Iterator<Item = u8> + use<> {
    (0..machine.byte(WORDLIST_COUNT).min(WORDLIST_LIMIT as u8))
        .filter(|&wid| u16::from(wid) != LOADED_FILES)
}

/// The words of every wordlist.
pub fn words(machine: &Machine) -> impl Iterator<Item = Word<'_>> {
    let listed = wordlists(machine).flat_map(|wid| wordlist(machine, wid));
    listed.chain(self_loaded_words(machine))
}

/// The words in RAM, of every wordlist.
pub fn user_words(machine: &Machine) -> impl Iterator<Item = Word<'_>> {
    wordlists(machine).flat_map(|wid| wordlist(machine, wid).take_while(|word| !word.in_rom()))
}

/// The libraries' words that have loaded themselves, and their helpers. They lie in the heap.
pub fn self_loaded_words(machine: &Machine) -> impl Iterator<Item = Word<'_>> {
    let lists = [LIBRARY_WORDS, LIBRARY_HELPERS].into_iter();
    lists.flat_map(|wid| wordlist(machine, wid as u8))
}

/// The words that the interpreter can find, in the order in which it looks.
pub fn findable_words(machine: &Machine) -> impl Iterator<Item = Word<'_>> {
    let order = machine.bytes(SEARCH_ORDER, machine.byte(SEARCH_ORDER_COUNT).into());
    order.iter().flat_map(|&wid| wordlist(machine, wid))
}

pub fn find<'a>(machine: &'a Machine, name: &[u8]) -> Option<Word<'a>> {
    let mut words = findable_words(machine).chain(wordlist(machine, LIBRARY_WORDS as u8));
    words.find(|word| word.name.eq_ignore_ascii_case(name))
}

/// The word whose code holds `address`.
pub fn word_holding(machine: &Machine, address: u16) -> Option<Word<'_>> {
    words(machine).find(|word| (word.xt..=word.end).contains(&address))
}

/// A control structure that the definition being compiled has yet to close.
pub struct Control {
    /// The cell that stands for it on the data stack.
    pub address: u16,
    pub is_loop: bool,
}

/// `rom/compiler/branches.s` gives the table's layout.
pub fn open_controls(machine: &Machine) -> impl Iterator<Item = Control> {
    let offsets = (0..machine.byte(CONTROL_SIZE).into()).step_by(CONTROL_ENTRY_SIZE.into());
    offsets.map(|offset: u16| Control {
        address: machine.word(CONTROL_TABLE + offset + CONTROL_ADDRESS),
        is_loop: u16::from(machine.byte(CONTROL_TABLE + offset + CONTROL_KIND)) & !HAS_FRAME
            == DO_LOOP,
    })
}

/// The bytes that the dictionary can still grow by.
pub fn free_bytes(machine: &Machine) -> u16 {
    let top = machine.word(DICTIONARY_TOP);
    top.saturating_sub(machine.word(CP))
}
