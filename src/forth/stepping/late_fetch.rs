//! Keeps an edit from changing a cell that is already on the stack.
//!
//! Paused at the `!` of `score @ 1+ best !`, the stack shows the sum. But the optimiser has put the
//! fetch off, and the code reads `score` only now. If the user stores into `score` here, that code
//! must still get the old value. So up to the word at which no such cell is pending, the code runs
//! one instruction at a time, and an instruction that names an edited byte finds the old one there.

use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use super::Site;
use crate::cpu::{Instruction, Mode};
use crate::forth::Session;
use crate::forth::label::POINTER;
use crate::forth::source_map::PendingOperands;
use crate::machine::Stop;

#[derive(Clone)]
pub struct LateFetch {
    /// Each edited address, with the byte that the program has fetched from it.
    fetched: Vec<(u16, u8)>,
    /// The code that has yet to read them. It has no call, and no jump back.
    code: Range<u16>,
    /// The index of the first mark after that code.
    end_mark: usize,
    /// These are pointers so that the page's first download does not contain their code.
    pub run: fn(&mut Session, u64) -> Stop,
    apply: fn(&Session, PendingOperands) -> PendingOperands,
}

impl LateFetch {
    fn byte(&self, address: u16) -> Option<u8> {
        let found = self.fetched.iter().find(|(at, _)| *at == address);
        found.map(|&(_, byte)| byte)
    }

    fn forget(&mut self, addresses: RangeInclusive<u16>) {
        self.fetched.retain(|(at, _)| !addresses.contains(at));
    }
}

impl Session {
    /// The cells that the optimiser holds back at the current word.
    pub(in crate::forth) fn pending_cells(&self) -> PendingOperands {
        let pending = self.current_mark().map(|mark| mark.pending);
        let pending = pending.unwrap_or_default();
        (self.observations.late_fetch.as_ref()).map_or(pending, |late| (late.apply)(self, pending))
    }

    fn apply_late_fetch(&self, pending: PendingOperands) -> PendingOperands {
        let fetched = |at| self.late_fetch()?.byte(at);
        pending.with_fetched(&self.machine, |at| {
            fetched(at).unwrap_or(self.machine.byte(at))
        })
    }

    fn late_fetch(&self) -> Option<&LateFetch> {
        let late = self.observations.late_fetch.as_deref()?;
        let Site::Compiled(index) = self.stepper.site()? else {
            return None;
        };
        let is_inside = (late.code.start..=late.code.end).contains(&self.machine.registers().pc);
        (is_inside && usize::from(index) < late.end_mark).then_some(late)
    }

    /// Call it before making these stores.
    pub(super) fn keep_pending_fetches(&mut self, stores: &[(u16, u8)]) -> Option<()> {
        let (pc, Site::Compiled(index)) = (self.machine.registers().pc, self.stepper.site()?)
        else {
            return None;
        };
        let definition = self.observations.source.definition_at(pc)?;
        let mut fetched = (self.late_fetch()).map_or(Vec::new(), |late| late.fetched.clone());
        for cell in self
            .current_mark()?
            .pending
            .fetched_addresses(&self.machine)
        {
            let is_stored = stores.iter().any(|(at, _)| cell.contains(at));
            if is_stored && fetched.iter().all(|(at, _)| !cell.contains(at)) {
                fetched.extend(cell.iter().map(|&at| (at, self.machine.byte(at))));
            }
        }
        fetched.first()?;
        let mut later = definition.marks.iter().enumerate().skip(index.into());
        let (end_mark, end) = later
            .find(|(_, mark)| {
                let addresses = mark.pending.fetched_addresses(&self.machine).concat();
                fetched.iter().all(|(at, _)| !addresses.contains(at))
            })
            .map_or((usize::MAX, definition.end), |(at, mark)| {
                (at, mark.address)
            });
        self.observations.late_fetch = Some(Rc::new(LateFetch {
            fetched,
            code: pc..end,
            end_mark,
            run: Session::run_late_fetch,
            apply: Session::apply_late_fetch,
        }));
        Some(())
    }

    fn run_late_fetch(&mut self, deadline: u64) -> Stop {
        let (pc, now) = (self.machine.registers().pc, self.machine.cycles());
        if deadline <= now {
            return Stop::Budget;
        }
        let late = self.observations.late_fetch.take();
        let Some(mut late) = late.filter(|late| late.code.contains(&pc)) else {
            return self.machine.run(deadline);
        };
        let instruction = Instruction::at(self.machine.memory(), pc);
        let mut put_back = None;
        let address = match instruction.named_address() {
            Some(POINTER) if instruction.mode() == Mode::Indirect => {
                Some(self.machine.word(POINTER))
            }
            named => named,
        };
        if let Some(address) = address
            && let Some(fetched) = late.byte(address)
        {
            match instruction.mnemonic() {
                "sta" | "stx" | "sty" | "stz" => Rc::make_mut(&mut late).forget(address..=address),
                // `score @ 1+ score !` counts in place, and may not come to the high byte.
                "inc" | "dec" if self.is_storing_whole_cell() => {
                    let high = address.wrapping_add(1);
                    self.machine.store(address, &[fetched]);
                    self.machine.store(high, late.byte(high).as_slice());
                    Rc::make_mut(&mut late).forget(address..=high);
                }
                "inc" | "dec" => {}
                _ => {
                    put_back = Some((address, self.machine.byte(address)));
                    self.machine.store(address, &[fetched]);
                }
            }
        }
        let stop = self.machine.run(now + 1);
        if let Some((address, edited)) = put_back {
            self.machine.store(address, &[edited]);
        }
        self.observations.late_fetch = (self.machine.registers().pc > pc).then_some(late);
        stop
    }

    /// Whether the code at PC is that of a word that replaces a cell, and does not add to it as `+!` does.
    fn is_storing_whole_cell(&self) -> bool {
        let pc = self.machine.registers().pc;
        let definition = self.observations.source.definition_at(pc);
        let mark = definition.and_then(|code| code.marks.get(code.mark_around(pc)?));
        mark.is_some_and(|mark| !mark.token.name().starts_with(b"+"))
    }
}
