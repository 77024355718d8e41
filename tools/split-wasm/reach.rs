//! Which data and which slots of the function table an export can reach.
//!
//! In finished code, `i32.const 1049000` may be a number or the address of a string. Only the linker
//! knows, and with `--emit-relocs` it says so: a relocation marks each place that holds an address or
//! a function pointer, and names the symbol. We follow those, as the linker does when it drops
//! unused code. The format is in WebAssembly's tool-conventions, Linking.md.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use wasmparser::{KnownCustom, Linking, RelocationEntry, RelocationType, SymbolFlags, SymbolInfo};

use crate::Result;
use crate::module::{Code, Module, all, closure};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    Function(u32),
    /// A function whose address is taken.
    Pointer(u32),
    /// By the index of its symbol.
    Data(u32),
}

#[derive(Default)]
pub struct Reached {
    pub slots: BTreeSet<u32>,
    /// The address of every byte of data.
    pub addresses: BTreeSet<u32>,
}

struct Variable {
    addresses: Range<u32>,
    /// Where its bytes are in the file.
    offsets: Range<usize>,
    is_constant: bool,
    is_exported: bool,
}

pub struct Relocations<'a> {
    module: &'a Module<'a>,
    /// What the bytes at each offset in the file point at.
    targets: BTreeMap<usize, Item>,
    variables: BTreeMap<u32, Variable>,
}

fn target(entry: &RelocationEntry, symbols: &[SymbolInfo]) -> Result<Option<Item>> {
    use RelocationType::*;
    match (entry.ty, symbols.get(entry.index as usize)) {
        (MemoryAddrLeb | MemoryAddrSleb | MemoryAddrI32, Some(SymbolInfo::Data { .. })) => {
            Ok(Some(Item::Data(entry.index)))
        }
        (TableIndexSleb | TableIndexI32, Some(&SymbolInfo::Func { index, .. })) => {
            Ok(Some(Item::Pointer(index)))
        }
        // Calls are read from the code, and every part has all the types, globals and tables.
        (FunctionIndexLeb | TypeIndexLeb | GlobalIndexLeb | TableNumberLeb, _) => Ok(None),
        _ => Err(format!("this relocation is not understood: {entry:?}").into()),
    }
}

impl<'a> Relocations<'a> {
    pub fn read(module: &'a Module<'a>) -> Result<Self> {
        let (mut symbols, mut segment_names, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        for section in &module.custom_sections {
            match (section.name(), section.as_known()) {
                (_, KnownCustom::Linking(linking)) => {
                    for subsection in linking {
                        match subsection? {
                            Linking::SymbolTable(table) => symbols = all(table)?,
                            Linking::SegmentInfo(segments) => segment_names = all(segments)?,
                            _ => {}
                        }
                    }
                }
                ("reloc.CODE", KnownCustom::Reloc(code)) => {
                    entries.push((module.code_offset, all(code.entries())?));
                }
                ("reloc.DATA", KnownCustom::Reloc(data)) => {
                    entries.push((module.data_offset, all(data.entries())?));
                }
                _ => {}
            }
        }
        if entries.is_empty() {
            return Err("the module has no relocations: link it with --emit-relocs".into());
        }
        let mut targets = BTreeMap::new();
        for (start, entries) in entries {
            for entry in entries {
                let offset = start + entry.offset as usize;
                targets.extend(target(&entry, &symbols)?.map(|item| (offset, item)));
            }
        }
        let variable = |symbol: &SymbolInfo| {
            let &SymbolInfo::Data { flags, symbol, .. } = symbol else {
                return None;
            };
            // Variables that begin as zeros have no segment, and addresses such as the heap's no size.
            let place = symbol.filter(|place| place.size > 0)?;
            let segment = module.segments.get(place.index as usize)?;
            let address = segment.address + place.offset;
            let offset = segment.offset + place.offset as usize;
            Some(Variable {
                addresses: address..address + place.size,
                offsets: offset..offset + place.size as usize,
                is_constant: (segment_names.get(place.index as usize))
                    .is_some_and(|segment| segment.name.starts_with(".rodata")),
                is_exported: flags.contains(SymbolFlags::EXPORTED),
            })
        };
        let numbered = (0..).zip(&symbols);
        let variables = numbered.filter_map(|(index, symbol)| Some((index, variable(symbol)?)));
        let relocations = Relocations {
            module,
            targets,
            variables: variables.collect(),
        };
        relocations.check_all_data_is_named()?;
        Ok(relocations)
    }

    /// A byte that belongs to no symbol would be left out of every part.
    fn check_all_data_is_named(&self) -> Result<()> {
        let named = self.variables.values().flat_map(|it| it.addresses.clone());
        let named: BTreeSet<u32> = named.collect();
        let segments = self.module.segments.iter();
        let mut bytes = segments.flat_map(|segment| (segment.address..).zip(segment.bytes));
        match bytes.find(|&(address, &byte)| byte != 0 && !named.contains(&address)) {
            Some((address, _)) => Err(format!("the data at {address} has no symbol").into()),
            None => Ok(()),
        }
    }

    fn next(&self, item: Item) -> Vec<Item> {
        let pointed_at = |offsets| self.targets.range(offsets).map(|(_, &item)| item);
        match item {
            Item::Pointer(function) => vec![Item::Function(function)],
            Item::Function(index) => {
                let function = &self.module.functions[index as usize];
                let Code::Body(body) = &function.code else {
                    return Vec::new();
                };
                let callees = function.callees.iter().copied().map(Item::Function);
                callees.chain(pointed_at(body.range())).collect()
            }
            Item::Data(symbol) => match self.variables.get(&symbol) {
                Some(variable) => pointed_at(variable.offsets.clone()).collect(),
                None => Vec::new(),
            },
        }
    }

    /// The first part also gets every variable that can change, or loading a part would reset it.
    pub fn reached_from(&self, functions: Vec<u32>, is_first_part: bool) -> Reached {
        let mut roots: Vec<Item> = functions.into_iter().map(Item::Function).collect();
        let mut reached = Reached::default();
        if is_first_part {
            roots.extend(self.module.start.map(Item::Function));
            for (&symbol, variable) in &self.variables {
                if variable.is_exported {
                    roots.push(Item::Data(symbol));
                }
                if !variable.is_constant {
                    reached.addresses.extend(variable.addresses.clone());
                }
            }
        }
        let items = closure(roots, |item| self.next(item));
        for (&symbol, variable) in &self.variables {
            if items.contains(&Item::Data(symbol)) {
                reached.addresses.extend(variable.addresses.clone());
            }
        }
        for (&slot, &function) in &self.module.slots {
            if items.contains(&Item::Pointer(function)) {
                reached.slots.insert(slot);
            }
        }
        reached
    }
}
