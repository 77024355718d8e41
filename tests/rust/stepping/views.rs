//! What is shown of a paused Forth.

use tali_playground::forth::view::{NameKind, ReturnItem, Role, WordKind, zero_page_regions};
use tali_playground::forth::{Detail, Place, Step, label};

use super::{Debugger, screen};
use crate::common::{Forth, SETTINGS};

fn excerpt(debugger: &mut Debugger) -> String {
    let excerpt = debugger.session().excerpt().unwrap();
    format!("{}«{}»{}", excerpt.before, excerpt.word, excerpt.after)
}

fn stack(debugger: &mut Debugger, popped: usize) -> Vec<(u16, u16, Role)> {
    let cells = debugger.session().stack_view(popped).into_iter();
    cells
        .map(|cell| (cell.address, cell.value, cell.role))
        .collect()
}

#[test]
fn the_word_is_shown_in_its_line_definition_or_screen() {
    let mut debugger = Debugger::with(": größe\n  \\ twice\n  .\" é\" dup\n  + ; always-native");
    let text = "( title )\n: t größe ;\n\n      t";
    let mut block = screen("");
    for (row, line) in block.chunks_mut(64).zip(text.lines()) {
        row[..line.len()].copy_from_slice(line.as_bytes());
    }
    debugger.session().drive.write(4, &block);
    debugger.session().pause();
    debugger.enter("1 4 load 5");
    debugger.steps(2);
    assert_eq!(excerpt(&mut debugger), "1 4 «load» 5");
    debugger.steps(2);
    assert_eq!(
        excerpt(&mut debugger),
        "( title )\n: t größe ;\n\n      «t»"
    );
    debugger.steps(1);
    assert_eq!(
        excerpt(&mut debugger),
        "( title )\n: t «größe» ;\n\n      t"
    );
    assert_eq!(debugger.session().excerpt().unwrap().place, Place::Block(4));
    debugger.steps(2);
    assert_eq!(
        excerpt(&mut debugger),
        ": größe\n  \\ twice\n  .\" é\" «dup»\n  + ; always-native"
    );
    assert_eq!(
        debugger.session().excerpt().unwrap().definition.unwrap(),
        "größe"
    );
}

#[test]
fn held_popped_and_control_cells_are_told_apart() {
    let mut debugger = Debugger::at(": t 5 dup ;", "1 2 3 2drop t");
    debugger.steps(6);
    let expected = [
        (0x76, 1, Role::Live),
        (0x74, 5, Role::Held),
        (0x72, 3, Role::Popped),
    ];
    assert_eq!(stack(&mut debugger, 1), expected);

    let mut debugger = Debugger::at("", "9 : u if then ;");
    debugger.session().set_detail(Detail {
        compiling: true,
        ..Detail::default()
    });
    debugger.steps(3);
    assert!(debugger.session().excerpt().unwrap().compiling);
    let roles: Vec<_> = stack(&mut debugger, 0).iter().map(|cell| cell.2).collect();
    assert_eq!(roles, [Role::Live, Role::System]);
}

#[test]
fn the_return_stack_is_words_loops_and_cells() {
    for setting in SETTINGS {
        let mut debugger = Debugger::with(&format!(
            "{setting} : inner 7 >r 6 5 do 0 if unloop r> exit then 8 >r 4 3 do bl loop r> loop r> ;
            : outer 2 1 do s\" ' inner catch\" evaluate loop ;"
        ));
        debugger.session().set_breakpoint("bl", true);
        debugger.enter("outer");
        let entries = debugger.session().return_stack();
        let counter = |index, limit| ReturnItem::Loop { index, limit };
        let expected = [
            ReturnItem::Word("outer".into()),
            counter(1, 2),
            ReturnItem::Word("inner".into()),
            ReturnItem::Cell(7),
            counter(5, 6),
            ReturnItem::Cell(8),
            counter(3, 4),
        ];
        assert!(
            entries.iter().map(|entry| &entry.item).eq(&expected),
            "{entries:?}"
        );
        let machine = debugger.session().machine();
        assert_eq!(machine.word(entries[3].address), 7);
        assert_eq!(entries[6].address, 0x101 + u16::from(machine.registers().s));
    }
}

#[test]
fn the_zero_page_is_covered_by_named_regions() {
    let regions = zero_page_regions();
    let bytes = regions
        .iter()
        .flat_map(|region| region.start..region.start + region.length);
    assert!(bytes.eq(0..0x100));
    let base = regions.iter().find(|region| region.name == "base").unwrap();
    assert_eq!((base.start, base.length), (label::BASE, 2));
    assert_eq!(base.description, "the radix of numbers");
}

#[test]
fn a_step_lights_the_bytes_that_it_wrote_even_if_they_did_not_change() {
    let mut debugger = Debugger::at(": t 0 $90 c! ;", "t");
    debugger.steps(3);
    debugger.session().take_zero_page_writes();
    debugger.steps(1);
    let written = debugger.session().take_zero_page_writes();
    assert!((0..256).filter(|&address| written[address]).eq([0x90]));
    debugger.resume();
    debugger.enter("1 $91 c!");
    assert!(debugger.session().take_zero_page_writes()[0x91]);
}

#[test]
fn instructions_pass_over_inline_data_and_name_their_words() {
    let mut debugger = Debugger::at("0 nc-limit ! : t s\" text\" 32 type cr ;", "t");
    debugger.steps(3);
    let lines = debugger.session().instructions(2, 2);
    let notes: Vec<_> = lines
        .iter()
        .map(|line| (&*line.note, line.current))
        .collect();
    assert_eq!(
        notes,
        [
            ("s\" text\"", false),
            ("32", false),
            ("type", true),
            ("cr", false),
            (";", false)
        ]
    );
    assert_eq!(lines[2].text, format!("jsr ${:04X}", label::XT_TYPE));
    debugger.step(Step::Instruction);
    let lines = debugger.session().instructions(0, 0);
    assert_eq!((lines.len(), lines[0].address), (1, label::XT_TYPE));
}

#[test]
fn tokens_and_addresses_have_names() {
    let forth = Forth::with("variable v 5 constant c ' dup ' v v base ' c >body 5");
    let cells = forth.session.forth_stack().into_iter();
    let names = cells.map(|value| {
        forth
            .session
            .name_of(value)
            .map(|name| (name.name, name.kind))
    });
    let named = |name: &str, kind| Some((name.to_string(), kind));
    let expected = [
        named("dup", NameKind::Word),
        named("v", NameKind::Word),
        named("v", NameKind::Variable),
        named("base", NameKind::Variable),
        None,
        None,
    ];
    assert_eq!(names.collect::<Vec<_>>(), expected);
}

#[test]
fn user_words_account_for_the_memory_that_is_used() {
    let mut forth = Forth::new();
    let free = forth.session.free_memory();
    forth
        .files
        .push(("shared/lib.fs".into(), "1 constant one".into()));
    forth.ok("create table 100 allot require shared/lib.fs : t ; 0 value v");
    let words = forth.session.user_words();
    let rows: Vec<_> = words
        .iter()
        .map(|word| (&*word.name, word.kind, word.in_library))
        .collect();
    let expected = [
        ("v", WordKind::Value, false),
        ("t", WordKind::Definition, false),
        ("one", WordKind::Constant, true),
        ("table", WordKind::Variable, false),
    ];
    assert_eq!(rows, expected);
    assert_eq!(words[3].size, 8 + 5 + 3 + 100);
    let used: u16 = words.iter().map(|word| word.size).sum();
    assert_eq!(forth.session.free_memory(), free - used);
}

#[test]
fn completions_and_suggestions_come_from_the_search_order() {
    let session = Forth::with(": square ; : squash ; : square ;").session;
    assert_eq!(session.completions("SQU"), ["square", "squash"]);
    assert!(session.completions("lda").is_empty());
    for (typed, meant) in [
        ("sqaure", "square"),
        ("SWPA", "swap"),
        ("varaiblee", "variable"),
        ("emitt", "emit"),
        ("fi", "if"),
        ("du", "dup"),
        (":cube", ": cube"),
        (".\"hello", ".\" hello"),
        ("square;", "square ;"),
        ("3+", "3 +"),
    ] {
        assert_eq!(session.suggestions(typed)[0], meant);
    }
    for typed in ["xyzzyq", "q", "sq", "", "é", &"x".repeat(255)] {
        assert!(session.suggestions(typed).is_empty(), "{typed}");
    }
}

#[test]
fn locals_have_their_names_and_values_at_each_word_even_after_a_save() {
    use tali_playground::forth::view::LocalValue::{Cell, Double, Float};
    let setup =
        ": inner { n } n ; : outer { a d: b f: c } a 1+ inner to a 1 0 do 9 { a } a loop a ;";
    let mut debugger = Debugger::with("");
    let saved = crate::common::Forth::with(setup).session.save().to_bytes();
    debugger.session().restore(&saved).unwrap();
    debugger.session().pause();
    debugger.enter("5 -70000. -1.5e 0.25e fswap outer");
    let mut seen = Vec::new();
    while debugger.step(Step::Into) == tali_playground::forth::Status::Paused {
        let locals = debugger.session().locals();
        let locals: Vec<_> = locals.into_iter().map(|it| (it.name, it.value)).collect();
        seen.push((debugger.position(), locals));
    }
    let at = |position: &str| {
        seen.iter()
            .find(|seen| seen.0 == position)
            .unwrap()
            .1
            .clone()
    };
    let named = |name: &str, value| (name.to_string(), value);
    let (b, c) = (named("b", Double(-70000)), named("c", Float(-1.5)));
    assert_eq!(at("(5) 1+"), [named("a", Cell(5)), b.clone(), c.clone()]);
    assert_eq!(at("() n"), [named("n", Cell(6))]);
    assert_eq!(at("() 1")[0], named("a", Cell(6)));
    assert_eq!(at("(9) loop"), [b, c, named("a", Cell(9))]);
    assert_eq!(debugger.session().locals(), []);
    assert_eq!(debugger.session().float_stack(), [0.25]);
}
