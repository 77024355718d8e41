//! Writes the lines that make a fresh Forth like another at its prompt. Each is tried as it is added,
//! and the next is chosen by what still differs.

use crate::forth::Session;
use crate::forth::layout::{Item, Layout, Shape};
use crate::forth::my_words::{Effect, Stacks, TypedText, set_base};
use crate::forth::trial::{Ending, Limits, Outcome, Trial};

/// A word's data is stored cell by cell only if no more cells than these differ.
const MOST_STORES: usize = 32;
/// Of the lines that it writes. The console takes 255 bytes.
const LONGEST_LINE: usize = 200;

struct Writer<'a> {
    trial: &'a mut Trial,
    lines: Vec<String>,
    outcome: Outcome,
}

/// Returns the lines, and how they ended in `trial`. Adds to `differences` what it cannot make.
pub async fn write(
    real: &Session,
    trial: &mut Trial,
    differences: &mut Vec<String>,
) -> (String, Outcome) {
    let mut writer = Writer {
        trial,
        lines: Vec::new(),
        outcome: Outcome::default(),
    };
    let words = &real.observations.my_words;
    for entry in words.entries.iter().filter(|entry| entry.space.is_some()) {
        // The program of a Run that is under way is the line itself.
        let is_the_line = entry.effect == Effect::Program && real.is_in_run();
        if !is_the_line && !writer.add(&entry.source).await {
            let first_line = entry.source.text.lines().next().unwrap_or_default();
            differences.push(format!(
                "what “{first_line}” made, since it does not finish"
            ));
        }
    }
    writer.add_items(stores(real, &writer.trial.forth)).await;
    let unfinished = real
        .observations
        .recorder
        .as_ref()
        .and_then(|it| it.unfinished());
    let (stacks, stack_source, open_definition) = match unfinished {
        Some(it) if real.is_defining() => (it.stacks, it.stack_source, Some(it.text)),
        _ => (
            Stacks::of(real),
            unfinished.and_then(|it| it.stack_source),
            None,
        ),
    };
    if !writer.make_stacks(real, &stacks, stack_source).await {
        differences.push("what an address on the stack points at".into());
    }
    if let Some(text) = open_definition {
        writer.add(&text).await;
    } else {
        writer.set_base(real.machine.word(real.at.base)).await;
    }
    let differing = differing_data(real, &writer.trial.forth);
    differences.extend(
        differing
            .into_iter()
            .map(|name| format!("the value of {name}")),
    );
    (writer.lines.join("\n"), writer.outcome)
}

impl Writer<'_> {
    /// False, with nothing added, if the text does not come back to the prompt.
    async fn add(&mut self, source: &TypedText) -> bool {
        self.set_base(source.base).await;
        self.add_text(&source.text).await
    }

    async fn add_text(&mut self, text: &str) -> bool {
        let before = self.trial.savepoint();
        let outcome = self.trial.enter(text, Limits::GENEROUS).await;
        let has_ended = matches!(
            outcome.ending,
            Ending::Done | Ending::Compiling | Ending::Failed(_)
        );
        if has_ended {
            self.lines.push(text.into());
            self.outcome.shown.extend(outcome.shown);
        } else {
            self.trial.go_back_to(&before);
        }
        has_ended
    }

    async fn set_base(&mut self, base: u16) {
        let forth = &self.trial.forth;
        if forth.machine.word(forth.at.base) != base {
            self.add_text(&set_base(base)).await;
        }
    }

    async fn add_items(&mut self, items: Vec<String>) {
        let mut lines: Vec<String> = Vec::new();
        for item in items {
            match lines.last_mut() {
                Some(line) if line.len() + item.len() < LONGEST_LINE => {
                    *line += &format!(" {item}")
                }
                _ => lines.push(item),
            }
        }
        for line in lines {
            self.add(&TypedText::decimal(line)).await;
        }
    }

    /// By the `source` that made them, if it still does, and else by numbers. False if a number may
    /// be the address of a string or of other data in the heap, which the reader will not have.
    async fn make_stacks(
        &mut self,
        real: &Session,
        wanted: &Stacks,
        source: Option<TypedText>,
    ) -> bool {
        let is_in_heap = |forth: &Session, cell: u16| {
            (forth.machine.word(forth.at.dictionary_top)..forth.at.history).contains(&cell)
        };
        let left = Stacks::of(&self.trial.forth);
        if left == *wanted {
            return true;
        }
        let drops = [("drop", left.cells.len()), ("fdrop", left.floats.len())];
        self.add_items(
            drops
                .into_iter()
                .flat_map(|(word, count)| vec![word.into(); count])
                .collect(),
        )
        .await;
        if let Some(source) = source {
            let before = (
                self.trial.savepoint(),
                self.lines.len(),
                self.outcome.shown.len(),
            );
            self.add(&source).await;
            let (forth, made) = (&self.trial.forth, Stacks::of(&self.trial.forth));
            let is_alike = |(&made, &wanted): (&u16, &u16)| {
                made == wanted || (is_in_heap(forth, made) && is_in_heap(real, wanted))
            };
            if made.depth() == wanted.depth()
                && made.floats == wanted.floats
                && made.cells.iter().zip(&wanted.cells).all(is_alike)
            {
                return true;
            }
            self.trial.go_back_to(&before.0);
            self.lines.truncate(before.1);
            self.outcome.shown.truncate(before.2);
        }
        self.add_items(wanted.as_numbers().collect()).await;
        !wanted.cells.iter().any(|&cell| is_in_heap(real, cell))
    }
}

/// Each of the user's words that holds data, with its twin in the other Forth if that has one.
fn twins<'a>(real: &'a Layout, tried: &'a Layout) -> Vec<(&'a Item<'a>, Option<&'a Item<'a>>)> {
    let mut unpaired: Vec<&Item> = tried.own.iter().collect();
    let named = real
        .own
        .iter()
        .filter(|item| item.word.is_some() && !item.body().is_empty());
    let pair = |item: &'a Item| {
        let is_twin =
            |other: &&Item| other.name() == item.name() && other.body().len() == item.body().len();
        (
            item,
            unpaired
                .iter()
                .position(is_twin)
                .map(|index| unpaired.remove(index)),
        )
    };
    named.map(pair).collect()
}

fn body<'a>(forth: &'a Session, item: &Item) -> &'a [u8] {
    forth
        .machine
        .bytes(item.body().start, item.body().len() as u16)
}

/// Phrases that give words the values that they have in `real`. They go by names, as addresses
/// differ from one release to the next.
fn stores(real: &Session, tried: &Session) -> Vec<String> {
    let layouts = [real, tried].map(Layout::of);
    let mut all = Vec::new();
    for (item, twin) in twins(&layouts[0], &layouts[1]) {
        let (Some(name), Some(twin)) = (item.name(), twin) else {
            continue;
        };
        let cells = body(real, item).chunks(2).zip(body(tried, twin).chunks(2));
        let differing: Vec<_> = cells
            .enumerate()
            .filter(|(_, (real, tried))| real != tried)
            .collect();
        for (index, (bytes, _)) in differing.iter().filter(|_| differing.len() <= MOST_STORES) {
            let value = i16::from_le_bytes([bytes[0], *bytes.get(1).unwrap_or(&0)]);
            let store = if bytes.len() == 2 { "!" } else { "c!" };
            all.extend(match (item.shape, 2 * index) {
                (Shape::Variable, 0) => Some(format!("{value} {name} {store}")),
                (Shape::Variable, offset) => Some(format!("{value} {name} {offset} + {store}")),
                (Shape::Value, _) => Some(format!("{value} to {name}")),
                // The users of a constant have its value compiled in.
                (Shape::Constant | Shape::TwoConstant | Shape::Field, _) => None,
                (_, offset) => Some(format!("{value} ' {name} >body {offset} + {store}")),
            });
        }
    }
    all
}

fn differing_data(real: &Session, tried: &Session) -> Vec<String> {
    let layouts = [real, tried].map(Layout::of);
    let pairs = twins(&layouts[0], &layouts[1]).into_iter();
    let differs = |(item, twin): &(&Item, Option<&Item>)| {
        twin.is_none_or(|twin| body(real, item) != body(tried, twin))
    };
    pairs
        .filter(differs)
        .filter_map(|(item, _)| item.name())
        .collect()
}
