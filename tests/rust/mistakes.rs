//! No mistake costs the user their work.

use crate::common::{Forth, SETTINGS};

const EARLIER_WORK: &str = ": earlier 6 7 * ; variable kept 99 kept ! 1 2 3";

/// Makes the mistake under every setting that keeps the checks.
#[track_caller]
fn survives(mistake: &str, message: &str) {
    for setting in SETTINGS {
        let mut forth = Forth::with(&format!("{setting} {EARLIER_WORK} drop 2drop"));
        forth.fails(mistake, message);
        assert!(forth.stack().is_empty(), "{setting} {mistake}");
        forth.check(
            "earlier . kept @ . : afterwards 5 ; afterwards .",
            "42 99 5",
        );
    }
}

#[test]
fn listed_mistakes() {
    let rows: Vec<_> = include_str!("../cases/mistakes.tsv").lines().collect();
    assert!(rows.len() > 10);
    for row in &rows[1..] {
        let fields: Vec<_> = row.split('\t').collect();
        survives(fields[1], fields[2]);
    }
}
