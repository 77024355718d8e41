//! "As it looks now": a set-up, a line and a count of steps bring a fresh Forth to the same moment.

use std::rc::Rc;

use proptest::prelude::*;
use tali_playground::forth::demonstration::{Demonstration, Moment};
use tali_playground::forth::trial::Job;
use tali_playground::forth::{Back, Detail, Status, Step};

use crate::common::{Forth, seeded};

fn typed(lines: &str) -> Forth {
    let mut forth = Forth::new();
    forth.session.keep_my_words();
    forth.session.enter_code_words(true);
    forth.run("\n");
    forth.run(lines);
    forth
}

fn settle(forth: &mut Forth) {
    loop {
        match forth.session.run(1_000_000) {
            Status::Paused | Status::WaitingForKey => return,
            Status::NeedsFile => forth.provide_file(),
            _ => {}
        }
    }
}

fn step_into(forth: &mut Forth, lines: &str, steps: &[Step]) {
    forth.session.pause();
    forth.session.type_bytes(format!("{lines}\n").as_bytes());
    settle(forth);
    for &step in steps {
        if forth.session.is_paused() {
            forth.session.step(step);
            settle(forth);
        }
    }
}

fn demonstrate(forth: &mut Forth) -> Demonstration {
    let moment = Moment::of(&mut forth.session).unwrap();
    let file = |(name, text): &(String, String)| (name.clone(), text.clone().into_bytes());
    let files = Rc::new(forth.files.iter().map(file).collect::<Vec<_>>());
    Job::new(async |environment| Demonstration::make(moment, files, &environment).await)
        .complete(&mut forth.session)
}

/// Opens the demonstration as a reader's page does, and holds it to the author's moment.
#[track_caller]
fn is_exact(author: &mut Forth, detail: Detail) -> Demonstration {
    let made = demonstrate(author);
    assert_eq!(made.differences, [""; 0], "{}\n{}", made.setup, made.line);
    let mut reader = typed("");
    reader.files = author.files.clone();
    reader.run(&made.setup);
    reader.session.set_detail(detail);
    if let Some(steps) = made.steps {
        reader.session.pause();
        reader.session.skip(steps);
        reader
            .session
            .type_bytes(format!("{}\n", made.line).as_bytes());
        settle(&mut reader);
    }
    let [wanted, seen] = [author, &mut reader].map(|forth| {
        let word = forth
            .session
            .excerpt()
            .map(|it| (it.before, it.word, it.started));
        (word, forth.stack(), forth.session.float_stack())
    });
    assert_eq!(seen, wanted, "{}", made.setup);
    made
}

#[test]
fn the_stack_and_the_radix_are_those_that_the_line_began_with() {
    for (before, line, setup) in [
        ("3 4", "swap over + .", "3 4"),
        ("hex", "FF 10 + .", "hex"),
        ("", ": sq dup * ; 7 sq .", ""),
        ("s\" hi\"", "2dup type", "s\" hi\""),
        ("1.5e 2", "s>f f+ f.", "1.5e 2"),
        ("variable v\nv @\n5 v !", "1+ .", "variable v\n5 v !\n0"),
        (
            "5 dup constant five\ndrop",
            "five 1+ .",
            "5 dup constant five\ndrop",
        ),
        (
            "variable n  : play 9 n ! 1 ms ;\nplay",
            "n @ .",
            "variable n\n: play 9 n ! 1 ms ;\n9 n !",
        ),
    ] {
        let mut forth = typed(before);
        step_into(&mut forth, line, &[Step::Into]);
        let made = is_exact(&mut forth, Detail::default());
        assert_eq!((&*made.setup, &*made.line), (setup, line));
    }
}

#[test]
fn a_pause_while_compiling_has_the_definitions_earlier_lines() {
    let detail = Detail {
        compiling: true,
        ..Detail::default()
    };
    let mut forth = typed(": sq dup * ;\n7\n: cube\n  dup");
    forth.session.set_detail(detail);
    step_into(&mut forth, "sq * ;\ncube .", &[Step::Into]);
    let made = is_exact(&mut forth, detail);
    assert_eq!(
        (&*made.setup, &*made.later_lines),
        (": sq dup * ;\n7\n: cube\n  dup", "cube .")
    );
}

#[test]
fn a_pause_in_a_file_brings_the_file() {
    let mut forth = typed("");
    forth.files = vec![("./a.fs".into(), ": sum 0 9 0 do i + loop ;\nsum .".into())];
    step_into(&mut forth, "include ./a.fs", &[Step::Into; 12]);
    let moment = Moment::of(&mut forth.session).unwrap();
    let files = Rc::new(vec![("a.fs".into(), forth.files[0].1.clone().into_bytes())]);
    let job = Job::new(async |environment| Demonstration::make(moment, files, &environment).await);
    let made = job.complete(&mut forth.session);
    assert_eq!(
        (made.differences, made.contents.files),
        (vec![], vec!["a.fs".into()])
    );
}

#[test]
fn what_cannot_be_made_again_is_named() {
    let mut forth = typed(
        "require graphics\n50 forward\ncreate big 200 allot\n: fill-it big 200 7 fill 1 ms ;\nfill-it",
    );
    assert_eq!(
        demonstrate(&mut forth).differences,
        ["the value of big", "the picture"]
    );

    let mut forth = typed("");
    step_into(&mut forth, "key 1+ .", &[Step::Into]);
    forth.session.type_bytes(b"a");
    settle(&mut forth);
    assert_eq!(
        demonstrate(&mut forth).differences,
        ["the word at which it is paused"]
    );
}

#[test]
fn any_way_of_stepping_leads_to_a_moment_that_can_be_shown() {
    let steps = [
        Step::Into,
        Step::Into,
        Step::Over,
        Step::Out,
        Step::Instruction,
    ];
    let steps = prop::collection::vec(prop::sample::select(steps.to_vec()), 0..25);
    seeded(40, (steps, 0..3), |(steps, backs)| {
        let mut forth = typed(": sq dup * ;\n: sum 0 swap 0 do i sq + loop ;\nvariable v\n2 9");
        step_into(&mut forth, "3 sum v ! 4 sq + v @ + 2 sum", &steps);
        for _ in 0..backs {
            forth.session.step_back(Back::Word);
        }
        is_exact(&mut forth, Detail::default());
    });
}
