//! The map of the dictionary, and the turns of the interpreter's loop.

use tali_playground::forth::view::{Decision, DictionaryEntry, DictionaryMap, Header, Turn};
use tali_playground::forth::{Back, Detail, Status, Step};

use super::Debugger;
use crate::common::{Forth, SETTINGS};

fn compiling(setup: &str, line: &str) -> Debugger {
    let mut debugger = Debugger::with(setup);
    debugger.session().set_detail(Detail {
        compiling: true,
        libraries: false,
    });
    debugger.session().pause();
    debugger.enter(line);
    debugger
}

fn headers(map: &DictionaryMap) -> Vec<&Header> {
    map.entries.iter().flat_map(|entry| &entry.header).collect()
}

fn labels(entry: &DictionaryEntry) -> Vec<&str> {
    entry.parts.iter().map(|part| &*part.label).collect()
}

/// Every byte up to `here` is in one entry, and in one place of it.
fn assert_is_whole(map: &DictionaryMap) {
    let mut at = map.entries.first().map_or(map.here, |first| first.address);
    for entry in &map.entries {
        assert_eq!(entry.address, at);
        at += entry.size;
        if entry.library_links.is_none() {
            let header = entry
                .header
                .as_ref()
                .map_or(0, |it| entry.size.min(8 + u16::from(it.length)));
            let parts: u16 = entry.parts.iter().map(|part| part.length).sum();
            assert_eq!(header + parts, entry.size, "{entry:?}");
        }
    }
    assert_eq!(at, map.here);
}

#[test]
fn the_map_has_what_forth_itself_says() {
    for setting in SETTINGS {
        let source = "1 , variable v : sq dup * ; :noname 2 ; drop require sound create t 99 allot
: long 1 . 2 . 3 . 4 . 5 . 6 . 7 . 8 . 9 . ; : z ;";
        let mut forth = Forth::with(&format!("{setting} {source}"));
        let map = forth.session.dictionary_map();
        assert_is_whole(&map);
        let sq = headers(&map)
            .into_iter()
            .find(|it| it.name == "sq")
            .unwrap();
        assert_eq!(
            forth
                .run("here u. unused u. ' sq u. ' v int>name u.")
                .trim(),
            format!("{} {} {} {}", map.here, map.usage[3], sq.xt, sq.link)
        );
        assert!(map.usage[1] > 0);
        let v = map.entries.iter().find(|entry| entry.address == sq.link);
        assert_eq!(labels(v.unwrap()), ["code", "data"]);
    }
}

#[test]
fn code_without_a_name_is_no_part_of_the_word_before_it() {
    let owners = |map: DictionaryMap| {
        assert_is_whole(&map);
        let describe = |entry: &DictionaryEntry| {
            let name = entry.header.as_ref().map_or("", |it| &it.name);
            format!("{name}: {}", labels(entry).join(" "))
        };
        Vec::from_iter(map.entries.iter().map(describe))
    };
    let source = "variable v :noname 1 ; : k create does> [ 2 ] literal ; :noname 3 ; :noname 4 ;";
    let expected = [
        "v: code data",
        ": 1 ;",
        "k: create does> literal ;",
        ": 3 ;",
        ": 4 ;",
    ];
    assert_eq!(
        owners(Forth::with(source).session.dictionary_map()),
        expected
    );

    let mut debugger = compiling("variable v", ":noname 7 ;");
    while debugger.word() != ";" {
        debugger.step(Step::Into);
    }
    assert_eq!(
        owners(debugger.session().dictionary_map()),
        ["v: code data", ": 7"]
    );
}

#[test]
fn shadowed_and_immediate_words_and_the_search_order_are_marked() {
    let source =
        ": a ; : a ; immediate : dup ; wordlist constant w w set-current : a ; : b ; : b ;";
    let mut forth = Forth::with(source);
    let marks = |forth: &Forth| {
        let map = forth.session.dictionary_map();
        let mark = |it: &Header| {
            let marks = [
                (it.is_shadowed, "-"),
                (it.is_immediate, "!"),
                (it.shadows_rom, "^"),
            ];
            it.name.clone() + &String::from_iter(marks.iter().filter(|it| it.0).map(|it| it.1))
        };
        let lists = map.wordlists.iter().filter(|it| it.is_searched);
        let lists = Vec::from_iter(lists.map(|it| &*it.name)).join(", ");
        Vec::from_iter(headers(&map).into_iter().map(mark)).join(" ") + " / " + &lists
    };
    assert_eq!(marks(&forth), "a- a! dup^ w a b- b / forth");
    forth.run("w >order");
    assert_eq!(marks(&forth), "a- a-! dup^ w a b- b / wordlist 5, forth");
}

#[test]
fn a_definition_grows_byte_by_byte_under_its_own_name() {
    let mut debugger = compiling("variable v", ": sq dup * ;");
    let mut names = Vec::new();
    while debugger.word() != "*" {
        let map = debugger.session().dictionary_map();
        assert_is_whole(&map);
        names.push(headers(&map).last().unwrap().name.clone());
        debugger.step(Step::Instruction);
    }
    names.dedup();
    assert_eq!(names, ["v", "", "s", "sq"]);
    assert_eq!(debugger.session().my_definitions()[0].1, "sq");
    let last = |debugger: &mut Debugger| debugger.session().dictionary_map().entries.pop().unwrap();
    assert_eq!(labels(&last(&mut debugger)), ["dup"]);
    assert_eq!(last(&mut debugger).header.unwrap().wordlist, None);
    debugger.resume();
    assert_eq!(labels(&last(&mut debugger)), ["dup", "*", ";"]);
    assert_eq!(last(&mut debugger).header.unwrap().wordlist, Some(0));
}

fn turns(setup: &str, line: &str) -> Vec<Turn> {
    let mut debugger = compiling(setup, line);
    assert_eq!(debugger.session().last_turn(), None);
    let mut turns = Vec::new();
    loop {
        let status = debugger.step(Step::Over);
        let state = debugger.state();
        turns.push(debugger.session().last_turn().unwrap());
        assert_eq!(debugger.state(), state);
        if status != Status::Paused {
            debugger.back(Back::Word);
            assert_eq!(
                debugger.session().last_turn().as_ref(),
                turns.iter().nth_back(1)
            );
            return turns;
        }
    }
}

#[test]
fn each_turn_tells_what_the_rom_decided() {
    use Decision::*;
    let turns = turns(
        "variable v : w ;",
        ": t 5 v ( note ) if then ; 7 v on 1e nonsense",
    );
    let told = turns
        .iter()
        .map(|it| (&*it.name, it.was_compiling, it.decision.unwrap()));
    assert_eq!(
        Vec::from_iter(told),
        [
            (":", false, Run),
            ("5", true, Number),
            ("v", true, Compile),
            ("if", true, Run),
            ("then", true, Run),
            (";", true, Run),
            ("7", false, Number),
            ("v", false, Run),
            ("on", false, Run),
            ("1e", false, Number),
            ("nonsense", false, Refuse)
        ]
    );
    let visits = |turn: &Turn| Vec::from_iter(turn.visits.iter().map(|it| it.name.clone()));
    assert_eq!(visits(&turns[2]), ["w", "v"]);
    assert_eq!(visits(&turns[7]), ["t", "w", "v"]);
    assert_eq!(visits(&turns[3]).last().unwrap(), "if");
    assert!(!turns[5].rewritten.is_empty());
    assert!(turns[8].is_from_library && turns[1].found.is_none());
}

#[test]
fn a_word_that_is_only_for_compiling_is_found_and_refused() {
    let turn = turns("", "1 if").pop().unwrap();
    assert_eq!(
        (turn.found.is_some(), turn.decision),
        (true, Some(Decision::Refuse))
    );
}

#[test]
fn a_damaged_dictionary_is_still_drawn() {
    for damage in [
        "latestnt dup 2 + !",
        "255 latestnt c!",
        "$3000 latestnt 2 + !",
        "-3 allot",
        "$E40 40 255 fill",
    ] {
        let forth = Forth::with(&format!("variable v : t 1 . ; {damage}"));
        assert!(!forth.session.dictionary_map().entries.is_empty());
    }
}
