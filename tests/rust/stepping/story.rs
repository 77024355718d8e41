//! Where each cell went in a step.

use proptest::prelude::*;
use tali_playground::forth::view::{Narrator, Scene, Spot};
use tali_playground::forth::{Back, Step};

use super::Debugger;
use crate::common::{SETTINGS, seeded};
use crate::generated::count;

/// The page finds a word's stack comment in the glossary, and so does this.
fn look(narrator: &mut Narrator, debugger: &mut Debugger) -> Scene {
    let comment = debugger.session().next_word().and_then(|word| {
        let start = format!("| `{}` ", word.name);
        let mut glossary = include_str!("../../../docs/reference/glossary.md").lines();
        let row = glossary.find(|row| row.starts_with(&start));
        let effect = row.and_then(|row| row.split('`').nth(3));
        word.comment
            .or(effect.map(|effect| effect.replace("\\|", "|")))
    });
    narrator
        .look(debugger.session(), &comment.unwrap_or_default())
        .unwrap()
}

/// Such as `0>2`: from the deepest place to the third. `+` is for a cell that merges into another.
fn moves(scene: &Scene, debugger: &mut Debugger) -> String {
    let mut name = |spot| match spot {
        Spot::Stack(index) => index.to_string(),
        Spot::Memory(address) => {
            let data = debugger.session().my_data();
            let owner = data.iter().find(|datum| datum.address <= address).unwrap();
            format!("{}[{}]", owner.name, address - owner.address)
        }
        other => format!("{other:?}"),
    };
    let moves = scene.story.iter().flat_map(|story| &story.moves);
    let moves = moves.map(|each| {
        format!(
            "{}{}{}",
            name(each.from),
            [">", "+"][usize::from(each.merges)],
            name(each.to)
        )
    });
    moves.collect::<Vec<_>>().join(" ")
}

/// The names that `word` marks before it runs, and its moves. Going back must tell the same.
fn told(setup: &str, line: &str, word: &str, step: Step) -> (String, String) {
    let (mut debugger, mut narrator) = (Debugger::at(setup, line), Narrator::default());
    while debugger.word() != word {
        debugger.steps(1);
    }
    let names = look(&mut narrator, &mut debugger).takes.join(",");
    debugger.step(step);
    let forwards = look(&mut narrator, &mut debugger);
    let told = moves(&forwards, &mut debugger);
    debugger.back(Back::Word);
    let (forwards, back) = (
        forwards.story.unwrap(),
        look(&mut narrator, &mut debugger).story.unwrap(),
    );
    assert_eq!(
        (forwards.undone, back.undone, &back.moves),
        (false, true, &forwards.moves),
        "{line}"
    );
    (names, told)
}

#[test]
fn cells_travel_alike_however_the_word_was_compiled() {
    let cases = [
        ("1 1 1 rot", "rot", "a,b,c", "1>0 2>1 0>2"),
        ("9 1 2 swap", "swap", "a,b", "2>1 1>2"),
        ("5 dup", "dup", "x", "0>0 0>1"),
        ("1 2 3 4 2swap", "2swap", "a,b,c,d", "2>0 3>1 0>2 1>3"),
        ("3 0 +", "+", "a,b", "0+0 1+0"),
        (
            "1. 2. d+",
            "d+",
            "d1 low,d1 high,d2 low,d2 high",
            "0+0 1+0 2+0 3+0",
        ),
        ("7 ?dup", "?dup", "x", "0>0 0>1"),
        (
            "7 7 7 2 roll",
            "roll",
            "x2,x1,x0,u",
            "1>0 2>1 0>2 3>Nowhere",
        ),
        ("7 drop", "drop", "x", "0>Nowhere"),
        ("7 .", ".", "n", "0>Console"),
        ("1 77", "77", "", "Source>1"),
        ("7 >r r>", ">r", "x", "0>Returns"),
        ("7 >r r>", "r>", "", "Returns>0"),
        ("1 0 do i loop", "do", "limit,start", "0>Loop(0) 1>Loop(0)"),
        ("1 0 do i loop", "i", "", "Loop(0)>0"),
        ("42 v cell+ !", "!", "x,addr", "0>v[2] 1>Nowhere"),
        ("v @", "@", "addr", "0>Nowhere v[0]>0"),
        ("5 to w", "to w", "x", "0>w[0]"),
        ("w", "w", "", "w[0]>0"),
    ];
    for setting in SETTINGS {
        for (body, word, names, moves) in cases {
            let setup = format!("{setting} 0 value w create v 4 allot : t {body} ;");
            assert_eq!(
                told(&setup, "t", word, Step::Into),
                (names.into(), moves.into()),
                "{setup}"
            );
        }
    }
}

#[test]
fn cells_go_to_and_from_locals_and_floats() {
    for (body, word, names, moves) in [
        (
            "1 1 {: a b | c :}",
            "{: a b | c :}",
            "a,b",
            "0>Local(0) 1>Local(1)",
        ),
        (
            "1 1 locals| a b |",
            "locals| a b |",
            "b,a",
            "0>Local(1) 1>Local(0)",
        ),
        (
            "1 2. { a d: b }",
            "{ a d: b }",
            "",
            "0>Local(0) 1>Local(1) 2>Local(1)",
        ),
        ("1 2 {: a v :} v", "v", "", "Local(1)>0"),
        ("1 2 {: a v :} 7 to v", "to v", "x", "0>Local(1)"),
        ("3 s>f", "s>f", "n", "0>Floats"),
        ("3 s>f f>s", "f>s", "", "Floats>0"),
    ] {
        let setup = format!("0 value v : t {body} ;");
        assert_eq!(
            told(&setup, "t", word, Step::Into),
            (names.into(), moves.into()),
            "{body}"
        );
    }
}

#[test]
fn a_typed_line_is_told_up_to_its_last_word_whose_ok_is_not_its_own() {
    assert_eq!(told("", "7 drop", "drop", Step::Into).1, "0>Nowhere");
    assert_eq!(told("", "7 .", ".", Step::Into).1, "0>Console");
}

#[test]
fn an_error_sends_no_cell_anywhere() {
    assert_eq!(told("", "1 0 /", "/", Step::Into).1, "0>Nowhere 1>Nowhere");
}

#[test]
fn a_comment_of_the_users_is_followed_only_while_it_is_true() {
    let setup = ": flip ( top low -- low top ) swap ; : liar ( a b -- b a ) + ; : bare ( the number -- its successor ) 1+ ;
        : unit create , does> ( n addr -- n' ) @ * ; 60 unit hours";
    let over = |line, word| told(setup, line, word, Step::Over);
    assert_eq!(
        over("1 1 flip", "flip"),
        ("top,low".into(), "1>0 0>1".into())
    );
    assert_eq!(over("1 2 liar", "liar").1, "0+0 1+0");
    assert_eq!(over("5 6 bare", "bare"), ("".into(), "1+1".into()));
    assert_eq!(told(setup, "1 1 flip", "flip", Step::Into).1, "");
    assert_eq!(
        told(setup, "2 hours", "hours", Step::Into),
        ("n".into(), "hours[0]>1".into())
    );
}

#[test]
fn compiled_code_keeps_the_comment_of_the_word_that_it_calls() {
    let setup = ": f ( old -- ) drop ; : t 1 f ; : f ( new -- ) drop ;";
    assert_eq!(told(setup, "t", "f", Step::Over).0, "old");
}

#[test]
fn more_than_one_step_is_no_story() {
    let (mut debugger, mut narrator) = (Debugger::at("", "1 2 3 4"), Narrator::default());
    look(&mut narrator, &mut debugger);
    assert!(narrator.look(debugger.session(), "").is_none());
    debugger.steps(2);
    assert!(look(&mut narrator, &mut debugger).story.is_none());
}

/// Whatever the comment says, playing the moves must turn the one stack into the other.
#[test]
fn any_comment_gives_a_story_that_fits_the_stacks() {
    const PARTS: [&str; 14] = [
        "(", ")", "--", "--", "a", "b", "c", "d", "|", "...", "R:", "\"é\"", "ud2", "i*x",
    ];
    const WORDS: [&str; 8] = ["rot", "dup", "+", "2drop", "tuck", "/mod", "7", "roll"];
    let comments = prop::collection::vec(prop::sample::select(&PARTS[..]), 0..9);
    let stacks = prop::collection::vec(1..3_u16, 4);
    seeded(
        count(300),
        (comments, stacks, prop::sample::select(&WORDS[..])),
        |(comment, stack, word)| {
            let mut debugger = Debugger::at("", &format!("{} {word}", super::cells(&stack)));
            debugger.steps(4);
            let mut narrator = Narrator::default();
            narrator.look(debugger.session(), &format!("( {} )", comment.join(" ")));
            debugger.step(Step::Into);
            let story = narrator
                .look(debugger.session(), "")
                .unwrap()
                .story
                .unwrap();
            let after = debugger.session().forth_stack();
            assert_eq!([&stack[..story.base], &story.took].concat(), stack);
            assert_eq!([&stack[..story.base], &story.gave].concat(), after);
            for each in &story.moves {
                assert!(!matches!(each.from, Spot::Stack(at) if stack[at] != each.value));
                assert!(
                    each.merges || !matches!(each.to, Spot::Stack(at) if after[at] != each.value)
                );
            }
            for at in story.base..stack.len() {
                assert!(story.moves.iter().any(|each| each.from == Spot::Stack(at)));
            }
        },
    );
}
