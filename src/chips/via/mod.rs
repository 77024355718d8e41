//! The W65C22S: two ports with their control lines, two timers and a shift register.

mod shifter;
mod timer;

use super::pins::{A, B, CONTROL_LINES, Drive, Pin, PinSet, port_byte};
use super::saving::Exchange;
use shifter::{Mode, Shifter};
use timer::Timer;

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
const PORT_A_QUIETLY: u16 = 0xF;

// The interrupt flags.
const LINE_FLAGS: [[u8; 2]; 2] = [[0x02, 0x01], [0x10, 0x08]];
const SHIFTED: u8 = 0x04;
const TIMER_2: u8 = 0x20;
const TIMER_1: u8 = 0x40;
const ANY: u8 = 0x80;

// The auxiliary control register. Its two lowest bits latch the inputs of ports A and B.
const COUNTS_PULSES: u8 = 0x20;
const RUNS_FREELY: u8 = 0x40;
const DRIVES_PB7: u8 = 0x80;

// A port's half of the peripheral control register.
const LINE_RISING: [u8; 2] = [0x01, 0x04];
const LINE_2_MODE: u8 = 0x0E;
const LINE_2_INDEPENDENT: u8 = 0x02;
const LINE_2_OUTPUT: u8 = 0x08;
const LINE_2_HANDSHAKE: u8 = 0x08;
const LINE_2_PULSE: u8 = 0x0A;
const LINE_2_LOW: u8 = 0x0C;

const PB6: PinSet = Pin::PortB(6).mask();

/// What a program can wait for by reading a register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Port(usize),
    Flags,
    Counter,
    Setting,
}

pub fn reading(address: u16) -> Reading {
    match address & 0xF {
        PORT_A | PORT_A_QUIETLY => Reading::Port(A),
        PORT_B => Reading::Port(B),
        FLAGS => Reading::Flags,
        TIMER_1_LOW | TIMER_1_HIGH | TIMER_2_LOW | TIMER_2_HIGH => Reading::Counter,
        _ => Reading::Setting,
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Port {
    output: u8,
    direction: u8,
    latched: u8,
    /// A handshake or a pulse holds the second control line low.
    is_signalling: bool,
    pulse_ends: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Via {
    ports: [Port; 2],
    timers: [Timer; 2],
    shifter: Shifter,
    is_pb7_low: bool,
    auxiliary: u8,
    peripheral: u8,
    flags: u8,
    enabled: u8,
    /// The level of each pin, whatever drives it.
    levels: PinSet,
    /// The cycle up to which the timers have counted.
    now: u64,
}

impl Default for Via {
    fn default() -> Self {
        Via {
            ports: Default::default(),
            timers: Default::default(),
            shifter: Shifter::default(),
            is_pb7_low: false,
            auxiliary: 0,
            peripheral: 0,
            flags: 0,
            enabled: 0,
            levels: PinSet::MAX,
            now: 0,
        }
    }
}

impl Via {
    /// A reset leaves the counters, their latches and the shift register as they are.
    pub fn reset(&mut self) {
        self.ports = Default::default();
        (self.auxiliary, self.peripheral, self.flags, self.enabled) = (0, 0, 0, 0);
        self.is_pb7_low = false;
        self.shifter.start(None);
        for timer in &mut self.timers {
            timer.is_armed = false;
        }
    }

    /// A byte that was being shifted starts its eight bits again.
    pub fn exchange(&mut self, exchange: &mut Exchange, now: u64) {
        self.now = now;
        for (port, timer) in self.ports.iter_mut().zip(&mut self.timers) {
            exchange.bytes([&mut port.output, &mut port.direction, &mut port.latched]);
            port.is_signalling &= port.pulse_ends.is_none();
            exchange.flags([&mut port.is_signalling]);
            timer.exchange(exchange);
        }
        exchange.bytes([
            &mut self.auxiliary,
            &mut self.peripheral,
            &mut self.flags,
            &mut self.enabled,
            &mut self.shifter.byte,
        ]);
        exchange.number(&mut self.levels);
        let mut is_shifting = self.shifter.next_edge.is_some();
        exchange.flags([
            &mut self.is_pb7_low,
            &mut self.shifter.is_data_low,
            &mut is_shifting,
        ]);
        self.shifter
            .start(self.next_shift_edge().filter(|_| is_shifting));
    }

    pub fn is_interrupting(&self) -> bool {
        self.flags & self.enabled != 0
    }

    pub fn levels(&self) -> PinSet {
        self.levels
    }

    fn has(&self, setting: u8) -> bool {
        self.auxiliary & setting != 0
    }

    fn shift_mode(&self) -> Mode {
        Mode(self.auxiliary >> 2 & 7)
    }

    fn control(&self, port: usize) -> u8 {
        self.peripheral >> (4 * port)
    }

    pub fn drive(&self) -> Drive {
        let [a, mut b] = self.ports;
        if self.has(DRIVES_PB7) {
            b.output = b.output & 0x7F | u8::from(!self.is_pb7_low) << 7;
        }
        let driven = u16::from_le_bytes([a.direction, b.direction]).into();
        let mut drive = Drive {
            driven,
            high: driven & PinSet::from(u16::from_le_bytes([a.output, b.output])),
        };
        for port in [A, B] {
            let line = CONTROL_LINES[port][1].mask();
            match self.control(port) & LINE_2_MODE {
                ..LINE_2_OUTPUT => {}
                LINE_2_HANDSHAKE | LINE_2_PULSE => drive.set(line, !self.ports[port].is_signalling),
                mode => drive.set(line, mode != LINE_2_LOW),
            }
        }
        if self.shift_mode().makes_clock() {
            drive.set(Pin::Cb1.mask(), !self.shifter.is_clock_low);
        }
        if self.shift_mode().shifts_out() {
            drive.set(Pin::Cb2.mask(), !self.shifter.is_data_low);
        }
        drive
    }

    /// The inputs whose change can set a flag; if `to_interrupt`, a flag that is enabled.
    pub fn sensitive_pins(&self, to_interrupt: bool) -> PinSet {
        let wanted = if to_interrupt { self.enabled } else { !0 };
        let lines = CONTROL_LINES.into_iter().flatten().map(Pin::mask);
        let counts_pulses = self.has(COUNTS_PULSES) && self.timers[1].is_armed;
        let is_clocked = self.shift_mode().has_outside_clock();
        let causes = lines.zip(LINE_FLAGS.into_iter().flatten()).chain([
            (PB6, u8::from(counts_pulses) * TIMER_2),
            (Pin::Cb1.mask(), u8::from(is_clocked) * SHIFTED),
        ]);
        let pins = causes.filter(|(_, flag)| flag & wanted != 0);
        pins.fold(0, |all, (pin, _)| all | pin) & !self.drive().driven
    }

    /// Follows the levels of the pins, and answers their edges.
    pub fn sense(&mut self, levels: PinSet) {
        let changed = std::mem::replace(&mut self.levels, levels) ^ levels;
        if changed & !levels & PB6 != 0 && self.has(COUNTS_PULSES) && self.timers[1].count_pulse() {
            self.run_out_timer_2();
        }
        let edges = changed & !self.drive().driven;
        let edge = |pin: Pin| (edges & pin.mask() != 0).then_some(levels & pin.mask() != 0);
        for (port, line) in [(A, 0), (A, 1), (B, 0), (B, 1)] {
            if edge(CONTROL_LINES[port][line]) == Some(self.control(port) & LINE_RISING[line] != 0)
            {
                self.flags |= LINE_FLAGS[port][line];
                if line == 0 {
                    self.ports[port].latched = port_byte(levels, port);
                    self.ports[port].is_signalling = false;
                }
            }
        }
        if let Some(is_rising) = edge(Pin::Cb1).filter(|_| self.shift_mode().has_outside_clock()) {
            self.shift(is_rising);
        }
    }

    /// Says whether the byte is complete.
    fn shift(&mut self, is_rising: bool) -> bool {
        let is_data_high = self.levels & Pin::Cb2.mask() != 0;
        let is_complete = (self.shifter).clock(self.shift_mode(), is_rising, is_data_high);
        self.flags |= u8::from(is_complete) * SHIFTED;
        is_complete
    }

    fn next_shift_edge(&self) -> Option<u64> {
        let mode = self.shift_mode();
        (mode.makes_clock()).then(|| self.now + mode.half_period(self.timers[1].latch[0]))
    }

    fn run_out_timer_2(&mut self) {
        self.flags |= u8::from(std::mem::take(&mut self.timers[1].is_armed)) * TIMER_2;
    }

    /// The next cycle at which a flag or a pin changes by itself.
    pub fn next_event(&self) -> Option<u64> {
        let [first, second] = self.timers;
        let shows = self.flags & TIMER_1 == 0 || self.has(DRIVES_PB7);
        let counts_cycles = !self.has(COUNTS_PULSES);
        let events = [
            (first.is_armed && shows).then(|| self.now + first.cycles_left()),
            (second.is_armed && counts_cycles).then(|| self.now + second.cycles_left()),
            self.shifter.next_edge,
            self.ports[A].pulse_ends,
            self.ports[B].pulse_ends,
        ];
        events.into_iter().flatten().min()
    }

    /// Goes on to a cycle that is not past the [next event](Self::next_event).
    pub fn advance(&mut self, now: u64) {
        let cycles = now - std::mem::replace(&mut self.now, now);
        let runs_freely = self.has(RUNS_FREELY);
        let times = self.timers[0].pass(cycles, runs_freely);
        if times > 0 && self.timers[0].is_armed {
            self.timers[0].is_armed = runs_freely;
            self.is_pb7_low = runs_freely && self.is_pb7_low != (times % 2 == 1);
            self.flags |= TIMER_1;
        }
        if !self.has(COUNTS_PULSES) && self.timers[1].pass(cycles, false) > 0 {
            self.run_out_timer_2();
        }
        if self.shifter.next_edge == Some(now) {
            let is_complete = self.shift(self.shifter.is_clock_low);
            self.shifter.next_edge = self.next_shift_edge().filter(|_| !is_complete);
        }
        for port in &mut self.ports {
            port.is_signalling &= port.pulse_ends.take_if(|end| *end == now).is_none();
        }
    }

    /// Using a port clears the flags of its control lines, and may signal on the second.
    fn handshake(&mut self, port: usize, signals: bool) {
        let mode = self.control(port) & LINE_2_MODE;
        let [first, second] = LINE_FLAGS[port];
        let is_independent = mode & (LINE_2_OUTPUT | LINE_2_INDEPENDENT) == LINE_2_INDEPENDENT;
        self.flags &= !(first | if is_independent { 0 } else { second });
        if signals && matches!(mode, LINE_2_HANDSHAKE | LINE_2_PULSE) {
            self.ports[port].is_signalling = true;
            self.ports[port].pulse_ends = (mode == LINE_2_PULSE).then_some(self.now + 1);
        }
    }

    fn start_shifting(&mut self) {
        self.flags &= !SHIFTED;
        self.shifter.start(self.next_shift_edge());
    }

    /// Port A reads its pins. Port B reads back what its outputs were given.
    fn input(&self, port: usize) -> u8 {
        let is_latched = self.has(1 << port) && self.flags & LINE_FLAGS[port][0] != 0;
        let pins = match is_latched {
            true => self.ports[port].latched,
            false => port_byte(self.levels, port),
        };
        let outputs = self.drive().port(port);
        match port {
            A => pins,
            _ => outputs.high | pins & !outputs.driven,
        }
    }

    pub fn peek(&self, address: u16) -> u8 {
        match address & 0xF {
            PORT_B => self.input(B),
            DIRECTION_B => self.ports[B].direction,
            DIRECTION_A => self.ports[A].direction,
            TIMER_1_LOW => self.timers[0].count as u8,
            TIMER_1_HIGH => (self.timers[0].count >> 8) as u8,
            LATCH_1_LOW => self.timers[0].latch[0],
            LATCH_1_HIGH => self.timers[0].latch[1],
            TIMER_2_LOW => self.timers[1].count as u8,
            TIMER_2_HIGH => (self.timers[1].count >> 8) as u8,
            SHIFT => self.shifter.byte,
            AUXILIARY => self.auxiliary,
            PERIPHERAL => self.peripheral,
            FLAGS => self.flags | (u8::from(self.is_interrupting()) * ANY),
            ENABLED => self.enabled | ANY,
            _ => self.input(A),
        }
    }

    pub fn read(&mut self, address: u16) -> u8 {
        let value = self.peek(address);
        match address & 0xF {
            PORT_B => self.handshake(B, false),
            PORT_A => self.handshake(A, true),
            TIMER_1_LOW => self.flags &= !TIMER_1,
            TIMER_2_LOW => self.flags &= !TIMER_2,
            SHIFT => self.start_shifting(),
            _ => {}
        }
        value
    }

    pub fn write(&mut self, address: u16, value: u8) {
        match address & 0xF {
            register @ (PORT_A | PORT_B) => {
                let port = usize::from(register == PORT_B);
                self.ports[port].output = value;
                self.handshake(port, true);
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
            SHIFT => {
                self.shifter.byte = value;
                self.start_shifting();
            }
            AUXILIARY => {
                self.auxiliary = value;
                if !self.shift_mode().makes_clock() {
                    self.shifter.next_edge = None;
                }
            }
            PERIPHERAL => self.peripheral = value,
            FLAGS => self.flags &= !value,
            ENABLED if value & ANY != 0 => self.enabled |= value & !ANY,
            ENABLED => self.enabled &= !value,
            _ => self.ports[A].output = value,
        }
    }
}
