//! A definition as a row of operations, with its control structures turned into jumps.

use std::ops::Range;
use std::rc::Rc;

use crate::advice::check::Effect;
use crate::syntax::{Parser, is_among};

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
/// An immediate word that compiles one of these changes what is known of its user's return stack.
const STRUCTURAL: &str = "do ?do for loop +loop next unloop >r r> 2>r 2r> rdrop 2rdrop exit";

/// The ROM's return stack holds fewer calls, and each costs a level of the host's stack to drop.
const DEEPEST_CALL: usize = 128;

#[derive(Clone, Debug)]
pub enum Op {
    /// A word of the ROM or of a library.
    Standard(String, Option<Effect>),
    /// One of the program's colon definitions.
    Call(Rc<Code>, Option<Effect>),
    /// Any other of the program's words, or a local.
    Own(String, Option<Effect>),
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
            Op::Call(code, _) => code.uses_blocks,
            _ => false,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Code {
    /// Empty if the definition could not be followed.
    pub(super) ops: Vec<(Op, Range<usize>)>,
    pub(super) uses_blocks: bool,
    pub(super) call_depth: usize,
    pub(super) return_stack: ReturnStackUse,
    /// If the word is immediate, it may compile a loop or a use of the return stack.
    pub compiles_structure: bool,
}

/// An open control structure, with the places of the jumps that wait for its end.
enum Open {
    Forward(usize),
    Begin(usize),
    Do(usize, Vec<usize>),
    Case(Vec<usize>),
}

#[derive(Default)]
pub struct CodeBuilder {
    code: Code,
    open: Vec<Open>,
    is_mismatched: bool,
    /// The bytes of the word that is being added.
    pub span: Range<usize>,
}

impl CodeBuilder {
    /// Returns the operation's place.
    pub fn push(&mut self, mut op: Op) -> usize {
        match &op {
            Op::Call(code, _) if code.call_depth == DEEPEST_CALL => op = Op::Unknown,
            Op::Call(code, _) => {
                self.code.call_depth = self.code.call_depth.max(code.call_depth + 1)
            }
            _ => {}
        }
        self.code.uses_blocks |= op.uses_blocks();
        self.code.compiles_structure |= match &op {
            Op::Call(code, _) => code.compiles_structure,
            op => matches!(op, Op::Unsure),
        };
        self.code.ops.push((op, self.span.clone()));
        self.code.ops.len() - 1
    }

    /// Notes a name or a string that the definition does not run, but may compile.
    pub fn quote(&mut self, text: &str) {
        let is_structural = |word: &str| is_among(&word.to_ascii_lowercase(), STRUCTURAL);
        self.code.compiles_structure |= Parser::new(text).any(is_structural);
    }

    /// Adds a word that `[if]` may leave out, as it may be meant for another Forth alone.
    pub fn perhaps(&mut self, name: &str) {
        self.push(match is_among(name, STRUCTURAL) {
            true => Op::Unsure,
            false => Op::Unknown,
        });
    }

    /// Adds one of the words that the checker follows by name.
    pub fn followed(&mut self, name: &str) {
        self.is_mismatched |= self.control(name).is_none();
    }

    pub fn build(mut self, is_finished: bool) -> Code {
        if !is_finished || self.is_mismatched || !self.open.is_empty() {
            self.code.ops.clear();
        }
        self.code
    }

    fn standard(&mut self, name: &str, takes: i32, gives: i32) {
        self.push(Op::Standard(name.into(), Some(Effect { takes, gives })));
    }

    fn aim_here(&mut self, jumps: &[usize]) {
        let here = self.code.ops.len();
        for &jump in jumps {
            if let (Op::Branch(target) | Op::Jump(target), _) = &mut self.code.ops[jump] {
                *target = here;
            }
        }
    }

    fn open_forward(&mut self, jump: Op) {
        let place = self.push(jump);
        self.open.push(Open::Forward(place));
    }

    fn swap_open(&mut self) -> Option<()> {
        let below = self.open.len().checked_sub(2)?;
        self.open.swap(below, below + 1);
        Some(())
    }

    fn all(&mut self, names: &str) -> Option<()> {
        names.split(' ').try_for_each(|name| self.control(name))
    }

    fn control(&mut self, name: &str) -> Option<()> {
        match name {
            "if" => self.open_forward(Op::Branch(0)),
            "ahead" => self.open_forward(Op::Jump(0)),
            "then" | "endif" => match self.open.pop()? {
                Open::Forward(jump) => self.aim_here(&[jump]),
                _ => return None,
            },
            "else" => {
                self.control("ahead")?;
                self.swap_open()?;
                self.control("then")?;
            }
            "begin" => self.open.push(Open::Begin(self.code.ops.len())),
            "while" => {
                self.control("if")?;
                self.swap_open()?;
            }
            "until" | "again" => match self.open.pop()? {
                Open::Begin(start) if name == "until" => _ = self.push(Op::Branch(start)),
                Open::Begin(start) => _ = self.push(Op::Jump(start)),
                _ => return None,
            },
            "repeat" => self.all("again then")?,
            "do" | "?do" | "+do" | "-do" | "u+do" | "u-do" => {
                let start = self.push(Op::Do) + 1;
                self.open.push(Open::Do(start, Vec::new()));
            }
            "for" => self.all("dup do")?,
            "+loop" | "-loop" => self.all("drop loop")?,
            "loop" | "next" => {
                let Open::Do(start, leaving) = self.open.pop()? else {
                    return None;
                };
                self.push(Op::NextRound);
                self.push(Op::Branch(start));
                self.aim_here(&leaving);
                self.push(Op::EndLoop);
            }
            "leave" => {
                let jump = self.push(Op::Jump(0));
                self.open
                    .iter_mut()
                    .rev()
                    .find_map(|open| match open {
                        Open::Do(_, leaving) => Some(leaving),
                        _ => None,
                    })?
                    .push(jump);
            }
            "case" => self.open.push(Open::Case(Vec::new())),
            "of" => {
                self.control("over")?;
                self.standard("=", 2, 1);
                self.all("if drop")?;
            }
            "endof" => {
                let jump = self.push(Op::Jump(0));
                self.control("then")?;
                let Open::Case(ends) = self.open.last_mut()? else {
                    return None;
                };
                ends.push(jump);
            }
            "endcase" => {
                let Open::Case(ends) = self.open.pop()? else {
                    return None;
                };
                self.control("drop")?;
                self.aim_here(&ends);
            }
            "exit" => _ = self.push(Op::Exit),
            "?exit" => self.all("if exit then")?,
            "?leave" => self.all("if leave then")?,
            "?dup-if" => self.all("?dup if")?,
            "?dup-0=-if" => self.all("?dup if else")?,
            "0=" | "0<>" => self.standard(name, 1, 1),
            "throw" | "abort\"" => self.standard(name, 1, 0),
            _ => _ = self.push(Op::Standard(name.into(), None)),
        }
        Some(())
    }
}
