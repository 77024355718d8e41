//! The tables from which `rom/cross/runtime.s` fills RAM at reset. Zeros cost no ROM.

use std::ops::Range;

use super::groups::Group;
use super::layout::{Layout, RAM_START};
use super::loader::settings::Space;
use super::reach::Reachable;
use super::unit::{Content, Fix, Table};

const RECORD_FIELDS: usize = 3;
const LONGEST_RECORD: usize = 0x100 - RECORD_FIELDS;
/// X counts through the table of ranges, four bytes to each.
const MAX_RANGES: usize = 63;

pub fn tables(
    reach: &Reachable,
    groups: &[Group],
    layout: &Layout,
) -> Result<Vec<(Table, Content)>, String> {
    let (mut ram, mut initialised) = (Content::default(), Vec::new());
    for group in groups.iter().filter(|group| group.space != Space::Code) {
        for unit in &group.units {
            let (start, content) = (usize::from(layout.addresses[unit]), &reach.kept[unit]);
            ram.overlay(start, content);
            // The runtime clears the zero page anyway.
            if group.space == Space::Initialised && start >= RAM_START {
                initialised.push(start..start + content.bytes.len());
            }
        }
    }
    let mut is_set: Vec<_> = ram.bytes.iter().map(|&byte| byte != 0).collect();
    ram.fixes.iter().for_each(|fix| is_set[fix.at] = true);
    let set = (0..is_set.len()).filter(|&address| is_set[address]);
    // A few zeros take less room than another record.
    let records = merged(
        set.map(|address| address..address + 1),
        RECORD_FIELDS,
        LONGEST_RECORD,
    );

    initialised.sort_by_key(|range| range.start);
    let mut zeros = merged(initialised.into_iter(), 0, usize::MAX);
    zeros.retain(|range| {
        !range.is_empty()
            && !records
                .iter()
                .any(|it| it.start <= range.start && range.end <= it.end)
    });
    if zeros.len() > MAX_RANGES {
        return Err(format!(
            "The program's data lies in more than {MAX_RANGES} places."
        ));
    }
    let tables = [
        (Table::ZeroRanges, zero_ranges(&zeros)),
        (Table::FirstValues, first_values(&ram, &records)),
    ];
    Ok(tables
        .into_iter()
        .filter(|(_, table)| table.bytes != [0])
        .collect())
}

fn merged(
    ranges: impl Iterator<Item = Range<usize>>,
    widest_gap: usize,
    longest: usize,
) -> Vec<Range<usize>> {
    let mut merged: Vec<Range<usize>> = Vec::new();
    for range in ranges {
        match merged.last_mut() {
            Some(last)
                if range.start <= last.end + widest_gap && range.end - last.start <= longest =>
            {
                last.end = last.end.max(range.end);
            }
            _ => merged.push(range),
        }
    }
    merged
}

fn zero_ranges(ranges: &[Range<usize>]) -> Content {
    let mut table = Content::default();
    for range in ranges {
        let y = range.len().wrapping_neg() as u8;
        let [low, high] = (range.start as u16 - u16::from(y)).to_le_bytes();
        table
            .bytes
            .extend([range.len().div_ceil(0x100) as u8, low, high, y]);
    }
    table.bytes.push(0);
    table
}

fn first_values(ram: &Content, records: &[Range<usize>]) -> Content {
    let mut table = Content::default();
    for range in records {
        let [low, high] = (range.start.wrapping_sub(RECORD_FIELDS) as u16).to_le_bytes();
        table
            .bytes
            .extend([(RECORD_FIELDS + range.len() - 1) as u8, low, high]);
        let fixes = ram.fixes.iter().filter(|fix| range.contains(&fix.at));
        let at = |fix: &Fix| fix.at - range.start + table.bytes.len();
        table.fixes.extend(fixes.map(|fix| Fix {
            at: at(fix),
            ..*fix
        }));
        table.bytes.extend(&ram.bytes[range.clone()]);
    }
    table.bytes.push(0);
    table
}
