//! The shape of a generated program, and its text.

pub const VARIABLES: usize = 3;
pub const VALUES: usize = 2;
/// The bytes of `area`. An index into it is masked with `AREA_MASK`, which leaves room for a double.
pub const AREA: usize = 20;
pub const AREA_MASK: i16 = 15;

/// Ways from a number to a cell of `area`, each with the index that it gives for 0. The number is
/// first masked with `ELEMENT_MASK`.
pub const ELEMENTS: [(&str, usize); 6] = [
    ("cells area +", 0),
    ("area swap 1+ cells +", 1),
    ("element", 0),
    ("element dup drop cell+", 1),
    ("3 + 1- element", 2),
    ("1- next-element cell+", 1),
];
pub const ELEMENT_MASK: i16 = 7;
pub const SWEPT: usize = 3;
/// How often the words of a program may call themselves, in all.
pub const RECURSIONS: usize = 2;

/// A step that leaves the stack as deep on every path.
#[derive(Clone, Debug)]
pub enum Step {
    Literal(i16, Spelling),
    /// A phrase of [`super::phrases::PHRASES`].
    Phrase(usize),
    Variable(usize, Access),
    /// At a fixed offset in `area`, or at the one on the stack.
    Area(Option<usize>, Access),
    /// A cell of `area`, by the index on the stack. The address is spelled as `ELEMENTS` has it here.
    Element(usize, Access),
    /// At each of the first few addresses of `area`, as the index of a loop. The top cell takes in
    /// what is fetched, or is stored.
    Sweep(Access),
    Local(usize),
    ToLocal(usize),
    Value(usize),
    To(usize),
    Pick(usize),
    Roll(usize),
    /// The index of the loop this many levels out.
    Index(usize),
    /// `>r`, the steps, `r>`.
    SetAside(Vec<Step>),
    /// `2>r`, the steps, `2r>`.
    SetPairAside(Vec<Step>),
    ReturnTop,
    If(Vec<Step>, Option<Vec<Step>>),
    Case(Vec<(i16, Vec<Step>)>, Vec<Step>),
    Do(Loop),
    /// A BEGIN loop that counts down on the return stack: with WHILE, or else with UNTIL.
    Begin {
        turns: i16,
        tests_first: bool,
        body: Vec<Step>,
    },
    /// The rest take a flag.
    LeaveIf,
    /// Unloops this many loops first.
    ExitIf(usize),
    ThrowIf,
    Call(usize, Route),
    /// While recursions are left, calls the word itself on copies of its cells. Leaves nothing.
    Recurse {
        takes: usize,
        gives: usize,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Spelling {
    Number,
    Bracketed,
    Constant,
}

#[derive(Clone, Copy, Debug)]
pub enum Access {
    Fetch,
    Store,
    Add,
    FetchByte,
    StoreByte,
}

#[derive(Clone, Debug)]
pub struct Loop {
    /// The loop starts from this literal, or else from the top cell.
    pub start: Option<i16>,
    /// It runs over this distance.
    pub span: i16,
    /// Zero stands for LOOP.
    pub stride: i16,
    pub stride_is_computed: bool,
    pub may_skip: bool,
    pub body: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    ByName,
    Execute,
    Deferred,
    /// Through an immediate word that postpones it.
    Postponed,
    /// Only for a word that takes nothing. Drops what it gives, and leaves the THROW code.
    Caught,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub takes: usize,
    pub gives: usize,
    /// The word is a child of CREATE DOES>, and starts by pushing this cell from its body.
    pub data: Option<i16>,
    /// It then moves this many cells to locals.
    pub locals: usize,
    pub body: Vec<Step>,
}

#[derive(Clone, Debug)]
pub struct Program {
    pub definitions: Vec<Definition>,
    /// What the last definition is run on.
    pub arguments: Vec<i16>,
}

impl Program {
    /// The definitions, in lines short enough to type.
    pub fn source(&self) -> String {
        let mut text = Text::default();
        text.line(&format!("create area {AREA} allot  area {AREA} erase"));
        (0..VARIABLES).for_each(|n| text.line(&format!("variable v{n}  0 v{n} !")));
        (0..VALUES).for_each(|n| text.line(&format!("0 value u{n}")));
        text.line(&format!("create recursions {RECURSIONS} ,"));
        text.line(": element cells area + ;  : next-element 1+ element ;");
        for (n, definition) in self.definitions.iter().enumerate() {
            text.definition(n, definition, &self.definitions);
        }
        text.constants + &text.lines
    }

    /// The line that runs the program.
    pub fn start(&self) -> String {
        let arguments: String = self.arguments.iter().map(|n| format!("{n} ")).collect();
        format!("{arguments}w{}", self.definitions.len() - 1)
    }

    /// The line that prints all that the program may have stored.
    pub fn report() -> String {
        let variables = (0..VARIABLES).map(|n| format!("v{n} @ . "));
        let values = (0..VALUES).map(|n| format!("u{n} . "));
        let area = (0..AREA).step_by(2).map(|n| format!("area {n} + @ . "));
        variables.chain(values).chain(area).collect()
    }
}

#[derive(Default)]
struct Text {
    constants: String,
    lines: String,
    column: usize,
}

impl Text {
    fn put(&mut self, words: &str) {
        if self.column > 100 {
            self.line("");
        }
        self.column += words.len() + 1;
        self.lines += words;
        self.lines += " ";
    }

    fn line(&mut self, words: &str) {
        self.lines += words;
        self.lines += "\n";
        self.column = 0;
    }

    fn definition(&mut self, n: usize, definition: &Definition, all: &[Definition]) {
        match definition.data {
            None => self.put(&format!(": w{n}")),
            Some(_) => self.put(&format!(": make{n} create , does> @")),
        }
        if definition.locals > 0 {
            let names: String = (0..definition.locals).map(|n| format!("l{n} ")).collect();
            self.put(&format!("{{: {names}:}}"));
        }
        self.steps(&definition.body, all);
        match definition.data {
            None => self.line(";"),
            Some(data) => self.line(&format!("; {data} make{n} w{n}")),
        }
        self.line(&format!(
            "defer d{n}  ' w{n} is d{n}  : p{n} postpone w{n} ; immediate"
        ));
    }

    fn steps(&mut self, steps: &[Step], all: &[Definition]) {
        steps.iter().for_each(|step| self.step(step, all));
    }

    fn between(&mut self, before: &str, steps: &[Step], after: &str, all: &[Definition]) {
        self.put(before);
        self.steps(steps, all);
        self.put(after);
    }

    fn step(&mut self, step: &Step, all: &[Definition]) {
        match step {
            Step::Literal(n, spelling) => self.literal(*n, *spelling),
            Step::Phrase(index) => self.put(super::phrases::PHRASES[*index].text),
            Step::Variable(n, access) => self.put(&format!("v{n} {}", access.word())),
            Step::Area(Some(n), access) => self.put(&format!("area {n} + {}", access.word())),
            Step::Area(None, access) => {
                self.put(&format!("{AREA_MASK} and area + {}", access.word()));
            }
            Step::Element(way, access) => {
                let (way, word) = (ELEMENTS[*way].0, access.word());
                self.put(&format!("{ELEMENT_MASK} and {way} {word}"));
            }
            Step::Sweep(access) => self.put(&match (access.is_fetch(), access.word()) {
                (true, word) => format!("area {SWEPT} bounds do i {word} + loop"),
                (false, word) => format!("area {SWEPT} bounds do dup i {word} loop"),
            }),
            Step::Local(n) => self.put(&format!("l{n}")),
            Step::ToLocal(n) => self.put(&format!("to l{n}")),
            Step::Value(n) => self.put(&format!("u{n}")),
            Step::To(n) => self.put(&format!("to u{n}")),
            Step::Pick(n) => self.put(&format!("{n} pick")),
            Step::Roll(n) => self.put(&format!("{n} roll")),
            Step::Index(level) => self.put(["i", "j"][*level]),
            Step::SetAside(steps) => self.between(">r", steps, "r>", all),
            Step::SetPairAside(steps) => self.between("2>r", steps, "2r>", all),
            Step::ReturnTop => self.put("r@"),
            Step::If(then, None) => self.between("if", then, "then", all),
            Step::If(then, Some(otherwise)) => {
                self.between("if", then, "else", all);
                self.between("", otherwise, "then", all);
            }
            Step::Case(arms, otherwise) => {
                self.put("3 and case");
                for (value, steps) in arms {
                    self.between(&format!("{value} of"), steps, "endof", all);
                }
                self.between(">r", otherwise, "r> endcase", all);
            }
            Step::Do(counted) => self.counted_loop(counted, all),
            Step::Begin {
                turns,
                tests_first,
                body,
            } => {
                let (test, end) = match tests_first {
                    true => ("r@ while", "r> 1- >r repeat r> drop"),
                    false => ("", "r> 1- dup >r 0= until r> drop"),
                };
                self.between(&format!("{turns} >r begin {test}"), body, end, all);
            }
            Step::LeaveIf => self.put("if leave then"),
            Step::ExitIf(loops) => self.put(&format!("if {}exit then", "unloop ".repeat(*loops))),
            Step::ThrowIf => self.put("0= 7 and throw"),
            Step::Recurse { takes, gives } => {
                let [taken, given] = [takes, gives].map(|&cells| "drop ".repeat(cells));
                let copies = format!("{} pick ", takes.saturating_sub(1)).repeat(*takes);
                self.put(&format!("recursions @ if -1 recursions +! {copies}"));
                self.put(&format!("recurse {given}then {taken}"));
            }
            Step::Call(n, route) => self.put(&match route {
                Route::ByName => format!("w{n}"),
                Route::Execute => format!("['] w{n} execute"),
                Route::Deferred => format!("d{n}"),
                Route::Postponed => format!("p{n}"),
                Route::Caught => {
                    let drops = "drop ".repeat(all[*n].gives);
                    format!("['] w{n} catch ?dup 0= if {drops}0 then")
                }
            }),
        }
    }

    fn literal(&mut self, n: i16, spelling: Spelling) {
        match spelling {
            Spelling::Number => self.put(&n.to_string()),
            Spelling::Bracketed => self.put(&format!("[ {n} ] literal")),
            Spelling::Constant => {
                let name = format!("k{}", self.constants.len());
                self.constants += &format!("{n} constant {name}\n");
                self.put(&name);
            }
        }
    }

    fn counted_loop(&mut self, counted: &Loop, all: &[Definition]) {
        let opener = if counted.may_skip { "?do" } else { "do" };
        let closer = match counted.stride {
            0 => "loop".into(),
            stride if counted.stride_is_computed => format!("{stride} >r r> +loop"),
            stride => format!("{stride} +loop"),
        };
        let opener = match counted.start {
            Some(start) => format!("{} {start} {opener}", start.wrapping_add(counted.span)),
            None => format!("dup {} + swap {opener}", counted.span),
        };
        self.between(&opener, &counted.body, &closer, all);
    }
}

impl Access {
    fn word(self) -> &'static str {
        match self {
            Access::Fetch => "@",
            Access::Store => "!",
            Access::Add => "+!",
            Access::FetchByte => "c@",
            Access::StoreByte => "c!",
        }
    }

    pub fn is_fetch(self) -> bool {
        matches!(self, Access::Fetch | Access::FetchByte)
    }
}
