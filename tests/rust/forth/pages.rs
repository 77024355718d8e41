//! The 65c02 works in pages of 256 bytes, so a forgotten carry shows only at their edges. These tests
//! put data, source and code across one.

use crate::common::{Forth, SETTINGS};

const AREA: u16 = 0x4000;
const AREA_SIZE: usize = 0x1000;
const LENGTHS: [usize; 9] = [0, 1, 2, 255, 256, 257, 511, 512, 700];
const OFFSETS: [usize; 4] = [0x100, 0x101, 0x1FE, 0x1FF];

/// Letters with no period that divides a page.
fn letters() -> Vec<u8> {
    (0..AREA_SIZE)
        .map(|at| b'a' + (at * at / 7 % 23) as u8)
        .collect()
}

fn address(offset: usize) -> usize {
    usize::from(AREA) + offset
}

fn places() -> impl Iterator<Item = (usize, usize)> {
    let with_lengths = |offset| LENGTHS.map(|length| (offset, length));
    OFFSETS.into_iter().flat_map(with_lengths)
}

/// Runs a line on the letters, and holds the whole area against what `model` makes of them.
#[track_caller]
fn changes(forth: &mut Forth, line: String, model: impl FnOnce(&mut [u8])) {
    let mut expected = letters();
    forth.session.store(AREA, &expected);
    model(&mut expected);
    forth.check(&line, "");
    let found = forth.session.machine().bytes(AREA, AREA_SIZE as u16);
    assert!(found == expected, "{line}");
}

#[test]
fn filling_and_copying() {
    let forth = &mut Forth::new();
    for (start, length) in places() {
        let (from, range) = (address(start), start..start + length);
        for (words, byte) in [("42 fill", 42), ("erase", 0), ("blank", b' ')] {
            let line = format!("{from} {length} {words}");
            changes(forth, line, |area| area[range.clone()].fill(byte));
        }
        for target in [start - 256, start - 1, start, start + 1, start + 255, 0x8FF] {
            let line = |word| format!("{from} {} {length} {word}", address(target));
            let copy = |area: &mut [u8], at| area[target + at] = area[start + at];
            changes(forth, line("move"), |area| {
                area.copy_within(range.clone(), target)
            });
            changes(forth, line("cmove"), |area| {
                (0..length).for_each(|at| copy(area, at))
            });
            changes(forth, line("cmove>"), |area| {
                (0..length).rev().for_each(|at| copy(area, at))
            });
        }
    }
}

#[test]
fn printing_comparing_and_searching() {
    let mut forth = Forth::new();
    for (start, length) in places() {
        let text = &letters()[start..start + length];
        let (this, other) = (address(start), address(0x8FF));
        forth.session.store(this as u16, text);
        forth.session.store(other as u16, text);
        forth.check(
            &format!("{this} {length} type"),
            str::from_utf8(text).unwrap(),
        );
        let dumped = forth.ok(&format!("{this} {length} dump"));
        assert_eq!(dumped.lines().count(), length / 16 + 1);

        let compare = format!("{this} {length} {other} {length} compare .");
        forth.check(&compare, "0");
        forth.check(&format!("{this} {length} 2dup 1+ compare ."), "-1");
        let search = format!("{} 2000 {this} {length} search . drop u.", other - 300);
        if length > 2 {
            forth.check(&search, &format!("-1 {other}"));
            forth.ok(&format!("'!' {} c!", other + length - 1));
            forth.check(&compare, "1");
            forth.check(&search, &format!("0 {}", other - 300));
        }
        forth.ok(&format!("{other} 1000 erase"));

        forth.ok(&format!("{this} 1100 blank 'x' {} c!", this + length));
        let trimmed = format!("{this} 1100 -trailing nip . {this} 1100 -leading nip .");
        forth.check(&trimmed, &format!("{} {}", length + 1, 1100 - length));
    }
}

#[test]
fn cells_that_straddle_a_page() {
    for setting in SETTINGS {
        let mut forth = Forth::with(setting);
        for at in address(0xFC)..=address(0x100) {
            let words = format!(
                "$01FF {at} ! 1 {at} +! {at} @ . 3 4 {at} 2! {at} 2@ . . {at} count . {at} - ."
            );
            forth.check(&words, "512 4 3 4 1");
            forth.check(&format!(":noname {words} ; execute"), "512 4 3 4 1");
        }
    }
}

#[test]
fn source_at_every_offset_in_a_page() {
    let source = "12345 ( no ) $-1F + . \\ no\n s\" text\" type bl word ab c@ . 'x' parse ax type";
    let mut forth = Forth::new();
    for at in address(0x100 - source.len())..=address(0x100) {
        forth.session.store(at as u16, source.as_bytes());
        forth.check(&format!("{at} {} evaluate", source.len()), "12314 text2 a");
    }
}

#[test]
fn definitions_at_every_offset_in_a_page() {
    const WORDS: &str = "variable v 7 constant k 8 value w 1 2 2constant two defer d \
        0 field: f0 field: f1 drop : maker create , does> @ ; 9 maker nine
        : t 3 0 do i v +! loop v @ . k . 300 to w w . two . . 4 d . 0 f1 . nine . \
        .\" hi \" 0 if 1 else -400 then . ; ' 1+ is d";
    for setting in ["", "0 nc-limit !", "false optimize !"] {
        let mut forth = Forth::with(setting);
        for offset in 0..256 {
            let start = address(offset);
            forth.ok(&format!(
                "marker outer {start} here - allot marker inner {WORDS}"
            ));
            let expected = format!("3 7 300 2 1 5 2 9 hi -400 {start}");
            forth.check("t inner here . outer", &expected);
        }
    }
}
