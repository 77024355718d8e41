//! Which entries of My words a name needs, found by typing them all into a fresh Forth and watching
//! what the ROM looks up and what each entry changes.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use super::Loss;
use super::retyping::retype;
use crate::forth::label::{CP, CURRENT, DICTIONARY_START, SEARCH_ORDER, SEARCH_ORDER_COUNT};
use crate::forth::layout::Layout;
use crate::forth::my_words::{Effect, Entry, TypedText};
use crate::forth::trial::Trial;
use crate::forth::{Session, dictionary};

/// The number of an entry that the user never typed.
const SUPPLIED: u32 = u32::MAX - 1;

#[derive(Default)]
pub struct Survey {
    /// The entries that work without the program, in the order in which they were typed.
    working: Vec<Surveyed>,
    /// The others, and why each fails.
    failing: Vec<(Rc<Entry>, String)>,
    /// The Forth that has them all.
    forth: Option<Session>,
    /// The entries that have made its search order differ from a fresh Forth's.
    ordering: BTreeSet<usize>,
}

/// Other entries are named by their indices in `working`.
struct Surveyed {
    entry: Rc<Entry>,
    space: Range<u16>,
    /// Those whose words the ROM found while it was typed, and those that set its search order.
    uses: BTreeSet<usize>,
    /// Those whose data it changed.
    sets: BTreeSet<usize>,
}

/// What the console lends to a program.
#[derive(Default)]
pub struct Loan {
    pub entries: Vec<Rc<Entry>>,
    /// The numbers of older definitions of the same names that nothing uses.
    pub superseded: Vec<u32>,
}

fn search_order(Session { machine, .. }: &Session) -> (Vec<u8>, u8) {
    let order = machine.bytes(SEARCH_ORDER, machine.byte(SEARCH_ORDER_COUNT).into());
    (order.into(), machine.byte(CURRENT))
}

impl Survey {
    /// `program` has loaded the program as far as it goes. A console word may use its libraries.
    pub async fn make(entries: &[Rc<Entry>], mut trial: Trial, program: &Session) -> Self {
        let mut survey = Survey::default();
        let (libraries, fresh_order) = (Layout::of(program), search_order(&trial.forth));
        let mut required = Vec::new();
        trial.watch_lookups();
        for entry in entries {
            while let Err((missing, reason)) = survey.add(entry, &mut trial, &fresh_order).await {
                let library = missing.and_then(|name| libraries.library_of(&name));
                let Some(path) = library.filter(|path| !required.contains(path)) else {
                    survey.failing.push((entry.clone(), reason));
                    break;
                };
                required.push(path);
                (trial.sandbox().withheld).retain(|name| !entry.names.contains(name));
                let line = TypedText::decimal(format!("require {path}"));
                let supply = Rc::new(Entry::new(SUPPLIED, Effect::Setting, line, 0..0));
                survey.add(&supply, &mut trial, &fresh_order).await.ok();
            }
        }
        survey.forth = Some(trial.forth);
        survey
    }

    /// An error has the name that the entry lacks, if that is why it failed, and the reason.
    async fn add(
        &mut self,
        entry: &Rc<Entry>,
        trial: &mut Trial,
        fresh_order: &(Vec<u8>, u8),
    ) -> Result<(), (Option<String>, String)> {
        let forth = &trial.forth;
        let before = forth.machine.bytes(0, forth.machine.word(CP)).to_vec();
        let order_before = search_order(forth);
        let typed = retype(trial, entry).await;
        let found = trial.take_lookups();
        let Some(space) = typed.space else {
            let missing = typed.outcome.undefined().map(String::from);
            return Err((missing, typed.outcome.problem().unwrap_or_default()));
        };
        let forth = &trial.forth;
        let used: BTreeSet<_> = found.into_iter().flat_map(|at| self.maker_of(at)).collect();
        let own = (forth.observations.source).own_spaces(DICTIONARY_START..before.len() as u16);
        let changed =
            (own.flatten()).filter(|&at| forth.machine.byte(at) != before[usize::from(at)]);
        let mut sets: BTreeSet<_> = changed.flat_map(|at| self.maker_of(at)).collect();
        if entry.effect == Effect::Values && sets.is_empty() {
            // It has changed the heap, which it can only reach through the words that it used.
            sets = self.closure(used.clone(), false);
            sets.retain(|&index| self.working[index].entry.effect != Effect::Setting);
        }
        let uses = &used | &self.ordering;
        match search_order(forth) {
            order if order == *fresh_order => self.ordering.clear(),
            order if order != order_before => _ = self.ordering.insert(self.working.len()),
            _ => {}
        }
        self.working.push(Surveyed {
            entry: entry.clone(),
            space,
            uses,
            sets,
        });
        Ok(())
    }

    fn maker_of(&self, address: u16) -> Option<usize> {
        (self.working.iter()).rposition(|surveyed| surveyed.space.contains(&address))
    }

    /// The entries that make `name` findable: the one that defines it, and any that set the order.
    fn providers_of(&self, name: &str) -> BTreeSet<usize> {
        let forth = self.forth.as_ref();
        let word = forth.and_then(|forth| dictionary::find(&forth.machine, name.as_bytes()));
        word.map_or(BTreeSet::new(), |word| {
            (self
                .maker_of(word.header)
                .into_iter()
                .chain(self.ordering.clone()))
            .collect()
        })
    }

    pub fn has(&self, name: &str) -> bool {
        !self.providers_of(name).is_empty()
    }

    /// Why the console cannot lend a word that it has the source of.
    pub fn obstacle_to(&self, name: &str) -> Option<Loss> {
        let defines_it = |entry: &Entry| entry.names.iter().any(|it| it.eq_ignore_ascii_case(name));
        let (_, reason) = self.failing.iter().rfind(|(entry, _)| defines_it(entry))?;
        Some(Loss {
            name: name.into(),
            reason: reason.clone(),
        })
    }

    /// With all that they use, and perhaps with the entries that give them their values.
    fn closure(&self, mut needed: BTreeSet<usize>, with_values: bool) -> BTreeSet<usize> {
        loop {
            let count = needed.len();
            for (index, surveyed) in self.working.iter().enumerate().rev() {
                if needed.contains(&index) || (with_values && !surveyed.sets.is_disjoint(&needed)) {
                    needed.insert(index);
                    needed.extend(&surveyed.uses);
                }
            }
            if needed.len() == count {
                return needed;
            }
        }
    }

    pub fn loan_of(&self, names: &[String]) -> Loan {
        let providers = names.iter().flat_map(|name| self.providers_of(name));
        let needed = self.closure(providers.collect(), true);
        let entries: Vec<_> = (needed
            .iter()
            .map(|&index| self.working[index].entry.clone()))
        .collect();
        let is_hidden = |older: &Entry| {
            let is_redefined = |name| {
                let mut newer = entries.iter().filter(|entry| entry.number > older.number);
                newer.any(|entry| entry.names.contains(name))
            };
            !older.names.is_empty() && older.names.iter().all(is_redefined)
        };
        let is_used = |index| self.working.iter().any(|other| other.uses.contains(&index));
        let unused = (self.working.iter().enumerate())
            .filter(|&(index, _)| !is_used(index))
            .map(|(_, surveyed)| &surveyed.entry)
            .chain(self.failing.iter().map(|(entry, _)| entry));
        Loan {
            superseded: unused
                .filter(|entry| is_hidden(entry))
                .map(|entry| entry.number)
                .collect(),
            entries,
        }
    }
}
