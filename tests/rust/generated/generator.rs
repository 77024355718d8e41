//! Makes a program out of a list of choices. Smaller choices make a smaller program.

use super::phrases::{PHRASES, SHUFFLES, UNFLUSHED};
use super::program::*;

/// The deepest stack that one definition builds.
const DEPTH_LIMIT: usize = 6;
const NESTING_LIMIT: usize = 3;

const EDGES: [i16; 20] = [
    0, 1, -1, 2, -2, 4, 7, 8, 15, 16, 127, 128, 255, 256, 257, -255, -256, -257, 32767, -32768,
];
const ACCESSES: [Access; 6] = [
    Access::Fetch,
    Access::Store,
    Access::Fetch,
    Access::Add,
    Access::FetchByte,
    Access::StoreByte,
];

/// What a step may do where it stands.
#[derive(Clone, Copy, Default)]
struct Scope {
    nesting: usize,
    /// Loops whose indices are in reach, and the depth that the innermost must be left at.
    loops: usize,
    loop_depth: usize,
    /// A cell is on top of the return stack, or somewhere under the loops.
    holding: bool,
    may_exit_at: Option<usize>,
}

struct Generator<'a> {
    choices: std::slice::Iter<'a, u16>,
    definitions: Vec<Definition>,
    depth: usize,
    locals: usize,
    /// Most steps are of the kinds that leave cells pending, and that let a word be inlined.
    is_straight: bool,
    /// What the word that is being made takes and gives, if it may call itself.
    recursion: Option<(usize, usize)>,
}

impl Program {
    pub fn generate(choices: &[u16]) -> Program {
        let mut generator = Generator {
            choices: choices.iter(),
            definitions: Vec::new(),
            depth: 0,
            locals: 0,
            is_straight: false,
            recursion: None,
        };
        for _ in 0..=generator.below(4) {
            generator.define();
        }
        let takes = generator.definitions.last().unwrap().takes;
        Program {
            arguments: (0..takes).map(|_| generator.number()).collect(),
            definitions: generator.definitions,
        }
    }
}

impl Generator<'_> {
    fn below(&mut self, limit: usize) -> usize {
        usize::from(*self.choices.next().unwrap_or(&0)) % limit
    }

    fn one_of<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn number(&mut self) -> i16 {
        match self.below(4) {
            0 => self.below(20) as i16,
            1 => self.below(0x10000) as i16,
            _ => self.one_of(&EDGES),
        }
    }

    fn define(&mut self) {
        let (takes, gives) = (self.below(5), self.below(4));
        let data = (self.below(5) == 4).then(|| self.number());
        self.depth = takes + usize::from(data.is_some());
        // Loading the locals' words takes longer than all the rest, so few programs have them.
        let has_locals = self.below(16) == 15;
        self.locals = self.below(self.depth + 1) * usize::from(has_locals);
        self.depth -= self.locals;
        self.is_straight = self.below(2) == 1;
        self.recursion = data.is_none().then_some((takes, gives));
        let scope = Scope {
            may_exit_at: Some(gives),
            ..Scope::default()
        };
        let length = self.one_of(&[2, 5, 25, 25]);
        let body = self.block(scope, length, gives);
        self.definitions.push(Definition {
            takes,
            gives,
            data,
            locals: self.locals,
            body,
        });
    }

    /// Steps that end with the stack this deep.
    fn block(&mut self, scope: Scope, longest: usize, depth: usize) -> Vec<Step> {
        let mut steps = Vec::new();
        for _ in 0..self.below(longest + 1) {
            steps.extend(self.step(scope));
        }
        while self.depth != depth {
            steps.push(match self.depth {
                now if now < depth => self.literal(),
                // Not DROP, so that every result shows in the end.
                1 => self.applied(1, 0, Step::Variable(0, Access::Add)).unwrap(),
                _ => self.phrase_named("xor"),
            });
        }
        steps
    }

    fn inner(&mut self, scope: Scope, depth: usize) -> Vec<Step> {
        let nesting = scope.nesting + 1;
        self.block(Scope { nesting, ..scope }, 7, depth)
    }

    fn held(&mut self, scope: Scope, depth: usize) -> Vec<Step> {
        let scope = Scope {
            nesting: scope.nesting,
            holding: true,
            ..Scope::default()
        };
        self.inner(scope, depth)
    }

    fn applied(&mut self, takes: usize, gives: usize, step: Step) -> Option<Step> {
        let depth = self.depth.checked_sub(takes)? + gives;
        if depth > DEPTH_LIMIT && gives > takes {
            return None;
        }
        self.depth = depth;
        Some(step)
    }

    fn literal(&mut self) -> Step {
        use Spelling::*;
        self.depth += 1;
        let spelling = self.one_of(&[Number, Number, Number, Number, Bracketed, Constant]);
        Step::Literal(self.number(), spelling)
    }

    fn phrase(&mut self, index: usize) -> Option<Step> {
        let phrase = &PHRASES[index];
        self.applied(phrase.takes, phrase.gives, Step::Phrase(index))
    }

    fn phrase_named(&mut self, text: &str) -> Step {
        let index = PHRASES.iter().position(|phrase| phrase.text == text);
        self.phrase(index.unwrap()).unwrap()
    }

    /// Nothing, if what was chosen does not fit here.
    fn step(&mut self, scope: Scope) -> Option<Step> {
        if self.locals > 0 && self.below(3) == 2 {
            let n = self.below(self.locals);
            return match self.below(3) {
                0 => self.applied(1, 0, Step::ToLocal(n)),
                _ => self.applied(0, 1, Step::Local(n)),
            };
        }
        if self.is_straight && self.below(2) == 1 {
            let index = self.below(UNFLUSHED);
            return self.phrase(index);
        }
        let is_flat = self.is_straight && self.below(4) != 3;
        match self.below(if is_flat { 26 } else { 32 }) {
            0..5 => (self.depth < DEPTH_LIMIT).then(|| self.literal()),
            5..14 => {
                let index = self.below(PHRASES.len());
                self.phrase(index)
            }
            14..17 => {
                let shuffle = self.below(SHUFFLES);
                self.phrase(shuffle)
            }
            17..21 => self.memory_step(),
            21 => match (self.below(4), self.below(3)) {
                (n, 0) => self.applied(n + 1, n + 1, Step::Roll(n)),
                (n, _) => self.applied(n + 1, n + 2, Step::Pick(n)),
            },
            22..24 if scope.holding => self.applied(0, 1, Step::ReturnTop),
            22..24 if scope.loops > 0 => {
                let level = self.below(scope.loops.min(2));
                self.applied(0, 1, Step::Index(level))
            }
            24..26 => self.call(),
            26 if self.below(3) == 2 => {
                let (takes, gives) = self.recursion?;
                self.applied(takes, 0, Step::Recurse { takes, gives })
            }
            26 => self.escape(scope),
            _ if scope.nesting < NESTING_LIMIT && self.depth > 0 => self.structure(scope),
            _ => None,
        }
    }

    fn memory_step(&mut self) -> Option<Step> {
        let access = self.one_of(&ACCESSES);
        let (step, index) = match self.below(6) {
            0 => (Step::Variable(self.below(VARIABLES), access), 0),
            1 => (Step::Area(Some(self.below(4)), access), 0),
            2 => (Step::Area(None, access), 1),
            3 => (Step::Element(self.below(ELEMENTS.len()), access), 1),
            4 if self.below(4) == 3 => return self.applied(1, 1, Step::Sweep(access)),
            _ if access.is_fetch() => (Step::Value(self.below(VALUES)), 0),
            _ => (Step::To(self.below(VALUES)), 0),
        };
        let fetched = usize::from(access.is_fetch());
        self.applied(index + 1 - fetched, fetched, step)
    }

    fn call(&mut self) -> Option<Step> {
        use Route::*;
        let n = self.below(self.definitions.len().max(1));
        let &Definition { takes, gives, .. } = self.definitions.get(n)?;
        match self.one_of(&[ByName, ByName, ByName, Execute, Deferred, Postponed, Caught]) {
            Caught if takes == 0 => self.applied(0, 1, Step::Call(n, Caught)),
            Caught => None,
            // A macro that compiles nothing is no step, whether or not the word is inlined.
            Postponed if self.definitions[n].body.is_empty() => None,
            route => self.applied(takes, gives, Step::Call(n, route)),
        }
    }

    fn escape(&mut self, scope: Scope) -> Option<Step> {
        let after = self.depth.checked_sub(1)?;
        let step = if scope.loops > 0 && scope.loop_depth == after {
            Step::LeaveIf
        } else if scope.may_exit_at == Some(after) {
            Step::ExitIf(scope.loops)
        } else if self.below(4) == 3 {
            Step::ThrowIf
        } else {
            return None;
        };
        self.applied(1, 0, step)
    }

    fn structure(&mut self, scope: Scope) -> Option<Step> {
        let kind = self.below(10);
        self.depth -= usize::from(kind < 8);
        let before = self.depth;
        let after = self.below(4);
        Some(match kind {
            0 | 1 => Step::If(self.inner(scope, before), None),
            2 | 3 => {
                let then = self.inner(scope, after);
                self.depth = before;
                Step::If(then, Some(self.inner(scope, after)))
            }
            4 => {
                let mut arms = Vec::new();
                for value in 0..self.below(4) {
                    arms.push((value as i16, self.inner(scope, after)));
                    self.depth = before;
                }
                Step::Case(arms, self.held(scope, after))
            }
            5 => {
                let pair = before > 0 && self.below(3) == 2;
                self.depth -= usize::from(pair);
                let steps = self.held(scope, after);
                self.depth += 1 + usize::from(pair);
                match pair {
                    true => Step::SetPairAside(steps),
                    false => Step::SetAside(steps),
                }
            }
            6 | 7 => Step::Do(self.counted_loop(scope, None)),
            8 => {
                let start = self.one_of(&[0, 0, 1, 100, 253, 254, 255, 256, -1]);
                Step::Do(self.counted_loop(scope, Some(start)))
            }
            _ => {
                let tests_first = self.below(2) == 0;
                Step::Begin {
                    turns: self.below(3) as i16 + i16::from(!tests_first),
                    tests_first,
                    body: self.held(scope, before),
                }
            }
        })
    }

    fn counted_loop(&mut self, scope: Scope, start: Option<i16>) -> Loop {
        let stride: i16 =
            self.one_of(&[0, 0, 0, 0, 1, -1, 2, -3, 255, 256, -256, -257, 9000, -9000]);
        let unit = if stride == 0 { 1 } else { stride };
        let may_skip = self.below(3) == 2;
        let span = unit * self.below(4) as i16 + unit.signum() * self.below(2) as i16;
        let scope = Scope {
            loops: scope.loops + 1,
            loop_depth: self.depth,
            holding: false,
            ..scope
        };
        Loop {
            start,
            // Upwards from its own limit, a DO loop goes all the way round.
            span: if span == 0 && unit > 0 && !may_skip {
                1
            } else {
                span
            },
            stride,
            stride_is_computed: self.below(3) == 2,
            may_skip,
            body: self.inner(scope, scope.loop_depth),
        }
    }
}
