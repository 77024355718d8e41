//! Other Forths' habits that would give another result here, with no error.
//!
//! ```text
//! : count-up 5 0 do r@ . loop ;                  the index is not on the return stack
//! : copy swap block swap buffer 1024 move ;      there is only one block buffer
//! ```
//!
//! Silence would mislead here, so unlike the rest of the checker this goes on past words of unknown
//! effect. [`code`] is a definition with its jumps resolved, which [`loops`] and [`buffer`] follow.
//! [`macros`] works out what an immediate word puts there.

mod buffer;
mod builder;
mod code;
mod loops;
mod macros;

use std::ops::Range;
use std::rc::Rc;

pub use buffer::BufferWatch;
pub use builder::CodeBuilder;
pub use code::{Code, Op, Piece};

use crate::advice::wording::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Habit {
    /// `r@` or its like looks for a loop's index or limit.
    LoopOnReturnStack,
    /// `i` or its like has a cell of `>r` in its way.
    ParkedCell,
    /// `i` or its like has fewer than so many loops around it.
    TooFewLoops(i32),
    StaleBlock,
}

/// A habit, and the bytes of the word that shows it.
pub type Sighting = (Habit, Range<usize>);

impl Habit {
    /// `name` is the word that shows it, and `word` that name as the sentence should give it.
    pub fn sentence(self, name: &str, word: &str) -> String {
        const ELSEWHERE: &str = "as it would in many Forths";
        match (self, &name.to_ascii_lowercase()[..]) {
            (Habit::LoopOnReturnStack, "r@") => {
                format!("{word} does not give the loop's index, {ELSEWHERE}: `i` does.")
            }
            (Habit::LoopOnReturnStack, "2r@") => format!(
                "{word} does not give the loop's limit and index, {ELSEWHERE}: `i' i` does."
            ),
            (Habit::LoopOnReturnStack, _) => format!(
                "{word} does not find the loop's index and limit on the return stack, {ELSEWHERE}: `i` and `i'` read them, and `leave` or `unloop` ends the loop."
            ),
            (Habit::ParkedCell, "i") => format!(
                "{word} gives a loop's index, and not the cell of `>r` as in many Forths: `r@` gives that cell, and an `i` before the `>r` gives the index everywhere."
            ),
            (Habit::ParkedCell, "i'") => format!(
                "{word} gives a loop's limit, and not the second cell of the return stack as in many Forths: `2r@ drop` gives that cell."
            ),
            (Habit::ParkedCell, "unloop") => format!(
                "{word} ends a loop, and cannot drop cells of `>r` {ELSEWHERE}: `rdrop` drops one."
            ),
            (Habit::ParkedCell, _) => format!(
                "{word} does not count the cells of `>r` {ELSEWHERE}: keep them in locals or variables instead."
            ),
            (Habit::TooFewLoops(loops), _) => format!(
                "{word} needs {} around it in the same definition, or its result differs from Forth to Forth: pass the number on the stack instead.",
                counted(loops, "loop"),
            ),
            (Habit::StaleBlock, _) => format!(
                "{word} uses the address of one block after another has taken the only buffer: copy what you need out of the first block before you ask for the next."
            ),
        }
    }
}

/// Completes a definition's code with what its callers need to know, and finds its first habit.
/// A dialect with a `do` of its own has `own_loops`. `outside` has followed the words before it.
pub fn examine(
    mut code: Code,
    own_loops: bool,
    outside: &BufferWatch,
) -> (Rc<Code>, Option<Sighting>) {
    let mut sighting = None;
    if !own_loops {
        (code.return_stack, sighting) = loops::follow(&code);
    }
    let code = Rc::new(code);
    if sighting.is_none() && code.uses_blocks {
        let span = outside.only_tokens().run(&code);
        sighting = span.map(|span| (Habit::StaleBlock, span));
    }
    match sighting {
        // One slip gets one finding: the words that use this one are left in peace.
        Some(_) => (Rc::default(), sighting),
        None => (code, None),
    }
}
