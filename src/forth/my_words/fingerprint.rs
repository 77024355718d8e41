//! As much of a Forth's state as it takes to tell what a typed word has changed.

use crate::forth::label::{FLOAT_DEPTH, FLOAT_STACK};
use crate::forth::memory::{heap, stack};
use crate::forth::{Session, dictionary};

/// The bytes of a float.
pub type Float = [u8; 6];

#[derive(Clone)]
pub struct Fingerprint {
    pub here: u16,
    pub base: u16,
    pub stacks: Stacks,
    /// How many bytes of the dictionary the console has filled, and a hash of them and of what they
    /// hold in the heap.
    pub size: usize,
    pub contents: u64,
    /// A hash of the last Run's program.
    pub program: u64,
    pub settings: u64,
    pub newest: (u16, u16),
    pub newest_flags: u8,
}

/// The data stack and the floating-point stack, each with its deepest item first.
#[derive(Clone, Default, PartialEq)]
pub struct Stacks {
    pub cells: Vec<u16>,
    pub floats: Vec<Float>,
}

/// A level on both stacks.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Depth {
    pub cells: usize,
    pub floats: usize,
}

impl Depth {
    pub fn exceeds(self, other: Depth) -> bool {
        self.cells > other.cells || self.floats > other.floats
    }
}

impl Stacks {
    pub fn of(forth: &Session) -> Self {
        let machine = &forth.machine;
        // The landmarks do not tell where an earlier release keeps its floats.
        let float_bytes = u16::from(forth.is_our_rom()) * u16::from(machine.byte(FLOAT_DEPTH));
        let floats = machine.bytes(machine.word(FLOAT_STACK), float_bytes);
        Stacks {
            cells: stack::cells(machine).map(|cell| cell.value).collect(),
            floats: floats.as_chunks().0.into(),
        }
    }

    pub fn store_in(&self, forth: &mut Session) {
        forth.set_stack(&self.cells);
        if forth.is_our_rom() {
            let bytes = self.floats.as_flattened();
            forth.store(forth.machine.word(FLOAT_STACK), bytes);
            forth.store(FLOAT_DEPTH, &[bytes.len() as u8]);
        }
    }

    /// A phrase in decimal for each cell, and then for each float, which is given by its bytes.
    pub fn as_numbers(&self) -> impl Iterator<Item = String> {
        let float = |bytes: &Float| {
            let cell = |at: usize| u16::from_le_bytes([bytes[at], bytes[at + 1]]);
            format!(
                "{} {} {} pad ! pad cell+ 2! pad f@",
                cell(4),
                cell(2),
                cell(0)
            )
        };
        let cells = self.cells.iter().map(|&cell| (cell as i16).to_string());
        cells.chain(self.floats.iter().map(float))
    }

    pub fn depth(&self) -> Depth {
        Depth {
            cells: self.cells.len(),
            floats: self.floats.len(),
        }
    }

    /// Up to which depth the two are the same.
    pub fn shared_with(&self, other: &Stacks) -> Depth {
        fn shared<T: PartialEq>(one: &[T], other: &[T]) -> usize {
            one.iter().zip(other).take_while(|(a, b)| a == b).count()
        }
        Depth {
            cells: shared(&self.cells, &other.cells),
            floats: shared(&self.floats, &other.floats),
        }
    }

    pub fn above(&self, depth: Depth) -> Stacks {
        Stacks {
            cells: self.cells.get(depth.cells..).unwrap_or_default().into(),
            floats: self.floats.get(depth.floats..).unwrap_or_default().into(),
        }
    }
}

fn hash(hash: u64, bytes: &[u8]) -> u64 {
    let mix =
        |hash: u64, bits: u64| (hash.rotate_left(23) ^ bits).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let (eights, rest) = bytes.as_chunks();
    let hash = (eights.iter()).fold(hash, |hash, &eight| mix(hash, u64::from_le_bytes(eight)));
    rest.iter().fold(hash, |hash, &byte| mix(hash, byte.into()))
}

impl Fingerprint {
    pub fn of(forth: &Session) -> Self {
        let (machine, at, observed) = (&forth.machine, &forth.at, &forth.observations);
        let (here, program) = (machine.word(at.cp), observed.my_words.program_space());
        let around = [
            at.dictionary_start..program.start.min(here),
            program.end.max(at.dictionary_start)..here,
        ];
        let spaces = (around.into_iter()).flat_map(|space| observed.source.own_spaces(space));
        let own: Vec<_> = spaces
            .map(|space| machine.bytes(space.start, space.len() as u16))
            .collect();
        let held = match forth.is_our_rom() {
            true => heap::pieces_held_by(machine, &own),
            false => Vec::new(),
        };
        let settings = [
            (at.search_order, machine.byte(at.search_order_count).into()),
            (at.current, 1),
            (at.wordlist_count, 1),
            (at.nc_limit, 2),
            (at.optimize, 2),
            (at.strip_underflow, 2),
        ];
        let latest = machine.word(at.latest);
        Fingerprint {
            here,
            base: machine.word(at.base),
            stacks: Stacks::of(forth),
            size: own.iter().map(|bytes| bytes.len()).sum(),
            contents: (own.iter().chain(&held)).fold(1, |sum, bytes| hash(sum, bytes)),
            program: hash(1, machine.bytes(program.start, program.len() as u16)),
            settings: (settings.iter()).fold(1, |sum, &(start, length)| {
                hash(sum, machine.bytes(start, length))
            }),
            newest: (latest, machine.word(at.latest_xt)),
            newest_flags: dictionary::Word::at(machine, latest).flags,
        }
    }
}
