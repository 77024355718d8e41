//! One build: the ROM compiles the program, as it always does, while the loader looks on.
//!
//! The ROM has moved, even over the place of the devices, so there are none. The loader stands in
//! for the platform's routines instead.

pub mod chunk;
pub mod directives;
mod files;
mod machine;
mod recorder;
pub mod settings;

use std::collections::BTreeSet;

pub use files::Files;

use super::placement::Placement;
use crate::forth::label::*;
use crate::machine::{Memory, SourceFile};
use chunk::{Chunk, ChunkKind};
use directives::Directives;
use files::OpenFiles;
use machine::{BuildMachine, Stop};
use recorder::ChunkRecorder;

/// The first file that is opened is the program, whatever its name.
const FIRST_LINE: &[u8] = b"include program\n";
const MESSAGE_LIMIT: usize = 1024;

const HOOKS: [u16; 10] = [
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
];

/// What every build of a program is given.
pub struct Job<'a> {
    pub program: &'a SourceFile,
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
    pub has_printed: bool,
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
    keys: &'static [u8],
    has_printed: bool,
    /// What has been printed since an error.
    message: Option<Vec<u8>>,
    /// The word with which the program ends by running it.
    last_word: Option<Start>,
}

pub fn load(job: &mut Job, placement: Placement) -> Result<Build, String> {
    let mut loader = Loader {
        recorder: ChunkRecorder::new(job),
        machine: BuildMachine::new(placement, HOOKS.iter().chain(recorder::HOOKS)),
        job,
        directives: Directives::default(),
        files: OpenFiles::default(),
        keys: FIRST_LINE,
        has_printed: false,
        message: None,
        last_word: None,
    };
    loader.run()?;
    if loader.machine.cell(STATE) != 0 || loader.machine.cell(DEFINITION_START) != 0 {
        let path = loader.job.program.path();
        return Err(format!("{path} ends inside a definition."));
    }
    let start = loader.start()?;
    Ok(Build {
        placement,
        chunks: loader.recorder.finish(&loader.machine),
        device_written: loader.machine.device_written(),
        memory: loader.machine.into_memory(),
        directives: loader.directives,
        start,
        has_printed: loader.has_printed,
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
                Stop::Crashed => return Err(self.here("The program crashed while it was loading.")),
                Stop::OutOfCycles => {
                    return Err(self.here(
                        "This line was still running at the limit of cycles. \
                         To run a word when the image starts, put it last in the file.",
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
                    _ => self.has_printed |= self.machine.byte(SOURCE_FILE) != 0,
                }
                self.machine.answer(byte);
            }
            PLATFORM_KEY => {
                let Some((&key, rest)) = self.keys.split_first() else {
                    return Err(self.here(
                        "This line waits for a key. \
                         To run a word when the image starts, put it last in the file.",
                    ));
                };
                self.keys = rest;
                self.machine.answer(key);
            }
            PLATFORM_POLL_KEY | PLATFORM_SLEEP => self.machine.answer(0),
            PLATFORM_DRIVE => self.machine.answer(0xFF),
            PLATFORM_FILE => {
                let status = self.files.serve(&mut self.machine, self.job);
                self.machine.answer(status);
            }
            XT_BYE => return Ok(true),
            HOOK_ERROR => self.message = Some(Vec::new()),
            HOOK_PROMPT => match &self.message {
                Some(message) => return Err(self.failure(message)),
                None => return Ok(self.keys.is_empty()),
            },
            EXECUTE_ENTRY => return Ok(self.holds_back_last_word()),
            _ => {
                let origin = self.files.origin(&self.machine);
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
        format!("{}: {problem}", self.files.origin(&self.machine))
    }

    /// A program that ends by running one of its words leaves that for the image to do.
    fn holds_back_last_word(&mut self) -> bool {
        if self.machine.cell(STATE) != 0 || !self.files.is_at_end(&self.machine) {
            return false;
        }
        let (name, xt) = self.machine.entry();
        let is_own = |chunk: &Chunk| {
            chunk.start == xt && chunk.is_own_word() && chunk.kind == ChunkKind::Code
        };
        let can_start = name == "quit" || self.recorder.any(is_own);
        let is_wanted = match (self.job.start, self.directives.turnkey) {
            (Some(wanted), _) => wanted.eq_ignore_ascii_case(&name),
            (None, turnkey) => turnkey.is_none_or(|wanted| wanted == xt),
        };
        let x = self.machine.registers().x;
        self.last_word = (can_start && is_wanted).then_some(Start { name, xt, x });
        self.last_word.is_some()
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
