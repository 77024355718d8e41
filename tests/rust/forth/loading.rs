//! Loading source: `include`, `require`, and the words compiled at boot.

use std::fs;
use std::process::Command;

use tali_playground::forth::Session;
use tali_playground::machine::Image;

use super::project_path;
use crate::common::Forth;

fn with_files(files: &[(&str, &str)]) -> Forth {
    let mut forth = Forth::new();
    let owned = files.iter().map(|&(name, text)| (name.into(), text.into()));
    forth.files.extend(owned);
    forth
}

#[test]
fn include_always_loads_and_require_loads_once() {
    let mut forth = with_files(&[("a", "1 .")]);
    forth.check("require a require a 2 .", "1 2");
    forth.check("include a include a require a", "1 1");
    forth.check("s\" a\" included s\" a\" required", "1");
}

#[test]
fn a_library_answers_to_any_spelling_of_its_name() {
    let mut forth = Forth::with("require forth2012 here");
    forth.check(
        "require FORTH2012.fs require forth_code/forth2012.fs here = .",
        "-1",
    );
}

#[test]
fn a_file_uses_the_stack_and_spans_lines() {
    let text = ": sum ( a b\n  -- n )\n  + \\ add\n;\n\n0 [if]\nnonsense\n[then] sum refill\n. source-id 0> .";
    let mut forth = with_files(&[("a", text)]);
    forth.check("3 4 include a . source-id .", "-1 -1 7 0");
}

#[test]
fn nested_loads_go_on_where_they_were() {
    let mut forth = with_files(&[
        ("outer", "1 . include inner 4 . 1 load 7 .\n8 ."),
        ("inner", "2 .\ns\" 3 .\" evaluate"),
        ("last", "blk @ ."),
    ]);
    forth.ok("s\" 5 . include last blk @ .\" 1 block swap move update");
    forth.check("include outer 9 .", "1 2 3 4 5 0 1 7 8 9");
}

#[test]
fn files_that_require_each_other_load_once() {
    let mut forth = with_files(&[("a", "require b 1 ."), ("b", "require a 2 .")]);
    forth.check("require a require b", "2 1");
}

#[test]
fn a_file_that_includes_itself_is_stopped() {
    let mut forth = with_files(&[("a", "include a")]);
    forth.fails("include a", "Return stack overflow in a:1");
    forth.check("source-id .", "0");
}

#[test]
fn an_error_stops_the_load_and_names_file_and_line() {
    let late = format!("{}oops", "\n".repeat(299));
    let long = format!("1 .\n{}", "x ".repeat(128));
    let mut forth = with_files(&[
        ("outer", ": before 1 ;\ninclude inner\n: after ;"),
        ("inner", "\n\n: half\n  2 oops ;\n: later ;"),
        ("evaluates", "\ns\" 1 0 /\" evaluate"),
        ("late", &late),
        ("long", &long),
        ("asks", "\nrequire nothing"),
    ]);
    forth.fails("require outer", ">oops< Undefined word in inner:4");
    let defined = "before . [defined] half . [defined] later . [defined] after .";
    forth.check(defined, "1 0 0 0");
    forth.fails("require outer", "in inner:4");
    forth.fails("include evaluates", "Division by zero in evaluates:2");
    forth.fails("hex include late", "in late:300");
    forth.fails("include long", "over 255 characters in long:2");
    forth.fails("include nothing", "No such file: nothing");
    forth.fails("include asks", "No such file: nothing in asks:2");
    forth.fails("include", "A name must follow");
}

#[test]
fn catch_takes_an_error_in_a_file() {
    let mut forth = with_files(&[
        ("outer", "s\" bad\" ' included catch . 2drop 1 .\n2 ."),
        ("bad", "\n5 throw"),
    ]);
    forth.check("include outer", "5 1 2");
}

#[test]
fn an_error_that_is_thrown_on_still_names_its_word() {
    let mut forth = with_files(&[
        ("outer", "s\" bad\" ' included catch throw"),
        ("bad", "1 missing"),
    ]);
    forth.fails("include outer", ">missing< Undefined word in outer:1");
}

#[test]
fn files_whose_words_load_themselves_can_still_be_required() {
    for name in ["forth2012", "random.fs", "struct.fs", "assert.fs"] {
        Forth::new().check(&format!("unused require {name} unused - 8 < ."), "-1");
    }
}

#[test]
fn a_forgotten_file_is_required_again() {
    let mut forth = with_files(&[("a", ": one 1 ; one .")]);
    forth.check("marker undo require a undo require a require a", "1 1");
}

#[test]
fn saved_input_goes_back_to_an_earlier_line() {
    let text =
        "variable turns\nsave-input\n1 turns +! turns ?\nturns @ 1 = [if] restore-input [then]";
    with_files(&[("a", text)]).check("include a . depth .", "1 2 0 0");
}

#[test]
fn user_words_are_compiled_at_boot() {
    let build = tempfile::tempdir().unwrap();
    let example = fs::read_to_string(project_path("forth_code/user_words.fs")).unwrap();
    let uncommented = example.replace("\\ :", ":").replace("\\  ", " ");
    let source = build.path().join("mine.fs");
    fs::write(&source, uncommented + ": mine \\ a remark\n  42 ;\n").unwrap();
    let make = Command::new("make")
        .args(["-s", "simulator"])
        .arg(format!("BUILD={}", build.path().display()))
        .arg(format!("USER_WORDS={}", source.display()))
        .current_dir(project_path("rom"))
        .status();
    assert!(make.unwrap().success());

    let image = fs::read(build.path().join("simulator.bin")).unwrap();
    let mut forth = Forth::new();
    forth.session = Session::with_image(Image::new(&image).unwrap());
    assert!(forth.keys("").starts_with("Tali Forth 2"));
    assert_eq!(forth.run("mine ."), "42");
    let sizes = forth.run("words&sizes");
    assert!(
        sizes.starts_with("mine ") && sizes.contains("\ndrop 5 \n"),
        "{sizes}"
    );
}
