//! The library as the page sees it.

use wasm_bindgen::prelude::*;

/// The release that this module was built from.
#[wasm_bindgen]
pub fn version() -> String {
    env!("CARGO_PKG_VERSION").to_owned()
}
