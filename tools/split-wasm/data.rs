//! Static data: strings, tables and the ROM. `build.rs` has the linker keep each in a segment of its
//! own, so that those which only the second part uses can go with it.

use std::collections::BTreeMap;

use walrus::ir::{self, Const, Load, Store, Value, Visitor};
use walrus::{ConstExpr, DataKind, Module};

/// The compiler may fold an index into a table's address, and so point a little outside the table.
const BEFORE: u32 = 32;
const AFTER: u32 = 4;
/// Segments that are closer than this are written as one, with zeros between.
const GAP: usize = 24;

/// The bytes of each segment, by its address.
pub type Segments = BTreeMap<u32, Vec<u8>>;

#[derive(Default)]
struct Constants(Vec<u32>);

impl Visitor<'_> for Constants {
    fn visit_const(&mut self, constant: &Const) {
        match constant.value {
            Value::I32(value) => self.0.push(value as u32),
            Value::I64(pair) => self.0.extend([pair as u32, (pair >> 32) as u32]),
            _ => {}
        }
    }

    fn visit_load(&mut self, load: &Load) {
        self.0.push(load.arg.offset as u32);
    }

    fn visit_store(&mut self, store: &Store) {
        self.0.push(store.arg.offset as u32);
    }
}

pub fn take_segments(module: &mut Module) -> Segments {
    let mut segments = Segments::new();
    for id in module.data.iter().map(|data| data.id()).collect::<Vec<_>>() {
        let data = module.data.get_mut(id);
        let DataKind::Active {
            offset: ConstExpr::Value(Value::I32(address)),
            ..
        } = data.kind
        else {
            panic!("a segment has no fixed address");
        };
        segments.insert(address as u32, std::mem::take(&mut data.value));
        module.data.delete(id);
    }
    module
        .memories
        .iter_mut()
        .for_each(|memory| memory.data_segments.clear());
    segments
}

/// Removes and returns all that the module's code might point at, directly or through other data.
pub fn take_reached(segments: &mut Segments, module: &Module) -> Segments {
    let mut constants = Constants::default();
    for (_, function) in module.funcs.iter_local() {
        ir::dfs_in_order(&mut constants, function, function.entry_block());
    }
    for global in module.globals.iter() {
        if let walrus::GlobalKind::Local(ConstExpr::Value(Value::I32(address))) = global.kind {
            constants.0.push(address as u32);
        }
    }
    let mut pointers: Vec<_> = constants
        .0
        .iter()
        .map(|&address| (address, BEFORE))
        .collect();
    let mut reached = Segments::new();
    while let Some((pointer, slack)) = pointers.pop() {
        let near = segments.range(..=pointer.saturating_add(slack)).rev();
        let near = near.take_while(|(start, bytes)| pointer < **start + bytes.len() as u32 + AFTER);
        for start in near.map(|(start, _)| *start).collect::<Vec<_>>() {
            let bytes = segments.remove(&start).unwrap_or_default();
            let words = bytes
                .windows(4)
                .map(|word| u32::from_le_bytes(word.try_into().unwrap()));
            pointers.extend(words.map(|word| (word, 0)));
            reached.insert(start, bytes);
        }
    }
    reached
}

/// `others` are the segments that another module writes, and that a gap must not cover.
pub fn add_segments(module: &mut Module, segments: &Segments, others: &Segments) {
    let mut runs: Vec<(u32, Vec<u8>)> = Vec::new();
    for (&address, bytes) in segments {
        match runs.last_mut() {
            Some((start, run))
                if (address - *start) as usize <= run.len() + GAP
                    && others.range(*start..address).next().is_none() =>
            {
                run.resize((address - *start) as usize, 0);
                run.extend(bytes);
            }
            _ => runs.push((address, bytes.clone())),
        }
    }
    let memory = module.get_memory_id().expect("the module has one memory");
    for (address, bytes) in runs {
        let offset = ConstExpr::Value(Value::I32(address as i32));
        let id = module.data.add(DataKind::Active { memory, offset }, bytes);
        module.memories.get_mut(memory).data_segments.insert(id);
    }
}
