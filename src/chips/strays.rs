//! Reads and writes that no memory takes.
//!
//! A BASIC finds the end of RAM by writing to each address and reading it back, until that fails.
//! So a stray access is warned of only after a while, and not if it turns out to be such a test.

use super::log::Log;

/// A test reads back within this many cycles.
const TEST_CYCLES: u64 = 200;
const SIMULATORS_DEVICES: std::ops::Range<u16> = 0xF000..0xF040;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stray {
    /// No chip answers at the address, or more than one.
    Read,
    Write,
    WriteToRom,
}

#[derive(Clone, Copy)]
struct Suspect {
    first: Stray,
    address: u16,
    cycle: u64,
    is_written: bool,
    is_test: bool,
}

#[derive(Clone, Default)]
pub struct Strays(Option<Suspect>);

impl Strays {
    pub fn note(&mut self, stray: Stray, address: u16, now: u64, log: &mut Log) {
        // A test may use both bytes of a cell.
        let is_same = |suspect: &Suspect| suspect.address.abs_diff(address) < 2;
        if !self.0.as_ref().is_some_and(is_same) {
            self.judge(log);
        }
        let suspect = self.0.get_or_insert(Suspect {
            first: stray,
            address,
            cycle: now,
            is_written: false,
            is_test: false,
        });
        suspect.is_test |= suspect.is_written && stray == Stray::Read;
        suspect.is_written |= stray != Stray::Read;
        if suspect.is_test {
            suspect.cycle = now;
        } else if stray == Stray::WriteToRom {
            // Reads of ROM are not seen, so only its first byte gets the benefit of the doubt.
            suspect.is_test = address == 0x8000;
        }
    }

    pub fn next_event(&self) -> Option<u64> {
        Some(self.0?.cycle + TEST_CYCLES)
    }

    pub fn judge(&mut self, log: &mut Log) {
        let Some(suspect) = self.0.take().filter(|suspect| !suspect.is_test) else {
            return;
        };
        let kind = match suspect.first {
            Stray::Read => "The program read from where there is no chip, or more than one: ",
            Stray::Write => "The program wrote to where there is no chip, or more than one: ",
            Stray::WriteToRom => "The program wrote to ROM, at ",
        };
        let hint = match SIMULATORS_DEVICES.contains(&suspect.address) {
            true => {
                " The simulator has its console, display and sound there, and a board does not."
            }
            false => "",
        };
        log.warn(
            suspect.cycle,
            kind,
            &format!("${:04X}.{hint}", suspect.address),
        );
    }
}
