//! The 6522: two ports, two timers, and their interrupts. Its shift register only holds a byte.

use super::Pin;

const PORT_B: u16 = 0x0;
const PORT_A: u16 = 0x1;
const DIRECTION_B: u16 = 0x2;
const DIRECTION_A: u16 = 0x3;
const TIMER_1_LOW: u16 = 0x4;
const TIMER_1_HIGH: u16 = 0x5;
const LATCH_1_LOW: u16 = 0x6;
const LATCH_1_HIGH: u16 = 0x7;
const TIMER_2_LOW: u16 = 0x8;
const TIMER_2_HIGH: u16 = 0x9;
const SHIFT: u16 = 0xA;
const AUXILIARY: u16 = 0xB;
const PERIPHERAL: u16 = 0xC;
const FLAGS: u16 = 0xD;
const ENABLED: u16 = 0xE;

// The interrupt flags.
const CA2: u8 = 0x01;
const CA1: u8 = 0x02;
const CB2: u8 = 0x08;
const CB1: u8 = 0x10;
const TIMER_2: u8 = 0x20;
const TIMER_1: u8 = 0x40;
const ANY: u8 = 0x80;

// The auxiliary control register. Its two lowest bits latch the inputs of ports A and B.
const COUNTS_PULSES: u8 = 0x20;
const RUNS_FREELY: u8 = 0x40;
const DRIVES_PB7: u8 = 0x80;

// A port's half of the peripheral control register.
const LINE_1_RISING: u8 = 0x01;
const LINE_2_INDEPENDENT: u8 = 0x02;
const LINE_2_RISING: u8 = 0x04;
const LINE_2_OUTPUT: u8 = 0x08;

pub const A: usize = 0;
pub const B: usize = 1;
const LINE_FLAGS: [[u8; 2]; 2] = [[CA1, CA2], [CB1, CB2]];

/// What a port puts on its pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pins {
    /// A bit is set for each pin that is an output.
    pub driven: u8,
    /// A bit is set for each output that is high.
    pub high: u8,
}

#[derive(Clone, Copy, Default)]
struct Port {
    output: u8,
    direction: u8,
    /// An input is high unless something pulls it low.
    pulled_low: u8,
    latched: u8,
    is_line_low: [bool; 2],
}

#[derive(Default)]
struct Timer {
    count: u16,
    latch: [u8; 2],
    /// The timer has yet to set its interrupt flag.
    is_armed: bool,
    /// The next cycle loads the timer, and does not count it down.
    is_loading: bool,
}

impl Timer {
    fn start(&mut self, high: u8) {
        self.latch[1] = high;
        (self.count, self.is_armed, self.is_loading) = (u16::from_le_bytes(self.latch), true, true);
    }

    /// Counts one cycle, and says whether the timer has run out.
    fn tick(&mut self) -> bool {
        if std::mem::take(&mut self.is_loading) {
            self.count = u16::from_le_bytes(self.latch);
            return false;
        }
        self.count = self.count.wrapping_sub(1);
        self.count == u16::MAX
    }
}

#[derive(Default)]
pub struct Via {
    ports: [Port; 2],
    timers: [Timer; 2],
    is_pb7_low: bool,
    was_pb6_low: bool,
    shift: u8,
    auxiliary: u8,
    peripheral: u8,
    flags: u8,
    enabled: u8,
    /// The pins of port B that the display pulls low.
    pub pulled_by_display: u8,
}

impl Via {
    pub fn is_interrupting(&self) -> bool {
        self.flags & self.enabled != 0
    }

    /// The flags that a timer is yet to set.
    fn awaited(&self) -> u8 {
        let counts_time = self.timers[1].is_armed && self.auxiliary & COUNTS_PULSES == 0;
        (u8::from(self.timers[0].is_armed) * TIMER_1) | (u8::from(counts_time) * TIMER_2)
    }

    /// Whether reading this register could give something else later, with no input.
    pub fn changes_by_itself(&self, address: u16) -> bool {
        match address & 0xF {
            TIMER_1_LOW | TIMER_1_HIGH | TIMER_2_LOW | TIMER_2_HIGH => true,
            FLAGS => self.awaited() & !self.flags != 0,
            _ => false,
        }
    }

    /// Whether a timer is yet to interrupt, or to change PB7.
    pub fn will_act(&self, can_interrupt: bool) -> bool {
        let drives_pb7 = self.timers[0].is_armed && self.auxiliary & DRIVES_PB7 != 0;
        drives_pb7 || (can_interrupt && self.awaited() & self.enabled != 0)
    }

    pub fn pins(&self, port: usize) -> Pins {
        let Port {
            mut output,
            direction,
            ..
        } = self.ports[port];
        if port == B && self.auxiliary & DRIVES_PB7 != 0 {
            output = output & 0x7F | u8::from(!self.is_pb7_low) << 7;
        }
        Pins {
            driven: direction,
            high: output & direction,
        }
    }

    pub fn levels(&self, port: usize) -> u8 {
        let Pins { driven, high } = self.pins(port);
        let by_display = if port == B { self.pulled_by_display } else { 0 };
        high | !(driven | self.ports[port].pulled_low | by_display)
    }

    pub fn set_pin(&mut self, pin: Pin, is_high: bool) {
        let (port, line) = match pin {
            Pin::PortA(bit) | Pin::PortB(bit) => {
                let pulled = &mut self.ports[usize::from(matches!(pin, Pin::PortB(_)))].pulled_low;
                *pulled = *pulled & !(1 << bit) | u8::from(!is_high) << bit;
                return;
            }
            Pin::Ca1 => (A, 0),
            Pin::Ca2 => (A, 1),
            Pin::Cb1 => (B, 0),
            Pin::Cb2 => (B, 1),
        };
        let has_changed =
            std::mem::replace(&mut self.ports[port].is_line_low[line], !is_high) == is_high;
        let control = self.peripheral >> (4 * port);
        let is_rising = control & [LINE_1_RISING, LINE_2_RISING][line] != 0;
        if has_changed && is_high == is_rising && (line == 0 || control & LINE_2_OUTPUT == 0) {
            self.flags |= LINE_FLAGS[port][line];
            if line == 0 {
                self.ports[port].latched = self.levels(port);
            }
        }
    }

    pub fn tick(&mut self) {
        let first = &mut self.timers[0];
        if first.tick() {
            let runs_freely = self.auxiliary & RUNS_FREELY != 0;
            first.is_loading = runs_freely;
            if first.is_armed {
                first.is_armed = runs_freely;
                self.is_pb7_low = runs_freely && !self.is_pb7_low;
                self.flags |= TIMER_1;
            }
        }
        let has_run_out = if self.auxiliary & COUNTS_PULSES == 0 {
            self.timers[1].tick()
        } else {
            let is_low = self.levels(B) & 0x40 == 0;
            let has_fallen = !std::mem::replace(&mut self.was_pb6_low, is_low) && is_low;
            self.timers[1].count = self.timers[1].count.wrapping_sub(has_fallen.into());
            has_fallen && self.timers[1].count == 0
        };
        if has_run_out && std::mem::take(&mut self.timers[1].is_armed) {
            self.flags |= TIMER_2;
        }
    }

    /// Clears the interrupt flags of a port's control lines, as reading or writing the port does.
    fn answer_lines(&mut self, port: usize) {
        let control = self.peripheral >> (4 * port);
        let [first, second] = LINE_FLAGS[port];
        let is_independent = control & (LINE_2_OUTPUT | LINE_2_INDEPENDENT) == LINE_2_INDEPENDENT;
        self.flags &= !(first | if is_independent { 0 } else { second });
    }

    fn input(&self, port: usize) -> u8 {
        let is_latched = self.auxiliary & 1 << port != 0 && self.flags & LINE_FLAGS[port][0] != 0;
        if is_latched {
            self.ports[port].latched
        } else {
            self.levels(port)
        }
    }

    pub fn read(&mut self, address: u16) -> u8 {
        let value = match address & 0xF {
            PORT_B => self.input(B),
            DIRECTION_B => self.ports[B].direction,
            DIRECTION_A => self.ports[A].direction,
            TIMER_1_LOW => self.timers[0].count as u8,
            TIMER_1_HIGH => (self.timers[0].count >> 8) as u8,
            LATCH_1_LOW => self.timers[0].latch[0],
            LATCH_1_HIGH => self.timers[0].latch[1],
            TIMER_2_LOW => self.timers[1].count as u8,
            TIMER_2_HIGH => (self.timers[1].count >> 8) as u8,
            SHIFT => self.shift,
            AUXILIARY => self.auxiliary,
            PERIPHERAL => self.peripheral,
            FLAGS => self.flags | (u8::from(self.is_interrupting()) * ANY),
            ENABLED => self.enabled | ANY,
            _ => self.input(A),
        };
        match address & 0xF {
            PORT_B => self.answer_lines(B),
            PORT_A => self.answer_lines(A),
            TIMER_1_LOW => self.flags &= !TIMER_1,
            TIMER_2_LOW => self.flags &= !TIMER_2,
            _ => {}
        }
        value
    }

    pub fn write(&mut self, address: u16, value: u8) {
        match address & 0xF {
            register @ (PORT_A | PORT_B) => {
                let port = usize::from(register == PORT_B);
                self.ports[port].output = value;
                self.answer_lines(port);
            }
            DIRECTION_B => self.ports[B].direction = value,
            DIRECTION_A => self.ports[A].direction = value,
            TIMER_1_LOW | LATCH_1_LOW => self.timers[0].latch[0] = value,
            TIMER_1_HIGH => {
                self.timers[0].start(value);
                self.flags &= !TIMER_1;
                self.is_pb7_low = true;
            }
            LATCH_1_HIGH => {
                self.timers[0].latch[1] = value;
                self.flags &= !TIMER_1;
            }
            TIMER_2_LOW => self.timers[1].latch[0] = value,
            TIMER_2_HIGH => {
                self.timers[1].start(value);
                self.flags &= !TIMER_2;
            }
            SHIFT => self.shift = value,
            AUXILIARY => self.auxiliary = value,
            PERIPHERAL => self.peripheral = value,
            FLAGS => self.flags &= !value,
            ENABLED if value & ANY != 0 => self.enabled |= value & !ANY,
            ENABLED => self.enabled &= !value,
            _ => self.ports[A].output = value,
        }
    }
}
