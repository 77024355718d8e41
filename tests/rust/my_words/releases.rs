//! What each release has saved goes on under its own ROM, and moves on to today's.

use std::fs;
use std::path::Path;
use std::rc::Rc;

use base64::Engine;
use serde_json::Value;
use tali_playground::forth::{BoardSetup, Release, Saved, Session, Status};

use super::{move_on, names, typed};
use crate::common::Forth;

const SAMPLES: &str = "tests/samples/releases";

/// Lines that use what `words.fs` defines, and what they print.
const USES: [(&str, &str); 12] = [
    ("5 swap execute . . .", "25 -22 11"),
    (
        "3 cube . 1 add-two . score @ . limit . level .",
        "27 3 42 100 13",
    ),
    (
        "primes 8 + @ . buf 299 + c@ . big 2@ d. far d.",
        "11 65 100000 70000",
    ),
    ("$1234 low-byte . 2 heights @ .", "68 44"),
    (
        "greet space 3 actions @ execute . 3 actions 2 + @ execute . 3 actions 4 + @ execute .",
        "hello 9 -3 27",
    ),
    (
        "pointer @ @ . inside @ @ . 2 thrice execute . pair 2 + @ .",
        "2 5 6 20",
    ),
    (
        "language type space seven . 4 square . 21 twice .",
        "Forth 7 16 42",
    ),
    (
        "version . old-version . on-screen . 2 block c@ emit",
        "2 1 9 Z",
    ),
    (
        "secrets >order secret . previous also tools tool . previous",
        "99 55",
    ),
    ("10 scaled . total f@ f>s . $80 c@ .", "25 4 171"),
    (
        ": eight [seven] 1+ ; eight . 2 array fresh 1 fresh 0 fresh - .",
        "8 2",
    ),
    (
        "[defined] secret . [defined] tool . [defined] broken .",
        "0 0 0",
    ),
];

fn bytes(value: &Value) -> Vec<u8> {
    let text = value["base64"].as_str().unwrap();
    base64::prelude::BASE64_STANDARD.decode(text).unwrap()
}

/// On the newest release that has its ROM, as in the page.
fn open(path: &Path) -> Forth {
    let sample: Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
    let records = |table: &str| sample["tables"][table].as_array().unwrap().iter();
    let mut forth = typed("");
    for block in records("blocks") {
        let number = block["key"][1].as_u64().unwrap() as u16;
        forth
            .session
            .drive
            .write(number, &bytes(&block["value"]).try_into().unwrap());
    }
    let state = records("machines")
        .map(|record| &record["value"])
        .find(|value| value.get("machine").is_some());
    let [machine, transcript] = ["machine", "transcript"].map(|part| bytes(&state.unwrap()[part]));
    let release = Release::newest_with(Saved::rom_of(&machine).unwrap());
    let release = release.unwrap_or_else(|| panic!("no release has the ROM of {path:?}"));
    forth
        .session
        .restore_on(Rc::new(release), &machine, &transcript)
        .unwrap();
    forth
}

/// What each folder of `rom/released/` has as its sample of this name.
fn each_release(name: &str) -> impl Iterator<Item = Forth> {
    let entries = fs::read_dir("rom/released").unwrap().map(Result::unwrap);
    let folders = entries.filter(|entry| entry.path().is_dir());
    let releases = folders.map(|folder| folder.file_name().into_string().unwrap());
    // The first two had no boards, and no version in their names.
    let releases = releases.filter(move |release| name != "board" || release.contains('-'));
    releases.map(move |release| open(&Path::new(SAMPLES).join(format!("{release}-{name}.json"))))
}

#[test]
fn words_values_and_stack_come_back_on_their_own_rom() {
    for mut forth in each_release("words") {
        USES.iter()
            .for_each(|(line, printed)| forth.check(line, printed));
        forth.fails(": deep recurse ; deep", "Return stack overflow");
        forth.interrupt_after(": spin begin again ; spin", 500_000);
        forth.check("require sound  1 block c@ emit", "v");
    }
}

/// `f.r` came after the second release.
#[test]
fn an_older_rom_gets_the_self_loading_words_of_its_own_release() {
    let release = Rc::new(Release::newest_with(0xC953_F72C).unwrap());
    let as_turnkey_image = Session::with_image(release.image());
    for session in [as_turnkey_image, Session::of_release(release)] {
        let mut forth = Forth::new();
        forth.session = session;
        while forth.session.run(u64::MAX) != Status::WaitingForKey {}
        forth.session.take_output();
        forth.check("[defined] f.r .  1.5e f>s .", "0 1");
    }
    Forth::new().check("[defined] f.r .", "-1");
}

#[test]
fn they_move_on_with_their_values() {
    for mut forth in each_release("words") {
        let losses = move_on(&mut forth);
        assert_eq!(
            names(&losses),
            ["the float stack"],
            "{losses:?}\n{}",
            forth.session.my_words()
        );
        assert!(forth.session.release().is_none());
        USES.iter()
            .for_each(|(line, printed)| forth.check(line, printed));
    }
}

#[test]
fn what_is_typed_on_an_older_rom_is_kept_and_moves_on_too() {
    for mut older in each_release("words") {
        older
            .ok("drop 2drop : later\n  level + ;\n: play 6 score ! ['] later is greet 1 ms ; play");
        // As after a reload.
        let (release, bytes) = (
            older.session.release().unwrap().clone(),
            older.session.save().to_bytes(),
        );
        older.session.restore_on(release, &bytes, b"").unwrap();
        assert!(older.session.my_words().contains(": later\n  level + ;"));
        move_on(&mut older);
        older.check("score @ greet .", "19");
    }
}

#[test]
fn the_source_of_an_older_forth_stands_alone() {
    for older in each_release("words") {
        let mut forth = Forth::new();
        forth.ok("s\" variable from-screen : on-screen from-screen @ 1+ ;\" 1 block swap move update flush");
        forth.ok(&older.session.my_words());
        USES[1..7]
            .iter()
            .for_each(|(line, printed)| forth.check(line, printed));
    }
}

#[test]
fn the_fig_dialect_moves_on() {
    for mut forth in each_release("fig") {
        let line = "SUM . 3 VARIABLE MORE MORE @ . 5 TRIPLE SAME . SHOP PRICE . FORTH";
        forth.check("SUM .", "45");
        assert_eq!(move_on(&mut forth), [], "{}", forth.session.my_words());
        forth.check(line, "45 3 15 250");
    }
}

/// Uses what `board.fs` defines, before and after moving on.
fn check_on_board(mut forth: Forth) {
    let use_words = |forth: &mut Forth| {
        assert_eq!(forth.session.board().unwrap().description().name, "eater");
        forth.check(
            "score @ .  1 ms  0 ticks !  start 30 ms stop-timer  ticks @ 8 > .",
            "42 -1",
        );
        forth.fails(": deep begin 0 again ; deep", "Stack overflow");
    };
    let lcd = forth.session.machine().chips().unwrap().lcd().unwrap();
    assert!(lcd.text[0].starts_with("Kept"));
    use_words(&mut forth);
    // As after a reload.
    let (release, bytes) = (
        forth.session.release().unwrap().clone(),
        forth.session.save().to_bytes(),
    );
    forth.session.restore_on(release, &bytes, b"").unwrap();
    forth.session.chosen_board = BoardSetup::named("eater", None).unwrap();
    assert_eq!(move_on(&mut forth), []);
    assert!(forth.session.release().is_none());
    use_words(&mut forth);
}

#[test]
fn a_forth_on_a_board_comes_back_on_its_own_rom_and_moves_on() {
    assert_ne!(each_release("board").map(check_on_board).count(), 0);
}

#[test]
fn only_a_forth_with_something_in_it_holds_work() {
    assert!(each_release("nothing").all(|forth| !forth.session.holds_work()));
    for line in ["7", "variable v", "require sound"] {
        for mut forth in each_release("nothing") {
            forth.ok(line);
            assert!(forth.session.holds_work(), "{line}");
        }
    }
}

#[test]
fn a_number_that_looks_like_an_address_stays_a_number() {
    for mut forth in each_release("nothing") {
        // The load is not made again as it was, so everything after it moves.
        forth.ok(
            "s\" 100 allot\" 1 block swap move update flush\n1 load  1 block 64 blank update flush",
        );
        forth.ok("variable number  variable token  : f 5 ;  : g 6 ;");
        forth.ok(
            "0 value head  : node here head , swap , to head ;  : list 1 node 2 node 3 node ; list",
        );
        let address = forth.ok("' f .");
        forth.ok(&format!(
            ": play {address} number !  ['] g token !  1 ms ; play"
        ));
        move_on(&mut forth);
        forth.check("head @ @ cell+ @ .", "1");
        forth.check(
            "number @ . token @ execute . number @ ' f = .",
            &format!("{address} 6 0"),
        );
    }
}

#[test]
fn a_number_that_is_changed_for_looking_like_an_address_is_reported() {
    let mut forth = super::typed("s\" 100 allot\" 1 block swap move update flush\n1 load");
    forth.ok("1 block 64 blank update flush\ncreate table 0 ,  variable score  variable pointer");
    let half = forth.ok("table 2/ .");
    let odd = forth.ok("table 1 and .");
    forth.ok(&format!(
        ": play {half} 2* {odd} + score !  table pointer !  1 ms ;\nplay"
    ));
    let losses = move_on(&mut forth);
    assert_eq!(super::names(&losses), ["score"]);
    assert!(losses[0].reason.contains("taken for an address in table"));
    forth.check("pointer @ table = .", "-1");
}
