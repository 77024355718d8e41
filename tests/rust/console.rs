//! The screen shows Forth's line: the ROM's echo goes through the printer into a model of a terminal.

use std::num::NonZero;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tali_playground::console::{Printer, Voice, WordKey};
use tali_playground::format::typed::tidy_after;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::common::Forth;

const ROWS: NonZero<u16> = NonZero::new(60).unwrap();

fn printer(columns: u16) -> Printer {
    Printer::new(columns.into(), |c| c.width().unwrap_or(0) as u8)
}

fn printed(text: &str) -> String {
    let mut printer = printer(20);
    printer.print(text.as_bytes());
    String::from_utf8(printer.take()).unwrap()
}

fn rows(terminal: &vt100::Parser) -> Vec<String> {
    let rows = terminal.screen().rows(0, u16::MAX);
    rows.map(|row| row.trim_end().into()).collect()
}

/// A terminal on which `text` was simply printed.
pub fn showing(text: &str, columns: u16) -> vt100::Parser {
    let mut terminal = vt100::Parser::new(ROWS, columns.try_into().unwrap(), 0);
    terminal.process(text.as_bytes());
    terminal
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(15), cases: 300, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn after_any_editing_the_screen_shows_the_line(
        columns in 5_u16..14,
        keys in prop::collection::vec(prop::sample::select(vec![
            "a", "b", "c", "d", "é", "ж", "日", "本", "😀", "e\u{301}", "\x7f", "\x7f", "\x04",
            "\x1b[D", "\x1b[D", "\x1b[C", "\x01", "\x05",
        ]), 0..40),
    ) {
        let (mut forth, mut printer) = (Forth::new(), printer(columns));
        let mut terminal = showing("> ", columns);
        printer.print(b"> ");
        printer.take();
        for key in keys {
            printer.print(forth.keys(key).as_bytes());
            terminal.process(&printer.take());
            let (before, after) = forth.session.typed_line().unwrap();
            // An accent with no letter before it has no place of its own.
            if [&before[..], &after].concat().starts_with('\u{301}') {
                break;
            }
            prop_assert_eq!(rows(&terminal), rows(&showing(&format!("> {before}{after}"), columns)));
            let cursor = terminal.screen().cursor_position();
            let wanted = showing(&format!("> {before}"), columns).screen().cursor_position();
            let is_row_end = usize::from(wanted.1) + "日".width() > columns.into();
            prop_assert!(cursor == wanted || (is_row_end && cursor == (wanted.0 + 1, 0)));
        }
    }

    #[test]
    fn any_bytes_pass_without_a_panic(
        columns in 0_u16..9,
        parts in prop::collection::vec(prop::sample::select(vec![
            &b"a"[..], b"\x08", b"\x08", b"\x1b", b"[", b"]", b"9", b";", b"H", b"C", b"m", b"J", b"\t", b"\n",
            "日".as_bytes(), "\u{301}".as_bytes(), b"\xe6", b"\xff", b"page ", &[b'x'; 700],
        ]), 0..60),
    ) {
        let mut printer = printer(columns);
        for (index, part) in parts.iter().enumerate() {
            printer.print(part);
            match index % 11 {
                5 => printer.redraw_at_width(index % 7),
                9 => printer.follow_width(index % 13),
                _ => {}
            }
        }
        printer.mend();
        printer.print(b"\nsound");
        prop_assert!(printer.take().ends_with(b"\nsound"));
    }
}

#[test]
fn what_a_terminal_would_show_rightly_passes_unchanged() {
    for text in [
        "1 2\x08 \x083 ok\n",
        "\x1b[31mred\x1b[2J\x1b[1;1H日本\n",
        "a\tb\r\x08é\x07",
    ] {
        assert_eq!(printed(text), text);
    }
}

#[test]
fn a_line_is_whole_again_at_another_width() {
    let line = "the quick brown fox 日本語 jumps";
    for (from, to) in [(40, 12), (12, 40), (12, 9)] {
        let (mut printer, mut terminal) = (printer(from), showing("", from));
        printer.print(
            format!("ok\n{line}\x08\x08")
                .replace('\n', "\r\n")
                .as_bytes(),
        );
        terminal.process(&printer.take());
        terminal.screen_mut().set_size(ROWS, to.try_into().unwrap());
        printer.redraw_at_width(to.into());
        printer.print(b"P");
        terminal.process(&printer.take());
        assert_eq!(
            rows(&terminal),
            rows(&showing(&format!("ok\r\n{}", line.replace("ps", "Ps")), to))
        );
    }
}

#[test]
fn voices_differ_and_give_the_program_its_colour_back() {
    let (mut printer, mut terminal) = (printer(20), showing("", 20));
    printer.print(b"\x1b[32m");
    for voice in [Voice::Typed, Voice::Prompt, Voice::Error, Voice::Output] {
        printer.set_voice(voice);
        printer.print(b"x");
    }
    terminal.process(&printer.take());
    let cell = |column| terminal.screen().cell(0, column).unwrap();
    let looks = [0, 1, 2, 3].map(|at| (cell(at).bold(), cell(at).italic(), cell(at).underline()));
    assert_eq!(
        looks,
        [
            (true, false, false),
            (false, true, false),
            (false, false, true),
            (false, false, false)
        ]
    );
    assert_eq!(cell(3).fgcolor(), vt100::Color::Idx(2));
}

#[test]
fn a_sequence_left_open_does_not_swallow_the_prompt() {
    for opener in ["\x1b]", "\x1bP", "\x1b_", "\x1b[", "\x1b", "\x1b("] {
        let (mut printer, mut terminal) = (printer(20), showing("", 20));
        printer.print(opener.as_bytes());
        printer.set_voice(Voice::Prompt);
        printer.print(b" ok");
        terminal.process(&printer.take());
        assert_eq!(rows(&terminal)[0], " ok", "{opener:?}");
    }
}

#[test]
fn only_a_typed_page_undoes_a_program_s_modes() {
    let shows_cursor = |text: &str| printed(text).contains("\x1b[?25h");
    assert!(shows_cursor("\x1b[?25l\npage \x1b[2J"));
    assert!(!shows_cursor("\x1b[?25l\nplay \x1b[2J"));
}

#[test]
fn keys_move_and_delete_by_words() {
    let mut forth = Forth::new();
    forth.keys("1 日本  2dup");
    let mut press = |key: &str| {
        let (before, after) = forth.session.typed_line().unwrap();
        let keys = WordKey::starting(key.as_bytes())
            .unwrap()
            .keys(&before, &after);
        forth.keys(&String::from_utf8(keys).unwrap());
        let (before, after) = forth.session.typed_line().unwrap();
        format!("{before}|{after}")
    };
    assert_eq!(press("\x1b[1;5D"), "1 日本  |2dup");
    assert_eq!(press("\x1bb"), "1 |日本  2dup");
    assert_eq!(press("\x1b[1;3C"), "1 日本|  2dup");
    assert_eq!(press("\x17"), "1 |  2dup");
    assert_eq!(press("\x1b[3;5~"), "1 |");
    assert_eq!(press("\x1b\x7f"), "|");
    assert_eq!(press("\x1b\x7f"), "|");
}

#[test]
fn what_is_typed_is_tidied_unless_a_string_is_open() {
    for (before, text, expected) in [
        ("x @", "\u{a0}", " "),
        ("1", "\u{3000}2\u{2009}+\u{1680}", " 2 + "),
        (".\"", "\u{a0}", " "),
        (".", "“ hi” cr", "\" hi\" cr"),
        (".\" he said ", "“hi” to\u{a0}me", "“hi” to\u{a0}me"),
        (".\" a", "“b”\" –5\u{a0}.", "“b”\" -5 ."),
        (".( a", "–b)\u{a0}", "–b) "),
        (".\" a", "–\r–1", "–\n-1"),
        (".\" a\" ", "–1", "-1"),
    ] {
        assert_eq!(tidy_after(before, text), expected, "{before}");
    }
}
