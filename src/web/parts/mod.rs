//! The exports that are neither in the first download nor among the tools. Each file is one part of
//! the wasm, fetched on first use: the build sorts its exports by their `js_namespace`.

mod advice;
mod cross;
mod formats;
mod media;
