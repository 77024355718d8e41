//! toolbelt.fs: each word, under every way of compiling.

use super::{check_under_every_setting, loaded};
use crate::common::Forth;

#[track_caller]
fn check_all(cases: &[(&str, &str)]) {
    check_under_every_setting("toolbelt.fs", cases);
}

#[test]
fn arithmetic_flags_and_bits() {
    check_all(&[
        (
            "-1 . 3 . 4 . 9 2+ . 9 2- . 9 4+ . 9 4- . noop",
            "-1 3 4 11 7 13 5",
        ),
        (
            "1 2 <= . 2 2 <= . -1 -2 <= . 1 2 >= . 2 2 >= .",
            "-1 -1 0 0 -1",
        ),
        (": w -2 5 within? . ; -3 w -2 w 5 w 6 w", "0 -1 -1 0"),
        (
            "5 not . 5 -1 ?negate . 5 0 ?negate . 70000. -1 ?dnegate d.",
            "-6 -5 5 -70000",
        ),
        ("-7. 2 m/mod . . 1000000. 7 mu/mod d. .", "-4 1 142857 1"),
        ("variable v v on v ? v off v ?", "-1 0"),
        (
            "$0F0F v w! $F0F0 v set-bit v w@ .word 3 v reset-bit v c@ .byte",
            "0FFF FC",
        ),
        ("$81 v toggle-bit $0F v test-bit . v @ .word", "13 0F7D"),
        ("here 258 w, @ .", "258"),
    ]);
}

#[test]
fn registers() {
    check_all(&[
        (
            "sp@ s0 @ = . 1 2 sp@ @ . . . 1 sp@ 2 3 rot sp! . 5 s0 @ sp!",
            "-1 2 2 1 1",
        ),
        (": r 77 >r rp@ @ r> drop ; r .", "77"),
        ("variable saved : out2 saved @ rp! ; : mid out2 1 . ;", ""),
        (": top rp@ saved ! mid 2 . ; : go top 3 . ; go", "3"),
        (
            "save-int save-int 2dup . . restore-int restore-int save-int dup . restore-int",
            "4 0 0",
        ),
        ("6 user u 5 u ! u ? u up @ - .", "5 6"),
    ]);
}

#[test]
fn strings_and_numbers_as_text() {
    check_all(&[
        (
            r#"s" Hi, {é}z" pad place pad count 2dup upper type"#,
            "HI, {é}Z",
        ),
        ("pad 2+ 3 pad place pad count type", "I,"),
        (r#"create t ", one" here t - . t count type"#, "4 one"),
        (
            r#": q "" two" ; q count type "" three" count type"#,
            "twothree",
        ),
        (r#"s"   a b" bl skip 2dup type bl scan type"#, "a b b"),
        (
            r#"s" aaa" 'a' skip . drop s" aaa" 'b' scan . drop pad 0 0 skip . drop"#,
            "0 0 0",
        ),
        (r#"s" abc" drop s" abd" drop 2dup 2 s= . 3 s= ."#, "-1 0"),
        (": a ascii A ; a . ascii z upc emit '`' upc emit", "65 Z`"),
        (
            "binary 101 dup .byte dup .word . decimal -1 .byte",
            "05 0005 101 FF",
        ),
        (
            ": n bl word number? . ; n -12 . dpl ? n 1,25 d. dpl ?",
            "1 -12 -1 2 125 2",
        ),
        ("n 1x n - n , n 1,2,3 n .5 d.", "0 0 0 0 2 5"),
        ("'f' 16 digit . . '8' 8 digit .", "-1 15 0"),
    ]);
}

#[test]
fn compiling() {
    check_all(&[
        ("alias plus + 3 equ three here label spot l: table 9 ,", ""),
        (": a three table @ plus ; a . spot here < .", "12 -1"),
        (
            "defer d assign . to-do d 1 d : set assign emit to-do d ; set 65 d",
            "1 A",
        ),
        (
            ": l [ 1 2 3 3 #literal 0 #literal 70000. ] dliteral ; l d. . . .",
            "70000 3 2 1",
        ),
        (": m 9 0 do i 3 = ?leave i . loop ; m", "0 1 2"),
        (
            ": c case dup 0< ?of 1 endof 5 of 2 endof 3 swap endcase . ; -4 c 5 c 6 c",
            "1 2 3",
        ),
        (
            ": twice compile dup compile + ; immediate : e if 4 twice . endif ; 1 e",
            "8",
        ),
        (
            "latest .name ' e >name name> ' e = . ' e n>link link>n ' e = .",
            "e -1 -1",
        ),
        (
            "' table >body body> ' table = . ' e n>link @ .name",
            "-1 twice",
        ),
        ("smudge [defined] e . smudge [defined] e .", "0 -1"),
        (": f interpret 2 . ; f 1 .", "1 2"),
        ("!csp 1 drop ?csp 2 2 ?pairs ?exec ?stack 0 5 ?error", ""),
    ]);
}

#[test]
fn comments_and_conditions_span_lines_and_nest() {
    check_all(&[
        ("0 if( 1 if( 1 . )else( 2 . )then )else( 3 . )endif", "3"),
        (
            "1 [IF] 4 . [ELSE] 0 [if] [else] [then] 5 . [ENDIF] 6 .",
            "4 6",
        ),
        (": g [ 0 ] [if] 7 [endif] 8 ; g .", "8"),
        (r#"s" 0 [if] 9 ." evaluate s" (( 9 ." evaluate"#, ""),
    ]);
    let mut forth = loaded("require toolbelt.fs");
    let text = "1 . (( a ( b )\n\nc)) ))\n0 if(\n2 .\n)else( 3 .\n)endif";
    forth.files.push(("text".into(), text.into()));
    forth.check("include text", "1 3");
}

#[test]
fn vocabularies() {
    check_all(&[
        (
            "vocabulary tools also tools definitions : tool 1 . ; tool",
            "1",
        ),
        (
            r#""" tool" get-current v-find . execute "" no" 0 v-find . count type"#,
            "-1 1 0 no",
        ),
        (
            "previous definitions [defined] tool . vocs",
            "0 forth editor assembler tools",
        ),
    ]);
}

#[test]
fn the_console_and_blocks() {
    let mut forth = loaded("require toolbelt.fs");
    forth.check(r#"cr ." abc" out ? bs out ?"#, "abc3 \x08 \x084");
    forth.check("cr bs out ?", "0");
    forth.check("tib 3 type", "tib");
    let typed = forth.keys("pad 9 expect span ? query 5 .\nhello\n6 .\n");
    assert!(typed.ends_with("hello 5 6 . 6  ok\n"), "{typed}");
    for (keys, flag) in [("", "0"), ("x", "-1"), ("  ", "0"), (" x", "-1")] {
        let typed = forth.keys(&format!("halt? .\n{keys}"));
        assert_eq!(typed, format!("halt? . {flag}  ok\n"));
    }
    forth.ok(r#"s" 1 . -> 2 ." 1 block swap move update s" 3 ." 2 block swap move update"#);
    forth.check("1 load", "1 3");
}

#[test]
fn checks_name_what_is_wrong() {
    let mut forth = Forth::with("require toolbelt.fs");
    for (line, message) in [
        ("1 2 ?pairs", "Control structure mismatch"),
        ("!csp 1 ?csp", "Control structure mismatch"),
        ("?comp", "Interpreting a compile-only word"),
        (": x ?exec ; immediate : y x ;", "Execution only"),
        ("->", "Use only when loading"),
        ("crash", "DEFERed word not defined yet"),
        ("2 -10 ?error", "Division by zero"),
        ("7 error", "Uncaught exception 7"),
        ("127 user u", "Invalid numeric argument"),
        ("0 256 pad place", "over 255 characters"),
        ("sp!", "Stack underflow"),
    ] {
        forth.fails(line, message);
    }
}

#[test]
fn a_label_cannot_put_its_header_into_a_definition() {
    let mut forth = loaded("require toolbelt.fs");
    forth.fails(": x 1 [ l: inside ] 2 ;", "No label inside a definition");
}
