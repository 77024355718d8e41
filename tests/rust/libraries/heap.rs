//! Memory-Allocation, and the strings that share the heap with it.

use proptest::collection::vec;
use tali_playground::forth::dictionary;

use crate::common::{Forth, seeded};

fn free_bytes(forth: &Forth) -> u16 {
    dictionary::free_bytes(forth.session.machine())
}

#[test]
fn pieces_never_overlap_and_the_dictionary_gets_all_of_them_back() {
    seeded(40, vec((0..3, 0..8usize, 0..1500u16), 1..60), |steps| {
        let mut forth = Forth::with("0 free drop");
        let before = free_bytes(&forth);
        let mut pieces: [Option<(u16, u16)>; 8] = [None; 8];
        let freeing = (0..8).map(|slot| (0, slot, 0));
        for (action, slot, size) in steps.into_iter().chain(freeing) {
            let (old, old_size) = pieces[slot].take().unwrap_or((0, 0));
            let (address, kept) = match action {
                0 => (forth.ok(&format!("{old} free throw 0 u.")), 0),
                _ => (
                    forth.ok(&format!("{old} {size} resize throw u.")),
                    old_size.min(size),
                ),
            };
            let address: u16 = address.parse().unwrap();
            let is_filled = |forth: &Forth, address, size, slot| {
                let bytes = forth.session.machine().bytes(address, size);
                bytes.iter().all(|&byte| usize::from(byte) == 200 + slot)
            };
            assert!(is_filled(&forth, address, kept, slot));
            if address != 0 {
                forth.ok(&format!("{address} {size} {} fill", 200 + slot));
                pieces[slot] = Some((address, size));
            }
            for (slot, piece) in pieces.iter().enumerate() {
                assert!(piece.is_none_or(|(address, size)| is_filled(&forth, address, size, slot)));
            }
        }
        assert_eq!(free_bytes(&forth), before);
    });
}

#[test]
fn what_is_freed_is_used_again() {
    let mut forth = Forth::with("500 allocate throw 8 allocate throw drop");
    forth.check(
        "dup free . unused 500 allocate . swap unused = . = .",
        "0 0 -1 -1",
    );
    forth.ok(": churn 2000 0 do i allocate throw free throw loop ; churn");
}

#[test]
fn too_much_and_wrong_addresses_are_errors_that_change_nothing() {
    let mut forth = Forth::with("20 allocate throw constant a 20 allocate throw constant b");
    forth.fails("unused allocate throw", "Out of memory");
    forth.check(
        "-1 allocate . . -3 allocate . . a 40000 resize . a = .",
        "-59 0 -59 0 -59 -1",
    );
    forth.check(
        "here free . 5 free . -2 free . a 1+ free . pad 9 resize nip .",
        "-9 -9 -9 -9 -9",
    );
    forth.check("a free . a free . b free . b free .", "0 -9 0 -9");
    forth.ok(": hog begin 100 allocate nip until ; hog : fits 1 ; pad 256 erase");
    forth.fails("1000 allot", "Dictionary overflow");
}

#[test]
fn an_interpreted_string_outlasts_four_kibibytes_of_newer_ones() {
    let mut forth = Forth::with("s\" the first\" 2constant first");
    let line = format!("s\" {}\" 2drop", "x".repeat(40));
    forth.ok(&format!("{line}\n").repeat(102));
    forth.check("first type", "the first");
    forth.ok(&format!("{line}\n").repeat(100));
    let steady = free_bytes(&forth);
    forth.ok(&format!("{line}\n").repeat(300));
    assert_eq!(free_bytes(&forth), steady);
    forth.ok("create long 900 allot long 900 'y' fill s\\\" s\\\" \" long swap move");
    forth.check("long 900 evaluate nip .", "897");
}
