//! `tali run --blocks`.

use std::process::Command;

use super::{Folder, Running, assert_has};
use crate::format::gforth;

const DRIVE: [&str; 2] = ["--blocks", "drive.fb"];

#[test]
fn block_n_is_at_offset_1024_n_and_the_gaps_are_spaces() {
    let folder = Folder::new();
    folder.run(
        &DRIVE,
        "9 block c@ drop  2 block 1024 'x' fill update flush",
    );
    let expected = [[b' '; 1024], [b' '; 1024], [b'x'; 1024]].concat();
    assert_eq!(folder.read("drive.fb"), expected);
    let console = folder.run(
        &DRIVE,
        "4 block-ramdrive-init 2 block c@ . 65535 block c@ .",
    );
    assert_has(&console, "120 32  ok");
    assert_has(&folder.run(&[], "2 block c@ ."), "32  ok");
}

#[test]
fn gforth_and_tali_read_each_others_blocks() {
    let folder = Folder::new();
    let write = |number, text| {
        format!(
            ": w {number} block 1024 blank s\" {text}\" {number} block swap move update flush ; w"
        )
    };
    let theirs = format!("use ./drive.fb {}", write(3, "6 7 * ."));
    gforth(folder.0.path(), &theirs);
    let console = folder.run(&DRIVE, format!("1 block c@ . 3 load\n{}", write(5, "1 .")));
    assert_has(&console, "32 42  ok");
    let loaded = gforth(folder.0.path(), "use ./drive.fb 3 5 thru");
    assert_eq!(loaded, "42 1 ");
}

#[test]
fn a_block_of_zeros_reads_back_as_zeros() {
    for writes in [
        "1 0 put 0 1 put 1 2 put",
        "0 1 put 1 2 put 1 0 put",
        "0 0 put 1 1 put 0 1 put 1 2 put",
    ] {
        let folder = Folder::new();
        let put = ": put ( byte block -- ) block 1024 rot fill update flush ;";
        folder.run(&DRIVE, format!("{put} {writes}"));
        assert_has(&folder.run(&DRIVE, "1 block c@ . 2 block c@ ."), " 0 1  ok");
    }
}

#[test]
fn a_short_last_block_is_filled_with_spaces() {
    let folder = Folder::new();
    folder.write("drive.fb", format!("{:1024}6 7 * .", ""));
    let console = folder.run(&DRIVE, "1 load 'x' 2 block c! update flush");
    assert_has(&console, "42  ok");
    let expected = format!("{:1024}{:1024}{:1024}", "", "6 7 * .", "x");
    assert_eq!(folder.read("drive.fb"), expected.as_bytes());
}

#[test]
fn an_updated_buffer_is_saved_at_the_end_unless_abandoned() {
    let folder = Folder::new();
    folder.run(&DRIVE, "'a' 0 block c! update bye");
    folder.run(&DRIVE, "'b' 0 block 1+ c! update");
    folder.run(&DRIVE, "'c' 0 block c! update empty-buffers");
    folder.run(&DRIVE, "'d' 0 block c!");
    assert_eq!(folder.read("drive.fb"), format!("{:1024}", "ab").as_bytes());
}

#[test]
fn being_killed_in_mid_flush_leaves_whole_blocks_and_every_finished_flush() {
    // Block n is filled with a letter for each round, and "(n)" says that it is flushed.
    let program = ": put ( round n -- ) block 1024 rot 26 mod 'a' + fill update flush ;\n\
                   : t 30000 0 do 40 0 do j i 3 * put .\" (\" i 0 .r .\" )\" loop loop ; t\n";
    for last_seen in 0..20 {
        let folder = Folder::new();
        let mut tali = Running::on_pipes(folder.command(&["run", "--blocks", "drive.fb"]));
        tali.send(program);
        tali.expect(&format!("({last_seen})"));
        tali.child.kill().unwrap();
        tali.wait();
        let flushes = last_seen + 1 + tali.rest_of_output().matches(')').count();
        let file = folder.read("drive.fb");
        assert!(file.len().is_multiple_of(1024) && file.len() > 3 * 1024 * (flushes - 1).min(39));
        for (number, block) in file.chunks(1024).enumerate() {
            let after = |flushes: usize| match flushes.checked_sub(number / 3 + 1) {
                Some(since) if number % 3 == 0 => [b'a' + (since / 40 % 26) as u8; 1024],
                _ => [b' '; 1024],
            };
            assert!(block == after(flushes) || block == after(flushes + 1));
        }
    }
}

#[test]
fn a_file_that_is_not_blocks_is_refused_and_left_alone() {
    let folder = Folder::new();
    folder.write("edited.fb", format!("\u{feff}{:2048}", ""));
    for (name, cause) in [
        ("edited.fb", "a byte-order mark"),
        ("sq.fs", "it looks like source text"),
        (".", "must be a regular file"),
        ("nowhere/drive.fb", "No such file"),
    ] {
        let (_, errors) = folder.pipe(&["run", "--blocks", name], "0 block update flush", 1);
        assert_has(&errors, &format!("tali: {name}: "));
        assert_has(&errors, cause);
    }
    assert_eq!(folder.read("sq.fs"), b": sq dup * ;\r\n");
}

#[test]
fn two_programs_cannot_write_one_file() {
    let folder = Folder::new();
    let mut first = Running::on_pipes(folder.command(&["run", "--blocks", "drive.fb"]));
    first.expect("to exit");
    for second in [
        ["run", "--blocks", "drive.fb"],
        ["to-blocks", "sq.fs", "drive.fb"],
    ] {
        assert_has(&folder.tali(&second, 1).1, "Another tali is using it.");
    }
}

#[test]
#[cfg(unix)]
fn a_write_that_the_disk_refuses_is_a_forth_error_and_spoils_nothing() {
    let folder = Folder::new();
    let mut command = Command::new("sh");
    let small_disk = "trap '' XFSZ; ulimit -f 16; exec \"$0\" run --blocks drive.fb";
    command.args(["-c", small_disk, env!("CARGO_BIN_EXE_tali")]);
    command.current_dir(folder.0.path());
    let mut tali = Running::on_pipes(command);
    tali.send("'a' 1 block c! update flush\n'b' 100 block c! update ' flush catch .\n");
    tali.expect("-34  ok");
    tali.send("empty-buffers 100 block c@ . 'c' 100 block c! update bye\n");
    tali.expect("32 ");
    assert_eq!(tali.wait().code(), Some(1));
    assert_has(&tali.errors(), "drive.fb: Block 100 is not saved: ");
    let expected = format!("{:1024}{:1024}", "", "a");
    assert_eq!(folder.read("drive.fb"), expected.as_bytes());
}
