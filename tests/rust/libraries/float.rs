//! float.fs: what each word does at its edges, and how it fits the rest of Forth.

use super::loaded;
use crate::common::{Forth, SETTINGS};

fn float() -> Forth {
    loaded("require float.fs")
}

fn check_all(forth: &mut Forth, cases: &[(&str, &str)]) {
    for (line, expected) in cases {
        forth.check(line, expected);
        forth.check("depth . fdepth .", "0 0");
    }
}

#[test]
fn every_word_of_the_standard_is_there() {
    const WORDS: &str = ">float d>f f! f* f+ f- f/ f0< f0= f< f>d f@ falign faligned fconstant \
        fdepth fdrop fdup fliteral float+ floats floor fmax fmin fnegate fover frot fround fswap \
        fvariable represent df! df@ dfalign dfaligned dffield: dfloat+ dfloats f** f. f>s fabs \
        facos facosh falog fasin fasinh fatan fatan2 fatanh fcos fcosh fe. fexp fexpm1 ffield: \
        fln flnp1 flog fs. fsin fsincos fsinh fsqrt ftan ftanh ftrunc fvalue f~ precision s>f \
        set-precision sf! sf@ sfalign sfaligned sffield: sfloat+ sfloats";
    let mut forth = float();
    for word in WORDS.split(' ') {
        forth.check(&format!("[defined] {word} ."), "-1");
    }
}

#[test]
fn the_stack_words_and_memory() {
    let cases = [
        ("1e 2e 3e frot f. f. f.", "1. 3. 2."),
        (
            "1e 2e fover fswap fdup f.s fdrop fdrop fdrop fdrop",
            "<4> 1. 1. 2. 2.",
        ),
        ("fvariable v v f@ f. 2.5e v f! v f@ f.", "0. 2.5"),
        (
            "create t 1e f, 2e f, t float+ f@ f. here t - . 2 floats .",
            "2. 12 12",
        ),
        ("0 ffield: a sffield: b dffield: c . 0 b . 0 c .", "18 6 10"),
        (
            "3 sfloats . 3 dfloats . 1 sfloat+ . 1 dfloat+ . 3 faligned .",
            "12 24 5 9 3",
        ),
        (
            "1e 2e fmax f. 1e -2e fmin f. -0e f0< . 0e fnegate f0= .",
            "2. -2. 0 -1",
        ),
        (
            "-32768e f>s . -2147483648e f>d d. -32768 s>f f.",
            "-32768 -2147483648 -32768.",
        ),
        (
            "1e 1.05e .1e f~ . 1e 1.2e .1e f~ . 1e 1e 0e f~ .",
            "-1 0 -1",
        ),
        ("100e 101e -.01e f~ . 100e 103e -.01e f~ .", "-1 0"),
        (
            "1e308 -1e308 f< . 1e-307 1.0000001e-307 f< . -1e -1e f< .",
            "0 -1 0",
        ),
    ];
    check_all(&mut float(), &cases);
}

#[test]
fn definitions_hold_floats_under_every_setting() {
    for setting in SETTINGS {
        let mut forth = loaded(&format!("{setting} require float.fs"));
        forth.ok("2e fconstant two 1e fvalue x 5 value n 1. 2value d
: step x two f* 1.5e f+ [ 1e 4e f/ ] fliteral f- to x n 1+ to n 7. to d ;");
        forth.check("step step x f. n . d d.", "7.75 7 7");
        forth.check("3e to x 4 to n x f. n .", "3. 4");
        forth.fails("1e to two", "Invalid name argument");
    }
}

#[test]
fn literals_need_an_e_and_decimal() {
    let mut forth = float();
    let cases = [
        (
            "1e f. 1.e f. +1.5E+3 f. -25e-2 f. .5e0 f.",
            "1. 1. 1500. -0.25 0.5",
        ),
        ("15. d. $1e . 'e' . hex 1e3 decimal .", "15 30 101 483"),
        (
            "0e999 f. 1e-999 f. 0.000000000000000000001e21 f.",
            "0. 0. 1.",
        ),
    ];
    check_all(&mut forth, &cases);
    for name in ["e5", "1e5x", "1..e", "-e", "1ee", "1e1.", "1e--1"] {
        forth.fails(name, &format!(">{name}< Undefined word"));
    }
}

#[test]
fn whole_roots_are_exact() {
    let mut forth = Forth::with(
        ": wrong { power limit -- n } 0 limit 1 do
        i s>f power s>f f** power s>f 1/f f** i s>f f<> - loop ;",
    );
    forth.check(
        "2 3000 wrong . 3 1500 wrong . 4 250 wrong . 5 80 wrong .",
        "0 0 0 0",
    );
}

#[test]
fn to_float_takes_the_wider_syntax_and_never_throws() {
    let mut forth = float();
    forth.ok(": try '\"' parse >float if f. else .\" no\" then ;");
    for (text, printed) in [
        ("15", "15."),
        ("-.5", "-0.5"),
        ("2d2", "200."),
        ("2+2", "200."),
        ("2.-1", "0.2"),
        ("", "0."),
        ("   ", "0."),
        (".", "no"),
        ("+", "no"),
        (" 1", "no"),
        ("1x", "no"),
        ("1e999", "no"),
    ] {
        check_all(&mut forth, &[(&format!("try {text}\""), printed)]);
    }
}

#[test]
fn printing_follows_the_precision() {
    let cases = [
        (
            "precision . 1e 3e f/ f. 1e10 f. 1e-5 f.",
            "8 0.33333333 10000000000. 0.00001",
        ),
        (
            "0e fs. 0e fe. -1e-3 fe.",
            "0.0000000E0 0.0000000E0 -1.0000000E-3",
        ),
        (
            "5 set-precision 2e 3e f/ fdup f. fdup fs. fe.",
            "0.66667 6.6667E-1 666.67E-3",
        ),
        ("9.99999e f. 999999e fe. 123456e f.", "10. 1.0000E6 123460."),
        ("1 set-precision 250e fe. 0.96e f. 7e fs.", "200.E0 1. 7.E0"),
        (
            "99 set-precision precision . 0 set-precision precision .",
            "9 1",
        ),
        ("1e12 hex fs. base @ decimal .", "1.E12 16"),
        (
            "-1.25e2 pad 12 represent . . . pad 12 type",
            "-1 -1 3 125000000000",
        ),
        ("0.00999e pad 2 represent . . . pad 2 type", "-1 0 -1 10"),
    ];
    check_all(&mut float(), &cases);
}

#[test]
fn results_that_can_be_exact_are() {
    let cases = [
        (
            "0e fcos 1e f= . pi fcos f>s . pi -2e f/ fsin f>s .",
            "-1 -1 -1",
        ),
        (
            "144e fsqrt 12e f= . 0e fsqrt f. 1e fln f. 0e fexp f.",
            "-1 0. 0. 1.",
        ),
        (
            "2e 31e f** 2147483648e f= . -2e 3e f** f. 2e -2e f** f.",
            "-1 -8. 0.25",
        ),
        (
            "0e 0e f** f. 0e 2.5e f** f. -1e 1001e f** f. 10e -400e f** f.",
            "1. 0. -1. 0.",
        ),
        (
            "1000e flog f>s . 1e-5 flog f>s . 1e9 flog f>s . 3e falog f>s .",
            "3 -5 9 1000",
        ),
        (
            "0e fsincos f. f. pi 2e f/ fsin f. pi fcos f.",
            "1. 0. 1. -1.",
        ),
        (
            "1e fasin f. -1e facos f. 1e facos f. 1e facosh f.",
            "1.5707963 3.1415927 0. 0.",
        ),
        (
            "0e 0e fatan2 f. 0e -1e fatan2 f. -1e 0e fatan2 f.",
            "0. 3.1415927 -1.5707963",
        ),
        (
            "-1e9 fexp f. 1e9 ftanh f. 2.5e fround f. -.5e floor f.",
            "0. 1. 2. -1.",
        ),
    ];
    check_all(&mut float(), &cases);
}

#[test]
fn errors_are_throws_and_empty_the_floating_point_stack() {
    let mut forth = loaded("variable seen :noname 1 seen +! ; error-hook ! require float.fs");
    forth.ok(": flood begin 1e again ; create ones -1 , -1 , -1 , -1 ,");
    let kinds: [(&str, &[&str]); 5] = [
        ("division by zero", &["1e 0e f/", "0e -1e f**"]),
        (
            "result out of range",
            &["1e309", "1e200 fdup f*", "710e fexp", "32768e f>s"],
        ),
        (
            "result out of range",
            &["2147483648e f>d", "1e39 pad sf!", "ones sf@", "ones df@"],
        ),
        (
            "invalid argument",
            &[
                "-1e fsqrt",
                "0e fln",
                "-1e flnp1",
                "1.1e fasin",
                "-2e .5e f**",
            ],
        ),
        (
            "invalid argument",
            &[".5e facosh", "1e fatanh", "1e10 fsin", "1e308 fcos"],
        ),
    ];
    let mut count = 0;
    for (message, lines) in kinds {
        for line in lines {
            forth.fails(&format!("7e {line}"), &format!("Floating-point {message}"));
            count += 1;
            forth.check("fdepth . seen ?", &format!("0 {count}"));
        }
    }
    for line in [
        "f.",
        "1e f+",
        "1e fswap",
        "1e fover",
        "1e 2e frot",
        "fconstant none",
    ] {
        forth.fails(line, "Floating-point stack underflow");
    }
    forth.fails("flood", "Floating-point stack overflow");
    forth.check("[defined] none . 1e 2e ' flood catch . fdepth .", "0 -44 2");
}

#[test]
fn every_function_works_on_the_deepest_stack_that_is_promised() {
    let mut forth = float();
    forth.check("s\" FLOATING-STACK\" environment? . .", "-1 16");
    forth.check("s\" max-float\" environment? . fs.", "-1 1.7976931E308");
    forth.check(
        "s\" max-n\" environment? . . s\" max-floa\" environment? .",
        "-1 32767 0",
    );
    forth.check(
        r#"s" floating" environment? . . s" fdup" environment? ."#,
        "-1 -1 0",
    );
    forth.ok(": fill-up begin fdepth 16 < while 0.75e repeat ;");
    for word in "f** ftan fasin fatan2 flog fasinh fatanh fsinh floor f~ fe.".split(' ') {
        forth.ok(&format!("fill-up {word}"));
    }
}

#[test]
fn the_glossarys_words_wait_in_their_own_wordlist() {
    let mut forth = float();
    forth.check("[defined] fsqr . 90e fsin f.", "0 0.89399666");
    forth.ok("float-glossary >order");
    let cases = [
        (
            "30e fsin f. 180e fsin f. 90e fcos f. -270e fsin f. 45e ftan f.",
            "0.5 0. 0. 1. 1.",
        ),
        (
            ".5e facos f. 180e deg>rad f. pi rad>deg f.",
            "60. 3.1415927 180.",
        ),
        (
            "-7.5e fdup sint . fdup dint d. fdup fint f. fsign . e.",
            "-7 -7 -7. -1 -7.5000000E0",
        ),
        ("-1e f<0 . 0e f=0 . 0e f>0 . 1e f>0 .", "-1 -1 0 -1"),
        (
            "9e fsqr f. 0e fe^x f. 2e f10^x f. 2e 3e fx^y f. 2e -1 fx^n f.",
            "3. 1. 100. 8. 0.5",
        ),
        ("-7e 2e fseparate f. f. 3. 4 dnorm f.", "-3. -1. 48."),
        ("3e 2e 1e 3 farray t 0 t f. 2 t f.", "1. 3."),
        (
            "f# 12 f. : g f# 1.5 ; g f. f#in 2.5 . f. f#in x .",
            "12. 1.5 3 2.5 0",
        ),
        (
            ": n bl word fnumber? . ; n 12 . n 12. d. n 1.5 f. n x",
            "1 12 2 12 3 1.5 0",
        ),
        ("floats 1.5 f. 15. d. integers", "1.5 15"),
    ];
    check_all(&mut forth, &cases);
    forth.check("1.5 d.", "15");
    forth.fails("3 t", "result out of range");
    forth.fails("90e ftan", "division by zero");
    forth.fails("f# x", "invalid argument");
}
