//! The names that a stack comment gives to cells.

/// One reading of a comment. Each list has the deepest cell first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Effect {
    pub takes: Vec<String>,
    pub gives: Vec<String>,
}

/// A comment such as `( x -- 0 | x x )` has two readings, and a sentence has none. What it says of other stacks, of parsed
/// text, and of cells below a `...` is left out.
pub fn readings(comment: &str) -> Vec<Effect> {
    let groups = comment
        .split(" )")
        .map(|group| group.trim_ascii_start().trim_start_matches('('));
    let mut groups =
        groups.map(|group| Vec::from_iter(group.trim_end_matches(')').split_ascii_whitespace()));
    let is_of_data_stack =
        |words: &Vec<&str>| words.first().is_some_and(|first| !first.ends_with(':'));
    let mut words = groups.find(is_of_data_stack).unwrap_or_default();
    words.truncate(
        words
            .iter()
            .position(|word| word.ends_with(':'))
            .unwrap_or(words.len()),
    );
    let Some(dashes) = words.iter().position(|word| word.starts_with("--")) else {
        return Vec::new();
    };
    if words
        .iter()
        .any(|word| matches!(*word, "the" | "of" | "and" | "its"))
    {
        return Vec::new();
    }
    // In `a b c d`, the `d` is only the fourth cell.
    let has_doubles = !(words.contains(&"b") && words.contains(&"c"));
    let cells = |names: &[&str]| {
        let known = names
            .rsplit(|name| name.starts_with("..") || name.ends_with("*x"))
            .next();
        let mut cells = Vec::new();
        for &name in known
            .unwrap_or_default()
            .iter()
            .filter(|name| !name.contains('"'))
        {
            match has_doubles && is_double(name) {
                true => cells.extend([[name, " low"].concat(), [name, " high"].concat()]),
                false => cells.push(name.into()),
            }
        }
        cells
    };
    let takes = cells(&words[..dashes]);
    let reading = |gives| Effect {
        takes: takes.clone(),
        gives: cells(gives),
    };
    words[dashes + 1..]
        .split(|&word| word == "|")
        .map(reading)
        .collect()
}

/// Such as `d`, `ud2`, `d'`, `-d`, `2d` and `d1+d2`.
fn is_double(name: &str) -> bool {
    let mut letters = name.split(|letter: char| !letter.is_ascii_alphabetic());
    matches!(
        letters.find(|part| !part.is_empty()),
        Some("d" | "ud" | "xd")
    )
}

/// PICK and ROLL, whose comments cannot say how deep they reach.
pub fn by_index(word: &str, stack: &[u16]) -> Option<Effect> {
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
    Some(Effect { takes, gives })
}
