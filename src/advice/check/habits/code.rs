//! A definition as a row of operations, with its control structures turned into jumps.

use std::ops::Range;
use std::rc::Rc;

use crate::advice::check::Effect;
use crate::syntax::is_among;

/// What a word does to the return stack of its caller.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReturnStackUse {
    /// How many cells it looks at, its return address first.
    pub reach: usize,
    /// It may leave the caller other cells than that had.
    pub is_uneven: bool,
}

/// The words that put a block in the buffer.
pub(super) const TAKE_THE_BUFFER: &str = "block buffer list load thru";
/// A word that may compile one of these leaves nothing known of its user's return stack.
const STRUCTURAL: &str = "do ?do for loop +loop next unloop >r r> 2>r 2r> rdrop 2rdrop exit";

#[derive(Clone, Debug)]
pub enum Op {
    /// A word of the ROM or of a library.
    Standard(String, Option<Effect>),
    /// One of the program's colon definitions.
    Call(Rc<Code>, Option<Effect>),
    /// Any other of the program's words, or a local.
    Own(String, Option<Effect>),
    /// One of the program's deferred words.
    Deferred(String),
    /// Gives an execution token, or the address of a string for `evaluate`.
    Quoted(Rc<Quoted>),
    /// A name that the checker has not seen defined.
    Unknown,
    /// Nothing is known of what happens from here on.
    Unsure,
    Number(i32),
    /// The cell at this depth is copied to a value or a local. With no depth, that is added to.
    Keep(String, Option<usize>),
    /// Takes a flag, and jumps if it is zero.
    Branch(usize),
    Jump(usize),
    Exit,
    Do,
    /// Steps the index, and gives the flag for the branch back.
    NextRound,
    EndLoop,
}

impl Op {
    pub fn uses_blocks(&self) -> bool {
        match self {
            Op::Standard(name, _) => is_among(name, TAKE_THE_BUFFER),
            _ => self.code().is_some_and(|code| code.uses_blocks),
        }
    }

    /// Whether it may be an immediate word that compiles a `do` in some way that was not followed.
    pub(super) fn may_open_loop(&self) -> bool {
        matches!(self, Op::Unknown | Op::Unsure | Op::Own(_, None))
    }

    pub(super) fn code(&self) -> Option<&Code> {
        match self {
            Op::Call(code, _) => Some(code),
            Op::Quoted(quoted) => Some(&quoted.code),
            _ => None,
        }
    }
}

/// What a word adds to the definition that uses it. An immediate word may add several.
#[derive(Clone, Debug)]
pub enum Piece {
    /// One of the words that the checker follows by name.
    Followed(String),
    Op(Op),
}

/// Words that a definition names without running them, to compile or to run later.
#[derive(Debug)]
pub struct Quoted {
    pub(super) words: Vec<Piece>,
    pub(super) code: Rc<Code>,
}

pub(super) fn is_structural(name: &str) -> bool {
    is_among(&name.to_ascii_lowercase(), STRUCTURAL)
}

#[derive(Clone, Debug, Default)]
pub struct Code {
    /// Empty if the definition could not be followed.
    pub(super) ops: Vec<(Op, Range<usize>)>,
    pub uses_blocks: bool,
    pub(super) call_depth: usize,
    pub(super) return_stack: ReturnStackUse,
    /// What the word compiles when it runs.
    pub(super) compiles: Vec<Piece>,
    /// It may compile a loop or a use of the return stack, in a way that cannot be followed.
    pub(super) hides_structure: bool,
}
