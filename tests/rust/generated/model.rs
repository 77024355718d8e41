//! What a generated program means, worked out with no Forth system.

use super::phrases::PHRASES;
use super::program::*;

/// Why a run of steps did not reach its end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Escape {
    Leave,
    Exit,
    Throw(i16),
}

pub const UNDERFLOW: Escape = Escape::Throw(-4);

type Flow<T = ()> = Result<T, Escape>;

pub struct Model<'a> {
    program: &'a Program,
    pub stack: Vec<i16>,
    set_aside: Vec<i16>,
    indices: Vec<i16>,
    locals: Vec<i16>,
    running: usize,
    recursions: usize,
    /// The variables, the values and the area, in the order of [`Program::report`].
    memory: Vec<u8>,
}

impl<'a> Model<'a> {
    pub fn new(program: &'a Program) -> Self {
        Model {
            program,
            stack: program.arguments.clone(),
            set_aside: Vec::new(),
            indices: Vec::new(),
            locals: Vec::new(),
            running: 0,
            recursions: RECURSIONS,
            memory: vec![0; 2 * (VARIABLES + VALUES) + AREA],
        }
    }

    pub fn run(&mut self) -> Flow {
        self.call(self.program.definitions.len() - 1)
    }

    pub fn report(&self) -> String {
        let cells = self.memory.as_chunks().0.iter();
        let cells: Vec<_> = cells.map(|&b| i16::from_le_bytes(b).to_string()).collect();
        cells.join(" ")
    }

    fn call(&mut self, n: usize) -> Flow {
        let definition = &self.program.definitions[n];
        self.stack.extend(definition.data);
        let locals = self.stack.split_off(self.below_top(definition.locals)?);
        let callers = std::mem::replace(&mut self.locals, locals);
        let caller = std::mem::replace(&mut self.running, n);
        let flow = self.steps(&definition.body);
        (self.locals, self.running) = (callers, caller);
        match flow {
            Err(Escape::Exit) => Ok(()),
            flow => flow,
        }
    }

    fn steps(&mut self, steps: &[Step]) -> Flow {
        steps.iter().try_for_each(|step| self.step(step))
    }

    fn pop(&mut self) -> Flow<i16> {
        self.stack.pop().ok_or(UNDERFLOW)
    }

    fn below_top(&self, cells: usize) -> Flow<usize> {
        self.stack.len().checked_sub(cells).ok_or(UNDERFLOW)
    }

    fn escape_if(&mut self, escape: Escape) -> Flow {
        if self.pop()? == 0 {
            Ok(())
        } else {
            Err(escape)
        }
    }

    /// Runs the steps with this cell on top of the return stack.
    fn holding(&mut self, cell: i16, steps: &[Step]) -> Flow {
        self.set_aside.push(cell);
        let flow = self.steps(steps);
        self.set_aside.pop();
        flow
    }

    fn step(&mut self, step: &Step) -> Flow {
        let area = 2 * (VARIABLES + VALUES);
        match step {
            Step::Literal(n, _) => self.stack.push(*n),
            Step::Phrase(index) => {
                let phrase = &PHRASES[*index];
                let taken = self.stack.split_off(self.below_top(phrase.takes)?);
                self.stack.extend((phrase.meaning)(&taken));
            }
            Step::Variable(n, access) => self.access(2 * n, *access)?,
            Step::Area(Some(offset), access) => self.access(area + offset, *access)?,
            Step::Area(None, access) => {
                let offset = (self.pop()? & AREA_MASK) as usize;
                self.access(area + offset, *access)?;
            }
            Step::Element(way, access) => {
                let index = (self.pop()? & ELEMENT_MASK) as usize + ELEMENTS[*way].1;
                self.access(area + 2 * index, *access)?;
            }
            Step::Sweep(access) => {
                for address in area..area + SWEPT {
                    let mut top = self.pop()?;
                    self.stack.extend((!access.is_fetch()).then_some(top));
                    self.access(address, *access)?;
                    if access.is_fetch() {
                        top = top.wrapping_add(self.pop()?);
                    }
                    self.stack.push(top);
                }
            }
            Step::Local(n) => self.stack.push(self.locals[*n]),
            Step::ToLocal(n) => self.locals[*n] = self.pop()?,
            Step::Value(n) => self.access(2 * (VARIABLES + n), Access::Fetch)?,
            Step::To(n) => self.access(2 * (VARIABLES + n), Access::Store)?,
            Step::Pick(n) => self.stack.push(self.stack[self.below_top(n + 1)?]),
            Step::Roll(n) => {
                let cell = self.stack.remove(self.below_top(n + 1)?);
                self.stack.push(cell);
            }
            Step::Index(level) => self.stack.extend(self.indices.iter().nth_back(*level)),
            Step::SetAside(steps) => {
                let cell = self.pop()?;
                self.holding(cell, steps)?;
                self.stack.push(cell);
            }
            Step::SetPairAside(steps) => {
                let pair = self.stack.split_off(self.below_top(2)?);
                self.holding(pair[1], steps)?;
                self.stack.extend(pair);
            }
            Step::ReturnTop => self.stack.extend(self.set_aside.last()),
            Step::If(then, otherwise) => match self.pop()? {
                0 => self.steps(otherwise.as_deref().unwrap_or_default())?,
                _ => self.steps(then)?,
            },
            Step::Case(arms, otherwise) => {
                let selector = self.pop()? & 3;
                match arms.iter().find(|(value, _)| *value == selector) {
                    Some((_, steps)) => self.steps(steps)?,
                    None => self.holding(selector, otherwise)?,
                }
            }
            Step::Do(counted) => self.counted_loop(counted)?,
            Step::Begin { turns, body, .. } => {
                for turn in (1..=*turns).rev() {
                    self.holding(turn, body)?;
                }
            }
            Step::LeaveIf => self.escape_if(Escape::Leave)?,
            Step::ExitIf(_) => self.escape_if(Escape::Exit)?,
            Step::ThrowIf if self.pop()? == 0 => return Err(Escape::Throw(7)),
            Step::ThrowIf => {}
            Step::Call(n, Route::Caught) => {
                let depth = self.stack.len();
                let code = match self.call(*n) {
                    Err(Escape::Throw(code)) => code,
                    _ => 0,
                };
                self.stack.truncate(depth);
                self.stack.push(code);
            }
            Step::Call(n, _) => self.call(*n)?,
            Step::Recurse { takes, gives } => {
                if self.recursions > 0 {
                    self.recursions -= 1;
                    self.stack.extend_from_within(self.below_top(*takes)?..);
                    self.call(self.running)?;
                    self.stack.truncate(self.below_top(*gives)?);
                }
                self.stack.truncate(self.below_top(*takes)?);
            }
        }
        Ok(())
    }

    fn access(&mut self, at: usize, access: Access) -> Flow {
        let cell = i16::from_le_bytes([self.memory[at], self.memory[at + 1]]);
        let stored = match access {
            Access::Fetch | Access::FetchByte => {
                let whole = matches!(access, Access::Fetch);
                self.stack.push(if whole { cell } else { cell & 255 });
                cell
            }
            Access::Store => self.pop()?,
            Access::Add => cell.wrapping_add(self.pop()?),
            Access::StoreByte => cell & -256 | self.pop()? & 255,
        };
        self.memory[at..at + 2].copy_from_slice(&stored.to_le_bytes());
        Ok(())
    }

    fn counted_loop(&mut self, counted: &Loop) -> Flow {
        let start = counted.start.map_or_else(|| self.pop(), Ok)?;
        let stride = if counted.stride == 0 {
            1
        } else {
            i32::from(counted.stride)
        };
        let span = i32::from(counted.span);
        if counted.may_skip && span == 0 {
            return Ok(());
        }
        let mut travelled = 0;
        loop {
            self.indices.push(start.wrapping_add(travelled as i16));
            let flow = self.steps(&counted.body);
            self.indices.pop();
            let was_below = travelled < span;
            travelled += stride;
            if flow == Err(Escape::Leave) || (flow.is_ok() && was_below != (travelled < span)) {
                return Ok(());
            }
            flow?;
        }
    }
}
