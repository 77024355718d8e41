//! Gives a word that the optimiser inlines the marks of its definition, so that it is stepped
//! through as if it were called. `rom/compiler/recipes.s` tells how it is inlined.

use super::recorder::{Compiling, MARK_LIMIT, recipe_step};
use super::{Mark, PendingOperands, SourceMap};
use crate::forth::label::*;
use crate::forth::rom::near_ram_end;
use crate::machine::Machine;

impl SourceMap {
    /// The ROM is about to take a step of a recipe, or has taken the last, for the word `within`.
    pub fn follow_recipe(&mut self, machine: &Machine, within: Compiling) -> Option<()> {
        let recipe = machine.byte(near_ram_end(machine, FOLLOWED_RECIPE));
        let step = machine
            .byte(near_ram_end(machine, FOLLOWED_STEP))
            .wrapping_sub(recipe);
        let xt = machine.word(near_ram_end(machine, RECIPES) + u16::from(recipe) + RECIPE_XT);
        // The recipe for the code after DOES> begins in the middle of its definition.
        let marks = &self.definition_at(xt)?.marks;
        let original = &marks[marks.partition_point(|mark| mark.address < xt)..];
        let is_first_step = original.first()?.recipe_step == step;
        let due = original.iter().filter(|mark| mark.recipe_step == step);
        let due: Vec<Mark> = due.cloned().collect();
        if within.definition + 1 != self.definitions.len() {
            return None;
        }
        let definition = Self::last_mut(&mut self.definitions)?;
        let outer = definition.marks.get(within.mark)?;
        let (start, depth, loops) = (outer.address, outer.depth, outer.loops);
        let here = machine.word(CP);
        // An addition may branch past its last instruction.
        definition.note_jumps(machine, start..here, here, definition.marks.len() as u16);
        let marks = &mut definition.marks;
        if !is_first_step {
            let mut below = u8::MAX;
            for mark in marks[within.mark + 1..].iter_mut().rev() {
                if mark.depth < below {
                    (below, mark.end) = (mark.depth, here);
                }
            }
        }
        let room = MARK_LIMIT.saturating_sub(marks.len());
        marks.extend(due.into_iter().take(room).map(|mark| Mark {
            address: here,
            end: here,
            pending: PendingOperands::read(machine),
            recipe_step: recipe_step(machine),
            depth: mark.depth.saturating_add(depth).saturating_add(1),
            loops,
            ..mark
        }));
        Some(())
    }
}
