//! Short runs of Forth with no control flow, each beside what it means.

pub struct Phrase {
    pub text: &'static str,
    pub takes: usize,
    pub gives: usize,
    pub meaning: fn(&[i16]) -> Vec<i16>,
}

macro_rules! phrases {
    ($($text:literal [$($input:ident),*] => [$($output:expr),*];)*) => {
        &[$(Phrase {
            text: $text,
            takes: <[&str]>::len(&[$(stringify!($input)),*]),
            gives: <[&str]>::len(&[$(stringify!($output)),*]),
            meaning: |cells| {
                let &[$($input),*] = cells else { unreachable!() };
                vec![$($output),*]
            },
        }),*]
    };
}

fn flag(condition: bool) -> i16 {
    -i16::from(condition)
}

fn left(x: i16, places: i16) -> i16 {
    x.checked_shl((places as u16).into()).unwrap_or(0)
}

fn right(x: i16, places: i16) -> i16 {
    (x as u16).checked_shr((places as u16).into()).unwrap_or(0) as i16
}

fn signed(x: i16) -> i32 {
    x.into()
}

fn unsigned(x: i16) -> u32 {
    (x as u16).into()
}

fn double(low: i16, high: i16) -> u32 {
    unsigned(high) << 16 | unsigned(low)
}

/// The first phrases only rearrange cells. Those up to `UNFLUSHED` can all stay pending.
pub const SHUFFLES: usize = 8;
pub const UNFLUSHED: usize = 24;

pub const PHRASES: &[Phrase] = phrases! {
    "drop" [_a] => [];
    "2drop" [_a, _b] => [];
    "dup" [a] => [a, a];
    "swap" [a, b] => [b, a];
    "over" [a, b] => [a, b, a];
    "nip" [_a, b] => [b];
    "tuck" [a, b] => [b, a, b];
    "rot" [a, b, c] => [b, c, a];
    "+" [a, b] => [a.wrapping_add(b)];
    "-" [a, b] => [a.wrapping_sub(b)];
    "and" [a, b] => [a & b];
    "or" [a, b] => [a | b];
    "xor" [a, b] => [a ^ b];
    "1+" [a] => [a.wrapping_add(1)];
    "1-" [a] => [a.wrapping_sub(1)];
    "2*" [a] => [a << 1];
    "2/" [a] => [a >> 1];
    "300 +" [a] => [a.wrapping_add(300)];
    "200 -" [a] => [a.wrapping_sub(200)];
    "255 and" [a] => [a & 255];
    "$8000 and" [a] => [a & i16::MIN];
    "$FF00 or" [a] => [a | -256];
    "3 lshift" [a] => [a << 3];
    "9 rshift" [a] => [right(a, 9)];
    "-rot" [a, b, c] => [c, a, b];
    "2dup" [a, b] => [a, b, a, b];
    "2swap" [a, b, c, d] => [c, d, a, b];
    "2over" [a, b, c, d] => [a, b, c, d, a, b];
    "?dup 0= if 5 then" [a] => [if a == 0 { 5 } else { a }];
    "*" [a, b] => [a.wrapping_mul(b)];
    "cell+" [a] => [a.wrapping_add(2)];
    "char+" [a] => [a.wrapping_add(1)];
    "cells" [a] => [a << 1];
    "bounds" [a, b] => [a.wrapping_add(b), a];
    "chars" [a] => [a];
    "negate" [a] => [a.wrapping_neg()];
    "abs" [a] => [a.wrapping_abs()];
    "min" [a, b] => [a.min(b)];
    "max" [a, b] => [a.max(b)];
    "1 or /" [a, b] => [a.wrapping_div(b | 1)];
    "1 or mod" [a, b] => [a.wrapping_rem(b | 1)];
    "10 /mod" [a] => [a % 10, a / 10];
    "8 /" [a] => [a / 8];
    "256 mod" [a] => [a % 256];
    "1 or */" [a, b, c] => [(signed(a) * signed(b) / signed(c | 1)) as i16];
    "m*" [a, b] => [a.wrapping_mul(b), ((signed(a) * signed(b)) >> 16) as i16];
    "um*" [a, b] => [a.wrapping_mul(b), ((unsigned(a) * unsigned(b)) >> 16) as i16];
    "1 or um/mod" [a, b, c] => [(double(a, b) % unsigned(c | 1)) as i16, (double(a, b) / unsigned(c | 1)) as i16];
    "s>d" [a] => [a, a >> 15];
    "invert" [a] => [!a];
    "lshift" [a, b] => [left(a, b)];
    "rshift" [a, b] => [right(a, b)];
    "15 and lshift" [a, b] => [left(a, b & 15)];
    "15 and rshift" [a, b] => [right(a, b & 15)];
    "=" [a, b] => [flag(a == b)];
    "<>" [a, b] => [flag(a != b)];
    "<" [a, b] => [flag(a < b)];
    ">" [a, b] => [flag(a > b)];
    "<=" [a, b] => [flag(a <= b)];
    ">=" [a, b] => [flag(a >= b)];
    "u<" [a, b] => [flag(unsigned(a) < unsigned(b))];
    "u>" [a, b] => [flag(unsigned(a) > unsigned(b))];
    "0=" [a] => [flag(a == 0)];
    "0<>" [a] => [flag(a != 0)];
    "0<" [a] => [flag(a < 0)];
    "0>" [a] => [flag(a > 0)];
    "within" [a, b, c] => [flag(unsigned(a.wrapping_sub(b)) < unsigned(c.wrapping_sub(b)))];
    "true" [] => [-1];
    "bl" [] => [32];
    "s\" abc\" drop 1+ c@" [] => [98];
    "c\" four\" c@" [] => [4];
    // Machine code: INC A on the low byte, a push of a constant, and a branch over a store.
    "dup drop [ $B5 c, 0 c, $1A c, $95 c, 0 c, ]" [a] => [a & -256 | a.wrapping_add(1) & 255];
    "[ $CA c, $CA c, $A9 c, 7 c, $95 c, 0 c, $74 c, 1 c, ]" [] => [7];
    "dup drop [ $B5 c, 1 c, $10 c, 2 c, $74 c, 1 c, ]" [a] => [if a < 0 { a & 255 } else { a }];
};
