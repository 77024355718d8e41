//! What a stack comment says, if it says anything that can be counted.
//!
//! `( d n -- flag )` is three cells and one. But people also write `( y m d -- n )`, and `( str -- )`
//! for an address and a length, so an item may stand for a range of counts, and any of them will do.

use super::Effect;
use crate::advice::reader::is_among;

/// One of these among the items makes a comment a sentence.
const PROSE: &str = "the an of is are and or if it its with in on for as by into than that this \
    then else when at plus minus times mod div xor nothing none void empty no not prints print returns \
    return leaves takes gives adds pushes displays shows outputs etc some any many varies";
/// An address and a length, or a single address.
const STRINGS: &str = "s str string text txt msg message line filename buf buffer substring";
/// Parsed from the line by some authors, and on the stack by others.
const NAMES: &str = "name word ccc";
/// The standard's own names for one cell.
const SINGLES: &str = "n u x a b c f addr a-addr c-addr flag char xt";

/// The cells on one side of a comment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub least: i32,
    pub usual: i32,
    pub most: i32,
}

#[derive(Clone, Debug)]
pub struct Claim {
    pub takes: Count,
    pub gives: Count,
}

impl Claim {
    /// `text` lies between the parentheses. In a word that `handles_doubles`, a `sum` may be one.
    pub fn read(text: &str, handles_doubles: bool) -> Option<Claim> {
        let [takes, gives] = items(text, handles_doubles)?.map(|side| {
            let add = |sum: Count, (_, count): &(&str, Count)| Count {
                least: sum.least + count.least,
                usual: sum.usual + count.usual,
                most: sum.most + count.most,
            };
            side.iter().fold(Count::default(), add)
        });
        Some(Claim { takes, gives })
    }

    pub fn usual(&self) -> Effect {
        Effect {
            takes: self.takes.usual,
            gives: self.gives.usual,
        }
    }

    pub fn is_exact(&self) -> bool {
        self.takes.least == self.takes.most && self.gives.least == self.gives.most
    }

    /// A word may leave the deeper of its inputs untouched.
    pub fn allows(&self, effect: Effect) -> bool {
        (self.takes.least.max(effect.takes)..=self.takes.most)
            .any(|takes| (self.gives.least..=self.gives.most).contains(&(takes + effect.net())))
    }
}

/// The name of each cell that a comment such as `( d n -- x )` takes and gives, the deepest first.
/// A double has its name twice. There are none for prose or alternatives.
pub fn cell_names(comments: &str) -> Option<[Vec<String>; 2]> {
    Some(items(data_comment(comments), false)?.map(|side| {
        let cells = |(name, count): (&str, Count)| vec![name.to_string(); count.usual as usize];
        side.into_iter().flat_map(cells).collect()
    }))
}

/// The inside of the comment that is about the data stack, out of a run such as `( x -- ) ( R: -- x )`.
pub fn data_comment(comments: &str) -> &str {
    let first = comments.trim().trim_start_matches('(');
    let first = first.split_once(" )").map_or(first, |(inside, _)| inside);
    match other_stack(first) {
        Some(_) => "--",
        None => first.trim_end_matches(')'),
    }
}

/// The letter of a comment such as `R: -- x`, in lower case.
pub fn other_stack(text: &str) -> Option<u8> {
    match text.trim_start().as_bytes() {
        [letter, b':', rest @ ..] if rest.first().is_none_or(|next| b" -".contains(next)) => {
            Some(letter.to_ascii_lowercase())
        }
        _ => None,
    }
}

pub fn is_double(item: &str) -> bool {
    parts(item).any(|part| part.eq_ignore_ascii_case("d") || part.eq_ignore_ascii_case("ud"))
}

/// The names in an item such as `d1+d2'`.
fn parts(item: &str) -> impl Iterator<Item = &str> {
    let parts = item.split(|c: char| !c.is_alphabetic());
    parts.filter(|part| !part.is_empty())
}

type Side<'a> = Vec<(&'a str, Count)>;

fn items(text: &str, handles_doubles: bool) -> Option<[Side<'_>; 2]> {
    let (before, after) = text.split_once("---").or(text.split_once("--"))?;
    let sides = [unquoted(before)?, unquoted(after)?];
    let names: Vec<String> = sides
        .concat()
        .iter()
        .map(|it| it.to_ascii_lowercase())
        .collect();
    let (takes, gives) = names.split_at(sides[0].len());
    if is_vague(takes) || is_vague(gives) {
        return None;
    }
    let has = |wanted: &str| names.iter().any(|name| name == wanted);
    let is_odd_letter =
        |name: &String| name.len() == 1 && parts(name).any(|it| !"dnuxf".contains(it));
    let plain_d = match () {
        _ if has("b") && has("c") => [1, 1, 1],
        _ if names.iter().any(is_odd_letter) => [1, 2, 2],
        _ => [2, 2, 2],
    };
    let count = |item: &str| {
        let name = item.to_ascii_lowercase();
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
        let is_any_of = |names| parts(stem).any(|part| is_among(part, names));
        let [least, usual, most] = match () {
            _ if is_double(stem) && parts(stem).any(|part| part.len() > 2) => [1, 1, 2],
            _ if is_any_of("ud") => [2, 2, 2],
            _ if is_double(stem) => plain_d,
            _ if is_any_of(NAMES) => [0, 1, 2],
            _ if is_any_of(STRINGS) || stem.contains('$') => [1, 1, 2],
            _ if is_any_of("addr adr") && is_any_of("u len n") && !stem.contains('+') => [1, 1, 2],
            _ if is_any_of("double dbl") => [1, 1, 2],
            _ if handles_doubles && !is_among(stem, SINGLES) => [1, 1, 2],
            _ => [1, 1, 1],
        };
        Count { least, usual, most }
    };
    Some(sides.map(|side| side.into_iter().map(|item| (item, count(item))).collect()))
}

/// The items of one side, less those in quotes, which are parsed from the line.
fn unquoted(side: &str) -> Option<Vec<&str>> {
    let outside = side.split('"').step_by(2).flat_map(str::split_whitespace);
    side.matches('"')
        .count()
        .is_multiple_of(2)
        .then(|| outside.collect())
}

fn is_vague(side: &[String]) -> bool {
    let is_open_ended = |name: &String| {
        let is_bars = name.starts_with('|') && name.ends_with('|') && name.len() > 2;
        !name.contains(char::is_alphanumeric)
            || name.contains(['(', '[', ']', '{', '}', ',', ';', ':', '\\', '…'])
            || ["..", "--", "*x", "x*i", "*n*x"]
                .iter()
                .any(|sign| name.contains(sign) && name != "x*x")
            || (name.contains('|') && !is_bars)
            || (name.starts_with('<') && name.ends_with('>'))
            || name.starts_with('\'')
            || name.ends_with('.')
            || name.ends_with("sys")
            || is_among(
                name,
                "xn xu xi nn args items cells values numbers list stack",
            )
    };
    let is_word = |name: &String| name.len() > 3 && name.bytes().all(|c| c.is_ascii_alphabetic());
    // `n squared`, `two numbers`, `first number second number`, `n to hex`.
    let qualifies = |pair: &[String]| {
        (is_word(&pair[1]) && pair[1].ends_with("ed") && !pair[1].ends_with("eed"))
            || is_among(&pair[0], "one two three its their new old next same")
            || (is_word(&pair[0]) && is_among(&pair[1], "number value"))
            || (pair[0] == "a" && is_word(&pair[1]) && !is_among(&pair[1], SINGLES))
    };
    side.iter()
        .any(|name| is_open_ended(name) || is_among(name, PROSE))
        || side.windows(2).any(qualifies)
}
