//! What is on the 6522's pins. An input that nothing drives floats: it keeps its last level, which
//! at power-on is high.

use super::Chips;
use super::lcd::{Lcd, Use};
use super::pins::{PORTS, Pin, PinSet, port_byte};
use super::wiring::{Flow, LcdWiring, Wiring};

const WRONG_WIRING: &str = "The program is for a display on other pins: ";
const FLOATS: &str = "The program depends on an input that floats: ";
const READS_FLOW_PIN: &str = "The program depends on the pin that is driven for flow control: ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PinState {
    pub is_high: bool,
    /// The 6522 drives it.
    pub is_output: bool,
    /// Nothing drives it, and no resistor pulls it.
    pub floats: bool,
    /// A button or the like pulls it low, or would if it were an input.
    pub is_pulled_low: bool,
}

/// Displays that are not there, on each of the kit's wirings that the board does not have. If one
/// of them is spoken to properly, the program was written for that wiring.
#[derive(Clone)]
pub(super) struct OtherWirings {
    displays: Vec<Lcd>,
    /// The pins of the one that has been spoken to.
    found: PinSet,
}

impl OtherWirings {
    pub fn new(wiring: &Wiring) -> Self {
        let others = [LcdWiring::EIGHT_LINES, LcdWiring::FOUR_LINES].into_iter();
        let others = others.filter(|&other| wiring.lcd.is_some_and(|own| own != other));
        OtherWirings {
            displays: others.map(|lcd| Lcd::new(lcd, wiring.clock_hz)).collect(),
            found: 0,
        }
    }

    pub fn forget(&mut self) {
        self.found = 0;
        for display in &mut self.displays {
            display.usage = Use::Unused;
        }
    }
}

impl Chips {
    /// Puts a button or the like on an input, with a resistor that holds it high until it is set.
    pub fn connect(&mut self, pin: Pin) {
        self.connected |= pin.mask();
        if self.outside.driven & pin.mask() == 0 {
            self.outside.set(pin.mask(), true);
            self.settle();
        }
    }

    /// Sets the level of an input from outside.
    pub fn set_pin(&mut self, pin: Pin, is_high: bool, now: u64) {
        self.advance(now);
        self.connected |= pin.mask();
        self.outside.set(pin.mask(), is_high);
        self.settle();
        self.is_active = true;
    }

    pub fn pin(&self, pin: Pin) -> PinState {
        PinState {
            is_high: self.via.levels() & pin.mask() != 0,
            is_output: self.outputs.driven & pin.mask() != 0,
            floats: self.floating_pins() & pin.mask() != 0,
            is_pulled_low: self.outside.driven & !self.outside.high & pin.mask() != 0,
        }
    }

    fn floating_pins(&self) -> PinSet {
        let by_display = self
            .lcd
            .as_ref()
            .map_or(0, |lcd| lcd.drive(self.now).driven);
        !(self.outputs.driven | self.outside.driven | by_display)
    }

    /// The bits of this register of the 6522 that come from inputs that float, unless there has been
    /// a warning of that. Only the host can find out whether the program cares for them.
    pub fn floating_bits(&self, address: u16) -> u8 {
        match super::via::reading(address) {
            super::Reading::Port(port) if !self.log.warned.contains(&FLOATS) => {
                port_byte(self.floating_pins() & !self.other_wirings.found, port)
            }
            _ => 0,
        }
    }

    /// The same for the pin of flow control, which a program for another board may take for a button's.
    /// Port A's second address is left out, as our Forth drives the pin through that.
    pub fn flow_bits(&self, address: u16) -> u8 {
        match (super::via::reading(address), self.flow) {
            (super::Reading::Port(port), Flow::Pin(pin))
                if address & 0xF != 0xF && !self.log.warned.contains(&READS_FLOW_PIN) =>
            {
                port_byte(pin.mask() & self.outputs.driven, port)
            }
            _ => 0,
        }
    }

    /// The program has read one of those bits, and goes on differently with each level.
    pub fn note_dependence(&mut self, pin: Pin, cycle: u64) {
        if self.flow == Flow::Pin(pin) && self.outputs.driven & pin.mask() != 0 {
            let rest = format!("{pin}. Use another pin, or a board without flow control.");
            return self.log.warn(cycle, READS_FLOW_PIN, &rest);
        }
        let rest = format!("nothing is connected to {pin}. A button needs a pull-up resistor.");
        self.log.warn(cycle, FLOATS, &rest);
    }

    pub(super) fn settle_pins(&mut self) {
        let (outputs, levels, now) = (self.via.drive(), self.via.levels(), self.now);
        let mut others = self.outside.over(levels);
        let has_changed = std::mem::replace(&mut self.outputs, outputs) != outputs;
        let mut hidden = self.other_wirings.found;
        if let Flow::Pin(pin) = self.flow
            && self.acia.interrupts_on_receiving()
        {
            hidden |= pin.mask();
        }
        if let Some(lcd) = &mut self.lcd {
            if has_changed {
                if let Some(warning) = lcd.follow(outputs, levels, now) {
                    self.log.warn(now, warning, "");
                }
                self.log.follow_display(lcd.codes(), now);
            }
            others = lcd.drive(now).over(others);
            if lcd.usage > Use::Unused {
                hidden |= lcd.wiring.all_pins();
            }
        }
        self.via.sense(outputs.over(others));
        if has_changed {
            self.log.follow_pins(outputs, hidden, now);
            for display in &mut self.other_wirings.displays {
                display.follow(outputs, levels, now);
            }
            self.look_for_other_wiring(|display| display.usage == Use::SwitchedOn);
        }
        // An edge on a control line may have ended a handshake.
        if self.via.drive() != outputs {
            self.settle_pins();
        }
    }

    pub(super) fn note_port_read(&mut self, port: usize) {
        let outputs = self.outputs;
        self.look_for_other_wiring(|display| {
            display.wiring.data_pins() & PORTS[port] != 0 && display.is_asked_if_busy(outputs)
        });
    }

    fn look_for_other_wiring(&mut self, is_spoken_to: impl Fn(&Lcd) -> bool) {
        // The text that goes to the board's own display could look like anything to another.
        if let Some(own) = self.lcd.as_ref().filter(|own| own.usage < Use::SwitchedOn)
            && self.other_wirings.found == 0
            && let Some(other) = self
                .other_wirings
                .displays
                .iter()
                .find(|it| is_spoken_to(it))
        {
            self.other_wirings.found = other.wiring.all_pins();
            let [other, own] = [other, own].map(|lcd| lcd.wiring.summary());
            let rest = format!("{other}. This board's wiring has {own}.");
            self.log.warn(self.now, WRONG_WIRING, &rest);
        }
    }

    /// Whether the last write has changed only the pins of a display that is not there. A loop that
    /// waits for that display then counts as idle. A write to a port may change only bits that are inputs.
    pub(super) fn is_talking_to_no_display(&self, is_to_port: bool) -> bool {
        let changes = self.via.drive().changes_from(self.outputs);
        let found = self.other_wirings.found;
        found != 0 && (changes != 0 || is_to_port) && changes & !found == 0
    }
}
