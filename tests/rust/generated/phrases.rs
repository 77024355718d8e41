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
pub const UNFLUSHED: usize = 66;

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
    "15 and" [a] => [a & 15];
    "1 rshift" [a] => [right(a, 1)];
    "5 rshift" [a] => [right(a, 5)];
    "8 rshift" [a] => [right(a, 8)];
    "8 lshift" [a] => [a << 8];
    "11 lshift" [a] => [a << 11];
    "2* $1021 xor" [a] => [a << 1 ^ 0x1021];
    "2* 1 or" [a] => [a << 1 | 1];
    "3 *" [a] => [a.wrapping_mul(3)];
    "100 swap *" [a] => [a.wrapping_mul(100)];
    "$8421 *" [a] => [a.wrapping_mul(0x8421_u16 as i16)];
    "abs" [a] => [a.wrapping_abs()];
    "/string" [a, b, c] => [a.wrapping_add(c), b.wrapping_sub(c)];
    "7 <" [a] => [flag(a < 7)];
    "-2 >" [a] => [flag(a > -2)];
    "1000 >=" [a] => [flag(a >= 1000)];
    "-300 <=" [a] => [flag(a <= -300)];
    "32767 >" [_a] => [0];
    "128 u<" [a] => [flag(unsigned(a) < 128)];
    "8 =" [a] => [flag(a == 8)];
    "2 128 within" [a] => [flag((2..128).contains(&a))];
    "0= swap 0< or" [a, b] => [flag(b == 0 || a < 0)];
    "0<> swap $8000 and 0= and" [a, b] => [flag(b != 0 && a >= 0)];
    "$8000 and 0= swap 1 <> or" [a, b] => [flag(b >= 0 || a != 1)];
    "dup 0> over 256 < and swap 7 <> and" [a] => [flag(a > 0 && a < 256 && a != 7)];
    "dup 1 = over -1 = or 0= swap 0<> and" [a] => [flag(!(-1..=1).contains(&a))];
    "2dup = -rot u< or" [a, b] => [flag(unsigned(a) <= unsigned(b))];
    "*" [a, b] => [a.wrapping_mul(b)];
    "min" [a, b] => [a.min(b)];
    "max" [a, b] => [a.max(b)];
    "1 or /" [a, b] => [a.wrapping_div(b | 1)];
    "1 or mod" [a, b] => [a.wrapping_rem(b | 1)];
    "10 /mod" [a] => [a % 10, a / 10];
    "1 or /mod" [a, b] => [a.wrapping_rem(b | 1), a.wrapping_div(b | 1)];
    "dup *" [a] => [a.wrapping_mul(a)];
    "-300 mod" [a] => [a % -300];
    "0 max" [a] => [a.max(0)];
    "1000 swap min" [a] => [a.min(1000)];
    "255 and swap 15 and min" [a, b] => [(b & 255).min(a & 15)];
    "60 *" [a] => [a.wrapping_mul(60)];
    "219 *" [a] => [a.wrapping_mul(219)];
    "2dup" [a, b] => [a, b, a, b];
    "2swap" [a, b, c, d] => [c, d, a, b];
    "2over" [a, b, c, d] => [a, b, c, d, a, b];
    "?dup 0= if 5 then" [a] => [if a == 0 { 5 } else { a }];
    "cell+" [a] => [a.wrapping_add(2)];
    "char+" [a] => [a.wrapping_add(1)];
    "cells" [a] => [a << 1];
    "bounds" [a, b] => [a.wrapping_add(b), a];
    "chars" [a] => [a];
    "negate" [a] => [a.wrapping_neg()];
    "8 /" [a] => [a / 8];
    "2 /" [a] => [a / 2];
    "1024 /" [a] => [a / 1024];
    "1 mod" [_a] => [0];
    "2 mod" [a] => [a % 2];
    "-32768 /" [a] => [a / i16::MIN];
    "255 *" [a] => [a.wrapping_mul(255)];
    "256 mod" [a] => [a % 256];
    "1 or */" [a, b, c] => [(signed(a) * signed(b) / signed(c | 1)) as i16];
    "m*" [a, b] => [a.wrapping_mul(b), ((signed(a) * signed(b)) >> 16) as i16];
    "$8000 or -4096 m*" [a] => [(a | i16::MIN).wrapping_mul(-4096), ((signed(a | i16::MIN) * -4096) >> 16) as i16];
    "1024 360 */" [a] => [(signed(a) * 1024 / 360) as i16];
    "um*" [a, b] => [a.wrapping_mul(b), ((unsigned(a) * unsigned(b)) >> 16) as i16];
    "1 or um/mod" [a, b, c] => [(double(a, b) % unsigned(c | 1)) as i16, (double(a, b) / unsigned(c | 1)) as i16];
    "1 or */mod" [a, b, c] => [(signed(a) * signed(b) % signed(c | 1)) as i16, (signed(a) * signed(b) / signed(c | 1)) as i16];
    "32767 *" [a] => [a.wrapping_mul(32767)];
    "-1 *" [a] => [a.wrapping_neg()];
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
    "s\" a string too long for a short branch to reach over, with its neighbours\" nip" [] => [71];
    "c\" four\" c@" [] => [4];
    // Machine code: INC A on the low byte, a push of a constant, and a branch over a store.
    "dup drop [ $B5 c, 0 c, $1A c, $95 c, 0 c, ]" [a] => [a & -256 | a.wrapping_add(1) & 255];
    "[ $CA c, $CA c, $A9 c, 7 c, $95 c, 0 c, $74 c, 1 c, ]" [] => [7];
    "dup drop [ $B5 c, 1 c, $10 c, 2 c, $74 c, 1 c, ]" [a] => [if a < 0 { a & 255 } else { a }];
};
