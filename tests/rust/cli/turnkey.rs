//! `tali turnkey`, and its images under `tali run --rom` and py65.

use std::process::Command;

use super::{Folder, Running, assert_has};

const PROGRAM: &str = "variable offset  100 offset !\n\
    s\" Hello\" 2constant greeting  defer step  ' sq is step\n\
    : Main  greeting type space  key '0' - step offset @ + .  depth . ;\n\
    1 2 3 \\ a private remark\n";

fn with_image(source: &str, start: &str) -> Folder {
    let folder = Folder::new();
    folder.write("app.fs", source);
    let make = [
        "turnkey", "sq.fs", "app.fs", "--start", start, "-o", "app.bin",
    ];
    assert_eq!(folder.tali(&make, 0), (String::new(), String::new()));
    folder
}

fn run_image(folder: &Folder, input: &str) -> String {
    folder.pipe(&["run", "--rom", "app.bin"], input, 0).0
}

#[test]
fn an_image_starts_its_word_and_then_gives_a_guarded_prompt() {
    let folder = with_image(PROGRAM, "MAIN");
    assert_eq!(folder.read("app.bin").len(), 0x10000);
    assert_eq!(
        run_image(&folder, "70 execute\n3 sq ."),
        "Hello 149 0 \n0 execute Invalid memory address\n3 sq . 9  ok\n"
    );
}

#[test]
fn py65_starts_the_image_too() {
    let folder = with_image(PROGRAM, "main");
    let mut py65mon = Command::new("python3");
    py65mon.args(["-m", "py65.monitor", "-m", "65c02", "-r"]);
    py65mon.arg(folder.path("app.bin"));
    py65mon.env(
        "PYTHONPATH",
        concat!(env!("CARGO_MANIFEST_DIR"), "/.tools/py65"),
    );
    let mut py65mon = Running::on_pipes(py65mon);
    py65mon.expect("Hello ");
    py65mon.send("7: cube dup sq * ; 3 cube .\n");
    py65mon.expect("149 0");
    py65mon.expect("27  ok");
}

#[test]
fn an_image_holds_nothing_of_the_session_that_made_it() {
    let source = format!("include sq.fs  1 block 1024 '#' fill update\n{PROGRAM}");
    let folder = with_image(&source, "main");
    let image = String::from_utf8_lossy(&folder.read("app.bin")).into_owned();
    assert!(!image.contains("private") && !image.contains("########"));
    folder.write("other.fs", ".( loaded)");
    let console = run_image(&folder, "0require other.fs 1 block c@ .");
    assert_has(&console, "loaded32  ok");
}

#[test]
fn the_word_is_the_one_that_the_search_order_finds() {
    let source = ": go 1 . ; : go 2 . bye ;  wordlist set-current : go 3 . ;";
    assert_eq!(run_image(&with_image(source, "go"), "4 ."), "2 \n");
}

#[test]
fn background_tasks_go_on_in_the_image() {
    let source = "require tasks  variable turns\n\
        : count-turns begin 500 0 do loop 1 turns +! pause again ;\n\
        assign count-turns 1 to-task 1 activate\n\
        : main 0 turns ! 5 0 do pause loop self . turns ? bye ;";
    assert_eq!(run_image(&with_image(source, "main"), ""), "0 5 \n");
}

#[test]
fn an_image_draws_what_its_source_draws() {
    let folder = with_image(
        "require graphics : main 5 ink 9 9 moveto 90 40 lineto 3 3 at .\" hi\" ;",
        "main",
    );
    folder.pipe(&["run", "app.fs", "--png", "source.png"], "main", 0);
    folder.tali(&["run", "app.fs", "--png", "blank.png"], 0);
    folder.tali(&["run", "--rom", "app.bin", "--png", "image.png"], 0);
    assert!(folder.read("image.png") == folder.read("source.png"));
    assert!(folder.read("image.png") != folder.read("blank.png"));
}

#[test]
fn a_program_that_is_not_ready_gets_no_image() {
    let folder = Folder::new();
    for (source, start, message) in [
        ("", "main", "There is no word named main."),
        ("", ">r", ">r works only inside a definition."),
        (
            "\n: main oops ;",
            "main",
            "app.fs:2: Forth error -13\n  : main oops ; >oops< Undefined word",
        ),
        (": main", "main", "ends inside a definition"),
        (": main [", "main", "A definition is still open"),
        (": main key ; main", "main", "must only define the program"),
        (": main ; bye", "main", "must only define the program"),
        (": main begin again ; main", "main", "--max-cycles"),
    ] {
        folder.write("app.fs", source);
        let options = ["--start", start, "-o", "app.bin", "--max-cycles", "5000000"];
        let (_, errors) = folder.tali(&[&["turnkey", "app.fs"], &options[..]].concat(), 1);
        assert_has(&errors, message);
        assert!(!folder.path("app.bin").exists());
    }
    let (_, errors) = folder.tali(&["turnkey", "sq.fs", "--start", "sq", "-o", "./sq.fs"], 1);
    assert_has(&errors, "would overwrite its own source");
}
