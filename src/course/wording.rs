//! Says what a line did, where that is not what it should. Text in backticks is code.

use super::Case;
use crate::forth::trial::{Ending, Typed};

const LONGEST_QUOTE: usize = 80;

/// Printed text as it is compared. Blank lines, and blanks at either end of a line, do not count.
pub fn visible(printed: &str) -> String {
    let lines = printed.split('\n').map(str::trim);
    lines
        .filter(|line| !line.is_empty())
        .collect::<Vec<_>>()
        .join("\n")
}

pub fn quote(text: &str) -> String {
    let text = text.replace('\n', " ⏎ ").replace('`', "'");
    match text.char_indices().nth(LONGEST_QUOTE) {
        _ if text.is_empty() => "nothing".into(),
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

fn quote_stack(stack: &[i16]) -> String {
    let cells: Vec<_> = stack.iter().map(i16::to_string).collect();
    quote(&cells.join(" "))
}

/// Why the source did not run to its end, if it did not.
pub fn mishap(
    subject: &str,
    Typed {
        ending, printed, ..
    }: &Typed,
) -> Option<String> {
    if let Some(name) = ending.undefined() {
        let starts_with = |start: &&str| name.len() > start.len() && name.starts_with(*start);
        let is_joined = [":", ";", ".\"", "s\""].iter().any(starts_with)
            || (name.len() > 1 && name.ends_with(';'));
        let spacing = if is_joined {
            " Every word needs spaces around it."
        } else {
            ""
        };
        return Some(format!("Forth does not know {}.{spacing}", quote(name)));
    }
    Some(match ending {
        Ending::Done => return None,
        _ if ending.is_underflow() => format!(
            "{subject} takes more from the stack than is there. \
             Does a word use up a number that you need again?"
        ),
        Ending::Failed(_) => {
            let said = visible(printed);
            let start = said.char_indices().rev().nth(LONGEST_QUOTE - 1);
            let said = quote(&said[start.map_or(0, |(at, _)| at)..]);
            format!("{subject} stops with an error: {said}.")
        }
        Ending::Unfinished | Ending::Paused => {
            format!("{subject} does not end. Can its loop ever finish?")
        }
        Ending::WaitsForKey => format!("{subject} waits for a key, and should not."),
        Ending::Bye => format!("{subject} ends Forth, and should not."),
        Ending::Untypeable => format!("{subject} holds a control character."),
        Ending::Compiling => "The definition is still open. \
            End it with `;`, or with `end-code` if it began with `code`."
            .into(),
    })
}

/// `is_last_to_run` says that the stack is as the learner's own code left it, and was not made by the
/// test's later words.
pub fn difference(
    subject: &str,
    test: &Case,
    typed: &Typed,
    is_last_to_run: bool,
) -> Option<String> {
    let Some(expected) = &test.stack else {
        return Some(format!(
            "The test on line {} of the lesson has a mistake.",
            test.line
        ));
    };
    let (printed, stack) = (visible(&typed.printed), &typed.stack);
    if printed != test.printed && (!test.printed.is_empty() || stack == expected) {
        let (printed, wanted) = (quote(&printed), quote(&test.printed));
        return Some(format!(
            "{subject} prints {printed}, but should print {wanted}."
        ));
    }
    let has_more = stack.len() > expected.len();
    let advice = if stack == expected {
        return None;
    } else if printed != test.printed && stack.len() < expected.len() {
        " Leave the result on the stack, and do not print it."
    } else if has_more && (stack.starts_with(expected) || stack.ends_with(expected)) {
        " Drop what is left over."
    } else if is_last_to_run && stack.iter().rev().eq(expected) {
        " They are in the wrong order."
    } else {
        ""
    };
    let (stack, expected) = (quote_stack(stack), quote_stack(expected));
    Some(format!(
        "{subject} leaves {stack}, but should leave {expected}.{advice}"
    ))
}
