//! Remarks in `tali run`.

use super::Folder;

#[test]
fn remarks_go_to_standard_error_and_leave_the_output_as_it_is() {
    let folder = Folder::new();
    folder.write("cube.fs", ": cube ( n -- n ) dup dup sq * ;\n");
    let arguments = ["run", "sq.fs", "cube.fs"];
    let (output, errors) = folder.pipe(&arguments, "1 .\n2 + 3\n", 0);
    let expected = "\
cube.fs:1: remark: `cube` leaves two cells, but its comment `( n -- n )` says one.
standard input:2: remark: `+` needed two numbers and found one: the sign comes last, so try `2 3 +`.
";
    assert_eq!(errors, expected);
    let quiet = [&arguments[..], &["--no-remarks"]].concat();
    assert_eq!(
        folder.pipe(&quiet, "1 .\n2 + 3\n", 0),
        (output, String::new())
    );
}

#[test]
fn a_script_gets_a_hundred_remarks_at_most() {
    let (_, errors) = Folder::new().pipe(&["run"], "drop\n".repeat(150), 0);
    assert_eq!(errors.lines().count(), 100);
}

#[test]
fn a_mistake_in_an_included_file_is_not_blamed_on_include() {
    let folder = Folder::new();
    folder.write("slip.fs", "1 dupp\n");
    let (_, errors) = folder.pipe(&["run"], "include slip.fs\n", 0);
    assert!(errors.contains("There is no `dupp`"), "{errors}");
}

#[test]
fn a_slip_in_the_locals_of_an_included_file_is_named_with_its_place() {
    let folder = Folder::new();
    folder.write("sum.fs", ": sum { a b --- c } a b + ;\n");
    let (_, errors) = folder.pipe(&["run"], "include sum.fs\n", 0);
    assert!(
        errors.contains("only `--` begins") && errors.contains("sum.fs:1)"),
        "{errors}"
    );
}

#[test]
fn a_name_for_an_input_does_not_send_the_user_to_another_dialect() {
    let (_, errors) = Folder::new().pipe(&["run"], ": sq n n * ;\n", 0);
    assert!(
        errors.contains("inputs from the stack") && !errors.contains("fig"),
        "{errors}"
    );
}
