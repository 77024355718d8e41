//! Arithmetic against Rust's integers: at every edge, and on seeded values.

use std::cell::RefCell;
use std::rc::Rc;

use proptest::prelude::*;
use tali_playground::forth::{Release, Session};

use crate::common::{Forth, SETTINGS, seeded};

pub const EDGES: [i16; 15] = [
    0, 1, -1, 2, -2, 127, 128, 255, 256, -255, -256, 32767, -32767, -32768, 16384,
];

pub fn any_cell() -> impl Strategy<Value = i16> {
    prop_oneof![
        prop::sample::select(&EDGES[..]),
        any::<i16>(),
        (any::<i16>(), 0..16).prop_map(|(cell, shift)| cell >> shift),
    ]
}

/// The cells in, the deepest first, and the cells out. `None` is a division by zero.
type Model = fn(&[i64]) -> Option<Vec<i64>>;

fn unsigned(cell: i64) -> i64 {
    cell & 0xFFFF
}

fn double(cells: &[i64]) -> i64 {
    cells[1] << 16 | unsigned(cells[0])
}

fn unsigned_double(cells: &[i64]) -> i64 {
    double(cells) & 0xFFFF_FFFF
}

fn one(cell: i64) -> Option<Vec<i64>> {
    Some(vec![cell])
}

fn two(double: i64) -> Option<Vec<i64>> {
    Some(vec![double, double >> 16])
}

fn flag(holds: bool) -> Option<Vec<i64>> {
    one(-i64::from(holds))
}

fn divided(dividend: i64, divisor: i64) -> Option<Vec<i64>> {
    Some(vec![dividend.checked_rem(divisor)?, dividend / divisor])
}

fn floored(dividend: i64, divisor: i64) -> Option<Vec<i64>> {
    let remainder = (dividend.checked_rem(divisor)? + divisor) % divisor;
    Some(vec![remainder, (dividend - remainder) / divisor])
}

/// Each word, the cells that it takes, and what it gives. A result that does not fit wraps.
#[rustfmt::skip]
const WORDS: &[(&str, usize, Model)] = &[
    ("negate", 1, |c| one(-c[0])),
    ("abs", 1, |c| one(c[0].abs())),
    ("invert", 1, |c| one(!c[0])),
    ("1+", 1, |c| one(c[0] + 1)),
    ("1-", 1, |c| one(c[0] - 1)),
    ("2*", 1, |c| one(c[0] << 1)),
    ("2/", 1, |c| one(c[0] >> 1)),
    ("cell+", 1, |c| one(c[0] + 2)),
    ("0=", 1, |c| flag(c[0] == 0)),
    ("0<>", 1, |c| flag(c[0] != 0)),
    ("0<", 1, |c| flag(c[0] < 0)),
    ("0>", 1, |c| flag(c[0] > 0)),
    ("s>d", 1, |c| two(c[0])),
    ("+", 2, |c| one(c[0] + c[1])),
    ("-", 2, |c| one(c[0] - c[1])),
    ("*", 2, |c| one(c[0] * c[1])),
    ("/", 2, |c| one(c[0].checked_div(c[1])?)),
    ("mod", 2, |c| one(c[0].checked_rem(c[1])?)),
    ("/mod", 2, |c| divided(c[0], c[1])),
    ("m*", 2, |c| two(c[0] * c[1])),
    ("um*", 2, |c| two(unsigned(c[0]) * unsigned(c[1]))),
    ("and", 2, |c| one(c[0] & c[1])),
    ("or", 2, |c| one(c[0] | c[1])),
    ("xor", 2, |c| one(c[0] ^ c[1])),
    ("min", 2, |c| one(c[0].min(c[1]))),
    ("max", 2, |c| one(c[0].max(c[1]))),
    ("lshift", 2, |c| one(c[0] << unsigned(c[1]).min(16))),
    ("rshift", 2, |c| one(unsigned(c[0]) >> unsigned(c[1]).min(16))),
    ("=", 2, |c| flag(c[0] == c[1])),
    ("<>", 2, |c| flag(c[0] != c[1])),
    ("<", 2, |c| flag(c[0] < c[1])),
    (">", 2, |c| flag(c[0] > c[1])),
    ("u<", 2, |c| flag(unsigned(c[0]) < unsigned(c[1]))),
    ("u>", 2, |c| flag(unsigned(c[0]) > unsigned(c[1]))),
    ("bounds", 2, |c| Some(vec![c[0] + c[1], c[0]])),
    ("dnegate", 2, |c| two(-double(c))),
    ("dabs", 2, |c| two(double(c).abs())),
    ("d2*", 2, |c| two(double(c) << 1)),
    ("d2/", 2, |c| two(double(c) >> 1)),
    ("d0=", 2, |c| flag(double(c) == 0)),
    ("d0<", 2, |c| flag(double(c) < 0)),
    ("within", 3, |c| flag(unsigned(c[0] - c[1]) < unsigned(c[2] - c[1]))),
    ("*/", 3, |c| one((c[0] * c[1]).checked_div(c[2])?)),
    ("*/mod", 3, |c| divided(c[0] * c[1], c[2])),
    ("sm/rem", 3, |c| divided(double(c), c[2])),
    ("fm/mod", 3, |c| floored(double(c), c[2])),
    ("um/mod", 3, |c| divided(unsigned_double(c), unsigned(c[2]))),
    ("m+", 3, |c| two(double(c) + c[2])),
    ("d+", 4, |c| two(double(c) + double(&c[2..]))),
    ("d-", 4, |c| two(double(c) - double(&c[2..]))),
    ("d=", 4, |c| flag(double(c) == double(&c[2..]))),
    ("d<", 4, |c| flag(double(c) < double(&c[2..]))),
    ("du<", 4, |c| flag(unsigned_double(c) < unsigned_double(&c[2..]))),
    ("dmin", 4, |c| two(double(c).min(double(&c[2..])))),
    ("dmax", 4, |c| two(double(c).max(double(&c[2..])))),
    ("m*/", 4, |c| two((double(c) * c[2]).checked_div(c[3])?)),
];

/// Runs a word with its first `outside` operands on the stack and the rest compiled as literals,
/// or interprets it if there is no such number.
fn check(forth: &mut Forth, word: &(&str, usize, Model), cells: &[i16], outside: Option<usize>) {
    let &(name, takes, model) = word;
    let cells: Vec<_> = cells[..takes].iter().map(|&cell| i64::from(cell)).collect();
    let mut tokens: Vec<_> = cells.iter().map(i64::to_string).collect();
    tokens.push(name.into());
    if let Some(outside) = outside {
        tokens.insert(outside.min(takes), "marker undo : try".into());
        tokens.push("; try undo".into());
    }
    let line = tokens.join(" ");
    match model(&cells) {
        Some(results) => {
            let wrapped: Vec<_> = results.iter().map(|&cell| cell as i16).collect();
            forth.check(&line, "");
            assert_eq!(forth.stack(), wrapped, "{line}");
            forth.run("abort");
        }
        None => {
            forth.fails(&line, "Division by zero");
            forth.ok("[defined] undo [if] undo [then]");
        }
    }
}

#[test]
fn every_mix_of_edge_values() {
    let mut forth = Forth::new();
    for word in WORDS {
        let edges = match word.1 {
            1 | 2 => &EDGES[..],
            3 => &[0, 1, -1, 255, 256, 32767, -32768],
            _ => &[0, 1, -1, 32767, -32768],
        };
        for mix in 0..edges.len().pow(word.1 as u32) {
            let cells = [0, 1, 2, 3].map(|place| edges[mix / edges.len().pow(place) % edges.len()]);
            check(&mut forth, word, &cells, None);
        }
    }
}

#[test]
fn seeded_values_interpreted() {
    let forth = RefCell::new(Forth::new());
    seeded(300, prop::array::uniform4(any_cell()), |cells| {
        for word in WORDS {
            check(&mut forth.borrow_mut(), word, &cells, None);
        }
    });
}

#[test]
fn seeded_values_compiled_under_every_setting() {
    let forths = RefCell::new(SETTINGS.map(Forth::with));
    let case = (prop::array::uniform4(any_cell()), 0..=4_usize);
    seeded(40, case, |(cells, outside)| {
        for forth in forths.borrow_mut().iter_mut() {
            for word in WORDS {
                check(forth, word, &cells, Some(outside));
            }
        }
    });
}

#[test]
fn every_cell_divides_by_ten() {
    let mut forth = Forth::with(": wrong? dup 0 10 um/mod 10 * over + rot <> swap 9 u> or ;");
    forth.check(": all 0 0 0 do i wrong? - loop ; all .", "0");
}

/// Fixed-point programs multiply by such numbers, whose zero byte spares half of the work.
#[test]
fn a_negative_cell_times_a_multiple_of_256_is_as_quick_as_in_the_second_release() {
    let release = Rc::new(Release::newest_with(0xC953_F72C).unwrap());
    let mut forths = [Forth::new(), Forth::on(Session::of_release(release))];
    for phrase in [
        "-1000 -32768 m*",
        "-4096 -1000 m*",
        "i 500 - 1024 360 */ 0",
        "i negate 256 1000 */ 0",
    ] {
        let run = format!(
            ":noname $f006 c@ drop  0 1000 0 do {phrase} + + loop  $f007 c@ drop ; execute"
        );
        let [now, before] = forths.each_mut().map(|forth| {
            let sum = forth.ok(&format!("{run} ."));
            (sum, forth.ok("$f008 2@ ud.").parse::<u32>().unwrap())
        });
        assert_eq!(now.0, before.0, "{phrase}");
        assert!(now.1 <= before.1, "{phrase}: {now:?} {before:?}");
    }
}
