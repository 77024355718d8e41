//! Where `include` and `require` look.

use tali_playground::forth::library;

use super::{Folder, assert_has};

#[test]
fn a_file_beside_the_asker_comes_before_one_in_the_current_folder() {
    let folder = Folder::new();
    folder.write("part.fs", ".( outer)");
    folder.write("app/part.fs", ".( beside) include lib/deep.fs");
    folder.write("app/lib/deep.fs", "include part  include sq.fs 3 sq .");
    folder.write("app/lib/part.fs", ".( -deep-)");
    folder.write("app/main.fs", "include part.fs");
    let console = folder.run(&["app/main.fs"], "include part.fs\ninclude app/main.fs");
    assert_eq!(
        console,
        "include part.fs beside-deep-9  ok\n\
         include part.fs outer ok\n\
         include app/main.fs beside-deep-9  ok\n"
    );
}

#[test]
fn require_knows_a_file_by_any_path() {
    let folder = Folder::new();
    folder.write("lib/once.fs", "1+");
    let whole = folder.path("lib/once.fs");
    let line = format!(
        "0 require lib/once.fs require ./lib/../lib/once require {} . include lib/once",
        whole.display()
    );
    assert_has(&folder.run(&[], line), "1 Stack underflow in lib/once.fs:1");
}

#[test]
fn include_reads_a_file_afresh_each_time() {
    let folder = Folder::new();
    let mut tali = super::Running::on_pipes(folder.command(&["run"]));
    for answer in ["41", "42"] {
        folder.write("edited.fs", format!("{answer} ."));
        tali.send("include edited.fs\n");
        tali.expect(&format!("{answer}  ok"));
    }
}

#[test]
fn libraries_are_built_in_and_a_file_of_the_same_name_comes_first() {
    let folder = Folder::new();
    folder.write("sound/notes.txt", "");
    let console = folder.run(&["--fail-on-error"], "unused require sound unused > .");
    assert_has(&console, "-1  ok");
    folder.write("sound.fs", ".( mine)");
    assert_has(&folder.run(&[], "require sound"), "mine ok");
}

#[test]
fn a_library_gets_its_own_parts_whatever_files_lie_about() {
    let folder = Folder::new();
    let has_parts = |text: &str| text.lines().any(|line| line.starts_with("require "));
    let (asker, _) = library::ALL
        .iter()
        .find(|(_, text)| has_parts(text))
        .unwrap();
    for (path, _) in library::ALL.iter().filter(|(path, _)| path != asker) {
        folder.write(path, "impostor");
    }
    let limited = ["run", "--fail-on-error", "--max-cycles", "1000000000"];
    folder.pipe(&limited, format!("require {asker}"), 0);
}

#[test]
fn a_file_that_cannot_be_loaded_is_a_forth_error_with_the_cause() {
    let folder = Folder::new();
    folder.write("picture.fs", b"GIF89a");
    folder.write("lib/bad.fs", "1 .\noops\n2 .");
    for (name, message) in [
        ("missing.fs", "No such file: missing.fs"),
        ("-", "No such file: -"),
        ("lib", "lib: This is not a regular file."),
        ("picture.fs", "picture.fs: This is not Forth source"),
        ("lib/bad.fs", "1 >oops< Undefined word in lib/bad.fs:2"),
    ] {
        let console = folder.run(&[], format!("include {name}\n7 ."));
        assert_has(&console, message);
        assert!(console.ends_with("\n7 . 7  ok\n"));
    }
}
