//! Shapes, stamps, scrolling, the second button, held keys, and the game that uses them.

use std::cell::RefCell;

use proptest::prelude::any;
use tali_playground::forth::{Back, Status, Step, dictionary};
use tali_playground::machine::{Controls, KeySet};

use super::{Picture, Pixels, arcade};
use crate::common::{Forth, seeded};

const FLAG: &str = "shape: flag row #.#\nrow . row ........XX.......*";

fn flag_at(x: i32, y: i32) -> Pixels {
    let pixels = [(0, 0), (2, 0), (8, 2), (9, 2), (17, 2)].map(|(dx, dy)| (x + dx, y + dy));
    let is_on_screen = |(x, y): &(i32, i32)| (0..320).contains(x) && (0..200).contains(y);
    pixels.into_iter().filter(is_on_screen).collect()
}

fn joystick(joystick: u8) -> Controls {
    Controls {
        joystick,
        ..Controls::default()
    }
}

#[test]
fn a_stamp_is_in_the_ink_and_is_clipped_at_every_edge() {
    let mut forth = arcade();
    forth.ok(FLAG);
    for (x, y) in [
        (0, 0),
        (50, 60),
        (-9, -2),
        (311, 197),
        (318, 199),
        (32767, 5),
        (5, -32768),
    ] {
        let picture = Picture::after(&mut forth, &format!("clg 7 ink {x} {y} flag stamp"));
        assert_eq!(picture.pixels(7), flag_at(x, y), "{x} {y}");
    }
    let picture = Picture::after(&mut forth, "2 ink 0 0 9 9 box eraser 3 3 flag stamp");
    assert_eq!([picture.row(2, 3, 5), picture.row(0, 0, 1)], ["20202", "2"]);
    forth.check("0 spron flag 0 setshape 50 50 0 sprite sdcol .", "0");
    forth.check("1 ink 50 50 flag stamp sdcol .", "1");
}

#[test]
fn a_sprite_takes_a_shape_whole_even_after_the_display_is_cleared() {
    let mut forth = arcade();
    forth.ok(&format!(
        "{FLAG}\nshape: dot row #\nclear-display 30 40 6 sprite 6 spron"
    ));
    let picture = Picture::after(&mut forth, "9 6 setspr flag 6 setshape");
    assert_eq!(picture.pixels(7), flag_at(30, 40));
    assert_eq!(
        Picture::after(&mut forth, "dot 6 setshape").pixels(7).len(),
        1
    );
}

#[test]
fn bad_shapes_and_numbers_are_named() {
    let mut forth = arcade();
    forth.ok(r#": rows 0 do s" row #" evaluate loop ;"#);
    let too_large = "A sprite's shape must fit in 24 by 21 pixels";
    for (lines, message) in [
        ("row ##", "ROW must follow SHAPE: or a ROW"),
        (
            "shape: a variable v row ##",
            "ROW must follow SHAPE: or a ROW",
        ),
        ("shape: b row", "A row must have 1 to 320 pixels"),
        ("shape: c 201 rows", "A shape has at most 200 rows"),
        (
            "shape: d 21 rows d 0 setshape 1 rows d 0 setshape",
            too_large,
        ),
        (
            "shape: e row ........................# e 0 setshape",
            too_large,
        ),
        ("a 8 setshape", "Sprite must be 0 to 7"),
        ("128 key-held?", "A key must be 0 to 127"),
        ("1 a stamp", "Stack underflow"),
        ("1 1 1 1 1 scroll", "Stack underflow"),
    ] {
        forth.fails(lines, message);
    }
}

#[test]
fn any_rectangle_scrolls_as_a_copy_of_its_pixels_would() {
    let mut forth = arcade();
    forth.ok(": t 60 0 do i ink 320 random 200 random 30 circle loop ; t");
    let forth = RefCell::new(forth);
    let (place, size, distance) = (-60..330i32, -5..400i32, -25..25i32);
    let area = (place.clone(), -60..210i32, size.clone(), size);
    let motion = (distance.clone(), distance, any::<bool>());
    seeded(
        60,
        (area, motion),
        |((x, y, width, height), (dx, dy, wraps))| {
            let forth = &mut *forth.borrow_mut();
            forth.ok("320 random 200 random 90 circle");
            let before = Picture::of(forth);
            let word = if wraps { "wrap-scroll" } else { "scroll" };
            let after =
                Picture::after(forth, &format!("{x} {y} {width} {height} {dx} {dy} {word}"));
            let columns = x.max(0)..(x + width).min(320);
            let rows = y.max(0)..(y + height).min(200);
            let source = |at: i32, span: &std::ops::Range<i32>| match wraps {
                true => Some((at - span.start).rem_euclid(span.end - span.start) + span.start),
                false => span.contains(&at).then_some(at),
            };
            for (x, y) in (0..320).flat_map(|x| (0..200).map(move |y| (x, y))) {
                let expected = match columns.contains(&x) && rows.contains(&y) {
                    true => source(x - dx, &columns).zip(source(y - dy, &rows)),
                    false => Some((x, y)),
                };
                assert_eq!(after.at(x, y), expected.map_or(0, |(x, y)| before.at(x, y)));
            }
        },
    );
    let forth = &mut *forth.borrow_mut();
    assert_eq!(
        Picture::after(forth, "whole-screen -32768 0 scroll")
            .pixels(0)
            .len(),
        64_000
    );
}

#[test]
fn scrolling_the_whole_screen_takes_a_small_part_of_a_frame_at_one_megahertz() {
    const FRAME: i16 = 16_667;
    let mut forth = arcade();
    for (motion, most) in [
        ("-1 0", FRAME / 4),
        ("0 1", FRAME / 3),
        ("3 -2", FRAME / 5 * 2),
    ] {
        forth.ok(&format!(
            ":noname whole-screen {motion} $F006 c@ drop scroll $F007 c@ drop $F008 2@ drop ; execute"
        ));
        let cycles = forth.stack().pop().unwrap();
        assert!((1000..most).contains(&cycles), "{motion}: {cycles}");
    }
}

#[test]
fn the_second_button_leaves_the_joystick_as_it_was() {
    let mut forth = arcade();
    for (bits, printed) in [(32 + 4, "4 0 -1"), (16, "16 -1 0"), (0, "0 0 0")] {
        forth.session.set_controls(joystick(bits));
        assert_eq!(forth.session.machine().controls(), joystick(bits));
        forth.check("1 joystick . fire? . fire2? .", printed);
    }
}

#[test]
fn the_host_learns_which_keys_a_program_wants_until_it_ends() {
    let mut forth = arcade();
    forth.session.set_held_keys(KeySet::of(b"w\x10"));
    forth.check(
        "'w' key-held? . 'W' key-held? . 16 key-held? . 's' key-held? .",
        "-1 -1 -1 0",
    );
    forth.session.type_bytes(b"'A' key-held? fire2? frame\n");
    while forth.session.run(1_000_000) != Status::Frame {}
    let wanted = |forth: &Forth| {
        let machine = forth.session.machine();
        (machine.keys_asked(), machine.was_second_button_read())
    };
    assert_eq!(wanted(&forth), (KeySet::of(b"a"), true));
    forth.keys("");
    assert_eq!(wanted(&forth), (KeySet::default(), false));
}

#[test]
fn stepping_back_and_on_again_gives_the_same_keys_buttons_and_pictures() {
    let mut forth = arcade();
    forth.ok(FLAG);
    forth.ok(": t 6 0 do 'a' key-held? fire2? i 9 flag stamp 0 0 50 50 1 1 scroll loop ;");
    let settle = |forth: &mut Forth| {
        while forth.session.run(1_000_000) != Status::Paused {}
        (forth.stack(), Picture::of(forth).0)
    };
    forth.session.pause();
    forth.session.type_bytes(b"t\n");
    let mut states = vec![settle(&mut forth)];
    for step in 0..70 {
        forth.session.set_held_keys(KeySet::of(&[b'a' + step % 2]));
        forth.session.set_controls(joystick(step % 4 / 2 * 32));
        forth.session.step(Step::Into);
        states.push(settle(&mut forth));
    }
    let flags = &states[70].0[..8];
    assert!(flags.contains(&0) && flags.contains(&-1), "{flags:?}");
    for state in states.iter().rev().skip(1) {
        assert!(forth.session.step_back(Back::Word));
        assert!(settle(&mut forth) == *state);
    }
    forth.session.set_held_keys(KeySet::of(b"a"));
    for state in &states[1..] {
        forth.session.step(Step::Into);
        assert!(settle(&mut forth) == *state);
    }
    forth.session.resume();
    forth.keys("");
    forth.check("'a' key-held? .", "-1");
}

#[test]
fn it_is_as_large_as_its_page_says_and_its_words_are_there() {
    let page = include_str!("../../../docs/reference/libraries/arcade.md");
    let mut forth = Forth::with("require graphics require sound");
    let state = |forth: &Forth| {
        let machine = forth.session.machine();
        let names = dictionary::user_words(machine).map(|word| word.name.to_vec());
        (dictionary::free_bytes(machine), Vec::from_iter(names))
    };
    let (free_before, known) = state(&forth);
    forth.ok("require arcade");
    let (free, names) = state(&forth);
    let size = format!("{:.1} KiB", f64::from(free_before - free) / 1024.0);
    assert!(page.contains(&size), "{size}");
    for name in names.iter().filter(|name| !known.contains(name)) {
        let name = String::from_utf8_lossy(name);
        assert!(page.contains(&format!("`{name}`")), "{name}");
    }
}

#[test]
fn cavern_ends_if_nobody_plays_and_obeys_the_stick_the_bomb_and_the_key() {
    let mut forth = Forth::with("include examples/cavern");
    forth.ok("score bombs alive far");
    let addresses: [i16; 4] = forth.stack().try_into().unwrap();
    let mut fly = |bits: u8, keys: &[u8], frames: u32| {
        forth.session.interrupt();
        forth.keys("");
        forth.session.set_held_keys(KeySet::of(keys));
        forth.session.type_bytes(b"1 seed ! flight\n");
        forth.session.set_controls(joystick(bits));
        for _ in 0..frames {
            while forth.session.run(1_000_000) == Status::Running {}
        }
        addresses.map(|address| forth.session.machine().word(address as u16))
    };
    assert_eq!(fly(1, b"", 60)[2], 0, "the roof is deadly");
    assert_eq!(fly(32, b"", 40), [5, 1, 0xFFFF, 200], "one press, one bomb");
    assert_eq!(fly(0, b"z", 40)[3], 240);
}
