//! The smallest things that are linked or left out, and how they refer to one another.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unit {
    /// The instruction or the run of data at this address of the kernel.
    Kernel(u16),
    /// The system's variable at this address.
    Variable(u16),
    /// The part that starts at an offset of a block.
    Part(usize, u16),
    Table(Table),
}

/// What the linker makes itself. `rom/cross/runtime.s` gives the layouts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Table {
    Vectors,
    Start,
    ZeroRanges,
    FirstValues,
    Heads,
    Messages,
    /// The short report of an error, which replaces the runtime's `uncaught`. See [`super::reach`].
    ShortReport,
    /// A table of no bytes, which is linked if the program uses an execution token.
    Tokens,
    ZeroPage,
    /// A table of no bytes, which marks where HERE starts, after all else in RAM.
    FreeRam,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub unit: Unit,
    pub offset: i32,
}

impl From<Unit> for Reference {
    fn from(unit: Unit) -> Self {
        Reference { unit, offset: 0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    Low,
    High,
    /// The offset of a branch, which ends with this byte.
    Branch,
}

/// A byte that can be filled in only once the layout has given its target an address.
#[derive(Clone, Copy, Debug)]
pub struct Fix {
    pub at: usize,
    pub half: Half,
    pub to: Reference,
    pub is_negated: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Content {
    pub bytes: Vec<u8>,
    pub fixes: Vec<Fix>,
    /// The unit that must come straight after this one.
    pub next: Option<Unit>,
}

impl Content {
    pub fn fix(&mut self, at: usize, half: Half, to: Reference) {
        self.fixes.push(Fix {
            at,
            half,
            to,
            is_negated: false,
        });
    }

    pub fn put_address(&mut self, at: usize, to: Reference) {
        self.fix(at, Half::Low, to);
        self.fix(at + 1, Half::High, to);
    }

    pub fn push_address(&mut self, to: Reference) {
        self.put_address(self.bytes.len(), to);
        self.bytes.extend([0, 0]);
    }

    /// Lays another content over this one, from `at` on.
    pub fn overlay(&mut self, at: usize, other: &Content) {
        let end = at + other.bytes.len();
        self.bytes.resize(self.bytes.len().max(end), 0);
        self.bytes[at..end].copy_from_slice(&other.bytes);
        let moved = other.fixes.iter().map(|&fix| Fix {
            at: fix.at + at,
            ..fix
        });
        self.fixes.extend(moved);
    }
}
