//! Stands in for the ROM's `platform_file`, which `rom/platform/simulator.s` describes.

use std::rc::Rc;

use super::chunk::Origin;
use super::machine::BuildMachine;
use super::{Job, Program};
use crate::forth::folder::Folder;
use crate::forth::label::*;
use crate::forth::library;
use crate::machine::{FileRequest, SourceFile, WordRequest};

const OPEN: u8 = 1;
const READ_LINE: u8 = 2;
pub const NAME: u8 = 3;
const FIND_WORD: u8 = 4;
const FIND_HELPER: u8 = 5;

const GOOD: u8 = 0;
const PAST_THE_END: u8 = 1;
const LINE_TOO_LONG: u8 = 2;
const FAILED: u8 = 0xFF;

/// One more file or screen would not fit on the return stack, which nothing guards while a program loads.
pub const RETURN_STACK_MARGIN: u8 = 40;

/// Finds what `include` and `require` ask for, or says why it cannot.
pub type Files<'a> = dyn FnMut(&FileRequest) -> Result<SourceFile, String> + 'a;

struct OpenFile {
    path: Rc<str>,
    /// Its lines, each with its LF, and the byte at which each starts.
    text: String,
    line_starts: Vec<usize>,
    is_library: bool,
}

pub struct OpenFiles {
    /// The files as File-Access sees them, with what this build has written.
    pub folder: Folder,
    /// Handle 1 comes first.
    files: Vec<OpenFile>,
    last_failure: String,
}

impl OpenFiles {
    pub fn new(job: &Job) -> Self {
        OpenFiles {
            folder: Folder::new(job.storage.files.clone()),
            files: Vec::new(),
            last_failure: String::new(),
        }
    }

    fn has_begun(&self) -> bool {
        !self.files.is_empty()
    }

    fn is_known(&self, source: &SourceFile) -> bool {
        self.files.iter().any(|file| *file.path == *source.path())
    }

    fn get(&self, handle: u8) -> Option<&OpenFile> {
        self.files.get(usize::from(handle).checked_sub(1)?)
    }

    /// Carries out the action in A, and gives the status.
    pub fn serve(&mut self, machine: &mut BuildMachine, job: &mut Job) -> u8 {
        let (action, handle, buffer) = (
            machine.registers().a,
            machine.byte(SPARE),
            machine.cell(POINTER),
        );
        let name =
            String::from_utf8_lossy(machine.bytes(buffer, machine.byte(COUNT).into())).into_owned();
        if let Program::File(program) = job.program
            && action == OPEN
            && !self.has_begun()
        {
            let status = self.open(machine, program.path(), || program.clone());
            self.files[0].is_library = false;
            return status;
        }
        match (action, self.get(handle)) {
            (OPEN, asker) => {
                let beside = asker.map(|file| file.path.to_string());
                let request = FileRequest { name, beside };
                let written = self.folder.written_source(&request);
                match written.unwrap_or_else(|| (job.files)(&request)) {
                    Ok(file)
                        if machine.registers().s < RETURN_STACK_MARGIN && self.is_known(&file) =>
                    {
                        self.fail(format!("{} includes itself without end", file.path()))
                    }
                    Ok(file) => self.open(machine, file.path(), || file.clone()),
                    Err(reason) => self.fail(reason),
                }
            }
            (FIND_WORD | FIND_HELPER, _) => {
                let (name, is_helper) = (name.as_bytes(), action == FIND_HELPER);
                let Some(unit) = library::unit_of(WordRequest { name, is_helper }) else {
                    return FAILED;
                };
                machine.store(COUNT, &[unit.skipped as u8]);
                self.open(machine, unit.path, || SourceFile::new(unit.path, unit.text))
            }
            (NAME, _) => {
                let length = self.deliver_name(handle, buffer, machine);
                machine.store(COUNT, &[length]);
                GOOD
            }
            (READ_LINE, Some(file)) => {
                let start =
                    (file.line_starts).get(usize::from(machine.cell(NUMBER).wrapping_sub(1)));
                let line = start.and_then(|&start| file.text[start..].split('\n').next());
                match line {
                    None => PAST_THE_END,
                    Some(line) if line.len() > u8::MAX.into() => LINE_TOO_LONG,
                    Some(line) => {
                        machine.store(buffer, line.as_bytes());
                        machine.store(COUNT, &[line.len() as u8]);
                        GOOD
                    }
                }
            }
            _ => FAILED,
        }
    }

    fn open(
        &mut self,
        machine: &mut BuildMachine,
        path: &str,
        source: impl Fn() -> SourceFile,
    ) -> u8 {
        let known = self.files.iter().position(|file| *file.path == *path);
        let index = known.unwrap_or(self.files.len());
        if index >= u8::MAX.into() {
            return self.fail(format!("More than {} files: {path}", u8::MAX));
        }
        if known.is_none() {
            let is_library = library::find(path).is_some_and(|known| known.path() == path);
            let (mut text, mut line_starts) = (String::new(), Vec::new());
            for line in source().lines() {
                line_starts.push(text.len());
                text.extend([line, "\n"]);
            }
            self.files.push(OpenFile {
                path: path.into(),
                text,
                line_starts,
                is_library: is_library && library::is_library(path),
            });
        }
        machine.store(SPARE, &[index as u8 + 1]);
        GOOD
    }

    /// Stores a file's path, or for handle 0 the reason for the last failure, and gives its length.
    pub fn deliver_name(&self, handle: u8, buffer: u16, machine: &mut BuildMachine) -> u8 {
        let name = self
            .get(handle)
            .map_or(&*self.last_failure, |file| &file.path);
        let length = name.len().min(u8::MAX.into());
        machine.store(buffer, &name.as_bytes()[..length]);
        length as u8
    }

    pub fn fail(&mut self, reason: String) -> u8 {
        self.last_failure = reason;
        FAILED
    }

    /// The line that has been reached in the innermost file.
    pub fn origin(&self, machine: &BuildMachine) -> Origin {
        let file = self.get(machine.byte(SOURCE_FILE));
        Origin {
            path: file.map_or("user_words.fs".into(), |file| file.path.clone()),
            line: Some(machine.cell(SOURCE_LINE)),
            is_library: file.is_none_or(|file| file.is_library),
        }
    }

    /// The file that is being loaded, from this byte of its current line on.
    pub fn text_from(&self, offset: usize, machine: &BuildMachine) -> Option<&str> {
        let file = self.get(machine.byte(SOURCE_FILE))?;
        let line = usize::from(machine.cell(SOURCE_LINE).saturating_sub(1));
        file.text.get(file.line_starts.get(line)? + offset..)
    }
}
