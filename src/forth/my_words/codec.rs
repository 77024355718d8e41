//! My words, as part of a saved session.

use std::rc::Rc;

use super::{Entry, Kind, MyWords, Source};
use crate::machine::ROM_START;
use crate::machine::codec::{Reader, Writer};

/// A kind is stored as its place here.
const KINDS: [Kind; 5] = [
    Kind::Words,
    Kind::Values,
    Kind::Setting,
    Kind::Load,
    Kind::Program,
];

impl MyWords {
    pub fn write(&self, out: &mut Writer) {
        out.count(self.entries.len());
        for entry in self.entries.iter() {
            let (source, space) = (&entry.source, entry.space.clone().unwrap_or(0..0));
            out.count(entry.number as usize);
            out.raw(&[entry.kind as u8, entry.starts_line.into()]);
            out.words(&[source.base, source.base_after, space.start, space.end]);
            out.string(source.text.as_bytes());
            out.string(entry.names.join(" ").as_bytes());
            out.string(entry.ram_before.as_deref().unwrap_or_default());
        }
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        let mut entries = Vec::new();
        for _ in 0..input.count()? {
            let number = input.count().filter(|&number| number < 1 << 31)? as u32;
            let [kind, starts_line] = input.raw()?;
            let [base, base_after, start, end] = input.words()?;
            let (text, names, ram) = (input.text()?, input.text()?, input.string()?);
            entries.push(Rc::new(Entry {
                number,
                kind: *KINDS.get(usize::from(kind))?,
                source: Source {
                    text: text.into(),
                    base,
                    base_after,
                },
                starts_line: starts_line != 0,
                space: (start != 0).then_some(start..end),
                names: names.split_ascii_whitespace().map(String::from).collect(),
                ram_before: (ram.len() == ROM_START.into()).then(|| ram.into()),
            }));
        }
        Some(MyWords {
            entries: Rc::new(entries),
            is_running: false,
        })
    }
}
