//! The Forth in the ROM, typed at as a user would.

mod arithmetic;
mod assembler;
mod console;
mod docs;
mod ed;
mod gforth_suite;
mod interrupts;
mod keys;
mod loading;
mod numbers;
mod optimiser;
mod pages;
mod py65;
mod recipes;
mod sessions;
pub mod transcript;
mod word_lists;

use std::fs;
use std::path::{Path, PathBuf};

pub fn project_path(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files with this extension in a folder of the project, and in those below. There must be some.
pub fn files_under(folder: &str, extension: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    let mut folders = vec![project_path(folder)];
    while let Some(next) = folders.pop() {
        for path in fs::read_dir(next).unwrap().map(|it| it.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|it| it == extension) {
                files.push(path);
            }
        }
    }
    assert!(!files.is_empty(), "no .{extension} files in {folder}");
    files.sort();
    files
}
