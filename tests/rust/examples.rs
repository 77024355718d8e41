//! Example programs, each checked against what it claims to show.

use std::collections::HashSet;

use tali_playground::forth::library;
use tali_playground::machine::media::picture::{self, BORDER, WIDTH};

use crate::common::Forth;

/// The columns and rows of the dark squares, where each character is two squares high.
fn dark_squares(picture: &str) -> HashSet<(usize, usize)> {
    let mut squares = HashSet::new();
    for (row, line) in picture.lines().enumerate() {
        for (x, character) in line.chars().enumerate() {
            squares.extend("▀█".contains(character).then_some((x, 2 * row)));
            squares.extend("▄█".contains(character).then_some((x, 2 * row + 1)));
        }
    }
    squares
}

fn colour_at(forth: &Forth, x: usize, y: usize) -> u8 {
    picture::render(forth.session.machine().video())[(y + BORDER) * WIDTH + x + BORDER]
}

#[test]
fn every_example_has_a_title_for_the_menu_and_fits_a_screen() {
    let is_example = |(path, _): &&(&str, &str)| path.starts_with("examples/");
    let examples: Vec<_> = library::ALL.iter().filter(is_example).collect();
    assert!(examples.len() >= 6);
    for (path, text) in examples {
        let heading = text.lines().next().and_then(|it| it.strip_prefix("\\ "));
        let parts = heading.and_then(|heading| heading.split_once(": "));
        assert!(parts.is_some(), "{path} must begin `\\ Title: sentence`");
        assert!(text.lines().all(|line| line.len() <= 64), "{path}");
    }
}

#[test]
fn pi_prints_the_digits_that_machins_formula_gives() {
    const DIGITS: usize = 310;
    let divide = |digits: &mut [i64], divisor: i64| {
        let mut rest = 0;
        for digit in digits {
            (*digit, rest) = (
                (rest * 10 + *digit) / divisor,
                (rest * 10 + *digit) % divisor,
            );
        }
    };
    let mut sum = [0; DIGITS];
    for (factor, x) in [(16, 5), (-4, 239)] {
        let mut power = [0; DIGITS];
        power[0] = x;
        for n in 0..DIGITS as i64 {
            divide(&mut power, x * x);
            let mut term = power;
            divide(&mut term, 2 * n + 1);
            for (total, digit) in sum.iter_mut().zip(term) {
                *total += factor * digit * (1 - n % 2 * 2);
            }
        }
    }
    for at in (1..DIGITS).rev() {
        sum[at - 1] += sum[at].div_euclid(10);
        sum[at] = sum[at].rem_euclid(10);
    }
    let expected: String = sum[..301].iter().map(i64::to_string).collect();

    let mut printed = Forth::new().ok("include examples/pi");
    printed.retain(|character| character.is_ascii_digit());
    assert_eq!(printed, expected);
}

#[test]
fn mandelbrot_is_solid_along_the_real_axis_from_minus_two_to_a_quarter() {
    let mut forth = Forth::with("include examples/mandelbrot");
    forth.check("0 cy ! -2000 cx ! rounds . 250 cx ! rounds .", "24 24");
    forth.check("1024 cx ! rounds . -2200 cx ! rounds .", "2 0");
    // The origin is at 218 100, and the corner is far outside.
    assert_eq!(
        [colour_at(&forth, 218, 100), colour_at(&forth, 0, 0)],
        [0, 6]
    );
}

#[test]
fn a_comet_passes_the_sun_where_keplers_laws_say() {
    let forth = Forth::with("include examples/orbit");
    for (speed, colour) in [(0.62f64, 13), (0.73, 3), (0.83, 14)] {
        let nearest = speed * speed / (2.0 - speed * speed);
        let x = (140.0 - 130.0 * nearest).round() as usize;
        assert!(
            (92..108).any(|y| colour_at(&forth, x, y) == colour),
            "{speed}"
        );
    }
}

#[test]
fn each_maze_is_new_and_has_one_way_between_any_two_places() {
    let mut forth = Forth::with("include examples/maze");
    let mut seen = HashSet::new();
    for _ in 0..5 {
        let picture = forth.ok("maze");
        let walls = dark_squares(&picture);
        let squares = (0..41).flat_map(|x| (0..31).map(move |y| (x, y)));
        let open = squares.filter(|square| !walls.contains(square));
        let mut open: HashSet<_> = open.map(|(x, y)| (x + 1, y + 1)).collect();
        // Rooms, a door fewer than rooms, the way in and the way out. If all are joined, it is a tree.
        assert_eq!(open.len(), 2 * 20 * 15 + 1);
        let mut reached = vec![(2, 1)];
        while let Some((x, y)) = reached.pop() {
            if open.remove(&(x, y)) {
                reached.extend([(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]);
            }
        }
        assert!(open.is_empty(), "{picture}");
        assert!(seen.insert(picture));
    }
}

#[test]
fn life_moves_a_glider_and_stops_at_a_key() {
    let mut forth = Forth::new();
    forth.keys("include examples/life\nq");
    let glider_row = [1, 2, 3, 4, 5].map(|column| colour_at(&forth, column * 5, 30 + 4 * 5));
    assert_eq!(glider_row, [0, 1, 1, 1, 0]);
    let mut glider_at = |index: u16, generations: u16| {
        forth.ok(&format!(
            r#"world area erase {index} s" .#." sow s" ..#" sow s" ###" sow drop
            :noname {generations} 0 ?do generation loop area 0 do i spot c@ if i . then loop ; execute"#
        ))
    };
    assert_eq!(glider_at(0, 4), glider_at(65, 0));
}

#[test]
fn hanoi_moves_the_tower_in_31_moves() {
    let mut forth = Forth::new();
    let printed = forth.ok("include examples/hanoi");
    assert_eq!(printed.matches("\x1b[8;1H").count(), 1 + 31);
    forth.check("0 height c@ . 1 height c@ . 2 height c@ .", "0 0 5");
    forth.check(":noname 5 0 do i 2 slot c@ . loop ; execute", "5 4 3 2 1");
    forth.check("depth .", "0");
}

#[test]
fn guess_finds_every_number_in_seven_tries_and_notices_a_cheat() {
    let mut forth = Forth::new();
    let printed = forth.keys("include examples/guess\nhhhhhhh");
    assert!(printed.contains("No number is left"), "{printed}");
    for secret in 1..=100u8 {
        let mut printed = forth.keys("guess\n");
        for _ in 0..7 {
            let Some((_, question)) = printed.split_once("Is it ") else {
                break;
            };
            let guess: u8 = question.split('?').next().unwrap().parse().unwrap();
            printed = forth.keys(match secret.cmp(&guess) {
                std::cmp::Ordering::Less => "l",
                std::cmp::Ordering::Equal => "y",
                std::cmp::Ordering::Greater => "H",
            });
        }
        assert!(printed.contains("Got it!"), "{secret}: {printed}");
    }
    forth.check("depth .", "0");
}
