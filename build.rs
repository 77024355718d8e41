//! Turns the ROM's labels into constants, and lists the libraries for `tali` to carry.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

const LABELS: &str = "rom/tali.labels";
const LIBRARIES: &str = "forth_code";

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(out.join("labels.rs"), label_constants()).unwrap();
    fs::write(out.join("libraries.rs"), library_table()).unwrap();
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

fn library_table() -> String {
    // The page fetches each library when it is first asked for.
    if env::var("CARGO_CFG_TARGET_ARCH").unwrap() == "wasm32" {
        return String::new();
    }
    println!("cargo::rerun-if-changed={LIBRARIES}");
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
