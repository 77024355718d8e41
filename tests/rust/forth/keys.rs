//! Typing: the line editor, its history, `key` and `accept`.

use proptest::prelude::*;

use crate::common::{Forth, seeded};

#[test]
fn the_history_holds_eight_lines() {
    const OLDER: &str = "\x10";
    const NEWER: &str = "\x0e";
    let recalled = |keys: String| {
        let mut forth = Forth::new();
        for number in 1..=10 {
            forth.ok(&format!("{number} drop {number}"));
        }
        forth.keys(&format!("{keys}\n"));
        forth.stack().get(10).copied()
    };
    for steps in 1..=8 {
        assert_eq!(recalled(OLDER.repeat(steps)), Some(11 - steps as i16));
    }
    assert_eq!(recalled("\x1b[A\x1b[A\x1bOA\x1b[B".into()), Some(9));
    assert_eq!(recalled(OLDER.repeat(12)), Some(3));
    assert_eq!(recalled(OLDER.repeat(5) + &NEWER.repeat(2)), Some(8));
    assert_eq!(recalled(OLDER.repeat(2) + &NEWER.repeat(3)), None);
    assert_eq!(recalled(format!("{OLDER}\x087")), Some(17));
}

#[test]
fn key_and_accept_take_what_is_typed_next() {
    let mut forth = Forth::new();
    forth.keys("key? key key? key key?\nab");
    assert_eq!(forth.stack(), [-1, 97, -1, 98, 0]);
    let shown = Forth::new().keys("pad 3 accept pad swap type\nabcde\n");
    assert!(shown.ends_with("type abc abc ok\n"), "{shown}");
}

/// A line of text with a cursor: both the model of the editor and a terminal's row.
#[derive(Default)]
struct Row {
    text: Vec<char>,
    cursor: usize,
}

/// The spellings of each editing key, as terminals send them.
const LEFT: [&str; 3] = ["\x02", "\x1b[D", "\x1bOD"];
const RIGHT: [&str; 2] = ["\x06", "\x1b[C"];
const HOME: [&str; 3] = ["\x01", "\x1b[H", "\x1b[1~"];
const END: [&str; 3] = ["\x05", "\x1b[F", "\x1b[4~"];
const BACKSPACE: [&str; 2] = ["\x08", "\x7f"];
const DELETE: [&str; 3] = ["\x04", "\x1b[3;5~", "\x1b[3~"];
const ERASE_LINE: &str = "\x15";
const IGNORED: [&str; 4] = ["\x1b[15~", "\x1b[34~", "\x1b[Z", "\x0b"];
const CHARACTERS: [&str; 6] = ["a", "b", "1", " ", "é", "→"];

impl Row {
    fn press(&mut self, key: &str) {
        let (length, cursor) = (self.text.len(), self.cursor);
        match key {
            _ if LEFT.contains(&key) => self.cursor = cursor.saturating_sub(1),
            _ if RIGHT.contains(&key) => self.cursor = length.min(cursor + 1),
            _ if HOME.contains(&key) => self.cursor = 0,
            _ if END.contains(&key) => self.cursor = length,
            _ if BACKSPACE.contains(&key) && cursor > 0 => {
                self.cursor -= 1;
                self.text.remove(self.cursor);
            }
            _ if DELETE.contains(&key) && cursor < length => drop(self.text.drain(cursor..=cursor)),
            _ if CHARACTERS.contains(&key) => {
                self.text.insert(cursor, key.parse().unwrap());
                self.cursor += 1;
            }
            ERASE_LINE => *self = Row::default(),
            _ => {}
        }
    }

    fn show(&mut self, output: &str) {
        for character in output.chars() {
            if character == '\x08' {
                self.cursor -= 1;
            } else {
                self.text.resize(self.text.len().max(self.cursor + 1), ' ');
                self.text[self.cursor] = character;
                self.cursor += 1;
            }
        }
    }

    fn line(&self) -> String {
        self.text.iter().collect()
    }
}

#[test]
fn the_screen_and_the_line_follow_every_key() {
    let editing = [
        &LEFT[..],
        &RIGHT,
        &HOME,
        &END,
        &BACKSPACE,
        &DELETE,
        &IGNORED,
        &[ERASE_LINE],
    ];
    let key = prop_oneof![
        prop::sample::select(&CHARACTERS[..]),
        prop::sample::select(editing.concat()),
    ];
    seeded(100, prop::collection::vec(key, 0..60), |keys| {
        let mut forth = Forth::with("20000 255 accept");
        let (mut model, mut screen) = (Row::default(), Row::default());
        for key in keys {
            model.press(key);
            screen.show(&forth.keys(key));
            assert_eq!(screen.line().trim_end(), model.line().trim_end());
            assert_eq!(screen.cursor, model.cursor);
        }
        forth.keys("\r");
        let accepted = forth
            .session
            .machine()
            .bytes(20000, forth.stack()[0] as u16);
        assert_eq!(accepted, model.line().as_bytes());
    });
}

#[test]
fn a_line_may_end_in_any_of_three_ways() {
    let shown = Forth::new().keys("1\r2\n3\r\n\r\n.s\r");
    assert_eq!(shown, "1  ok\n2  ok\n3  ok\n  ok\n.s <3> 1 2 3  ok\n");
}
