//! Cuts a wasm module into parts, so that a visitor waits only for the part that is needed first.
//!
//! Each export belongs to one part, by the start of its name. The first part has the memory, the
//! tables, and all that its own exports can reach. A later part has the rest of what its exports can
//! reach, and imports everything else from the first. What two later parts need is in both, so they
//! can be loaded in any order.
//!
//! usage: split-wasm LINKED BOUND FOLDER NAME=PREFIX,PREFIX...
//!
//! LINKED is the linker's output with `--emit-relocs`, and BOUND is what wasm-bindgen made of it.
//! The first NAME is that of the first part, and each part is written to FOLDER/NAME_bg.wasm. An
//! export goes with the longest PREFIX that fits it, so an empty one takes the rest.
//! FOLDER/functions.txt lists what went where.

mod module;
mod reach;
mod write;

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

use module::{Code, Module};
use reach::Relocations;
use wasmparser::{Export, ExternalKind};
use write::Contents;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: split-wasm LINKED BOUND FOLDER NAME=PREFIX,PREFIX...";
/// How wasm-bindgen's own exports begin, such as `__wbindgen_malloc` and the symbols of closures.
const OF_THE_BINDINGS: &str = "_";
/// wasm-bindgen runs these exports to learn the types of the others, and then deletes them.
const DESCRIPTION: &str = "__wbindgen_describe";

struct Part<'a> {
    name: &'a str,
    prefixes: Vec<&'a str>,
}

/// The index of the part that has this export.
fn owner(export: &Export, parts: &[Part]) -> Result<usize> {
    // A class's `free` goes with the class.
    let name = export.name.strip_prefix("__wbg_").unwrap_or(export.name);
    if export.kind != ExternalKind::Func || name.starts_with(OF_THE_BINDINGS) {
        return Ok(0);
    }
    let fits = parts.iter().enumerate().flat_map(|(index, part)| {
        let fitting = part
            .prefixes
            .iter()
            .filter(|&start| name.starts_with(start));
        fitting.map(move |prefix| (prefix.len(), index))
    });
    let (_, index) = fits
        .max()
        .ok_or(format!("no part takes the export {name}"))?;
    Ok(index)
}

/// The exports of each part.
fn sort_exports<'a>(module: &Module<'a>, parts: &[Part]) -> Result<Vec<Vec<Export<'a>>>> {
    let mut sorted = vec![Vec::new(); parts.len()];
    for export in &module.exports {
        if !export.name.starts_with(DESCRIPTION) {
            sorted[owner(export, parts)?].push(*export);
        }
    }
    match sorted.iter().position(Vec::is_empty) {
        Some(index) => Err(format!("the part {} has no exports", parts[index].name).into()),
        None => Ok(sorted),
    }
}

/// The functions of `linked` that have the same names as these of `bound`.
fn namesakes(functions: &BTreeSet<u32>, bound: &Module, linked: &Module) -> Vec<u32> {
    let names: BTreeSet<_> = functions
        .iter()
        .filter_map(|it| bound.names.get(it))
        .collect();
    let namesakes = linked.names.iter().filter(|(_, name)| names.contains(name));
    namesakes.map(|(&function, _)| function).collect()
}

/// Data and table slots are followed in `linked`, where relocations name them. wasm-bindgen moves
/// neither, but it adds, drops and renumbers functions, so those are followed in `bound`.
fn split<'a>(linked: &Module, bound: &Module<'a>, parts: &[Part]) -> Result<Vec<Contents<'a>>> {
    let relocations = Relocations::read(linked)?;
    if linked.names.is_empty() || bound.names.is_empty() {
        return Err("the functions have no names: the module must not be stripped".into());
    }
    let (linked_exports, nothing) = (sort_exports(linked, parts)?, Contents::default());
    let mut contents: Vec<Contents> = Vec::new();
    for (exports, linked_exports) in sort_exports(bound, parts)?.into_iter().zip(linked_exports) {
        let (is_first, first) = (contents.is_empty(), contents.first().unwrap_or(&nothing));
        let mut roots: Vec<u32> = module::functions_among(&exports).collect();
        let mut slots = BTreeSet::new();
        if is_first {
            let is_added = |slot: &&u32| !linked.slots.contains_key(slot);
            slots.extend(bound.slots.keys().filter(is_added));
            roots.extend(slots.iter().map(|slot| bound.slots[slot]));
            roots.extend(bound.start);
        }
        // wasm-bindgen's own functions call some of the linker's, such as the one marked `start`.
        let mut linked_roots =
            namesakes(&bound.called_from(&roots, &first.functions), bound, linked);
        linked_roots.extend(module::functions_among(&linked_exports));
        let reached = relocations.reached_from(linked_roots, is_first);
        let is_left = |slot: &&u32| bound.slots.contains_key(slot) && !first.slots.contains(slot);
        slots.extend(reached.slots.iter().filter(is_left));
        roots.extend(slots.iter().map(|slot| bound.slots[slot]));
        let needed = bound.called_from(&roots, &first.functions);
        contents.push(Contents {
            exports,
            functions: &needed - &first.functions,
            borrowed: &needed & &first.functions,
            slots,
            addresses: &reached.addresses - &first.addresses,
        });
    }
    Ok(contents)
}

/// A line for each function: its part, its size in bytes and its symbol.
fn listing(module: &Module, parts: &[Part], contents: &[Contents]) -> String {
    let mut lines = String::new();
    for (part, contents) in parts.iter().zip(contents) {
        for index in &contents.functions {
            if let Code::Body(body) = &module.functions[*index as usize].code {
                let symbol = module.names.get(index).unwrap_or(&"");
                lines += &format!("{} {} {symbol}\n", part.name, body.range().len());
            }
        }
    }
    lines
}

fn run(arguments: &[String]) -> Result<()> {
    let [linked, bound, folder, parts @ ..] = arguments else {
        return Err(USAGE.into());
    };
    let parts = parts.iter().map(|part| {
        let (name, prefixes) = part.split_once('=')?;
        let prefixes = prefixes.split(',').collect();
        Some(Part { name, prefixes })
    });
    let parts: Vec<Part> = parts.collect::<Option<_>>().ok_or(USAGE)?;
    let read = |path: &str| fs::read(path).map_err(|error| format!("{path}: {error}"));
    let (linked, bound) = (read(linked)?, read(bound)?);
    let (linked, bound) = (Module::read(&linked)?, Module::read(&bound)?);
    let contents = split(&linked, &bound, &parts)?;
    let lent: BTreeSet<u32> = contents.iter().flat_map(|it| it.borrowed.clone()).collect();
    let folder = Path::new(folder);
    for (index, (part, contents)) in parts.iter().zip(&contents).enumerate() {
        let bytes = match index {
            0 => write::first_part(&bound, contents, &lent)?,
            _ => write::later_part(&bound, contents, &lent)?,
        };
        fs::write(folder.join(format!("{}_bg.wasm", part.name)), bytes)?;
    }
    let listing = listing(&bound, &parts, &contents);
    Ok(fs::write(folder.join("functions.txt"), listing)?)
}

fn main() {
    if let Err(error) = run(&env::args().skip(1).collect::<Vec<_>>()) {
        eprintln!("split-wasm: {error}");
        std::process::exit(1);
    }
}
