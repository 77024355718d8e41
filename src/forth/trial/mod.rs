//! Runs source on a Forth of its own, and reports what happened.
//!
//! Only running Forth tells what a text means. So Run, Share, Export and Three ways each try the
//! text first, where it can harm nothing: a trial reads the user's blocks and files, but its changes
//! to them stay with it, and it is stopped at a limit.
//!
//! ```text
//! let job = Job::new(async |environment| {
//!     let mut trial = Trial::fresh(&environment).with_files(files);
//!     let outcome = trial.enter("include game.fs", Limits::GENEROUS).await;
//!     trial.report(outcome)
//! });
//! let report = job.complete(&mut session);
//! ```

mod job;
mod lines;
mod outcome;
mod passages;
mod watching;

use std::collections::BTreeSet;
use std::rc::Rc;

pub(crate) use job::pause;
pub use job::{Environment, Job, Progress};
pub(crate) use lines::own_clock;
pub use lines::{Checkpoint, Slate, Typed};
pub use outcome::{Ending, Outcome, Report};
pub use passages::Passages;
pub(crate) use watching::Halt;

use super::folder::{Files, Folder};
use super::label::FIND_IN_WORDLIST;
use super::layout::Layout;
use super::session::Sandbox;
use super::source_map::observations::Observations;
use super::{BoardSetup, Saved, Session, Status, dictionary, library};
use crate::format::Screen;
use crate::machine::{FileRequest, Snapshot, SourceFile};

const SLICE_CYCLES: u64 = 500_000;
/// What a block or a call counts for. It takes few cycles, but much of the host's time.
const TRANSFER_CYCLES: u64 = 10_000;
/// An outcome keeps this many of the last bytes that were printed.
const MOST_SHOWN: usize = 16 * 1024;

/// When a text is stopped. Words that load themselves do not count.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub cycles: u64,
    /// For any one word that the interpreter takes up, such as the `main` that ends a file.
    pub word_cycles: u64,
    /// What each wait for a frame or the clock counts for.
    pub wait_cycles: u64,
}

impl Limits {
    /// Five minutes of a real 65c02, or a hundred frames.
    pub const GENEROUS: Limits = Limits {
        cycles: 300_000_000,
        word_cycles: 300_000_000,
        wait_cycles: 3_000_000,
    };
}

pub struct Trial {
    pub(crate) forth: Session,
    environment: Environment,
    /// Without one, the host is asked for every file, and changes to files are dropped.
    folder: Option<Folder>,
    /// It has a drive of its own, and does not read the host's.
    has_own_drive: bool,
    has_own_clock: bool,
    libraries: BTreeSet<String>,
    /// It has used File-Access or the clock.
    pub(crate) has_called: bool,
    /// In cycles. Only [`Trial::run_to_halt`] counts it.
    work_since_pause: u64,
}

/// A moment to which a trial can go back.
pub struct Savepoint(Snapshot, Observations);

impl Trial {
    /// Today's Forth, at its first prompt, on the board that the job's host has chosen.
    pub fn fresh(environment: &Environment) -> Self {
        Trial::fresh_on(environment.board().as_ref(), environment)
    }

    /// The same on a [hosted](BoardSetup::hosted) board, or with `None` on the simulator.
    pub fn fresh_on(board: Option<&BoardSetup>, environment: &Environment) -> Self {
        Trial::of(Session::booted_on(board), environment)
    }

    /// A copy of a Forth as it was saved at a prompt.
    pub fn from_saved(saved: &Saved, environment: &Environment) -> Self {
        Trial::of(Session::from_saved(saved), environment)
    }

    /// A copy of a Forth as it stands, whatever it is in the middle of. See [`Trial::stop`].
    pub fn copy_of(original: &Session, environment: &Environment) -> Self {
        let mut copy = original.with_same_rom();
        copy.machine.restore(&original.machine.snapshot(None));
        copy.machine.discard_keys();
        copy.observations = original.observations.clone();
        Trial::of(copy, environment)
    }

    fn of(mut forth: Session, environment: &Environment) -> Self {
        forth.sandbox = Some(Box::default());
        forth.observations.recorder = None;
        // The buffer may be older than the drive.
        forth.store(forth.at.buffer_status, &[0; 2]);
        Trial {
            forth,
            environment: environment.clone(),
            folder: None,
            has_own_drive: false,
            has_own_clock: false,
            libraries: BTreeSet::new(),
            has_called: false,
            work_since_pause: 0,
        }
    }

    pub fn with_files(mut self, files: impl Into<Option<Rc<dyn Files>>>) -> Self {
        self.folder = files.into().map(Folder::new);
        self
    }

    /// With these blocks alone, in place of the host's.
    pub fn with_screens(mut self, screens: &[Screen]) -> Self {
        self.has_own_drive = true;
        for Screen { number, bytes } in screens {
            self.forth.drive.write(*number, bytes);
        }
        self
    }

    pub fn forth(&self) -> &Session {
        &self.forth
    }

    /// Types the lines of `text`, up to the first that does not come back to the prompt without an
    /// error. Forth is left as it is then.
    pub async fn enter(&mut self, text: &str, limits: Limits) -> Outcome {
        let mut outcome = Outcome::default();
        let mut cycles_left = limits.cycles;
        let mut lines = text.split('\n').peekable();
        while let Some(line) = lines.next() {
            if line.contains(char::is_control) {
                outcome.ending = Ending::Untypeable;
                break;
            }
            self.forth.type_bytes([line, "\n"].concat().as_bytes());
            let run = self.run_line(limits, &mut cycles_left, &mut outcome);
            let is_reading_on = run.await && lines.peek().is_some();
            if !is_reading_on && !matches!(outcome.ending, Ending::Done | Ending::Compiling) {
                break;
            }
        }
        outcome
    }

    /// Ctrl-C. Returns whether that has brought Forth back to its prompt.
    pub async fn stop(&mut self) -> bool {
        self.forth.interrupt();
        let limits = Limits {
            wait_cycles: 0,
            ..Limits::GENEROUS
        };
        let mut outcome = Outcome::default();
        let mut cycles_left = 4 * SLICE_CYCLES;
        self.run_line(limits, &mut cycles_left, &mut outcome).await;
        matches!(outcome.ending, Ending::Done | Ending::Failed(_))
    }

    /// Returns whether the interpreter waits for the next line in the middle of a word, as `[if]` does.
    async fn run_line(&mut self, limits: Limits, cycles_left: &mut u64, to: &mut Outcome) -> bool {
        let (mut word_cycles, mut words) = (0, self.forth.words_begun);
        let mut message = None::<Vec<u8>>;
        to.ending = loop {
            if *cycles_left == 0
                || word_cycles >= limits.word_cycles
                || self.environment.is_cut_short()
            {
                break Ending::Unfinished;
            }
            let began_at = self.forth.machine.cycles();
            let status = match self.has_own_drive {
                true => self.forth.run(SLICE_CYCLES),
                false => (self.environment).run_on_drive(&mut self.forth, SLICE_CYCLES),
            };
            to.add_output(self.forth.take_cued_output(), &mut message, MOST_SHOWN);
            self.forth.take_sound();
            let mut cost = self.forth.machine.cycles() - began_at;
            match status {
                Status::Prompt => {
                    break match self.forth.take_failure() {
                        Some(failure) => Ending::Failed(failure),
                        None if self.forth.is_defining() => Ending::Compiling,
                        None => Ending::Done,
                    };
                }
                Status::WaitingForKey => break Ending::WaitsForKey,
                Status::Ended => break Ending::Bye,
                Status::Paused => break Ending::Paused,
                Status::NeedsFile => {
                    self.answer().await;
                    cost += TRANSFER_CYCLES;
                }
                Status::Sleeping(_) if self.forth.awaited_block.is_some() => {}
                Status::Sleeping(_) | Status::Frame => cost += limits.wait_cycles,
                _ if self.forth.is_loading_word() => cost /= 16,
                _ => {}
            }
            *cycles_left = cycles_left.saturating_sub(cost);
            let words_before = std::mem::replace(&mut words, self.forth.words_begun);
            word_cycles = if words == words_before {
                word_cycles + cost
            } else {
                0
            };
            job::pause().await;
        };
        to.set_message(message);
        to.ending == Ending::WaitsForKey && self.forth.reads_line()
    }

    async fn answer(&mut self) {
        if let Some(call) = self.forth.machine.call() {
            self.has_called = true;
            let answer = match self.folder.as_mut().and_then(|folder| folder.answer(call)) {
                Some(answer) => answer,
                None if call.kind.changes_a_file() => Ok(Vec::new()),
                None if self.has_own_clock => Ok(own_clock(&self.forth)),
                None => self.environment.ask_for_call(call).await,
            };
            (self.forth).answer_call(answer.as_deref().map_err(Clone::clone));
        } else if let Some(request) = self.forth.file_request().cloned() {
            let answer = self.find_source(request).await;
            self.forth.provide_file(answer);
        }
    }

    async fn find_source(&mut self, request: FileRequest) -> Result<SourceFile, String> {
        let own = (self.folder.as_mut()).and_then(|folder| folder.source(&request));
        // A file called sound.fs can still require the library.
        let asks_for_itself = |file: &SourceFile| request.beside.as_deref() == Some(file.path());
        if let Some(own) = own
            .clone()
            .filter(|own| !own.as_ref().is_ok_and(asks_for_itself))
        {
            return own;
        }
        let is_word_request = self.forth.machine.word_request().is_some();
        let answer = self.environment.ask_for_file(request).await;
        if let Some(file) = answer.as_ref().ok().filter(|_| !is_word_request) {
            let is_library = library::own_name(file.path()).is_none();
            (self.libraries).extend(is_library.then(|| file.path().into()));
        }
        answer.or_else(|reason| own.unwrap_or(Err(reason)))
    }

    pub(crate) fn sandbox(&mut self) -> &mut Sandbox {
        self.forth.sandbox.get_or_insert_default()
    }

    /// From now on, notes which words in RAM the ROM finds when it looks a name up. That is slower.
    pub fn watch_lookups(&mut self) {
        self.forth.machine.watch(FIND_IN_WORDLIST);
    }

    /// The headers of those words, since the last call.
    pub fn take_lookups(&mut self) -> Vec<u16> {
        std::mem::take(&mut self.sandbox().words_found)
    }

    pub fn savepoint(&self) -> Savepoint {
        let forth = &self.forth;
        Savepoint(forth.machine.snapshot(None), forth.observations.clone())
    }

    /// What it has written to blocks and files stays.
    pub fn go_back_to(&mut self, Savepoint(machine, observations): &Savepoint) {
        self.forth.machine.restore(machine);
        self.forth.observations = observations.clone();
        self.forth.history = Default::default();
        self.forth.failure = None;
    }

    /// All that the trial has done so far, with the outcome of its last text.
    pub fn report(&mut self, outcome: Outcome) -> Report {
        let Sandbox {
            blocks_read,
            words_found,
            ..
        } = self.sandbox().clone();
        let machine = &self.forth.machine;
        let name = |header| dictionary::Word::at(machine, header).spelling();
        Report {
            outcome,
            picture: Some(machine.shown_video())
                .filter(|video| video.in_use())
                .cloned(),
            stack: (self.forth.data_stack().iter().map(|cell| cell.value)).collect(),
            defined: Layout::of(&self.forth).names_within(&(0..u16::MAX)),
            used: words_found.into_iter().map(name).collect(),
            files: (self.folder.as_ref()).map_or(Vec::new(), |folder| folder.files_read().into()),
            libraries: self.libraries.iter().cloned().collect(),
            blocks: blocks_read,
        }
    }
}
