//! Other Forths' habits that would give another result here, with no error.
//!
//! ```text
//! : count-up 5 0 do r@ . loop ;                  the index is not on the return stack
//! : copy swap block swap buffer 1024 move ;      there is only one block buffer
//! ```
//!
//! Silence would mislead here, so unlike the rest of the checker this goes on past words of unknown
//! effect. [`code`] is a definition with its jumps resolved, which [`loops`] and [`buffer`] follow.

mod buffer;
mod code;
mod loops;

use std::ops::Range;

pub use buffer::BufferWatch;
pub use code::{Code, CodeBuilder, Op};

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
                "{word} gives a loop's index, and not the cell of `>r` as in many Forths: `r@` gives that cell."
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
/// A dialect with a `do` of its own has `own_loops`.
pub fn examine(mut code: Code, own_loops: bool) -> (Code, Option<Sighting>) {
    let mut sighting = None;
    if !own_loops {
        (code.return_stack, sighting) = loops::follow(&code);
    }
    if sighting.is_none() && code.uses_blocks {
        let span = BufferWatch::default().run(&code);
        sighting = span.map(|span| (Habit::StaleBlock, span));
    }
    if sighting.is_some() {
        // One slip gets one finding: the words that use this one are left in peace.
        code = Code::default();
    }
    (code, sighting)
}
