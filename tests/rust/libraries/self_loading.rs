//! Words that load themselves: wherever they are needed, and with nothing else disturbed.

use std::collections::HashSet;

use tali_playground::forth::{Back, Session, Status, dictionary, label, library};

use crate::common::{Forth, SETTINGS};

fn free_bytes(forth: &Forth) -> u16 {
    dictionary::free_bytes(forth.session.machine())
}

fn public_names() -> impl Iterator<Item = &'static str> {
    let units = library::units().iter().filter(|unit| !unit.is_helper);
    units.map(|unit| unit.name)
}

#[test]
fn every_word_loads_alone_and_disturbs_nothing() {
    assert!(public_names().count() > 400);
    for name in public_names() {
        let mut forth = Forth::with("1 2 3 hex");
        let here = forth.ok("here u.");
        forth.check(
            &format!("' {name} 0<> . here u. .s"),
            &format!("-1 {here} <3> 1 2 3"),
        );
    }
}

#[test]
fn no_name_is_defined_twice_and_each_paragraph_is_in_the_devices_reach() {
    let forth = Forth::new();
    let in_rom = dictionary::wordlist(forth.session.machine(), 0).map(|word| word.spelling());
    let mut names: HashSet<_> = in_rom.collect();
    for unit in library::units() {
        assert!(names.insert(unit.name.into()), "{}", unit.name);
        assert!(unit.skipped < 255, "{} is too long", unit.path);
    }
    for (path, text) in library::ALL
        .iter()
        .filter(|file| library::is_library(file.0))
    {
        assert!(text.lines().all(|line| line.len() <= 64), "{path}");
    }
}

#[test]
fn every_word_is_in_the_glossary() {
    let glossary = include_str!("../../../docs/reference/glossary.md");
    for name in public_names() {
        let row = format!("\n| `{}` | `(", name.replace('|', "\\|"));
        assert!(glossary.contains(&row), "{name}");
    }
}

#[test]
fn a_small_word_costs_little_and_a_slip_nothing() {
    let small =
        "cell on off place +place ,\" endif scan rdrop parse-word 0<= u+do for next 1/f fnip
        random utime [: ]] havekey k-left time&date";
    for name in small.split_whitespace() {
        let mut forth = Forth::with(if name.contains('f') {
            "1e 2e f/ fdrop"
        } else {
            ""
        });
        let before = free_bytes(&forth);
        forth.ok(&format!("' {name} drop"));
        let cost = before - free_bytes(&forth);
        assert!(cost < 500, "{name} takes {cost}");
    }
    let mut forth = Forth::new();
    let before = free_bytes(&forth);
    for slip in [
        "dupp", "fpop", "sum", "hrg", "pause", "beep", "'frame", "|", "2else",
    ] {
        forth.fails(slip, &format!(">{slip}< Undefined word"));
    }
    forth.check("[defined] fsin . [defined] fpop .", "-1 0");
    assert_eq!(free_bytes(&forth), before);
}

#[test]
fn a_word_loads_in_the_middle_of_anything() {
    let cases = [
        (
            ": x 3 0 do i 1 and if 5 i 0<= else 2e f>s 7 then . . loop ; x",
            "7 2 0 5 7 2",
        ),
        (
            ": x { a } 5 a [ 3e fsqrt f>s ] literal a sgn + + + ; 2 x .",
            "9",
        ),
        (
            "create t 1 , cell , 9e f>s , here t - . t cell+ 2@ . .",
            "6 2 9",
        ),
        (
            "s\" abc\" pad place s\" d\" pad +place 1e fdrop pad count type",
            "abcd",
        ),
        ("bl word kept 1e fsin fdrop count type", "kept"),
        ("12. <# # 1e fdrop #s #> type", "12"),
        ("1e 2e 3e fsin fdrop f. f.", "2. 1."),
        (": x 1 ; cell drop immediate : y x literal ; y .", "1"),
        (
            ": x 50 0 do i loop ; x ' fsqrt drop cell . depth . clearstack",
            "2 50",
        ),
        ("s\" 7e f>s . 8 .\" 1 block swap move update 1 load", "7 8"),
        (":noname s\" 1e f>s .\" evaluate ; catch .", "1 0"),
        (
            "c\" on\" find nip . s\" off\" forth-wordlist search-wordlist nip .",
            "-1 -1",
        ),
        (": x postpone endif ; immediate : y if 1 . x ; 1 y", "1"),
        (
            "wordlist dup >order set-current : x cell ; x . order",
            "2 \n5 Forth   5",
        ),
    ];
    for ((line, printed), setting) in cases.iter().flat_map(|case| SETTINGS.map(|s| (case, s))) {
        Forth::with(setting).check(line, printed);
    }
    let mut forth = Forth::new();
    let text = "parse-name 0<= 5 -rot evaluate . 1e\nf>s . 6 .";
    forth.files.push(("a".into(), text.into()));
    forth.check("include a", "0 1 6");
}

#[test]
fn the_users_words_always_win_and_never_leak_into_the_libraries() {
    let mut forth = Forth::with(": place 77 ; : swap abort ; : fpop abort ; : scan abort ;");
    forth.check("create s ,\" hi\" s count type", "hi");
    forth.check("place . 2e fsqrt f>s . cell .", "77 1 2");
    forth.check(": cell 8 ; cell . forget cell cell .", "8 2");
    forth.fails("forget cell", "Cannot forget a word in ROM");
    forth.fails("only cell", ">cell< Undefined word");
    forth.ok("forth");
    let own: Vec<_> = forth
        .session
        .user_words()
        .into_iter()
        .map(|word| word.name)
        .collect();
    assert_eq!(own, ["s", "scan", "fpop", "swap", "place"]);
}

#[test]
fn a_marker_takes_back_what_loaded_after_it_and_no_more() {
    let mut forth = Forth::with(": early { a } a 0<= ; 100 allocate throw constant kept");
    let before = free_bytes(&forth);
    for _ in 0..5 {
        forth.ok("marker undo : late { f: r } r fsqrt f>s 5 random + ; 4e late drop");
        forth.check("undo -1 early .", "-1");
        assert_eq!(free_bytes(&forth), before);
    }
    forth.ok("marker undo 8 allocate throw 9 over ! 1e fdrop undo 2e fsqrt fdrop");
    forth.check("dup ? free . kept free .", "9 0 0");

    let mut fresh = Forth::new();
    let before = free_bytes(&fresh);
    for _ in 0..3 {
        fresh.check("marker undo 1e : x { a } a 2e f>s + ; 1 x . undo", "3");
        assert_eq!(free_bytes(&fresh), before);
    }
    fresh.check("fdepth .", "0");
}

#[test]
fn a_load_that_is_stopped_or_has_no_room_harms_nothing() {
    for cycles in (30_000..6_000_000).step_by(97_003) {
        let mut forth = Forth::with("hex : kept 11 ; decimal marker undo");
        let before = free_bytes(&Forth::with("hex : kept 11 ; decimal"));
        forth.interrupt_after(": open 1 if 2e fsin f. [ key ]", cycles);
        forth.check(
            "kept . 2e fsqrt f. order undo",
            "17 1.4142136 \nForth   Forth",
        );
        assert_eq!(free_bytes(&forth), before, "{cycles}");
    }
    for room in (0..6000).step_by(331) {
        let mut forth = Forth::with(&format!("marker undo unused {room} - allot"));
        let printed = forth.run("2e fsqrt f.");
        assert!(
            ["Dictionary overflow", "1.4142136"].contains(&&*printed),
            "{printed}"
        );
        forth.check("undo 2e fsqrt f.", "1.4142136");
    }
}

#[test]
fn going_back_over_a_load_and_saving_after_one_keep_the_words() {
    let mut forth = Forth::with(": half s>f 2e f/ ;");
    let mut later = Forth::new();
    later
        .session
        .restore(&forth.session.save().to_bytes())
        .unwrap();
    later.check("9 half f. 2e fln f>s .", "4.5 0");

    forth.session.pause();
    forth.session.type_bytes(b"7 0<= 8\n");
    let settle = |session: &mut Session| while session.run(1_000_000) != Status::Paused {};
    settle(&mut forth.session);
    let top = forth.session.machine().word(label::DICTIONARY_TOP);
    for _ in 0..2 {
        forth.session.step(tali_playground::forth::Step::Into);
        settle(&mut forth.session);
    }
    assert_eq!(forth.stack(), [0]);
    forth.session.step_back(Back::Word);
    assert_eq!(forth.stack(), [7]);
    assert_eq!(forth.session.machine().word(label::DICTIONARY_TOP), top);
    forth.session.resume();
    forth.keys("");
    assert_eq!(forth.stack(), [0, 8]);
}
