//! Gives each group an address.

use std::collections::BTreeMap;
use std::ops::Range;

use super::groups::{Group, Place};
use super::loader::chunk::ChunkKind;
use super::loader::settings::Space;
use super::reach::Reachable;
use super::target::TargetBoard;
use super::unit::{Half, Table, Unit};
use crate::cpu::{Instruction, Mode, NMI_VECTOR};
use crate::forth::label::{DICTIONARY_LIMIT, DICTIONARY_TOP, GIVE_TO_HEAP};

/// The first address after the zero page and the return stack.
pub const RAM_START: usize = 0x200;
const SIMULATOR_DEVICES: Range<usize> = 0xF000..0xF040;
/// To keep its loops within a page, code may leave a gap of this many bytes, for others to fill.
const WIDEST_GAP: usize = 96;

#[derive(Clone)]
pub struct Layout {
    pub addresses: BTreeMap<Unit, u16>,
    /// Which addresses are in use. The list is longer than memory, so that an overflow can be measured.
    is_taken: Vec<bool>,
    /// Where the heap starts, which is where free RAM ends.
    heap: usize,
    rom_start: u16,
}

impl Layout {
    pub fn new(board: &TargetBoard) -> Self {
        let mut is_taken = vec![false; 0x30000];
        if board.is_simulator() {
            is_taken[SIMULATOR_DEVICES].fill(true);
        }
        Layout {
            addresses: BTreeMap::new(),
            is_taken,
            rom_start: board.description.rom_start,
            heap: board.description.ram_end.into(),
        }
    }

    /// If the program can free what it allocated while loading, that must lie in the heap.
    pub fn make_heap(&mut self, reach: &mut Reachable, groups: &mut [Group]) {
        if !reach.kept.contains_key(&Unit::Variable(DICTIONARY_TOP)) {
            return;
        }
        self.heap = self.heap.min(DICTIONARY_LIMIT.into());
        for group in groups {
            if let Unit::Part(block, _) = group.units[0]
                && matches!(reach.program.lead(block).kind, ChunkKind::Allocated { .. })
                && reach.has(GIVE_TO_HEAP)
                && let Some(start) = self
                    .heap
                    .checked_sub(group.size(reach))
                    .filter(|&start| start >= RAM_START)
                && let Some(piece) = reach.kept.get_mut(&group.units[0])
            {
                piece.bytes[..2].copy_from_slice(&(self.heap as u16).to_le_bytes());
                (self.heap, group.place) = (start, Place::At(start as u16));
            }
        }
        let top = reach
            .kept
            .entry(Unit::Variable(DICTIONARY_TOP))
            .or_default();
        top.bytes = (self.heap as u16).to_le_bytes().into();
    }

    pub fn place_ram(&mut self, reach: &Reachable, groups: &[Group]) -> Result<(), String> {
        let mut groups: Vec<_> = groups
            .iter()
            .filter(|group| group.space != Space::Code)
            .collect();
        groups.sort_by_key(|group| match group.place {
            Place::At(_) => 0,
            Place::InPage(_) => 1,
            Place::Anywhere => 2 + group.space as u8,
            Place::Last => 5,
        });
        self.place(reach, &groups, false)
    }

    /// A branch to another page takes a cycle more, so code is placed to have few, if there is room.
    pub fn place_rom(&mut self, reach: &Reachable, groups: &[Group]) -> Result<(), String> {
        let mut groups: Vec<_> = groups
            .iter()
            .filter(|group| group.space == Space::Code)
            .collect();
        groups.sort_by_cached_key(|group| (group.place == Place::Anywhere, !group.size(reach)));
        let before = self.clone();
        self.place(reach, &groups, true).or_else(|_| {
            *self = before;
            self.place(reach, &groups, false)
        })
    }

    fn place(
        &mut self,
        reach: &Reachable,
        groups: &[&Group],
        is_for_speed: bool,
    ) -> Result<(), String> {
        let mut tops: BTreeMap<(bool, Option<usize>), (usize, &Group)> = BTreeMap::new();
        let mut ram_top = RAM_START;
        for &group in groups {
            let (size, range) = (group.size(reach), self.range(reach, group)?);
            let key = (group.space == Space::Code, group.section);
            let top = tops.get(&key).map_or(range.start, |&(top, _)| top);
            let is_free_ram = group.units[0] == Unit::Table(Table::FreeRam);
            let start = match group.place {
                Place::At(address) => self.check_fixed(reach, group, address.into())?,
                Place::Last if is_free_ram => ram_top,
                Place::Last => self.fits(top, size).next().unwrap_or(top),
                Place::InPage(low) => self
                    .fits(range.start, size)
                    .find(|&start| start as u8 == low)
                    .unwrap_or(top),
                Place::Anywhere if is_for_speed => {
                    let (branches, mut starts) =
                        (branches(reach, group), self.fits(range.start, size));
                    let first = starts.next().unwrap_or(top);
                    let starts = [first]
                        .into_iter()
                        .chain(starts.take_while(|&start| start <= top + WIDEST_GAP));
                    starts
                        .min_by_key(|&start| crossings(&branches, start))
                        .unwrap_or(first)
                }
                Place::Anywhere => self.fits(range.start, size).next().unwrap_or(top),
            };
            let mut end = start;
            for unit in &group.units {
                self.addresses.insert(*unit, end as u16);
                end += reach.kept[unit].bytes.len();
            }
            // `org` may replace a vector.
            if group.units[0] != Unit::Table(Table::Vectors) {
                self.is_taken
                    .resize(self.is_taken.len().max(2 * end), false);
                self.is_taken[start..end].fill(true);
            }
            if end <= self.heap {
                ram_top = ram_top.max(end);
            }
            if !is_free_ram && !matches!(group.place, Place::At(_)) {
                tops.insert(key, (top.max(end), group));
            }
        }
        for (top, group) in tops.into_values() {
            let range = self.range(reach, group)?;
            if top > range.end {
                let (name, excess) = (section_name(reach, group), top - range.end);
                let bytes = if excess == 1 { "byte" } else { "bytes" };
                return Err(format!("{name} is overfull by {excess} {bytes}."));
            }
        }
        Ok(())
    }

    /// Each address from `from` on at which there is room for `size` bytes.
    fn fits(&self, from: usize, size: usize) -> impl Iterator<Item = usize> {
        let mut run = 0;
        (from..self.is_taken.len()).filter_map(move |address| {
            run = if self.is_taken[address] { 0 } else { run + 1 };
            (run >= size.max(1)).then(|| address + 1 - size.max(1))
        })
    }

    fn memory(&self, space: Space) -> Range<usize> {
        match space {
            Space::Code => self.rom_start.into()..NMI_VECTOR.into(),
            _ => RAM_START..self.heap,
        }
    }

    /// The addresses that a group's section has to give.
    fn range(&self, reach: &Reachable, group: &Group) -> Result<Range<usize>, String> {
        let memory = self.memory(group.space);
        let Some(index) = group.section else {
            return Ok(memory);
        };
        let section = &reach.program.first().directives.sections[index];
        let (first, last) = (*section.range.start(), *section.range.end());
        let (kind, limits) = match section.space {
            Space::Code => ("ROM", self.rom_start..=u16::MAX),
            _ => ("RAM", 0..=reach.board.description.ram_end - 1),
        };
        if !(limits.contains(&first) && limits.contains(&last)) {
            let (name, board, low, high) =
                (&section.name, reach.board, limits.start(), limits.end());
            return Err(format!(
                "Section {name} lies outside the {kind} of the {board} board, ${low:04X} to ${high:04X}."
            ));
        }
        Ok(memory.start.max(first.into())..memory.end.min(usize::from(last) + 1))
    }

    fn check_fixed(&self, reach: &Reachable, group: &Group, start: usize) -> Result<usize, String> {
        let Unit::Part(block, _) = group.units[0] else {
            return Ok(start);
        };
        let end = start + group.size(reach);
        let limits = match group.space {
            Space::Code => self.rom_start.into()..0x10000,
            _ => RAM_START..reach.board.description.ram_end.into(),
        };
        let problem = if start < limits.start || end > limits.end {
            format!(
                "lies outside ${:04X} to ${:04X}",
                limits.start,
                limits.end - 1
            )
        } else if self.is_taken[start..end].contains(&true) {
            "overlaps the devices, or what another `org` has placed".into()
        } else {
            return Ok(start);
        };
        let origin = &reach.program.lead(block).origin;
        Err(format!(
            "{origin}: What `org` has placed at ${start:04X} {problem}."
        ))
    }
}

fn section_name(reach: &Reachable, group: &Group) -> String {
    match group.section {
        Some(index) => format!(
            "Section {}",
            reach.program.first().directives.sections[index].name
        ),
        None if group.space == Space::Code => "The ROM".into(),
        None => format!("The RAM of the {} board", reach.board),
    }
}

/// Where each branch of a group ends and where it goes, from the group's start. Text is read as
/// code too, which costs no more than a gap.
fn branches(reach: &Reachable, group: &Group) -> Vec<(u16, u16)> {
    let (mut memory, mut length) = (Box::new([0; 0x10000]), 0);
    for content in group.units.iter().map(|unit| &reach.kept[unit]) {
        let Some(room) = memory.get_mut(length..length + content.bytes.len()) else {
            break;
        };
        room.copy_from_slice(&content.bytes);
        for fix in content.fixes.iter().filter(|fix| fix.half == Half::Branch) {
            let before = group.units.iter().take_while(|&&unit| unit != fix.to.unit);
            let target: usize = before.map(|unit| reach.kept[unit].bytes.len()).sum();
            room[fix.at] = target.wrapping_sub(length + fix.at + 1) as u8;
        }
        length += content.bytes.len();
    }
    let next =
        |it: &Instruction| (it.next() > it.address).then(|| Instruction::at(&memory, it.next()));
    std::iter::successors(Some(Instruction::at(&memory, 0)), next)
        .take_while(|instruction| usize::from(instruction.address) < length)
        .filter(|instruction| instruction.mode() == Mode::Relative)
        .filter_map(|instruction| Some((instruction.next(), instruction.named_address()?)))
        .collect()
}

/// The cost of the branches that cross a page, for code at `start`. A branch backwards closes a
/// loop, so it counts for more.
fn crossings(branches: &[(u16, u16)], start: usize) -> usize {
    let page = |offset: u16| offset.wrapping_add(start as u16) >> 8;
    let crossing = branches
        .iter()
        .filter(|&&(from, to)| page(from) != page(to));
    crossing
        .map(|(from, to)| if to < from { 8 } else { 1 })
        .sum()
}
