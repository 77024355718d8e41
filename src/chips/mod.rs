//! The chips of a real board, after their data sheets: a W65C51N with a terminal on its line, a
//! W65C22S, and an HD44780 display on that chip's pins. They know no processor and no addresses.
//!
//! No chip works cycle by cycle. Each call takes the present cycle, and catches up to it.
//!
//! ```text
//! let mut chips = Chips::new(&wiring);
//! chips.write(Chip::Via, 0x6002, 0xFF, now);
//! run_processor_until(chips.next_event());
//! chips.advance(now);
//! if chips.is_interrupting() { ... }
//! ```

mod acia;
mod lcd;
mod log;
mod pins;
mod ports;
mod registers;
mod saving;
mod strays;
mod terminal;
mod timeline;
mod via;
mod waits;
mod wiring;

pub use acia::BAUD_RATES;
pub use lcd::{Cursor, LcdPicture};
pub use log::{Event, Happening};
pub use pins::{Pin, Pins};
pub use ports::PinState;
pub use registers::Register;
pub use strays::Stray;
pub use timeline::{Sample, Signal, Timeline};
pub use waits::Wait;
pub use wiring::{AciaWiring, Flow, LcdWiring, ViaWiring, Wiring};

use acia::{Acia, Outcome};
use lcd::Lcd;
use log::Log;
use pins::{Drive, PinSet};
use ports::OtherWirings;
use strays::Strays;
use terminal::Terminal;
use timeline::Levels;
use via::{Reading, Via};
use waits::Polls;

/// A chip on the processor's bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chip {
    Acia,
    Via,
}

/// All the chips of a board. A clone is a snapshot.
#[derive(Clone)]
pub struct Chips {
    clock_hz: u32,
    acia_wiring: Option<AciaWiring>,
    via_wiring: Option<ViaWiring>,
    flow: Flow,
    acia: Acia,
    terminal: Terminal,
    output: Vec<u8>,
    via: Via,
    lcd: Option<Lcd>,
    other_wirings: OtherWirings,
    /// What the 6522 put on its pins when they last settled.
    outputs: Drive,
    /// What resistors, buttons and the like put on them, where no chip drives them.
    outside: Drive,
    /// The pins that the host may change.
    connected: PinSet,
    log: Log,
    levels: Levels,
    /// The changes of `levels` that have not been taken, once someone takes them.
    recorded_levels: Option<Vec<Levels>>,
    strays: Strays,
    polls: Polls,
    /// The interrupts that have been taken since the IRQ line was last high.
    unserved_interrupts: u8,
    is_active: bool,
    now: u64,
}

impl Chips {
    pub fn new(wiring: &Wiring) -> Self {
        let flow = wiring.acia.map_or(Flow::None, |acia| acia.flow);
        let mut outside = Drive::default();
        for pin in &wiring.pull_ups {
            outside.set(pin.mask(), true);
        }
        if let Flow::Pin(pin) = flow {
            outside.set(pin.mask(), true);
        }
        Chips {
            clock_hz: wiring.clock_hz,
            acia_wiring: wiring.acia,
            via_wiring: wiring.via,
            flow,
            acia: Acia::new(wiring.clock_hz),
            terminal: Terminal::default(),
            output: Vec::new(),
            via: Via::default(),
            lcd: wiring.lcd.map(|lcd| Lcd::new(lcd, wiring.clock_hz)),
            other_wirings: OtherWirings::new(wiring),
            outputs: Drive::default(),
            outside,
            connected: 0,
            log: Log::new(wiring.clock_hz),
            levels: Levels::AT_POWER_ON,
            recorded_levels: None,
            strays: Strays::default(),
            polls: Polls::default(),
            unserved_interrupts: 0,
            is_active: false,
            now: 0,
        }
    }

    /// The reset button. It does not reach the display.
    pub fn reset(&mut self, now: u64) {
        self.advance(now);
        self.acia = Acia::new(self.clock_hz);
        self.via.reset();
        self.forget_warnings();
        self.settle();
        self.is_active = true;
    }

    /// The next cycle at which anything but a counter changes by itself. Any other call may move it.
    pub fn next_event(&self) -> Option<u64> {
        let events = [
            self.via.next_event(),
            self.terminal.next_event(),
            self.lcd.as_ref().and_then(|lcd| lcd.next_event(self.now)),
            self.log.next_event(),
            self.strays.next_event(),
        ];
        events.into_iter().flatten().min()
    }

    /// Catches up to a cycle. One that has passed is taken as the present.
    pub fn advance(&mut self, now: u64) {
        while let Some(cycle) = self.next_event().filter(|&cycle| cycle <= now) {
            self.now = cycle;
            self.via.advance(cycle);
            self.log.advance(cycle);
            if self.strays.next_event() == Some(cycle) {
                self.strays.judge(&mut self.log);
            }
            if let Some(byte) = self.terminal.take_arrived(cycle) {
                let outcome = self.acia.receive(byte);
                self.heed(outcome);
            }
            self.settle();
            self.is_active = true;
        }
        if !self.is_interrupting() {
            self.unserved_interrupts = 0;
        }
        self.now = self.now.max(now);
        self.via.advance(self.now);
    }

    fn acia_has_irq(&self) -> bool {
        self.acia_wiring.is_some_and(|acia| acia.irq)
    }

    fn via_has_irq(&self) -> bool {
        self.via_wiring.is_some_and(|via| via.irq)
    }

    /// Whether a chip pulls the processor's IRQ pin low.
    pub fn is_interrupting(&self) -> bool {
        (self.acia.is_interrupting() && self.acia_has_irq())
            || (self.via.is_interrupting() && self.via_has_irq())
    }

    /// Whether, since the last call, a chip has changed or a running counter has been read. If not,
    /// a loop that has come round to the same state will do the same until the next event.
    pub fn take_activity(&mut self) -> bool {
        std::mem::take(&mut self.is_active)
    }

    /// What a read would give, as of the last call, and with none of its effects.
    pub fn peek(&self, chip: Chip, address: u16) -> u8 {
        match chip {
            Chip::Acia => self.acia.peek(address),
            Chip::Via => self.via.peek(address),
        }
    }

    /// Only the low bits of `address` count. `now` is the last cycle of the instruction.
    pub fn read(&mut self, chip: Chip, address: u16, now: u64) -> u8 {
        self.advance(now);
        if chip == Chip::Acia {
            self.polls.acia = Some(now);
            let before = self.acia;
            let value = self.acia.read(address);
            self.is_active |= self.acia != before;
            self.note_levels();
            return value;
        }
        match via::reading(address) {
            Reading::Port(port) => {
                self.polls.ports[port] = Some(now);
                self.note_port_read(port);
            }
            Reading::Flags => self.polls.via_flags = Some(now),
            Reading::Counter => self.is_active = true,
            Reading::Setting => {}
        }
        let before = self.via;
        let value = self.via.read(address);
        if self.via != before {
            self.is_active = true;
            self.settle();
        }
        value
    }

    pub fn write(&mut self, chip: Chip, address: u16, value: u8, now: u64) {
        self.advance(now);
        match chip {
            Chip::Acia => {
                let before = self.acia;
                let outcome = self.acia.write(address, value, self.now);
                self.heed(outcome);
                self.is_active |= self.acia != before;
            }
            Chip::Via => {
                // A read that is followed by a write only changes some of the outputs.
                let reading = via::reading(address);
                if let Reading::Port(port) = reading {
                    self.polls.ports[port] = None;
                }
                let before = self.via;
                self.via.write(address, value);
                if self.is_talking_to_no_display(matches!(reading, Reading::Port(_))) {
                    self.polls.absent_display = Some(now);
                } else {
                    self.is_active |= self.via != before;
                }
            }
        }
        self.settle();
    }

    /// The program has used an address that has no memory for it.
    pub fn note_stray(&mut self, stray: Stray, address: u16, now: u64) {
        self.advance(now);
        self.strays.note(stray, address, self.now, &mut self.log);
    }

    fn heed(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Nothing => {}
            Outcome::Sent(byte) => self.output.push(byte),
            Outcome::Warning(text) => self.log.warn(self.now, text, ""),
        }
    }

    /// Lets all that is wired together answer a change.
    fn settle(&mut self) {
        self.settle_pins();
        self.note_levels();
        let may_paste = self.acia.can_receive() && self.is_clear_to_send();
        (self.terminal).send(may_paste, || self.now + self.acia.character_time());
    }

    fn is_clear_to_send(&self) -> bool {
        match self.flow {
            Flow::None => true,
            Flow::Rts => self.acia.requests_to_send(),
            Flow::Pin(pin) => self.via.levels() & pin.mask() == 0,
        }
    }

    /// Has the terminal send these after what it has yet to send: at the full speed of the line,
    /// once the 6551 is set up, and while flow control allows.
    pub fn paste(&mut self, bytes: &[u8], now: u64) {
        self.advance(now);
        self.terminal.paste(bytes);
        self.settle();
    }

    pub fn cancel_paste(&mut self) {
        self.terminal.cancel_paste();
    }

    /// Has the terminal pay no heed to its CTS from now on.
    pub fn ignore_flow_control(&mut self) {
        self.flow = Flow::None;
        self.settle();
    }

    /// Has the terminal send this byte next, whether the board is ready or not.
    pub fn type_key(&mut self, key: u8, now: u64) {
        self.advance(now);
        self.terminal.key = Some(key);
        self.settle();
    }

    /// Whether the program has set the 6551 up, and has taken what it received.
    pub fn is_listening(&self) -> bool {
        self.acia.can_receive() && !self.acia.has_byte()
    }

    /// Whether a key would be welcome now. A program that does not use flow control gets keys anyway.
    pub fn wants_key(&self) -> bool {
        let is_refused = match self.flow {
            Flow::Pin(pin) => self.outputs.high & pin.mask() != 0,
            _ => !self.is_clear_to_send(),
        };
        self.is_listening() && self.unsent() == 0 && !is_refused
    }

    /// The bytes that the terminal has been given, and that have yet to arrive.
    pub fn unsent(&self) -> usize {
        self.terminal.unsent()
    }

    /// What the 6551 has sent.
    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.output)
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.log.events)
    }

    /// By default the events leave out the pins that the display and flow control use, and most of a long burst.
    pub fn show_all_pins(&mut self) {
        self.log.shows_all = true;
    }

    /// Makes events now of what is still held back, such as a display that is changing.
    pub fn flush_events(&mut self) {
        self.strays.judge(&mut self.log);
        self.log.show_display();
    }

    /// Lets each kind of warning be given once more.
    pub fn forget_warnings(&mut self) {
        self.log.warned.clear();
        self.other_wirings.forget();
    }

    pub fn lcd(&self) -> Option<LcdPicture> {
        self.lcd.as_ref().map(Lcd::picture)
    }
}
