//! A trial that is used line by line, as a person uses the console, and that goes on after a failure.

use super::{Ending, Limits, Savepoint, Trial};
use crate::forth::Session;
use crate::forth::folder::Folder;
use crate::forth::my_words::Stacks;
use crate::forth::session::Sandbox;

/// All of a trial at one moment, with what it has written to blocks and files.
pub struct Checkpoint(Savepoint, Sandbox, Option<Folder>);

impl Checkpoint {
    /// A Forth that goes on from this moment outside the trial, and its files. Its blocks stay with it.
    pub(crate) fn open(&self) -> (Session, Option<Folder>) {
        let Checkpoint(Savepoint(machine, observations), sandbox, folder) = self;
        let mut forth = Session::new();
        forth.machine.restore(machine);
        forth.observations = observations.clone();
        forth.sandbox = Some(Box::new(sandbox.clone()));
        (forth, folder.clone())
    }

    /// Where a Forth that [`Checkpoint::open`] gave has got to.
    pub(crate) fn of(forth: &Session, folder: Option<Folder>) -> Self {
        let savepoint = Savepoint(forth.machine.snapshot(None), forth.observations.clone());
        let sandbox = forth.sandbox.as_deref().cloned().unwrap_or_default();
        Checkpoint(savepoint, sandbox, folder)
    }
}

/// The stacks and the radix.
pub struct Slate(Stacks, u16);

/// What some lines did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Typed {
    pub ending: Ending,
    /// Without the echo and the "ok".
    pub printed: String,
    /// The deepest cell comes first.
    pub stack: Vec<i16>,
}

impl Ending {
    /// Whether Forth has taken the line, and waits for the next.
    pub fn goes_on(&self) -> bool {
        matches!(self, Ending::Done | Ending::Compiling)
    }

    /// The name that was not found, if that is why it failed.
    pub fn undefined(&self) -> Option<&str> {
        match self {
            Ending::Failed(failure) => failure.undefined.as_deref(),
            _ => None,
        }
    }

    pub fn is_underflow(&self) -> bool {
        const STACK_UNDERFLOW: i16 = -4;
        matches!(self, Ending::Failed(failure) if failure.code == STACK_UNDERFLOW)
    }
}

impl Trial {
    /// Types each line, up to the first that goes wrong. `limits.cycles` is for all of them together.
    /// While `[if]` or `refill` reads on, the text counts as [`Ending::Compiling`].
    pub async fn type_lines(&mut self, text: &str, limits: Limits) -> Typed {
        let (mut typed, began_at) = (Typed::default(), self.forth.machine.cycles());
        for line in text.replace('\t', " ").split('\n') {
            let spent = self.forth.machine.cycles() - began_at;
            let cycles = limits.cycles.saturating_sub(spent);
            let outcome = self.enter(line, Limits { cycles, ..limits }).await;
            let shown = String::from_utf8_lossy(&outcome.shown);
            let shown = (shown.strip_prefix(line)).map_or(&*shown, |it| it.get(1..).unwrap_or(it));
            let unprompted = [" ok\n", " compiled\n"].map(|prompt| shown.strip_suffix(prompt));
            (typed.printed).push_str(unprompted.into_iter().flatten().next().unwrap_or(shown));
            typed.ending = match outcome.ending {
                Ending::WaitsForKey if self.forth.reads_line() => Ending::Compiling,
                ending => ending,
            };
            if !typed.ending.goes_on() {
                break;
            }
        }
        let cells = self.forth.data_stack();
        typed.stack = cells.iter().map(|cell| cell.value as i16).collect();
        typed
    }

    /// Stops whatever a line has left running or open. Returns whether Forth can take another.
    pub async fn recover_from(&mut self, ending: &Ending) -> bool {
        match ending {
            Ending::Done | Ending::Failed(_) => true,
            Ending::Bye => false,
            _ => self.stop().await,
        }
    }

    pub fn checkpoint(&mut self) -> Checkpoint {
        Checkpoint::of(&self.forth, self.folder.clone())
    }

    pub fn return_to(&mut self, Checkpoint(savepoint, sandbox, folder): &Checkpoint) {
        self.go_back_to(savepoint);
        self.sandbox().clone_from(sandbox);
        self.folder.clone_from(folder);
    }

    /// Empties the stacks and goes to decimal. Returns what they were.
    pub fn clean_slate(&mut self) -> Slate {
        let old = Slate(Stacks::of(&self.forth), self.base());
        self.set_slate(&Slate(Stacks::default(), 10));
        old
    }

    pub fn set_slate(&mut self, Slate(stacks, base): &Slate) {
        stacks.store_in(&mut self.forth);
        self.set_base(*base);
    }

    pub(super) fn base(&self) -> u16 {
        self.forth.machine.word(self.forth.at.base)
    }

    pub(super) fn set_base(&mut self, base: u16) {
        self.forth.store(self.forth.at.base, &base.to_le_bytes());
    }

    /// Its clock stands at the start of the year 2000 and counts its own cycles as microseconds, so
    /// that every run is the same.
    pub fn with_own_clock(mut self) -> Self {
        self.has_own_clock = true;
        self
    }
}

/// The answer to a call for the time. See [`Trial::with_own_clock`].
pub(crate) fn own_clock(forth: &Session) -> Vec<u8> {
    let fields = [0_u16, 0, 0, 1, 1, 2000]
        .into_iter()
        .flat_map(u16::to_le_bytes);
    let microseconds = forth.machine.cycles() as u32;
    fields.chain(microseconds.to_le_bytes()).collect()
}
