//! Locals beyond their transcripts: mistakes, tasks, and generated nestings.

use proptest::prelude::*;

use crate::common::{Forth, SETTINGS, seeded};

#[test]
fn mistakes_are_named_and_leave_the_next_definition_whole() {
    let mut forth = Forth::new();
    let many: String = (0..70)
        .map(|n| format!("a{n}{} ", ["", "\n"][n % 9 / 8]))
        .collect();
    assert!(
        forth
            .run(&format!(": x {{ {many} }} ;"))
            .contains("Too many locals")
    );
    for (line, message) in [
        ("{ a }", ">{< Interpreting a compile-only word"),
        (": x { a } [ a ] ;", ">a< Interpreting a compile-only word"),
        (": x { a } ; a", ">a< Undefined word"),
        (": x { a } oops", ">oops< Undefined word"),
        (": y a ;", ">a< Undefined word"),
        (": x { a } [: a ;] ;", ">a< Undefined word"),
        (": x { a } create does> a ;", ">a< Undefined word"),
        (
            ": x 3 0 do i { a } loop a ;",
            "That local is out of scope here",
        ),
        (": x { a b } ; 1 x", "Stack underflow"),
        (
            ": x 1 2 3 4 5 6 7 8 { a b c d e f g h } recurse ; x",
            "Return stack overflow",
        ),
    ] {
        forth.fails(line, message);
        assert!(
            forth.ok(": fine { a b } a b - ; 5 3 fine .").ends_with('2'),
            "{line}"
        );
    }
}

#[test]
fn each_task_has_its_own_locals_floats_and_pictured_output() {
    for setting in SETTINGS {
        let mut forth = Forth::with(&format!("{setting} require tasks"));
        forth.ok(
            ": work { n } n s>f n 0 <# # pause #s #> pause type space n . pause f>s . ;
            : deeper { a } a 1+ work pause a . ;
            :noname 10 deeper ; 1 to-task  :noname 20 deeper ; 2 to-task",
        );
        forth.check(
            "1 activate 2 activate 30 deeper pause",
            "31 31 11 11 21 21 31 11 21 30 10 20",
        );
    }
}

/// A piece of a generated definition.
#[derive(Clone, Debug)]
enum Part {
    Declare(u8),
    If(bool, Vec<Part>, Vec<Part>),
    Do(Vec<Part>, bool),
    While(Vec<Part>),
    Case(bool, Vec<Part>),
    Exit,
}

fn parts() -> impl Strategy<Value = Vec<Part>> {
    let leaf = prop_oneof![6 => any::<u8>().prop_map(Part::Declare), 1 => Just(Part::Exit)];
    let part = leaf.prop_recursive(3, 12, 3, |inner| {
        let list = || prop::collection::vec(inner.clone(), 0..3);
        prop_oneof![
            (any::<bool>(), list(), list()).prop_map(|(flag, a, b)| Part::If(flag, a, b)),
            (list(), any::<bool>()).prop_map(|(body, leaves)| Part::Do(body, leaves)),
            list().prop_map(Part::While),
            (any::<bool>(), list()).prop_map(|(hit, body)| Part::Case(hit, body)),
        ]
    });
    prop::collection::vec(part, 1..4)
}

/// After all else in its list, each local is printed, by way of a word that has a frame too.
fn source(list: &[Part], loops: usize, depth: usize) -> String {
    let inner = |list: &[Part]| source(list, loops, depth + 1);
    let (mut text, mut shown) = (String::new(), String::new());
    for (index, part) in list.iter().enumerate() {
        text += &match part {
            Part::Declare(value) => {
                shown += &format!("v{depth}{index} show ");
                format!("{value} {{ v{depth}{index} }}")
            }
            Part::If(flag, a, b) => format!("{flag} if\n{} else\n{} then", inner(a), inner(b)),
            Part::Do(body, leaves) => {
                let (body, end) = (source(body, loops + 1, depth + 1), ["", "leave"]);
                format!("2 0 do\n{body} {} loop", end[usize::from(*leaves)])
            }
            Part::While(body) => format!("true begin while\n{} false repeat", inner(body)),
            Part::Case(hit, body) => format!("{hit} case true of\n{} endof endcase", inner(body)),
            Part::Exit => "unloop ".repeat(loops) + "exit",
        };
        text += "\n";
    }
    text + &shown
}

/// Nothing, once the word has returned.
fn model(list: &[Part], printed: &mut String) -> Option<()> {
    let mut shown = String::new();
    for part in list {
        match part {
            Part::Declare(value) => shown += &format!("{value} "),
            Part::If(flag, a, b) => model(if *flag { a } else { b }, printed)?,
            Part::Do(body, leaves) => {
                (usize::from(*leaves)..2).try_for_each(|_| model(body, printed))?
            }
            Part::While(body) | Part::Case(true, body) => model(body, printed)?,
            Part::Case(false, _) => {}
            Part::Exit => return None,
        }
    }
    *printed += &shown;
    Some(())
}

#[test]
fn frames_open_and_close_on_every_path() {
    let settings = prop::sample::select(&SETTINGS[..]);
    seeded(150, (settings, parts()), |(setting, list)| {
        let mut printed = String::new();
        model(&list, &mut printed);
        let mut forth = Forth::with(&format!("{setting} : show {{ n }} n . ;"));
        forth.ok(&format!(": x {} ;", source(&list, 0, 0)));
        forth.check(
            ": outer { a b } x a . b . ; 1 2 outer depth .",
            &(printed + "1 2 0"),
        );
    });
}
