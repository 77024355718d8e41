//! The small ROMs of `tests/roms/`.

use std::process::Command;

/// `symbols` are defined for the assembler, as in "WAKES DELAY=5".
pub fn assembled(name: &str, symbols: &str) -> [u8; 0x8000] {
    let folder = tempfile::tempdir().unwrap();
    let source = format!("{}/tests/roms/{name}.s", env!("CARGO_MANIFEST_DIR"));
    let options = symbols.split_whitespace().flat_map(|symbol| ["-D", symbol]);
    std::fs::write(
        folder.path().join("rom.cfg"),
        "MEMORY { ROM: start = $8000, size = $8000; } SEGMENTS { CODE: load = ROM; }",
    )
    .unwrap();
    for (program, arguments) in [
        ("ca65", options.chain(["-o", "rom.o", &source]).collect()),
        ("ld65", vec!["-C", "rom.cfg", "-o", "rom.bin", "rom.o"]),
    ] {
        let mut command = Command::new(program);
        let status = command.args(arguments).current_dir(&folder).status();
        assert!(status.expect("cc65 is installed by `make test`").success());
    }
    let rom = std::fs::read(folder.path().join("rom.bin")).unwrap();
    rom.try_into().unwrap()
}
