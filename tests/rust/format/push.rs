use proptest::prelude::*;
use tali_playground::format::layout::push_on;
use tali_playground::format::{Error, screen};

use super::seeded;

fn numbers(range: std::ops::Range<usize>) -> String {
    range.map(|n| n.to_string()).collect::<Vec<_>>().join("\n")
}

fn pushed(text: &str, cursor: usize, following: &[String]) -> (Vec<String>, (usize, usize)) {
    let pushed = push_on(text, cursor, following).unwrap();
    let texts = pushed
        .blocks
        .iter()
        .map(|block| screen::to_text(block).unwrap());
    (texts.collect(), pushed.cursor)
}

#[test]
fn rows_move_on_until_a_screen_has_room() {
    let following = [numbers(17..33), numbers(33..36), numbers(36..40)];
    let expected = vec![numbers(0..16), numbers(16..32), numbers(32..36)];
    assert_eq!(
        pushed(&numbers(0..17), 3, &following),
        (expected.clone(), (0, 3))
    );
    assert_eq!(pushed(&numbers(0..17), 16, &following), (expected, (1, 0)));
}

#[test]
fn a_definition_moves_whole_with_its_comment_unless_it_fills_the_screen() {
    let definition = "\\ About\n: a\n1\n2 ;";
    let (texts, cursor) = pushed(&format!("{}\n{definition}", numbers(0..13)), 15, &[]);
    assert_eq!(
        (texts, cursor),
        (vec![numbers(0..13), definition.into()], (1, 2))
    );
    let (texts, _) = pushed(&format!("\\ Long\n: a\n{}\n;", numbers(0..14)), 0, &[]);
    assert_eq!(texts[1], ";");
}

#[test]
fn what_forth_reads_as_one_is_never_split() {
    for whole in ["( a\nb )", "0 [if]\n[then]", "variable\nx"] {
        let (texts, _) = pushed(&format!("{}\n{whole}", numbers(0..15)), 0, &[]);
        assert_eq!(texts[1], whole);
    }
    let conditional = format!("0 [if]\n{}\n[then]", numbers(0..16));
    assert!(matches!(
        push_on(&conditional, 0, &[]),
        Err(Error::Misfit { .. })
    ));
    let chained = format!("{}\n-->", numbers(0..16));
    assert_eq!(push_on(&chained, 0, &[]), Err(Error::TooManyRows));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_row_is_kept_in_order(
        rows in prop::collection::vec("(: w|1 é|;|\\\\ c|)", 17..80),
        next in prop::collection::vec("(: v|2|;)", 1..=16),
        cursor in 0..17usize,
    ) {
        let (texts, (screen, row)) = pushed(&rows.join("\n"), cursor, &[next.join("\n")]);
        let taken_in = if texts.len() > 1 { &next[..] } else { &[] };
        let before: Vec<&str> = rows.iter().chain(taken_in).map(String::as_str).filter(|row| !row.is_empty()).collect();
        let after: Vec<&str> = texts.iter().flat_map(|text| text.lines()).filter(|row| !row.is_empty()).collect();
        prop_assert_eq!(before, after);
        prop_assert!(rows[cursor].is_empty() || texts[screen].lines().nth(row) == Some(&rows[cursor]));
    }
}
