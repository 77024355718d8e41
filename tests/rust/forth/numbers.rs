//! Numbers read and printed in every base, against Rust's integers.

use std::cell::RefCell;

use super::arithmetic::{EDGES, any_cell};
use crate::common::{Forth, seeded};

fn in_base(number: i64, base: u32) -> String {
    let radix = i64::from(base);
    let digit = char::from_digit((number % radix).unsigned_abs() as u32, base).unwrap();
    let before = match number / radix {
        0 if number < 0 => "-".into(),
        0 => String::new(),
        higher => in_base(higher, base),
    };
    format!("{before}{}", digit.to_ascii_uppercase())
}

fn check_printing(forth: &mut Forth, low: i16, high: i16, base: u32) {
    let double = i32::from(high) << 16 | i32::from(low as u16);
    let (one, two) = (low.to_string(), format!("{low} {high}"));
    let cases = [
        (&one, ".", i64::from(low)),
        (&one, "u.", i64::from(low as u16)),
        (&two, "d.", i64::from(double)),
        (&two, "ud.", i64::from(double as u32)),
    ];
    for (cells, word, value) in cases {
        let text = in_base(value, base);
        let mut check = |words: &str, expected: String| {
            let line = format!("{cells} {base} base ! .( [) {words} .( ]) decimal");
            forth.check(&line, &format!("[{expected}]"));
        };
        check(word, format!("{text} "));
        check(&format!("#9 {word}r"), format!("{text:>9}"));
        if word == "ud." {
            check("<# # # # #s #> type", format!("{text:0>4}"));
        }
    }
}

fn check_reading(forth: &mut Forth, low: i16, high: i16, base: u32) {
    let double = i64::from(high) << 16 | i64::from(low as u16);
    let mut check = |words: String, expected: &[i16]| {
        let line = format!("{base} base ! {words} decimal");
        forth.check(&line, "");
        assert_eq!(forth.stack(), expected, "{line}");
        forth.run("abort");
    };
    // A leading zero keeps the digits from spelling a word.
    let spelled = |number: i64, base| {
        let sign = if number < 0 { "-" } else { "" };
        format!("{sign}0{}", in_base(number.abs(), base))
    };
    check(spelled(low.into(), base), &[low]);
    check(spelled((low as u16).into(), base).to_lowercase(), &[low]);
    check(spelled(double, base) + ".", &[low, high]);
    for (prefix, radix) in [('#', 10), ('$', 16), ('%', 2)] {
        let (one, two) = (spelled(low.into(), radix), spelled(double, radix));
        check(format!("{prefix}{one} {prefix}{two}."), &[low, low, high]);
    }
    let digits = in_base(double & 0xFFFF_FFFF, base);
    let convert = format!("0 0 parse-name {digits}+1 >number swap c@");
    check(convert, &[low, high, 2, '+' as i16]);
}

#[test]
fn edge_values() {
    let mut forth = Forth::new();
    for base in [2, 10, 16, 36] {
        for (low, high) in EDGES
            .iter()
            .flat_map(|&low| [0, -1, 32767, -32768].map(|high| (low, high)))
        {
            check_printing(&mut forth, low, high, base);
            check_reading(&mut forth, low, high, base);
        }
    }
}

#[test]
fn seeded_values_in_every_base() {
    let forth = RefCell::new(Forth::new());
    seeded(
        400,
        (any_cell(), any_cell(), 2..=36_u32),
        |(low, high, base)| {
            check_printing(&mut forth.borrow_mut(), low, high, base);
            check_reading(&mut forth.borrow_mut(), low, high, base);
        },
    );
}

#[test]
fn exactly_the_digits_of_a_base_are_digits() {
    let mut forth = Forth::with(": digits 256 0 do i digit? if i emit then drop loop ;");
    for base in 2..=36 {
        let digits: String = ('0'..='z').filter(|it| it.is_digit(base)).collect();
        forth.check(&format!("{base} base ! digits decimal"), &digits);
    }
}

#[test]
fn every_character_literal() {
    let mut forth = Forth::new();
    for character in '!'..='~' {
        let code = character as u8;
        forth.check(&format!("'{character}' ."), &code.to_string());
    }
}

#[test]
fn what_is_no_number_is_named_whole() {
    let mut forth = Forth::new();
    let names =
        "12xq -12x $ % #- $- -. --1 .5 1.x $fg %102 #1a &f 0x 0xg -$-1 'ab' 'ab 1,000 65536x 1e2e";
    for name in names.split_whitespace() {
        let message = format!(">{name}< Undefined word");
        forth.fails(name, &message);
        forth.fails(&format!(": try {name} ;"), &message);
        forth.fails(&format!("s\" {name}\" evaluate"), &message);
    }
}

#[test]
fn a_base_that_cannot_print_is_refused() {
    for base in [0, 1, 37, 256, 266, -10] {
        for words in ["#5 .", "#5. <# #s #>", ".s"] {
            Forth::new().fails(
                &format!("{base} base ! {words}"),
                "BASE must be from 2 to 36",
            );
        }
    }
}
