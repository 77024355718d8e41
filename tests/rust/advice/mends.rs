//! What a remark's button does to Forth, and mending a definition's line by hand.

use proptest::prelude::*;
use proptest::sample::select;
use tali_playground::forth::{Consequences, HandMend, Status};

use super::console::Console;
use crate::common::seeded;

/// After the button on the last of the `wrong` lines, all must be as if `right` had been typed.
#[track_caller]
fn mends(wrong: &str, right: &str) {
    let (mut mended, mut expected) = (Console::new(), Console::new());
    mended.enter(wrong);
    assert!(mended.press().is_some(), "{wrong} has no button");
    expected.enter(right);
    let state = |console: &mut Console| {
        let (stack, words) = (console.forth.stack(), console.forth.session.my_words());
        let here = console.forth.run("here u.");
        (console.printed.clone(), stack, words, here)
    };
    assert_eq!(state(&mut mended), state(&mut expected), "{wrong}");
}

#[test]
fn a_mend_leaves_all_as_if_the_line_had_been_right() {
    for case in r#"
        variable bal 100 bal !⏎-30 bal +! bal @ 1 [swpa|swap] . .
        10 20⏎[swpa|swap] - .
        : a 1 ; 5 : b 2 [swpa|swap] ; 7 . a
        : f⏎\ a note⏎3 0 do⏎i [emti|emit] \ shown
        hex 10⏎decimal 1 [swpa|swap] . .
        create days 31 , [28, 31|28 , 31] ,
        create days [31, 28, 31|31 , 28 , 31 ,]
        create days [100,200,300|100 , 200 , 300 ,]
        create days 31 ,⏎[$1C,|$1C ,]
        create days⏎[31, 28, 31|31 , 28 , 31 ,]
        create bytes 1 c, [2, 3|2 c, 3] c,
        create big [1,000|1000] ,
        create t 1 , [2, 3|2 , 3] ,
        : f [(2 + 3)|2 3 +] 4 * ; f .
        [1, 2|1 2] + .
        5 value v⏎6 [v !|to v] v .
        5 value v⏎6 [v +!|+to v] v .
        5 value v : f [v @|v] ; f .
        variable v⏎[v 5|5 v] ! v ?
        : f { a b [---|--] c } a b + ; 1 2 f .
        [2 sqrt .|2e fsqrt f.]
        [sqrt(9)|9e fsqrt f.]
        7 2 [rem|mod] . cr
        5 [--|1-] .
        1 [/* one */|( one )] 2 + .
        5 [print|.] cr
        : hi ["hello";|." hello" ;] hi
        [１２|12] . ." ！"
        [3 0 do i . loop|: go 3 0 do i . loop ; go] \ three
        : sq dup *⏎[|;⏎]5 sq .
        7⏎[|variable score⏎]: f⏎1⏎score ! ; f score ? .
        7⏎[|require graphics⏎]: f⏎1 1 plot ; .
        "#
    .trim()
    .lines()
    {
        let (before, rest) = case.trim().split_once('[').unwrap();
        let (choice, after) = rest.split_once(']').unwrap();
        let (wrong, right) = choice.split_once('|').unwrap();
        mends(
            &[before, wrong, after].concat(),
            &[before, right, after].concat(),
        );
    }
}

#[test]
fn any_misspelling_among_sound_lines_is_mended_exactly() {
    let phrases = vec![
        "1",
        "2 3 +",
        "dup",
        "dup .",
        "1 n +!",
        "n @",
        "5 ,",
        "variable m",
        ": w 1+ ;",
        "⏎",
        "⏎",
        ": v⏎2*⏎; v",
        "hex",
        "decimal",
        "3 to k",
        "k",
        "s\" a\" type",
        "1e f.",
    ];
    let text = || prop::collection::vec(select(phrases.clone()), 0..6).prop_map(|it| it.join(" "));
    seeded(40, (text(), text()), |(before, after)| {
        let after = after.replace('⏎', " ");
        let with = |word| format!("variable n 0 value k 7 8⏎{before} {word} {after}");
        mends(&with("swpa"), &with("swap"));
    });
}

#[test]
fn a_button_is_shown_only_if_its_trial_gets_past_the_failure() {
    for (lines, is_shown) in [
        ("swpa", false),
        ("1 2 swpa + + .", false),
        ("1 2 swpa dpu", true),
        ("1 2 swpa key", true),
        ("1 2 swpa bye", true),
        ("1 2 900 ms swpa", true),
        (": game begin again ;⏎gmae", true),
        ("plot", false),
        ("2 base ! 7", false),
        ("1 [if]⏎1 2 swpa", true),
        ("0 [if]⏎[then] 1 2 swpa", false),
        (": sq dup * ; : f sq ;⏎: sq 1 ;", true),
    ] {
        let mut console = Console::new();
        let remarks = console.enter(lines);
        assert!(!remarks[0].offers.is_empty(), "{lines}: {remarks:?}");
        let buttons = console.buttons(console.lines.len() - 1);
        assert_eq!(!buttons.is_empty(), is_shown, "{lines}");
    }
}

#[test]
fn a_trial_changes_nothing() {
    let mut console = Console::new();
    console.enter("1 2 swpa 3 block 65 swap c! update flush⏎4 5");
    let cycles = console.forth.cycles();
    assert_eq!(console.buttons(0).len(), 1);
    let session = &mut console.forth.session;
    assert_eq!((session.drive.revision(), session.take_retracted()), (0, 0));
    assert_eq!(
        (console.forth.cycles(), console.forth.stack()),
        (cycles, vec![4, 5])
    );
}

#[test]
fn no_button_changes_what_other_words_mean() {
    for lines in [
        ": array <builds allot does> ;",
        "0 -dup",
        "1 lda.#",
        "1 el",
        "1 2 upc",
        "variable box⏎1 1 plot",
    ] {
        let mut console = Console::new();
        let remark = console.enter(lines).remove(0);
        assert!(
            remark.text.contains("require") || remark.text.contains(">order"),
            "{remark:?}"
        );
        let offers = format!("{:?}", remark.offers);
        assert!(!offers.contains("Prepare"), "{lines}: {offers}");
    }
}

#[test]
fn what_going_back_would_drop_or_leave_is_known_first() {
    let mut console = Console::new();
    console.enter("1 block drop update flush s\" old\" w/o create-file drop close-file drop");
    console.enter("1 2 swpa");
    let mend = console.mend(1);
    let consequences =
        |console: &mut Console| mend.consequences(&mut console.forth.session).unwrap();
    assert_eq!(consequences(&mut console), Consequences::default());

    let later = [
        "7 block drop update flush",
        "s\" notes\" w/o create-file drop close-file drop",
        "oops",
        ": spin begin again ; spin",
        "3 .",
    ];
    console.enter("");
    console.enter(&later.join("\n"));
    let found = consequences(&mut console);
    assert_eq!(found.later_lines, later);
    assert_eq!((found.blocks, found.files), (vec![7], vec!["notes".into()]));
    assert!(found.is_running);

    mend.go_back(&mut console.forth.session);
    console.take_back();
    console.enter("1 2 swpa");
    let again = console.mend(1).consequences(&mut console.forth.session);
    assert_eq!(again, Some(Consequences::default()));
}

#[test]
fn what_the_host_stored_before_the_line_is_kept() {
    let mut console = Console::new();
    console.enter("1 drop");
    console.forth.session.store(0x4000, &[42]);
    console.enter("1 $4000 c@ swpa");
    console.press();
    assert_eq!(console.forth.stack(), [42, 1]);
}

#[test]
fn the_first_line_after_a_reload_can_be_mended() {
    let mut console = Console::new();
    console.enter("10 20");
    let session = &mut console.forth.session;
    session.type_bytes(b"\r");
    while session.run(100_000) != Status::Prompt {}
    session.restore(&session.save().to_bytes()).unwrap();
    console.enter("swpa -");
    console.press();
    assert_eq!(console.forth.stack(), [10]);
}

#[test]
fn a_definition_goes_on_from_a_line_that_is_mended_by_hand() {
    let definition = ": f⏎3 0 do⏎i emt";
    for (lines, recalled, typed, goes_on) in [
        (definition, "", "i emit", true),
        (definition, "i emt", "i 48 + emit space", true),
        (definition, "", "i 48 + emit space", false),
        (definition, "", "words", false),
        (definition, "i emt", "i emt", false),
        (": f⏎: g 2 ;", ": g 2 ;", ": g 3 ;", false),
        (": f emt", ": f emt", ": f emit", false),
        ("1 emt", "1 emt", "1 emit", false),
        (
            ": f⏎[ 1 block drop update flush ] emt",
            "",
            "[ 1 block drop update flush ] emit",
            false,
        ),
    ] {
        let mut console = Console::new();
        console.enter(lines);
        let (session, line) = (&mut console.forth.session, console.lines.last().unwrap().0);
        let went_back = HandMend::after(session, line).is_some_and(|mut mend| {
            mend.before_key(recalled, false);
            mend.go_back_for(session, typed)
        });
        assert_eq!(went_back, goes_on, "{lines}, then {typed}");
        if goes_on {
            console.take_back();
            assert_eq!(console.enter(&format!("{typed}⏎loop ; f")), []);
            assert!(
                !console.printed.contains("Undefined"),
                "{}",
                console.printed
            );
        }
    }
}

#[test]
fn stopping_says_what_it_has_lost() {
    for (lines, lost) in [
        ("1 2 3⏎: spin begin again ; spin", Some("emptied the stack")),
        ("1 key", Some("emptied the stack")),
        (": f 1", Some("dropped the open definition")),
        (": spin begin again ; spin", None),
        ("1 2 3", None),
    ] {
        let mut console = Console::new();
        console.enter(lines);
        console.forth.session.interrupt();
        console.run();
        let remarks = &console.lines.last().unwrap().1;
        let said = remarks
            .first()
            .map(|it| it.text.split(',').next().unwrap().to_string());
        assert_eq!(said, lost.map(|it| format!("Stopping has {it}")), "{lines}");
    }
}
