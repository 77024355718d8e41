//! Notes the chunks as the ROM lays them down, and opens a gap before each.
//!
//! Memory that the ROM has used and given back is cleared, because `allot` would bring what it holds
//! into the program, and that differs from build to build.

use std::collections::BTreeSet;

use super::Job;
use super::chunk::{Chunk, ChunkKind, Origin};
use super::machine::BuildMachine;
use super::settings::Settings;
use crate::cpu::flag;
use crate::cross::kernel::Kernel;
use crate::forth::label::*;
use crate::machine::ROM_START;

pub const HOOKS: &[u16] = &[
    INTERPRET,
    MAKE_HEADER,
    XT_CREATE,
    XT_COLON_NONAME,
    XT_SEMICOLON,
    COMPILE_BODY_ADDRESS,
    XT_PAD,
    TRY_INLINING,
    NOTE_LOADED,
    FORGET_FROM,
    TAKE_FROM_HEAP,
    GIVE_TO_HEAP,
    EXTEND_CHAIN,
    COMPILE_UNIT,
    COMPILE_UNIT_AT,
    END_LOAD,
    XT_END_LIBRARY,
];

/// The text of `word` and `pad` lies within this many bytes above HERE, and moves with it.
const ABOVE_HERE: u16 = 0x200;
/// The cell in which a piece of the heap holds its end.
const PIECE_HEADER: u16 = 2;

/// A word that loads itself is compiled twice: once to measure it, and then into the heap.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Dictionary,
    /// The pass that measures. It has the count of chunks before it, and where its snapshot starts.
    Trial {
        chunks: usize,
        floor: u16,
    },
    Unit {
        floor: u16,
    },
}

pub struct ChunkRecorder {
    joined: BTreeSet<usize>,
    unoptimised: BTreeSet<usize>,
    /// The program's own setting, while the optimiser is held off.
    optimize: Option<u16>,
    chunks: Vec<Chunk>,
    /// The pieces of the heap. They are counted apart from `chunks`, so that both passes over a
    /// word that loads itself give the same gaps.
    pieces: Vec<Chunk>,
    pass: Pass,
    /// The chunk at HERE, and the one there when a word began to load itself.
    open: usize,
    interrupted: usize,
    origin: Origin,
    settings: Settings,
    is_creating: bool,
    is_chaining: bool,
    piece_size: u16,
    forgotten_up_to: u16,
}

impl ChunkRecorder {
    pub fn new(job: &Job) -> Self {
        ChunkRecorder {
            joined: job.joined.clone(),
            unoptimised: job.unoptimised.clone(),
            optimize: None,
            chunks: Vec::new(),
            pieces: Vec::new(),
            pass: Pass::Dictionary,
            open: 0,
            interrupted: 0,
            origin: Origin {
                path: "".into(),
                line: None,
                is_library: true,
            },
            settings: Settings::default(),
            is_creating: false,
            is_chaining: false,
            piece_size: 0,
            forgotten_up_to: 0,
        }
    }

    pub fn arrived(
        &mut self,
        label: u16,
        machine: &mut BuildMachine,
        origin: Origin,
        settings: Settings,
    ) -> Result<(), String> {
        self.settings = if origin.is_library {
            Settings::default()
        } else {
            settings
        };
        self.origin = origin;
        let (here, is_between_words) = (machine.cell(CP), self.is_between_words(machine));
        match label {
            INTERPRET => {
                machine.mark(machine.registers().pc, false);
                let margin = machine.placement.margin();
                machine.set_cell(CP, DICTIONARY_START + margin);
                machine.set_cell(DICTIONARY_TOP, DICTIONARY_LIMIT - margin);
                self.add(ChunkKind::Nameless, machine.cell(CP), None);
            }
            MAKE_HEADER | NOTE_LOADED if is_between_words => {
                self.leave_gap(machine)?;
                machine.await_return(label);
            }
            XT_COLON_NONAME if is_between_words => self.begin(ChunkKind::Code, machine)?,
            XT_CREATE => {
                let caller = machine.last_call();
                let holds_caller = |chunk: &Chunk| (chunk.start..chunk.end).contains(&caller);
                self.is_creating =
                    !self.any(|chunk| chunk.origin.is_library && holds_caller(chunk));
            }
            XT_SEMICOLON => machine.await_return(label),
            COMPILE_BODY_ADDRESS => {
                // Keeps the `does>` action from branching back into the part that needs the compiler.
                machine.set_cell(UNDERFLOW_EXIT, 0);
                let chunk = &mut self.chunks[self.open];
                chunk.actions.push(here.wrapping_sub(chunk.start));
            }
            TRY_INLINING if machine.cell(ENTRY) >= ROM_START => {
                let ((name, xt), end) = (
                    machine.entry(),
                    machine.word(machine.cell(ENTRY) + HEADER_END),
                );
                self.chunks[self.open].rom_words.push((name, xt..end));
            }
            XT_PAD => self.chunks[self.open].is_below_pad = true,
            FORGET_FROM if self.pass == Pass::Dictionary => {
                self.forget(machine.ay(), here, machine)
            }
            EXTEND_CHAIN => self.is_chaining = true,
            TAKE_FROM_HEAP => {
                self.piece_size = machine.ay();
                let gap = 4 * machine.placement.gap(!self.pieces.len() - 1);
                machine.set_ay(self.piece_size.saturating_add(gap));
                machine.await_return(label);
            }
            GIVE_TO_HEAP => self.release(machine.ay(), machine),
            COMPILE_UNIT => {
                let (chunks, floor) = (self.chunks.len(), machine.cell(LOAD_PAGE) << 8);
                self.chunks[self.open].end = here;
                (self.pass, self.interrupted) = (Pass::Trial { chunks, floor }, self.open);
            }
            COMPILE_UNIT_AT => self.begin_unit(machine),
            END_LOAD | XT_END_LIBRARY => {
                if let Pass::Unit { .. } = self.pass {
                    self.chunks[self.open].end = here;
                }
                machine.await_return(label);
            }
            _ => {}
        }
        Ok(())
    }

    pub fn returned(&mut self, label: u16, machine: &mut BuildMachine) {
        let here = machine.cell(CP);
        match label {
            MAKE_HEADER => self.begin_word(machine),
            NOTE_LOADED => self.add(ChunkKind::Nameless, here, Some(self.open)),
            XT_SEMICOLON if self.is_between_words(machine) => {
                let chunk = &self.chunks[self.open];
                if chunk.kind == ChunkKind::Code {
                    machine.mark(chunk.start, chunk.settings.is_target_only);
                    // With no room for a gap, the next word fails and says so.
                    self.begin(ChunkKind::Nameless, machine).ok();
                }
            }
            FORGET_FROM => machine.erase(here, self.forgotten_up_to),
            TAKE_FROM_HEAP => self.add_piece(machine),
            END_LOAD | XT_END_LIBRARY => {
                let floor = match std::mem::replace(&mut self.pass, Pass::Dictionary) {
                    Pass::Dictionary => here + ABOVE_HERE,
                    Pass::Trial { chunks, floor } => {
                        self.chunks.truncate(chunks);
                        self.open = self.interrupted;
                        floor
                    }
                    Pass::Unit { floor } => {
                        self.open = self.interrupted;
                        floor
                    }
                };
                machine.erase(floor, machine.cell(DICTIONARY_TOP));
            }
            _ => {}
        }
    }

    pub fn switch_optimiser(&mut self, machine: &mut BuildMachine) {
        // A word that loads itself has settings of its own, and puts these back.
        if self.pass != Pass::Dictionary
            || self.unoptimised.contains(&self.open) == self.optimize.is_some()
        {
            return;
        }
        let setting = self.optimize.take().unwrap_or_else(|| {
            self.optimize = Some(machine.cell(OPTIMIZE));
            0
        });
        machine.set_cell(OPTIMIZE, setting);
    }

    /// Whether a new chunk may start: not inside a definition, nor while `l:` lays a header in the heap.
    fn is_between_words(&self, machine: &BuildMachine) -> bool {
        let is_aside =
            self.pass == Pass::Dictionary && machine.cell(CP) > machine.cell(DICTIONARY_TOP);
        machine.cell(STATE) == 0 && machine.cell(DEFINITION_START) == 0 && !is_aside
    }

    /// Starts a chunk for what a directive sends elsewhere.
    pub fn change_settings(
        &mut self,
        machine: &mut BuildMachine,
        settings: Settings,
    ) -> Result<(), String> {
        if !self.is_between_words(machine) {
            return Err("This directive cannot be used inside a definition.".into());
        }
        self.settings = settings;
        self.origin.is_library = false;
        self.begin(ChunkKind::Nameless, machine)
    }

    fn begin(&mut self, kind: ChunkKind, machine: &mut BuildMachine) -> Result<(), String> {
        self.leave_gap(machine)?;
        self.add(kind, machine.cell(CP), Some(self.open));
        Ok(())
    }

    /// Ends the open chunk. The gap repeats the bytes before it, where `to` may look for a cell.
    fn leave_gap(&mut self, machine: &mut BuildMachine) -> Result<(), String> {
        let (here, top) = (machine.cell(CP), machine.cell(DICTIONARY_TOP));
        self.chunks[self.open].end = here;
        if self.joined.contains(&self.chunks.len()) {
            return Ok(());
        }
        let gap = machine.placement.gap(self.chunks.len());
        let above = match self.pass {
            Pass::Dictionary => top.checked_sub(here + gap).ok_or("Dictionary overflow")?,
            _ => 0,
        };
        let moved = machine
            .bytes(here - gap, gap + above.min(ABOVE_HERE))
            .to_vec();
        machine.store(here, &moved);
        machine.set_cell(CP, here + gap);
        Ok(())
    }

    fn chunk(&self, kind: ChunkKind, start: u16) -> Chunk {
        Chunk {
            kind,
            start,
            end: start,
            name: String::new(),
            header: None,
            is_immediate: false,
            origin: self.origin.clone(),
            settings: self.settings,
            follows: None,
            actions: Vec::new(),
            rom_words: Vec::new(),
            is_below_pad: false,
            is_forgotten: false,
        }
    }

    fn add(&mut self, kind: ChunkKind, start: u16, follows: Option<usize>) {
        self.open = self.chunks.len();
        let chunk = self.chunk(kind, start);
        self.chunks.push(Chunk { follows, ..chunk });
    }

    fn begin_word(&mut self, machine: &BuildMachine) {
        let kind = match std::mem::take(&mut self.is_creating) {
            _ if machine.entry_flags() & DW as u8 == 0 => ChunkKind::Code,
            true => ChunkKind::Created,
            false => ChunkKind::Variable,
        };
        self.add(kind, machine.cell(CP), Some(self.open));
        let chunk = &mut self.chunks[self.open];
        (chunk.name, chunk.header) = (machine.entry().0, Some(machine.cell(ENTRY)));
    }

    fn begin_unit(&mut self, machine: &mut BuildMachine) {
        let Pass::Trial { chunks, floor } = self.pass else {
            return;
        };
        if self.chunks.len() > chunks {
            self.chunks.truncate(chunks);
            self.pass = Pass::Unit { floor };
            if let Some(piece) = self.piece_at(machine.ay()) {
                piece.is_forgotten = true;
            }
        }
        self.add(ChunkKind::Nameless, machine.ay(), None);
    }

    fn add_piece(&mut self, machine: &mut BuildMachine) {
        let links = if std::mem::take(&mut self.is_chaining) {
            2
        } else {
            0
        };
        if machine.registers().p & flag::CARRY == 0 {
            return;
        }
        let data = machine.cell(TO);
        let mut piece = self.chunk(ChunkKind::Allocated { links }, data - PIECE_HEADER);
        piece.end = piece.start + (PIECE_HEADER + self.piece_size).next_multiple_of(4);
        machine.erase(data, piece.end);
        self.pieces.push(piece);
    }

    fn piece_at(&mut self, address: u16) -> Option<&mut Chunk> {
        let mut pieces = self.pieces.iter_mut().rev();
        pieces.find(|piece| !piece.is_forgotten && (piece.start..piece.end).contains(&address))
    }

    /// Notes that heap memory was freed: a piece, the end of one after `resize`, or the words that
    /// had loaded themselves, after a `marker`.
    fn release(&mut self, data: u16, machine: &BuildMachine) {
        let start = data & !PIECE_HEADER;
        if let Some(piece) = self.piece_at(data) {
            piece.is_forgotten = piece.start == start;
            piece.end = start;
        } else if let &[low, high] = machine.bytes(start, 2) {
            let freed = start..u16::from_le_bytes([low, high]);
            let units = self
                .chunks
                .iter_mut()
                .filter(|chunk| freed.contains(&chunk.start));
            units.for_each(|chunk| chunk.is_forgotten = true);
        }
    }

    fn forget(&mut self, from: u16, here: u16, machine: &mut BuildMachine) {
        let newest = self.open;
        while let Some(before) = self.chunks[self.open].follows
            && self.chunks[self.open].start > from
        {
            let chunk = &mut self.chunks[self.open];
            chunk.is_forgotten = true;
            machine.mark(chunk.start, false);
            self.open = before;
        }
        if self.open != newest {
            // Without this, the gap that the forgotten word began with would count as data.
            machine.set_ay(from.min(self.chunks[self.open].end));
            // The ROM has yet to follow the links in the forgotten headers.
            self.forgotten_up_to = here;
            machine.await_return(FORGET_FROM);
        }
    }

    /// The piece of the heap at `data` is the memory of `allot-ram`, of which this much is used.
    pub fn reserve(&mut self, data: u16, used: u16, settings: Settings) {
        let is_it = |piece: &&mut Chunk| {
            !piece.is_forgotten && (piece.start..=piece.start + PIECE_HEADER).contains(&data)
        };
        if let Some(piece) = self.pieces.iter_mut().rev().find(is_it) {
            (piece.kind, piece.start, piece.end) = (ChunkKind::Reserved, data, data + used);
            piece.settings = settings;
        }
    }

    /// All that the program has defined so far is for use while it loads.
    pub fn keep_for_host(&mut self) {
        let own = self.chunks.iter_mut().filter(|chunk| chunk.is_own_word());
        own.for_each(|chunk| chunk.settings.is_for_host = true);
    }

    /// The word that is being defined may run while the program loads, even if it is target-only.
    pub fn allow_newest(&mut self) {
        self.chunks[self.open].settings.is_target_only = false;
    }

    pub fn any(&self, is_wanted: impl Fn(&Chunk) -> bool) -> bool {
        (self.chunks.iter()).any(|chunk| !chunk.is_forgotten && is_wanted(chunk))
    }

    pub fn name_at(&self, xt: u16, machine: &BuildMachine) -> String {
        let mut words = self
            .chunks
            .iter()
            .rev()
            .filter(|chunk| !chunk.name.is_empty());
        let own = words
            .find(|chunk| chunk.start == xt)
            .map(|chunk| chunk.name.clone());
        let in_rom = || {
            Kernel::get()
                .words()
                .find(|word| machine.placement.address(word.1) == xt)
        };
        own.or_else(|| Some(in_rom()?.0)).unwrap_or_default()
    }

    pub fn newest_word(&self) -> Option<(String, u16)> {
        let mut words = self.chunks.iter().rev().filter(|chunk| chunk.is_own_word());
        let newest =
            words.find(|chunk| chunk.kind == ChunkKind::Code && !chunk.settings.is_for_host);
        newest.map(|chunk| (chunk.name.clone(), chunk.start))
    }

    pub fn finish(mut self, machine: &BuildMachine) -> Vec<Chunk> {
        self.chunks[self.open].end = machine.cell(CP);
        for chunk in self.chunks.iter_mut().filter(|chunk| chunk.is_own_word()) {
            let flags = chunk
                .header
                .map_or(0, |header| machine.byte(header + HEADER_FLAGS));
            chunk.is_immediate = flags & IM as u8 != 0;
        }
        self.chunks.append(&mut self.pieces);
        self.chunks
    }
}
