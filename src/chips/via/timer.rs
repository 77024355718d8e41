//! A timer of the 6522. It passes any number of cycles in one step.

use crate::chips::saving::Exchange;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Timer {
    pub count: u16,
    pub latch: [u8; 2],
    /// The timer has yet to set its interrupt flag.
    pub is_armed: bool,
    /// The next cycle loads the timer, and does not count it down.
    is_loading: bool,
}

impl Timer {
    pub fn start(&mut self, high: u8) {
        self.latch[1] = high;
        (self.count, self.is_armed, self.is_loading) = (u16::from_le_bytes(self.latch), true, true);
    }

    pub fn exchange(&mut self, exchange: &mut Exchange) {
        exchange.number(&mut self.count);
        exchange.bytes(&mut self.latch);
        exchange.flags([&mut self.is_armed, &mut self.is_loading]);
    }

    /// One cycle loads the count, and the timer runs out in the cycle after zero.
    fn period(&self) -> u64 {
        u64::from(u16::from_le_bytes(self.latch)) + 2
    }

    pub fn cycles_left(&self) -> u64 {
        match self.is_loading {
            true => self.period(),
            false => u64::from(self.count) + 1,
        }
    }

    /// Counts these cycles, and says how often the timer has run out. One that does not reload
    /// counts on from $FFFF, and runs out only once.
    pub fn pass(&mut self, cycles: u64, reloads: bool) -> u64 {
        if cycles == 0 {
            return 0;
        }
        let left = self.cycles_left();
        let (times, left) = match cycles.checked_sub(left) {
            None => (0, left - cycles),
            Some(late) if reloads => (
                1 + late / self.period(),
                self.period() - late % self.period(),
            ),
            Some(late) => (1, late.wrapping_neg()),
        };
        self.is_loading = reloads && times > 0 && left == self.period();
        self.count = match self.is_loading {
            true => u16::MAX,
            false => left.wrapping_sub(1) as u16,
        };
        times
    }

    /// Counts a pulse on PB6, and says whether it was the last.
    pub fn count_pulse(&mut self) -> bool {
        (self.count, self.is_loading) = (self.count.wrapping_sub(1), false);
        self.count == 0
    }
}
