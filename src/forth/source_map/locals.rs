//! Which locals each word of a definition can see. The ROM forgets their names at `;`.

use std::rc::Rc;

use super::{Definition, SourceMap};
use crate::forth::dictionary;
use crate::forth::label::{FRAMED, LOCALS};
use crate::machine::Machine;
use crate::machine::codec::{Reader, Writer};

/// The locals from one word of a definition on.
#[derive(Clone)]
pub struct Scope {
    first_mark: usize,
    /// For each local, the newest first: its offset in the frame, its kind, and its name as a
    /// counted string. `forth_code/words/locals.fs` explains the first two.
    entries: Box<[u8]>,
}

impl Definition {
    /// Notes the locals of the word that is about to get a mark.
    pub(super) fn note_scope(&mut self, machine: &Machine) {
        let mut entries = Vec::new();
        if machine.byte(FRAMED) != 0 {
            for word in dictionary::wordlist(machine, LOCALS as u8) {
                // RECURSIVE puts the open definition in that list too.
                if word.flags & dictionary::flag::DATA_WORD != 0 {
                    entries.extend_from_slice(machine.bytes(word.xt.wrapping_add(3), 2));
                    entries.push(word.name.len() as u8);
                    entries.extend_from_slice(word.name);
                }
            }
        }
        if *entries != *self.scope_at(usize::MAX) {
            self.scopes.push(Scope {
                first_mark: self.marks.len(),
                entries: entries.into(),
            });
        }
    }

    fn scope_at(&self, mark: usize) -> &[u8] {
        let scope = self.scopes.iter().rfind(|scope| scope.first_mark <= mark);
        scope.map_or(&[], |scope| &scope.entries)
    }

    /// The name, offset and kind of each local that a mark can see, the newest first.
    pub fn locals_at(&self, mark: usize) -> impl Iterator<Item = (&[u8], u8, u8)> {
        let mut input = Reader(self.scope_at(mark));
        std::iter::from_fn(move || {
            let [offset, kind, length] = input.raw()?;
            Some((input.0.split_off(..length.into())?, offset, kind))
        })
    }
}

impl SourceMap {
    /// Writes the scopes, which end a saved session. It writes nothing if no definition has locals.
    pub fn write_scopes(&self, out: &mut Writer) {
        for (index, definition) in self.definitions.iter().enumerate() {
            for scope in &definition.scopes {
                out.count(index);
                out.count(scope.first_mark);
                out.string(&scope.entries);
            }
        }
    }

    pub fn read_scopes(&mut self, input: &mut Reader) -> Option<()> {
        while !input.0.is_empty() {
            let definition = Rc::make_mut(&mut self.definitions).get_mut(input.count()?)?;
            Rc::make_mut(definition).scopes.push(Scope {
                first_mark: input.count()?,
                entries: input.string()?.into(),
            });
        }
        Some(())
    }
}
