//! The exports that are neither in the first download nor among the tools. Each file is one part of
//! the wasm, fetched on first use: the build sorts its exports by their `js_namespace` or class.

mod advice;
mod cable;
mod course;
mod cross;
mod formats;
mod marking;
mod media;
mod snippets;
