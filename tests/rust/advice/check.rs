//! The stack checker, case by case.

use std::fs;

use tali_playground::advice::check::{Checker, cell_names};
use tali_playground::forth::library;

fn findings(source: &str) -> Vec<String> {
    let findings = Checker::default().check(source).findings.into_iter();
    findings.map(|finding| finding.text).collect()
}

/// Each line is a program, `=>`, and a part of its one finding.
#[track_caller]
fn finds(cases: &str) {
    for (source, part) in cases.trim().lines().map(|it| it.split_once("=>").unwrap()) {
        let found = findings(&source.replace('⏎', "\n"));
        assert!(
            found.len() == 1 && found[0].contains(part.trim()),
            "{source}\n{found:?}"
        );
    }
}

#[track_caller]
fn is_silent_on(cases: &str) {
    for source in cases.trim().lines() {
        assert_eq!(findings(&source.replace('⏎', "\n")), [""; 0], "{source}");
    }
}

#[test]
fn an_effect_that_differs_from_the_comment_is_found() {
    finds(
        r#"
        : sq ( n -- n ) dup dup * ;  => `sq` leaves two cells, but its comment `( n -- n )` says one.
        : a ( n — n ) dup ;  => `a` leaves two cells
        : a ( n – n ) .” ;” dup ;  => `a` leaves two cells
        0 ffield: x drop 1 avalue y : f ( -- ) y x ;  => leaves one cell
        : c: char ; c: ( drop : f ( -- ) 1 ;  => leaves one cell
        : area ( width height -- area ) * dup ;  => leaves two cells
        : sq ( n -- square ) dup * . ;  => leaves no cells
        : feet ( inches -- feet ) 12 ;  => leaves two cells
        : sq ( n -- n ) * ;  => `sq` needs two cells and leaves one
        : f ( a -- b ) over + ;  => needs two cells and leaves two
        : F ( N -- ) DUP . ;  => `F` leaves one cell
        : f ( d -- ) drop ;  => leaves one cell
        : f ( ud1 ud2 -- ud3 ) + ;  => leaves three cells
        : f ( n -- d ) 1+ ;  => says two
        : f ( "name" -- ) parse-name drop ;  => leaves one cell
        : f ( -- ) s" a ; b" drop ;  => leaves one cell
        : f ( -- n ) 5. ;  => leaves two cells
        hex : f ( -- ) FF ;  => leaves one cell
        : f⏎  ( n -- n )⏎  drop ;  => leaves no cells
        : f \ ( n -- n )⏎ drop ;  => leaves no cells
        variable v 5 constant c 0 value x : f ( -- ) c v ! x to x v ;  => leaves one cell
        : g 2dup + ; : f ( a b -- c ) g ;  => leaves three cells
        : g ( n -- n ) dup ; : f ( n -- n ) g g ;  => `g` leaves
        : dup ( n -- ) drop ; : f ( n -- n n ) dup ;  => leaves no cells
        : array create cells allot does> swap cells + ; 9 array a : f ( i -- ) a @ ;  => leaves one cell
        : k create , does> ( -- n ) @ dup ;  => The `does>` part of `k`
        : f ( a b c -- a b c a ) 2 pick drop ;  => leaves three cells
        : f ( -- ) [ 2 3 + ] literal ;  => leaves one cell
        : f ( n -- ) 0< abort" no" 1 ;  => leaves one cell
        :noname ( -- ) 1 ;  => `:noname` leaves
        : f ( -- ) [: ( -- ) 1 ;] drop ;  => A quotation in `f`
        code two ( -- a b ) dex dex end-code : f ( -- a ) two ;  => leaves two cells
        require graphics : f ( x y -- ) plot 1 ;  => leaves one cell
        : f ( n -- ) ( F: -- r ) s>f 1e f+ 1 ;  => leaves one cell
        "#,
    );
}

#[test]
fn uneven_branches_and_loops_are_found() {
    finds(
        "
        : f if 1 else 2 3 then ;  => In `f`, the branches of `if` leave different depths
        : f ( n -- n ) dup 0< if drop then ;  => branches of `if`
        : f 1 if 2 then ;  => branches of `if`
        : f ( n -- ) ?dup if . else drop then ;  => branches of `if`
        : f ( n -- )⏎ dup if⏎ drop then ;  => branches of `if` on line 2
        : day ( n -- ) dup 0 = if drop 65 emit exit then dup 1 = if drop 66 emit exit then ;  => the path that reaches `;` without an `exit` leaves one cell more
        : f ( n -- n ) dup 0= if drop exit then 1+ ;  => `exit` leaves one cell fewer
        : f ( n -- n ) case 1 of 10 endof 2 of 20 endof endcase ;  => branches of `case`
        : f ( n -- ) 0 do i 2 mod if i then loop ;  => branches of `if`
        : f ( -- ) 10 0 do i loop ;  => each round of the loop at `do` leaves one cell more
        : f ( n -- ) 0 ?do i dup . loop ;  => each round of the loop at `?do`
        : f ( n -- sum ) 0 swap 0 do i loop ;  => each round
        : f ( n -- ) 0 do . loop ;  => eats one cell
        : f ( n -- ) begin dup dup . 1- dup 0= until drop ;  => loop at `begin`
        : f ( n -- ) begin dup while dup 1- repeat drop ;  => loop at `begin`
        : f ( -- ) begin key again ;  => loop at `begin`
        : f ( -- a b ) 3 0 do i loop ;  => leaves three cells
        : f ( n -- n! ) dup 1 > if dup 1- recurse then ;  => branches of `if`
        ",
    );
}

#[test]
fn an_unbalanced_return_stack_is_found() {
    finds(
        "
        : f >r ;  => In `f`, `>r` has no `r>`
        : f ( a b -- a ) >r 1+ ;  => `>r` has no `r>`
        : f >r execute ;  => `>r` has no `r>`
        : f 2>r r> ;  => `2>r` has no `r>`
        : f >r if exit then r> drop ;  => `>r` has no `r>`
        : f 5 0 do i >r loop ;  => `>r` has no `r>`
        : f ( n -- n ) r> + ;  => `r>` has no `>r`
        : f 5 0 do i 3 = if exit then loop ;  => needs `unloop`
        ",
    );
}

#[test]
fn locals_are_understood() {
    finds(
        "
        : f {: a b -- c :} a b ;  => its comment `{: a b -- c :}` says one
        : f ( a b -- c ) { a b } a b + a ;  => leaves two cells
        : f ( a b -- ) locals| b a | a to b a ;  => leaves one cell
        : f ( d -- ) { d: x } x drop ;  => leaves one cell
        ",
    );
    is_silent_on(
        r"
        : f {: a b | t -- c :} a b + to t t ;
        : f ( a b -- c ) { dup i \ k } dup i + 1 +to k ;
        : f { d: x f: y w^ z -- d } y fdrop z @ drop x ;
        : f {: a :} a ; : g ( -- ) a ;
        ",
    );
}

#[test]
fn sound_words_get_no_finding() {
    is_silent_on(
        r#"
        : f ( n -- ) ?dup if . then ;
        : f ( n -- ) ?dup 0= if exit then . ;
        : f ( n -- ) begin ?dup while 1- repeat ;
        : f ( n -- ) begin 1- ?dup 0= until ;
        : f ( n -- ) ?dup begin while 1- ?dup repeat ;
        : f ( n -- n ) dup 0< if drop abort then ;
        : f ( n -- n ) dup 0< if drop -1 throw then ;
        : f ( n -- n ) dup 0< if drop true abort" no" then ;
        : fail ( -- ) cr abort ; : f ( n -- n ) dup 0= if drop fail then ;
        : f ( n -- n ) case 1 of 10 endof 2 of 20 endof 0 swap endcase ;
        : f ( n -- n! ) dup 1 > if dup 1- recurse * then ;
        : f dup 2 < if exit then dup 1- recurse swap 2 - recurse + ; : g ( -- n ) 9 f ;
        : f ( n -- f ) 9 2 do dup i mod 0= if drop 0 unloop exit then loop drop -1 ;
        : f ( -- n ) 0 9 0 do i 5 = if leave then 1+ loop ;
        : f ( -- a b c ) 3 0 do i loop ;
        : f ( a b c -- ) 3 0 do . loop ;
        variable n : f ( a b c -- ) n @ 0 do . loop ;
        : f ( n -- ) begin dup while dup 2 mod while 1- repeat 1+ then drop ;
        : f ( n -- ) dup 0> if 1 true else false then if . then drop ;
        variable v : f ( -- ) v @ if 1 then v @ if drop then ;
        : f ( u -- ) 0 swap begin 10 /mod >r 1+ r> dup 0= until drop begin ?dup while . repeat ;
        : f ( a b c d -- ) 2drop 2drop ;
        : f ( y m d -- n ) + + ;
        : f ( n n -- n n ) 1+ ;
        : f ( d1 d2 -- sum ) d+ ;
        : f ( str -- ) type ;
        : f ( r1 r2 -- r3 ) f+ ;
        : f ( x -- ) ( R: -- x ) r> swap >r >r ;
        : f ( flag -- ) if r> drop then ;
        : f ( -- ) [char] ; emit ." ( -- x )" ['] dup drop ;
        : f 1 ( a b -- ) ;
        : k ( n "name" -- ) create , does> ( addr -- n ) @ ;
        : counter ( -- n ) create 0 , does> @ ;
        "#,
    );
}

#[test]
fn where_it_cannot_know_it_says_nothing() {
    is_silent_on(
        r#"
        : f ( xt -- ) execute 1 ;
        : run ( xt -- ) execute ; : f ( -- n ) ['] depth run ;
        defer d : f ( -- n ) d ;
        : f ( -- ) unheard-of 1 ;
        : f ( x1 .. xn n -- ) 0 do drop loop ;
        : f ( i*x n -- j*x ) 0 do drop loop ;
        : f ( n -- n true | false ) dup if true then ;
        : f ( n -- n true | false ) dup if true then ; : g ( n -- ) f if . then ;
        : f ( adds two numbers ) + ;
        : f ( n -- the square of n ) dup * ;
        : f ( n -- n squared ) dup * ;
        : f ( a b -- a + b ) + ;
        : f ( -- prints a star ) 42 emit ;
        : trio ( -- 3 zeros ) 0 0 0 ;
        : f ( <some text> -- ) ;
        : f ( -- <prints stars> ) 42 emit ;
        : f ( n -- square root ) 2/ ;
        : f ( "string" -- ) type ;
        : f ( n -- "text" ) pad swap ;
        : f* ( frac1 frac2 -- frac3 ) rot * >r * r> ;
        : call >r ;
        : f create , does> @ >r ;
        : f ( -- addr ) new ;
        : f ( -- star ) 42 emit ;
        : f ( n -- month ) drop s" Jan" ;
        : f ( n -- d1 d2 ) 10 /mod ;
        : f ( n -- factors ) dup 1 do dup i mod 0= if i swap then loop drop ;
        : f ( x -- x ^3 ) dup dup * * ;
        : f ( ab -- ba ) swap ;
        : f ( range -- ) do i . loop ;
        : f ( -- ) ( n -- n ) 1+ ;
        : f ( -- nothing ) ;
        : f 0 do i loop ;
        : f ( n -- x ) pick ;
        : f ( -- ) depth 0 ?do drop loop ;
        : f ( n -- n ) ?dup ;
        : unless ( flag -- ) postpone 0= postpone if ; immediate : f ( n -- ) unless then ;
        : f ( -- ) [ $CA c, $CA c, ] drop ;
        : f ( -- ) 1 if 2 ;
        : f ( -- ) 1
        5 unheard-of dup : f ( -- n ) dup ;
        0 [if] : f ( -- ) 1 ; [then]
        x [if] : g 1 ; [else] : g 1 2 ; [then] : f ( -- n ) g ;
        ( a comment⏎ : f 1 if 2 then ; ⏎ over lines )
        "#,
    );
}

#[test]
fn the_libraries_the_examples_and_the_lessons_get_no_finding() {
    for (path, source) in library::ALL {
        assert_eq!(findings(source), [""; 0], "{path}");
    }
    let (mut definitions, mut found) = (0, Vec::new());
    for lesson in fs::read_dir("www/lessons/text").unwrap() {
        let path = lesson.unwrap().path();
        let text = fs::read_to_string(&path).unwrap();
        let blocks = text.split("```").skip(1).step_by(2);
        let sound =
            blocks.filter(|it| it.starts_with("forth\n") || it.starts_with("forth-session"));
        let lines = sound.flat_map(|block| block.lines().skip(1));
        let source: String = lines
            .map(|it| it.split('⇒').next().unwrap().to_owned() + "\n")
            .collect();
        definitions += source.matches(": ").count();
        found.extend(findings(&source));
    }
    assert!(definitions > 20);
    // The lesson on finding a bug has this one on purpose.
    assert!(
        found.len() == 1 && found[0].contains("`capped`"),
        "{found:?}"
    );
}

#[test]
fn the_depth_is_known_after_each_word() {
    let source = ": f ( a b -- c ) over + if 1 else 2 then + execute 1 ; 5";
    let depths = Checker::default().check(source).depths;
    let at = |text: &str| {
        let end = source.rfind(text).unwrap() + text.len();
        depths.iter().rfind(|(from, _)| *from <= end).unwrap().1
    };
    let words = ["c )", "over", "if", "if 1", "else", "then", "execute", "5"];
    let expected = [2, 3, 1, 2, 1, 2].map(Some);
    assert_eq!(words.map(at)[..], [&expected[..], &[None, None]].concat());
}

#[test]
fn a_comment_names_its_cells() {
    let [takes, gives] = cell_names(r#"( d n "name" -- flag ) ( F: r -- )"#).unwrap();
    assert_eq!(
        (takes.join(" "), gives.join(" ")),
        ("d d n".into(), "flag".into())
    );
    assert_eq!(cell_names("( x -- 0 | x x )"), None);
}
