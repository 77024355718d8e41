//! Types an entry of My words into a trial's Forth.

use std::ops::Range;
use std::rc::Rc;

use crate::forth::layout::Layout;
use crate::forth::my_words::{Effect, Entry, Stacks};
use crate::forth::trial::{Ending, Limits, Outcome, Trial};
use crate::forth::{Failure, Place, Session};

pub struct Retyped {
    /// What it has filled of the dictionary. Nothing, if it has been undone.
    pub space: Option<Range<u16>>,
    pub outcome: Outcome,
}

/// Forth stands at its prompt, and does so again afterwards, with empty stacks. An entry that fails
/// is undone, unless it loads: screens that end by starting a game have done their work by then.
///
/// If `create table` has failed, then `7 table !` must not reach the library's word of that name. So
/// an entry also fails if it looks up a name whose definition has failed in this trial.
pub async fn retype(trial: &mut Trial, entry: &Entry) -> Retyped {
    let before = trial.savepoint();
    let forth = &mut trial.forth;
    let start = forth.machine.word(forth.at.cp);
    forth.store(forth.at.base, &entry.source.base.to_le_bytes());
    let mut outcome = trial.enter(&entry.source.text, Limits::GENEROUS).await;
    let loads = matches!(entry.effect, Effect::Load | Effect::Program);
    let may_bind = loads || entry.effect == Effect::Setting;
    if let Some(name) = trial.sandbox().withheld_use.take().filter(|_| !may_bind) {
        outcome.ending = Ending::Failed(Failure {
            code: Failure::UNDEFINED_WORD,
            place: Place::Console,
            offset: 0,
            length: 0,
            undefined: Some(name),
        });
    }
    let is_kept = match outcome.ending {
        Ending::Done => true,
        Ending::Failed(_) => loads,
        Ending::WaitsForKey | Ending::Unfinished => loads && trial.stop().await,
        _ => false,
    };
    if is_kept {
        (trial.sandbox().withheld).retain(|name| !entry.names.contains(name));
    } else {
        trial.go_back_to(&before);
        trial.sandbox().withheld.extend(entry.names.iter().cloned());
        trial.watch_lookups();
    }
    let forth = &mut trial.forth;
    Stacks::default().store_in(forth);
    Retyped {
        space: is_kept.then(|| start..forth.machine.word(forth.at.cp)),
        outcome,
    }
}

/// The entry with the names that it defines in `layout`'s Forth, or last defined.
pub fn with_names(entry: &Rc<Entry>, layout: &Layout) -> Rc<Entry> {
    match &entry.space {
        Some(space) => Rc::new(Entry {
            names: layout.names_within(space),
            ..Entry::clone(entry)
        }),
        None => entry.clone(),
    }
}

/// The console's entries in the order in which they were typed, each with its names.
pub fn named_entries(forth: &Session) -> Vec<Rc<Entry>> {
    let (layout, entries) = (Layout::of(forth), forth.observations.my_words.as_typed());
    (entries.into_iter().map(|entry| with_names(entry, &layout))).collect()
}
