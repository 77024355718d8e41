//! `tali run`: Forth on standard input and output.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use tali_playground::boards::Board;
use tali_playground::console::raw_mode::RawMode;
use tali_playground::format::symbols::Symbols;
use tali_playground::forth::{ForeignRom, ROM, Session, Status};
use tali_playground::machine::Image;

use crate::board::{self, BoardHost};
use crate::files::{self, about};
use crate::host::{Ending, Host, Rules};
use crate::input::Input;
use crate::media::{self, MediaCapture};
use crate::remarks::Remarks;
use crate::screen::Screen;
use crate::{Outcome, warn};

const OUT_OF_CYCLES: u8 = 3;
/// What a shell reports for a program that Ctrl-C has ended.
const CANCELLED: u8 = 130;

#[derive(clap::Args)]
#[command(after_help = "\
On a terminal, Ctrl-C interrupts a program, and bye or Ctrl-D leaves.

Exit status: 0 at bye or at the end of the input, 1 after an error, 2 for wrong options, 3 at --max-cycles.")]
pub struct Options {
    /// Source files to type before standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Run this image: 32 KiB of ROM, or 64 KiB of RAM and ROM
    #[arg(long, value_name = "FILE")]
    rom: Option<PathBuf>,
    /// Keep the blocks in this file, which is made if it is missing
    #[arg(long, value_name = "FILE")]
    blocks: Option<PathBuf>,
    /// Stop with status 3 after this many cycles
    #[arg(long, value_name = "N")]
    max_cycles: Option<u64>,
    /// Print the cycles and the speed on standard error
    #[arg(long)]
    stats: bool,
    /// Stop with status 1 at the first Forth error that nothing catches
    #[arg(long)]
    fail_on_error: bool,
    /// Let ms and frames take their time even without a terminal
    #[arg(long)]
    real_time: bool,
    /// Do not explain mistakes on standard error
    #[arg(long)]
    no_remarks: bool,
    #[command(flatten)]
    board: board::Options,
    #[command(flatten)]
    media: media::Outputs,
}

pub fn run(options: Options) -> Outcome<ExitCode> {
    let interactive = io::stdin().is_terminal();
    options.board.check()?;
    if !options.board.board.is_simulator {
        return run_board(&options, interactive);
    }
    let mut host = prepare(&options, interactive)?;
    let raw_mode = enter_raw_mode(interactive)?;
    let mut capture = MediaCapture::new(&options.media);
    let remarks = (!options.no_remarks).then(Remarks::default);
    let ending = converse(&mut host, &mut capture, interactive, remarks);
    let saved = host.finish();
    drop(raw_mode);
    if options.stats {
        print_stats(host.session.machine().cycles(), host.busy);
    }
    saved.and(capture.save(&host.session))?;
    Ok(exit_code(ending?))
}

fn run_board(options: &Options, interactive: bool) -> Outcome<ExitCode> {
    if options.blocks.is_some() || options.media.are_wanted() {
        return Err(format!(
            "The {} board has no drive, picture or sound.",
            options.board.board.name
        ));
    }
    let (input, rules) = input_and_rules(options, interactive);
    let mut host = BoardHost::new(
        &options.board,
        options.rom.as_deref(),
        &options.files,
        input,
        rules,
    )?;
    let raw_mode = enter_raw_mode(interactive)?;
    let ending = host.run();
    drop(raw_mode);
    if options.stats {
        print_stats(host.session.machine().cycles(), host.busy);
    }
    ending.map(exit_code)
}

fn enter_raw_mode(interactive: bool) -> Outcome<Option<RawMode>> {
    let raw_mode = interactive.then(RawMode::enter).transpose();
    raw_mode.map_err(|error| format!("the terminal: {error}"))
}

fn exit_code(ending: Ending) -> ExitCode {
    match ending {
        Ending::Done => ExitCode::SUCCESS,
        Ending::Cancelled => ExitCode::from(CANCELLED),
        Ending::OutOfCycles => {
            warn("Stopped at the limit of --max-cycles.");
            ExitCode::from(OUT_OF_CYCLES)
        }
    }
}

/// Reads every file before Forth starts, so that a wrong name leaves nothing half done.
fn prepare(options: &Options, interactive: bool) -> Outcome<Host> {
    let session = match &options.rom {
        Some(path) => load_image(path)?,
        None => Session::new(),
    };
    if options.fail_on_error && !session.is_our_rom() {
        return Err("--fail-on-error cannot see the errors of another ROM.".into());
    }
    let (input, rules) = input_and_rules(options, interactive);
    let mut host = Host::new(session, input, rules);
    host.type_files(&options.files)?;
    if let Some(path) = &options.blocks {
        host.attach_drive(path)?;
    }
    Ok(host)
}

fn input_and_rules(options: &Options, interactive: bool) -> (Input, Rules) {
    let input = if interactive {
        Input::keys()
    } else {
        Input::source()
    };
    let rules = Rules {
        max_cycles: options.max_cycles,
        fail_on_error: options.fail_on_error,
        real_time: options.real_time || interactive || io::stdout().is_terminal(),
    };
    (input, rules)
}

fn load_image(path: &Path) -> Outcome<Session> {
    let bytes = files::read(path, 0x10000)?;
    let image = Image::new(&bytes).ok_or_else(|| match bytes.len() {
        length @ ..=0x10000 => format!("An image has 32768 or 65536 bytes, not {length}."),
        _ => "This is too large: an image has 32768 or 65536 bytes.".into(),
    });
    let image = image.map_err(about(path))?;
    warn_if_for_a_board(&bytes);
    Ok(Session::with_image(image))
}

/// A board's ROM would hang here in silence.
fn warn_if_for_a_board(image: &[u8]) {
    // No board takes an image that fills RAM too, so a turnkey is spared the trial.
    if image.len() > ROM.len() {
        return;
    }
    let simulator = Board::Simulator.description();
    let rom = ForeignRom::open(image, simulator, Symbols::default(), None);
    let boards = (rom.ok().filter(|rom| rom.is_silent)).map(|rom| rom.other_boards_that_answer());
    let options: Vec<_> = (boards.iter().flatten().map(|it| format!("--board {it}"))).collect();
    if !options.is_empty() {
        warn(format!(
            "This ROM prints nothing on the simulator. Try {}.",
            options.join(" or ")
        ));
    }
}

fn converse(
    host: &mut Host,
    capture: &mut MediaCapture,
    interactive: bool,
    mut remarks: Option<Remarks>,
) -> Outcome<Ending> {
    let mut screen = Screen::new(interactive);
    loop {
        let output = host.run();
        capture.listen(&mut host.session);
        if std::mem::take(&mut host.was_interrupted) {
            screen.mend();
        }
        let at_prompt = host.status == Status::Prompt;
        let has_reader = screen.show(&output, at_prompt)?;
        if !has_reader {
            return Ok(Ending::Done);
        }
        if let Some(remarks) = remarks.as_mut().filter(|_| at_prompt) {
            let line = host.line_reached();
            let is_script = !interactive || line.file.is_some();
            remarks.at_prompt(&mut host.session, is_script.then_some(&line));
        }
        if let Some(ending) = host.attend()? {
            let has_ended = host.status == Status::Ended && !host.session.is_our_rom();
            if let Some(cause) = host.session.runaway().filter(|_| has_ended) {
                warn(format!("The ROM has stopped. {cause}"));
            }
            return Ok(ending);
        }
    }
}

fn print_stats(cycles: u64, busy: Duration) {
    let seconds = busy.as_secs_f64();
    let megahertz = cycles as f64 / seconds.max(1e-9) / 1e6;
    writeln!(
        io::stderr(),
        "{cycles} cycles, {megahertz:.1} MHz, {seconds:.3} s"
    )
    .ok();
}
