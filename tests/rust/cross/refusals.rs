//! What cannot be moved or linked is an error that names the word.

use tali_playground::boards::Board;
use tali_playground::cross;
use tali_playground::forth::{Session, dictionary};
use tali_playground::machine::SourceFile;

use super::{check, refused, try_compile};

#[test]
fn a_number_worked_out_from_an_address_is_not_guessed_at() {
    for working in [
        "2/", "8 rshift", "3 *", "dup +", "$55 xor", "1 and", "3 and 0=",
    ] {
        let source = format!("create t 1 ,\nt {working} constant odd : main odd . ;");
        refused(
            &source,
            "test.fs:2: `odd` cannot be moved, as it holds a number that is worked out from an \
             address, other than by adding or subtracting. It is used by `main`.",
        );
        let source = format!("create t 1 ,\n: main [ t {working} ] literal . ;");
        refused(&source, "test.fs:2: `main` cannot be moved");
    }
    refused(
        "variable v create t v 2/ , : main t ? ;",
        "`t` cannot be moved",
    );
    refused(
        "create t here negate 255 and allot : main t . ;",
        "`t` cannot be moved, as its size",
    );
    refused(
        "create t here 1 and [if] : a ; [then] : main ;",
        "depends on where it lies",
    );
}

#[test]
fn such_a_number_does_no_harm_where_it_is_not_used() {
    check(
        "create t t 2/ , unused constant room : main 1 . ; main",
        "1",
    );
}

#[test]
fn the_compiler_is_not_in_the_image() {
    for word in [
        "evaluate",
        "create",
        "find",
        "'",
        "immediate",
        "compile,",
        "see",
    ] {
        let source = format!(": helper {word} ;\n: main helper ;");
        refused(
            &source,
            &format!("test.fs:1: `helper` uses `{word}`, which needs"),
        );
    }
    refused("marker m : main m ;", "`m` needs the dictionary");
    refused(
        ": a ; latestnt constant nt : main nt ;",
        "`main` needs the dictionary",
    );
    refused(
        ": main 1 block ;",
        "`main` uses `block`, which needs blocks or files",
    );
    refused(
        ": main cdata ;",
        "`main` uses `cdata`, which is a directive",
    );
    refused(
        "pad constant scratch : main scratch ? ;",
        "`main` holds the address that PAD had",
    );
}

#[test]
fn a_board_lacks_the_playgrounds_devices() {
    for (source, word) in [
        ("require graphics : main clear-display ;", "clear-display"),
        (": main utime ;", "utime"),
        (r#": main s" x" r/o open-file ;"#, "open-file"),
    ] {
        let problem = try_compile(source, Board::Breadboard, None).unwrap_err();
        let expected = format!(
            "`main` uses `{word}`, which needs a device that the breadboard board does not have"
        );
        assert!(problem.contains(&expected), "{problem}");
    }
}

#[test]
fn faults_of_loading_give_their_line() {
    refused(": a ;\n: b oops ;", ">oops< Undefined word in test.fs:2");
    refused("require nothing", "No such file: nothing");
    refused(": main 1", "test.fs ends inside a definition");
    refused("variable v", "defines no word");
    refused("\nkey .", "test.fs:2: This line waits for a key");
    refused("here 0 , execute .", "test.fs:1: The program crashed");
    let missing = try_compile(": a ;", Board::Simulator, Some("b"));
    assert_eq!(missing.unwrap_err(), "There is no word named b.");
    let compile_only = try_compile(": a ;", Board::Simulator, Some("if"));
    assert_eq!(
        compile_only.unwrap_err(),
        "if works only inside a definition."
    );
}

#[test]
fn too_much_data_is_counted() {
    let problem = try_compile(
        "create big 16000 allot : main big c@ ;",
        Board::Breadboard,
        None,
    );
    assert_eq!(
        problem.unwrap_err(),
        "The RAM of the breadboard board is overfull by 128 bytes."
    );
}

/// This fails when a change to the ROM needs one in `rom/cross/runtime.s`.
#[test]
fn every_word_of_the_rom_is_linked_or_plainly_refused() {
    let mut session = Session::new();
    session.run(1_000_000);
    let names: Vec<_> = dictionary::wordlist(session.machine(), 0)
        .map(|word| word.spelling())
        .collect();
    let is_linked = |names: &[String]| {
        let tokens: String = names.iter().map(|name| format!("' {name} ,\n")).collect();
        try_compile(
            &format!("create t {tokens} : main t ;"),
            Board::Breadboard,
            None,
        )
    };
    let mut rest = names.clone();
    while let Err(problem) = is_linked(&rest) {
        let blamed = problem.split('`').nth(3).unwrap_or_default();
        assert!(
            problem.contains("a stand-alone ROM has neither"),
            "{problem}"
        );
        rest.remove(rest.iter().position(|name| name == blamed).expect(&problem));
    }
    let needed =
        "+ um/mod m*/ move search compare d. .r #s accept key? ms catch >number at-xy dump allot";
    assert!(
        needed.split(' ').all(|name| rest.contains(&name.into())),
        "{rest:?}"
    );
}

#[test]
fn a_file_that_includes_itself_is_named() {
    let file = SourceFile::new("loop.fs", "include loop.fs");
    let compiled = cross::compile(&file, &cross::Options::default(), &mut |_| Ok(file.clone()));
    let problem = compiled.err().unwrap();
    assert!(problem.contains("loop.fs includes itself"), "{problem}");
}
