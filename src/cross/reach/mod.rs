//! Gathers all that a program can reach from its start, and nothing else.

mod kernel;
mod program;
mod report;
mod tables;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;

use super::blocks::LoadedProgram;
use super::compare::RelocationError;
use super::kernel::Kernel;
use super::loader::chunk::Chunk;
use super::target::TargetBoard;
use super::unit::{Content, Reference, Table, Unit};
use crate::forth::label::{EMIT_A, ERROR_HOOK, OUTPUT, PLATFORM_EMIT, RUN_ERROR_HOOK};

/// Why a unit cannot be linked. It ends the sentence "`main` uses `evaluate`, which …".
type Refusal = String;

pub struct Reachable<'a> {
    pub program: &'a LoadedProgram,
    pub board: &'a TargetBoard,
    pub kept: BTreeMap<Unit, Content>,
    /// Blocks of code that the program has an address inside of, and so may write to.
    pub writable: BTreeSet<usize>,
    /// The pages of the system's variables that the program itself refers to.
    pub pages: BTreeSet<u8>,
    /// The bytes that cannot be relocated, each with its block and its offset there.
    pub relocation_errors: Vec<(Option<(usize, u16)>, RelocationError)>,
    kernel: &'static Kernel,
    replacements: BTreeMap<u16, u16>,
    /// The conditional instructions whose condition has come true.
    enabled: BTreeSet<u16>,
    throws_any_code: bool,
    /// Printing goes straight to the console, and errors get the short [`report`].
    is_plain: bool,
    /// For each unit, the unit through which it was first reached.
    users: BTreeMap<Unit, Unit>,
    waiting: VecDeque<Unit>,
}

impl<'a> Reachable<'a> {
    pub fn new(program: &'a LoadedProgram, board: &'a TargetBoard) -> Result<Self, String> {
        let build = program.first();
        let output = usize::from(build.placement.address(OUTPUT));
        if build.memory[output..][..2] == build.placement.address(PLATFORM_EMIT).to_le_bytes() {
            let mut plain = Self::from_start(program, board, true)?;
            if plain.finish_short_report().is_some() {
                return Ok(plain);
            }
        }
        Self::from_start(program, board, false)
    }

    fn from_start(
        program: &'a LoadedProgram,
        board: &'a TargetBoard,
        is_plain: bool,
    ) -> Result<Self, String> {
        let kernel = Kernel::get();
        let mut reach = Reachable {
            program,
            board,
            kept: BTreeMap::new(),
            writable: BTreeSet::new(),
            pages: BTreeSet::new(),
            relocation_errors: Vec::new(),
            kernel,
            replacements: kernel.replacements(board),
            enabled: BTreeSet::new(),
            throws_any_code: false,
            is_plain,
            users: BTreeMap::new(),
            waiting: [Table::Vectors, Table::ZeroPage].map(Unit::Table).into(),
        };
        if is_plain {
            (reach.replacements).insert(EMIT_A, kernel.label(board, "platform_emit"));
        }
        if program.first().memory[usize::from(ERROR_HOOK + 1)] != 0 {
            reach.waiting.push_back(Unit::Kernel(RUN_ERROR_HOOK));
        }
        reach.waiting.extend(reach.placed_by_org());
        reach.gather()?;
        reach.finish_tables();
        Ok(reach)
    }

    /// Adds a table that was made after the layout of RAM, and the routine that reads it.
    pub fn add(&mut self, table: Table, content: Content) -> Result<(), String> {
        self.kept.insert(Unit::Table(table), content);
        self.gather()
    }

    fn gather(&mut self) -> Result<(), String> {
        loop {
            while let Some(unit) = self.waiting.pop_front() {
                if !self.kept.contains_key(&unit) {
                    self.keep(unit)?;
                }
            }
            let is_due = |&&(at, label): &&(u16, u16)| {
                !self.enabled.contains(&at)
                    && self.kept.contains_key(&Unit::Kernel(at))
                    && self.has(label)
            };
            let Some(&(at, _)) = self.kernel.conditions.iter().find(is_due) else {
                return Ok(());
            };
            self.enabled.insert(at);
            self.keep(Unit::Kernel(at))?;
        }
    }

    fn keep(&mut self, unit: Unit) -> Result<(), String> {
        let content = match unit {
            Unit::Kernel(address) => self.kernel_content(address),
            Unit::Variable(address) => self.variable_content(address),
            Unit::Part(block, offset) => self.part_content(block, offset),
            Unit::Table(table) => self.table_content(table),
        };
        let content = content.map_err(|refusal| self.explain(unit, &refusal))?;
        let referred = content.fixes.iter().map(|fix| fix.to.unit);
        for other in referred.chain(content.next) {
            self.want(other, unit);
        }
        self.kept.insert(unit, content);
        Ok(())
    }

    fn want(&mut self, unit: Unit, user: Unit) {
        if unit != user && !self.kept.contains_key(&unit) {
            self.users.entry(unit).or_insert(user);
            self.waiting.push_back(unit);
        }
    }

    /// Whether a routine of the kernel is linked. A call may enter past its check for underflow.
    pub fn has(&self, label: u16) -> bool {
        match self.kernel_reference(label) {
            Ok(Reference { unit: Unit::Kernel(at), .. }) => {
                (self.kept.range(Unit::Kernel(at)..=Unit::Kernel(at + 3))).any(|(unit, _)| {
                    matches!(unit, Unit::Kernel(kept) if self.kernel.routine_around(*kept) == at)
                })
            }
            other => other.is_ok_and(|reference| self.kept.contains_key(&reference.unit)),
        }
    }

    /// The word through which a block was first reached.
    pub fn user_of(&self, block: usize) -> Option<&Chunk> {
        let parts = self
            .users
            .range(Unit::Part(block, 0)..=Unit::Part(block, u16::MAX));
        parts.into_iter().find_map(|(_, &user)| match user {
            Unit::Part(other, offset) if other != block => {
                Some(self.program.chunk_at(other, offset))
            }
            _ => None,
        })
    }

    /// The word of the ROM that was copied into a chunk, and with it a call to `routine`.
    fn inlined_caller(&self, chunk: &Chunk, routine: u16) -> Option<String> {
        let build = self.program.first();
        let address = build.placement.address(routine);
        let calls_it = |code: &Range<u16>| {
            let bytes = build
                .memory
                .get(code.start.into()..code.end.into())
                .unwrap_or_default();
            bytes.windows(2).any(|cell| cell == address.to_le_bytes())
        };
        if chunk
            .rom_words
            .iter()
            .any(|(_, code)| (code.start..=code.start + 3).contains(&address))
        {
            return None;
        }
        let caller = chunk.rom_words.iter().find(|(_, code)| calls_it(code));
        caller.map(|(name, _)| format!("`{name}`"))
    }

    /// Names the program's own word that is to blame, and the word that it uses.
    fn explain(&self, unit: Unit, refusal: &str) -> String {
        let (mut used, mut culprit, mut routine) = (None, None, None);
        let path = std::iter::successors(Some(unit), |unit| self.users.get(unit).copied());
        let path: Vec<_> = path.take(self.users.len() + 1).collect();
        for &step in &path {
            match step {
                Unit::Part(block, offset) => {
                    let chunk = self.program.chunk_at(block, offset);
                    if !chunk.origin.is_library {
                        used = routine
                            .and_then(|routine| self.inlined_caller(chunk, routine))
                            .or(used);
                        culprit = Some(chunk);
                        break;
                    }
                    (used, routine) = (Some(chunk.title()), None);
                }
                Unit::Kernel(address) => {
                    let xt = self.kernel.routine_around(address);
                    let word = self.kernel.words().find(|word| word.1 == xt);
                    routine = Some(address);
                    used = word.map(|(name, _)| format!("`{name}`")).or(used);
                }
                _ => {}
            }
        }
        let hint = match path.contains(&Unit::Table(Table::Heads)) {
            true => " It is linked for the prompt: put `internal` before it to leave it out.",
            false => "",
        };
        let subject = culprit.map_or("The program".into(), |chunk| {
            format!("{}: {}", chunk.origin, chunk.title())
        });
        match used {
            Some(used) => format!("{subject} uses {used}, which {refusal}.{hint}"),
            None => format!("{subject} {refusal}.{hint}"),
        }
    }
}
