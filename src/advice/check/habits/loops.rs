//! Follows a definition with the return stack that most Forths would have, where a loop is a limit
//! and an index. Here the innermost loop is on the zero page, so words that mix the two differ.

use super::code::{Code, Op, ReturnStackUse};
use super::{Habit, Sighting};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    Parked,
    Loop,
}

#[derive(Clone, Default)]
struct Path {
    place: usize,
    slots: Vec<Slot>,
    /// The cells taken from below the word's own.
    borrowed: usize,
    /// An unknown word, which might have begun a loop, has come before.
    may_be_in_loop: bool,
}

impl Path {
    fn top(&self, cells: usize) -> &[Slot] {
        &self.slots[self.slots.len().saturating_sub(cells)..]
    }

    /// Something takes the top cells for ones that `>r` has put there.
    fn look_at(&self, cells: usize, usage: &mut ReturnStackUse) -> Result<(), Habit> {
        let below = cells.saturating_sub(self.slots.len());
        usage.reach = usage.reach.max(self.borrowed + below);
        match self.top(cells).contains(&Slot::Loop) {
            true => Err(Habit::LoopOnReturnStack),
            false => Ok(()),
        }
    }

    /// Something takes the top cells for so many loops. Under the return address they may be the
    /// caller's, in any Forth.
    fn look_at_loops(&self, loops: usize) -> Result<(), Habit> {
        let top = self.top(2 * loops);
        if top.contains(&Slot::Parked) {
            Err(Habit::ParkedCell)
        } else if top.len() < 2 * loops && self.borrowed == 0 && !self.may_be_in_loop {
            Err(Habit::TooFewLoops(loops as i32))
        } else {
            Ok(())
        }
    }

    fn drop_cells(&mut self, cells: usize) {
        self.borrowed += cells.saturating_sub(self.slots.len());
        self.slots.truncate(self.slots.len().saturating_sub(cells));
    }

    fn standard(&mut self, name: &str, usage: &mut ReturnStackUse) -> Result<(), Habit> {
        let cells = if name.starts_with('2') { 2 } else { 1 };
        match name {
            ">r" | "2>r" => self.slots.extend(vec![Slot::Parked; cells]),
            "r@" | "2r@" => self.look_at(cells, usage)?,
            "r>" | "2r>" | "rdrop" | "2rdrop" => {
                self.look_at(cells, usage)?;
                self.drop_cells(cells);
            }
            "i" | "i'" => self.look_at_loops(1)?,
            "j" => self.look_at_loops(2)?,
            "k" => self.look_at_loops(3)?,
            "unloop" if self.top(2).contains(&Slot::Parked) => return Err(Habit::ParkedCell),
            "unloop" => self.drop_cells(2),
            _ => {}
        }
        Ok(())
    }
}

/// The return stack is the same however a place is reached, so each is visited once.
pub fn follow(code: &Code) -> (ReturnStackUse, Option<Sighting>) {
    let (mut usage, mut sightings) = (ReturnStackUse::default(), Vec::new());
    let mut is_visited = vec![false; code.ops.len()];
    let mut paths = vec![Path::default()];
    while let Some(mut path) = paths.pop() {
        while let Some((op, span)) = code.ops.get(path.place)
            && !std::mem::replace(&mut is_visited[path.place], true)
        {
            path.place += 1;
            let mut outcome = Ok(());
            match op {
                Op::Standard(name, _) => outcome = path.standard(name, &mut usage),
                Op::Call(callee, _) => {
                    let ReturnStackUse { reach, is_uneven } = callee.return_stack;
                    outcome = path.look_at(reach.saturating_sub(1), &mut usage);
                    if is_uneven {
                        path.place = code.ops.len();
                    }
                }
                Op::Branch(target) => paths.push(Path {
                    place: *target,
                    ..path.clone()
                }),
                Op::Jump(target) => path.place = *target,
                Op::Do => path.slots.extend([Slot::Loop; 2]),
                Op::EndLoop if path.top(2) == [Slot::Loop; 2] => path.drop_cells(2),
                Op::EndLoop | Op::Unsure => break,
                Op::Exit => {
                    // `r> drop` ends the caller too, and so changes nothing that it goes on with.
                    let ends_caller = path.slots.is_empty() && path.borrowed == 1;
                    usage.is_uneven |= path.slots.len() != path.borrowed && !ends_caller;
                    break;
                }
                op => path.may_be_in_loop |= op.may_open_loop(),
            }
            if let Err(habit) = outcome {
                sightings.push((habit, span.clone()));
                break;
            }
        }
    }
    let first = sightings.into_iter().min_by_key(|(_, span)| span.start);
    (usage, first)
}
