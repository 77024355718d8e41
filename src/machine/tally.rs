//! An account of each address: how often its instruction ran, for how long, and when it was written.
//!
//! The [`Probe`](super::Probe) keeps one only in a replay that somebody has asked for.

use crate::cpu::RTS;

#[derive(Clone, Copy, Default)]
pub struct Account {
    /// The code at this address is charged for the code that it calls, unless that code `pays` too.
    pub pays: bool,
    pub runs: u64,
    pub cycles: u64,
    /// The cycles of the called code that this instruction has been charged for.
    pub called: u64,
    /// How many of this instruction's own cycles were charged to its callers.
    pub paid: u64,
    /// The cycle by which this address was last written, or 0.
    pub written_at: u64,
}

pub struct Tally {
    pub accounts: Box<[Account; 0x10000]>,
    /// The instruction that pays for what runs now, or [`Tally::NOBODY`].
    pub payer: u16,
    clock: u64,
}

impl Tally {
    pub const NOBODY: u16 = 0;

    pub fn starting_at(cycle: u64) -> Option<Self> {
        // The accounts are made as a vector first, since the array would not fit on the stack.
        let accounts = vec![Account::default(); 0x10000].try_into().ok()?;
        Some(Tally {
            accounts,
            payer: Self::NOBODY,
            clock: cycle,
        })
    }

    pub(super) fn pass(&mut self, pc: u16, cycles: u64) {
        self.clock += cycles;
        self.accounts[usize::from(pc)].cycles += cycles;
    }

    #[inline(always)]
    pub(super) fn note(&mut self, from: u16, opcode: u8, cycles: u64, written: Option<u16>) {
        self.clock += cycles;
        let account = &mut self.accounts[usize::from(from)];
        account.runs += 1;
        account.cycles += cycles;
        if account.pays {
            self.payer = if opcode == RTS { Self::NOBODY } else { from };
        } else {
            account.paid += if self.payer == Self::NOBODY {
                0
            } else {
                cycles
            };
            self.accounts[usize::from(self.payer)].called += cycles;
        }
        if let Some(address) = written {
            self.accounts[usize::from(address)].written_at = self.clock;
        }
    }
}
