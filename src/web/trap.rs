//! After a trap. It unwinds nothing, so whatever was borrowed stays borrowed, and every later call
//! would trap too, those that save the user's work included.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;

use super::Forth;

/// # Safety
/// Whoever has borrowed the cell must never run again.
pub(super) unsafe fn release<T>(cell: &RefCell<T>) {
    let place = std::ptr::from_ref(cell).cast_mut();
    // SAFETY: all of a RefCell may change behind a reference, and its value is moved, not copied.
    unsafe { place.write(RefCell::new(cell.as_ptr().read())) }
}

#[wasm_bindgen]
impl Forth {
    /// Halts the machine, and tells the host of the prompts and the blocks that it has yet to store.
    /// It is for the handler of an uncaught error, below which no Rust code can be waiting.
    pub fn salvage(&self) {
        let parts = &self.0;
        // SAFETY: the calls that hold any borrows have been abandoned.
        unsafe {
            release(&parts.session);
            release(&parts.console);
            release(&parts.input);
            release(&parts.last_prompt);
            parts.frame_loop.release();
        }
        self.set_paused(true);
        self.refresh();
    }
}
