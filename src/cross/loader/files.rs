//! Stands in for the ROM's `platform_file`, which `rom/platform/simulator.s` describes.

use std::rc::Rc;

use super::Job;
use super::chunk::Origin;
use super::machine::BuildMachine;
use crate::forth::label::*;
use crate::forth::library;
use crate::machine::{FileRequest, SourceFile, WordRequest};
use crate::syntax::{Lexer, Parser};

const OPEN: u8 = 1;
const READ_LINE: u8 = 2;
const NAME: u8 = 3;
const FIND_WORD: u8 = 4;
const FIND_HELPER: u8 = 5;

const GOOD: u8 = 0;
const PAST_THE_END: u8 = 1;
const LINE_TOO_LONG: u8 = 2;
const FAILED: u8 = 0xFF;

const PROGRAM: u8 = 1;

/// One more file would not fit on the return stack, which nothing guards while a program loads.
const RETURN_STACK_MARGIN: u8 = 40;

/// Finds what `include` and `require` ask for, or says why it cannot.
pub type Files<'a> = dyn FnMut(&FileRequest) -> Result<SourceFile, String> + 'a;

struct OpenFile {
    path: Rc<str>,
    /// Its lines, each with its LF, and the byte at which each starts.
    text: String,
    line_starts: Vec<usize>,
    is_library: bool,
}

#[derive(Default)]
pub struct OpenFiles {
    /// Handle 1 comes first.
    files: Vec<OpenFile>,
    last_failure: String,
}

impl OpenFiles {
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
        let mut deliver = |text: &str| {
            let length = text.len().min(u8::MAX.into());
            machine.store(buffer, &text.as_bytes()[..length]);
            machine.store(COUNT, &[length as u8]);
            GOOD
        };
        match (action, self.get(handle)) {
            (OPEN, None) if !self.has_begun() => {
                self.open(machine, job.program.path(), || job.program.clone())
            }
            (OPEN, asker) => {
                let beside = asker.map(|file| file.path.to_string());
                match (job.files)(&FileRequest { name, beside }) {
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
            (NAME, Some(file)) => deliver(&file.path),
            (NAME, None) => deliver(&self.last_failure),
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
                is_library: index > 0 && is_library && library::is_library(path),
            });
        }
        machine.store(SPARE, &[index as u8 + 1]);
        GOOD
    }

    fn fail(&mut self, reason: String) -> u8 {
        self.last_failure = reason;
        FAILED
    }

    /// The line that is being loaded.
    pub fn origin(&self, machine: &BuildMachine) -> Origin {
        let file = self.get(machine.byte(SOURCE_FILE));
        Origin {
            path: file.map_or("user_words.fs".into(), |file| file.path.clone()),
            line: machine.cell(SOURCE_LINE),
            is_library: file.is_none_or(|file| file.is_library),
        }
    }

    /// Whether nothing but comments, skipped text, `cr`, `bye` and `finis` is left of the program.
    pub fn is_at_end(&self, machine: &BuildMachine) -> bool {
        let Some(file) = self
            .get(PROGRAM)
            .filter(|_| machine.cell(SOURCE_ID) == PROGRAM.into())
        else {
            return false;
        };
        let line = usize::from(machine.cell(SOURCE_LINE).saturating_sub(1));
        let start = file
            .line_starts
            .get(line)
            .map(|start| start + usize::from(machine.cell(TO_IN)));
        let Some(rest) = start.and_then(|at| file.text.get(at..)) else {
            return false;
        };
        let (mut lexer, mut parser) = (Lexer::for_file(), Parser::new(rest));
        while let Some(token) = lexer.next(&mut parser) {
            let is_flag =
                (token.number.is_some() || token.is("true false")) && parser.next_is("[if]");
            if is_flag {
                lexer.next(&mut parser);
            } else if token.is_code() && !token.is("cr [else] [then] [endif]") {
                return token.is("bye finis");
            }
        }
        true
    }
}
