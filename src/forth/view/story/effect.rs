//! The names that a stack comment gives to cells.

use crate::syntax::StackComment;

/// One reading of a comment. Each list has the deepest cell first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CellNames {
    pub takes: Vec<String>,
    pub gives: Vec<String>,
}

/// A comment such as `( x -- 0 | x x )` has two readings, and a sentence has none. What it says of
/// other stacks, of parsed text, and of cells below a `...` is left out.
pub fn readings(comments: &str) -> Vec<CellNames> {
    let comment = StackComment::all_in(comments).find(|comment| comment.stack.is_none());
    let Some(comment) = comment.filter(|comment| !comment.is_prose()) else {
        return Vec::new();
    };
    let cells = |names: &[&str]| {
        let mut known = names.rsplit(|name| name.starts_with("..") || name.ends_with("*x"));
        let mut cells = Vec::new();
        for &name in known
            .next()
            .unwrap_or_default()
            .iter()
            .filter(|name| !name.contains('"'))
        {
            match comment.count(name, false).usual {
                2 => cells.extend([[name, " low"].concat(), [name, " high"].concat()]),
                _ => cells.push(name.into()),
            }
        }
        cells
    };
    let reading = |gives| CellNames {
        takes: cells(&comment.takes),
        gives: cells(gives),
    };
    comment
        .gives
        .split(|&item| item == "|")
        .map(reading)
        .collect()
}

/// PICK and ROLL, whose comments cannot say how deep they reach.
pub fn by_index(word: &str, stack: &[u16]) -> Option<CellNames> {
    let (&index, under) = stack.split_last()?;
    let reaches = matches!(word, "pick" | "roll") && usize::from(index) < under.len();
    let mut takes = Vec::from_iter(
        (0..=reaches.then_some(index)?)
            .rev()
            .map(|at| format!("x{at}")),
    );
    let mut gives = takes[usize::from(word == "roll")..].to_vec();
    gives.push(takes[0].clone());
    takes.push("u".into());
    Some(CellNames { takes, gives })
}
