//! The user's data, as the Memory view shows it.

use tali_playground::forth::{Back, label};

use super::Debugger;
use crate::common::{Forth, SETTINGS};

fn stored(debugger: &mut Debugger) -> Vec<String> {
    let before = debugger.state();
    let addresses = debugger.session().latest_store(2_000_000);
    assert_eq!(debugger.state(), before);
    let data = debugger.session().my_data();
    let name = |address: u16| {
        let owner = data.iter().find(|datum| datum.address <= address).unwrap();
        format!("{}{}", owner.name, address - owner.address)
    };
    addresses.into_iter().map(name).collect()
}

#[test]
fn each_kind_of_data_has_its_own_bytes_and_no_others() {
    let mut forth = Forth::new();
    forth
        .files
        .push(("shared/lib.fs".into(), "1 , variable theirs".into()));
    forth.ok(
        "variable v require shared/lib.fs 5 constant c 1. 2value w create a 9 allot :noname ; drop
        defer d ' dup is d marker m
        : unit create , does> ( n -- n )\n  @ * ; 60 unit hours create nothing",
    );
    let data = forth.session.my_data();
    let rows: Vec<_> = data
        .iter()
        .map(|datum| {
            (
                &*datum.name,
                &*datum.kind,
                datum.length,
                datum.behaviour.as_deref(),
            )
        })
        .collect();
    let expected = [
        ("nothing", "array", 0, None),
        ("hours", "unit", 2, Some("does> ( n -- n ) @ * ;")),
        ("d", "deferred", 2, Some("dup")),
        ("a", "array", 9, None),
        ("w", "value", 4, None),
        ("c", "constant", 2, None),
        ("v", "variable", 2, None),
    ];
    assert_eq!(rows, expected);
    assert_eq!(forth.session.machine().word(data[1].address), 60);
}

#[test]
fn floats_are_told_from_arrays_of_their_size() {
    let forth = Forth::with(
        "create a 1 , 2 , 3 , fvariable z fvariable v -2.5e v f! 3e fconstant c 0.5e fvalue w",
    );
    let floats = forth.session.my_data().into_iter().map(|datum| datum.float);
    assert_eq!(
        Vec::from_iter(floats),
        [Some(0.5), Some(3.0), Some(-2.5), Some(0.0), None]
    );
}

#[test]
fn the_latest_store_is_one_words_even_if_it_changed_nothing() {
    for setting in SETTINGS {
        let setup =
            format!("{setting} variable v create a 4 allot : t 0 v ! 1 a c! 2 a 1+ c! a 3 erase ;");
        let mut debugger = Debugger::at(&setup, "t");
        debugger.steps(4);
        assert_eq!(stored(&mut debugger), ["v0", "v1"]);
        debugger.steps(2);
        assert_eq!(stored(&mut debugger), ["v0", "v1"]);
        debugger.steps(5);
        assert_eq!(stored(&mut debugger), ["a1"]);
        debugger.back(Back::Word);
        assert_eq!(stored(&mut debugger), ["a0"]);
        debugger.resume();
        assert_eq!(stored(&mut debugger), ["a0", "a1", "a2"]);
    }
}

#[test]
fn a_run_at_full_speed_has_a_latest_store_but_forgotten_memory_has_none() {
    let mut debugger =
        Debugger::with("marker m create a 200 allot : t 500 0 do 200 0 do i a i + c! loop loop ;");
    debugger.enter("t");
    assert_eq!(stored(&mut debugger), ["a199"]);
    debugger.enter("m create b 300 allot");
    assert!(stored(&mut debugger).is_empty());
}

#[test]
fn addresses_have_places_and_names_have_addresses() {
    let forth = Forth::with("create a 6 allot : t ; a here");
    let (session, [a, here]) = (
        &forth.session,
        forth.session.forth_stack().try_into().unwrap(),
    );
    assert_eq!(session.place_of(a + 5), Some(("a".into(), 5)));
    assert_eq!(
        [a - 1, a + 6, here].map(|at| session.place_of(at)),
        [None, None, None]
    );
    for (text, address) in [
        ("A", a),
        ("a + 4", a + 4),
        ("here", here),
        ("base", label::BASE),
        ("1+", label::XT_ONE_PLUS),
        ("$ff", 255),
        (" 300", 300),
        ("-1", 0xFFFF),
    ] {
        assert_eq!(session.address_of(text), Some(address), "{text}");
    }
    for text in ["", "65536", "$", "nope", "a+", "$FFFF+1", "é+é"] {
        assert_eq!(session.address_of(text), None, "{text}");
    }
}
