//! Runs every `forth-session` example in the docs and lessons, each page in one fresh Forth.

use std::fs;

use super::transcript::{complaints, exchanges};
use super::{files_under, project_path};
use crate::common::Forth;

fn example_lines(page: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut in_example = false;
    page.lines().enumerate().filter(move |(_, line)| {
        let is_fence = line.trim().starts_with("```");
        if is_fence {
            in_example = line.trim() == "```forth-session";
        }
        in_example && !is_fence
    })
}

#[test]
fn every_example_prints_what_the_page_shows() {
    let mut pages = files_under("docs", "md");
    pages.push(project_path("README.md"));
    pages.extend(files_under("www/lessons/text", "md"));
    let mut count = 0;
    let mut report = String::new();
    for path in pages {
        let page = fs::read_to_string(&path).unwrap();
        // The course's own tests run a lesson on its board.
        if page.contains("\n```board\n") && path.starts_with(project_path("www")) {
            continue;
        }
        let examples = exchanges(example_lines(&page));
        count += examples.len();
        for complaint in complaints(&mut Forth::new(), &examples) {
            report += &format!("\n{}:{complaint}", path.display());
        }
    }
    assert!(count > 0, "no examples were found");
    assert!(report.is_empty(), "{report}");
}
