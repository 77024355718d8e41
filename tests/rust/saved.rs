//! Saving a session as bytes, and going on from them.

use crc::{CRC_32_ISO_HDLC, Crc};
use proptest::prelude::*;
use tali_playground::forth::{RestoreError, Status};

use crate::common::{Forth, seeded};

const VERSION_AT: usize = 4;
const ROM_CHECKSUM_AT: usize = 5;

fn saved(setup: &str) -> Vec<u8> {
    Forth::with(setup).session.save().to_bytes()
}

/// The bytes with a checksum that fits them again.
fn resealed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.truncate(bytes.len() - 4);
    let sum = Crc::<u32>::new(&CRC_32_ISO_HDLC).checksum(&bytes);
    [bytes, sum.to_le_bytes().to_vec()].concat()
}

#[test]
fn definitions_stack_and_guards_come_back() {
    let bytes = saved(": sq dup * ; variable v 9 v ! 7 hex");
    let mut forth = Forth::with(": other ;");
    forth.session.drive.write(3, &[b'x'; 1024]);
    assert_eq!(forth.session.restore(&bytes), Ok(()));
    forth.check("sq . v @ ' sq execute . 3 block c@ emit", "31 51 x");
    forth.fails("other", "Undefined word");
    forth.fails(": deep recurse ; deep", "Return stack overflow");
}

#[test]
fn a_key_that_was_on_its_way_is_not_saved() {
    for line in ["1 drop", "key? drop"] {
        let mut first = Forth::new();
        first.session.type_bytes(format!("{line}\n5 .").as_bytes());
        while first.session.run(1_000_000) != Status::Prompt {}
        let mut second = Forth::new();
        second
            .session
            .restore(&first.session.save().to_bytes())
            .unwrap();
        second.keys("");
        second.check("2 2 + .", "4");
    }
}

#[test]
fn each_refusal_has_its_reason_and_changes_nothing() {
    let bytes = saved("1");
    let changed = |at: usize| {
        let mut bytes = bytes.clone();
        bytes[at] = bytes[at].wrapping_add(1);
        bytes
    };
    let mut forth = Forth::with("42");
    for (bytes, reason) in [
        (resealed(changed(ROM_CHECKSUM_AT)), RestoreError::OtherRom),
        (changed(VERSION_AT), RestoreError::NewerVersion),
        (changed(ROM_CHECKSUM_AT), RestoreError::Damaged),
        (changed(5000), RestoreError::Damaged),
        (bytes[..bytes.len() - 1].to_vec(), RestoreError::Damaged),
        (Vec::new(), RestoreError::Damaged),
    ] {
        assert_eq!(forth.session.restore(&bytes), Err(reason));
    }
    forth.check(".", "42");
}

#[test]
fn damage_under_a_good_checksum_never_panics() {
    let bytes = saved(": sq dup * ; : t 3 0 do i sq . loop ; t");
    // Most of the middle is RAM, where any byte is valid.
    let place = prop_oneof![9..300_usize, 0x8000..bytes.len()];
    seeded(
        100,
        prop::collection::vec((place, any::<u8>()), 1..4),
        |changes| {
            let mut damaged = bytes.clone();
            changes.iter().for_each(|&(at, byte)| damaged[at] = byte);
            let mut forth = Forth::new();
            match forth.session.restore(&resealed(damaged)) {
                Ok(()) => {
                    forth.session.type_bytes(b"t\n");
                    (0..20).for_each(|_| _ = forth.session.run(10_000));
                }
                Err(reason) => assert_eq!(reason, RestoreError::Damaged),
            }
        },
    );
}
