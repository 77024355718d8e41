use super::Folder;

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

fn text(folder: &Folder, name: &str) -> String {
    String::from_utf8(folder.read(name)).unwrap()
}

#[test]
fn a_program_becomes_an_image_a_map_and_intel_hex() {
    let folder = Folder::new();
    folder.write(
        "src/main.fs",
        "include part.fs\nvariable v 7 v !\n: main v @ sq . ;\n: other ;\n",
    );
    folder.write("src/part.fs", ": sq dup * ; never-native");
    let line = "cross src/main.fs --output a.bin --start main --map a.map --hex a.hex";
    let (report, notes) = folder.tali(&words(line), 0);
    assert!(
        report.starts_with("Starts in main, on the simulator board.\nROM: ") && notes.is_empty()
    );
    assert_eq!(folder.tali(&words("run --rom a.bin"), 0).0, "49 ");
    assert_eq!(
        folder
            .tali(&words("run --board simulator --rom a.bin"), 0)
            .0,
        "49 "
    );
    let map = text(&folder, "a.map");
    assert!(
        map.starts_with(&report) && map.contains("src/part.fs:1") && !map.contains("other"),
        "{map}"
    );

    let (hex, mut rom) = (text(&folder, "a.hex"), vec![0xFF; 0x8000]);
    for record in hex.strip_suffix(":00000001FF\n").unwrap().lines() {
        let digits = (1..record.len()).step_by(2).map(|at| &record[at..at + 2]);
        let bytes: Vec<_> = digits
            .map(|pair| u8::from_str_radix(pair, 16).unwrap())
            .collect();
        assert_eq!(
            bytes
                .iter()
                .fold(0, |sum: u8, &byte| sum.wrapping_add(byte)),
            0
        );
        let address = usize::from(u16::from_be_bytes([bytes[1], bytes[2]]));
        rom[address..][..bytes[0].into()].copy_from_slice(&bytes[4..bytes.len() - 1]);
    }
    assert_eq!(rom, folder.read("a.bin"));
}

#[test]
fn a_failure_writes_nothing_and_no_source_is_overwritten() {
    let folder = Folder::new();
    folder.write("bad.fs", ": main evaluate ;");
    folder.write("uses.fs", "include sq.fs");
    folder.write("spin.fs", ": spin begin again ; spin : main ;");
    for (line, message) in [
        ("cross bad.fs -o a.bin", "bad.fs:1: `main` uses `evaluate`"),
        (
            "cross spin.fs -o a.bin --max-cycles 1000000",
            "spin.fs:1: This line was still running",
        ),
        (
            "cross uses.fs -o a.bin --map sq.fs",
            "overwrite the program's source",
        ),
        ("cross sq.fs -o a.bin --hex a.bin", "Two of the outputs"),
        ("run --board serial --rom sq.fs", "this board has 32768"),
        ("run --board serial --blocks a.bin", "has no drive"),
        ("run --pin 1:PA0=0", "need --board breadboard"),
    ] {
        let errors = folder.tali(&words(line), 1).1;
        assert!(
            errors.contains(message) && !folder.path("a.bin").exists(),
            "{line}: {errors}"
        );
    }
    assert!(
        folder
            .tali(&words("cross sq.fs -o a.bin --board c64"), 2)
            .1
            .contains("breadboard")
    );
}

#[test]
fn a_program_reads_blocks_and_data_files_and_changes_neither() {
    let folder = Folder::new();
    let main = r#"1 load  s" n.bin" slurp-file drop c@ constant n  s" n.bin" delete-file throw
        1 block 1024 erase update flush  : main n sq . ;"#;
    folder.write("main.fs", main);
    folder.write("n.bin", [0x81]);
    folder.tali(&words("to-blocks sq.fs sq.fb"), 0);
    let before = folder.read("sq.fb");
    folder.tali(&words("cross main.fs --blocks sq.fb -o a.bin"), 0);
    assert_eq!(folder.tali(&words("run --rom a.bin"), 0).0, "16641 ");
    for (line, message) in [
        ("cross main.fs -o a.bin", "Name a block file with --blocks"),
        ("cross main.fs --blocks sq.fb -o sq.fb", "would overwrite"),
        ("cross main.fs --blocks sq.fb -o n.bin", "would overwrite"),
        ("cross main.fs --blocks no.fb -o a.bin", "no.fb: No such"),
    ] {
        let errors = folder.tali(&words(line), 1).1;
        assert!(errors.contains(message), "{line}: {errors}");
    }
    assert_eq!(
        (folder.read("sq.fb"), folder.read("n.bin")),
        (before, vec![0x81])
    );
}

#[test]
fn the_log_goes_where_the_program_says() {
    let folder = Folder::new();
    folder.write("a.fs", "log .( loading) : main ;");
    folder.write("b.fs", "log file: symbols.log : main ;");
    let (report, notes) = folder.tali(&words("cross a.fs -o a.bin"), 0);
    assert!(report.contains("a.fs:1") && notes.contains("printed while it was loading"));
    assert_eq!(
        folder
            .tali(&words("cross b.fs -o a.bin"), 0)
            .0
            .lines()
            .count(),
        3
    );
    assert!(text(&folder, "symbols.log").contains("b.fs:1"));
}

#[test]
fn a_board_shows_its_ports_and_its_display_in_time() {
    let folder = Folder::new();
    let source = r#"require board : main 1 port-a outputs begin 2 port-a high? 0= until
        1 port-a high lcd-init s" Hi" lcd-type key emit cr begin 1 ms again ;"#;
    folder.write("a.fs", source);
    folder.tali(&words("cross a.fs -o a.bin --board breadboard"), 0);
    let line = "run --board breadboard --rom a.bin --pin 250:PA1=0 --max-cycles 1000000";
    let (sent, shown) = folder.pipe(&words(line), "k", 3);
    assert_eq!(sent, "k\n");
    let has = |time: &str, rest: &str| {
        shown
            .lines()
            .any(|it| it.trim_start().starts_with(time) && it.ends_with(rest))
    };
    assert!(has("250.", "ms  port A   -------1  $01"), "{shown}");
    assert!(has("3", "ms  display  |Hi              |"), "{shown}");
}

#[test]
fn each_board_has_the_interactive_forth() {
    let folder = Folder::new();
    for board in ["serial", "breadboard"] {
        let console = folder.run(&["--board", board, "sq.fs"], "12 sq .\n");
        assert_eq!(console, ": sq dup * ;  ok\n12 sq . 144  ok\n");
    }
}
