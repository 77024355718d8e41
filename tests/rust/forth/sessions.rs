//! Plays the transcripts in `tests/forth/`. A line `== title` begins a session in a fresh Forth.

use std::fs;
use std::path::Path;

use super::files_under;
use super::transcript::{complaints, exchanges};
use crate::common::{Forth, SETTINGS};

/// These show the code that a setting gives, and choose their settings themselves.
const ABOUT_COMPILED_CODE: [&str; 2] = ["listings.txt", "native.txt"];

fn play_file(path: &Path, setting: &str) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap();
    let lines: Vec<_> = text.lines().enumerate().collect();
    let sessions = lines.split(|(_, line)| line.starts_with("== ")).skip(1);
    let play = |session: &[(usize, &str)]| {
        let typed = session.iter().copied().filter(|(_, line)| !line.is_empty());
        let mut forth = Forth::with(setting);
        let mut found = complaints(&mut forth, &exchanges(typed));
        if !forth.stack().is_empty() {
            let (start, stack) = (session[0].0, forth.stack());
            found.push(format!("{start}: the session leaves {stack:?}"));
        }
        found
    };
    assert!(text.starts_with("== "), "{}", path.display());
    sessions.flat_map(play).collect()
}

fn play_folder(folder: &str) {
    let mut report = String::new();
    for path in files_under(folder, "txt") {
        let one_setting = ABOUT_COMPILED_CODE.iter().any(|name| path.ends_with(name));
        for setting in &SETTINGS[..if one_setting { 1 } else { SETTINGS.len() }] {
            let found = play_file(&path, setting);
            for complaint in &found {
                report += &format!("\n[{setting}] {}:{complaint}", path.display());
            }
            if !found.is_empty() {
                break;
            }
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn the_word_sets_of_forth_2012() {
    play_folder("tests/forth/standard");
}

#[test]
fn what_the_tali_manual_describes() {
    play_folder("tests/forth/manual");
}

#[test]
fn this_forths_own_words() {
    play_folder("tests/forth/own");
}
