//! Runs every `forth-session` example in the docs and lessons, each page in one fresh Forth.
//!
//! A line is `typed ⇒ what it prints`, and further lines of output start with `⇒`. In the output,
//! `…` stands for anything on that line, such as an address that moves with the ROM.

use std::fs;
use std::path::{Path, PathBuf};

use super::project_path;
use crate::common::Forth;

#[derive(Debug, PartialEq)]
struct Exchange {
    line_number: usize,
    typed: String,
    printed: Vec<String>,
}

fn exchanges(page: &str) -> Vec<Exchange> {
    let mut found: Vec<Exchange> = Vec::new();
    let mut in_session = false;
    for (index, line) in page.lines().map(str::trim).enumerate() {
        if line.starts_with("```") {
            in_session = line == "```forth-session";
        } else if in_session {
            let (typed, printed) = line.split_once('⇒').unwrap_or((line, ""));
            if !line.starts_with('⇒') {
                found.push(Exchange {
                    line_number: index + 1,
                    typed: typed.trim_end().into(),
                    printed: Vec::new(),
                });
            }
            let exchange = found.last_mut().expect("output before any typed line");
            exchange.printed.extend(visible_lines(printed));
        }
    }
    found
}

fn visible_lines(text: &str) -> impl Iterator<Item = String> {
    let lines = text.lines().map(str::trim);
    lines.filter(|line| !line.is_empty()).map(String::from)
}

fn matches(pattern: &str, line: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('…') else {
        return pattern == line;
    };
    line.strip_prefix(start).is_some_and(|tail| {
        (0..=tail.len()).any(|at| tail.get(at..).is_some_and(|end| matches(rest, end)))
    })
}

/// A complaint for each example of the page that prints something else.
fn wrong_examples(page: &str) -> Vec<String> {
    let mut forth = Forth::new();
    let judge = |exchange: Exchange| {
        let Exchange {
            line_number,
            typed,
            printed: expected,
        } = exchange;
        let printed: Vec<_> = visible_lines(&forth.run(&format!("{typed}\n"))).collect();
        let agrees = expected.len() == printed.len()
            && (expected.iter().zip(&printed)).all(|(pattern, line)| matches(pattern, line));
        (!agrees)
            .then(|| format!("{line_number}: {typed}\nshows  {expected:?}\nprints {printed:?}"))
    };
    exchanges(page).into_iter().filter_map(judge).collect()
}

fn pages_under(folder: &Path) -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()) {
        if path.is_dir() {
            pages.extend(pages_under(&path));
        } else if path.extension().is_some_and(|ending| ending == "md") {
            pages.push(path);
        }
    }
    pages
}

#[test]
fn every_example_prints_what_the_page_shows() {
    let mut pages = pages_under(&project_path("docs"));
    pages.extend(Some(project_path("README.md")).filter(|path| path.exists()));
    pages.extend(pages_under(&project_path("www/lessons/text")));
    let mut examples = 0;
    let mut complaints = String::new();
    for path in pages {
        let page = fs::read_to_string(&path).unwrap();
        examples += exchanges(&page).len();
        for complaint in wrong_examples(&page) {
            complaints += &format!("\n{}:{complaint}\n", path.display());
        }
    }
    assert!(examples > 0, "no examples were found");
    assert!(complaints.is_empty(), "{complaints}");
}

#[test]
fn a_wrong_example_is_caught() {
    let wrong = |lines: &str| wrong_examples(&format!("```forth-session\n{lines}\n```")).len();
    assert_eq!(wrong("1 . cr 2 . ⇒ 1\n⇒ 2\n: x ;\nhere . 7 . ⇒ … 7"), 0);
    assert_eq!(wrong("1 . ⇒ 2"), 1);
    assert_eq!(wrong("1 ."), 1);
    assert_eq!(wrong("oops"), 1);
    assert_eq!(wrong("1 . cr 2 . ⇒ 1"), 1);
    assert_eq!(wrong("here . 7 . ⇒ … 8"), 1);
}
