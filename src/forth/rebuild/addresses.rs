//! Tells an address in a word's data from a number that looks like one.
//!
//! After `' sq action !` the variable holds 3660, and in a rebuilt Forth it must hold wherever `sq` is
//! then. But after `3660 action !` it must hold 3660. Memory cannot tell the two apart, so the source
//! text that is known decides. Where it does not, the cell stays a number and the user is told.

use crate::forth::dictionary::Word;
use crate::forth::layout::{Item, Layout, Shape};

/// Up to this many bytes, a word's data is a variable and not a table.
const SMALL: usize = 4;

/// What a value is the address of, if it is an address.
#[derive(Clone, Copy)]
pub enum Target<'a> {
    /// The execution token of a word of the ROM or a library.
    Other(Word<'a>),
    Token(&'a Item<'a>),
    /// This many bytes into the item's body.
    Data(&'a Item<'a>, u16),
}

impl<'a> Target<'a> {
    pub fn of(layout: &'a Layout<'a>, value: u16) -> Option<Self> {
        match layout.item_at(value) {
            Some(item) if item.body().contains(&value) => {
                Some(Target::Data(item, value - item.body().start))
            }
            Some(item) => (value == item.xt()).then_some(Target::Token(item)),
            None => layout.other_word(value).map(|word| Target::Other(*word)),
        }
    }

    pub fn name(&self) -> Option<String> {
        match self {
            Target::Other(word) => Some(word.spelling()),
            Target::Token(item) | Target::Data(item, _) => item.name(),
        }
    }

    /// Whether a program would point just here: at the start of something, or at a node of a list.
    fn is_exact(&self, layout: &Layout) -> bool {
        match self {
            Target::Data(item, 1..) => {
                let points_back =
                    |(place, cell): (u16, u16)| (item.space.start..place).contains(&cell);
                let places = item.body().step_by(2);
                item.shape == Shape::Gap && places.zip(layout.cells(item.body())).any(points_back)
            }
            _ => true,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Reading<'a> {
    Number,
    Address(Target<'a>),
    /// Taken for a number, though it may be this address.
    Doubtful(Target<'a>),
}

/// Source text in lower case, cut into lines and words.
pub struct KnownSource(Vec<Vec<String>>);

impl KnownSource {
    pub fn new(text: &str) -> Self {
        let words = |line: &str| {
            line.split_ascii_whitespace()
                .map(str::to_ascii_lowercase)
                .collect()
        };
        KnownSource(text.lines().map(words).collect())
    }

    pub fn has_phrase(&self, phrase: &[&str]) -> bool {
        let mut runs = self.0.iter().flat_map(|line| line.windows(phrase.len()));
        runs.any(|run| run == phrase)
    }

    fn has_number(&self, value: u16) -> bool {
        let spellings = [
            value.to_string(),
            (value as i16).to_string(),
            format!("${value:x}"),
            format!("{value:x}"),
        ];
        self.0.iter().flatten().any(|word| spellings.contains(word))
    }

    fn has_tick(&self, name: &str) -> bool {
        self.has_phrase(&["'", name]) || self.has_phrase(&["[']", name])
    }

    /// Whether the source shows that `holder` is given the address of `target`, and never spells `cell`.
    pub fn shows_address(&self, holder: &str, target: &Target, cell: u16) -> bool {
        let name = target.name().unwrap_or_default();
        let is_given =
            self.has_phrase(&[&name, holder, "!"]) || self.has_phrase(&[&name, "to", holder]);
        (is_given || self.has_tick(&name)) && !self.has_number(cell)
    }

    /// The words on the lines that name `holder` and are no definitions.
    fn beside(&self, holder: &str) -> Vec<&String> {
        let sets_it = |line: &&Vec<String>| {
            line.iter().any(|word| word == holder)
                && !line.iter().any(|word| word == ":" || word == ";")
        };
        self.0.iter().filter(sets_it).flatten().collect()
    }

    /// A reading of each cell of the item's body.
    pub fn read_body<'a>(&self, layout: &'a Layout<'a>, item: &Item) -> Vec<Reading<'a>> {
        let cells: Vec<u16> = layout.cells(item.body()).collect();
        if item.shape == Shape::Deferred {
            let target = |&cell| Target::of(layout, cell).map_or(Reading::Number, Reading::Address);
            return cells.iter().map(target).collect();
        }
        self.read(layout, &cells, item.name(), item.body().len() <= SMALL)
    }

    /// `is_small` if each cell stands for itself, and is not one of a table.
    pub fn read<'a>(
        &self,
        layout: &'a Layout<'a>,
        cells: &[u16],
        holder: Option<String>,
        is_small: bool,
    ) -> Vec<Reading<'a>> {
        let targets: Vec<_> = cells.iter().map(|&cell| Target::of(layout, cell)).collect();
        let pairs = || cells.iter().zip(&targets);
        let is_exact =
            |target: &Option<Target>| target.is_some_and(|target| target.is_exact(layout));
        // A table of primes hits some address by chance, and then misses many others narrowly.
        let looks_like_address =
            |cell: u16| cell >= layout.session.at.dictionary_start && cell < 0xFF00;
        let has_only_hits =
            pairs().all(|(&cell, target)| is_exact(target) || !looks_like_address(cell));
        let hits = targets.iter().filter(|target| is_exact(target)).count();
        let beside = holder
            .map(|holder| self.beside(&holder))
            .unwrap_or_default();
        let judge = |(&cell, target): (&u16, &Option<Target<'a>>)| {
            let Some(target) = *target else {
                return Reading::Number;
            };
            let name = target.name().unwrap_or_default();
            let is_address = match target {
                _ if !target.is_exact(layout) => {
                    is_small && beside.contains(&&name) && !self.has_number(cell)
                }
                _ if !is_small && !has_only_hits => beside.contains(&&name) && self.has_tick(&name),
                Target::Other(_) => self.has_tick(&name) || (!is_small && hits > 1),
                _ => self.has_tick(&name) || !self.has_number(cell),
            };
            if is_address {
                Reading::Address(target)
            } else if (is_small || has_only_hits) && !self.has_number(cell) {
                Reading::Doubtful(target)
            } else {
                Reading::Number
            }
        };
        pairs().map(judge).collect()
    }
}
