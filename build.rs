//! Turns the ROM's labels and its map of memory into constants, and lists the libraries for `tali` to carry.
//! It also makes the tables of words. With `--help-table` it only prints one, for `tools/glossary`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// The parts of the crate's reader that read the words' declarations.
#[allow(dead_code, reason = "the crate uses the rest of them")]
mod src {
    pub mod syntax {
        mod declaration;
        mod parser;
        mod stack_comment;
        pub mod tables;
    }
}
use src::syntax::tables;

const LABELS: &str = "rom/tali.labels";
const MEMORY_MAP: &str = "rom/memory.inc";
const ROM_WORDS: &str = "rom/words";
const RELEASES: &str = "rom/released";
const LIBRARIES: &str = "forth_code";

fn main() {
    let words = tables::declared_words(&source_names(Path::new(LIBRARIES), ""));
    if env::args().any(|argument| argument == "--help-table") {
        return print!("{}", tables::help_table(&words));
    }
    println!("cargo::rerun-if-changed={ROM_WORDS}");
    println!("cargo::rerun-if-changed={LIBRARIES}");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(out.join("labels.rs"), label_constants()).unwrap();
    fs::write(out.join("zero_page.rs"), zero_page_table()).unwrap();
    fs::write(out.join("rom_variables.rs"), rom_variable_table()).unwrap();
    fs::write(out.join("libraries.rs"), library_table()).unwrap();
    fs::write(out.join("releases.rs"), release_table()).unwrap();
    fs::write(out.join("glossary.tsv"), tables::effect_table(&words)).unwrap();
    fs::write(out.join("parsing_words.rs"), tables::parsing_table(&words)).unwrap();
}

fn label_constants() -> String {
    println!("cargo::rerun-if-changed={LABELS}");
    let mut code = String::new();
    for line in fs::read_to_string(LABELS).unwrap().lines() {
        let (address, name) = line.split_once(' ').unwrap();
        let name = name.to_uppercase();
        writeln!(code, "pub const {name}: u16 = 0x{address};").unwrap();
    }
    code
}

/// The name and description in each line such as `variable base, 2  ; the radix of numbers`.
fn declarations(memory_map: &str) -> impl Iterator<Item = (&str, &str)> {
    memory_map.lines().filter_map(|line| {
        let (name, rest) = line.strip_prefix("variable ")?.split_once(',')?;
        Some((name, rest.split_once("; ")?.1))
    })
}

fn zero_page_table() -> String {
    println!("cargo::rerun-if-changed={MEMORY_MAP}");
    let memory_map = fs::read_to_string(MEMORY_MAP).unwrap();
    let (zero_page, _) = memory_map.split_once("; --- Buffers").unwrap();
    let mut code = String::new();
    for (name, description) in declarations(zero_page) {
        let label = name.to_uppercase();
        writeln!(code, "(label::{label}, {name:?}, {description:?}),").unwrap();
    }
    format!("&[{code}]")
}

/// The address and the header of each word such as `constant "base", base, base`.
fn rom_variable_table() -> String {
    let memory_map = fs::read_to_string(MEMORY_MAP).unwrap();
    let is_variable = |value: &str| declarations(&memory_map).any(|(name, _)| name == value);
    let mut rows = Vec::new();
    for entry in fs::read_dir(ROM_WORDS).unwrap().map(Result::unwrap) {
        for line in fs::read_to_string(entry.path()).unwrap().lines() {
            if let [declaration, word, value] = line.split(", ").collect::<Vec<_>>()[..]
                && declaration.starts_with("constant ")
                && is_variable(value)
            {
                let (value, word) = (value.to_uppercase(), word.to_uppercase());
                rows.push(format!("(label::{value}, label::NT_{word}),"));
            }
        }
    }
    rows.sort();
    format!("&[{}]", rows.concat())
}

fn library_table() -> String {
    // The page fetches each library when it is first asked for.
    if env::var("CARGO_CFG_TARGET_ARCH").unwrap() == "wasm32" {
        return String::new();
    }
    let root = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap()).join(LIBRARIES);
    let mut code = String::new();
    for name in source_names(&root, "") {
        let path = root.join(&name);
        writeln!(code, "({name:?}, include_str!({path:?})),").unwrap();
    }
    format!("&[{code}]")
}

fn source_names(folder: &Path, prefix: &str) -> Vec<String> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = format!("{prefix}{}", entry.file_name().to_str().unwrap());
        if entry.path().is_dir() {
            names.extend(source_names(&entry.path(), &format!("{name}/")));
        } else if name.ends_with(".fs") {
            names.push(name);
        }
    }
    names.sort();
    names
}

fn release_table() -> String {
    println!("cargo::rerun-if-changed={RELEASES}");
    let root = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap()).join(RELEASES);
    let mut rows = Vec::new();
    for folder in fs::read_dir(root).unwrap().map(Result::unwrap) {
        let [image, labels, libraries] =
            ["tali.bin", "tali.labels", "libraries.txt"].map(|name| folder.path().join(name));
        let name = folder.file_name();
        rows.push(format!(
            "({name:?}, include_bytes!({image:?}), include_str!({labels:?}), include_str!({libraries:?})),"
        ));
    }
    rows.sort();
    format!("&[{}]", rows.concat())
}
