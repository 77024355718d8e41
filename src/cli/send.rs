//! `tali send`: types a program into the Forth of a real board, through a serial port.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serial2::SerialPort;
use tali_playground::console::raw_mode::{self, RawMode};
use tali_playground::format::Screen;
use tali_playground::format::stream::Extent;
use tali_playground::forth::Session;
use tali_playground::forth::trial::{Job, Progress};
use tali_playground::machine::SourceFile;
use tali_playground::send::{BAUD_RATE, Connection, Delivery, Event, Identity, Problem, Script};

use crate::files::{self, about};
use crate::includes::Includes;
use crate::input::Input;
use crate::{Outcome, report, warn};

const CTRL_D: u8 = 4;
/// The longest wait for the port, before the keyboard gets its turn.
const TURN: Duration = Duration::from_millis(10);
/// How long a line may wait for a key that can no longer come, in case a button ends it instead.
const KEY_PATIENCE: Duration = Duration::from_secs(5);
/// Once its input has ended, the terminal leaves after such a silence.
const LAST_SILENCE: Duration = Duration::from_secs(3);
/// The trial includes the program by this name, as its own may hold blanks.
const PROGRAM: &str = "program";

#[derive(clap::Args)]
pub struct Options {
    /// The program's source; - is standard input
    #[arg(value_name = "FILE", required_unless_present = "terminal")]
    file: Option<PathBuf>,
    /// The serial port, such as /dev/ttyUSB0 or COM3
    #[arg(long, value_name = "DEVICE")]
    port: PathBuf,
    /// The line's speed, in bits a second
    #[arg(long, value_name = "N", default_value_t = BAUD_RATE, value_parser = clap::value_parser!(u32).range(300..))]
    baud: u32,
    /// A block file for the source to load from, which is only read
    #[arg(long, value_name = "FILE")]
    blocks: Option<PathBuf>,
    /// Stay on as the board's terminal, until Ctrl-D
    #[arg(long)]
    terminal: bool,
}

pub fn run(options: Options) -> Outcome {
    let read = |path: &Path| {
        Ok::<_, String>(SourceFile::new(
            path.to_string_lossy(),
            &files::read_source(path)?,
        ))
    };
    let program = options.file.as_deref().map(read).transpose()?;
    let screens = options.blocks.as_deref().map(files::read_screens);
    let screens = screens.transpose()?.unwrap_or_default();
    let mut cable = Cable::open(&options)?;
    let mut outcome = program.map_or(Ok(()), |program| cable.send(program, &screens));
    if options.terminal && outcome.is_ok() {
        outcome = cable.be_terminal();
    }
    cable.connection.close();
    cable.port.write_all(&cable.connection.take_outgoing()).ok();
    outcome
}

/// Tries the program, with its files found as `tali run` finds them.
fn make_script(
    program: SourceFile,
    screens: &[Screen],
    board: &Identity,
) -> Result<Script, Problem> {
    let mut host = Session::new();
    for Screen { number, bytes } in screens {
        host.drive.write(*number, bytes);
    }
    let mut job = Job::new(async |environment| {
        Script::make(board.trial(&environment), &format!("include {PROGRAM}")).await
    });
    let (mut includes, mut program) = (Includes::default(), Some(program));
    while job.advance(&mut host) != Progress::Done {
        if job.call().is_some() {
            job.provide_file(Err("A board has no files".into()));
        } else if let Some(request) = job.file_request() {
            let answer = program
                .take()
                .map_or_else(|| includes.find(request, None), Ok);
            job.provide_file(answer);
        }
    }
    job.complete(&mut host)
}

struct Cable {
    port: SerialPort,
    name: PathBuf,
    connection: Connection,
    opened_at: Instant,
    /// When a byte last went either way.
    busy_at: Instant,
    keys: Input,
    raw_mode: Option<RawMode>,
    is_interrupted: Arc<AtomicBool>,
    /// The bar of progress that stands on the terminal's last line.
    bar: String,
    percent: usize,
    /// The board's output has left the cursor in the middle of a line.
    is_mid_line: bool,
}

impl Cable {
    fn open(options: &Options) -> Outcome<Self> {
        let refusal = |error: io::Error| {
            let advice = match error.kind() {
                ErrorKind::NotFound => "Check that the cable is plugged in, and the port's name.",
                ErrorKind::PermissionDenied => {
                    "On Linux, your user must be in the group dialout or uucp."
                }
                _ => "Check that it is a serial port, and that no other program has it open.",
            };
            about(&options.port)(format!("{error}. {advice}"))
        };
        let mut port = SerialPort::open(&options.port, options.baud).map_err(refusal)?;
        port.set_read_timeout(TURN).map_err(refusal)?;
        let is_interrupted = Arc::default();
        #[cfg(unix)]
        signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&is_interrupted))
            .map_err(refusal)?;
        Ok(Cable {
            port,
            name: options.port.clone(),
            connection: Connection::new(),
            opened_at: Instant::now(),
            busy_at: Instant::now(),
            keys: match options.file.as_deref() == Some(Path::new("-")) {
                true => Input::none(),
                false => Input::keys(),
            },
            raw_mode: None,
            is_interrupted,
            bar: String::new(),
            percent: 0,
            is_mid_line: false,
        })
    }

    fn send(&mut self, program: SourceFile, screens: &[Screen]) -> Outcome {
        self.connection.greet();
        let Event::Greeted(board) = self.next_event()? else {
            return Ok(());
        };
        let path = program.path().to_owned();
        let script = make_script(program, screens, &board);
        if let Ok(script) = &script {
            let size = script.text().len();
            report(format!(
                "Sending {path} to {}: {size} bytes.",
                self.name.display()
            ));
        }
        self.connection.send(script);
        let event = self.next_event()?;
        let seconds = self.opened_at.elapsed().as_secs_f64();
        report(match event {
            Event::Sent(Delivery::Running) => {
                format!("Sent in {seconds:.1} s. The program is running.")
            }
            _ => format!("Sent in {seconds:.1} s."),
        });
        Ok(())
    }

    /// Carries bytes until the greeting or the send has ended.
    fn next_event(&mut self) -> Outcome<Event> {
        let event = self.converse();
        self.draw_bar(String::new());
        if std::mem::take(&mut self.is_mid_line) {
            files::offer(b"\n")?;
        }
        match event? {
            Event::Failed(problem) => Err(self.message_of(problem)),
            event => Ok(event),
        }
    }

    fn converse(&mut self) -> Outcome<Event> {
        let (mut running, mut since, mut has_told) = (None, Instant::now(), false);
        loop {
            if let Some(event) = self.exchange()? {
                return Ok(event);
            }
            let progress = self.connection.progress();
            if progress.running != running {
                (running, since, has_told) = (progress.running, Instant::now(), false);
            }
            let Some(origin) = &running else {
                if let Some(percent) = (100 * progress.sent).checked_div(progress.total) {
                    self.show_progress(percent);
                }
                continue;
            };
            // The last line is left running before this.
            if since.elapsed() < Duration::from_secs(1) {
                continue;
            }
            if !std::mem::replace(&mut has_told, true) {
                self.draw_bar(String::new());
                warn(format!(
                    "{origin}: The rest waits for this line to end. Keys go to the board, and Ctrl-C stops."
                ));
            }
            let keys = self.read_keys()?;
            self.connection.type_keys(&keys);
            if progress.waits_for_key && self.keys.has_ended() && since.elapsed() > KEY_PATIENCE {
                return Err(format!(
                    "{origin}: This waits for a key, and standard input has ended. The rest was not sent."
                ));
            }
        }
    }

    fn be_terminal(&mut self) -> Outcome {
        report("This is now the board's terminal. Ctrl-D leaves.");
        self.busy_at = Instant::now();
        while !self.keys.has_ended() || self.busy_at.elapsed() < LAST_SILENCE {
            let keys = self.read_keys()?;
            // On a terminal Ctrl-C is a key. Elsewhere it is a signal, and the only way out.
            if keys.contains(&CTRL_D) || self.is_interrupted.load(Ordering::Relaxed) {
                break;
            }
            self.connection.type_keys(&keys);
            if let Some(Event::Hint(cause)) = self.exchange()? {
                warn(self.message_of(cause.into()));
            }
        }
        Ok(())
    }

    fn read_keys(&mut self) -> Outcome<Vec<u8>> {
        if self.raw_mode.is_none() && io::stdin().is_terminal() {
            self.raw_mode = RawMode::enter().ok();
        }
        let keys = self.keys.read(Duration::ZERO, Extent::All)?;
        let enter = |key| if key == b'\n' { b'\r' } else { key };
        Ok(keys.into_iter().map(enter).collect())
    }

    /// One turn: what the port has goes to the connection, and its answer to the port and the screen.
    fn exchange(&mut self) -> Outcome<Option<Event>> {
        if self.is_interrupted.swap(false, Ordering::Relaxed) {
            self.connection.stop();
        }
        let mut buffer = [0; 1024];
        let received = match self.port.read(&mut buffer) {
            Ok(0) => return Err(self.unplugged()),
            Ok(length) => &buffer[..length],
            Err(error)
                if matches!(
                    error.kind(),
                    ErrorKind::TimedOut | ErrorKind::Interrupted | ErrorKind::WouldBlock
                ) =>
            {
                &[]
            }
            Err(_) => return Err(self.unplugged()),
        };
        let now = self.opened_at.elapsed().as_millis() as u64;
        let event = self.connection.advance(now, received);
        let outgoing = self.connection.take_outgoing();
        self.port
            .write_all(&outgoing)
            .map_err(|_| self.unplugged())?;
        let mut shown = self.connection.take_shown();
        if !io::stdout().is_terminal() {
            shown.retain(|&byte| byte != b'\r');
        }
        if !(received.is_empty() && outgoing.is_empty()) {
            self.busy_at = Instant::now();
        }
        if let Some(&last) = shown.last() {
            self.draw_bar(String::new());
            self.is_mid_line = last != b'\n';
            raw_mode::note_output(&shown);
            files::offer(&shown)?;
        }
        Ok(event)
    }

    fn unplugged(&self) -> String {
        self.message_of(self.connection.unplugged())
    }

    /// It begins with the file and line if it has them, and else with the port.
    fn message_of(&self, problem: Problem) -> String {
        match problem.origin {
            Some(_) => problem.to_string(),
            None => about(&self.name)(problem),
        }
    }

    /// A terminal gets a bar, and a log a line for each quarter.
    fn show_progress(&mut self, percent: usize) {
        let before = std::mem::replace(&mut self.percent, percent);
        if io::stderr().is_terminal() {
            self.draw_bar(format!("[{:20}] {percent}%", "#".repeat(percent / 5)));
        } else if percent / 25 > before / 25 {
            report(format!("{percent}%"));
        }
    }

    fn draw_bar(&mut self, bar: String) {
        if bar != self.bar && !self.is_mid_line {
            write!(
                io::stderr(),
                "\r{:width$}\r{bar}",
                "",
                width = self.bar.len()
            )
            .ok();
            self.bar = bar;
        }
    }
}
