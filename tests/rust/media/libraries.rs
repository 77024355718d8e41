//! Loading the two libraries, bad arguments, and the examples.

use tali_playground::forth::{Status, library};
use tali_playground::machine::Controls;

use super::{Picture, graphics};
use crate::common::{Forth, SETTINGS};

const BOTH: &str = "require graphics.fs require sound.fs";

#[test]
fn they_load_alike_whatever_the_user_has_set_and_leave_it_so() {
    let state = "base @ nc-limit @ optimize @ strip-underflow @ get-current get-order";
    let scene = ": t 3 ink 9 5 70 40 line 20 forward 9 9 at 60 note . 1 2 3 4 0 defspr 0 spron ;";
    let unusual = [
        "hex",
        "2 base !",
        "also editor definitions assembler-wordlist >order",
        "wordlist dup >order set-current : dup ; : variable ; : rot ;",
    ];
    let mut first = None;
    for settings in SETTINGS.iter().chain(&unusual) {
        let mut forth = Forth::with(settings);
        forth.ok(state);
        let before = forth.stack();
        forth.check(&format!("unused {BOTH} unused - {state}"), "");
        let after = forth.stack();
        assert_eq!(after[before.len() + 1..], before, "{settings}");
        assert!(!forth.session.machine().video().in_use());

        forth.run("abort");
        forth.ok(&format!("only forth definitions decimal\n{scene}"));
        let (size, picture) = (after[before.len()], Picture::after(&mut forth, "t").0);
        let (first_size, first_picture) = first.get_or_insert((size, picture.clone()));
        // An address with a zero byte compiles shorter, so the place where it loads counts a little.
        assert!(size.abs_diff(*first_size) <= 16, "{settings}");
        assert!(*first_picture == picture, "{settings}");
    }
}

#[test]
fn they_work_under_fig_forth_loaded_before_or_after() {
    let scene = "lrg cls 2 ink 1 inverse 3 4 at 69 note . hrg 0 0 9 9 line mixed 8 forward";
    let expected = Picture::after(&mut Forth::with(BOTH), scene);
    for setup in [
        format!("require fig.fs {BOTH}"),
        format!("{BOTH} require fig.fs"),
    ] {
        let mut forth = Forth::with(&setup);
        assert!(Picture::after(&mut forth, scene).0 == expected.0, "{setup}");
        forth.check("5 variable v v @ . 1 1 = .", "5 1");
    }
}

#[test]
fn a_bad_number_is_named_and_changes_nothing() {
    let mut forth = Forth::with(BOTH);
    forth.ok("1 border");
    let video = forth.session.machine().video().clone();
    for (lines, message) in [
        ("25 0 at", "Line must be 0 to 24"),
        ("0 -1 at", "Column must be 0 to 39"),
        ("8 spron", "Sprite must be 0 to 7"),
        ("1 1 -1 sprite", "Sprite must be 0 to 7"),
        ("128 0 setspr", "Shape must be 0 to 127"),
        ("1 1 1 0 256 defspr", "Shape must be 0 to 127"),
        ("1 1 1 21 0 defspr", "A shape's line must be 0 to 20"),
        ("1 1 1 1 1 1 1 1 256 defchar", "Character must be 0 to 255"),
        ("3 joystick", "Joystick must be 0 to 2"),
        ("4 paddle", "Paddle must be 0 to 3"),
        ("1 0 freq", "Voice must be 1 to 3"),
        ("17 4 wave", "Voice must be 1 to 3"),
    ] {
        forth.fails(lines, message);
    }
    assert!(forth.session.machine().video().is_same(&video));
    assert_eq!(forth.session.take_sound(), []);
}

/// The names, and the cells taken and given, of the words that have help.
fn stack_effects(folder: &str) -> Vec<(String, usize, usize)> {
    let parts = library::ALL
        .iter()
        .filter(|(path, _)| path.starts_with(folder));
    let lines: Vec<_> = parts.flat_map(|(_, text)| text.lines()).collect();
    let helped = lines
        .windows(2)
        .filter(|pair| pair[0].starts_with('\\') && pair[0].ends_with('.'));
    let effect = |pair: &[&str]| {
        let (head, rest) = pair[1].split_once(" ( ")?;
        let (takes, gives) = rest.split_once(')')?.0.split_once("--")?;
        let [takes, gives] = [takes, gives].map(|cells| cells.split_whitespace().count());
        Some((head.rsplit(' ').next()?.to_string(), takes, gives))
    };
    helped.filter_map(effect).collect()
}

#[test]
fn every_word_has_the_stack_effect_that_its_help_says() {
    let mut forth = Forth::with("require arcade");
    let parts = ["graphics/", "sound/", "arcade/scrolling", "arcade/buttons"];
    let words = parts.map(stack_effects).concat();
    assert!(words.len() > 85);
    for (name, takes, gives) in words {
        if takes > 0 {
            let too_few = format!("{} {name}", "1 ".repeat(takes - 1));
            forth.fails(&too_few, "Stack underflow");
        }
        forth.ok(&format!("{} {name}", "1 ".repeat(takes)));
        assert_eq!(forth.stack().len(), gives, "{name}");
        forth.run("abort");
    }
}

#[test]
fn the_tree_has_a_trunk_leaves_and_blossom() {
    let picture = Picture::after(&mut Forth::new(), "include examples/tree.fs");
    assert_eq!(picture.row(158, 190, 9), "008888800");
    assert!(
        [5, 13, 10]
            .iter()
            .all(|&colour| picture.pixels(colour).len() > 500)
    );
}

#[test]
fn the_round_has_three_voices_sing_one_tune_in_turn() {
    let mut forth = Forth::with("include examples/round.fs");
    let mut notes = [(); 3].map(|()| Vec::new());
    let mut before = [0; 25];
    for change in forth.session.take_sound() {
        for (voice, notes) in notes.iter_mut().enumerate() {
            let [low, high, _, _, control] = change.registers[voice * 7..][..5].try_into().unwrap();
            if control & !before[voice * 7 + 4] & 1 != 0 {
                let hertz = f64::from(u16::from_le_bytes([low, high])) / 16.777216;
                let note = (69.0 + 12.0 * (hertz / 440.0).log2()).round() as u64;
                let voice = voice as u64;
                notes.push((change.time / 200_000 - 16 * voice, note + 12 * voice));
            }
        }
        before = change.registers;
    }
    assert_eq!(notes[0][..4], [(0, 72), (2, 74), (4, 76), (6, 72)]);
    assert!(notes[0].len() == 32 && notes[1] == notes[0] && notes[2] == notes[0]);
}

#[test]
fn bricks_ends_soon_if_nobody_plays_and_can_be_won() {
    let mut forth = graphics();
    let printed = forth.ok("include examples/bricks.fs");
    assert!(printed.starts_with("You scored"), "{printed}");

    forth.ok("x score balls");
    let [x, score, balls] = forth.stack()[..].try_into().unwrap();
    forth.session.type_bytes(b"play\n");
    for frame in 0.. {
        while forth.session.run(1_000_000) != Status::Frame {}
        let [x, score, balls] = [x, score, balls].map(|at| forth.session.machine().word(at as u16));
        assert!(balls == 3 && frame < 30_000, "stuck at {score}");
        if score > 60 {
            break;
        }
        // The player follows the ball, and meets it with a different part of the bat each time.
        let bat = i32::from(x) / 16 - 24 + frame / 97 % 31 - 15;
        let paddles = [(bat * 255 / 272).clamp(0, 255) as u8, 0];
        forth.session.set_controls(Controls {
            joystick: 0,
            paddles,
        });
    }
}
