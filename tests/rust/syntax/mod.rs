//! The reader of Forth text, case by case.

mod against_rom;

use tali_playground::syntax::{Outline, StackComment, Token, TokenKind, tokens};

/// A name is marked `<so>`, a string `«so»` and a comment `‹so›`. Text that is skipped has `~`
/// before it, and text that may be read in another way has `?`.
fn marked(text: &str) -> String {
    let mark = |token: &Token| {
        let (before, after) = match token.kind {
            TokenKind::Word => ("", ""),
            TokenKind::Name(_) => ("<", ">"),
            TokenKind::String => ("«", "»"),
            TokenKind::Comment | TokenKind::LineComment => ("‹", "›"),
        };
        let doubt = if token.is_sure { "" } else { "?" };
        let skip = if token.skipped == Some(true) { "~" } else { "" };
        [doubt, skip, before, &text[token.start..token.end], after].concat()
    };
    let marks: Vec<String> = tokens(text).iter().map(mark).collect();
    marks.join(" ")
}

/// Each line is a text, `=>`, and how its reading ends.
#[track_caller]
fn reads(cases: &str) {
    for (text, end) in cases.trim().lines().map(|it| it.split_once("=>").unwrap()) {
        let found = marked(&text.trim().replace('⏎', "\n")).replace('\n', "⏎");
        assert!(found.ends_with(end.trim()), "{text}\n{found}");
    }
}

#[test]
fn declared_words_take_their_names_and_strings() {
    reads(
        r#"
        0 ffield: a 2field: b 1 avalue c  => 0 ffield: <a> 2field: <b> 1 avalue <c>
        synonym ( \ 1  => synonym <(> <\> 1
        : f create ( x ) [char] ( ;  => create ‹( x )› [char] <(> ;
        variable⏎( x )  => variable ‹( x )›
        s\" a\"b" ," c" \g d  => «s\" a\"b"» «," c"» ‹\g d›
        : f { a \ b -- c } a ;  => { <a> <\> <b> <--> <c> <}> a ;
        : f {: a ( x ) \ y⏎ b :} ;  => {: <a> ‹( x )› ‹\ y› <b> <:}> ;
        var ( x )  => var ‹( x )›
        require mini-oof var ( x  => var <(> x
        char | parse a ( b| 1  => «parse a ( b|» 1
        "#,
    );
}

#[test]
fn a_texts_own_words_parse_as_the_words_in_them_do() {
    reads(
        r#"
        : c: char ; c: ( .  => c: <(> .
        : table create allot ; : t2 2* table ; 4 t2 \ 1  => 4 t2 <\> 1
        : // postpone \ ; immediate : f // a ;⏎ ;  => ‹// a ;› ;
        : say [char] | parse type ; say a ( b| 1  => «say a ( b|» 1
        : def : ; : end postpone ; ; immediate def f char ( x ) end  => def <f> char ‹( x )› end
        synonym c char c (  => c <(>
        variable name name ( x )  => name ‹( x )›
        : f {: to :} to ( x ) ; to y  => to ‹( x )› ; to <y>
        "#,
    );
}

#[test]
fn skipped_text_ends_where_forth_ends_it() {
    reads(
        r#"
        0 [if] : a ( [then] 1  => ~: ~a ~( ~[then] 1
        false [if] \ [else] 1 [then]  => ~\ ~[else] 1 [then]
        1 [if] a [else] 0 [if] b [then] ( c ) [then] d  => ~[then] ~‹( c )› ~[then] d
        x [if] a [else] b [then]  => x [if] a [else] b [then]
        "#,
    );
}

#[test]
fn it_says_when_it_is_unsure() {
    reads(
        r#"
        : skip 2 >in +! ; skip a b⏎c  => skip ?a ?b c
        : doc begin refill while repeat ; doc⏎a⏎b⏎: f ;  => doc ?a ?b : <f> ;
        : maybe if char then ; maybe ( x  => maybe ?<(> ?x
        ' \ alias // // a  => // ?a
        : k create does> char ; k c c x  => c ?x
        label ." it's" 1  => label <."> ?it's" ?1
        inch" . ." x"  => ?x"
        elsewhere ( .⏎1⏎elsewhere ) .  => ?‹( .› ?1 ?elsewhere ?) .
        ( open⏎f ( n -- n )⏎: g ;  => ?‹( open› ?f ?‹( n -- n )› : <g> ;
        : f 1⏎: g ;  => 1 ?: <g> ;
        ( open⏎: f ( n -- ) ;  => ‹( open› : <f> ‹( n -- )› ;
        ( a⏎( b⏎) 1  => ‹( a⏎( b⏎)› 1
        "#,
    );
}

#[test]
fn the_outline_has_what_a_text_loads_and_defines() {
    let outline = Outline::of(
        "needs lib.fs  0 [if] include no.fs : no ; [then]  hex 10 load\n\
         0 ffield: x 2field: y  5 avalue z  : use require ; use other.fs  c\" data\"",
    );
    assert_eq!(outline.included, ["lib.fs", "other.fs"]);
    assert_eq!(outline.strings, ["data"]);
    assert_eq!(outline.loaded, [(16, 16)]);
    let names: Vec<_> = outline.definitions.iter().map(|it| &it.name).collect();
    assert_eq!(names, ["x", "y", "z", "use"]);
    assert!(outline.is_sure && !Outline::of("source drop").is_sure);
}

#[test]
fn a_stack_comment_has_any_dash() {
    for text in [
        "a “b c” -- d",
        "a \"b c\" --- d",
        "S: a \"b c\" – d",
        "a \"b c\"—d",
    ] {
        let comment = StackComment::read(text).unwrap();
        assert_eq!(
            [comment.takes, comment.parses, comment.gives],
            [["a"], ["b c"], ["d"]]
        );
    }
    assert_eq!(StackComment::read("pages 1–3"), None);
    assert_eq!(StackComment::read("R: -- x").unwrap().stack, Some('r'));
}

#[test]
fn huge_texts_of_open_things_are_read_to_their_end() {
    for (part, end) in [
        ("( a\n", ": f ( -- )"),
        ("a\" ", ""),
        ("[if] ", ""),
        ("\n", "1"),
        (": a char ; ", ""),
    ] {
        let text = part.repeat(200_000) + end;
        assert_eq!(tokens(&text).last().unwrap().end, text.trim_end().len());
    }
}
