//! The tests that come with gforth, read from where it is installed.
//!
//! Left out whole, as they test gforth itself and not the standard: `gforth.fs` (its `try`, number
//! prefixes and float printing), `primtest.fs` (its cross-compiler), `libcc.fs` (its C interface).
//! `float.fs` needs IEEE doubles, and `signals.fs` memory protection. `checkans.fs` only lists the
//! words of 1994's standard; `word_lists.rs` checks those of 2012.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::common::{Forth, SETTINGS};

static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let ask = r#"s" test/coretest.fs" open-fpath-file throw type bye"#;
    let answer = Command::new("gforth").args(["-e", ask]).output();
    let answer = answer.expect("gforth is installed by `make test`").stdout;
    let path = PathBuf::from(String::from_utf8(answer).unwrap());
    path.parent().expect("gforth has no test folder").into()
});

/// `search.fs` looks for answers in gforth's wordlist of them.
const GFORTH_WORDS: &str = "decimal
wordlist constant environment-wordlist  32767 constant max-n  -1 constant max-u";

/// The tester only prints a failure. This counts them, and the tests that ran.
const COUNTERS: &str = "variable tests  variable failures
:noname 1 failures +! error1 ; error-xt !
: } 1 tests +! } ;";

/// The parts of `other.fs` that use standard words alone, each from its heading up to the next one
/// named. The rest tests gforth's locals, floats, headers, structures and path search.
const STANDARD_PARTS: [(&str, &str); 4] = [
    ("\\ -trailing", "\\ convert"),
    ("\\ only", "\\ create-interpret/compile"),
    ("\\ allotting negative", "\\ unaligned input"),
    ("\\ [compile] exit", "\\ last test!"),
];

/// A file, less what does not apply.
fn source(name: &str) -> String {
    let text = fs::read(FOLDER.join(name)).unwrap_or_else(|error| panic!("{name}: {error}"));
    let text = String::from_utf8_lossy(&text).replace("./", "");
    let without = |is_excluded: fn(&str) -> bool| {
        let kept: Vec<_> = text.lines().filter(|line| !is_excluded(line)).collect();
        kept.join("\n")
    };
    match name {
        // A quotient that does not fit is ambiguous in the standard: gforth throws, and we wrap.
        "gforth-nofast.fs" => without(|line| line.contains("false }") && !line.contains(" 0 ' ")),
        "other.fs" => STANDARD_PARTS
            .map(|(from, to)| &text[text.find(from).unwrap()..text.find(to).unwrap()])
            .concat(),
        _ => text,
    }
}

/// Loads the files into one Forth under each setting. At least `tests` must run, and none fail.
fn passes(names: &[&str], tests: i16) -> String {
    let mut printed = String::new();
    for setting in SETTINGS {
        let mut forth = Forth::with(setting);
        for name in ["tester.fs", "ttester.fs"].iter().chain(names) {
            forth.files.push((name.to_string(), source(name)));
        }
        forth.ok(&format!("require tester.fs\n{COUNTERS}"));
        printed.clear();
        for name in names {
            if *name != "coretest.fs" && !forth.ok("[defined] max-n .").starts_with('-') {
                forth.ok(&format!("base @ {GFORTH_WORDS} base !"));
            }
            printed += &forth.ok(&format!("require {name}"));
        }
        forth.ok("failures @ tests @");
        let [.., failures, ran] = forth.stack()[..] else {
            panic!("no counts")
        };
        assert_eq!(failures, 0, "[{setting}] {printed}");
        assert!(ran >= tests, "only {ran} tests ran");
    }
    printed
}

#[test]
fn hayes_core_tests_in_one_run() {
    let printed = passes(&["coretest.fs"], 600) + "\n";
    let graphic: String = (' '..='@').collect();
    for line in [
        &graphic,
        "0 1 2 3 4 5 6 7 8 9 ",
        "0123456789",
        "A B C D E F G ",
        "0  1  2  3  4  5  ",
        "LINE 1\nLINE 2",
    ] {
        assert!(printed.contains(&format!("\n{line}\n")), "{line}");
    }
}

#[test]
fn doubles() {
    passes(&["coretest.fs", "dbltest.fs"], 680);
}

#[test]
fn postpone() {
    let printed = passes(&["coretest.fs", "postpone.fs"], 700);
    assert!(printed.contains("you should see this first. \nyou should see this later."));
}

#[test]
fn core_extensions_and_deferred_words() {
    passes(&["coreext.fs", "deferred.fs"], 22);
}

#[test]
fn division_at_its_limits_and_its_exceptions() {
    passes(&["coremore.fs", "gforth-nofast.fs"], 20);
}

#[test]
fn search_order_and_strings() {
    passes(&["search.fs", "string.fs"], 10);
}

/// This file has no tester: a failure throws.
#[test]
fn saved_input_comments_and_other_corners() {
    passes(&["other.fs"], 0);
}
