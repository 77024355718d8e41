//! Keeps the source map in step with the dictionary, from the interpreter's hooks.

use std::rc::Rc;

use super::landings::{Landing, copies_on_stack};
use super::{Definition, Mark, PendingOperands, SourceMap, Token};
use crate::cpu::JMP;
use crate::forth::dictionary::{self, flag};
use crate::forth::label::*;
use crate::machine::Machine;

/// A loop around EVALUATE could compile words that produce no code for ever. Past this many words
/// or lines in one definition, the rest go unmarked.
pub(super) const MARK_LIMIT: usize = 8192;

/// What was true before a word that is being compiled.
#[derive(Clone, Copy)]
pub struct Compiling {
    pub(super) definition: usize,
    pub(super) mark: usize,
    control_size: u8,
    copies_of_here: u8,
    assembles: bool,
}

impl SourceMap {
    pub(super) fn last_mut(definitions: &mut Rc<Vec<Rc<Definition>>>) -> Option<&mut Definition> {
        Rc::make_mut(definitions).last_mut().map(Rc::make_mut)
    }

    /// The interpreter takes up a word, within `depth` others that it is compiling.
    pub fn begin_word(&mut self, machine: &Machine, token: &Token, depth: u8) -> Option<Compiling> {
        self.follow_dictionary(machine, Some(token));
        self.open?;
        let index = self.definitions.len().checked_sub(1)?;
        let definition = Self::last_mut(&mut self.definitions)?;
        if definition.marks.len().max(definition.lines.len()) >= MARK_LIMIT {
            return None;
        }
        if depth == 0 && definition.lines.last() != Some(&token.text) {
            definition.lines.push(token.text.clone());
        }
        let interprets = machine.word(STATE) == 0;
        let assembles = interprets && machine.byte(ASSEMBLING) != 0 && !token.text.in_library;
        if interprets && !assembles || token.is_comment() {
            return None;
        }
        let here = machine.word(CP);
        definition.note_scope(machine);
        definition.marks.push(Mark {
            token: token.clone(),
            address: here,
            end: here,
            pending: PendingOperands::read(machine),
            recipe_step: recipe_step(machine),
            depth,
            loops: open_loops(machine),
            home: definition.start,
            first: definition.marks.is_empty(),
            assembled: assembles,
        });
        Some(Compiling {
            definition: index,
            mark: definition.marks.len() - 1,
            control_size: machine.byte(CONTROL_SIZE),
            copies_of_here: copies_on_stack(machine, here),
            assembles,
        })
    }

    pub fn end_word(&mut self, machine: &Machine, token: &Token, compiling: Option<Compiling>) {
        if let Some(before) = compiling
            && before.definition + 1 == self.definitions.len()
            && let Some(start) = self.finish_mark(machine, before)
        {
            // An instruction has one mark, so a jump to it can land nowhere else.
            if !before.assembles {
                self.copy_inlined_marks(machine, before.mark);
                self.note_landings(machine, start, before.copies_of_here);
            }
        } else if self.open.is_some() && !token.is_comment() && machine.word(STATE) != 0 {
            // Machine code between brackets may jump to its own end.
            self.note_landings(machine, machine.word(CP), u8::MAX);
        }
        self.follow_dictionary(machine, Some(token));
    }

    /// Returns the address of the word's code, unless the word is not worth a mark.
    fn finish_mark(&mut self, machine: &Machine, before: Compiling) -> Option<u16> {
        let marks = &mut Self::last_mut(&mut self.definitions)?.marks;
        let is_last = before.mark + 1 == marks.len();
        let mark = marks.get_mut(before.mark)?;
        mark.end = machine.word(CP);
        mark.token.extend_to(machine.word(TO_IN));
        if before.assembles {
            let address = mark.address;
            if is_last && mark.end > address {
                join_operands(marks);
            }
            return Some(address);
        }
        let changed_nothing = is_last
            && mark.end == mark.address
            && mark.pending == PendingOperands::read(machine)
            && before.control_size == machine.byte(CONTROL_SIZE);
        // A word such as `[` only steers the compiler. It must be immediate, since the `swap` of
        // `5 5 swap` changes nothing either.
        if changed_nothing && is_immediate(machine, mark.token.name()) {
            marks.pop();
            return None;
        }
        Some(mark.address)
    }

    /// If the word's code ends with a copy of a definition, gives the copy that one's marks.
    fn copy_inlined_marks(&mut self, machine: &Machine, index: usize) -> Option<()> {
        let (original, copy) = (machine.word(CODE), machine.word(COPY_ORIGIN));
        let definition = self.definitions.last()?;
        let outer = definition.marks.last()?;
        if index + 1 != definition.marks.len() || !(outer.address..=outer.end).contains(&copy) {
            return None;
        }
        let inlined = self.definition_at(original)?.clone();
        // The copy has no RTS. An empty one proves nothing, as the ROM's variables may be stale.
        let length = outer.end - copy;
        if (inlined.start, inlined.end - 1) != (original, original.wrapping_add(length))
            || length == 0 && dictionary::find(machine, outer.token.name())?.xt != original
            || !is_copy(machine.bytes(original, length), machine.bytes(copy, length))
            || definition.marks.len() + inlined.marks.len() > MARK_LIMIT
        {
            return None;
        }
        let (depth, loops, end) = (outer.depth, outer.loops, outer.end);
        let moved = |address: u16| address.wrapping_sub(original).wrapping_add(copy).min(end);
        let definition = Self::last_mut(&mut self.definitions)?;
        for landing in &inlined.landings {
            definition.landings.push(Landing {
                from: moved(landing.from),
                to: moved(landing.to),
                mark: landing.mark.saturating_add(index as u16 + 1),
            });
        }
        for mark in &inlined.marks {
            definition.marks.push(Mark {
                address: moved(mark.address),
                end: moved(mark.end),
                depth: mark.depth.saturating_add(depth).saturating_add(1),
                loops: mark.loops.saturating_add(loops),
                ..mark.clone()
            });
        }
        Some(())
    }

    /// Forgets what Forth has forgotten, and opens and closes definitions as it does. One that
    /// opens now begins on the line of `token`.
    pub fn follow_dictionary(&mut self, machine: &Machine, token: Option<&Token>) {
        let here = machine.word(CP);
        let key = machine.word(DEFINITION_START);
        let open = (key != 0 || machine.word(STATE) != 0).then_some(key);
        if self.open.is_some()
            && self.definitions.last().is_some_and(|last| last.end < here)
            && let Some(last) = Self::last_mut(&mut self.definitions)
        {
            last.end = here;
        }
        while let Some(last) = self.definitions.last()
            && (last.end > here || last.start == last.end && (open != self.open || open.is_none()))
        {
            Rc::make_mut(&mut self.definitions).pop();
            self.open = None;
        }
        self.note_library_bound(here, token.is_some_and(|token| token.text.in_library));
        if open != self.open {
            self.open = open;
            self.labels.clear();
            if open.is_some() {
                let heading = token.map(|token| token.text.clone());
                Rc::make_mut(&mut self.definitions).push(Rc::new(Definition {
                    start: here,
                    end: here,
                    lines: heading.into_iter().collect(),
                    ..Definition::default()
                }));
            }
        }
    }

    pub fn note_library_bound(&mut self, here: u16, in_library: bool) {
        let bounds = &mut self.library_bounds;
        if bounds.last() > Some(&here) || (bounds.len() % 2 == 1) != in_library {
            let bounds = Rc::make_mut(bounds);
            bounds.retain(|&bound| bound < here);
            if (bounds.len() % 2 == 1) != in_library {
                bounds.push(here);
            }
        }
    }
}

/// Makes one mark of the instruction that is last and the words before it that laid nothing down, as
/// in `0 lda.zx`.
fn join_operands(marks: &mut Vec<Mark>) {
    let Some(mut instruction) = marks.pop() else {
        return;
    };
    let depth = instruction.depth;
    while let Some(operand) =
        marks.pop_if(|mark| mark.assembled && mark.end == mark.address && mark.depth == depth)
    {
        instruction.first = operand.first;
        if Rc::ptr_eq(&operand.token.text, &instruction.token.text) {
            instruction.token.start = instruction.token.start.min(operand.token.start);
        }
    }
    marks.push(instruction);
}

/// How far the recipe of the open definition has come, or 0 if it has none.
pub(super) fn recipe_step(machine: &Machine) -> u8 {
    (machine.byte(RECIPE_NEXT)).saturating_sub(machine.byte(RECIPES_END))
}

fn is_immediate(machine: &Machine, name: &[u8]) -> bool {
    dictionary::find(machine, name).is_some_and(|word| word.flags & flag::IMMEDIATE != 0)
}

/// Whether the bytes are the same, but for the targets of jumps.
fn is_copy(original: &[u8], copy: &[u8]) -> bool {
    let follows_jump = |at: usize| original[at.saturating_sub(2)..at].contains(&JMP);
    let mut pairs = original.iter().zip(copy).enumerate();
    pairs.all(|(at, (a, b))| a == b || follows_jump(at))
}

fn open_loops(machine: &Machine) -> u8 {
    let loops = dictionary::open_controls(machine).filter(|control| control.is_loop);
    loops.count() as u8
}
