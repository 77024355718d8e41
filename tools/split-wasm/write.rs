//! Writes one part as a module. Addresses, slots, types, tables and globals keep the numbers that
//! they had in the whole module, so only functions are renumbered.

use std::collections::{BTreeMap, BTreeSet};
use std::convert::Infallible;

use wasm_encoder::reencode::{self, Reencode};
use wasm_encoder::{
    CodeSection, ConstExpr, DataSection, ElementSection, Elements, EntityType, ExportKind,
    ExportSection, FunctionSection, GlobalSection, ImportSection, MemorySection, StartSection,
    TableSection, TypeSection,
};
use wasmparser::Export;

use crate::Result;
use crate::module::{Code, Module};

/// The name under which a later part imports from the first.
const FIRST: &str = "first";

#[derive(Default)]
pub struct Contents<'a> {
    pub exports: Vec<Export<'a>>,
    pub functions: BTreeSet<u32>,
    /// The functions that this part takes from the first.
    pub borrowed: BTreeSet<u32>,
    pub slots: BTreeSet<u32>,
    pub addresses: BTreeSet<u32>,
}

#[derive(Default)]
struct Writer {
    /// For each function's index in the whole module, its index in the part.
    indices: BTreeMap<u32, u32>,
    types: TypeSection,
    imports: ImportSection,
    functions: FunctionSection,
    tables: TableSection,
    memories: MemorySection,
    globals: GlobalSection,
    exports: ExportSection,
    start: Option<StartSection>,
    elements: ElementSection,
    code: CodeSection,
    data: DataSection,
}

impl Reencode for Writer {
    type Error = Infallible;

    fn function_index(&mut self, index: u32) -> std::result::Result<u32, reencode::Error> {
        Ok(self.indices[&index])
    }
}

/// `lent` are the functions that later parts borrow. Each is exported under its position there.
pub fn first_part(module: &Module, contents: &Contents, lent: &BTreeSet<u32>) -> Result<Vec<u8>> {
    let mut part = Writer::default();
    part.add_contents(module, contents)?;
    for (position, function) in lent.iter().enumerate() {
        let index = part.indices[function];
        part.export(&position.to_string(), ExportKind::Func, index);
    }
    for (index, &table) in (0..).zip(&module.tables) {
        part.tables.table(table.try_into()?);
        part.export(&format!("table{index}"), ExportKind::Table, index);
    }
    for (index, &memory) in (0..).zip(&module.memories) {
        part.memories.memory(memory.into());
        part.export(&format!("memory{index}"), ExportKind::Memory, index);
    }
    for (index, global) in (0..).zip(&module.globals) {
        let value = part.const_expr(global.init_expr.clone())?;
        part.globals.global(global.ty.try_into()?, &value);
        part.export(&format!("global{index}"), ExportKind::Global, index);
    }
    part.start = module.start.map(|start| StartSection {
        function_index: part.indices[&start],
    });
    Ok(part.finish())
}

pub fn later_part(module: &Module, contents: &Contents, lent: &BTreeSet<u32>) -> Result<Vec<u8>> {
    let mut part = Writer::default();
    for (position, &function) in lent.iter().enumerate() {
        if contents.borrowed.contains(&function) {
            let type_index = module.functions[function as usize].type_index;
            part.import(&position.to_string(), EntityType::Function(type_index));
            part.number(function);
        }
    }
    for (index, &table) in module.tables.iter().enumerate() {
        part.import(
            &format!("table{index}"),
            EntityType::Table(table.try_into()?),
        );
    }
    for (index, &memory) in module.memories.iter().enumerate() {
        part.import(&format!("memory{index}"), EntityType::Memory(memory.into()));
    }
    for (index, global) in module.globals.iter().enumerate() {
        let global = EntityType::Global(global.ty.try_into()?);
        part.import(&format!("global{index}"), global);
    }
    part.add_contents(module, contents)?;
    Ok(part.finish())
}

/// Each run of consecutive numbers, as its first number and the values of them all.
fn runs<T>(numbered: impl Iterator<Item = (u32, T)>) -> Vec<(u32, Vec<T>)> {
    let mut runs: Vec<(u32, Vec<T>)> = Vec::new();
    for (number, value) in numbered {
        match runs.last_mut() {
            Some((first, run)) if *first + run.len() as u32 == number => run.push(value),
            _ => runs.push((number, vec![value])),
        }
    }
    runs
}

impl Writer {
    fn number(&mut self, function: u32) {
        self.indices.insert(function, self.indices.len() as u32);
    }

    fn import(&mut self, name: &str, entity: EntityType) {
        self.imports.import(FIRST, name, entity);
    }

    fn export(&mut self, name: &str, kind: ExportKind, index: u32) {
        self.exports.export(name, kind, index);
    }

    fn add_contents(&mut self, module: &Module, contents: &Contents) -> Result<()> {
        let mut types = TypeSection::new();
        self.parse_type_section(&mut types, module.types.clone().ok_or("it has no types")?)?;
        self.types = types;
        self.add_functions(module, &contents.functions)?;
        for &export in &contents.exports {
            let mut exports = std::mem::take(&mut self.exports);
            self.parse_export(&mut exports, export)?;
            self.exports = exports;
        }
        let function_in = |&slot: &u32| (slot, self.indices[&module.slots[&slot]]);
        for (slot, functions) in runs(contents.slots.iter().map(function_in)) {
            let (slot, functions) = (ConstExpr::i32_const(slot as i32), functions.into());
            (self.elements).active(None, &slot, Elements::Functions(functions));
        }
        let segments = module.segments.iter();
        let bytes = segments.flat_map(|it| (it.address..).zip(it.bytes.iter().copied()));
        let bytes = bytes.filter(|(address, _)| contents.addresses.contains(address));
        for (address, bytes) in runs(bytes) {
            (self.data).active(0, &ConstExpr::i32_const(address as i32), bytes);
        }
        Ok(())
    }

    fn add_functions(&mut self, module: &Module, functions: &BTreeSet<u32>) -> Result<()> {
        functions.iter().for_each(|&function| self.number(function));
        let mut code = CodeSection::new();
        for function in functions.iter().map(|&it| &module.functions[it as usize]) {
            match &function.code {
                Code::Imported(import) => {
                    let entity = EntityType::Function(function.type_index);
                    self.imports.import(import.module, import.name, entity);
                }
                Code::Body(body) => {
                    self.functions.function(function.type_index);
                    self.parse_function_body(&mut code, body.clone())?;
                }
            }
        }
        self.code = code;
        Ok(())
    }

    fn finish(self) -> Vec<u8> {
        let mut module = wasm_encoder::Module::new();
        module.section(&self.types).section(&self.imports);
        module.section(&self.functions).section(&self.tables);
        module.section(&self.memories).section(&self.globals);
        module.section(&self.exports);
        if let Some(start) = &self.start {
            module.section(start);
        }
        module.section(&self.elements).section(&self.code);
        module.section(&self.data);
        module.finish()
    }
}
