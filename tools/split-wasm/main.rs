//! Cuts a wasm module in two, so that a visitor waits only for the part that is needed first.
//!
//! The first part keeps the memory, the tables, and all code that its own exports can reach. The
//! second has the remaining code, and imports everything else from the first under the name `first`.
//!
//! usage: split-wasm MODULE SECOND_PART BINDINGS PREFIX...
//!            rewrites MODULE as the first part, with the exports whose names begin so, and BINDINGS
//!        split-wasm MODULE
//!            only takes out its panics, and joins its data, which the linker left in pieces

mod data;
mod deferred;
mod names;
mod panics;

use std::error::Error;
use std::fs;

use data::Segments;
use deferred::Deferred;
use walrus::passes::gc;
use walrus::{
    Export, FunctionKind, GlobalKind, ImportKind, ImportedFunction, Module, ModuleConfig,
};

/// How wasm-bindgen's own exports begin.
const ALWAYS_FIRST: [&str; 3] = ["memory", "wasm_bindgen", "__"];

fn is_in_first_part(export: &Export, prefixes: &[String]) -> bool {
    // A class's `free` goes with the class.
    let name = export.name.strip_prefix("__wbg_").unwrap_or(&export.name);
    let mut prefixes = prefixes.iter().map(String::as_str).chain(ALWAYS_FIRST);
    prefixes.any(|start| name.starts_with(start))
}

fn keep_exports(module: &mut Module, keep: impl Fn(&Export) -> bool) {
    let unwanted = module.exports.iter().filter(|export| !keep(export));
    for id in unwanted.map(Export::id).collect::<Vec<_>>() {
        module.exports.delete(id);
    }
}

/// Both parts are read from the same bytes, so an item has the same index, and name, in both.
fn name_of(item: &ImportKind) -> String {
    match item {
        ImportKind::Function(id) => format!("f{}", id.index()),
        ImportKind::Table(id) => format!("t{}", id.index()),
        ImportKind::Memory(id) => format!("m{}", id.index()),
        ImportKind::Global(id) => format!("g{}", id.index()),
        ImportKind::Tag(_) => unreachable!("the module throws no exceptions"),
    }
}

fn make_second_part(module: &mut Module, first: &Module, prefixes: &[String]) {
    let deferred = Deferred::find(module);
    keep_exports(module, |export| !is_in_first_part(export, prefixes));
    module.start = None;
    data::take_segments(module);
    for id in (module.elements.iter().map(|element| element.id())).collect::<Vec<_>>() {
        module.elements.delete(id);
    }
    let imports = &mut module.imports;
    let mut import = |item: ImportKind| imports.add("first", &name_of(&item), item);
    let mut replaced = Vec::new();
    for function in module.funcs.iter_mut() {
        let is_shared = (first.funcs.iter()).any(|kept| kept.id().index() == function.id().index());
        if let FunctionKind::Import(from_javascript) = &function.kind {
            replaced.push(from_javascript.import);
        } else if !is_shared || deferred.is_stub_in_first_part(function.id()) {
            continue;
        }
        function.kind = FunctionKind::Import(ImportedFunction {
            import: import(function.id().into()),
            ty: function.ty(),
        });
    }
    for memory in module.memories.iter_mut() {
        memory.import = Some(import(memory.id().into()));
    }
    for table in module.tables.iter_mut() {
        table.elem_segments.clear();
        table.import = Some(import(table.id().into()));
    }
    for id in (module.globals.iter().map(|global| global.id())).collect::<Vec<_>>() {
        module.globals.get_mut(id).kind = GlobalKind::Import(import(id.into()));
    }
    replaced.into_iter().for_each(|id| imports.delete(id));
    deferred.fill_in(module);
    gc::run(module);
}

fn export_what_is_imported(module: &mut Module, second: &Module) {
    let wanted = |item: ImportKind| {
        let name = name_of(&item);
        second.imports.find("first", &name).map(|_| name)
    };
    macro_rules! export {
        ($($items:ident),*) => {$(
            for item in module.$items.iter() {
                if let Some(name) = wanted(item.id().into()) {
                    module.exports.add(&name, item.id());
                }
            }
        )*};
    }
    export!(funcs, tables, memories, globals);
}

fn read(path: &str) -> Result<Module, Box<dyn Error>> {
    let mut config = ModuleConfig::new();
    config
        .generate_name_section(false)
        .generate_producers_section(false);
    let mut module = config.parse_file(path)?;
    panics::replace_with_traps(&mut module);
    Ok(module)
}

fn split(
    path: &str,
    second_path: &str,
    bindings: &str,
    prefixes: &[String],
) -> Result<(), Box<dyn Error>> {
    let [mut reached, mut first, mut second] = [read(path)?, read(path)?, read(path)?];
    for module in [&mut reached, &mut first] {
        Deferred::find(module).leave_out(module);
        keep_exports(module, |export| is_in_first_part(export, prefixes));
    }
    gc::run(&mut reached);
    let mut later_data = data::take_segments(&mut first);
    panics::drop_locations(&mut later_data);
    let first_data = data::take_reached(&mut later_data, &reached);
    data::add_segments(&mut first, &first_data, &Segments::new());
    make_second_part(&mut second, &reached, prefixes);
    data::add_segments(&mut second, &later_data, &first_data);
    export_what_is_imported(&mut first, &second);
    gc::run(&mut first);
    let shortened = names::shorten([&mut first, &mut second], &fs::read_to_string(bindings)?);
    fs::write(bindings, shortened)?;
    first.emit_wasm_file(path)?;
    Ok(second.emit_wasm_file(second_path)?)
}

fn join_data(path: &str) -> Result<(), Box<dyn Error>> {
    let mut module = read(path)?;
    let mut segments = data::take_segments(&mut module);
    panics::drop_locations(&mut segments);
    gc::run(&mut module);
    data::add_segments(&mut module, &segments, &Segments::new());
    Ok(module.emit_wasm_file(path)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args().collect::<Vec<_>>()[1..] {
        [path, second_path, bindings, prefixes @ ..] => {
            split(path, second_path, bindings, prefixes)
        }
        [path] => join_data(path),
        _ => Err("usage: split-wasm MODULE [SECOND_PART BINDINGS PREFIX...]".into()),
    }
}
