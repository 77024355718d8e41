//! Tells a program that waits for a key or a button from one that waits for what cannot come.

use super::Chips;
use super::pins::{A, B, CONTROL_LINES, PORTS, Pin};
use super::wiring::Flow;

const ENDLESS: &str = "This wait cannot end: ";
const UNSERVED: &str = "The interrupt comes again and again, as its handler does not ";

/// A loop that changes nothing, or a WAI, while no chip has anything more to do.
#[derive(Clone, Copy, Debug)]
pub struct Wait {
    /// The cycle at which the loop's last round began. For a WAI, the present one.
    pub since: u64,
    /// The loop would go another way after a press of a button on a control line.
    pub heeds_button: bool,
    /// An interrupt would be taken, or would end the WAI.
    pub can_interrupt: bool,
    /// The program has stopped on purpose: by STP, or in a loop with no way out.
    pub is_halt: bool,
}

/// The last cycle at which the program has read each thing that it could wait for.
#[derive(Clone, Copy, Default)]
pub(super) struct Polls {
    pub ports: [Option<u64>; 2],
    pub via_flags: Option<u64>,
    pub acia: Option<u64>,
    pub absent_display: Option<u64>,
}

impl Chips {
    /// If the 6522's flags have been read after this cycle, a copy for each control line that has a
    /// button. That has been pressed often enough to shift a byte.
    pub fn with_each_line_pulsed(&self, since: u64) -> impl Iterator<Item = Chips> {
        let lines = CONTROL_LINES.into_iter().flatten();
        let is_tried =
            move |pin: &Pin| self.polls.via_flags > Some(since) && self.connected & pin.mask() != 0;
        lines.filter(is_tried).map(|pin| {
            let mut chips = self.clone();
            (0..=16).for_each(|edge| chips.set_pin(pin, edge % 2 == 0, self.now));
            chips
        })
    }

    /// The processor takes an interrupt. Warns once it has taken many with the IRQ line low throughout.
    pub fn note_interrupt(&mut self) {
        self.unserved_interrupts = self.unserved_interrupts.saturating_add(1);
        if self.unserved_interrupts == u8::MAX {
            self.warn_of_unserved_interrupt();
        }
    }

    fn warn_of_unserved_interrupt(&mut self) {
        let rest = match self.via.is_interrupting() && self.via_has_irq() {
            true => "clear the 6522's flag.",
            false => "read the 6551's status.",
        };
        self.log.warn(self.now, UNSERVED, rest);
    }

    /// The program waits, and the host has no key or change of a pin in store. Warns if neither
    /// could end the wait.
    pub fn note_wait(&mut self, wait: Wait, now: u64) {
        self.advance(now);
        if self.unserved_interrupts > 1 {
            self.warn_of_unserved_interrupt();
        } else if let Some(reason) = self.why_endless(wait).filter(|_| !wait.is_halt) {
            self.log.warn(now, ENDLESS, &reason);
        }
    }

    fn why_endless(&self, wait: Wait) -> Option<String> {
        let is_polled = |cycle: Option<u64>| cycle.is_some_and(|cycle| cycle > wait.since);
        if is_polled(self.polls.absent_display) {
            return Some("no display answers on those pins.".into());
        }
        let acia_can_interrupt = wait.can_interrupt && self.acia_has_irq();
        let via_can_interrupt = wait.can_interrupt && self.via_has_irq();
        let polled_port = [A, B]
            .into_iter()
            .find(|&port| is_polled(self.polls.ports[port]));
        let polls_flags = is_polled(self.polls.via_flags);

        let port_pins = |port: usize| u32::from(is_polled(self.polls.ports[port])) * PORTS[port];
        let interrupting_pins = u32::from(via_can_interrupt) * self.via.sensitive_pins(true);
        let awaited_pins = (port_pins(A) | port_pins(B)) & !self.via.drive().driven
            | (u32::from(polls_flags) * (self.via.sensitive_pins(false) & PORTS[B]))
            | interrupting_pins;
        if wait.heeds_button || awaited_pins & self.connected != 0 {
            return None;
        }
        let polls_acia = is_polled(self.polls.acia);
        let only_interrupts_help = !polls_acia && !polls_flags && polled_port.is_none();
        let awaits_key = match polls_acia {
            true => self.acia.can_receive(),
            false => {
                only_interrupts_help && acia_can_interrupt && self.acia.interrupts_on_receiving()
            }
        };
        if awaits_key {
            return (self.terminal.unsent() > 0).then(|| match self.flow {
                Flow::Pin(pin) => format!(
                    "the terminal sends only while {pin} is low, and the program does not pull it low."
                ),
                _ => "the terminal sends only while RTS is low, and the program leaves it high.".into(),
            });
        }
        let why_unheard = |has_irq: bool| match has_irq {
            true => "interrupts are off",
            false => "its IRQ pin is not wired",
        };
        Some(if let Some(port) = polled_port {
            format!(
                "nothing that is connected to port {} will change it.",
                ['A', 'B'][port]
            )
        } else if polls_flags {
            "no timer of the 6522 is about to run out, and nothing else sets that flag.".into()
        } else if polls_acia {
            "the 6551's receiver is off. Set bit 0 of its command, and bit 4 of its control.".into()
        } else if self.via.is_interrupting() {
            format!(
                "the 6522 interrupts, but {}.",
                why_unheard(self.via_has_irq())
            )
        } else if let Some(pin) = Pin::all().find(|pin| interrupting_pins & pin.mask() != 0) {
            format!("{pin} would interrupt, but nothing is connected to it.")
        } else if self.acia.interrupts_on_receiving() {
            format!(
                "the 6551 would interrupt, but {}.",
                why_unheard(self.acia_has_irq())
            )
        } else {
            "no chip is set up to interrupt, and the program reads none.".into()
        })
    }
}
