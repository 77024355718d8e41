//! The source map: which source word produced which bytes of code.
//!
//! The ROM knows nothing of it. The [`recorder`] watches the interpreter take up each word, and
//! notes HERE before and after.

mod codec;
mod landings;
mod locals;
pub mod observations;
mod pending;
mod recipes;
mod recorder;
mod text;

use std::ops::Range;
use std::rc::Rc;

pub use pending::PendingOperands;
pub use recorder::Compiling;
pub use text::{Text, Token};

use landings::{Label, Landing};

/// The marks of all definitions. Clones are cheap: they share all but the definition that is being compiled.
#[derive(Clone, Default)]
pub struct SourceMap {
    /// The definitions, in the order of their addresses.
    pub definitions: Rc<Vec<Rc<Definition>>>,
    /// While the last definition is open, the ROM's `definition_start` for it.
    open: Option<u16>,
    labels: Vec<Label>,
    /// Where libraries began and ceased to fill the dictionary, by turns.
    library_bounds: Rc<Vec<u16>>,
}

#[derive(Clone, Default)]
pub struct Definition {
    pub start: u16,
    pub end: u16,
    /// The lines or screens that the definition was written on.
    pub lines: Vec<Rc<Text>>,
    /// The words, in the order of the source. Several may have one address, as a word may produce no code.
    pub marks: Vec<Mark>,
    landings: Vec<Landing>,
    scopes: Vec<locals::Scope>,
}

/// One source word in compiled code.
#[derive(Clone)]
pub struct Mark {
    pub token: Token,
    pub address: u16,
    pub end: u16,
    /// What the optimiser has yet to push when the code reaches this word.
    pub pending: PendingOperands,
    /// Where the word starts in the definition's recipe, if that has one.
    recipe_step: u8,
    /// 0 for a definition's own words, and one more within each word that was inlined or expanded.
    pub depth: u8,
    /// The DO loops that are open here.
    pub loops: u8,
    /// The start of the definition that the word was written in. An inlined copy is elsewhere.
    pub home: u16,
    /// The word is the first of the definition at `home`.
    pub first: bool,
    /// The mark is for an instruction with its operand, between CODE and END-CODE.
    pub assembled: bool,
}

impl SourceMap {
    /// The definition whose code holds `address`.
    pub fn definition_at(&self, address: u16) -> Option<&Definition> {
        let after = (self.definitions).partition_point(|other| other.start <= address);
        let definition = &self.definitions[after.checked_sub(1)?];
        (address < definition.end).then_some(definition)
    }

    /// Whether the dictionary space at `address` was taken while a library was being loaded.
    pub fn is_library_space(&self, address: u16) -> bool {
        (self.library_bounds).partition_point(|&bound| bound <= address) % 2 == 1
    }

    /// The parts of `space` that no library has filled.
    pub fn own_spaces(&self, space: Range<u16>) -> impl Iterator<Item = Range<u16>> {
        let bounds = &self.library_bounds;
        let starts = std::iter::once(&0).chain(bounds.iter().skip(1).step_by(2));
        let ends = bounds.iter().step_by(2).chain([&u16::MAX]);
        let within = move |(&start, &end): (&u16, &u16)| start.max(space.start)..end.min(space.end);
        starts.zip(ends).map(within).filter(|own| !own.is_empty())
    }

    /// About how many bytes the map holds that it does not share with `previous`.
    pub fn weight(&self, previous: &SourceMap) -> usize {
        if Rc::ptr_eq(&self.definitions, &previous.definitions) {
            return 0;
        }
        let changed = &self.definitions[self.shared_with(&previous.definitions)..];
        let weigh = |definition: &Rc<Definition>| {
            let text: usize = definition.lines.iter().map(|text| text.bytes.len()).sum();
            size_of_val(&definition.marks[..]) + text
        };
        size_of_val(&self.definitions[..]) + changed.iter().map(weigh).sum::<usize>()
    }

    /// How many definitions, from the first on, are the very same in `others`.
    pub fn shared_with(&self, others: &[Rc<Definition>]) -> usize {
        let pairs = self.definitions.iter().zip(others);
        pairs.take_while(|(a, b)| Rc::ptr_eq(a, b)).count()
    }
}

impl Definition {
    /// The index of the innermost word whose code holds `address`.
    pub fn mark_around(&self, address: u16) -> Option<usize> {
        let after = self.marks.partition_point(|mark| mark.address <= address);
        let earlier = &self.marks[..after];
        let holder = earlier.iter().rposition(|mark| address < mark.end);
        // Machine code between brackets belongs to no word.
        holder.or(after.checked_sub(1))
    }

    /// The mark at `index`, and then each of those that it was inlined or expanded for.
    pub fn nesting(&self, index: usize) -> impl Iterator<Item = &Mark> {
        let mut below = u8::MAX;
        let mut earlier = self.marks[..=index].iter().rev();
        std::iter::from_fn(move || {
            let mark = (below > 0).then(|| earlier.find(|mark| mark.depth < below))??;
            below = mark.depth;
            Some(mark)
        })
    }
}
