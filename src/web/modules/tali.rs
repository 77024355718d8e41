//! The page's first wasm module: the machine and its Forth.

pub use tali_playground::web::Forth;
