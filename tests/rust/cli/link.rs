//! `tali link` finds a link's files by running the program, and then tries the link.

use tali_playground::format::link::Fragment;

use super::{Folder, assert_has};

/// The link, and the warnings.
#[track_caller]
fn link(folder: &Folder, arguments: &str) -> (Fragment, String) {
    let arguments: Vec<_> = ["link"].into_iter().chain(arguments.split(' ')).collect();
    let (url, warnings) = folder.tali(&arguments, 0);
    let (_, fragment) = url.trim().split_once('#').unwrap();
    (Fragment::decode(fragment).unwrap().unwrap(), warnings)
}

fn names(link: &Fragment) -> Vec<&str> {
    link.all_files().map(|(name, _)| name).collect()
}

#[test]
fn a_link_holds_what_the_program_loads_however_it_names_it() {
    let folder = Folder::new();
    let main = r#"needs lib.fs  \ include unused.fs
        : level ( n -- ) 0 <# s" .fs" holds #s s" level" holds #> included ;  3 4 + level
        key drop  include parts/later"#;
    folder.write("src/main.fs", main);
    for name in [
        "lib.fs",
        "level7.fs",
        "level8.fs",
        "unused.fs",
        "parts/near.fs",
    ] {
        folder.write(&format!("src/{name}"), "1 drop");
    }
    folder.write(
        "src/parts/later.fs",
        "require near  require sq  require graphics",
    );
    folder.write("lib.fs", "this one is farther away");
    let (link, warnings) = link(&folder, "--files src/main.fs");
    let expected = "main.fs lib.fs level7.fs parts/later.fs near.fs sq.fs";
    assert_eq!((names(&link).join(" "), &*warnings), (expected.into(), ""));
    assert_eq!(link.files[1].text, "1 drop");
}

#[test]
fn data_goes_in_byte_for_byte_and_is_named() {
    let folder = Folder::new();
    let main = r#"s" out.bin" slurp-file 3 <> throw c@ 255 <> throw  s" rows.txt" slurp-file"#;
    folder.write("main.fs", main);
    folder.write("out.bin", [0xFF, 0, 0x80]);
    folder.write("rows.txt", "a\r\nb");
    folder.write("more/extra.bin", [0]);
    let (link, warnings) = link(&folder, "main.fs more/extra.bin");
    assert_eq!(
        names(&link),
        ["main.fs", "rows.txt", "extra.bin", "out.bin"]
    );
    assert_eq!(link.files[1].text, "a\r\nb");
    assert_eq!(link.data[1].bytes, [0xFF, 0, 0x80]);
    assert_has(&warnings, "also holds out.bin");
    assert_eq!(warnings.lines().count(), 2, "{warnings}");
    let fragment = format!("#{}", link.encode().unwrap());
    let notes = folder.tali(&["to-text", &fragment], 0).1;
    assert_has(&notes, "out.bin, which is binary data of length 3");
}

#[test]
fn the_disk_is_never_changed() {
    let folder = Folder::new();
    let main = r#"s" new.txt" w/o create-file throw  s" 1" rot write-line throw
        s" sq.fs" delete-file throw  s" screens.fs" s" moved.fs" rename-file throw
        1 block 1024 blank update flush"#;
    folder.write("main.fs", main);
    let before = folder.read("screens.fb");
    let (_, warnings) = link(&folder, "main.fs --blocks screens.fb");
    assert!(!warnings.contains("fails"), "{warnings}");
    let exists = |name| folder.path(name).exists();
    let found = ["new.txt", "moved.fs", "sq.fs", "screens.fs"].map(exists);
    assert_eq!(found, [false, false, true, true]);
    assert_eq!(folder.read("screens.fb"), before);
}

#[test]
fn a_link_that_fails_for_its_reader_says_why() {
    let folder = Folder::new();
    for (source, options, reason) in [
        ("\n1 ink", "--files", ">ink< Undefined word in main.fs:2"),
        ("1 ink", "--load", ">ink< Undefined word in block 1"),
        ("1", "--files --run=+", "Stack underflow"),
        (r#"s" a.bin" slurp-file"#, "--files", "No such file: a.bin"),
        (": open", "--files", "It ends inside a definition."),
    ] {
        folder.write("main.fs", source);
        let (_, warnings) = link(&folder, &format!("main.fs {options}"));
        assert_has(&warnings, "The link fails for its reader. ");
        assert_has(&warnings, reason);
    }
    for source in ["key drop", ": spin begin 20 ms again ; spin", "bye"] {
        folder.write("main.fs", source);
        assert_eq!(link(&folder, "main.fs --files").1, "", "{source}");
    }
}

#[test]
fn screens_bring_their_files_and_files_their_blocks() {
    let folder = Folder::new();
    folder.write("main.fs", "include sq.fs 2 load");
    folder.write(
        "two.fs",
        "\\ --- Screen 2 ---\n7 drop\n\\ --- Screen 3 ---\n2 load",
    );
    folder.tali(&["to-blocks", "two.fs", "two.fb"], 0);
    assert_eq!(names(&link(&folder, "main.fs --load").0), ["sq.fs"]);
    let warnings = link(&folder, "two.fb --screens 3 --load").1;
    assert_has(&warnings, "reads screen 2, which the link leaves out");
    let warnings = link(&folder, "main.fs --files").1;
    assert_has(&warnings, "reads block 2, which is blank in the link");
    let (link, warnings) = link(&folder, "main.fs --blocks two.fb");
    let numbers: Vec<_> = link.screens.iter().map(|screen| screen.number).collect();
    assert_eq!((numbers, &*warnings), (vec![2], ""));
}

#[test]
fn what_cannot_go_into_a_link_is_refused() {
    let folder = Folder::new();
    folder.write("both.fs", "include sq.fs include sub/a.fs");
    folder.write("sub/a.fs", "include sq.fs");
    folder.write("sub/sq.fs", ": other ;");
    folder.write("large.fs", r#"s" large.bin" file-status"#);
    folder.write("large.bin", vec![0xFF; 2 << 20]);
    folder.write("binary.fs", "include screens.fb");
    for (name, reason) in [
        ("both.fs", "Another file of the link is called sq.fs"),
        ("large.fs", "at most 1 MiB"),
        ("binary.fs", "screens.fb: This is not Forth source"),
    ] {
        assert_has(&folder.tali(&["link", "--files", name], 1).1, reason);
    }
}

#[test]
fn no_message_passes_a_control_character_on() {
    let folder = Folder::new();
    let hidden = "7 . \\ \x1b[8m\u{9b}8m\u{202e}\n";
    folder.write("a.fs", format!("s\" \x1b[8mgone\" included\n{hidden}"));
    let (link, warnings) = link(&folder, "--files a.fs");
    assert_has(&warnings, "It includes ^[[8mgone, which was not found");
    let (text, notes) = folder.tali(&["to-text", &format!("#{}", link.encode().unwrap())], 0);
    assert!(text.ends_with(hidden), "a pipe gets the text exactly");
    assert_has(&notes, "Line 1 holds a control character");

    let name = "\x1b]0;title\x07\r";
    let mut messages = warnings + &notes;
    for command in ["run", "check", "link", "to-text"] {
        messages += &folder.tali(&[command, name], 1).1;
    }
    messages += &folder.tali(&["to-text", "#run=%E2%80%AE1"], 0).1;
    messages += &folder.tali(&["cross", "a.fs", "-o", "a.bin"], 1).1;
    messages += &folder.tali(&["run", "--board", name], 2).1;
    assert_has(&messages, "tali: ^[]0;title^G^M: No such file");
    assert_has(&messages, "also runs: <U+202E>1");
    assert!(
        !messages.contains(|c: char| c != '\n' && c.is_control()),
        "{messages:?}"
    );
}
