//! The Board pane, and the views of a board's chips and pins.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::stepping::{Excerpt, excerpt_of};
use crate::boards::{Board, Description, Happening, Pin};
use crate::chips::{Chip, Cursor, LcdPicture, Signal};
use crate::forth::BoardSetup;
use crate::web::Tools;
use crate::web::records::{list, record};

/// The eye takes a light's mean over about this long.
const GLOW_MS: u64 = 30;

#[derive(Serialize, Tsify)]
pub struct BuiltInBoard {
    name: String,
    title: String,
    text: String,
}

/// What a board is made of.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct BoardLayout {
    title: String,
    ram_bytes: u16,
    chips: Vec<Package>,
    has_lcd: bool,
    /// Port B and then port A, each from its highest pin down and then its control lines.
    ports: Vec<Vec<PinLayout>>,
}

/// What is printed on a chip.
#[derive(Serialize, Tsify)]
pub struct Package {
    name: &'static str,
    detail: String,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PinLayout {
    name: String,
    has_led: bool,
    has_button: bool,
    wired_to: Option<String>,
}

/// How a board looks now.
#[derive(Serialize, Tsify)]
pub struct BoardLook {
    lcd: Option<LcdLook>,
    pins: Vec<PinLook>,
}

#[derive(Serialize, Tsify)]
pub struct LcdLook {
    /// Eight rows for each character, line by line.
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    dots: Vec<u8>,
    text: String,
    /// The index of the character that has each kind of cursor.
    underline: Option<usize>,
    block: Option<usize>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PinLook {
    name: String,
    is_output: bool,
    is_pressed: bool,
    /// Of its LED, from 0 to 1.
    glow: f32,
}

#[derive(Serialize, Tsify)]
pub struct ChipRegister {
    chip: &'static str,
    name: &'static str,
    address: Option<u16>,
    value: u8,
    meaning: &'static str,
}

#[derive(Serialize, Tsify)]
pub struct PinTimeline {
    /// The cycles at its two edges. The first may be before the board was switched on.
    start: f64,
    end: f64,
    waves: Vec<Wave>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Wave {
    name: String,
    wired_to: Option<String>,
    /// Bit 0 is set if the signal was low at any time of the column, and bit 1 if it was high.
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    columns: Vec<u8>,
    is_high: bool,
    period_microseconds: Option<f64>,
}

#[derive(Serialize, Tsify)]
pub struct BoardWarning {
    text: String,
    cycle: f64,
    word: Option<Excerpt>,
}

impl From<LcdPicture> for LcdLook {
    fn from(LcdPicture { dots, text, cursor }: LcdPicture) -> Self {
        let place = |cursor: Cursor| cursor.row * dots[0].len() + cursor.column;
        LcdLook {
            dots: dots.as_flattened().concat(),
            text: text.join("\n"),
            underline: cursor.filter(|it| it.underlines).map(place),
            block: cursor.filter(|it| it.blinks).map(place),
        }
    }
}

fn packages_of(board: &Description) -> Vec<Package> {
    let megahertz = f64::from(board.wiring.clock_hz) / 1e6;
    let at = |chip| board.address_of(chip).map(|it| format!("${it:04X}"));
    let packages = [
        ("65C02", Some(format!("{megahertz} MHz"))),
        ("RAM", Some(format!("{} KiB", board.ram_end.div_ceil(1024)))),
        ("ROM", Some(format!("${:04X}", board.rom_start))),
        ("6551", at(Chip::Acia)),
        ("6522", at(Chip::Via)),
    ];
    let package = |(name, detail): (_, Option<_>)| detail.map(|detail| Package { name, detail });
    packages.into_iter().filter_map(package).collect()
}

fn port_of(board: &Description, pin_at: fn(u8) -> Pin, lines: [Pin; 2]) -> Vec<PinLayout> {
    let with_buttons = lines.into_iter().filter(|it| board.buttons.contains(it));
    let layout = |pin: Pin| PinLayout {
        name: pin.to_string(),
        has_led: !lines.contains(&pin),
        has_button: board.buttons.contains(&pin),
        wired_to: board.wired_to(pin),
    };
    (0..8)
        .rev()
        .map(pin_at)
        .chain(with_buttons)
        .map(layout)
        .collect()
}

#[wasm_bindgen]
impl Tools {
    /// The simulator comes first.
    pub fn built_in_boards(&self) -> Vec<Ts<BuiltInBoard>> {
        let boards = Board::BUILT_IN.iter().map(|board| board.description());
        list(boards, |it| BuiltInBoard {
            name: it.name,
            title: it.title,
            text: it.toml,
        })
    }

    /// Sets the board on which each fresh Forth starts. `text` is that of the project's file of this name, if
    /// it has one. After an error, nothing has changed.
    pub fn choose_board(&self, name: Option<String>, text: Option<String>) -> Result<(), JsError> {
        let board = name.map(|name| BoardSetup::named(&name, text.as_deref()));
        let board = board
            .transpose()
            .map_err(|problem| JsError::new(&problem))?;
        self.session_mut().chosen_board = board.flatten();
        Ok(())
    }

    /// Nothing on the simulator.
    pub fn board_layout(&self) -> Option<Ts<BoardLayout>> {
        let session = self.session();
        let board = session.machine().description()?;
        let ports = vec![
            port_of(board, Pin::PortB, [Pin::Cb1, Pin::Cb2]),
            port_of(board, Pin::PortA, [Pin::Ca1, Pin::Ca2]),
        ];
        Some(record(BoardLayout {
            title: board.title.clone(),
            ram_bytes: board.ram_end,
            chips: packages_of(board),
            has_lcd: board.wiring.lcd.is_some(),
            ports: board.wiring.via.map_or(Vec::new(), |_| ports),
        }))
    }

    pub fn board_look(&self) -> Option<Ts<BoardLook>> {
        let session = self.session();
        let machine = session.machine();
        let (chips, now) = (machine.chips()?, machine.cycles());
        let lately = u64::from(machine.description()?.wiring.clock_hz) * GLOW_MS / 1000;
        let look = |pin| {
            let state = chips.pin(pin);
            PinLook {
                name: pin.to_string(),
                is_output: state.is_output,
                is_pressed: state.is_pulled_low,
                glow: match self.is_time_passing() {
                    true => machine.timeline.duty(pin, now.saturating_sub(lately)..now),
                    false => f32::from(state.is_output && state.is_high),
                },
            }
        };
        Some(record(BoardLook {
            lcd: chips.lcd().map(LcdLook::from),
            pins: Pin::all().map(look).collect(),
        }))
    }

    pub fn set_button(&self, pin: &str, is_down: bool) {
        let Ok(pin) = pin.parse() else { return };
        let chips = self.session().machine().chips().map(|chips| chips.pin(pin));
        if chips.is_none_or(|state| state.is_pulled_low == is_down) {
            return;
        }
        // A board that only waits runs no cycles, but its clock has gone on.
        let waited = self.cycles_waited();
        if waited == 0 {
            self.session_mut().set_pin(pin, !is_down);
        } else {
            let then = self.session().machine().cycles() + waited;
            self.session_mut().set_pin_at(then, pin, !is_down);
            let status = self.session_mut().run(waited);
            self.attend_to(status);
        }
        self.run_now();
    }

    /// Switches the board on with this image in place of Forth, to which Stop goes back.
    pub fn start_image(&self, rom: &[u8]) -> Result<(), JsError> {
        let board = (self.session().chosen_board.as_ref()).map(|it| it.description().clone());
        let (Some(board), Ok(rom)) = (board, rom.try_into()) else {
            return Err(JsError::new("That takes a board, and an image of 32 KiB."));
        };
        self.session_mut().start_on(&BoardSetup::bare(board, rom));
        self.show_run();
        Ok(())
    }

    /// The reset button, for an image.
    pub fn press_reset(&self) {
        self.session_mut().press_reset();
        self.restart_loop();
    }

    pub fn chip_registers(&self) -> Vec<Ts<ChipRegister>> {
        let session = self.session();
        let machine = session.machine();
        let registers = machine.chips().into_iter().flat_map(|it| it.registers());
        list(registers, |it| {
            let chip = if it.chip == "6522" {
                Chip::Via
            } else {
                Chip::Acia
            };
            let first = machine.description().and_then(|it| it.address_of(chip));
            ChipRegister {
                chip: it.chip,
                name: it.name,
                address: first
                    .zip(it.offset)
                    .map(|(first, at)| first + u16::from(at)),
                value: it.value,
                meaning: it.meaning,
            }
        })
    }

    /// The signals that have ever changed, during the last `microseconds`, with the display's last.
    pub fn pin_timeline(&self, microseconds: u32, columns: u32) -> Option<Ts<PinTimeline>> {
        let session = self.session();
        let machine = session.machine();
        let (board, timeline, end) = (machine.description()?, &machine.timeline, machine.cycles());
        let per_microsecond = f64::from(board.wiring.clock_hz) / 1e6;
        let span = f64::from(microseconds) * per_microsecond;
        let start = end as f64 - span;
        let edge = |column: u32| (start + span * f64::from(column) / f64::from(columns)) as u64;
        let sample = |column| timeline.sample(edge(column)..edge(column + 1).max(edge(column) + 1));
        let is_on = |column| edge(column + 1) > 0;
        let samples: Vec<_> = (0..columns)
            .map(|it| is_on(it).then(|| sample(it)))
            .collect();
        let (ever, now) = (timeline.sample(0..end + 1), timeline.sample(end..end + 1));
        let wave = |signal| {
            let (name, wired_to) = match signal {
                Signal::Pin(pin) => (pin.to_string(), board.wired_to(pin)),
                Signal::Irq => ("IRQ".into(), None),
            };
            let bits = samples.iter().map(|sample| {
                let sample = sample.unwrap_or_default();
                u8::from(sample.was_low(signal)) | u8::from(sample.was_high(signal)) << 1
            });
            let period = timeline.period(signal, edge(0)..end);
            Wave {
                name,
                wired_to,
                columns: bits.collect(),
                is_high: now.was_high(signal),
                period_microseconds: period.map(|cycles| cycles as f64 / per_microsecond),
            }
        };
        let signals = [Signal::Irq].into_iter().chain(Pin::all().map(Signal::Pin));
        let changed = signals.filter(|&it| ever.was_high(it) && ever.was_low(it));
        let (mut waves, wired): (Vec<_>, Vec<_>) =
            changed.map(wave).partition(|wave| wave.wired_to.is_none());
        waves.extend(wired);
        let end = end as f64;
        Some(record(PinTimeline { start, end, waves }))
    }

    /// Those since the last call. A replay may give one again, with the same cycle.
    pub fn take_board_warnings(&self) -> Vec<Ts<BoardWarning>> {
        let session = &mut *self.session_mut();
        let mut warnings = Vec::new();
        for event in session.take_board_events().into_iter().map(|it| it.event) {
            if let Happening::Warning(text) = event.happening {
                let has_source = session.is_our_rom();
                let word = has_source.then(|| session.look_at_cycle(event.cycle, excerpt_of));
                let (cycle, word) = (event.cycle as f64, word.flatten());
                warnings.push(record(BoardWarning { text, cycle, word }));
            }
        }
        // Looking back has replayed some of them.
        session.take_board_events();
        warnings
    }

    /// Pauses there. False if the history does not reach that far.
    pub fn go_back_to_cycle(&self, cycle: f64) -> bool {
        let moved = self.session_mut().go_back_to_cycle(cycle as u64);
        if moved {
            self.console().take_back(&mut self.session_mut());
            self.restart_loop();
            self.run_now();
        }
        moved
    }
}
