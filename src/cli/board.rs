//! `tali run --board`: a ROM on the model of a board. The serial line is standard input and output,
//! and what happens on the ports and the display goes to standard error.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use tali_playground::boards::{Board, CYCLES_PER_SECOND, Computer, Happening, Pin, Status};
use tali_playground::console::raw_mode;
use tali_playground::format::stream::Extent;

use crate::Outcome;
use crate::cross::board_parser;
use crate::files::{self, about};
use crate::host::{Ending, Rules};
use crate::input::Input;

const CTRL_C: u8 = 3;
const CTRL_D: u8 = 4;
/// The cycles between two looks at the keyboard.
const SLICE: u64 = 10_000;

#[derive(clap::Args)]
#[group(id = "board-options")]
pub struct Options {
    /// Run on a model of this board: its own Forth, or the image of --rom
    #[arg(long, value_name = "NAME", default_value_t, value_parser = board_parser())]
    pub board: Board,
    /// Set an input of the breadboard's 6522 at a time in milliseconds, as in 500:PA0=0
    #[arg(long = "pin", value_name = "MS:PIN=LEVEL", value_parser = parse_change)]
    pins: Vec<Change>,
    /// Also show the changes of the pins that the breadboard's display is using
    #[arg(long)]
    all_pins: bool,
}

#[derive(Clone)]
struct Change {
    cycle: u64,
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
    let milliseconds = time
        .parse::<f64>()
        .ok()
        .filter(|&time| time >= 0.0)
        .ok_or(form)?;
    Ok(Change {
        cycle: (milliseconds * CYCLES_PER_SECOND as f64 / 1000.0) as u64,
        pin: pin.parse()?,
        is_high: level == "1",
    })
}

impl Options {
    pub fn check(&self) -> Outcome {
        match self.board != Board::Breadboard && (self.all_pins || !self.pins.is_empty()) {
            true => Err("--pin and --all-pins need --board breadboard.".into()),
            false => Ok(()),
        }
    }
}

pub struct BoardHost {
    pub computer: Computer,
    /// The time spent emulating, without any waiting.
    pub busy: Duration,
    rules: Rules,
    input: Input,
    /// A CR is held back, to be dropped if an LF follows.
    holds_return: bool,
    is_mid_line: bool,
}

impl BoardHost {
    pub fn new(
        options: &Options,
        rom: Option<&Path>,
        sources: &[PathBuf],
        input: Input,
        rules: Rules,
    ) -> Outcome<Self> {
        let rom = match rom {
            Some(path) => files::read(path, 0x8000)?
                .try_into()
                .map_err(|_| about(path)("An image for a board has 32768 bytes."))?,
            None => *options.board.forth(),
        };
        let mut computer = Computer::new(options.board, &rom).ok_or("This board has no model.")?;
        for path in sources {
            computer.type_bytes(files::read_source(path)?.as_bytes());
        }
        for change in &options.pins {
            computer.set_pin(change.cycle, change.pin, change.is_high);
        }
        if options.all_pins {
            computer.show_display_pins();
        }
        Ok(BoardHost {
            computer,
            busy: Duration::ZERO,
            rules,
            input,
            holds_return: false,
            is_mid_line: false,
        })
    }

    pub fn run(&mut self) -> Outcome<Ending> {
        let ending = self.converse();
        self.computer.show_display();
        self.show_events()?;
        ending
    }

    fn converse(&mut self) -> Outcome<Ending> {
        let mut due = Instant::now();
        loop {
            let (before, start) = (self.computer.cycles(), Instant::now());
            let cycles_left = self
                .rules
                .max_cycles
                .unwrap_or(u64::MAX)
                .saturating_sub(before);
            if cycles_left == 0 {
                return Ok(Ending::OutOfCycles);
            }
            let status = self.computer.run(SLICE.min(cycles_left));
            self.busy += start.elapsed();
            if !self.show_output()? {
                return Ok(Ending::Done);
            }
            self.show_events()?;
            if self.rules.real_time {
                let passed = (self.computer.cycles() - before) as f64 / CYCLES_PER_SECOND as f64;
                due = (due + Duration::from_secs_f64(passed)).max(start);
                thread::sleep(due.saturating_duration_since(Instant::now()));
            }
            let can_go_on = self.computer.is_listening() && !self.input.has_ended();
            if status == Status::Idle && !can_go_on {
                return Ok(Ending::Done);
            }
            if let Some(ending) = self.pass_keys(status)? {
                return Ok(ending);
            }
        }
    }

    fn pass_keys(&mut self, status: Status) -> Outcome<Option<Ending>> {
        let is_terminal = self.input.is_terminal();
        if !is_terminal && self.computer.keys_waiting() > 0 {
            return Ok(None);
        }
        let patience = if status == Status::Idle {
            Duration::MAX
        } else {
            Duration::ZERO
        };
        let keys = self.input.read(patience, Extent::All)?;
        match keys
            .iter()
            .rfind(|&&key| is_terminal && matches!(key, CTRL_C | CTRL_D))
        {
            Some(&CTRL_C) if self.computer.is_listening() => self.computer.send_at_once(&[CTRL_C]),
            Some(&CTRL_C) => return Ok(Some(Ending::Cancelled)),
            Some(_) => return Ok(Some(Ending::Done)),
            None => self.computer.type_bytes(&keys),
        }
        Ok(None)
    }

    /// Prints what the board has sent, and says whether standard output still has a reader.
    fn show_output(&mut self) -> Outcome<bool> {
        let mut text = Vec::new();
        for byte in self.computer.take_output() {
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
        for event in self.computer.take_events() {
            let shares_line = io::stdout().is_terminal() && io::stderr().is_terminal();
            let lead = if std::mem::take(&mut self.is_mid_line) && shares_line {
                "\n"
            } else {
                ""
            };
            crate::report(format!("{lead}{event}"));
            if self.rules.fail_on_error && matches!(event.happening, Happening::Warning(_)) {
                return Err("Stopped at the first warning.".into());
            }
        }
        Ok(())
    }
}
