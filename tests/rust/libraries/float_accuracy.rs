//! float.fs against Rust's floats, on seeded values. They cross as IEEE doubles, which is exact.

use std::cell::RefCell;

use proptest::prelude::*;

use super::loaded;
use crate::common::{Forth, seeded};

/// The user's part of the zero page.
const CELL: u16 = 0x80;

struct Calculator(RefCell<Forth>);

impl Calculator {
    fn new(setup: &str) -> Self {
        let forth = loaded(&format!("require float.fs {setup}"));
        Calculator(RefCell::new(forth))
    }

    /// What `phrase` prints, with `inputs` on the floating-point stack.
    fn print(&self, inputs: &[f64], phrase: &str) -> String {
        let mut forth = self.0.borrow_mut();
        let mut line = String::new();
        for (input, at) in inputs.iter().zip((CELL..).step_by(8)) {
            forth.session.store(at, &input.to_le_bytes());
            line += &format!("{at} df@ ");
        }
        forth.ok(&(line + phrase))
    }

    fn bytes<const N: usize>(&self) -> [u8; N] {
        let forth = self.0.borrow();
        let bytes = forth.session.machine().bytes(CELL, N as u16);
        bytes.try_into().unwrap()
    }

    fn compute(&self, inputs: &[f64], phrase: &str) -> f64 {
        let left = self.print(inputs, &format!("{phrase} {CELL} df! fdepth depth . ."));
        assert_eq!(left, "1 0", "{inputs:?} {phrase}");
        f64::from_le_bytes(self.bytes())
    }

    fn is_near(&self, inputs: &[f64], phrase: &str, expected: f64, tolerance: f64) {
        let result = self.compute(inputs, phrase);
        assert!(
            (result - expected).abs() <= tolerance * expected.abs(),
            "{inputs:?} {phrase} gave {result:e}, not {expected:e}"
        );
    }
}

/// To a mantissa of 32 bits, and a tie to an even one.
fn rounded(x: f64) -> f64 {
    let bits = x.to_bits();
    f64::from_bits((bits + 0xF_FFFF + (bits >> 21 & 1)) & !0x1F_FFFF)
}

/// Sizes from 2^low up to 2^(high+1), with mantissas that are short, full or nearly all ones.
fn positive(low: i32, high: i32) -> impl Strategy<Value = f64> {
    let fraction = prop_oneof![
        3 => any::<u32>(),
        1 => any::<u8>().prop_map(|top| u32::from(top) << 24),
        1 => (-4..4).prop_map(|near| near as u32),
    ];
    (fraction, low..=high).prop_map(|(fraction, exponent)| {
        f64::from(fraction | 1 << 31) * 2f64.powi(-31) * 2f64.powi(exponent)
    })
}

fn signed(low: i32, high: i32) -> impl Strategy<Value = f64> {
    (positive(low, high), any::<bool>()).prop_map(|(x, minus)| if minus { -x } else { x })
}

#[test]
fn the_four_operations_give_the_nearest_float() {
    let forth = Calculator::new("");
    let pairs = prop_oneof![
        (signed(-1, 1), signed(-1, 1)),
        (signed(-10, 10), signed(-10, 10)),
        (signed(0, 0), signed(30, 36)),
        (signed(-500, 500), signed(-500, 500)),
    ];
    seeded(300, pairs, |(a, b)| {
        for (word, exact) in [("f+", a + b), ("f-", a - b), ("f*", a * b), ("f/", a / b)] {
            // Where Rust's own rounding makes a tie, either neighbour may be the nearest.
            let is_tie = exact.to_bits() & 0x1F_FFFF == 0x10_0000;
            let is_exact = matches!(word, "f+" | "f-") && (a / b).abs().log2().abs() < 20.0;
            let tolerance = if is_tie && !is_exact { 5e-10 } else { 0.0 };
            forth.is_near(&[a, b], word, rounded(exact), tolerance);
        }
        let flags = [a < b, a > b, a == b].map(|flag| (-i32::from(flag)).to_string());
        let phrase = "fover fover f< . fover fover f> . f= .";
        assert_eq!(forth.print(&[a, b], phrase), flags.join(" "));
    });
}

#[test]
fn rounding_and_remainders_are_exact() {
    let forth = Calculator::new("float-glossary >order");
    seeded(120, (signed(-3, 34), signed(-3, 12)), |(x, y)| {
        assert_eq!(forth.compute(&[x], "floor"), x.floor());
        assert_eq!(forth.compute(&[x], "ftrunc"), x.trunc());
        assert_eq!(forth.compute(&[x], "fround"), x.round_ties_even());
        assert_eq!(forth.compute(&[x, y], "ffrac"), x % y);
        if x.abs() < 2e9 {
            assert_eq!(forth.print(&[x], "f>d d."), (x as i32).to_string());
            assert_eq!(forth.compute(&[], &format!("{}. d>f", x as i32)), x.trunc());
        }
    });
}

#[test]
fn functions_are_right_to_eight_digits() {
    type Case = (&'static str, fn(f64) -> f64, BoxedStrategy<f64>);
    let wide = || prop_oneof![positive(-2, 1), positive(-1000, 1000)].boxed();
    let either = |high| prop_oneof![3 => signed(-3, high), 1 => signed(-300, -3)].boxed();
    let cases: [Case; 18] = [
        ("fsqrt", f64::sqrt, wide()),
        ("fln", f64::ln, wide()),
        ("flog", f64::log10, wide()),
        ("flnp1", f64::ln_1p, prop_oneof![either(-1), wide()].boxed()),
        ("fexp", f64::exp, either(8)),
        ("fexpm1", f64::exp_m1, either(8)),
        ("falog", |x| 10f64.powf(x), either(1)),
        ("fsin", f64::sin, either(20)),
        ("fcos", f64::cos, either(20)),
        ("ftan", f64::tan, either(20)),
        ("fasin", f64::asin, either(-1)),
        ("facos", f64::acos, either(-1)),
        ("fatan", f64::atan, prop_oneof![either(3), wide()].boxed()),
        ("fsinh", f64::sinh, either(8)),
        ("fcosh", f64::cosh, either(8)),
        ("ftanh", f64::tanh, either(12)),
        (
            "fasinh",
            f64::asinh,
            prop_oneof![either(30), wide()].boxed(),
        ),
        ("fatanh", |x| (x.ln_1p() - (-x).ln_1p()) / 2.0, either(-1)),
    ];
    let forth = Calculator::new("");
    for (word, function, inputs) in cases {
        seeded(60, inputs, |x| forth.is_near(&[x], word, function(x), 5e-9));
    }
    seeded(60, prop_oneof![positive(0, 2), positive(0, 900)], |x| {
        forth.is_near(&[x], "facosh", x.acosh(), 5e-9);
    });
    seeded(60, (signed(-9, 9), signed(-9, 9)), |(y, x)| {
        forth.is_near(&[y, x], "fatan2", y.atan2(x), 5e-9);
    });
}

#[test]
fn powers_are_right_to_six_digits_even_near_the_end_of_the_range() {
    let forth = Calculator::new("");
    seeded(100, (positive(-7, 6), signed(-4, 6)), |(x, y)| {
        forth.is_near(&[x, y], "f**", x.powf(y), 5e-7);
        forth.is_near(&[2.0 * y], "falog", 10f64.powf(2.0 * y), 5e-7);
        forth.is_near(&[-x, y.round()], "f**", (-x).powf(y.round()), 5e-7);
    });
}

#[test]
fn angles_in_degrees_agree() {
    let forth = Calculator::new("float-glossary >order");
    seeded(60, (-72_000..72_000, signed(-6, -1)), |(angle, x)| {
        let angle = f64::from(angle) / 64.0 + 1.0 / 128.0;
        forth.is_near(&[angle], "fsin", angle.to_radians().sin(), 5e-9);
        forth.is_near(&[angle], "fcos", angle.to_radians().cos(), 5e-9);
        forth.is_near(&[angle], "ftan", angle.to_radians().tan(), 5e-9);
        forth.is_near(&[x], "fasin", x.asin().to_degrees(), 5e-9);
        forth.is_near(&[x], "facos", x.acos().to_degrees(), 5e-9);
        forth.is_near(&[x], "fatan", x.atan().to_degrees(), 5e-9);
    });
}

#[test]
fn eight_digits_that_are_read_print_the_same() {
    let forth = Calculator::new("");
    let exponents = prop_oneof![-12..12, -300..300];
    let digits = prop_oneof![
        10_000_000..=99_999_999u32,
        Just(10_000_000),
        Just(99_999_999)
    ];
    seeded(
        150,
        (digits, exponents),
        |(digits, exponent): (u32, i32)| {
            let digits = digits.to_string();
            let text = format!("{}.{}E{exponent}", &digits[..1], &digits[1..]);
            assert_eq!(forth.print(&[], &format!("{text} fs.")), text);
            let value: f64 = text.parse().unwrap();
            forth.is_near(&[], &text, value, 2e-9);
            for word in ["f.", "fe."] {
                assert_eq!(forth.print(&[value], word).parse(), Ok(value));
            }
        },
    );
}

#[test]
fn single_floats_are_stored_and_fetched_as_rust_has_them() {
    let forth = Calculator::new("");
    let values = prop_oneof![signed(-126, 126), signed(-152, -120), Just(0.0)];
    seeded(200, values, |x| {
        forth.print(&[x], &format!("{CELL} sf!"));
        assert_eq!(f32::from_le_bytes(forth.bytes()), x as f32, "{x:e}");
        let fetched = forth.compute(&[], &format!("{CELL} sf@"));
        assert_eq!(fetched, f64::from(x as f32));
    });
}
