//! What is linked of the program and its libraries.

use std::ops::Range;

use super::kernel::NEEDS_FORTH;
use super::{Reachable, Refusal};
use crate::cpu::{JMP, JSR, RTS};
use crate::cross::blocks::{CODE_FIELD, Region};
use crate::cross::compare::{Address, RelocationError, Target, compare};
use crate::cross::loader::chunk::{Chunk, ChunkKind};
use crate::cross::loader::settings::Space;
use crate::cross::unit::{Content, Fix, Half, Reference, Table, Unit};
use crate::forth::label::{THROW_A, THROW_AY};

/// The libraries that speak to the playground's own devices.
const DEVICE_LIBRARIES: [&str; 4] = ["arcade/", "graphics/", "sound/", "words/files.fs"];
const DIRECTIVES: &str = "words/cross.fs";
/// After an error, fig mends the search order with this helper. An image has none to mend.
const ONLY_FOR_THE_COMPILER: &str = "leave-assembler";
/// PAD lies this far above HERE.
const PAD_DISTANCE: i32 = 0x100;

impl Reachable<'_> {
    pub(super) fn part_content(&mut self, block: usize, start: u16) -> Result<Content, Refusal> {
        let program = self.program;
        program
            .chunks(block)
            .try_for_each(|chunk| self.check_chunk(chunk))?;
        let (whole, lead, unit) = (
            &program.blocks[block],
            program.lead(block),
            Unit::Part(block, start),
        );
        if lead.is_library_word(ONLY_FOR_THE_COMPILER) {
            return Ok(Content {
                bytes: vec![RTS],
                ..Content::default()
            });
        }
        if !program.has_one_shape(block) {
            self.relocation_errors
                .push((Some((block, start)), RelocationError::Length));
        }
        let next_part = program.parts(block).into_iter().find(|&part| part > start);
        let end = next_part.unwrap_or(whole.length);
        let mut content = Content::default();
        for (chunk, range) in &whole.members {
            let unread = match program.first().chunks[*chunk].kind {
                ChunkKind::Allocated { links } => 2 + links,
                ChunkKind::Code => 0,
                _ if program.space(block) != Space::Uninitialised => 0,
                ChunkKind::Created if start == 0 => 0,
                _ => whole.length,
            };
            let range = range.start.max(start).saturating_add(unread)..range.end.min(end);
            if !range.is_empty() {
                let at = usize::from(range.start - start);
                content.overlay(at, &self.content(&whole.region, range, unit)?);
            }
        }
        content.bytes.resize((end - start).into(), 0);
        content.next = match next_part {
            Some(body) if lead.kind != ChunkKind::Code => Some(Unit::Part(block, body)),
            Some(_) => None,
            None => self.continuation(block),
        };
        Ok(content)
    }

    fn check_chunk(&self, chunk: &Chunk) -> Result<(), Refusal> {
        if chunk.settings.is_for_host && !chunk.name.is_empty() {
            return Err("is compiled for the host only, but the image needs it".into());
        }
        if chunk.origin.is_library && &*chunk.origin.path == DIRECTIVES {
            return Err("is a directive, and has no meaning once the image runs".into());
        }
        let is_for_device = |library: &&str| chunk.origin.path.starts_with(library);
        if !self.board.is_simulator()
            && chunk.origin.is_library
            && DEVICE_LIBRARIES.iter().any(is_for_device)
        {
            return Err(format!(
                "needs a device that the {} board does not have",
                self.board
            ));
        }
        Ok(())
    }

    /// A table goes on when its section is chosen again, with whatever nameless data comes first.
    fn continuation(&self, block: usize) -> Option<Unit> {
        let program = self.program;
        let place = |block| {
            let (lead, space) = (program.lead(block), program.space(block));
            let is_laid = !lead.origin.is_library && program.blocks[block].length > 0;
            is_laid.then(|| {
                (
                    space,
                    lead.settings.sections[space as usize],
                    lead.settings.origin,
                )
            })
        };
        let is_data = |block| {
            matches!(
                program.lead(block).kind,
                ChunkKind::Created | ChunkKind::Nameless
            )
        };
        let own = place(block).filter(|_| is_data(block))?;
        let next = (block + 1..program.blocks.len()).find(|&later| place(later) == Some(own))?;
        let is_interrupted =
            (block + 1..next).any(|between| program.lead(between).settings.space != own.0);
        (program.lead(next).kind == ChunkKind::Nameless && is_interrupted)
            .then_some(Unit::Part(next, 0))
    }

    /// What `org` has placed is kept, since only the hardware may refer to it.
    pub(super) fn placed_by_org(&self) -> Vec<Unit> {
        let program = self.program;
        let is_placed = |&block: &usize| {
            let lead = program.lead(block);
            let is_for_target =
                !(lead.is_immediate || lead.settings.is_for_host) && lead.actions.is_empty();
            lead.settings.origin.is_some()
                && is_for_target
                && matches!(
                    lead.kind,
                    ChunkKind::Code | ChunkKind::Created | ChunkKind::Nameless
                )
        };
        let blocks = (0..program.blocks.len()).filter(is_placed);
        blocks
            .filter_map(|block| Some(Unit::Part(block, *program.parts(block).last()?)))
            .collect()
    }

    /// What loading the program has left at a label of the system.
    pub(super) fn system_content(
        &mut self,
        label: u16,
        length: u16,
        user: Unit,
    ) -> Result<Content, Refusal> {
        self.content(&self.program.system_region(label), 0..length, user)
    }

    fn content(
        &mut self,
        region: &Region,
        range: Range<u16>,
        user: Unit,
    ) -> Result<Content, Refusal> {
        let findings = compare(self.program, region, range.clone());
        if let Some((at, error)) = findings.error {
            let place = if let Unit::Part(block, _) = user {
                Some((block, at))
            } else {
                None
            };
            self.relocation_errors.push((place, error));
        }
        let mut content = Content {
            bytes: findings.bytes,
            ..Content::default()
        };
        for Address {
            low,
            high,
            target,
            is_negated,
        } in findings.addresses
        {
            let [low, high] = [low, high].map(|at| Some(usize::from(at? - range.start)));
            let opcode = low
                .filter(|low| high == Some(low + 1))
                .and_then(|low| content.bytes.get(low.checked_sub(1)?));
            let is_jump = matches!(opcode, Some(&(JSR | JMP)));
            let to = self.reference(target, is_jump, user)?;
            for (at, half) in [(low, Half::Low), (high, Half::High)] {
                content.fixes.extend(at.map(|at| Fix {
                    at,
                    half,
                    to,
                    is_negated,
                }));
            }
        }
        Ok(content)
    }

    pub(super) fn reference(
        &mut self,
        target: Target,
        is_jump: bool,
        user: Unit,
    ) -> Result<Reference, Refusal> {
        let (reference, is_code) = match target {
            Target::Page(page) => (self.page_reference(page, user)?, false),
            Target::Rom(address) => {
                self.throws_any_code |= [THROW_A, THROW_AY].contains(&address);
                (self.kernel_reference(address)?, true)
            }
            Target::Block(block, offset) => {
                let reference = self.block_reference(block, offset, is_jump)?;
                let is_body = matches!(reference.unit, Unit::Part(_, 1..))
                    && self.program.lead(block).kind != ChunkKind::Code;
                (reference, !is_body)
            }
        };
        if is_code && !is_jump && !matches!(user, Unit::Variable(_)) {
            self.want(Unit::Table(Table::Tokens), user);
        }
        Ok(reference)
    }

    fn block_reference(
        &mut self,
        block: usize,
        offset: i32,
        is_jump: bool,
    ) -> Result<Reference, Refusal> {
        let program = self.program;
        let (whole, parts) = (&program.blocks[block], program.parts(block));
        let is_code = program.lead(block).kind == ChunkKind::Code;
        let chunks = &program.first().chunks;
        let last = whole.members[whole.members.len() - 1].0;
        // The chunk after a definition is most often empty, and then no member.
        let is_below_pad = |(index, chunk): (usize, &Chunk)| {
            chunk.is_below_pad && (index == last || chunk.follows == Some(last))
        };
        if offset >= i32::from(whole.length) + PAD_DISTANCE
            && chunks.iter().enumerate().any(is_below_pad)
        {
            return Err("holds the address that PAD had while the program was loading; use PAD when it runs".into());
        }
        if is_code && offset < 0 {
            return Err(NEEDS_FORTH.into());
        }
        let part = match is_code {
            true => parts.iter().rfind(|&&part| i32::from(part) <= offset),
            false if (0..CODE_FIELD.into()).contains(&offset) => parts.first(),
            false => parts.last(),
        };
        let part = part.copied().unwrap_or(0);
        let is_entry = offset == i32::from(part)
            || whole
                .members
                .iter()
                .any(|(_, range)| offset == i32::from(range.start));
        if is_code && !is_jump && !is_entry {
            self.writable.insert(block);
        }
        Ok(Reference {
            unit: Unit::Part(block, part),
            offset: offset - i32::from(part),
        })
    }
}
