//! `tali check`.

use super::Folder;

#[test]
fn each_unbalanced_word_gets_a_line_and_the_status_is_1() {
    let folder = Folder::new();
    let program = "require sq\r\n: cube ( n -- n )\r\n  dup dup sq * ;\r\n: fine ;\r\n: lost >r ;";
    folder.write("cube.fs", program);
    let expected = "\
cube.fs:2: `cube` leaves two cells, but its comment `( n -- n )` says one.
cube.fs:5: In `lost`, `>r` has no `r>` to match it, so its cell stays on the return stack.
";
    assert_eq!(
        folder.tali(&["check", "cube.fs"], 1),
        (expected.into(), "".into())
    );
}

#[test]
fn a_sound_file_gets_nothing_and_is_not_run() {
    let folder = Folder::new();
    folder.write("loop.fs", "include loop.fs : spin begin again ; spin");
    let nothing = (String::new(), String::new());
    assert_eq!(folder.tali(&["check", "sq.fs", "loop.fs"], 0), nothing);
}

#[test]
fn a_file_that_cannot_be_read_is_named_and_the_others_are_checked() {
    let arguments = ["check", "missing.fs", "screens.fb", "-"];
    let (output, errors) = Folder::new().pipe(&arguments, ": f ( -- ) 1 ;", 1);
    assert!(output.starts_with("-:1: `f` leaves one cell"), "{output}");
    assert!(
        errors.contains("missing.fs") && errors.contains("block file"),
        "{errors}"
    );
}
