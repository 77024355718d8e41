//! The libraries of `forth_code/`. What graphics and sound do is tested in `media`.

mod fig;
mod float;
mod float_accuracy;
mod loading;
mod tasks;
mod toolbelt;

use crate::common::Forth;

/// Runs `setup`, then wipes the free memory, so that nothing can lean on what loading left there.
#[track_caller]
fn loaded(setup: &str) -> Forth {
    let mut forth = Forth::with(setup);
    forth.ok("here unused erase");
    forth
}
