//! Short names for the exports, which only the generated bindings ever use.

use std::collections::HashMap;

use walrus::Module;

/// Renames every export but the memory, and returns the bindings with each `wasm.NAME` to match.
pub fn shorten(modules: [&mut Module; 2], bindings: &str) -> String {
    let mut short_names = HashMap::new();
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut pieces = bindings.split("wasm.");
    let mut shortened = pieces.next().unwrap_or_default().to_string();
    let exported: Vec<String> = (modules.iter().flat_map(|module| module.exports.iter()))
        .map(|export| export.name.clone())
        .collect();
    for piece in pieces {
        let (name, rest) = piece.split_at(piece.find(|c| !is_name(c)).unwrap_or(piece.len()));
        let is_export = name != "memory" && exported.iter().any(|export| export == name);
        let next = format!("e{}", short_names.len());
        let name = match is_export {
            true => short_names.entry(name).or_insert(next),
            false => name,
        };
        shortened.extend(["wasm.", name, rest]);
    }
    for export in modules
        .into_iter()
        .flat_map(|module| module.exports.iter_mut())
    {
        if let Some(name) = short_names.get(&*export.name) {
            export.name.clone_from(name);
        }
    }
    shortened
}
