//! Makes a definition's [`Code`], word by word.

use std::ops::Range;
use std::rc::Rc;

use super::code::{Code, Op, Piece, Quoted, is_structural};
use super::macros::compiled_by;
use crate::advice::check::Effect;
use crate::syntax::{Parser, is_among};

/// The ROM's return stack holds fewer calls, and each costs a level of the host's stack to drop.
const DEEPEST_CALL: usize = 128;

/// An open control structure, with the places of the jumps that wait for its end.
#[derive(Clone)]
enum Open {
    Forward(usize),
    Begin(usize),
    Do(usize, Vec<usize>),
    Case(Vec<usize>),
}

#[derive(Clone, Default)]
pub struct CodeBuilder {
    code: Code,
    open: Vec<Open>,
    is_mismatched: bool,
    /// The place of the latest word that may have opened a loop, and how many structures were open.
    opener: Option<(usize, usize)>,
    /// The bytes of the word that is being added.
    pub span: Range<usize>,
}

impl CodeBuilder {
    /// Returns the operation's place.
    pub fn push(&mut self, mut op: Op) -> usize {
        match op.code().map(|code| code.call_depth) {
            Some(DEEPEST_CALL) => op = Op::Unknown,
            Some(depth) => self.code.call_depth = self.code.call_depth.max(depth + 1),
            None => {}
        }
        if op.may_open_loop() {
            self.opener = Some((self.code.ops.len(), self.open.len()));
        }
        self.code.uses_blocks |= op.uses_blocks();
        self.code.hides_structure |= match &op {
            Op::Call(code, _) => code.hides_structure,
            op => matches!(op, Op::Unsure),
        };
        self.code.ops.push((op, self.span.clone()));
        self.code.ops.len() - 1
    }

    pub fn add(&mut self, pieces: Vec<Piece>) {
        for piece in pieces {
            match piece {
                Piece::Followed(name) => self.followed(&name),
                Piece::Op(Op::Standard(name, _)) if is_among(&name, "catch perform") => {
                    self.followed(&name)
                }
                Piece::Op(op) => _ = self.push(op),
            }
        }
    }

    /// Adds what `postpone` makes of a word.
    pub fn postpone(&mut self, word: Vec<Piece>) {
        self.push(Op::quoting(word));
        self.standard("compile,", 1, 0);
    }

    /// Notes a name or a string that the definition may compile in some other way.
    pub fn mention(&mut self, text: &str) {
        self.code.hides_structure |= Parser::new(text).any(is_structural);
    }

    /// Adds a word that `[if]` may leave out, as it may be meant for another Forth alone.
    pub fn perhaps(&mut self, name: &str) {
        self.push(match is_structural(name) {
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
        match compiled_by(&self.code) {
            Some(pieces) => self.code.compiles = pieces,
            None => self.code.hides_structure = true,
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

    /// A `loop` that meets no `do` ends a loop that some other word has opened.
    fn find_opener(&mut self) {
        if !matches!(self.open.last(), Some(Open::Do(..)))
            && let Some((place, _)) = self.opener.take_if(|(_, open)| *open == self.open.len())
        {
            self.code.ops[place].0 = Op::Do;
            self.open.push(Open::Do(place + 1, Vec::new()));
        }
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
                self.find_opener();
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
            "catch" => {
                self.control("execute")?;
                self.standard(name, 0, 1);
            }
            "perform" => {
                self.standard("@", 1, 1);
                self.control("execute")?;
            }
            "literal" | "2literal" => self.standard(name, 0, 1 + i32::from(name != "literal")),
            "0=" | "0<>" => self.standard(name, 1, 1),
            "throw" | "abort\"" => self.standard(name, 1, 0),
            _ => _ = self.push(Op::Standard(name.into(), None)),
        }
        Some(())
    }
}

impl Code {
    /// A whole definition that holds just these.
    pub fn of(pieces: Vec<Piece>) -> Rc<Code> {
        let mut builder = CodeBuilder::default();
        builder.add(pieces);
        builder.push(Op::Exit);
        Rc::new(builder.build(true))
    }
}

impl Op {
    /// Gives a token or a string that stands for these words.
    pub fn quoting(words: Vec<Piece>) -> Op {
        let code = Code::of(words.clone());
        Op::Quoted(Rc::new(Quoted { words, code }))
    }

    pub fn token_of(code: Rc<Code>) -> Op {
        Op::quoting(vec![Piece::Op(Op::Call(code, None))])
    }
}
