//! What holds for every library: its size, how it loads, its help, and its example.

use std::collections::HashSet;
use std::fs;

use tali_playground::forth::{dictionary, library};

use super::loaded;
use crate::common::Forth;

const LIBRARIES: [&str; 6] = ["fig", "float", "graphics", "sound", "tasks", "toolbelt"];

/// A line that uses the library, and what it prints.
fn proof(library: &str) -> (&'static str, &'static str) {
    match library {
        "fig" => ("fig 7 variable v v ? 1.5 d. 0 0= . standard", "7 15 1"),
        "float" => ("2e fsqrt f.", "1.4142136"),
        "graphics" => ("hrg 5 ink 0 0 9 9 line 4 4 point . lrg", "5"),
        "sound" => ("440 hz .", "7382"),
        "tasks" => (
            ":noname 1 . pause 3 . ; 1 to-task 1 activate pause 2 . pause",
            "1 2 3",
        ),
        _ => ("5 not . 171 .byte", "-6 AB"),
    }
}

fn page(library: &str) -> String {
    let root = env!("CARGO_MANIFEST_DIR");
    fs::read_to_string(format!("{root}/docs/reference/libraries/{library}.md")).unwrap()
}

fn free_bytes(forth: &Forth) -> u16 {
    dictionary::free_bytes(forth.session.machine())
}

fn names(forth: &Forth) -> HashSet<String> {
    let words = dictionary::user_words(forth.session.machine());
    words
        .map(|word| String::from_utf8_lossy(word.name).into_owned())
        .collect()
}

#[test]
fn any_two_work_together_and_leave_twelve_kibibytes() {
    for first in LIBRARIES {
        for second in LIBRARIES {
            let mut forth = loaded(&format!("require {first}.fs require {second}.fs"));
            let free = free_bytes(&forth);
            assert!(free >= 12 * 1024, "{first} and {second} leave {free}");
            for (line, printed) in [first, second].map(proof) {
                forth.ok("[defined] standard [if] standard [then] marker undo");
                forth.check(line, printed);
                forth.ok("undo");
            }
        }
    }
}

#[test]
fn each_is_as_large_as_its_page_says() {
    for library in LIBRARIES {
        let left = free_bytes(&Forth::with(&format!("require {library}")));
        let size = f64::from(free_bytes(&Forth::new()) - left) / 1024.0;
        let stated = format!("{size:.1} KiB");
        assert!(page(library).contains(&stated), "{library} takes {stated}");
    }
}

#[test]
fn each_loads_alike_whatever_the_user_has_set_and_leaves_it_so() {
    const SHOW: &str = "base ? nc-limit ? optimize ? strip-underflow ? .s order";
    for library in LIBRARIES {
        let mut plain = Forth::with(&format!("require {library}"));
        let mut forth = Forth::with(
            "1 2 3 2 base ! #99 nc-limit ! false optimize ! true strip-underflow !
editor-wordlist >order assembler-wordlist >order definitions",
        );
        let before = forth.ok(SHOW);
        forth.ok(&format!("require {library}"));
        assert_eq!(free_bytes(&forth), free_bytes(&plain), "{library}");
        if library == "fig" {
            forth.ok("previous definitions");
        }
        forth.check(SHOW, &before);
        let (line, printed) = proof(library);
        forth.ok("only forth definitions decimal");
        forth.check(line, printed);
        plain.check(line, printed);
    }
}

#[test]
fn each_loads_from_a_block_and_only_once() {
    for library in LIBRARIES {
        let mut forth = Forth::with(&format!(
            "1 block 1024 blank s\" require {library} 7 .\" 1 block swap move update"
        ));
        forth.check("1 load", "7");
        let free = free_bytes(&forth);
        forth.check("1 load", "7");
        assert_eq!(free_bytes(&forth), free, "{library}");
        let (line, printed) = proof(library);
        forth.check(line, printed);
    }
}

#[test]
fn stopping_a_load_in_its_first_moments_costs_no_memory_to_speak_of() {
    for cycles in (10_000..600_000).step_by(3_001) {
        let mut forth = Forth::with("unused constant before");
        forth.interrupt_after("require toolbelt", cycles);
        forth.check("before unused - 100 u< . get-current .", "-1 0");
    }
}

#[test]
fn a_load_that_fails_or_is_stopped_leaves_nothing_behind() {
    const SHOW: &str = "base ? nc-limit ? optimize ? strip-underflow ? unused .
recognizer ? error-hook ? output ? order";
    for library in LIBRARIES {
        let mut forth =
            Forth::with("hex : mine ; ' mine error-hook ! 0 optimize ! 1 strip-underflow !");
        let (before, known) = (forth.ok(SHOW), names(&forth));
        for room in [100, 3700, 4500] {
            forth.ok(&format!("marker full unused #{room} - allot"));
            let printed = forth.run(&format!("require {library}"));
            assert!(printed.starts_with("Dictionary overflow"), "{printed}");
            forth.check(&format!("full {SHOW}"), &before);
        }
        let mut unhurried = Forth::new();
        let start = unhurried.cycles();
        unhurried.ok(&format!("require {library}"));
        let whole = unhurried.cycles() - start;
        for tenths in [2, 4, 6, 9] {
            forth.interrupt_after(&format!("require {library}"), whole * tenths / 10);
            forth.check(SHOW, &before);
        }
        assert_eq!(names(&forth), known);
        forth.ok(&format!("decimal require {library}"));
        let (line, printed) = proof(library);
        forth.check(line, printed);
    }
}

#[test]
fn every_word_has_help_and_a_place_in_the_docs() {
    let built_in = names(&Forth::new());
    for library in LIBRARIES {
        let is_part = |path: &str| {
            [library, "shared/", "words/"]
                .iter()
                .any(|start| path.starts_with(start))
        };
        let mut described = HashSet::new();
        for (path, text) in library::ALL.iter().filter(|(path, _)| is_part(path)) {
            let lines: Vec<_> = text.lines().collect();
            assert!(lines.iter().all(|line| line.len() <= 64), "{path}");
            for pair in lines.windows(2) {
                if pair[0].starts_with("\\ ") && pair[0].ends_with('.') {
                    let before_comment = pair[1].split_once(" ( ").map(|parts| parts.0);
                    described.extend(before_comment.unwrap_or("").split(' '));
                }
            }
        }
        let page = page(library);
        for name in names(&Forth::with(&format!("require {library}"))).difference(&built_in) {
            assert!(described.contains(name.as_str()), "{name} has no help");
            assert!(
                page.contains(&format!("`{name}`")),
                "{name} is not in {library}.md"
            );
        }
    }
}

#[test]
fn the_examples_do_what_their_titles_say() {
    let run = |name| Forth::new().ok(&format!("include examples/{name}"));
    let orbit = run("orbit");
    let distance: f64 = orbit.rsplit(' ').next().unwrap().parse().unwrap();
    assert!((distance - 1.0).abs() < 0.01, "{distance}");
    assert!(run("pipeline").ends_with("89 97 \n25 primes, whose sum is 1060"));
    assert!(run("cipher").contains("ZRRG ZR OL GUR BYQ BNX NG AVAR\nCracked: MEET ME BY"));
    let mut forth = Forth::with("include examples/cipher");
    for key in [0, 5, 25] {
        let printed = forth.ok(&format!(r#"s" a longer message is easier" {key} secret"#));
        assert!(printed.ends_with(&format!("EASIER\nThe key must have been {key}")));
    }

    let mut forth = Forth::with("include examples/calendar");
    for (month, first_week, last_week) in [
        ("2 2000", "     1  2  3  4  5  6", " 28 29"),
        ("2 1900", "           1  2  3  4", " 26 27 28"),
        ("12 1999", "        1  2  3  4  5", " 27 28 29 30 31"),
    ] {
        let page = forth.ok(&format!("fig {month} month standard"));
        assert_eq!(page.lines().nth(1), Some(first_week));
        assert_eq!(page.lines().last(), Some(last_week));
    }
}

#[test]
fn no_word_that_the_docs_call_missing_is_defined() {
    let page = include_str!("../../../docs/reference/missing-words.md");
    let first_cells = page.lines().filter_map(|line| line.split('|').nth(1));
    let missing: Vec<_> = first_cells
        .flat_map(|cell| cell.split('`').skip(1).step_by(2))
        .collect();
    assert!(missing.len() > 40);
    for library in LIBRARIES {
        let defined = names(&Forth::with(&format!("require {library}")));
        for word in &missing {
            assert!(!defined.contains(*word), "{library} has {word}");
        }
    }
}
