//! The shift register of the 6522. CB1 is its clock, and CB2 its data.

/// Bits 2 to 4 of the auxiliary control register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mode(pub u8);

impl Mode {
    const OFF: u8 = 0;
    const OUT_FOR_EVER: u8 = 4;

    pub fn shifts_out(self) -> bool {
        self.0 & 4 != 0
    }

    pub fn has_outside_clock(self) -> bool {
        self.0 & 3 == 3
    }

    pub fn makes_clock(self) -> bool {
        self.0 != Self::OFF && !self.has_outside_clock()
    }

    /// The cycles between two edges of the clock, given the low latch of timer 2.
    pub fn half_period(self, latch: u8) -> u64 {
        match self.0 & 3 {
            2 => 1,
            _ => u64::from(latch) + 2,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Shifter {
    pub byte: u8,
    bits_done: u8,
    pub is_clock_low: bool,
    pub is_data_low: bool,
    /// The cycle of the next edge of the 6522's own clock.
    pub next_edge: Option<u64>,
}

impl Shifter {
    /// Reading or writing the register starts eight more bits.
    pub fn start(&mut self, first_edge: Option<u64>) {
        (self.bits_done, self.is_clock_low, self.next_edge) = (0, false, first_edge);
    }

    /// A bit goes out as the clock falls, and comes in as it rises. True once a byte is complete.
    pub fn clock(&mut self, mode: Mode, is_rising: bool, is_data_high: bool) -> bool {
        self.is_clock_low = !is_rising;
        match (mode.shifts_out(), is_rising) {
            (true, false) => {
                self.byte = self.byte.rotate_left(1);
                self.is_data_low = self.byte & 1 == 0;
            }
            (false, true) => self.byte = self.byte << 1 | u8::from(is_data_high),
            _ => {}
        }
        self.bits_done = (self.bits_done + u8::from(is_rising)) % 8;
        is_rising && self.bits_done == 0 && mode.0 != Mode::OUT_FOR_EVER
    }
}
