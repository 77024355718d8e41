//! A comma that touches a number. It may be the word `,` without its space, as in
//! `create days 31, 28,`, or punctuation, as in `1,000` and `1, 2 +`.

use super::Remark;
use super::known::Known;
use super::statement::Statement;
use crate::advice::wording::code;
use crate::syntax::{Number, Token};

pub fn explain(statement: &Statement, known: &Known, base: u32) -> Option<Remark> {
    let is_numbers = |text: &str| {
        let mut parts = text.split(',').filter(|part| !part.is_empty()).peekable();
        let is_cell = |part| matches!(Number::read(part, base), Some(Number::Cell(_)));
        parts.peek().is_some() && parts.all(is_cell)
    };
    let name = &statement.fault.name;
    (name.contains(',') && is_numbers(name)).then_some(())?;

    // The whole list is mended at once, so that no table is left with a number missing.
    let following = statement.following();
    let (mut end, mut taken) = (statement.word.end, 0);
    while let Some(next) = following.get(taken).filter(|next| is_numbers(next.text))
        && statement.text[..end].ends_with(',')
    {
        (end, taken) = (next.end, taken + 1);
    }
    let span = statement.word.start..end;
    let list = &statement.text[span.clone()];
    let numbers: Vec<&str> = list.split([',', ' ']).filter(|it| !it.is_empty()).collect();

    let is_comma = |token: &Token| token.is(", c,");
    let next = following.get(taken);
    let stores_last = next.is_some_and(is_comma);
    let tokens = statement.tokens();
    let comma = tokens.iter().find(|it| is_comma(it)).map(|it| it.text);
    let is_table = list.ends_with(',')
        || comma.is_some()
        || tokens.iter().any(|it| it.is("create here"))
        || (known.is_newest_a_variable() && next.is_none() && numbers.len() > 2);
    let has_thousands = !list.contains(' ')
        && !list.ends_with(',')
        && numbers[0].trim_start_matches('-').len() <= 3
        && numbers[1..].iter().all(|group| group.len() == 3);

    let (purpose, forth) = if has_thousands && (!is_table || (stores_last && numbers.len() == 2)) {
        ("A number is written without separators", numbers.concat())
    } else if is_table {
        let comma = comma.unwrap_or(",");
        let mut forth = numbers.join(&format!(" {comma} "));
        if list.ends_with(',') || !stores_last {
            forth = format!("{forth} {comma}");
        }
        let purpose = "The comma is a word, which stores the number before it, so it needs a space";
        (purpose, forth)
    } else {
        ("Numbers are parted by spaces alone", numbers.join(" "))
    };
    // `1,000` in a table may be one number or two.
    let is_unclear = is_table
        && numbers[1..]
            .iter()
            .any(|it| it.len() == 3 && it.starts_with('0'));
    let is_sure = !is_unclear || !forth.contains(' ');
    let remark = Remark::new(format!("{purpose}: try {}.", code(&forth)));
    Some(remark.trying(statement.replacing(span, &forth).filter(|_| is_sure)))
}
