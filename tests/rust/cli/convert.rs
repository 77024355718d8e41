//! `tali link`, `tali to-blocks` and `tali to-text`.

use tali_playground::format::block_file;
use tali_playground::format::link::{self, Link};

use super::Folder;
use crate::format::text_screen;

#[test]
fn link_prints_an_address_that_to_text_reads() {
    let folder = Folder::new();
    let options = [
        "--url",
        "https://example.org/f/#old",
        "--load",
        "--run",
        "-7 sq .",
        "--embed",
    ];
    let (url, _) = folder.tali(&[&["link", "sq.fs"], &options[..]].concat(), 0);
    let fragment = url
        .trim_end()
        .strip_prefix("https://example.org/f/#")
        .unwrap();
    let screens = vec![text_screen(1, ": sq dup * ;")];
    let expected = Link {
        screens,
        run: Some("1 load -7 sq .".into()),
        present: false,
        embed: true,
    };
    assert_eq!(link::decode(fragment), Ok(Some(expected)));
    let (text, note) = folder.tali(&["to-text", url.trim_end()], 0);
    assert_eq!(text, "\\ --- Screen 1 ---\n: sq dup * ;\n");
    assert!(note.contains("1 load -7 sq ."));
}

#[test]
fn link_takes_chosen_screens_of_a_block_file() {
    let (url, _) = Folder::new().tali(&["link", "screens.fb", "--screens", "2-4,5"], 0);
    let link = link::decode(url.split_once('#').unwrap().1)
        .unwrap()
        .unwrap();
    assert_eq!(
        link.screens
            .iter()
            .map(|screen| screen.number)
            .collect::<Vec<_>>(),
        [2, 5]
    );
}

#[test]
fn link_warns_when_it_is_long() {
    let folder = Folder::new();
    let numbers: Vec<String> = (0..900u64)
        .map(|n| (n * n * 7919 % 65521).to_string())
        .collect();
    folder.write("long.fs", numbers.join("\n"));
    assert!(folder.tali(&["link", "long.fs"], 0).1.contains("only 2000"));
}

#[test]
fn text_and_block_files_convert_both_ways() {
    let folder = Folder::new();
    assert_eq!(
        folder.tali(&["to-blocks", "screens.fs", "new.fb"], 0).0,
        "1 2 thru 5 load\n"
    );
    assert_eq!(folder.read("new.fb"), folder.read("screens.fb"));
    assert_eq!(
        folder.tali(&["to-text", "new.fb"], 0).0.as_bytes(),
        folder.read("screens.fs")
    );
}

#[test]
fn to_blocks_overwrites_only_when_forced() {
    let folder = Folder::new();
    let before = folder.read("screens.fb");
    assert!(
        folder
            .tali(&["to-blocks", "sq.fs", "screens.fb"], 1)
            .1
            .contains("Screen 1 is in use")
    );
    assert_eq!(folder.read("screens.fb"), before);
    folder.tali(&["to-blocks", "sq.fs", "screens.fb", "--first", "9"], 0);
    folder.tali(&["to-blocks", "sq.fs", "screens.fb", "--force"], 0);
    let mut expected = block_file::decode(&before).unwrap();
    expected[1] = text_screen(1, ": sq dup * ;");
    expected.push(text_screen(9, ": sq dup * ;"));
    assert_eq!(
        block_file::decode(&folder.read("screens.fb")).unwrap(),
        expected
    );
}

#[test]
fn to_text_says_which_blocks_it_leaves_out() {
    let folder = Folder::new();
    folder.write("data.fb", [[1; 1024], text_screen(1, "7 .").bytes].concat());
    let (text, note) = folder.tali(&["to-text", "data.fb"], 0);
    assert_eq!(text, "\\ --- Screen 1 ---\n7 .\n");
    assert!(note.contains("Block 0 holds binary data"));
}

#[test]
fn errors_name_the_file_and_the_cause() {
    let folder = Folder::new();
    folder.write("empty.fs", "");
    folder.write("slides.pdf", "%PDF-1.7");
    folder.write("reads.fs", "\nsource type");
    for (command, message) in [
        ("link missing.fs", "tali: missing.fs: No such file"),
        ("link .", "tali: .: Is a directory"),
        ("link empty.fs", "empty.fs: There is nothing"),
        (
            "link slides.pdf",
            "slides.pdf: This is not Forth source: it looks like a PDF",
        ),
        ("link screens.fb --screens 3", "Screen 3 is blank"),
        (
            "to-blocks reads.fs new.fb",
            "reads.fs: Line 2 cannot go into a screen",
        ),
        (
            "to-blocks screens.fb sq.fs",
            "screens.fb: This is not Forth source",
        ),
        (
            "to-blocks screens.fs sq.fs --force",
            "sq.fs: This is not a block file",
        ),
        (
            "to-blocks sq.fs nowhere/new.fb",
            "nowhere/new.fb: No such file",
        ),
        ("to-text sq.fs", "sq.fs: This is not a block file"),
        ("to-text #s1=abc", "cut off or altered"),
    ] {
        let (out, errors) = folder.tali(&command.split(' ').collect::<Vec<_>>(), 1);
        assert!(
            out.is_empty() && errors.contains(message),
            "{command}: {errors}"
        );
    }
}

#[test]
fn link_with_files_holds_what_they_include_and_runs_the_first() {
    let folder = Folder::new();
    let main = "require graphics\ninclude lib\ninclude gone.fs\n";
    folder.write("my game.fs", main);
    folder.write("lib.fs", "require lib.fs\r\n: sq\tdup * ;");
    let (url, warnings) = folder.tali(&["link", "--files", "my game.fs", "--run", "7 sq"], 0);
    assert!(warnings.contains("It includes gone.fs, which was not found"));
    assert!(!warnings.contains("graphics"));
    let (text, warnings) = folder.tali(&["to-text", url.trim()], 0);
    let lib = "\\ --- File lib.fs ---\nrequire lib.fs\n: sq\tdup * ;\n";
    assert_eq!(text, format!("\\ --- File my-game.fs ---\n{main}\n{lib}"));
    assert!(warnings.contains("also runs: include my-game.fs 7 sq"));
}
