//! What the program's immediate words compile.
//!
//! After `: times postpone 0 postpone do ; immediate`, a definition that uses `times` is followed as
//! if it had `0 do` there. Of a word that branches, the first path that compiles anything counts.

use super::code::{Code, Op, Piece, is_structural};
use crate::syntax::is_among;

/// Each word of a chain could double what the one before it compiles.
const MOST_PIECES: usize = 200;

impl Code {
    /// What the word of this name adds to a definition, once it is immediate.
    pub fn expansion(&self, name: &str) -> Vec<Piece> {
        match (self.hides_structure, self.compiles.is_empty()) {
            (true, _) => vec![Piece::Op(Op::Unsure)],
            (false, true) => vec![Piece::Op(Op::Own(name.into(), None))],
            (false, false) => self.compiles.clone(),
        }
    }
}

/// Nothing, if it compiles too much, or a use of the return stack an unknown number of times.
pub fn compiled_by(code: &Code) -> Option<Vec<Piece>> {
    let mut is_visited = vec![false; code.ops.len()];
    let (mut pieces, mut paths) = (Vec::new(), vec![0]);
    while let Some(mut place) = paths.pop().filter(|_| pieces.is_empty()) {
        while let Some((op, _)) = code.ops.get(place)
            && !std::mem::replace(&mut is_visited[place], true)
        {
            pieces.extend_from_slice(compiled_at(code, place));
            if pieces.len() > MOST_PIECES {
                return None;
            }
            place += 1;
            match *op {
                Op::Branch(start) | Op::Jump(start) if start < place => {
                    let mut repeated = (start..place).flat_map(|at| compiled_at(code, at));
                    if repeated.any(changes_return_stack) {
                        return None;
                    }
                }
                Op::Branch(target) => paths.push(target),
                Op::Jump(target) => place = target,
                Op::Exit => break,
                _ => {}
            }
        }
    }
    Some(pieces)
}

fn compiled_at(code: &Code, place: usize) -> &[Piece] {
    let mut after = code.ops[place + 1..].iter().map(|(op, _)| op);
    // A string's length comes between its address and `evaluate`.
    let next = match after.next() {
        Some(Op::Number(_)) => after.next(),
        next => next,
    };
    match (&code.ops[place].0, next) {
        (Op::Call(callee, _), _) => &callee.compiles,
        (Op::Quoted(quoted), Some(Op::Standard(name, _)))
            if is_among(name, "compile, evaluate") =>
        {
            &quoted.words
        }
        _ => &[],
    }
}

fn changes_return_stack(piece: &Piece) -> bool {
    matches!(piece, Piece::Followed(name) if is_structural(name))
}
