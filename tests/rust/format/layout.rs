use std::fs;

use proptest::prelude::*;
use tali_playground::format::layout::{lay_out, load_line};
use tali_playground::format::{BLANK_BLOCK, Error, Misfit, Screen, block_file, listing, screen};

use super::programs::program;
use super::{any_block, gforth, sample, seeded, text_screen};

fn texts(source: &str) -> Vec<String> {
    let screens = lay_out(source, None).unwrap();
    screens
        .iter()
        .map(|screen| screen::to_text(&screen.bytes).unwrap())
        .collect()
}

fn misfit(source: &str) -> (usize, Misfit) {
    match lay_out(source, None) {
        Err(Error::Misfit { line, why }) => (line, why),
        other => panic!("{:?}", other.map(|screens| listing::to_source(&screens))),
    }
}

#[test]
fn short_lines_go_into_rows_as_they_are() {
    let lines: Vec<String> = (1..=20).map(|n| format!("  {n}  . \\ row")).collect();
    assert_eq!(
        texts(&lines.join("\n")),
        [lines[..16].join("\n"), lines[16..].join("\n")]
    );
}

#[test]
fn long_lines_break_between_words_and_comments_stay_comments() {
    let source = ": greet .\" Hello there, and welcome to a rather long line of text, friend\" cr ; \
        \\ A comment that is also far too long to stay in a single row of a screen";
    let rows = [
        ": greet",
        "  .\" Hello there, and welcome to a rather long line of text, \"",
        "  .\" friend\" cr ;",
        "  \\ A comment that is also far too long to stay in a single",
        "  \\ row of a screen",
    ];
    assert_eq!(texts(source), [rows.join("\n")]);
    assert_eq!(texts(&source.replace('\\', "\\G")), [rows.join("\n")]);
}

#[test]
fn a_word_in_column_64_never_touches_the_next_row() {
    let full = format!("1{:>63}", "dup");
    assert_eq!(texts(&format!("{full}\n drop")), [format!("{full}\n drop")]);
    assert_eq!(texts(&format!("{full}\ndrop")), ["1\n  dup\ndrop"]);
}

#[test]
fn what_the_end_of_a_line_closed_is_closed() {
    assert_eq!(
        texts(".\" open \n1 ( open\n.( open\n2"),
        [".\" open \"\n1 \\ open\n.( open)\n2"]
    );
}

#[test]
fn a_definition_moves_to_the_next_screen_whole() {
    let source = format!("{}: sq\n  dup *\n;", "1 .\n".repeat(14));
    assert_eq!(texts(&source)[1], ": sq\n  dup *\n;");
}

#[test]
fn a_line_longer_than_a_screen_keeps_names_with_their_words() {
    for padding in 0..20 {
        let screens = texts(&("1 ".repeat(padding) + &"variable some-name ".repeat(200)));
        assert!(screens.len() > 3);
        assert!(
            screens.iter().all(|text| text.ends_with("some-name")),
            "{screens:?}"
        );
    }
}

#[test]
fn text_that_a_word_of_the_users_parses_keeps_its_spacing() {
    let line = format!("say {}|", "a  b ".repeat(20));
    let screens = lay_out(&format!(": say [char] | parse type ;\n{line}"), None).unwrap();
    assert!(screens[0].bytes[64..].starts_with(line.as_bytes()));
}

#[test]
fn a_line_that_cannot_keep_its_meaning_is_named() {
    let long_string = format!("1\ns\" {}\"", "x".repeat(1030));
    assert_eq!(misfit(&long_string), (2, Misfit::LongerThanScreen));
    let conditional = format!("\n\n0 [if]\n{}[then]", "1 .\n".repeat(15));
    assert_eq!(misfit(&conditional), (3, Misfit::LongConditional));
    assert_eq!(
        misfit(&format!("s\" {}\"", "語".repeat(70))),
        (1, Misfit::SplitsCharacter)
    );
    assert_eq!(
        misfit(": rem 0 parse 2drop ;\n: note rem ;\nnote this"),
        (3, Misfit::ReadsLine)
    );
    assert_eq!(misfit("source type"), (1, Misfit::ReadsLine));
    let comment = format!(
        ": // postpone \\ ; immediate\n// short\n: f // {}",
        "long ".repeat(14)
    );
    assert_eq!(misfit(&comment), (3, Misfit::ReadsLine));
    assert_eq!(misfit("1\n2 \x08"), (2, Misfit::ControlCharacter));
    assert_eq!(misfit("s\\\" a\\"), (1, Misfit::OpenEscape));
    assert_eq!(
        misfit("1\n\\ --- Screen 1 ---\n2"),
        (2, Misfit::ScreenTaken)
    );
    let at_the_end = format!("\\ --- Screen 65535 ---\n{}", "1\n".repeat(17));
    assert_eq!(misfit(&at_the_end), (18, Misfit::DriveFull));
}

#[test]
fn the_frozen_listing_and_block_file_hold_the_same_screens() {
    let text = fs::read_to_string(sample("screens.fs")).unwrap();
    let screens = block_file::decode(&fs::read(sample("screens.fb")).unwrap()).unwrap();
    assert_eq!(lay_out(&text, None).unwrap(), screens);
    assert_eq!(listing::to_source(&screens).unwrap(), text);
    assert_eq!(load_line(&screens), "1 2 thru 5 load");
}

#[test]
fn a_first_screen_overrides_the_numbers_of_a_listing() {
    let text = listing::to_source(&[text_screen(3, "1"), text_screen(9, "2")]).unwrap();
    assert_eq!(
        lay_out(&text, Some(20)).unwrap(),
        [text_screen(20, "1"), text_screen(21, "2")]
    );
}

#[test]
fn a_listing_mends_what_runs_over_rows() {
    let rows = format!("( one\n  two\n  three ) variable\nx{:>63}\nup .", "1 d");
    let listed = listing::to_source(&[text_screen(1, &rows)]).unwrap();
    let lines: Vec<Vec<&str>> = listed
        .lines()
        .map(|l| l.split_whitespace().collect())
        .collect();
    let lines: Vec<String> = lines.iter().map(|words| words.join(" ")).collect();
    assert_eq!(lines[1..], ["( one", "two", "three ) variable x 1 dup ."]);
}

#[test]
fn a_comment_over_rows_is_listed_as_written_unless_its_end_would_be_lost() {
    for (rows, listed) in [
        ("1 ( one\n\n  two ) 2\n3", "1 ( one\n\n  two ) 2\n3"),
        ("( one\n( two ) 2", "\\ one\n( ( two ) 2"),
        ("( one\n  two", "\\ one\n\\ two"),
    ] {
        let text = listing::to_source(&[text_screen(1, rows)]).unwrap();
        assert_eq!(text, format!("\\ --- Screen 1 ---\n{listed}\n"));
        assert_eq!(texts(&text), [listed]);
    }
}

#[test]
fn a_comment_over_lines_ends_where_a_file_ends_it_or_is_refused() {
    let text = "( Old version:\n: half ( n -- n  2/ ;\n)\n: half 2/ ;\n8 half .";
    let mut forth = crate::common::Forth::new();
    forth.check(&texts(text).concat(), "4");
    let unclear = "1\n( Old:\n: half ( n -- n )\n: half 2/ ;";
    assert_eq!(misfit(unclear), (2, Misfit::ReadsLine));
}

#[test]
fn the_editor_is_told_what_does_not_fit() {
    let wide = format!("\n{}", "é".repeat(33));
    assert_eq!(
        screen::from_text(&wide),
        Err(Error::RowTooLong { row: 1, bytes: 66 })
    );
    assert_eq!(
        screen::from_text(&"x\n".repeat(17)),
        Err(Error::TooManyRows)
    );
    assert_eq!(
        screen::from_text("a\0"),
        Err(Error::ControlCharacter { row: 0 })
    );
    assert_eq!(
        screen::title(&text_screen(1, "\n  \\ Stars\n1").bytes).unwrap(),
        "\\ Stars"
    );
}

#[test]
fn data_is_told_from_text() {
    for (offset, data) in [
        (0, &b"\0"[..]),
        (1023, b"\n"),
        (9, b"\xe9"),
        (63, "é".as_bytes()),
    ] {
        let mut bytes = BLANK_BLOCK;
        bytes[offset..][..data.len()].copy_from_slice(data);
        assert_eq!(screen::to_text(&bytes), None);
        assert_eq!(
            listing::to_source(&[Screen { number: 4, bytes }]),
            Err(Error::BinaryBlock(4))
        );
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_text_block_comes_back_from_the_editor_unchanged(block in any_block()) {
        if let Some(text) = screen::to_text(&block) {
            prop_assert_eq!(screen::from_text(&text), Ok(block));
        }
    }

    #[test]
    fn any_text_gives_text_screens_or_names_a_line(
        text in "([ a\n\"()\\\\語é\u{200b}]| {30}|x{40}|語{9}|s\" |\\.\" | \\( | \\\\ |: | parse ){0,60}",
    ) {
        match lay_out(&text, None) {
            Ok(screens) => prop_assert!(listing::to_source(&screens).is_ok()),
            Err(Error::Misfit { line, .. }) => prop_assert!(line <= text.lines().count()),
            Err(other) => prop_assert!(false, "{other}"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn in_gforth_text_screens_and_listing_print_the_same(text in program()) {
        let screens = lay_out(&text, None).unwrap();
        let listed = listing::to_source(&screens).unwrap();
        prop_assert_eq!(&lay_out(&listed, None).unwrap(), &screens);

        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("text.fs"), &text).unwrap();
        fs::write(folder.path().join("listed.fs"), &listed).unwrap();
        fs::write(folder.path().join("blocks.fb"), block_file::encode(&screens)).unwrap();
        let expected = gforth(folder.path(), "include ./text.fs");
        prop_assert_eq!(&gforth(folder.path(), &load_line(&screens)), &expected);
        prop_assert_eq!(&gforth(folder.path(), "include ./listed.fs"), &expected);
    }
}
