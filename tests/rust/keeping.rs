//! The block buffer beside other writers, and the typed history.

use tali_playground::format::screen;
use tali_playground::machine::Block;

use crate::common::Forth;

fn block(text: &str) -> Block {
    screen::from_text(text).unwrap()
}

/// A Forth whose block 1 is "a\nb" on the drive, and has had its first row changed to "F".
fn with_changed_buffer(ending: &str) -> Forth {
    let mut forth = Forth::new();
    forth.session.drive.write(1, &block("a\nb"));
    forth.ok(&format!("char F 1 block c! {ending}"));
    forth
}

fn flushed(mut forth: Forth) -> String {
    forth.ok("update flush");
    screen::to_text(forth.session.drive.read(1)).unwrap()
}

#[test]
fn only_an_updated_buffer_that_differs_is_unflushed() {
    let unflushed = |ending| {
        with_changed_buffer(ending)
            .session
            .unflushed_block()
            .map(|(n, bytes)| (n, *bytes))
    };
    assert_eq!(unflushed("update"), Some((1, block("F\nb"))));
    for ending in [
        "",
        "update save-buffers",
        "update empty-buffers",
        "char a 1 block c! update",
    ] {
        assert_eq!(unflushed(ending), None, "{ending}");
    }
}

#[test]
fn the_editor_overwrites_what_it_saw_and_reports_what_it_could_not() {
    for (ending, edited, result, lost) in [
        ("update", "E\nb", "E\nb", None),
        ("update", "a\nb", "a\nb", None),
        ("", "a\nE", "F\nE", None),
        ("", "E\nb", "E\nb", Some(block("F\nb"))),
    ] {
        let mut forth = with_changed_buffer(ending);
        assert_eq!(forth.session.overwrite_block(1, &block(edited)), lost);
        assert_eq!(flushed(forth), result);
    }
}

#[test]
fn another_tabs_write_is_merged_by_rows() {
    for (theirs, result, clashes) in [
        ("a\nT", "F\nT", false),
        ("F\nT", "F\nT", false),
        ("T\nT", "F\nT", true),
    ] {
        let mut forth = with_changed_buffer("update");
        assert_eq!(forth.session.merge_block(1, &block(theirs)), clashes);
        assert_eq!(flushed(forth), result);
    }
}

#[test]
fn a_restored_buffer_gives_way_to_the_drive() {
    let mut forth = with_changed_buffer("update");
    forth.session.drive.write(1, &block("newer"));
    forth.session.reread_buffer();
    assert_eq!(flushed(forth), "newer");
}

#[test]
fn the_buffer_of_a_drive_of_the_users_own_is_left_alone() {
    let mut forth = Forth::with("' 2drop block-write-vector ! char F 1 buffer c! update");
    assert_eq!(forth.session.unflushed_block(), None);
    forth.session.overwrite_block(1, &block("E"));
    forth.session.reread_buffer();
    forth.check("1 block c@ emit", "F");
}

#[test]
fn the_typed_history_moves_to_another_forth() {
    let mut old = Forth::new();
    old.ok("1 .");
    old.ok("2 3 + .");
    let mut new = Forth::new();
    new.session.set_typed_history(old.session.typed_history());
    assert!(new.keys("\x10\x10\n").ends_with("1 . 1  ok\n"));

    let long = [b'x'; 255];
    new.session.set_typed_history([&long[..]; 8]);
    assert_eq!(new.session.typed_history(), [&long[..]; 2]);
}
