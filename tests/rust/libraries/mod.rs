//! The libraries of `forth_code/`. What graphics and sound do is tested in `media`.

mod fig;
mod float;
mod float_accuracy;
mod heap;
mod loading;
mod locals;
mod self_loading;
mod surroundings;
mod tasks;
mod toolbelt;

use crate::common::{Forth, SETTINGS};

/// Runs `setup`, then wipes the free memory, so that nothing can lean on what loading left there.
#[track_caller]
fn loaded(setup: &str) -> Forth {
    let mut forth = Forth::with(setup);
    forth.ok("here unused erase");
    forth
}

/// Each case is some lines and what they print, and must leave the stack empty.
#[track_caller]
fn check_under_every_setting(library: &str, cases: &[(&str, &str)]) {
    for setting in SETTINGS {
        let mut forth = loaded(&format!("{setting} require {library}"));
        for (lines, expected) in cases {
            forth.check(lines, expected);
            assert_eq!(forth.stack().len(), 0, "{lines}");
        }
    }
}
