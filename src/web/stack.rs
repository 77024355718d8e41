//! The data stack, for the page to draw.

use wasm_bindgen::prelude::*;

use super::Forth;

#[wasm_bindgen]
impl Forth {
    /// The address and then the value of each cell, the deepest first.
    pub fn data_stack(&self) -> Vec<u16> {
        let cells = self.session().data_stack();
        cells
            .iter()
            .flat_map(|cell| [cell.address, cell.value])
            .collect()
    }

    pub fn stack_pointer(&self) -> u8 {
        self.session().machine().registers().x
    }
}
