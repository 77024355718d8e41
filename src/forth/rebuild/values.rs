//! Gives rebuilt words the values that they had. The source only says what they started with.

use super::Loss;
use super::addresses::{KnownSource, Reading, Target};
use crate::forth::layout::{Item, Layout, Shape};

/// The same words in the old Forth and the new one.
pub struct Pairs<'a> {
    old: &'a Layout<'a>,
    new: &'a Layout<'a>,
    pairs: Vec<(&'a Item<'a>, &'a Item<'a>)>,
    known: KnownSource,
}

/// Bytes to store in the new Forth, and where.
pub type Stores = Vec<(u16, Vec<u8>)>;

impl<'a> Pairs<'a> {
    pub fn new(old: &'a Layout<'a>, new: &'a Layout<'a>) -> Self {
        let [old_words, new_words] = [old, new].map(|layout| &layout.session.observations.my_words);
        let mut pairs = Vec::new();
        for entry in new_words.entries.iter() {
            let before = (old_words.entries.iter()).find(|other| other.number == entry.number);
            let (Some(old_space), Some(new_space)) =
                (before.and_then(|old| old.space.as_ref()), &entry.space)
            else {
                continue;
            };
            let mut unpaired: Vec<&Item> = new.within(new_space).iter().collect();
            for item in old.within(old_space) {
                let name = item.word.map(|word| word.name);
                if let Some(index) = unpaired
                    .iter()
                    .position(|other| other.word.map(|word| word.name) == name)
                {
                    pairs.push((item, unpaired.remove(index)));
                }
            }
        }
        let texts = old
            .session
            .observations
            .source
            .definitions
            .iter()
            .flat_map(|definition| &definition.lines);
        let mut text = old_words.text();
        for line in texts.filter(|line| !line.in_library) {
            text += &(String::from_utf8_lossy(&line.bytes) + "\n");
        }
        Pairs {
            old,
            new,
            pairs,
            known: KnownSource::new(&text),
        }
    }

    fn partner(&self, old: &Item) -> Option<&'a Item<'a>> {
        let pair = self
            .pairs
            .iter()
            .find(|(other, _)| other.space == old.space);
        pair.map(|&(_, new)| new)
    }

    /// The user's words that the new Forth lacks.
    pub fn unpaired(&self) -> impl Iterator<Item = &'a Item<'a>> {
        let named = self.old.own.iter().filter(|item| item.word.is_some());
        named.filter(|item| self.partner(item).is_none())
    }

    fn moved(&self, target: Target) -> Option<u16> {
        match target {
            Target::Token(item) => Some(self.partner(item)?.xt()),
            Target::Data(item, offset) => {
                let new = self.partner(item)?;
                // On an earlier release's ROM, nameless code passes for data.
                let start = if new.shape == Shape::Nameless {
                    new.xt()
                } else {
                    new.body().start
                };
                start.checked_add(offset)
            }
            Target::Other(old) => {
                let named = || {
                    self.new
                        .others
                        .iter()
                        .map(|(word, _)| word)
                        .filter(|word| word.name == old.name)
                };
                let alike = named().find(|word| word.in_rom() == old.in_rom());
                alike.or(named().next()).map(|word| word.xt)
            }
        }
    }

    /// What a cell of the new Forth should hold, which the source has left at `made`.
    fn carry(
        &self,
        value: u16,
        reading: Reading,
        made: Option<u16>,
        holder: &str,
        losses: &mut Vec<Loss>,
    ) -> u16 {
        let is_above_dictionary = |layout: &Layout, value| {
            let (machine, at) = (&layout.session.machine, &layout.session.at);
            (machine.word(at.dictionary_top)..at.history).contains(&value)
        };
        let moved = Target::of(self.old, value).and_then(|target| self.moved(target));
        match (reading, made) {
            (_, Some(made)) if moved == Some(made) && made != value => made,
            // A string, or a block of the heap, that the source has made anew.
            (_, Some(made))
                if is_above_dictionary(self.old, value) && is_above_dictionary(self.new, made) =>
            {
                made
            }
            (Reading::Address(target), _) => {
                let is_reported = losses.iter().any(|loss| loss.name == holder);
                if moved.is_some_and(|moved| moved != value)
                    && !is_reported
                    && !self.known.shows_address(holder, &target, value)
                {
                    let place = target.name().unwrap_or("some data".into());
                    losses.push(Loss {
                        name: holder.into(),
                        reason: format!(
                            "It held {}, which was taken for an address in {place}, and has been \
                             changed to match. If it was a plain number, set it again.",
                            value as i16
                        ),
                    });
                }
                moved.unwrap_or(value)
            }
            (Reading::Doubtful(target), _) if moved != Some(value) => {
                let place = target.name().unwrap_or("some data".into());
                let reason = format!(
                    "It still holds {}. If that was an address in {place}, set it again.",
                    value as i16
                );
                losses.push(Loss {
                    name: holder.into(),
                    reason,
                });
                value
            }
            _ => value,
        }
    }

    pub fn data(&self, losses: &mut Vec<Loss>) -> Stores {
        let mut stores = Stores::new();
        for &(old, new) in &self.pairs {
            // A constant is whatever its source makes it, since its users have that compiled in.
            let is_fixed = matches!(
                new.shape,
                Shape::Constant | Shape::TwoConstant | Shape::Field
            );
            let (from, to) = (old.body(), new.body());
            if is_fixed || from.is_empty() || to.is_empty() || super::is_vocabulary(self.new, new) {
                continue;
            }
            let name = old.name().unwrap_or("some data".into());
            if from.len() != to.len() {
                let reason =
                    "It has another size now, and holds what its source puts there.".into();
                losses.push(Loss { name, reason });
                continue;
            }
            let old_machine = &self.old.session.machine;
            let mut bytes = old_machine.bytes(from.start, from.len() as u16).to_vec();
            let cells = self.old.cells(from).zip(self.new.cells(to.clone()));
            let readings = self.known.read_body(self.old, old);
            for ((cell, (value, made)), reading) in
                bytes.as_chunks_mut().0.iter_mut().zip(cells).zip(readings)
            {
                if old.shape == Shape::Deferred && !matches!(reading, Reading::Address(_)) {
                    *cell = made.to_le_bytes();
                } else {
                    *cell = self
                        .carry(value, reading, Some(made), &name, losses)
                        .to_le_bytes();
                }
            }
            stores.push((to.start, bytes));
        }
        stores
    }

    /// The old Forth's stack, the deepest cell first.
    pub fn stack(&self, losses: &mut Vec<Loss>) -> Vec<u16> {
        let cells: Vec<u16> = self
            .old
            .session
            .data_stack()
            .iter()
            .map(|cell| cell.value)
            .collect();
        let readings = self.known.read(self.old, &cells, None, true);
        let carry =
            |(&value, reading)| self.carry(value, reading, None, "a cell of the stack", losses);
        cells.iter().zip(readings).map(carry).collect()
    }
}
