//! Transcripts: what is typed at Forth, and what must come of it.
//!
//! A line is `typed ⇒ what it prints`, and further lines of output start with `⇒`. In the output,
//! `…` stands for anything on that line, such as an address that moves with the ROM. Blank lines and
//! blanks at either end of a line do not count.
//!
//! Tests have two more signs. `typed → 1 2` says what is on the stack, which is then emptied, and
//! `␣` types an empty line.

use crate::common::Forth;

pub struct Exchange<'a> {
    line_number: usize,
    typed: &'a str,
    stack: Option<Vec<i16>>,
    printed: Vec<&'a str>,
}

/// The exchanges in some lines, each given with its index in the file.
pub fn exchanges<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> Vec<Exchange<'a>> {
    let mut found: Vec<Exchange> = Vec::new();
    for (index, line) in lines {
        let (typed, printed) = line.split_once('⇒').unwrap_or((line, ""));
        if !line.trim_start().starts_with('⇒') {
            let (typed, stack) = match typed.split_once('→') {
                Some((typed, cells)) => (typed, Some(cells.split_whitespace())),
                None => (typed, None),
            };
            found.push(Exchange {
                line_number: index + 1,
                typed: typed.trim_end().trim_end_matches('␣'),
                stack: stack.map(|cells| cells.map(|cell| cell.parse().unwrap()).collect()),
                printed: Vec::new(),
            });
        }
        let exchange = found.last_mut().expect("output before any typed line");
        exchange.printed.extend(visible_lines(printed));
    }
    found
}

/// Types each exchange, and returns a complaint for each that goes otherwise.
pub fn complaints(forth: &mut Forth, exchanges: &[Exchange]) -> Vec<String> {
    let judge = |exchange: &Exchange| {
        let problem = exchange.play(forth).err()?;
        let (line_number, typed) = (exchange.line_number, exchange.typed);
        Some(format!("{line_number}: {typed}\n{problem}"))
    };
    exchanges.iter().filter_map(judge).collect()
}

impl Exchange<'_> {
    fn play(&self, forth: &mut Forth) -> Result<(), String> {
        let output = forth.run(&format!("{}\n", self.typed));
        let stack = forth.stack();
        if self.stack.is_some() {
            forth.run("abort");
        }
        let (expected, printed) = (&self.printed, visible_lines(&output).collect::<Vec<_>>());
        let agrees = expected.len() == printed.len()
            && (expected.iter().zip(&printed)).all(|(pattern, line)| matches(pattern, line));
        match &self.stack {
            _ if !agrees => Err(format!(
                "  should print {expected:?}\n  but prints {printed:?}"
            )),
            Some(cells) if *cells != stack => {
                Err(format!("  should leave {cells:?}\n  but leaves {stack:?}"))
            }
            _ => Ok(()),
        }
    }
}

pub fn visible_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

pub fn matches(pattern: &str, line: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('…') else {
        return pattern == line;
    };
    line.strip_prefix(start).is_some_and(|tail| {
        (0..=tail.len()).any(|at| tail.get(at..).is_some_and(|end| matches(rest, end)))
    })
}

#[test]
fn a_wrong_transcript_is_caught() {
    let wrong = |lines: &str| {
        let exchanges = exchanges(lines.lines().enumerate());
        complaints(&mut Forth::new(), &exchanges).len()
    };
    assert_eq!(wrong("1 . cr 2 . ⇒ 1\n⇒ 2\n: x ;\nhere . 7 . ⇒ … 7"), 0);
    assert_eq!(wrong("1 2 3 . → 1 2 ⇒ 3\n␣ →"), 0);
    for lines in [
        "1 . ⇒ 2",
        "1 .",
        "oops",
        "1 . cr 2 . ⇒ 1",
        "here . 7 . ⇒ … 8",
        "1 2 → 2 1",
        "1 →",
    ] {
        assert_eq!(wrong(lines), 1, "{lines}");
    }
}
