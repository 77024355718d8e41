//! Raw mode, and the way back from it however `tali` ends: by returning, a panic or a signal.

use std::io::{self, IsTerminal, Write};
use std::panic;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};

const ESCAPE: u8 = 0x1b;
/// Plain colours and a visible cursor.
const PLAIN_STYLE: &[u8] = b"\x1b[0m\x1b[?25h";

/// Held while the mode changes, so that a signal cannot undo a restoration.
static WANTS_RAW_MODE: Mutex<bool> = Mutex::new(false);
static STYLE_MAY_HAVE_CHANGED: AtomicBool = AtomicBool::new(false);

/// While this lives, each key reaches Forth at once and is not echoed.
pub struct RawMode;

impl RawMode {
    pub fn enter() -> io::Result<Self> {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
        }));
        let mut wanted = WANTS_RAW_MODE.lock().unwrap();
        #[cfg(unix)]
        unix::restore_on_signals()?;
        *wanted = true;
        make_raw().inspect_err(|_| restore())?;
        Ok(RawMode)
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        let mut wanted = WANTS_RAW_MODE.lock().unwrap();
        *wanted = false;
        restore();
    }
}

/// To be told of all that Forth prints.
pub fn note_output(bytes: &[u8]) {
    if bytes.contains(&ESCAPE) {
        STYLE_MAY_HAVE_CHANGED.store(true, Ordering::Relaxed);
    }
}

fn make_raw() -> io::Result<()> {
    enable_raw_mode()?;
    #[cfg(unix)]
    unix::keep_newlines_and_job_control()?;
    Ok(())
}

/// A terminal that has gone cannot be restored, so errors are dropped.
fn restore() {
    disable_raw_mode().ok();
    // Standard output's lock may be held by a write that this thread cannot wait for.
    let shares_terminal = io::stdout().is_terminal() && io::stderr().is_terminal();
    if shares_terminal && STYLE_MAY_HAVE_CHANGED.swap(false, Ordering::Relaxed) {
        io::stderr().write_all(PLAIN_STYLE).ok();
    }
}

#[cfg(unix)]
mod unix {
    use std::{io, thread};

    use rustix::termios::{self, LocalModes, OptionalActions, OutputModes, SpecialCodeIndex};
    use signal_hook::consts::signal::*;
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    /// The code that switches a special key off.
    const NO_KEY: u8 = if cfg!(target_os = "linux") { 0 } else { 0xff };

    /// Forth ends its lines with LF alone, and Ctrl-Z and Ctrl-\ work as in any other program.
    pub fn keep_newlines_and_job_control() -> io::Result<()> {
        let mut modes = termios::tcgetattr(io::stdin())?;
        modes.output_modes |= OutputModes::OPOST | OutputModes::ONLCR;
        modes.local_modes |= LocalModes::ISIG;
        modes.special_codes[SpecialCodeIndex::VINTR] = NO_KEY;
        termios::tcsetattr(io::stdin(), OptionalActions::Now, &modes).map_err(Into::into)
    }

    pub fn restore_on_signals() -> io::Result<()> {
        let mut signals = Signals::new([
            SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGABRT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU,
            SIGXFSZ,
        ])?;
        thread::spawn(move || {
            for signal in signals.forever() {
                let wanted = super::WANTS_RAW_MODE.lock().unwrap();
                super::restore();
                emulate_default_handler(signal).ok();
                // Only Ctrl-Z comes back here, once the job is continued.
                if *wanted {
                    super::make_raw().ok();
                }
            }
        });
        Ok(())
    }
}
