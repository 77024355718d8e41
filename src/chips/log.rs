//! What one would see on the board, as a list of events that is short enough to read.

use std::fmt;

use super::lcd::{BLANK, Codes, text_of};
use super::pins::{A, B, CONTROL_LINES, Drive, PORTS, Pin, PinSet, Pins};

/// The display is shown once it has stood still for so long.
const DISPLAY_SETTLES_MS: u64 = 10;
/// Changes of a port are a burst if they come closer than this. Only its first are shown.
const BURST_GAP_MS: u64 = 2;
const BURST_SHOWN: u64 = 100;

/// Something that one would see on the board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub cycle: u64,
    pub happening: Happening,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Happening {
    /// The port of this letter has changed.
    Port(char, Pins),
    Display([String; 2]),
    /// The program has done what real chips would not put up with.
    Warning(String),
    /// A control line has become a high or a low output, or with `None` an input.
    Line(Pin, Option<bool>),
    /// The changes of the port of this letter and its control lines are left out until they pause.
    Burst(char),
}

impl Event {
    /// The event as a line of a log, with its time on a board of this clock.
    pub fn line(&self, clock_hz: u32) -> String {
        let time = u128::from(self.cycle) * 1_000_000 / u128::from(clock_hz);
        format!(
            "{:7}.{:03} ms  {}",
            time / 1000,
            time % 1000,
            self.happening
        )
    }
}

/// The time is that at 1 MHz.
impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.line(1_000_000))
    }
}

impl fmt::Display for Happening {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digit = |level: Option<bool>| level.map_or('-', |it| char::from(b'0' + u8::from(it)));
        match self {
            Happening::Port(letter, Pins { driven, high }) => {
                let level = |bit: u8| (driven >> bit & 1 != 0).then_some(high >> bit & 1 != 0);
                let levels: String = (0..8).rev().map(level).map(digit).collect();
                write!(f, "port {letter}   {levels}  ${high:02X}")
            }
            Happening::Line(pin, level) => write!(f, "{pin}      {}", digit(*level)),
            Happening::Burst(letter) => {
                write!(
                    f,
                    "port {letter}   goes on changing, and is not shown until it pauses"
                )
            }
            Happening::Display([first, second]) => {
                write!(f, "display  |{first}|\n{:25}|{second}|", "")
            }
            Happening::Warning(text) => write!(f, "warning  {text}"),
        }
    }
}

/// A port with its two control lines.
#[derive(Clone, Copy, Default)]
struct PortLog {
    shown: Drive,
    latest: Drive,
    changed_at: u64,
    burst_length: u64,
}

#[derive(Clone)]
pub struct Log {
    pub events: Vec<Event>,
    /// Nothing is left out: neither the display's pins, nor the rest of a burst.
    pub shows_all: bool,
    cycles_per_ms: u64,
    ports: [PortLog; 2],
    shown_codes: Codes,
    /// What the display has that no event has reported yet, and the cycle at which it appeared.
    unshown_codes: Option<(Codes, u64)>,
    /// How each warning starts that has been given.
    pub warned: Vec<&'static str>,
}

const LETTERS: [char; 2] = ['A', 'B'];

impl Log {
    pub fn new(clock_hz: u32) -> Self {
        Log {
            events: Vec::new(),
            shows_all: false,
            cycles_per_ms: u64::from(clock_hz).div_ceil(1000),
            ports: Default::default(),
            shown_codes: BLANK,
            unshown_codes: None,
            warned: Vec::new(),
        }
    }

    fn report(&mut self, cycle: u64, happening: Happening) {
        self.events.push(Event { cycle, happening });
    }

    /// Each kind of warning is given once. `kind` is how its text starts.
    pub fn warn(&mut self, cycle: u64, kind: &'static str, rest: &str) {
        if !self.warned.contains(&kind) {
            self.warned.push(kind);
            self.report(cycle, Happening::Warning([kind, rest].concat()));
        }
    }

    /// Follows the 6522's outputs. A change of `hidden` pins alone is no news.
    pub fn follow_pins(&mut self, drive: Drive, hidden: PinSet, now: u64) {
        let hidden = if self.shows_all { 0 } else { hidden };
        for port in [A, B] {
            let [first, second] = CONTROL_LINES[port].map(Pin::mask);
            let log = &mut self.ports[port];
            if drive.changes_from(log.latest) & (PORTS[port] | first | second) & !hidden == 0 {
                continue;
            }
            let goes_on = now - log.changed_at < BURST_GAP_MS * self.cycles_per_ms;
            log.burst_length = if goes_on && !self.shows_all {
                log.burst_length + 1
            } else {
                1
            };
            (log.latest, log.changed_at) = (drive, now);
            match log.burst_length.checked_sub(BURST_SHOWN + 1) {
                None => self.show_port(port),
                Some(0) => self.report(now, Happening::Burst(LETTERS[port])),
                Some(_) => {}
            }
        }
    }

    fn show_port(&mut self, port: usize) {
        let PortLog {
            shown,
            latest,
            changed_at,
            ..
        } = self.ports[port];
        self.ports[port].shown = latest;
        if shown.port(port) != latest.port(port) {
            self.report(
                changed_at,
                Happening::Port(LETTERS[port], latest.port(port)),
            );
        }
        for pin in CONTROL_LINES[port] {
            if latest.changes_from(shown) & pin.mask() != 0 {
                let [is_driven, is_high] =
                    [latest.driven, latest.high].map(|it| it & pin.mask() != 0);
                self.report(
                    changed_at,
                    Happening::Line(pin, is_driven.then_some(is_high)),
                );
            }
        }
    }

    pub fn follow_display(&mut self, codes: Codes, now: u64) {
        if codes
            != self
                .unshown_codes
                .map_or(self.shown_codes, |(codes, _)| codes)
        {
            self.unshown_codes = Some((codes, now));
        }
    }

    pub fn show_display(&mut self) {
        if let Some((codes, cycle)) = self.unshown_codes.take()
            && codes != std::mem::replace(&mut self.shown_codes, codes)
        {
            self.report(cycle, Happening::Display(text_of(&codes)));
        }
    }

    fn burst_ends(&self, port: usize) -> Option<u64> {
        let log = &self.ports[port];
        (log.burst_length > BURST_SHOWN).then(|| log.changed_at + BURST_GAP_MS * self.cycles_per_ms)
    }

    fn display_settles(&self) -> Option<u64> {
        Some(self.unshown_codes.as_ref()?.1 + DISPLAY_SETTLES_MS * self.cycles_per_ms)
    }

    pub fn next_event(&self) -> Option<u64> {
        let events = [
            self.burst_ends(A),
            self.burst_ends(B),
            self.display_settles(),
        ];
        events.into_iter().flatten().min()
    }

    pub fn advance(&mut self, now: u64) {
        for port in [A, B] {
            if self.burst_ends(port).is_some_and(|end| end <= now) {
                self.ports[port].burst_length = 0;
                self.show_port(port);
            }
        }
        if self.display_settles().is_some_and(|due| due <= now) {
            self.show_display();
        }
    }
}
