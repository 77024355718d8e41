//! One build: the ROM compiles the program, as it always does, while the loader looks on.
//!
//! The ROM has moved, even over the place of the devices, so there are none. The loader stands in
//! for the platform's routines instead.

mod calls;
pub mod chunk;
pub mod directives;
mod drive;
mod files;
mod machine;
mod nesting;
mod recorder;
pub mod settings;

use std::collections::BTreeSet;

pub use files::Files;

use super::Storage;
use super::placement::Placement;
use crate::boards::Settings;
use crate::format::COLUMNS;
use crate::forth::label::*;
use crate::machine::{CallKind, Memory, SourceFile};
use chunk::{Chunk, ChunkKind, Origin};
use directives::Directives;
use drive::BuildDrive;
use files::{OpenFiles, RETURN_STACK_MARGIN};
use machine::{BuildMachine, Stop};
use nesting::{EVALUATED, Nesting, Sources};
use recorder::ChunkRecorder;

const MESSAGE_LIMIT: usize = 1024;

const PRINTED: &str = "What the program printed while it was loading is not in the image.";
const STORED: &str =
    "What the program wrote to files or blocks while it was loading has not been kept.";
const READ_CLOCK: &str = "The program read the clock while it was loading, and got zeros. Read it in a word that the image runs.";

const HOOKS: [u16; 11] = [
    PLATFORM_EMIT,
    PLATFORM_KEY,
    PLATFORM_POLL_KEY,
    PLATFORM_SLEEP,
    PLATFORM_DRIVE,
    PLATFORM_FILE,
    XT_BYE,
    HOOK_PROMPT,
    HOOK_ERROR,
    EXECUTE_ENTRY,
    HOOK_WORD_DONE,
];

#[derive(Clone, Copy)]
pub enum Program<'a> {
    File(&'a SourceFile),
    /// A line that is typed at the console.
    Line(&'a str),
}

/// What every build of a program is given.
pub struct Job<'a> {
    /// The board's, which `board.fs` reads while it loads.
    pub settings: Settings,
    pub program: Program<'a>,
    pub storage: &'a Storage,
    pub files: &'a mut Files<'a>,
    pub start: Option<&'a str>,
    pub max_cycles: u64,
    /// The chunks that get no gap before them.
    pub joined: BTreeSet<usize>,
    /// The definitions that are compiled with the optimiser off.
    pub unoptimised: BTreeSet<usize>,
}

/// Memory once the program has loaded, and what lies where in it.
pub struct Build {
    pub placement: Placement,
    pub memory: Box<Memory>,
    pub chunks: Vec<Chunk>,
    pub directives: Directives,
    pub start: Start,
    /// What the program did while loading that the image does not repeat.
    pub notes: BTreeSet<&'static str>,
    /// The first address of a device that the program wrote to.
    pub device_written: Option<u16>,
}

pub struct Start {
    pub name: String,
    pub xt: u16,
    /// The data stack's pointer.
    pub x: u8,
}

struct Loader<'a, 'job> {
    job: &'a mut Job<'job>,
    machine: BuildMachine,
    recorder: ChunkRecorder,
    directives: Directives,
    files: OpenFiles,
    drive: BuildDrive<'job>,
    nesting: Nesting,
    keys: std::vec::IntoIter<u8>,
    /// Forth has come to its first prompt.
    has_booted: bool,
    notes: BTreeSet<&'static str>,
    /// What has been printed since an error.
    message: Option<Vec<u8>>,
    /// The word with which the program ends by running it.
    last_word: Option<Start>,
}

pub fn load(job: &mut Job, placement: Placement) -> Result<Build, String> {
    let (line, title) = match job.program {
        // The first file that is opened is the program, whatever its name.
        Program::File(file) => ("include program", file.path()),
        Program::Line(line) => (line, "The program"),
    };
    let mut loader = Loader {
        recorder: ChunkRecorder::new(job),
        machine: BuildMachine::new(
            placement,
            &job.settings,
            HOOKS.iter().chain(recorder::HOOKS),
        ),
        files: OpenFiles::new(job),
        drive: BuildDrive::new(job.storage.screens.as_deref()),
        job,
        directives: Directives::default(),
        nesting: Nesting::default(),
        keys: format!("{line}\n").into_bytes().into_iter(),
        has_booted: false,
        notes: BTreeSet::new(),
        message: None,
        last_word: None,
    };
    loader.run()?;
    if loader.machine.cell(STATE) != 0 || loader.machine.cell(DEFINITION_START) != 0 {
        return Err(format!("{title} ends inside a definition."));
    }
    let start = loader.start()?;
    (loader.notes).extend(loader.drive.is_written().then_some(STORED));
    Ok(Build {
        placement,
        chunks: loader.recorder.finish(&loader.machine),
        device_written: loader.machine.device_written(),
        memory: loader.machine.into_memory(),
        directives: loader.directives,
        start,
        notes: loader.notes,
    })
}

impl Loader<'_, '_> {
    /// Runs up to the end of the program, or of a [call](BuildMachine::call).
    fn run(&mut self) -> Result<(), String> {
        loop {
            let has_ended = match self.machine.run(self.job.max_cycles) {
                Stop::Hook(label) => self.arrived(label)?,
                Stop::Returned(label) if label == FIND_OR_LOAD_TOKEN => true,
                Stop::Returned(label) => {
                    self.recorder.returned(label, &mut self.machine);
                    false
                }
                Stop::Marked(xt) => {
                    let name = self.recorder.name_at(xt, &self.machine);
                    return Err(
                        self.here(&format!("`{name}` is target-only, so it cannot run yet."))
                    );
                }
                Stop::Directive(directive) => {
                    let (machine, recorder) = (&mut self.machine, &mut self.recorder);
                    let obeyed = self.directives.obey(directive, machine, recorder);
                    obeyed.map_err(|problem| self.here(&problem))?
                }
                Stop::FileAction(request) => {
                    match calls::serve(request, &mut self.machine, &mut self.files) {
                        Some(CallKind::Clock) => _ = self.notes.insert(READ_CLOCK),
                        Some(kind) if kind.changes_a_file() => _ = self.notes.insert(STORED),
                        _ => {}
                    }
                    false
                }
                Stop::Crashed => return Err(self.here("The program crashed while it was loading.")),
                Stop::OutOfCycles => {
                    return Err(self.here(
                        "This line was still running at the limit of cycles. \
                         To run a word when the image starts, put it last in the program.",
                    ));
                }
            };
            if has_ended {
                return Ok(());
            }
            self.recorder.switch_optimiser(&mut self.machine);
        }
    }

    /// Attends to the CPU's arrival at a hook, and says whether the program has ended.
    fn arrived(&mut self, label: u16) -> Result<bool, String> {
        match label {
            PLATFORM_EMIT => {
                let byte = self.machine.registers().a;
                match &mut self.message {
                    Some(message) if message.len() < MESSAGE_LIMIT => message.push(byte),
                    // The banner, the echo and the "ok" are not the program's.
                    _ if !self.has_booted || self.nesting.origin().is_none() => {}
                    _ => _ = self.notes.insert(PRINTED),
                }
                self.machine.answer(byte);
            }
            PLATFORM_KEY => {
                let Some(key) = self.keys.next() else {
                    return Err(self.here(
                        "This line waits for a key. \
                         To run a word when the image starts, put it last in the program.",
                    ));
                };
                self.machine.answer(key);
            }
            PLATFORM_POLL_KEY | PLATFORM_SLEEP => self.machine.answer(0),
            PLATFORM_DRIVE => {
                let status = self.drive.serve(&mut self.machine);
                self.machine.answer(status);
            }
            PLATFORM_FILE => {
                let status = self.files.serve(&mut self.machine, self.job);
                self.machine.answer(status);
            }
            XT_BYE => return Ok(true),
            HOOK_ERROR => self.message = Some(Vec::new()),
            HOOK_PROMPT => match &self.message {
                Some(message) => return Err(self.failure(message)),
                None => {
                    self.nesting = Nesting::default();
                    return Ok(std::mem::replace(&mut self.has_booted, true));
                }
            },
            EXECUTE_ENTRY => return self.take_up_word(),
            HOOK_WORD_DONE => self.nesting.leave(&self.machine),
            _ => {
                let origin = self.origin();
                let settings = self.directives.settings;
                (self.recorder).arrived(label, &mut self.machine, origin, settings)?;
            }
        }
        Ok(false)
    }

    fn failure(&self, message: &[u8]) -> String {
        let message = String::from_utf8_lossy(message);
        let message = message.lines().next().unwrap_or_default().trim();
        match message {
            "" => "The program ran `abort` while it was loading.".into(),
            _ => message.into(),
        }
    }

    fn here(&self, problem: &str) -> String {
        format!("{}: {problem}", self.origin())
    }

    /// The line that is being loaded.
    fn origin(&self) -> Origin {
        let machine = &self.machine;
        let own = |path: &str, line| Origin {
            path: path.into(),
            line,
            is_library: false,
        };
        match (machine.cell(BLK), self.nesting.origin()) {
            (number @ 1.., _) => {
                // `>in` has passed the word and the space after it.
                let row = machine.cell(TO_IN).saturating_sub(2) / COLUMNS as u16;
                own(&format!("screen {number}"), Some(row))
            }
            (_, Some(outer)) if machine.cell(SOURCE_ID) == EVALUATED => outer.clone(),
            _ if self.has_booted && machine.byte(SOURCE_FILE) == 0 => own("the line to run", None),
            _ => self.files.origin(machine),
        }
    }

    /// The interpreter is about to run a word. A program that ends by running one of its own leaves
    /// that for the image to do, and then this returns true.
    fn take_up_word(&mut self) -> Result<bool, String> {
        self.nesting.leave(&self.machine);
        let (name, xt) = self.machine.entry();
        let is_own = self
            .recorder
            .any(|chunk| chunk.start == xt && chunk.is_own_word() && chunk.kind == ChunkKind::Code);
        let can_start = (is_own || name == "quit") && self.machine.cell(STATE) == 0;
        let is_wanted = match (self.job.start, self.directives.turnkey) {
            (Some(wanted), _) => wanted.eq_ignore_ascii_case(&name),
            (None, turnkey) => turnkey.is_none_or(|wanted| wanted == xt),
        };
        let sources = Sources {
            machine: &self.machine,
            files: &self.files,
            drive: &self.drive,
        };
        if can_start && is_wanted && self.nesting.is_at_last_word(&sources) {
            let x = self.machine.registers().x;
            self.last_word = Some(Start { name, xt, x });
            return Ok(true);
        }
        let origin = self.origin();
        let is_too_deep = self.machine.registers().s < RETURN_STACK_MARGIN;
        if is_too_deep && self.machine.cell(BLK) != 0 && self.nesting.has_come_from(&origin) {
            return Err(
                self.here("This screen loads itself without end, directly or through another.")
            );
        }
        (self.nesting).enter(if is_own { "" } else { &name }, origin, &sources);
        Ok(false)
    }

    fn start(&mut self) -> Result<Start, String> {
        if let Some(start) = self.last_word.take() {
            return Ok(start);
        }
        let (name, xt) = match (self.job.start, self.directives.turnkey) {
            (Some(name), _) => self.find(name)?,
            (None, Some(xt)) => (self.recorder.name_at(xt, &self.machine), xt),
            (None, None) => (self.recorder.newest_word())
                .ok_or("The program defines no word for the image to start in.")?,
        };
        let x = STACK_EMPTY as u8;
        Ok(Start { name, xt, x })
    }

    fn find(&mut self, name: &str) -> Result<(String, u16), String> {
        let missing = || format!("There is no word named {name}.");
        let length = u8::try_from(name.len()).map_err(|_| missing())?;
        let buffer = self.machine.placement.address(LINE_BUFFER);
        self.machine.store(buffer, name.as_bytes());
        self.machine.set_cell(TOKEN_START, buffer);
        self.machine.set_cell(TOKEN_LENGTH, length.into());
        self.machine.call(FIND_OR_LOAD_TOKEN);
        self.run()?;
        if self.machine.registers().p & crate::cpu::flag::ZERO != 0 {
            return Err(missing());
        }
        if self.machine.entry_flags() & CO as u8 != 0 {
            return Err(format!("{name} works only inside a definition."));
        }
        Ok(self.machine.entry())
    }
}
