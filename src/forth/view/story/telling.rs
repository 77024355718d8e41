//! The moves that lead from one moment to the next.

use super::effect::CellNames;
use super::{Moment, Move, NextWord, Origin, Spot, Story};
use crate::forth::stepping::Site;
use crate::forth::view::LocalValue;

pub(super) fn tell(before: &Moment, after: &Moment, undone: bool) -> Option<Story> {
    let word = before.word.as_ref()?;
    let fits = |effect: &&CellNames| {
        let base = before.stack.len().checked_sub(effect.takes.len());
        base.is_some_and(|base| {
            after.stack.len() == base + effect.gives.len()
                && before.stack[..base] == after.stack[..base]
        })
    };
    let broke_off = after.point.site == Site::Prompt && after.word_ended_at <= before.point.cycle;
    // A step that only enters a word has not yet done what the word's comment says.
    let is_done = after.level <= before.level && after.point.site != Site::Between && !broke_off;
    let effect = before.readings.iter().find(fits).filter(|_| is_done);
    let unchanged = before
        .stack
        .iter()
        .zip(&after.stack)
        .take_while(|(a, b)| a == b);
    let base = effect.map_or(unchanged.count(), |effect| {
        before.stack.len() - effect.takes.len()
    });
    let (took, gave) = (&before.stack[base..], &after.stack[base..]);

    let mut moves = Vec::new();
    let mut add = |value, from, to, merges| {
        moves.push(Move {
            value,
            from,
            to,
            merges,
        })
    };
    let origin_of = |index: usize| {
        let CellNames { takes, gives } = effect?;
        let mut named = (0..takes.len()).filter(|&taken| takes[taken] == gives[index]);
        named
            .next()
            .filter(|&taken| named.next().is_none() && took[taken] == gave[index])
    };
    let origins: Vec<_> = (0..gave.len()).map(origin_of).collect();
    let results = Vec::from_iter((0..gave.len()).filter(|&index| origins[index].is_none()));
    let used = Vec::from_iter((0..took.len()).filter(|&index| !origins.contains(&Some(index))));
    let on_stack = |index| Spot::Stack(base + index);
    for (index, origin) in origins.iter().enumerate() {
        if let Some(origin) = *origin {
            add(gave[index], on_stack(origin), on_stack(index), false);
        }
    }
    let source = source_of(word, before, after, took);
    match (source, results.first()) {
        (None, Some(&first)) if !took.is_empty() => {
            // In `( a -- a flag )` the cell that stays is what the flag is made from.
            let inputs = if used.is_empty() {
                vec![took.len() - 1]
            } else {
                used
            };
            for input in inputs {
                add(took[input], on_stack(input), on_stack(first), true);
            }
        }
        _ => {
            for &input in &used {
                let sink = match broke_off {
                    true => Spot::Nowhere,
                    false => sink_of(word, before, after, took.len() - 1 - input),
                };
                add(took[input], on_stack(input), sink, false);
            }
            for &result in &results {
                add(
                    gave[result],
                    source.unwrap_or(Spot::Source),
                    on_stack(result),
                    false,
                );
            }
        }
    }
    Some(Story {
        word: word.name.clone(),
        base,
        took: took.into(),
        gave: gave.into(),
        moves,
        moved_floats: before.floats != after.floats,
        broke_off,
        undone,
    })
}

/// Where a word gets its results from, unless it works them out.
fn source_of(word: &NextWord, before: &Moment, after: &Moment, took: &[u16]) -> Option<Spot> {
    match &*word.name {
        _ if word.origin == Origin::Local => word.local.map(Spot::Local),
        _ if word.data.is_some() && took.is_empty() => word.data.map(Spot::Memory),
        _ if word.origin == Origin::Mine => None,
        "r>" | "r@" | "2r>" | "2r@" | "nr>" => Some(Spot::Returns),
        "i" => Some(Spot::Loop(0)),
        "j" => Some(Spot::Loop(1)),
        "@" | "c@" | "2@" => took.last().copied().map(Spot::Memory),
        "key" => Some(Spot::Console),
        _ if took.is_empty() && after.floats.len() < before.floats.len() => Some(Spot::Floats),
        _ => None,
    }
}

/// Where a word puts the cell that lay `depth` under the top.
fn sink_of(word: &NextWord, before: &Moment, after: &Moment, depth: usize) -> Spot {
    let is_standard = word.origin != Origin::Mine;
    let address = match &*word.name {
        ">r" | "2>r" | "n>r" if is_standard => return Spot::Returns,
        "do" | "?do" | "+loop" if is_standard => return Spot::Loop(0),
        "!" | "c!" | "+!" | "2!" if is_standard => {
            before.stack.last().copied().filter(|_| depth > 0)
        }
        "to" | "+to" if word.local.is_some() => {
            return word.local.map_or(Spot::Nowhere, Spot::Local);
        }
        "{:" | "{" | "locals|" if is_standard => return new_local(word, before, after, depth),
        "to" | "+to" | "is" if is_standard => word.data,
        "," | "c," if is_standard => Some(before.here),
        "constant" | "value" if is_standard => Some(after.here.wrapping_sub(2)),
        // F@ only reads from its address, so that cell does not turn into the float.
        "f@" => None,
        _ if after.printed > before.printed => return Spot::Console,
        _ if after.floats.len() > before.floats.len() => return Spot::Floats,
        _ => None,
    };
    address.map_or(Spot::Nowhere, Spot::Memory)
}

/// The local that a declaration has given the cell that lay `depth` under the top.
fn new_local(word: &NextWord, before: &Moment, after: &Moment, depth: usize) -> Spot {
    let new = after
        .locals
        .iter()
        .enumerate()
        .filter(|(_, local)| !before.locals.contains(local));
    let cells = new.flat_map(|(index, local)| match local.value {
        LocalValue::Cell(_) => vec![index],
        LocalValue::Double(_) => vec![index; 2],
        LocalValue::Float(_) => Vec::new(),
    });
    let taken = before.stack.len().saturating_sub(after.stack.len());
    let position = match &*word.name {
        "locals|" => Some(depth),
        _ => taken.checked_sub(depth + 1),
    };
    let index = position.and_then(|position| { cells }.nth(position));
    index.map_or(Spot::Nowhere, Spot::Local)
}
