//! My words, as part of a saved session.

use std::rc::Rc;

use super::{Effect, Entry, MyWords, TypedText};
use crate::machine::codec::{Reader, Writer};

/// An effect is stored as its place here.
const EFFECTS: [Effect; 5] = [
    Effect::Words,
    Effect::Values,
    Effect::Setting,
    Effect::Load,
    Effect::Program,
];

impl MyWords {
    pub fn write(&self, out: &mut Writer) {
        out.count(self.entries.len());
        for entry in self.entries.iter() {
            let (source, space) = (&entry.source, entry.space.clone().unwrap_or(0..0));
            out.count(entry.number as usize);
            out.raw(&[entry.effect as u8, entry.starts_line.into()]);
            out.words(&[source.base, source.base_after, space.start, space.end]);
            out.string(source.text.as_bytes());
            out.string(entry.names.join(" ").as_bytes());
            // Version 2 has a string here that nothing uses.
            out.string(&[]);
        }
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        let mut entries = Vec::new();
        for _ in 0..input.count()? {
            let number = input.count().filter(|&number| number < 1 << 31)? as u32;
            let [effect, starts_line] = input.raw()?;
            let [base, base_after, start, end] = input.words()?;
            let (text, names, _) = (input.text()?, input.text()?, input.string()?);
            entries.push(Rc::new(Entry {
                number,
                effect: *EFFECTS.get(usize::from(effect))?,
                source: TypedText {
                    text: text.into(),
                    base,
                    base_after,
                },
                starts_line: starts_line != 0,
                space: (start != 0).then_some(start..end),
                names: names.split_ascii_whitespace().map(String::from).collect(),
            }));
        }
        Some(MyWords::of(entries))
    }
}
