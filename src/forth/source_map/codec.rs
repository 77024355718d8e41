//! The source map's part of a saved session.

use std::rc::Rc;

use super::landings::{Label, Landing};
use super::{Definition, Mark, PendingOperands, SourceMap, Text, Token};
use crate::forth::Place;
use crate::machine::codec::{Reader, Writer};

/// A text is written where it is first used. Later uses give only its index here.
type Texts = Vec<Rc<Text>>;

/// A flag of a mark. The first release's marks end after their operands.
const HAS_OPERATIONS: u8 = 4;

impl SourceMap {
    pub fn write(&self, out: &mut Writer) {
        let mut texts = Texts::new();
        out.count(self.definitions.len());
        for definition in self.definitions.iter() {
            definition.write(out, &mut texts);
        }
        out.words(&[self.open.is_some().into(), self.open.unwrap_or(0)]);
        out.count(self.library_bounds.len());
        out.words(&self.library_bounds);
        out.count(self.labels.len());
        for label in &self.labels {
            out.words(&[label.address, label.mark, label.copies.into()]);
        }
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        let (mut texts, mut definitions, mut labels) = (Texts::new(), Vec::new(), Vec::new());
        for _ in 0..input.count()? {
            definitions.push(Rc::new(Definition::read(input, &mut texts)?));
        }
        let [is_open, key] = input.words()?;
        let mut library_bounds = Vec::new();
        for _ in 0..input.count()? {
            library_bounds.push(input.word()?);
        }
        for _ in 0..input.count()? {
            let [address, mark, copies] = input.words()?;
            labels.push(Label {
                address,
                mark,
                copies: copies as u8,
            });
        }
        Some(SourceMap {
            definitions: Rc::new(definitions),
            open: (is_open != 0).then_some(key),
            labels,
            library_bounds: Rc::new(library_bounds),
        })
    }
}

impl Definition {
    fn write(&self, out: &mut Writer, texts: &mut Texts) {
        out.words(&[self.start, self.end]);
        out.count(self.lines.len());
        for text in &self.lines {
            write_text(text, out, texts);
        }
        out.count(self.marks.len());
        for mark in &self.marks {
            mark.write(out, texts);
        }
        out.count(self.landings.len());
        for landing in &self.landings {
            out.words(&[landing.from, landing.to, landing.mark]);
        }
    }

    fn read(input: &mut Reader, texts: &mut Texts) -> Option<Self> {
        let mut definition = Definition::default();
        [definition.start, definition.end] = input.words()?;
        for _ in 0..input.count()? {
            definition.lines.push(read_text(input, texts)?);
        }
        for _ in 0..input.count()? {
            definition.marks.push(Mark::read(input, texts)?);
        }
        for _ in 0..input.count()? {
            let [from, to, mark] = input.words()?;
            definition.landings.push(Landing { from, to, mark });
        }
        Some(definition)
    }
}

impl Mark {
    fn write(&self, out: &mut Writer, texts: &mut Texts) {
        let (token, pending) = (&self.token, self.pending.operands());
        write_text(&token.text, out, texts);
        out.words(&[token.start, token.name_end, token.end]);
        out.words(&[self.address, self.end, self.home]);
        out.raw(&[
            self.depth,
            self.loops,
            u8::from(self.first) | u8::from(self.assembled) << 1 | HAS_OPERATIONS,
            pending.len() as u8,
        ]);
        out.raw(pending.as_flattened());
        self.pending.write_operations(out);
        out.raw(&[self.recipe_step]);
    }

    fn read(input: &mut Reader, texts: &mut Texts) -> Option<Self> {
        let text = read_text(input, texts)?;
        let [start, name_end, end] = input.words()?;
        let token = Token {
            text,
            start,
            name_end,
            end,
        };
        let [address, end, home] = input.words()?;
        let [depth, loops, flags, pending] = input.raw()?;
        let operands = input.0.split_off(..3 * usize::from(pending))?.as_chunks().0;
        let mut pending: PendingOperands = operands.iter().copied().collect();
        let mut recipe_step = 0;
        if flags & HAS_OPERATIONS != 0 {
            pending.read_operations(input)?;
            [recipe_step] = input.raw()?;
        }
        Some(Mark {
            token,
            address,
            end,
            pending,
            recipe_step,
            depth,
            loops,
            home,
            first: flags & 1 != 0,
            assembled: flags & 2 != 0,
        })
    }
}

fn write_text(text: &Rc<Text>, out: &mut Writer, texts: &mut Texts) {
    if let Some(index) = texts.iter().rposition(|known| Rc::ptr_eq(known, text)) {
        return out.count(index);
    }
    out.count(texts.len());
    texts.push(text.clone());
    let (kind, number, path) = match &text.place {
        Place::Console => (0, 0, ""),
        Place::Block(number) => (1, *number, ""),
        Place::File { path, line } => (2, *line, path.as_str()),
        Place::Evaluated => (3, 0, ""),
    };
    out.words(&[kind, number, text.in_library.into()]);
    out.string(path.as_bytes());
    out.string(&text.bytes);
}

fn read_text(input: &mut Reader, texts: &mut Texts) -> Option<Rc<Text>> {
    let index = input.count()?;
    if index == texts.len() {
        let [kind, number, in_library] = input.words()?;
        let path = input.text()?.into();
        let place = match kind {
            0 => Place::Console,
            1 => Place::Block(number),
            2 => Place::File { path, line: number },
            _ => Place::Evaluated,
        };
        texts.push(Rc::new(Text {
            place,
            in_library: in_library != 0,
            bytes: input.string()?.into(),
        }));
    }
    texts.get(index).cloned()
}
