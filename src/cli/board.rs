//! `tali run --board`: a ROM on the model of a board. The serial line is standard input and output,
//! and what happens on the ports and the display goes to standard error.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use tali_playground::boards::{
    Board, Description, Happening, MOST_FILE_BYTES, Pin, Settings, forth_rom,
};
use tali_playground::chips::{Chips, Flow};
use tali_playground::console::raw_mode;
use tali_playground::format::stream::Extent;
use tali_playground::format::{rom_image, source};
use tali_playground::forth::{BoardSetup, Session, Status, label};
use tali_playground::machine::BoardEvent;

use crate::Outcome;
use crate::files::{self, about};
use crate::host::{Ending, Rules};
use crate::input::Input;

const CTRL_C: u8 = 3;
const CTRL_D: u8 = 4;
/// How often the keyboard is looked at, in a second of the board's time.
const SLICES_PER_SECOND: u64 = 100;
/// With `--raw`, more is read while the terminal still has this much to send, so the line never rests.
const FEW_UNSENT: usize = 1024;
/// With `--raw`, the board is switched on once a pipe has given its first bytes, or after this long.
const FIRST_BYTES_PATIENCE: Duration = Duration::from_millis(250);
const MOST_RAW_FILE_BYTES: usize = 16 << 20;
/// The error that `require` and `include` give on a board.
const UNSUPPORTED: i16 = -21;

#[derive(clap::Args)]
#[group(id = "board-options")]
pub struct Options {
    /// Run on a model of this board: simulator, serial, breadboard, eater, or your own FILE.toml
    #[arg(long, value_name = "NAME", default_value = "simulator", value_parser = read_board)]
    pub board: Description,
    /// Set an input of the board's 6522 at a time in milliseconds, as in 500:PA0=0
    #[arg(long = "pin", value_name = "MS:PIN=LEVEL", value_parser = parse_change)]
    pins: Vec<Change>,
    /// Show every change of the board's pins, even those of its display
    #[arg(long)]
    all_pins: bool,
    /// Send the input to the board unchanged and at the line's full speed, as a paste does
    #[arg(long)]
    pub raw: bool,
    /// Guard Forth on a board as on the simulator, although the real board cannot
    #[arg(long)]
    guards: bool,
}

pub fn is_board_file(name: &str) -> bool {
    name.to_lowercase().ends_with(".toml")
}

/// The value of `--board`: a built-in board's name, or the path of a TOML file.
pub fn read_board(name: &str) -> Outcome<Description> {
    if !is_board_file(name) {
        let board = name.parse::<Board>();
        return (board.map(Board::description))
            .map_err(|boards| format!("{boards} A board of your own is a FILE.toml."));
    }
    let path = Path::new(name);
    let text =
        source::decode_as_written(&files::read(path, MOST_FILE_BYTES)?).map_err(about(path))?;
    Description::from_toml(name, &text)
}

#[derive(Clone)]
struct Change {
    milliseconds: f64,
    pin: Pin,
    is_high: bool,
}

fn parse_change(text: &str) -> Outcome<Change> {
    let form = "Give a time in milliseconds, a pin, and 0 or 1, as in 500:PA0=0.";
    let (time, rest) = text.split_once(':').ok_or(form)?;
    let (pin, level) = rest
        .split_once('=')
        .filter(|(_, level)| ["0", "1"].contains(level))
        .ok_or(form)?;
    Ok(Change {
        milliseconds: (time.parse().ok().filter(|&time| time >= 0.0)).ok_or(form)?,
        pin: pin.parse()?,
        is_high: level == "1",
    })
}

impl Options {
    pub fn check(&self) -> Outcome {
        let wiring = &self.board.wiring;
        if wiring.via.is_none() && (self.all_pins || !self.pins.is_empty()) {
            return Err(
                "--pin and --all-pins need --board breadboard, or another board with a 6522."
                    .into(),
            );
        }
        if wiring.acia.is_none() && self.raw {
            return Err("--raw needs --board eater, or another board with a 6551.".into());
        }
        Ok(())
    }

    fn switch_on(&self, rom: Option<&Path>) -> Outcome<Session> {
        let board = self.board.clone();
        let rom = match rom {
            Some(path) => Box::new(read_rom(path, &board)?),
            None => forth_rom(&board)?,
        };
        let setup = BoardSetup::bare(board, &rom);
        let mut session = Session::on_board(&if self.guards { setup.guarded() } else { setup });
        if self.guards && !session.is_our_rom() {
            return Err("--guards can guard only our Forth, and this is another ROM.".into());
        }
        for &Change {
            milliseconds,
            pin,
            is_high,
        } in &self.pins
        {
            let cycle = milliseconds * f64::from(self.board.wiring.clock_hz) / 1000.0;
            session.set_pin_at(cycle as u64, pin, is_high);
        }
        if self.all_pins {
            session.change_chips(|chips, _| chips.show_all_pins());
        }
        Ok(session)
    }
}

fn read_rom(path: &Path, board: &Description) -> Outcome<[u8; 0x8000]> {
    let file = files::read(path, rom_image::MOST_FILE_BYTES)?;
    let image = rom_image::decode(&file, board.rom_start.wrapping_neg().into(), false);
    let rom = image.and_then(|image| image.try_into().or(Err("The image is too long.".into())));
    rom.map_err(about(path))
}

fn read_raw_file(path: &Path) -> Outcome<Vec<u8>> {
    let bytes = files::read(path, MOST_RAW_FILE_BYTES)?;
    match bytes.len() > MOST_RAW_FILE_BYTES {
        true => Err(about(path)("A file for --raw may have at most 16 MiB.")),
        false => Ok(bytes),
    }
}

pub struct BoardHost {
    pub session: Session,
    /// The time spent emulating, without any waiting.
    pub busy: Duration,
    clock_hz: u32,
    rules: Rules,
    input: Input,
    is_terminal: bool,
    is_raw: bool,
    /// The pin that `--raw` obeys, until the user has been told that the ROM does not drive it.
    flow_pin: Option<Pin>,
    /// A CR is held back, to be dropped if an LF follows.
    holds_return: bool,
    is_mid_line: bool,
    has_explained_require: bool,
}

impl BoardHost {
    pub fn new(
        options: &Options,
        rom: Option<&Path>,
        sources: &[PathBuf],
        input: Input,
        rules: Rules,
    ) -> Outcome<Self> {
        let flow = options.board.wiring.acia.map(|acia| acia.flow);
        let mut host = BoardHost {
            session: options.switch_on(rom)?,
            busy: Duration::ZERO,
            clock_hz: options.board.wiring.clock_hz,
            rules,
            is_terminal: input.is_terminal(),
            input: if options.raw { Input::keys() } else { input },
            flow_pin: match flow {
                Some(Flow::Pin(pin)) if options.raw => Some(pin),
                _ => None,
            },
            is_raw: options.raw,
            holds_return: false,
            is_mid_line: false,
            has_explained_require: false,
        };
        for path in sources {
            if options.raw {
                host.send(&read_raw_file(path)?);
            } else {
                let bytes = files::read(path, source::MAX_BYTES)?;
                let text = source::decode(&bytes).map_err(about(path))?;
                host.send_lines(text.into_bytes(), bytes.contains(&b'\r'));
            }
        }
        if options.raw && !host.is_terminal {
            let first = host.input.read(FIRST_BYTES_PATIENCE, Extent::All)?;
            host.send(&first);
        }
        Ok(host)
    }

    pub fn run(&mut self) -> Outcome<Ending> {
        let ending = self.converse();
        self.session.change_chips(|chips, _| chips.flush_events());
        self.show_events()?;
        ending
    }

    fn send(&mut self, bytes: &[u8]) {
        if self.is_raw && !bytes.is_empty() {
            (self.session).change_chips(|chips, now| chips.paste(bytes, now));
        } else {
            self.session.type_bytes(bytes);
        }
    }

    /// Decoding has made LF of every line end, but a monitor or a BASIC takes only CR for Enter.
    fn send_lines(&mut self, text: Vec<u8>, had_return: bool) {
        let wants_return = had_return && !self.has_our_forth();
        let key = |byte| match byte {
            b'\n' if wants_return => b'\r',
            _ => byte,
        };
        self.send(&text.into_iter().map(key).collect::<Vec<_>>());
    }

    /// The bytes of the input that have yet to reach the 6551.
    fn unsent(&self) -> usize {
        let machine = self.session.machine();
        machine.keys_waiting() + machine.chips().map_or(0, Chips::unsent)
    }

    /// Without `--guards` the session takes any ROM for somebody else's.
    fn has_our_forth(&self) -> bool {
        let bytes = (self.session.machine()).bytes(Settings::ADDRESS, Settings::LENGTH as u16);
        Settings::read(bytes).is_some_and(|settings| settings.are_todays())
    }

    fn is_listening(&self) -> bool {
        (self.session.machine().chips()).is_some_and(Chips::is_listening)
    }

    fn converse(&mut self) -> Outcome<Ending> {
        let mut due = Instant::now();
        loop {
            let (before, start) = (self.session.machine().cycles(), Instant::now());
            let cycles_left = (self.rules.max_cycles.unwrap_or(u64::MAX)).saturating_sub(before);
            if cycles_left == 0 {
                return Ok(Ending::OutOfCycles);
            }
            let slice = u64::from(self.clock_hz) / SLICES_PER_SECOND;
            let status = self.session.run(slice.min(cycles_left));
            self.busy += start.elapsed();
            if !self.show_output()? {
                return Ok(Ending::Done);
            }
            self.show_events()?;
            self.explain_refused_require();
            if status == Status::Prompt
                && self.session.take_failure().is_some()
                && self.rules.fail_on_error
            {
                return Err("Stopped at the first error.".into());
            }
            if self.rules.real_time {
                let passed =
                    (self.session.machine().cycles() - before) as f64 / f64::from(self.clock_hz);
                due = (due + Duration::from_secs_f64(passed)).max(start);
                thread::sleep(due.saturating_duration_since(Instant::now()));
            }
            let is_idle = status == Status::WaitingForKey;
            self.explain_held_input(is_idle);
            let takes_more = self.is_listening() && self.unsent() == 0 && !self.input.has_ended();
            if let Some(cause) = self.session.runaway().filter(|_| status == Status::Ended) {
                return Err(format!("The ROM has stopped. {cause}"));
            }
            if status == Status::Ended || (is_idle && !takes_more) {
                return Ok(Ending::Done);
            }
            if let Some(ending) = self.pass_keys(is_idle)? {
                return Ok(ending);
            }
        }
    }

    fn explain_refused_require(&mut self) {
        let last_error = self.session.machine().word(label::ERROR_CODE).cast_signed();
        let is_refused = last_error == UNSUPPORTED && self.has_our_forth();
        if is_refused && !std::mem::replace(&mut self.has_explained_require, true) {
            crate::warn(
                "A board has no files or libraries. To try a program that needs them, make a ROM \
                 of it with tali cross, and run that with --rom.",
            );
        }
    }

    /// A ROM that keeps time is never idle, so it gets a second in which to drive the pin.
    fn explain_held_input(&mut self, is_idle: bool) {
        let machine = self.session.machine();
        let is_due = is_idle || machine.cycles() > self.clock_hz.into();
        let is_held = is_due && self.is_listening() && self.unsent() > 0;
        let is_input = |pin: Pin| machine.chips().is_some_and(|it| !it.pin(pin).is_output);
        if let Some(pin) = self.flow_pin.take_if(|pin| is_held && is_input(*pin)) {
            crate::warn(format!(
                "--raw waits for flow control on {pin}, which this ROM does not drive. Without --raw, \
                 the keys are typed one by one all the same."
            ));
        }
    }

    fn pass_keys(&mut self, is_idle: bool) -> Outcome<Option<Ending>> {
        if !self.is_terminal && self.unsent() > usize::from(self.is_raw) * FEW_UNSENT {
            return Ok(None);
        }
        let patience = if is_idle {
            Duration::MAX
        } else {
            Duration::ZERO
        };
        let keys = self.input.read(patience, Extent::All)?;
        let is_command = |key: &&u8| self.is_terminal && matches!(**key, CTRL_C | CTRL_D);
        match keys.iter().rfind(is_command) {
            Some(&CTRL_C) if self.is_listening() => self.session.send_key_at_once(CTRL_C),
            Some(&CTRL_C) => return Ok(Some(Ending::Cancelled)),
            Some(_) => return Ok(Some(Ending::Done)),
            None => self.send_lines(keys, self.input.has_had_return),
        }
        Ok(None)
    }

    /// Prints what the board has sent, and says whether standard output still has a reader.
    fn show_output(&mut self) -> Outcome<bool> {
        let mut text = Vec::new();
        for byte in self.session.take_output() {
            if std::mem::replace(&mut self.holds_return, byte == b'\r') && byte != b'\n' {
                text.push(b'\r');
            }
            text.extend((byte != b'\r').then_some(byte));
        }
        self.is_mid_line = text.last().map_or(self.is_mid_line, |&last| last != b'\n');
        raw_mode::note_output(&text);
        files::offer(&text)
    }

    fn show_events(&mut self) -> Outcome {
        for BoardEvent { event, .. } in self.session.take_board_events() {
            let shares_line = io::stdout().is_terminal() && io::stderr().is_terminal();
            let lead = if std::mem::take(&mut self.is_mid_line) && shares_line {
                "\n"
            } else {
                ""
            };
            crate::report(format!("{lead}{}", event.line(self.clock_hz)));
            if self.rules.fail_on_error && matches!(event.happening, Happening::Warning(_)) {
                return Err("Stopped at the first warning.".into());
            }
        }
        Ok(())
    }
}
