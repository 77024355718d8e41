//! Whose work a word's code does.
//!
//! In `dup *`, the `dup` compiles only a check that there is a cell, and the copying comes with the `*`.
//! The marks tell which pending cells each word has used up, and so which words made them.

use crate::forth::source_map::{Mark, PendingOperands};

/// An underflow check starts with `cpx #`, and takes at most so many bytes.
const CHECK: (u8, usize) = (0xE0, 7);

#[derive(Default)]
pub(super) struct PutOff {
    /// For each pending cell, the words whose work it stands for.
    cells: Vec<Vec<usize>>,
    /// Words such as `drop`, which have left no cell, but X still to be moved.
    moves: Vec<usize>,
}

impl PutOff {
    /// Takes a definition's words in turn. Returns the earlier ones whose work this one's `code` does.
    pub fn follow(
        &mut self,
        index: usize,
        mark: &Mark,
        code: &[u8],
        next: Option<&Mark>,
    ) -> Vec<usize> {
        let after = next.map_or(PendingOperands::default(), |next| next.pending);
        let kept = mark.pending.cells_shared_with(&after).min(self.cells.len());
        let mut used = self.cells.split_off(kept).concat();
        self.cells.resize(after.operands().len(), Vec::new());
        let is_settled = after == PendingOperands::default();
        if is_settled {
            used.append(&mut self.moves);
        }
        if code.first().is_some_and(|&opcode| opcode != CHECK.0) || code.len() > CHECK.1 {
            for (cell, made) in self.cells.iter_mut().enumerate().skip(kept) {
                made.extend((!after.is_stored(cell)).then_some(index));
            }
            used.sort_unstable();
            used.dedup();
            return used;
        }
        used.push(index);
        match self.cells.get_mut(kept..) {
            Some(made @ [_, ..]) => made.fill(used),
            // As in `5 drop`, nothing is left to do.
            _ if is_settled || !after.moves_x() => {}
            _ => self.moves.extend(used),
        }
        Vec::new()
    }
}
