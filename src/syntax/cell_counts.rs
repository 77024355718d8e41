//! How many cells a stack comment stands for, if it can be read for sure.
//!
//! `( d n -- flag )` is three cells and one. But people also write `( y m d -- n )`, and `( str -- )`
//! for an address and a length, so an item may stand for a range of counts, and any of them will do.

use super::parser::is_among;
use super::stack_comment::{StackComment, name_parts};

/// One of these among the items makes a comment a sentence.
const PROSE: &str = "the an of is are and or if it its with in on for as by into than that this \
    then else when at plus minus times mod div xor nothing none void empty no not prints print returns \
    return leaves takes gives adds pushes displays shows outputs etc some any many varies";
/// Each stands for any number of cells.
const PLURALS: &str = "xn xu xi nn args items cells values numbers list stack orig dest";
/// Cells written with no space between them.
const RUNS: &str = "ab abc abcd xy xyz";
/// With a noun after it, one of these makes a single item.
const ADJECTIVES: &str = "first second third last random square cube total final current upper lower \
    ascii largest smallest larger smaller greatest prime boolean true false start end base side";
/// An address and a length or a single address, and other things that may be a pair.
const PAIRS: &str = "s str string text txt msg message line filename buf buffer substring array range \
    p point pos position coord vector pair date time fraction double dbl";
/// Parsed, typed or printed with some authors, and on the stack with others.
const NAMES: &str = "name word ccc input output";
/// The usual names for one cell. So is any single letter.
const SINGLES: &str = "addr a-addr c-addr flag char xt num number value val count len length size \
    width height index row col";

/// A longer comment is no list of cells.
const MOST_ITEMS: usize = 32;

/// A number of cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub least: i32,
    pub usual: i32,
    pub most: i32,
}

#[derive(Clone, Debug)]
pub struct CellCounts {
    pub takes: Count,
    pub gives: Count,
    /// What the word takes and gives if each item such as `frac1` or `a/b` is a pair of cells.
    pub with_pairs: (i32, i32),
    /// An item such as `factors` may be all that a loop leaves or takes.
    pub has_plural: bool,
    /// How many of the results have names such as `star`, which may say what it prints.
    pub maybe_printed: i32,
}

impl CellCounts {
    pub fn is_exact(&self) -> bool {
        self.takes.least == self.takes.most && self.gives.least == self.gives.most
    }
}

impl StackComment<'_> {
    /// None unless the comment is a plain list of items on each side. In a word that
    /// `handles_pairs`, such as doubles or strings, a `sum` or a `month` may be one.
    pub fn counts(&self, handles_pairs: bool) -> Option<CellCounts> {
        if self.items().count() > MOST_ITEMS {
            return None;
        }
        let [mut takes, gives] = [&self.takes, &self.gives].map(|side| {
            let counts = side.iter().map(|item| self.count(item, handles_pairs));
            counts.fold(Count::default(), |sum, count| Count {
                least: sum.least + count.least,
                usual: sum.usual + count.usual,
                most: sum.most + count.most,
            })
        });
        // Some authors put a string that is on the stack in quotes.
        takes.most += 2 * self.parses.len() as i32;
        let pairs =
            |side: &[&str]| side.iter().filter(|item| self.may_be_pair(item)).count() as i32;
        let with_pairs = (
            takes.usual + pairs(&self.takes),
            gives.usual + pairs(&self.gives),
        );
        let is_vague = self.has_second_stack || self.is_prose() || self.items().any(is_open_ended);
        (!is_vague).then_some(CellCounts {
            takes,
            gives,
            with_pairs,
            has_plural: self.items().any(is_plural),
            maybe_printed: self.gives.iter().filter(|item| is_own_name(item)).count() as i32,
        })
    }

    /// A type of the author's own, such as a fraction or a point, shows in several items.
    fn may_be_pair(&self, item: &str) -> bool {
        let is_like =
            |other: &&str| stem(other) == stem(item) || (item.contains('/') && other.contains('/'));
        (stem(item).len() > 1 || stem(item) == "z")
            && !is_among(stem(item), SINGLES)
            && self.items().filter(is_like).nth(1).is_some()
    }

    pub fn count(&self, item: &str, handles_pairs: bool) -> Count {
        let stem = stem(item);
        let is_any_of = |names| name_parts(stem).any(|part| is_among(part, names));
        let is_odd_letter = |name: &str| {
            name.len() == 1 && name_parts(name).any(|letter| !is_among(letter, "d n u x f"))
        };
        let doubles = |side: &[&str]| side.iter().filter(|item| self.is_double(item)).count();
        let [least, usual, most] = match () {
            _ if is_any_of("d ud") && name_parts(stem).any(|part| part.len() > 2) => [1, 1, 2],
            _ if is_any_of("ud xd") => [2, 2, 2],
            _ if self.is_double(stem) && self.items().any(is_odd_letter) => [1, 2, 2],
            // In `( n -- d1 d2 )` they may be digits.
            _ if self.is_double(stem)
                && !handles_pairs
                && doubles(&self.takes) == 0
                && doubles(&self.gives) > 1 =>
            {
                [1, 2, 2]
            }
            _ if self.is_double(stem) => [2, 2, 2],
            _ if is_any_of(NAMES) => [0, 1, 2],
            _ if is_any_of(PAIRS) || stem.contains('$') => [1, 1, 2],
            _ if is_any_of("addr adr") && is_any_of("u len n") && !stem.contains('+') => [1, 1, 2],
            _ if handles_pairs && stem.len() > 1 && !is_among(stem, SINGLES) => [1, 1, 2],
            _ => [1, 1, 1],
        };
        Count { least, usual, most }
    }

    /// Whether it describes the cells in a sentence, in place of listing them.
    pub fn is_prose(&self) -> bool {
        let is_word = |name: &str| name.len() > 3 && name.bytes().all(|c| c.is_ascii_alphabetic());
        // `n squared`, `two numbers`, `3 zeros`, `first number second number`, `n to hex`.
        let qualifies = |pair: &[&str]| {
            let (first, second) = (pair[0], &pair[1].to_ascii_lowercase()[..]);
            let is_count = |word: &str| word.parse::<u16>().is_ok_and(|count| count > 1);
            (is_word(second) && second.ends_with("ed") && !second.ends_with("eed"))
                || (is_count(first) && second.starts_with(char::is_alphabetic))
                || (is_among(first, "n") && is_plural(second))
                || is_among(
                    first,
                    "one two three four five six its their new old next same",
                )
                || (is_among(first, ADJECTIVES) && is_word(second) && !is_among(second, ADJECTIVES))
                || (is_word(first) && is_among(second, "number value code"))
                || (is_among(first, "a") && is_word(second) && !is_among(second, SINGLES))
        };
        self.items().any(|item| is_among(item, PROSE))
            || (self.takes.windows(2).chain(self.gives.windows(2))).any(qualifies)
    }
}

/// The `n` of `n1` and `n'`.
fn stem(item: &str) -> &str {
    item.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'')
}

/// Whether an item is a word of the author's choice.
fn is_own_name(item: &str) -> bool {
    item.len() > 2 && item.chars().all(char::is_alphabetic) && !is_among(item, SINGLES)
}

fn is_plural(item: &str) -> bool {
    item.len() > 1
        && item.ends_with(['s', 'S'])
        && !item.ends_with("ss")
        && !is_among(item, "pos ms")
}

/// Whether an item is punctuation, or stands for a choice or for any number of cells.
fn is_open_ended(item: &str) -> bool {
    let name = item.to_ascii_lowercase();
    let is_bars = name.starts_with('|') && name.ends_with('|') && name.len() > 2;
    !name.contains(char::is_alphanumeric)
        || name.contains(['(', '[', ']', '{', '}', ',', ';', ':', '\\', '…', '"'])
        || (["..", "--", "*x", "x*i"].iter()).any(|sign| name.contains(sign) && name != "x*x")
        || (name.contains('|') && !is_bars)
        || name.starts_with(['<', '\'', '/', '^', '*', '='])
        || name.ends_with(['>', '.', '*', '/'])
        || is_among(&name, RUNS)
        || name.ends_with("sys")
        || is_among(&name, PLURALS)
}
