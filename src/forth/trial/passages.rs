//! Which parts of some earlier source a text needs, found by running both.
//!
//! To run `3 4 squares .`, Forth needs the line that defines `squares`, and so the one that defines
//! `square`. The earlier source is typed once, to see what each [`Passage`] of it defines and changes.
//! Then the text is tried, and each time that it stops for want of a word, that word's passage is added.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Ending, Limits, Trial};
use crate::forth::label::{CP, DICTIONARY_START};
use crate::forth::my_words::{Effect, Entry, TypedText, text_of};
use crate::forth::{Session, dictionary};
use crate::machine::codec::Writer;
use crate::machine::media::VideoMemory;

/// A line, or the several lines of one definition or table.
struct Passage {
    source: TypedText,
    space: Range<u16>,
    /// In lower case. A `require` has all those of its library.
    names: Vec<String>,
    /// The passages whose data it changes, unless it also prints or draws.
    sets: BTreeSet<usize>,
    depth_before: usize,
    changes_stack: bool,
}

#[derive(Default)]
pub struct Passages(Vec<Passage>);

/// The state of a Forth before a passage.
struct Before {
    memory: Vec<u8>,
    video: VideoMemory,
    base: u16,
    stack: Vec<u16>,
}

fn stack_of(forth: &Session) -> Vec<u16> {
    forth.data_stack().iter().map(|cell| cell.value).collect()
}

fn bytes_of(video: &VideoMemory) -> Vec<u8> {
    let mut out = Writer::default();
    video.write(&mut out);
    out.0
}

impl Session {
    /// What has put words in the dictionary or set them, in that order: each piece of My words, and the
    /// line of the last Run. Each begins and ends in decimal.
    pub fn typed_sources(&self) -> Vec<String> {
        let entries = self.observations.my_words.entries.iter();
        let present = entries.filter(|entry| entry.space.is_some());
        present.map(|entry| text_of([entry])).collect()
    }
}

impl Passages {
    /// Types `text` into the trial, and notes each passage of it that works.
    pub async fn observe(&mut self, trial: &mut Trial, text: &str, limits: Limits) {
        let start = trial.checkpoint();
        let mut lines = text.split('\n');
        while let Some(line) = lines.next() {
            let machine = &trial.forth.machine;
            let before = Before {
                memory: machine.bytes(0, machine.word(CP)).to_vec(),
                video: machine.video().clone(),
                base: trial.base(),
                stack: stack_of(&trial.forth),
            };
            let (mut source, mut typed) = (line.to_owned(), trial.type_lines(line, limits).await);
            while typed.ending == Ending::Compiling
                && let Some(line) = lines.next()
            {
                source.extend(["\n", line]);
                typed = trial.type_lines(line, limits).await;
            }
            if typed.ending == Ending::Done {
                self.note(trial, source, &before, typed.printed.is_empty());
            } else if !trial.recover_from(&typed.ending).await {
                return trial.return_to(&start);
            }
        }
    }

    fn note(&mut self, trial: &Trial, text: String, before: &Before, is_silent: bool) {
        let (forth, machine) = (&trial.forth, &trial.forth.machine);
        let space = before.memory.len() as u16..machine.word(CP);
        let made = dictionary::user_words(machine).filter(|word| space.contains(&word.header));
        let names: Vec<_> = made.map(|word| word.spelling().to_lowercase()).collect();
        let own = (forth.observations.source).own_spaces(DICTIONARY_START..space.start);
        let changed =
            (own.flatten()).filter(|&at| machine.byte(at) != before.memory[usize::from(at)]);
        let maker_of = |at| self.0.iter().rposition(|it| it.space.contains(&at));
        let mut sets: BTreeSet<_> = changed.filter_map(maker_of).collect();
        if !sets.is_empty() && (!is_silent || bytes_of(&before.video) != bytes_of(machine.video()))
        {
            sets.clear();
        }
        // Data that has no name of its own, such as a table's further rows, goes with the name before.
        if names.is_empty() && !space.is_empty() {
            sets.extend(self.0.iter().rposition(|it| !it.names.is_empty()));
        }
        self.0.push(Passage {
            source: TypedText {
                text,
                base: before.base,
                base_after: trial.base(),
            },
            space,
            names,
            sets,
            depth_before: before.stack.len(),
            changes_stack: before.stack != stack_of(forth),
        });
    }

    /// The newest of the passages before `end` that defines `name`.
    fn definer_of(&self, name: &str, end: usize) -> Option<usize> {
        let name = name.to_lowercase();
        self.0[..end]
            .iter()
            .rposition(|it| it.names.contains(&name))
    }

    /// The passages that have left on the stack what the one at `end` finds there.
    fn stack_fillers(&self, end: usize) -> Vec<usize> {
        let first = self.0[..end].iter().rposition(|it| it.depth_before == 0);
        (first.unwrap_or(end)..end)
            .filter(|&index| self.0[index].changes_stack)
            .collect()
    }

    fn with_setters(&self, index: usize) -> Vec<usize> {
        let setters = (index..self.0.len()).filter(|&other| self.0[other].sets.contains(&index));
        setters.chain([index]).collect()
    }

    /// The source that the trial's Forth lacks for `goal` to get going, and the names at which the goal
    /// itself stopped. `wanted` are names to provide in any case. `goal` is given the trial each time
    /// that those passages have been typed, and tells how it ended. The trial is left as it was.
    pub async fn needed_by(
        &self,
        trial: &mut Trial,
        wanted: &[String],
        limits: Limits,
        goal: impl AsyncFn(&mut Trial) -> Ending,
    ) -> (String, Vec<String>) {
        let (start, base, count) = (trial.checkpoint(), trial.base(), self.0.len());
        let mut names = wanted.to_vec();
        names.retain(|name| self.definer_of(name, count).is_some());
        let definers = names.iter().filter_map(|name| self.definer_of(name, count));
        let mut chosen: BTreeSet<_> = definers.flat_map(|it| self.with_setters(it)).collect();
        loop {
            let mut stop = None;
            for &index in &chosen {
                let TypedText { text, base, .. } = &self.0[index].source;
                trial.set_base(*base);
                let ending = trial.type_lines(text, limits).await.ending;
                if ending != Ending::Done {
                    stop = Some((index, ending));
                    break;
                }
            }
            let (index, ending) = match stop {
                Some(stop) => stop,
                None => {
                    trial.set_base(if chosen.is_empty() { base } else { 10 });
                    (count, goal(trial).await)
                }
            };
            trial.return_to(&start);
            let more = match ending.undefined() {
                Some(name) => {
                    (self.definer_of(name, index)).map_or(Vec::new(), |it| self.with_setters(it))
                }
                None if ending.is_underflow() => self.stack_fillers(index),
                None => Vec::new(),
            };
            if more.iter().all(|it| chosen.contains(it)) {
                return (self.text_of(&chosen), names);
            }
            names.extend(
                ending
                    .undefined()
                    .filter(|_| index == count)
                    .map(String::from),
            );
            chosen.extend(more);
        }
    }

    fn text_of(&self, chosen: &BTreeSet<usize>) -> String {
        let entry = |&index: &usize| {
            let Passage { source, space, .. } = &self.0[index];
            std::rc::Rc::new(Entry::new(0, Effect::Words, source.clone(), space.clone()))
        };
        let entries: Vec<_> = chosen.iter().map(entry).collect();
        text_of(&entries).trim_end().into()
    }
}
