//! Short colon definitions, inlined through the optimiser. `generated/` checks their results at large.

use crate::common::Forth;

const ITEM: &str = "create items 10 , 20 , 30 ,  : item cells items + ;";

/// Whether the code of `caller` holds a JSR to `word`.
fn calls(forth: &mut Forth, caller: &str, word: &str) -> bool {
    forth.ok(&format!("$20 pad c!  ' {word} pad 1+ !"));
    let search = format!("' {caller} dup int>name wordsize pad 3 search nip nip .");
    forth.ok(&search) == "-1"
}

#[test]
fn a_short_word_is_inlined_unless_it_is_asked_not_to_be() {
    for (setup, is_called) in [
        ("", false),
        ("never-native", true),
        ("0 nc-limit !", true),
        ("1 nc-limit !", true),
        ("false optimize !", true),
    ] {
        let mut forth = Forth::with(&format!("{ITEM} {setup} : t item @ ;"));
        assert_eq!(calls(&mut forth, "t", "item"), is_called, "{setup}");
        forth.check("2 t .", "30");
    }
}

#[test]
fn a_longer_word_is_inlined_only_in_a_loop_or_in_a_short_word() {
    let mut forth = Forth::with(&format!("{ITEM} : bump item dup @ 2* 1 or swap ! ;"));
    forth.ok(": once if 0 bump then ; : all 3 0 do i bump loop ; : short 1 bump ;");
    assert!(calls(&mut forth, "once", "bump"));
    assert!(!calls(&mut forth, "all", "bump") && !calls(&mut forth, "short", "bump"));
    forth.check("true once all short items ? 1 item ? 2 item ?", "43 83 61");
}

#[test]
fn the_code_after_does_is_inlined_for_each_child() {
    let definers = ": array create cells allot does> swap cells + ;
        : ramp create , does> @ + 2* 1 or 7 xor negate 3 + ;
        : kept create , does> @ ; never-native";
    let mut forth = Forth::with(&format!("{definers} 3 array a 3 array b 5 ramp r 9 kept k"));
    forth.ok(": t 7 1 a ! 8 1 b ! 1 a @ 1 b @ 0 r k ;  : each 0 2 0 do i r + loop ;");
    let called = ["a", "r", "k"].map(|child| calls(&mut forth, "t", child));
    assert_eq!(called, [false, true, true]);
    assert!(!calls(&mut forth, "each", "r"));
    forth.check("t . . . . each .", "9 -9 8 7 -16");
    // The newest word may yet get another action.
    forth.check(
        ": twice does> @ 2* ; : box create , does> @ ; 4 box n  :noname n ; twice execute .",
        "8",
    );
    forth.check(
        ": two create , does> @ does> @ 1+ ;  4 two x x . : u x ; u .",
        "4 5",
    );
}

#[test]
fn a_copy_means_what_its_word_meant() {
    for (lines, printed) in [
        (": a 1 ; : b a ; : a 2 ; : t b a ; t . .", "2 1"),
        ("5 constant k : a k ; 6 ' k >body ! : t a ; t a . .", "5 5"),
        ("5 value v : a v ; : t a 6 to v a ; t . .", "6 5"),
        ("hex : a 10 ; decimal : t a ; t .", "16"),
        (
            ": a [ 3 4 + ] literal ['] dup ; : t a execute ; t . .",
            "7 7",
        ),
        (
            ": quit-caller r> drop ; : a 1 quit-caller 2 ; : t a 3 ; t . .",
            "3 1",
        ),
        (": a 1 exit 2 ; : t a 3 ; t . .", "3 1"),
        (": a i ; : t 5 4 do a loop ; t .", "4"),
        (": a 1 [ $E8 c, $E8 c, ] 2 ; : t a ; t depth . .", "1 2"),
        (
            ": a 1 ; : b 2 ; : t b ; marker m : c 3 ; m marker m : d 4 ; : u d ; u t . .",
            "2 4",
        ),
        (
            "here : a 1 ; here - allot : b 1 if 2 then ; : t b ; t .",
            "2",
        ),
    ] {
        let printed_last = Forth::new().ok(lines);
        assert!(
            printed_last.ends_with(printed),
            "{lines} gave {printed_last}"
        );
    }
}

#[test]
fn words_past_the_last_recipe_are_called_and_forgetting_makes_room() {
    let mut forth = Forth::with("marker all : w0 1+ ;");
    for n in 1..60 {
        forth.ok(&format!(": w{n} {n} + ;"));
    }
    forth.check(": t w0 w1 w59 ; 0 t .", "61");
    assert!(!calls(&mut forth, "t", "w1") && calls(&mut forth, "t", "w59"));
    forth.ok("all : w59 59 + ; : t w59 ;");
    assert!(!calls(&mut forth, "t", "w59"));
}

#[test]
fn a_program_may_use_the_top_of_ram() {
    for byte in [0, 1, 3, 255] {
        let mut forth = Forth::with(ITEM);
        forth.ok(&format!("$7F00 256 {byte} fill"));
        forth.check(": a 1+ ; : t a item @ ; 1 t .", "30");
    }
}
