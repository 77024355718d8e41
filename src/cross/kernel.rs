//! The routines that a program may be linked with: the ROM's, and those of `rom/cross/runtime.s`.
//!
//! `make -C rom` writes down where their addresses are and which bytes are data, so that no
//! assembler is needed here.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::OnceLock;

use super::halves::take_low_half;
use super::target::TargetBoard;
use crate::cpu::Instruction;
use crate::forth::ROM;
use crate::machine::{Memory, ROM_START};

const DESCRIPTION: &str = include_str!("../../rom/cross/kernel.txt");
const ROM_LABELS: &str = include_str!("../../rom/tali.labels");

/// A byte that is part of an address.
#[derive(Clone, Copy)]
pub enum Site {
    Low(u16),
    High(u16),
    /// A low byte with no high byte near it. The number is the start of the segment that it points
    /// into, or 0 if it points at a variable.
    LoneLow(u16),
    /// The high byte of a variable's address, with no low byte near it.
    LoneHigh,
}

/// An instruction, or a run of data.
#[derive(Clone, Copy)]
pub struct Item {
    pub start: u16,
    pub end: u16,
    pub is_data: bool,
}

pub struct Variable {
    pub name: &'static str,
    pub range: Range<u16>,
}

pub struct Kernel {
    pub memory: Box<Memory>,
    /// The ROM's code, its headers, and what lies above the devices.
    pub segments: [Range<u16>; 3],
    pub sites: BTreeMap<u16, Site>,
    /// An instruction that is linked only if one of some labels is, with each of those labels.
    pub conditions: Vec<(u16, u16)>,
    /// The system's variables beyond the stacks, in the order of their addresses.
    pub variables: Vec<Variable>,
    items: Vec<Item>,
    /// Each label's address. The runtime's labels start with their scope, as in `board.platform_emit`.
    labels: BTreeMap<&'static str, u16>,
    names: BTreeMap<u16, &'static str>,
}

fn number(text: &str) -> u16 {
    u16::from_str_radix(text, 16).expect("kernel.txt is generated")
}

fn section(name: &str) -> impl Iterator<Item = &'static str> {
    let mut sections = DESCRIPTION.split("\n[");
    let text = sections.find_map(|text| text.strip_prefix(name)?.strip_prefix(']'));
    text.expect("kernel.txt is generated").split_whitespace()
}

fn named(name: &str) -> impl Iterator<Item = (u16, &'static str)> {
    let entries = section(name).filter_map(|entry| entry.split_once(':'));
    entries.map(|(address, name)| (number(address), name))
}

fn pairs(name: &str) -> impl Iterator<Item = (u16, u16)> {
    named(name).map(|(first, second)| (first, number(second)))
}

impl Kernel {
    pub fn get() -> &'static Kernel {
        static KERNEL: OnceLock<Kernel> = OnceLock::new();
        KERNEL.get_or_init(Kernel::read)
    }

    fn read() -> Self {
        let segments: Vec<_> = pairs("segments").map(|(start, end)| start..end).collect();
        let mut memory = Box::new([0; 0x10000]);
        memory[ROM_START.into()..].copy_from_slice(ROM);
        for (address, byte) in segments[0].clone().zip(section("runtime")) {
            memory[usize::from(address)] = number(byte) as u8;
        }
        let rom_labels = ROM_LABELS.lines().filter_map(|line| line.split_once(' '));
        let rom_labels = rom_labels.map(|(address, name)| (number(address), name));
        let labels: Vec<_> = rom_labels.chain(named("labels")).collect();
        let starts: Vec<_> = named("variables").collect();
        let variables = starts
            .windows(2)
            .filter(|pair| !pair[0].1.starts_with("end_of_"))
            .map(|pair| Variable {
                name: pair[0].1,
                range: pair[0].0..pair[1].0,
            });
        let by_name: BTreeMap<_, _> = labels.iter().map(|&(at, name)| (name, at)).collect();
        let mut kernel = Kernel {
            sites: sites(&memory, &by_name),
            memory,
            segments: [1, 2, 3].map(|index| segments[index].clone()),
            conditions: pairs("conditions").collect(),
            variables: variables.collect(),
            items: Vec::new(),
            labels: by_name,
            names: labels.iter().rev().copied().collect(),
        };
        let data: BTreeMap<_, _> = pairs("data").collect();
        let labelled = kernel.names.keys().copied().collect();
        for segment in segments {
            kernel.add_items(segment, &data, &labelled);
        }
        kernel
    }

    /// The runtime's data is cut at each label, as each stands for another of the linker's tables.
    fn add_items(&mut self, range: Range<u16>, data: &BTreeMap<u16, u16>, labels: &BTreeSet<u16>) {
        let mut start = range.start;
        while start < range.end {
            let run = data.range(..=start).next_back();
            let data_end = run.map(|(_, &end)| end).filter(|&end| end > start);
            let next_label = labels.range(start + 1..).next().copied();
            let limit = next_label.unwrap_or(range.end).min(range.end);
            let end = match data_end {
                Some(end) if start >= ROM_START => end.min(range.end),
                Some(end) => end.min(limit),
                None => Instruction::at(&self.memory, start).next().min(limit),
            };
            let is_data = data_end.is_some();
            self.items.push(Item {
                start,
                end,
                is_data,
            });
            start = end;
        }
    }

    pub fn item_at(&self, address: u16) -> Option<Item> {
        let index = self.items.partition_point(|item| item.end <= address);
        (self.items.get(index).copied()).filter(|item| item.start <= address)
    }

    pub fn variable_at(&self, address: u16) -> Option<&Variable> {
        (self.variables.iter()).find(|variable| variable.range.contains(&address))
    }

    /// What a label means on a board: the board's own, or else the runtime's, or else the ROM's.
    pub fn label(&self, board: &TargetBoard, name: &str) -> u16 {
        let scopes = board.scopes().iter();
        let mut names = scopes
            .map(|scope| format!("{scope}.{name}"))
            .chain([name.into()]);
        let found = names.find_map(|name| self.labels.get(name.as_str()));
        *found.unwrap_or_else(|| panic!("the ROM has no label {name}"))
    }

    /// The address of each routine of the ROM that is replaced on a board, and of its replacement.
    pub fn replacements(&self, board: &TargetBoard) -> BTreeMap<u16, u16> {
        let names = (self.labels.keys()).filter_map(|name| Some(name.split_once('.')?.1));
        let both =
            names.filter_map(|name| Some((*self.labels.get(name)?, self.label(board, name))));
        both.filter(|(old, new)| old != new).collect()
    }

    /// The label at an address, without its scope.
    pub fn name_at(&self, address: u16) -> Option<&'static str> {
        self.names.get(&address)?.rsplit('.').next()
    }

    /// The address of the last label up to `address`.
    pub fn routine_around(&self, address: u16) -> u16 {
        let before = self.names.range(..=address).next_back();
        before.map_or(address, |(&start, _)| start)
    }

    /// The name and the xt of each word of the ROM.
    pub fn words(&self) -> impl Iterator<Item = (String, u16)> {
        let headers = (self.labels.iter()).filter(|(name, _)| name.starts_with("nt_"));
        headers.map(|(_, &header)| {
            let word = crate::forth::dictionary::Word::in_memory(&self.memory, header);
            (word.spelling(), word.xt)
        })
    }
}

/// Stands for the start of a segment where an address is a variable's.
const VARIABLES: u16 = 0;

/// The places of the low and the high byte of each address in the dictionary's hash table. The ROM
/// keeps them in two tables, with a high byte for every fourth low one.
fn bucket_halves(labels: &BTreeMap<&str, u16>) -> Vec<(u16, u16)> {
    let (starts, pages) = (labels["bucket_starts"], labels["bucket_pages"]);
    (starts..pages - 1).step_by(4).zip(pages..).collect()
}

fn sites(memory: &Memory, labels: &BTreeMap<&str, u16>) -> BTreeMap<u16, Site> {
    let byte = |at: u16| memory[usize::from(at)];
    let cells = section("cells").map(number);
    let mut whole: Vec<_> = cells.map(|low| (low, low + 1)).collect();
    let mut lows: Vec<_> = pairs("lows").collect();
    let buckets = bucket_halves(labels);
    let mut sites = BTreeMap::new();
    for entry in section("highs") {
        let fields: Vec<_> = entry.split(':').map(number).collect();
        let [high, segment, least_low, most_low] = fields[..] else {
            panic!("kernel.txt is generated");
        };
        if let Some(&halves) = buckets.iter().find(|&&(_, page)| page == high) {
            whole.push(halves);
            continue;
        }
        let fits = |&(low, its_segment): &(u16, u16)| {
            let is_possible = (least_low..=most_low).contains(&byte(low).into());
            (its_segment == segment && is_possible).then_some(())
        };
        match take_low_half(&mut lows, high, fits) {
            Some((low, ())) => whole.push((low, high)),
            None if segment == VARIABLES => sites.extend([(high, Site::LoneHigh)]),
            None => {
                panic!("${high:04X} is the high byte of a ROM address, with no low byte near it")
            }
        }
    }
    for (low, high) in whole {
        let target = u16::from_le_bytes([low, high].map(byte));
        sites.extend([(low, Site::Low(target)), (high, Site::High(target))]);
    }
    sites.extend(
        lows.iter()
            .map(|&(at, segment)| (at, Site::LoneLow(segment))),
    );
    sites
}
