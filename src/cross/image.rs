//! The finished ROM, with its map and its Intel HEX.

use std::fmt::Write;

use super::groups::{self, Group};
use super::kernel::Kernel;
use super::layout::{Layout, RAM_START};
use super::loader::chunk::ChunkKind;
use super::loader::directives::Log;
use super::loader::settings::Space;
use super::reach::Reachable;
use super::startup;
use super::target::TargetBoard;
use super::unit::{Half, Table, Unit};
use crate::boards::Board;
use crate::forth::label::{HOST_SIGNATURE, HOST_SIGNATURE_END, PLATFORM_EMIT, PLATFORM_KEY};
use crate::machine::ROM_START;

const ERASED: u8 = 0xFF;
const HEX_ROW: usize = 16;
const HEX_DATA: u8 = 0;
const HEX_END: u8 = 1;

/// A line of the map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MapEntry {
    pub address: u16,
    pub size: usize,
    pub name: String,
    /// The file and line of the definition, or `kernel`.
    pub source: String,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Image {
    /// The whole ROM, which ends at $FFFF: 32 KiB on the built-in boards. Unused bytes are $FF.
    pub rom: Vec<u8>,
    /// That of the options, whether or not a description has taken its place.
    pub board: Board,
    target: TargetBoard,
    /// The name of the word that runs at reset.
    pub start: String,
    /// All that is in ROM, and in RAM beyond the stacks, in the order of the addresses.
    pub entries: Vec<MapEntry>,
    /// What the program did while it was loading, and the image will not.
    pub notes: Vec<String>,
    pub log: Log,
}

pub fn link(mut reach: Reachable, board: Board) -> Result<Image, String> {
    let mut layout = Layout::new(reach.board);
    let mut in_ram = groups::groups(&reach);
    layout.make_heap(&mut reach, &mut in_ram);
    layout.place_ram(&reach, &in_ram)?;
    for (table, content) in startup::tables(&reach, &in_ram, &layout)? {
        reach.add(table, content)?;
    }
    let groups = groups::groups(&reach);
    layout.place_rom(&reach, &groups)?;

    let build = reach.program.first();
    let mut image = Image {
        rom: vec![ERASED; 0x8000],
        board,
        target: reach.board.clone(),
        start: build.start.name.clone(),
        entries: entries(&reach, &groups, &layout),
        notes: Vec::new(),
        log: build.directives.log.clone(),
    };
    // The vectors go first, since `org` may replace one.
    for group in groups
        .iter()
        .rev()
        .filter(|group| group.space == Space::Code)
    {
        for unit in &group.units {
            image.write(layout.addresses[unit], &fixed(&reach, &layout, *unit)?);
        }
    }
    if reach.board.is_simulator() {
        let signature = &Kernel::get().memory[HOST_SIGNATURE.into()..HOST_SIGNATURE_END.into()];
        image.write(HOST_SIGNATURE, signature);
        image.entries.push(MapEntry {
            address: HOST_SIGNATURE,
            size: signature.len(),
            name: "the signature that asks for the playground's devices".into(),
            source: "linker".into(),
        });
    }
    if !reach.board.has_console() && (reach.has(PLATFORM_EMIT) || reach.has(PLATFORM_KEY)) {
        let note = "The board has no 6551, so the console shows nothing and gives no key.";
        image.notes.push(note.into());
    }
    (image.rom).drain(..usize::from(reach.board.description.rom_start - ROM_START));
    image.entries.sort_by_key(|entry| entry.address);
    (image.notes).extend(build.notes.iter().map(|note| note.to_string()));
    image.notes.extend(build.device_written.map(|address| {
        format!("The program wrote to ${address:04X} while it was loading. The image does not do that again.")
    }));
    Ok(image)
}

/// A unit's bytes, with the addresses filled in.
fn fixed(reach: &Reachable, layout: &Layout, unit: Unit) -> Result<Vec<u8>, String> {
    let content = &reach.kept[&unit];
    let mut bytes = content.bytes.clone();
    for fix in &content.fixes {
        let target = i32::from(layout.addresses[&fix.to.unit]) + fix.to.offset;
        let [low, high, ..] = if fix.is_negated { -target } else { target }.to_le_bytes();
        bytes[fix.at] = match fix.half {
            Half::Low => low,
            Half::High => high,
            Half::Branch => {
                let from = i32::from(layout.addresses[&unit]) + fix.at as i32 + 1;
                i8::try_from(target - from)
                    .map_err(|_| "A branch of the kernel is out of reach.")? as u8
            }
        };
    }
    Ok(bytes)
}

fn entries(reach: &Reachable, groups: &[Group], layout: &Layout) -> Vec<MapEntry> {
    let mut entries: Vec<MapEntry> = Vec::new();
    let words: Vec<_> = Kernel::get().words().collect();
    for &unit in groups.iter().flat_map(|group| &group.units) {
        let (address, size) = (layout.addresses[&unit], reach.kept[&unit].bytes.len());
        let (name, source) = describe(reach, unit, &words);
        match entries.last_mut() {
            _ if size == 0 || usize::from(address) < RAM_START => {}
            Some(last)
                if (&last.name, &last.source) == (&name, &source)
                    && usize::from(last.address) + last.size == usize::from(address) =>
            {
                last.size += size;
            }
            _ => entries.push(MapEntry {
                address,
                size,
                name,
                source,
            }),
        }
    }
    entries
}

fn describe(reach: &Reachable, unit: Unit, words: &[(String, u16)]) -> (String, String) {
    let kernel = Kernel::get();
    match unit {
        Unit::Kernel(address) => {
            let start = kernel.routine_around(address);
            let word = words
                .iter()
                .find(|word| word.1 == start)
                .map(|word| word.0.as_str());
            (
                word.or(kernel.name_at(start)).unwrap_or_default().into(),
                "kernel".into(),
            )
        }
        Unit::Variable(address) => {
            let name = kernel.variable_at(address).map(|variable| variable.name);
            (name.unwrap_or_default().into(), "kernel".into())
        }
        Unit::Part(block, offset) => {
            let names = reach
                .program
                .chunks(block)
                .map(|chunk| chunk.title().replace('`', ""));
            let (mut name, lead) = (
                names.collect::<Vec<_>>().join(", "),
                reach.program.lead(block),
            );
            if offset > 0 && lead.kind == ChunkKind::Code {
                name += " does>";
            }
            (name, lead.origin.to_string())
        }
        Unit::Table(table) => {
            let name = match table {
                Table::Vectors => "the vectors",
                Table::ZeroRanges => "the ranges to clear",
                Table::FirstValues => "the first values of RAM",
                Table::Heads => "the heads for the prompt",
                Table::Messages | Table::ShortReport => "the error messages",
                _ => "the jump to the start",
            };
            (name.into(), "linker".into())
        }
    }
}

impl Image {
    fn write(&mut self, address: u16, bytes: &[u8]) {
        if let Some(offset) = address.checked_sub(ROM_START) {
            self.rom[offset.into()..][..bytes.len()].copy_from_slice(bytes);
        }
    }

    fn used(&self, is_rom: bool) -> impl Iterator<Item = &MapEntry> {
        (self.entries.iter()).filter(move |entry| (entry.address >= ROM_START) == is_rom)
    }

    pub fn rom_used(&self) -> usize {
        self.used(true).map(|entry| entry.size).sum()
    }

    /// The bytes of RAM in use, not counting the zero page and the return stack, which every program has.
    pub fn ram_used(&self) -> usize {
        self.used(false).map(|entry| entry.size).sum()
    }

    pub fn summary(&self) -> String {
        let (board, start, rom, ram) =
            (&self.target, &self.start, self.rom_used(), self.ram_used());
        let room = usize::from(board.description.ram_end) - RAM_START;
        format!(
            "Starts in {start}, on the {board} board.\n\
             ROM: {rom} bytes of {}.\n\
             RAM: {ram} bytes of {room}, beyond the {RAM_START} of the stacks.\n",
            self.rom.len()
        )
    }

    pub fn map(&self) -> String {
        let mut map = self.summary();
        for (title, is_rom) in [("ROM", true), ("RAM", false)] {
            writeln!(map, "\n{title}    bytes  name").ok();
            for MapEntry {
                address,
                size,
                name,
                source,
            } in self.used(is_rom)
            {
                writeln!(map, "${address:04X}  {size:5}  {name:31} {source}").ok();
            }
        }
        map
    }

    pub fn intel_hex(&self) -> String {
        intel_hex(&self.rom)
    }
}

/// A ROM as Intel HEX. It is for an EEPROM programmer, so addresses count from 0. Rows that are
/// all $FF are left out.
pub fn intel_hex(rom: &[u8]) -> String {
    let rows = rom.chunks(HEX_ROW).enumerate();
    let used = rows.filter(|(_, row)| row.iter().any(|&byte| byte != ERASED));
    let data = used.map(|(index, row)| hex_record(HEX_DATA, (index * HEX_ROW) as u16, row));
    data.chain([hex_record(HEX_END, 0, &[])]).collect()
}

fn hex_record(kind: u8, address: u16, data: &[u8]) -> String {
    let [high, low] = address.to_be_bytes();
    let mut bytes = [&[data.len() as u8, high, low, kind], data].concat();
    bytes.push(bytes.iter().fold(0, |sum, &byte| sum.wrapping_sub(byte)));
    let digits: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    format!(":{}\n", digits.concat())
}
