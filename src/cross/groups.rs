//! Puts the linked units into groups, each of which must lie in one piece.

use std::collections::BTreeSet;

use super::kernel::Kernel;
use super::loader::chunk::ChunkKind;
use super::loader::settings::Space;
use super::reach::Reachable;
use super::unit::{Half, Table, Unit};
use crate::cpu::NMI_VECTOR;
use crate::forth::label::{DICTIONARY_TOP, FIRST_HOLE, HOLD_BUFFER};
use crate::machine::ROM_START;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Anywhere,
    At(u16),
    /// The group may lie at any address with this low byte.
    InPage(u8),
    /// The group lies last in its section, so that it runs on into the free RAM.
    Last,
}

pub struct Group {
    pub units: Vec<Unit>,
    pub space: Space,
    pub section: Option<usize>,
    pub place: Place,
}

impl Group {
    pub fn size(&self, reach: &Reachable) -> usize {
        self.units
            .iter()
            .map(|unit| reach.kept[unit].bytes.len())
            .sum()
    }

    fn of_system(reach: &Reachable, units: Vec<Unit>, space: Space, place: Place) -> Self {
        let sections = &reach.program.first().directives.sections;
        let section = sections.iter().position(|section| section.space == space);
        Group {
            units,
            space,
            section,
            place,
        }
    }
}

pub fn groups(reach: &Reachable) -> Vec<Group> {
    let mut groups = kernel_groups(reach);
    groups.extend(variable_groups(reach));
    groups.extend(program_groups(reach));
    for &unit in reach.kept.keys() {
        let (space, place) = match unit {
            Unit::Table(Table::ZeroPage) => (Space::Initialised, Place::At(0)),
            Unit::Table(Table::FreeRam) => (Space::Initialised, Place::Last),
            Unit::Table(Table::Vectors) => (Space::Code, Place::At(NMI_VECTOR)),
            Unit::Table(_) => (Space::Code, Place::Anywhere),
            _ => continue,
        };
        groups.push(Group::of_system(reach, vec![unit], space, place));
    }
    groups
}

/// Instructions stay together as far as they run on into one another, or a branch spans them.
fn kernel_groups(reach: &Reachable) -> Vec<Group> {
    let mut spans = Vec::new();
    for (&unit, content) in reach
        .kept
        .iter()
        .filter(|(unit, _)| matches!(unit, Unit::Kernel(_)))
    {
        let branches = content.fixes.iter().filter(|fix| fix.half == Half::Branch);
        let ends = branches
            .map(|fix| fix.to.unit)
            .chain(content.next)
            .chain([unit]);
        spans.extend(ends.map(|other| (unit.min(other), unit.max(other))));
    }
    spans.sort();
    let mut merged: Vec<(Unit, Unit)> = Vec::new();
    for (first, last) in spans {
        match merged.last_mut() {
            Some((_, end)) if first <= *end => *end = last.max(*end),
            _ => merged.push((first, last)),
        }
    }
    let units = |(first, last)| {
        reach
            .kept
            .range(first..=last)
            .map(|(&unit, _)| unit)
            .collect()
    };
    (merged.into_iter().map(units))
        .map(|units| Group::of_system(reach, units, Space::Code, Place::Anywhere))
        .collect()
}

fn variable_groups(reach: &Reachable) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    let mut last_end = 0;
    for variable in &Kernel::get().variables {
        let (range, unit) = (&variable.range, Unit::Variable(variable.range.start));
        if !reach.kept.contains_key(&unit) {
            continue;
        }
        let is_pinned = |address: u16| reach.pages.contains(&((address >> 8) as u8));
        let is_joined =
            is_pinned(range.start) || (range.start == FIRST_HOLE && last_end == DICTIONARY_TOP + 2);
        match groups.last_mut() {
            Some(group) if is_joined && last_end == range.start => group.units.push(unit),
            _ => {
                let place = match is_pinned(range.start) || is_pinned(range.end - 1) {
                    true => Place::InPage(range.start as u8),
                    false => Place::Anywhere,
                };
                let mut group = Group::of_system(reach, vec![unit], Space::Initialised, place);
                // No digit is read before it is written, and a small program has nothing else to clear.
                if range.start == HOLD_BUFFER && place == Place::Anywhere {
                    group.space = Space::Uninitialised;
                }
                groups.push(group);
            }
        }
        last_end = range.end;
    }
    groups
}

fn program_groups(reach: &Reachable) -> Vec<Group> {
    let program = reach.program;
    let followers: BTreeSet<_> = reach
        .kept
        .values()
        .filter_map(|content| content.next)
        .collect();
    let newest = (0..program.blocks.len()).max_by_key(|&block| {
        let lead = program.lead(block);
        (lead.follows.is_some() && !lead.origin.path.starts_with("words/")).then_some(block)
    });
    let mut groups: Vec<Group> = Vec::new();
    let mut latest_org: Option<(u16, usize)> = None;
    for &unit in reach.kept.keys().filter(|unit| !followers.contains(unit)) {
        let Unit::Part(block, offset) = unit else {
            continue;
        };
        let units: Vec<_> =
            std::iter::successors(Some(unit), |unit| reach.kept[unit].next).collect();
        let lead = program.lead(block);
        let space = match program.space(block) {
            Space::Code if reach.writable.contains(&block) => Space::Initialised,
            space => space,
        };
        let mut group = Group::of_system(reach, units, space, Place::Anywhere);
        group.section = lead.settings.sections[space as usize].or(group.section);
        let org = lead.settings.origin.filter(|&address| match lead.kind {
            ChunkKind::Created | ChunkKind::Nameless => true,
            ChunkKind::Code => address >= ROM_START && space == Space::Code,
            _ => false,
        });
        match (org, latest_org) {
            (Some(address), Some((latest, index))) if address == latest => {
                groups[index].units.append(&mut group.units);
                continue;
            }
            (Some(address), _) => {
                // The chosen address is for the word's body, and not for the JSR before it.
                let has_code_field = lead.kind == ChunkKind::Created && offset == 0;
                let before = if has_code_field {
                    reach.kept[&unit].bytes.len()
                } else {
                    0
                };
                group.place = Place::At(address.saturating_sub(before as u16));
                group.space = match space {
                    _ if address >= ROM_START => Space::Code,
                    Space::Code => Space::Initialised,
                    space => space,
                };
                latest_org = Some((address, groups.len()));
            }
            _ if Some(block) == newest && space != Space::Code => group.place = Place::Last,
            _ => {}
        }
        groups.push(group);
    }
    groups
}
