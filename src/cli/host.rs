//! Runs a session, and gives it what it stops for: keys, time, files and a place for its blocks.

use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use tali_playground::format::stream::Extent;
use tali_playground::forth::{Place, Session, Status, host_calls, label};
use tali_playground::machine::FrameClock;

use crate::drive_file::DriveFile;
use crate::includes::Includes;
use crate::input::Input;
use crate::keys::CTRL_D;
use crate::line_feeder::{Line, LineFeeder};
use crate::{Outcome, files, keys, warn};

const CTRL_C: u8 = 3;

/// The cycles between two looks at the keyboard: a few milliseconds.
const SLICE: u64 = 2_000_000;
/// Background tasks keep the prompt from ever being idle. In a script, it counts as waiting once it
/// has had nothing to read for this long.
const BACKGROUND_CYCLES: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// BYE, the end of the input, or a reader of the output that has had enough.
    Done,
    OutOfCycles,
    /// Ctrl-C, with a ROM that we cannot interrupt.
    Cancelled,
}

pub struct Rules {
    pub max_cycles: Option<u64>,
    pub fail_on_error: bool,
    /// MS and frames take the time that they ask for.
    pub real_time: bool,
}

pub struct Host {
    pub session: Session,
    /// Why it last stopped.
    pub status: Status,
    /// The time spent emulating, without any waiting.
    pub busy: Duration,
    /// Ctrl-C has been pressed since this was last cleared.
    pub was_interrupted: bool,
    rules: Rules,
    input: Input,
    feeder: LineFeeder,
    includes: Includes,
    drive_file: Option<DriveFile>,
    frames: FrameClock,
    started: Instant,
    /// Ctrl-D ends the input only on an empty line, so it waits until Forth has caught up.
    holds_ctrl_d: bool,
    /// The cycle since when the prompt has had nothing left to read.
    starved_since: Option<u64>,
}

impl Host {
    pub fn new(session: Session, input: Input, rules: Rules) -> Self {
        Host {
            includes: Includes::for_machine(session.machine()),
            session,
            busy: Duration::ZERO,
            was_interrupted: false,
            rules,
            input,
            feeder: LineFeeder::default(),
            drive_file: None,
            frames: FrameClock::default(),
            started: Instant::now(),
            status: Status::Prompt,
            holds_ctrl_d: false,
            starved_since: None,
        }
    }

    pub fn type_files(&mut self, paths: &[PathBuf]) -> Outcome {
        for path in paths {
            let text = files::read_source(path)?;
            self.feeder.type_file(&mut self.session, path, &text);
        }
        Ok(())
    }

    pub fn attach_drive(&mut self, path: &Path) -> Outcome {
        self.drive_file = Some(DriveFile::open(path, &mut self.session.drive)?);
        Ok(())
    }

    /// Runs Forth for a moment, and returns what it printed. [`Host::attend`] comes next.
    pub fn run(&mut self) -> Vec<u8> {
        let start = Instant::now();
        self.status = self.session.run(SLICE.min(self.cycles_left()));
        self.busy += start.elapsed();
        self.session.take_output()
    }

    /// Deals with what Forth stopped for, which may mean waiting.
    pub fn attend(&mut self) -> Outcome<Option<Ending>> {
        let ending = match self.status {
            Status::Ended => Some(Ending::Done),
            Status::WaitingForKey => self.wait_for_input()?,
            Status::Prompt => self.check_line().map(|()| None)?,
            Status::BlockWritten(number) => {
                self.store_block(number);
                None
            }
            Status::NeedsFile => {
                self.provide_file();
                None
            }
            Status::Sleeping(milliseconds) => self.pass_time(milliseconds.into())?,
            Status::Frame => {
                let now = self.started.elapsed().as_secs_f64() * 1000.0;
                let milliseconds = self.frames.wait(now);
                self.pass_time(milliseconds)?
            }
            Status::Running | Status::Paused => self.pass_time(0.0)?,
        };
        Ok(ending.or((self.cycles_left() == 0).then_some(Ending::OutOfCycles)))
    }

    /// Saves a buffer that was updated and not flushed, and sees the block file onto the disk.
    pub fn finish(&mut self) -> Outcome {
        let Some(file) = &mut self.drive_file else {
            return Ok(());
        };
        let writer = self.session.machine().word(label::BLOCK_WRITE_VECTOR);
        let uses_drive = self.session.is_our_rom() && writer == label::DRIVE_WRITE;
        if uses_drive && let Some((number, &block)) = self.session.unflushed_block() {
            self.session.drive.write(number, &block);
            file.store(number, &mut self.session.drive)?;
        }
        file.sync()
    }

    pub fn line_reached(&mut self) -> Line {
        self.feeder.line_reached(&self.session).clone()
    }

    fn cycles_left(&self) -> u64 {
        let limit = self.rules.max_cycles.unwrap_or(u64::MAX);
        limit.saturating_sub(self.session.machine().cycles())
    }

    fn check_line(&mut self) -> Outcome {
        self.starved_since = None;
        let failure = self.session.take_failure();
        let Some(failure) = failure.filter(|_| self.rules.fail_on_error) else {
            return Ok(());
        };
        let line = self.feeder.line_reached(&self.session);
        let inner = match failure.place {
            Place::File { path, line } => format!(" in {path}:{line}"),
            Place::Block(number) => format!(" in block {number}"),
            Place::Console | Place::Evaluated => String::new(),
        };
        Err(format!("{line}: Forth error {}{inner}", failure.code))
    }

    fn store_block(&mut self, number: u16) {
        if let Some(file) = &mut self.drive_file
            && let Err(message) = file.store(number, &mut self.session.drive)
        {
            warn(message);
            self.session.fail_block_write();
        }
    }

    fn provide_file(&mut self) {
        if host_calls::answer(&mut self.session, Path::new("")) {
            return;
        }
        if let Some(request) = self.session.file_request() {
            let typed_file = self.feeder.line_reached(&self.session).file.as_deref();
            let answer = self.includes.find(request, typed_file);
            self.session.provide_file(answer);
        }
    }

    fn wait_for_input(&mut self) -> Outcome<Option<Ending>> {
        if std::mem::take(&mut self.holds_ctrl_d) {
            if self.session.at_prompt() && self.session.machine().byte(label::LINE_LENGTH) == 0 {
                return self.end_of_input();
            }
            self.feeder.type_input(&mut self.session, &[CTRL_D]);
            return Ok(None);
        }
        if let Some(file) = &mut self.drive_file {
            file.sync()?;
        }
        while !self.input.has_ended() {
            let keys = self.read(Duration::MAX)?;
            if !keys.is_empty() {
                return Ok(self.press(&keys));
            }
        }
        self.end_of_input()
    }

    fn end_of_input(&mut self) -> Outcome<Option<Ending>> {
        if self.rules.fail_on_error && self.session.machine().word(label::STATE) != 0 {
            let line = self.feeder.line_reached(&self.session);
            return Err(format!("{line}: The input ends inside a definition."));
        }
        Ok(Some(Ending::Done))
    }

    /// Lets time pass for a program that is at work, and hands it the keys that come meanwhile.
    fn pass_time(&mut self, milliseconds: f64) -> Outcome<Option<Ending>> {
        let is_awaited = self.rules.real_time && self.starved_since.is_none();
        let seconds = if is_awaited {
            milliseconds / 1000.0
        } else {
            0.0
        };
        let deadline = Instant::now() + Duration::from_secs_f64(seconds);
        let time_left = || deadline.saturating_duration_since(Instant::now());
        while self.input.is_terminal() {
            let keys = self.read(time_left())?;
            let ending = self.press(&keys);
            if keys.contains(&CTRL_C) {
                return Ok(ending);
            }
            if time_left().is_zero() {
                break;
            }
        }
        thread::sleep(time_left());
        if self.session.machine().keys_waiting() > 0 {
            return Ok(None);
        }
        self.feed_busy_program()
    }

    /// A program that polls for keys while it works never says that it waits.
    fn feed_busy_program(&mut self) -> Outcome<Option<Ending>> {
        let at_prompt = self.session.at_prompt();
        if at_prompt && self.holds_ctrl_d {
            return self.wait_for_input();
        }
        if self.input.is_terminal() {
            return Ok(None);
        }
        if !at_prompt || (self.rules.real_time && !self.input.has_ended()) {
            let text = self.read(Duration::ZERO)?;
            return Ok(self.press(&text));
        }
        let now = self.session.machine().cycles();
        if now - *self.starved_since.get_or_insert(now) < BACKGROUND_CYCLES {
            return Ok(None);
        }
        self.wait_for_input()
    }

    /// The prompt can use nothing less than a line, but a program can use one key.
    fn read(&mut self, patience: Duration) -> Outcome<Vec<u8>> {
        let extent = if self.session.at_prompt() {
            Extent::Lines
        } else {
            Extent::All
        };
        let has_keys = !self.input.held.is_empty() && self.session.machine().keys_waiting() == 0;
        let patience = if has_keys { Duration::ZERO } else { patience };
        self.input.read(patience, extent)
    }

    fn press(&mut self, mut keys: &[u8]) -> Option<Ending> {
        if keys.is_empty() {
            return None;
        }
        self.starved_since = None;
        if self.input.is_terminal() {
            let held_ctrl_d = std::mem::take(&mut self.holds_ctrl_d);
            if let Some(last) = keys.iter().rposition(|&key| key == CTRL_C) {
                if !self.session.is_our_rom() {
                    return Some(Ending::Cancelled);
                }
                self.session.interrupt();
                self.was_interrupted = true;
                keys = &keys[last + 1..];
            } else if held_ctrl_d {
                self.feeder.type_input(&mut self.session, &[CTRL_D]);
            }
            self.input.held = keys.to_vec();
            self.holds_ctrl_d = keys == [CTRL_D];
            if self.holds_ctrl_d {
                self.input.held.clear();
            }
            let ready = keys::take_ready(&mut self.input.held, &mut self.session);
            self.feeder.type_input(&mut self.session, &ready);
            return None;
        }
        self.feeder.type_input(&mut self.session, keys);
        None
    }
}
