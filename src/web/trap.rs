//! Crashes. A panic tells the page its message and place, and then traps.
//!
//! A trap unwinds nothing, so whatever was borrowed stays borrowed, and every later call would trap
//! too, those that save the user's work included. [`Forth::salvage`] gets that work out.

use std::cell::RefCell;

use js_sys::WebAssembly::RuntimeError;
use wasm_bindgen::prelude::*;

use super::Forth;

#[wasm_bindgen]
extern "C" {
    /// Fires the `error` event of the window or the worker, as an uncaught exception does.
    #[wasm_bindgen(js_name = reportError)]
    fn report_error(error: &RuntimeError);
}

/// The trap that follows a panic says only "unreachable", and whoever called may catch it.
#[wasm_bindgen(start, private)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        report_error(&RuntimeError::new(&panic.to_string()));
    }));
}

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
