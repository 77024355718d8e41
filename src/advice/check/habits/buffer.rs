//! Follows the addresses that `block` gives, to see one used when the buffer holds another block.
//!
//! `scr @ block` twice is the same block, and `from block to block` are two. To tell them apart, a
//! cell that is no plain number is known by a hash of how it was worked out.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use super::code::{Code, Op, Piece, TAKE_THE_BUFFER};
use crate::advice::check::Effect;
use crate::syntax::is_among;

/// The most operations that are followed for one definition, on all its paths together.
const MOST_STEPS: usize = 20_000;
/// More cells than the ROM's stack holds.
const DEEPEST: usize = 64;
/// The most entries of tables that one `execute` is tried with.
const MOST_TABLED: usize = 16;

/// These read or write memory at an address that they take.
const USE_ADDRESSES: &str = "@ c@ 2@ f@ ? c? ! c! 2! f! +! c+! on off move cmove cmove> fill erase \
    blank type count dump compare search -trailing -leading scan skip place +place accept expect \
    evaluate >number str= block-read block-write";
/// The first cell that one of these gives points where the first that it takes does.
const KEEP_ADDRESSES: &str = "- 1+ 1- 2+ 2- cell+ cell- char+ aligned count /string -trailing \
    -leading search scan skip";
const VARY: &str = "key ekey random rnd choose";

#[derive(Clone, Copy, Debug, Hash, PartialEq, Eq, PartialOrd, Ord)]
enum Value {
    Number(i32),
    Derived(u64),
}

fn derived(from: impl Hash) -> Value {
    let mut hasher = DefaultHasher::new();
    from.hash(&mut hasher);
    Value::Derived(hasher.finish())
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    value: Value,
    /// The block that it is an address in.
    block: Option<Value>,
}

impl From<Value> for Cell {
    fn from(value: Value) -> Self {
        Cell { value, block: None }
    }
}

/// What is known at one point of a program.
#[derive(Clone, Default)]
pub struct BufferWatch {
    stack: Vec<Cell>,
    parked: Vec<Cell>,
    indices: Vec<Cell>,
    /// By their addresses. A value or a local is at the hash of its name.
    variables: BTreeMap<Value, Cell>,
    in_buffer: Option<Value>,
    unknown_cells: u64,
    /// What each execution token runs.
    tokens: Rc<BTreeMap<Value, Rc<Code>>>,
    /// The tokens that `,` has laid down. One that `execute` cannot trace may be any of them.
    tabled: Vec<Value>,
}

#[derive(Clone)]
struct Path {
    watch: BufferWatch,
    /// Each running definition and its next place, the outermost first.
    calls: Vec<(Rc<Code>, usize)>,
    /// A path takes each jump backwards once, which shows what one round leaves to the next.
    jumps_back: Vec<*const Op>,
}

struct StaleAddress;

impl BufferWatch {
    pub fn holds_address(&self) -> bool {
        let places = [&self.stack, &self.parked, &self.indices];
        let mut cells = places.into_iter().flatten().chain(self.variables.values());
        cells.any(|cell| cell.block.is_some())
    }

    /// What is known of execution tokens, and of the variables and deferred words that hold them.
    pub fn only_tokens(&self) -> Self {
        let mut variables = self.variables.clone();
        variables.retain(|_, cell| self.tokens.contains_key(&cell.value));
        BufferWatch {
            variables,
            tokens: self.tokens.clone(),
            tabled: self.tabled.clone(),
            ..BufferWatch::default()
        }
    }

    /// For a word outside any definition. Returns whether it uses a stale address.
    pub fn interpret(&mut self, op: Op) -> bool {
        self.run(&Code::of(vec![Piece::Op(op)])).is_some()
    }

    /// Follows each path through `code`, and becomes what the first of them ends with. Returns the
    /// bytes of the word that uses a stale address, if one does.
    pub(super) fn run(&mut self, code: &Rc<Code>) -> Option<Range<usize>> {
        let afresh = self.only_tokens();
        let mut paths = vec![Path {
            watch: std::mem::replace(self, afresh),
            calls: vec![(code.clone(), 0)],
            jumps_back: Vec::new(),
        }];
        let mut first_end = None;
        for _ in 0..MOST_STEPS {
            let Some(mut path) = paths.pop() else {
                break;
            };
            let Some(&(_, outermost_place)) = path.calls.first() else {
                first_end.get_or_insert(path.watch);
                continue;
            };
            let is_nested = path.calls.len() > 1;
            match path.step(&mut paths) {
                Ok(true) => paths.push(path),
                Ok(false) => {}
                Err(StaleAddress) => {
                    return Some(code.ops[outermost_place - usize::from(is_nested)].1.clone());
                }
            }
        }
        if let Some(end) = first_end {
            *self = end;
        }
        None
    }

    fn has_token_under_top(&self) -> bool {
        let second = self.stack.iter().nth_back(1);
        second.is_some_and(|cell| self.tokens.contains_key(&cell.value))
    }

    fn unknown(&mut self) -> Cell {
        self.unknown_cells += 1;
        derived(self.unknown_cells).into()
    }

    /// The top cells, the deepest first.
    fn take(&mut self, count: usize) -> Vec<Cell> {
        while self.stack.len() < count {
            let input = self.unknown();
            self.stack.insert(0, input);
        }
        let taken = self.stack.split_off(self.stack.len() - count);
        self.stack.drain(..self.stack.len().saturating_sub(DEEPEST));
        taken
    }

    fn pop(&mut self) -> Cell {
        self.take(1)[0]
    }

    fn shuffle(&mut self, takes: usize, gives: impl IntoIterator<Item = usize>) {
        let taken = self.take(takes);
        self.stack
            .extend(gives.into_iter().map(|place| taken[place]));
    }

    /// Applies a word of which only the effect is known. Returns the cells that it has taken.
    fn apply(&mut self, name: impl Hash, effect: Option<Effect>) -> Vec<Cell> {
        let is_plausible = |it: &Effect| it.takes.max(it.gives) <= DEEPEST as i32;
        let Some(Effect { takes, gives }) = effect.filter(is_plausible) else {
            self.stack.clear();
            return Vec::new();
        };
        let taken = self.take(takes as usize);
        let values: Vec<_> = taken.iter().map(|cell| cell.value).collect();
        let given = (0..gives).map(|place| Cell::from(derived((&name, &values, place))));
        self.stack.extend(given);
        taken
    }

    /// A variable gives its address, a value or a local what it holds, and a field adds to an address.
    fn own(&mut self, name: &str, effect: Option<Effect>) {
        let taken = self.apply(name, effect);
        let Some(top) = self
            .stack
            .last_mut()
            .filter(|_| effect.is_some_and(|it| it.gives == 1))
        else {
            return;
        };
        match taken[..] {
            [] => *top = *self.variables.get(&derived(name)).unwrap_or(top),
            [address] => top.block = address.block,
            _ => {}
        }
    }

    fn keep(&mut self, name: &str, depth: Option<usize>) {
        let mut kept = self.unknown();
        if let Some(depth) = depth.filter(|&depth| depth < DEEPEST) {
            self.shuffle(depth + 1, (0..=depth).chain([0]));
            kept = self.pop();
        } else {
            kept.block = self.variables.get(&derived(name)).and_then(|it| it.block);
        }
        self.variables.insert(derived(name), kept);
    }

    fn standard(&mut self, name: &str, effect: Option<Effect>) -> Result<(), StaleAddress> {
        let top = self.stack.last().map(|cell| cell.value);
        let cells = if name.starts_with('2') { 2 } else { 1 };
        match (name, top) {
            ("dup" | "2dup", _) => self.shuffle(cells, (0..cells).chain(0..cells)),
            ("drop" | "2drop", _) => self.shuffle(cells, []),
            ("swap" | "2swap", _) => self.shuffle(2 * cells, (cells..2 * cells).chain(0..cells)),
            ("over" | "2over", _) => self.shuffle(2 * cells, (0..2 * cells).chain(0..cells)),
            ("rot", _) => self.shuffle(3, [1, 2, 0]),
            ("-rot", _) => self.shuffle(3, [2, 0, 1]),
            ("nip", _) => self.shuffle(2, [1]),
            ("tuck", _) => self.shuffle(2, [1, 0, 1]),
            ("pick" | "roll", Some(Value::Number(depth @ 0..16))) => {
                let kept = usize::from(name == "roll")..=depth as usize;
                self.shuffle(depth as usize + 2, kept.chain([0]));
            }
            (">r" | "2>r", _) => {
                let taken = self.take(cells);
                self.parked.extend(taken);
            }
            ("r>" | "2r>" | "r@" | "2r@" | "rdrop" | "2rdrop", _) if self.parked.len() >= cells => {
                let below = self.parked.len() - cells;
                if !name.ends_with("drop") {
                    self.stack.extend(&self.parked[below..]);
                }
                if !name.ends_with('@') {
                    self.parked.truncate(below);
                }
            }
            ("i" | "j" | "r@", _) => {
                let unknown = self.unknown();
                let index = self.indices.iter().nth_back((name == "j").into());
                self.stack.push(*index.unwrap_or(&unknown));
            }
            ("unloop", _) => _ = self.indices.pop(),
            _ if is_among(name, VARY) => {
                let salt = self.unknown().value;
                self.apply(salt, effect);
            }
            _ => return self.work_out(name, effect),
        }
        Ok(())
    }

    /// The words that do more than move cells.
    fn work_out(&mut self, name: &str, effect: Option<Effect>) -> Result<(), StaleAddress> {
        let last_block = is_among(name, TAKE_THE_BUFFER).then(|| {
            self.shuffle(1, [0, 0]);
            self.pop().value
        });
        self.in_buffer = last_block.or(self.in_buffer);
        let taken = self.apply(name, effect);
        let stores = name.ends_with('!');
        let addresses = &taken[if stores {
            taken.len().saturating_sub(1)
        } else {
            0
        }..];
        let is_stale = |cell: &Cell| cell.block.is_some() && cell.block != self.in_buffer;
        if is_among(name, USE_ADDRESSES) && addresses.iter().any(is_stale) {
            return Err(StaleAddress);
        }
        let first_given = self.stack.len()
            - effect
                .map_or(0, |it| it.gives as usize)
                .min(self.stack.len());
        let given = &mut self.stack[first_given..];
        match (name, &taken[..], &mut *given) {
            ("block" | "buffer", _, [address]) => address.block = last_block,
            (",", [cell], _) if self.tokens.contains_key(&cell.value) => {
                self.tabled.insert(0, cell.value);
                self.tabled.truncate(MOST_TABLED);
            }
            ("!", &[cell, address], _) => _ = self.variables.insert(address.value, cell),
            ("+!", &[step, address], _) => {
                let old = self.variables.get(&address.value);
                let sum = Cell {
                    value: derived((old.map(|it| it.value), step.value)),
                    block: old.and_then(|it| it.block),
                };
                self.variables.insert(address.value, sum);
            }
            ("@", [address], [cell]) => *cell = *self.variables.get(&address.value).unwrap_or(cell),
            ("-", [_, Cell { block: Some(_), .. }], _) => {}
            ("+" | "bounds", [a, b], given) => {
                given
                    .iter_mut()
                    .for_each(|it| it.block = a.block.or(b.block));
            }
            (_, [address, ..], [first, ..]) if is_among(name, KEEP_ADDRESSES) => {
                first.block = address.block;
            }
            _ => {}
        }
        for (cell, number) in given
            .iter_mut()
            .zip(folded(name, &taken).unwrap_or_default())
        {
            cell.value = Value::Number((number as i16).into());
        }
        Ok(())
    }
}

/// Enough arithmetic to see that two records, given by number, lie in one block.
fn folded(name: &str, taken: &[Cell]) -> Option<Vec<i32>> {
    let number = |cell: &Cell| match cell.value {
        Value::Number(number) => Some(number),
        Value::Derived(_) => None,
    };
    let numbers: Vec<i32> = taken.iter().map(number).collect::<Option<_>>()?;
    Some(match (name, &numbers[..]) {
        ("1+", &[a]) => vec![a + 1],
        ("1-", &[a]) => vec![a - 1],
        ("2*" | "cells", &[a]) => vec![a * 2],
        ("2/", &[a]) => vec![a >> 1],
        ("chars", &[a]) => vec![a],
        ("+", &[a, b]) => vec![a + b],
        ("-", &[a, b]) => vec![a - b],
        ("*", &[a, b]) => vec![a * b],
        ("lshift", &[a, b @ 0..16]) => vec![a << b],
        ("rshift", &[a, b @ 0..16]) => vec![(a & 0xFFFF) >> b],
        ("and", &[a, b]) => vec![a & b],
        ("/", &[a, b]) if b != 0 => vec![a / b],
        ("/mod", &[a, b]) if b != 0 => vec![a % b, a / b],
        ("*/", &[a, b, c]) if c != 0 => vec![a * b / c],
        ("*/mod", &[a, b, c]) if c != 0 => vec![a * b % c, a * b / c],
        _ => return None,
    })
}

impl Path {
    /// Does one operation, and adds the other way of a fork to `others`. Returns whether it goes on.
    fn step(&mut self, others: &mut Vec<Self>) -> Result<bool, StaleAddress> {
        let depth = self.calls.len();
        let (code, place) = &mut self.calls[depth - 1];
        let ops = &code.clone().ops;
        let Some((op, _)) = ops.get(*place) else {
            return Ok(false);
        };
        *place += 1;
        let next = ops.get(*place).map(|(next, _)| next);
        let watch = &mut self.watch;
        match op {
            Op::Standard(name, _) if name == "?dup" => {
                let (cell, mut zero) = (watch.pop(), self.clone());
                zero.watch.stack.push(Value::Number(0).into());
                others.push(zero);
                let is_tested = matches!(next, Some(Op::Branch(_)));
                let copy = if is_tested {
                    Value::Number(-1).into()
                } else {
                    cell
                };
                self.watch.stack.extend([cell, copy]);
            }
            Op::Standard(name, _) if name == "execute" => {
                let token = watch.pop().value;
                self.execute(token, others);
            }
            Op::Standard(name, _) if name == "evaluate" && watch.has_token_under_top() => {
                let text = watch.take(2)[0].value;
                self.execute(text, others);
            }
            Op::Deferred(name) => {
                let token = watch.variables.get(&derived(name));
                let token = token.map_or(derived(name), |cell| cell.value);
                self.execute(token, others);
            }
            Op::Quoted(quoted) => {
                let token = derived(Rc::as_ptr(&quoted.code));
                Rc::make_mut(&mut watch.tokens).insert(token, quoted.code.clone());
                watch.stack.push(token.into());
            }
            Op::Standard(name, effect) => watch.standard(name, *effect)?,
            Op::Call(callee, effect) => {
                let forks = callee.ops.iter().any(|(op, _)| matches!(op, Op::Branch(_)));
                let matters = callee.uses_blocks || !forks || watch.holds_address();
                match matters && !callee.ops.is_empty() {
                    true => self.calls.push((callee.clone(), 0)),
                    false => _ = watch.apply(Rc::as_ptr(callee), *effect),
                }
            }
            Op::Own(name, effect) => watch.own(name, *effect),
            Op::Unknown => watch.stack.clear(),
            Op::Unsure => return Ok(false),
            Op::Number(number) => watch.stack.push(Value::Number(*number).into()),
            Op::Keep(name, depth) => watch.keep(name, *depth),
            Op::Branch(target) => match watch.pop().value {
                Value::Number(0) => return Ok(self.jump(op, *target)),
                Value::Number(_) => {}
                Value::Derived(_) => {
                    let mut other = self.clone();
                    if other.jump(op, *target) {
                        others.push(other);
                    }
                }
            },
            Op::Jump(target) => return Ok(self.jump(op, *target)),
            Op::Exit => _ = self.calls.pop(),
            Op::Do => {
                let start = watch.take(2)[1];
                watch.indices.push(start);
            }
            Op::NextRound => {
                let unknown = watch.unknown();
                if let Some(index) = watch.indices.last_mut() {
                    index.value = unknown.value;
                }
                watch.stack.push(unknown);
            }
            Op::EndLoop => _ = watch.indices.pop(),
        }
        Ok(true)
    }

    fn execute(&mut self, token: Value, others: &mut Vec<Self>) {
        let code_of = |token| self.watch.tokens.get(token).cloned();
        let can_follow = |code: &Rc<Code>| !code.ops.is_empty() && self.calls.len() < DEEPEST;
        if let Some(code) = code_of(&token).filter(can_follow) {
            return self.calls.push((code, 0));
        }
        if self.watch.holds_address() {
            let tabled = self.watch.tabled.iter().filter_map(code_of);
            for code in tabled.filter(|code| code.uses_blocks && can_follow(code)) {
                let mut other = self.clone();
                other.calls.push((code, 0));
                others.push(other);
            }
        }
        self.watch.stack.clear();
    }

    /// Returns false at a jump backwards that this path has taken before.
    fn jump(&mut self, op: &Op, target: usize) -> bool {
        let Some((_, place)) = self.calls.last_mut() else {
            return false;
        };
        if std::mem::replace(place, target) <= target {
            return true;
        }
        let is_new = !self.jumps_back.contains(&std::ptr::from_ref(op));
        self.jumps_back.push(op);
        is_new
    }
}
