//! A wasm module, read as far as splitting needs. Whatever could not be split safely is refused.

use std::collections::{BTreeMap, BTreeSet};

use wasmparser::{
    ConstExpr, CustomSectionReader, Data, DataKind, Element, ElementItems, ElementKind, Export,
    ExternalKind, FunctionBody, Global, Import, KnownCustom, MemoryType, Name, Operator, Parser,
    Payload, TableType, TypeRef, TypeSectionReader,
};

use crate::Result;

#[derive(Default)]
pub struct Module<'a> {
    pub types: Option<TypeSectionReader<'a>>,
    /// By index, so the imported ones come first.
    pub functions: Vec<Function<'a>>,
    pub tables: Vec<TableType>,
    pub memories: Vec<MemoryType>,
    pub globals: Vec<Global<'a>>,
    pub exports: Vec<Export<'a>>,
    pub start: Option<u32>,
    /// The function in each slot of table 0. A function pointer is the number of a slot.
    pub slots: BTreeMap<u32, u32>,
    pub segments: Vec<Segment<'a>>,
    /// The symbol of each function that has one, by its index.
    pub names: BTreeMap<u32, &'a str>,
    pub custom_sections: Vec<CustomSectionReader<'a>>,
    /// Where the contents of these sections begin in the file. Relocations count from there.
    pub code_offset: usize,
    pub data_offset: usize,
}

pub struct Function<'a> {
    pub type_index: u32,
    pub code: Code<'a>,
    pub callees: Vec<u32>,
}

pub enum Code<'a> {
    Imported(Import<'a>),
    Body(FunctionBody<'a>),
}

/// Bytes that are put into memory when the module starts.
pub struct Segment<'a> {
    pub address: u32,
    pub bytes: &'a [u8],
    /// Where the bytes are in the file.
    pub offset: usize,
}

pub fn functions_among<'e>(exports: &'e [Export]) -> impl Iterator<Item = u32> + 'e {
    let functions = exports.iter().filter(|it| it.kind == ExternalKind::Func);
    functions.map(|export| export.index)
}

/// The roots, and all that `next` leads to from them.
pub fn closure<T: Copy + Ord>(mut roots: Vec<T>, next: impl Fn(T) -> Vec<T>) -> BTreeSet<T> {
    let mut reached = BTreeSet::new();
    while let Some(item) = roots.pop() {
        if reached.insert(item) {
            roots.extend(next(item));
        }
    }
    reached
}

fn constant(expression: &ConstExpr) -> Result<u32> {
    match expression.get_operators_reader().read()? {
        Operator::I32Const { value } => Ok(value as u32),
        _ => Err("a segment has no fixed address".into()),
    }
}

fn callees(body: &FunctionBody) -> Result<Vec<u32>> {
    let mut callees = Vec::new();
    for operator in body.get_operators_reader()? {
        match operator? {
            Operator::Call { function_index } | Operator::ReturnCall { function_index } => {
                callees.push(function_index);
            }
            Operator::RefFunc { .. } => return Err("the code has a function reference".into()),
            _ => {}
        }
    }
    Ok(callees)
}

impl<'a> Module<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self> {
        let mut module = Module::default();
        let mut type_indices = Vec::new().into_iter();
        for payload in Parser::new(0).parse_all(bytes) {
            match payload? {
                Payload::TypeSection(types) => module.types = Some(types),
                Payload::ImportSection(imports) => {
                    for import in imports.into_imports() {
                        module.add_import(import?)?;
                    }
                }
                Payload::FunctionSection(types) => type_indices = all(types)?.into_iter(),
                Payload::TableSection(tables) => {
                    module.tables = all(tables)?.iter().map(|table| table.ty).collect();
                }
                Payload::MemorySection(memories) => module.memories = all(memories)?,
                Payload::GlobalSection(globals) => module.globals = all(globals)?,
                Payload::ExportSection(exports) => module.exports = all(exports)?,
                Payload::StartSection { func, .. } => module.start = Some(func),
                Payload::ElementSection(elements) => {
                    for element in elements {
                        module.add_slots(element?)?;
                    }
                }
                Payload::CodeSectionStart { range, .. } => module.code_offset = range.start,
                Payload::CodeSectionEntry(body) => module.functions.push(Function {
                    type_index: type_indices.next().ok_or("a function has no type")?,
                    callees: callees(&body)?,
                    code: Code::Body(body),
                }),
                Payload::DataSection(segments) => {
                    module.data_offset = segments.range().start;
                    for segment in segments {
                        module.add_segment(segment?)?;
                    }
                }
                Payload::CustomSection(section) => module.add_custom_section(section)?,
                Payload::Version { .. } | Payload::DataCountSection { .. } | Payload::End(_) => {}
                other => return Err(format!("this section cannot be split: {other:?}").into()),
            }
        }
        Ok(module)
    }

    fn add_custom_section(&mut self, section: CustomSectionReader<'a>) -> Result<()> {
        if let KnownCustom::Name(subsections) = section.as_known() {
            for subsection in subsections {
                if let Name::Function(names) = subsection? {
                    let names = all(names)?.into_iter();
                    self.names.extend(names.map(|it| (it.index, it.name)));
                }
            }
        }
        self.custom_sections.push(section);
        Ok(())
    }

    /// The `roots`, and all functions that they call, directly or not. Calls made by `leaves` are not followed.
    pub fn called_from(&self, roots: &[u32], leaves: &BTreeSet<u32>) -> BTreeSet<u32> {
        closure(roots.to_vec(), |function| {
            match leaves.contains(&function) {
                true => Vec::new(),
                false => self.functions[function as usize].callees.clone(),
            }
        })
    }

    fn add_import(&mut self, import: Import<'a>) -> Result<()> {
        let TypeRef::Func(type_index) = import.ty else {
            return Err(format!("the import {} is no function", import.name).into());
        };
        self.functions.push(Function {
            type_index,
            code: Code::Imported(import),
            callees: Vec::new(),
        });
        Ok(())
    }

    fn add_slots(&mut self, element: Element) -> Result<()> {
        let (
            ElementKind::Active {
                table_index: None | Some(0),
                offset_expr,
            },
            ElementItems::Functions(functions),
        ) = (element.kind, element.items)
        else {
            return Err("an element segment is not a list of functions for table 0".into());
        };
        let slots = constant(&offset_expr)?..;
        self.slots.extend(slots.zip(all(functions)?));
        Ok(())
    }

    fn add_segment(&mut self, segment: Data<'a>) -> Result<()> {
        let DataKind::Active { offset_expr, .. } = segment.kind else {
            return Err("a data segment is passive".into());
        };
        self.segments.push(Segment {
            address: constant(&offset_expr)?,
            bytes: segment.data,
            offset: segment.range.end - segment.data.len(),
        });
        Ok(())
    }
}

pub fn all<T>(items: impl IntoIterator<Item = wasmparser::Result<T>>) -> Result<Vec<T>> {
    Ok(items.into_iter().collect::<wasmparser::Result<_>>()?)
}
