//! Small parts of sentences. In all advice, code stands between backticks.

/// Longer code is cut short in a sentence.
const LONGEST_CODE: usize = 100;

/// The user's text as code. It can neither end the backticks nor steer a terminal.
pub fn code(text: &str) -> String {
    let safe = |c: char| match c {
        '`' => 'ˋ',
        _ if c.is_control() => ' ',
        _ => c,
    };
    let shown: String = text.chars().take(LONGEST_CODE).map(safe).collect();
    let is_cut = text.chars().nth(LONGEST_CODE).is_some();
    format!("`{shown}{}`", if is_cut { "…" } else { "" })
}

/// `none`, `one`, `two`, and from ten on digits.
pub fn number(count: i32) -> String {
    let names = "none one two three four five six seven eight nine";
    let name = names.split(' ').nth(count as usize);
    name.map_or_else(|| count.to_string(), String::from)
}

/// `no cells`, `one cell`, `two cells`.
pub fn counted(count: i32, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("one {noun}"),
        _ => format!("{} {noun}s", number(count)),
    }
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [earlier @ .., last] if !earlier.is_empty() => {
            format!("{} {conjunction} {last}", earlier.join(", "))
        }
        _ => items.concat(),
    }
}
