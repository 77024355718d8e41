//! The texts that put the present items on the stacks.
//!
//! `5`, and `constant five` on a later line, must make one entry. So a text that leaves cells or
//! floats is kept until they are gone, and goes in front of any text that turns out to need them.

use std::rc::Rc;

use super::fingerprint::{Depth, Fingerprint, Stacks};
use super::rehearsal::{Rehearsal, rehearse};
use super::{Effect, Entry, MyWords, TypedText};
use crate::forth::Session;
use crate::machine::Snapshot;

/// Past either of these, the items are written as numbers, not as the lines that made them.
const LONGEST_TEXT: usize = 2048;
const LONGEST_LOG: usize = 500;

/// A text that has just been typed.
#[derive(Clone)]
pub struct Typed {
    pub source: TypedText,
    pub starts_line: bool,
}

#[derive(Clone, Default)]
pub struct StackTexts {
    /// The deepest first.
    texts: Vec<StackText>,
    /// Since the stacks were last empty: each text that changed them or the dictionary.
    log: Vec<Rc<Typed>>,
}

/// A text that left items on the stacks, together with any that made the items which it used.
#[derive(Clone)]
struct StackText {
    /// Nothing if it also made an entry, so that it cannot be moved.
    movable: Option<Typed>,
    /// Its items lie between these depths.
    bottom: Depth,
    top: Depth,
    /// When it began: the length of the log, HERE, and the entries.
    log_start: usize,
    here: u16,
    entries: Rc<Vec<Rc<Entry>>>,
}

/// The Forth where a text began. It has a snapshot if there was anything on its stacks.
pub type Beginning = (Fingerprint, Option<Rc<Snapshot>>);

impl Typed {
    fn followed_by(mut self, next: &Typed) -> Self {
        self.source.append(&next.source, next.starts_line);
        self
    }
}

impl StackTexts {
    /// For items of which nothing else is known.
    pub fn as_numbers(now: &Fingerprint, words: &MyWords) -> Self {
        let mut all = StackTexts::default();
        let mut top = Depth::default();
        for text in now.stacks.as_numbers() {
            let typed = Typed {
                source: TypedText::decimal(text),
                starts_line: true,
            };
            let bottom = top;
            match top.cells < now.stacks.cells.len() {
                true => top.cells += 1,
                false => top.floats += 1,
            }
            all.texts.push(StackText {
                movable: Some(typed.clone()),
                bottom,
                top,
                log_start: all.log.len(),
                here: now.here,
                entries: words.entries.clone(),
            });
            all.log.push(Rc::new(typed));
        }
        all
    }

    /// All of the texts as one, if each can be moved.
    pub fn source(&self) -> Option<TypedText> {
        let mut texts = self.texts.iter().map(|text| text.movable.as_ref());
        let first = texts.next()??.clone();
        let all = texts.try_fold(first, |all, next| Some(all.followed_by(next?)))?;
        Some(all.source)
    }

    pub fn is_too_long(&self) -> bool {
        let mut movable = self.texts.iter().flat_map(|text| &text.movable);
        self.log.len() > LONGEST_LOG || movable.any(|text| text.source.text.len() > LONGEST_TEXT)
    }

    /// Takes in a text that has led from `before` to `now`. If it has an `effect`, returns its entry,
    /// which starts with the texts that it needs, and may take the place of the last of `words`.
    pub fn add(
        &mut self,
        forth: &Session,
        words: &mut MyWords,
        typed: Typed,
        (beginning, now): (&Beginning, &Fingerprint),
        effect: Option<Effect>,
    ) -> Option<Entry> {
        let before = &beginning.0;
        if effect.is_none() && before.stacks == now.stacks {
            // As with a marker's name, which must take its words back wherever it is typed again.
            if now.here < before.here && !self.texts.is_empty() {
                self.log.push(Rc::new(typed));
            }
            return None;
        }
        let first_needed = self.first_needed(forth, &typed, beginning, now, effect);
        let needed = self.texts.split_off(first_needed);
        let mut whole = needed.first().cloned().unwrap_or(StackText {
            movable: None,
            bottom: before.stacks.depth(),
            top: Depth::default(),
            log_start: self.log.len(),
            here: before.here,
            entries: words.entries.clone(),
        });
        whole.top = now.stacks.depth();
        whole.movable = moved_in_front(forth, words, &needed, beginning, &typed);
        self.log.push(Rc::new(typed));
        let entry = effect.map(|effect| match whole.movable.take() {
            Some(moved) => entry_of(moved, words, effect, before.here..now.here),
            None => self.entry_in_place(&whole, words, effect, now.here),
        });
        if whole.top.exceeds(whole.bottom) {
            self.texts.push(whole);
        } else if self.texts.is_empty() {
            self.log.clear();
        }
        entry
    }

    /// The index of the deepest of the texts whose items `typed` needs.
    fn first_needed(
        &self,
        forth: &Session,
        typed: &Typed,
        (before, moment): &Beginning,
        now: &Fingerprint,
        effect: Option<Effect>,
    ) -> usize {
        let unchanged = before.stacks.shared_with(&now.stacks);
        let mut first = (self.texts).partition_point(|text| !text.top.exceeds(unchanged));
        // A text that has only taken items, such as `.`, makes nothing that could depend on others.
        let makes_something = effect.is_some() || now.stacks.depth().exceeds(unchanged);
        while let Some(moment) = moment.as_ref().filter(|_| makes_something && first > 0) {
            let left_out = self.texts[first - 1].top;
            let stacks = before.stacks.above(left_out);
            match rehearse(forth, moment, &stacks, &typed.source) {
                Rehearsal::Ended(made)
                    if (made.contents, made.settings) == (now.contents, now.settings)
                        && made.stacks == now.stacks.above(left_out) =>
                {
                    break;
                }
                Rehearsal::Reads if matches!(effect, Some(Effect::Load | Effect::Setting)) => break,
                Rehearsal::Reads | Rehearsal::Unknown => return 0,
                Rehearsal::Ended(_) | Rehearsal::Failed => first -= 1,
            }
        }
        first
    }

    /// One entry for all that was typed since `first` began, in the order in which it was typed.
    fn entry_in_place(
        &self,
        first: &StackText,
        words: &mut MyWords,
        effect: Effect,
        here: u16,
    ) -> Entry {
        let pairs = first.entries.iter().zip(words.entries.iter());
        let kept = pairs.take_while(|(old, new)| Rc::ptr_eq(old, new)).count();
        let replaced = Rc::make_mut(&mut words.entries).split_off(kept);
        let log = &self.log[first.log_start..];
        let text = (log[1..].iter()).fold(Typed::clone(&log[0]), |all, next| all.followed_by(next));
        let effect = (replaced.iter().map(|entry| entry.effect)).rfold(effect, Effect::after);
        // Entries from before it began have changed only if the log's texts added to them.
        let (extended, waiting): (Vec<_>, Vec<_>) =
            (first.entries[kept..].iter().cloned()).partition(|entry| entry.space.is_some());
        Rc::make_mut(&mut words.entries).extend(waiting);
        let mut entry = entry_of(text, words, effect, first.here..here);
        for earlier in extended.into_iter().rev() {
            match earlier.effect {
                Effect::Program => {}
                _ => entry = Rc::unwrap_or_clone(earlier).followed_by(&entry),
            }
        }
        entry
    }
}

fn entry_of(typed: Typed, words: &MyWords, effect: Effect, space: std::ops::Range<u16>) -> Entry {
    Entry {
        starts_line: typed.starts_line,
        ..Entry::new(words.next_number(), effect, typed.source, space)
    }
}

/// The `needed` texts and then `typed`, unless they would give other items there than they gave in
/// their own place. `here` would, once anything has been compiled.
fn moved_in_front(
    forth: &Session,
    words: &MyWords,
    needed: &[StackText],
    (before, moment): &Beginning,
    typed: &Typed,
) -> Option<Typed> {
    let Some((first, rest)) = needed.split_first() else {
        return Some(typed.clone());
    };
    let mut moved = first.movable.clone()?;
    for text in rest {
        moved = moved.followed_by(text.movable.as_ref()?);
    }
    if !Rc::ptr_eq(&first.entries, &words.entries) {
        let made = rehearse(forth, moment.as_ref()?, &Stacks::default(), &moved.source);
        let wanted = before.stacks.above(first.bottom);
        matches!(made, Rehearsal::Ended(made) if made.stacks == wanted).then_some(())?;
        moved.starts_line = true;
    }
    Some(moved.followed_by(typed))
}

impl Effect {
    /// The effect of two texts that become one entry.
    fn after(self, earlier: Effect) -> Effect {
        match (earlier, self) {
            (Effect::Words | Effect::Load, _) | (Effect::Setting, Effect::Values) => earlier,
            _ => self,
        }
    }
}

impl Entry {
    pub(super) fn followed_by(mut self, later: &Entry) -> Entry {
        self.source.append(&later.source, later.starts_line);
        self.effect = later.effect.after(self.effect);
        self.space =
            (self.space.zip(later.space.clone())).map(|(first, last)| first.start..last.end);
        self
    }
}
