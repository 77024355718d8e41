//! The file device, which hands source files to the program a line at a time.
//!
//! The machine finds no files itself: an open stops it until the host has answered. So does a search
//! for the file that defines a word, and each of the [calls](super::calls) behind File-Access.

use std::rc::Rc;

use super::calls;
use super::register::{BUFFER, FAILED, FILE_HANDLE, FILE_LENGTH, GOOD, NUMBER, STATUS};
use super::{FileRequest, Machine, SourceFile, Stop, WordRequest};

const OPEN: u8 = 1;
const READ_LINE: u8 = 2;
const NAME: u8 = 3;
const FIND_WORD: u8 = 4;
const FIND_HELPER: u8 = 5;

/// A search for a word is also a request for the file of this name, which bundles all the libraries.
/// So a host that has to fetch them needs to know only of files.
pub const LIBRARY_BUNDLE: &str = "libraries.fs";

const PAST_THE_END: u8 = 1;
const LINE_TOO_LONG: u8 = 2;

const MAX_FILES: usize = u8::MAX as usize;
/// Line numbers have 16 bits, and the one after the last must still fit.
const MAX_LINES: usize = u16::MAX as usize - 1;

#[derive(Clone, Default)]
pub(super) struct Files {
    /// The files that have been opened, in the order of their handles, from 1.
    pub opened: Rc<Vec<Rc<SourceFile>>>,
    pub request: Option<FileRequest>,
    /// The action that made the request.
    pub action: u8,
    last_failure: String,
}

impl Files {
    fn get(&self, handle: u8) -> Option<&Rc<SourceFile>> {
        self.opened.get(usize::from(handle).checked_sub(1)?)
    }

    fn add(&mut self, file: SourceFile) -> Result<u8, String> {
        if file.lines.len() > MAX_LINES {
            return Err(format!("More than {MAX_LINES} lines: {}", file.path));
        }
        let opened = Rc::make_mut(&mut self.opened);
        let index = opened
            .iter()
            .position(|known| known.path == file.path)
            .unwrap_or(opened.len());
        match opened.get_mut(index) {
            Some(known) => *known = Rc::new(file),
            None if index < MAX_FILES => opened.push(Rc::new(file)),
            None => return Err(format!("More than {MAX_FILES} files: {}", file.path)),
        }
        Ok(index as u8 + 1)
    }
}

impl Machine {
    /// The open that the machine waits for.
    pub fn file_request(&self) -> Option<&FileRequest> {
        self.devices.files.request.as_ref()
    }

    /// Answers the request with the file, or with a reason that the program can print.
    pub fn provide_file(&mut self, answer: Result<SourceFile, String>) {
        let files = &mut self.devices.files;
        if files.request.take().is_none() {
            return;
        }
        // A host that knows only of opens may answer any request with a file.
        let answer = answer.and_then(|file| match files.action {
            OPEN..=FIND_HELPER => Ok(file),
            _ => Err("Files cannot be used here".into()),
        });
        match answer.and_then(|file| files.add(file)) {
            Ok(handle) => {
                self.latch(FILE_HANDLE, &[handle]);
                self.latch(STATUS, &[GOOD]);
            }
            Err(reason) => files.last_failure = reason,
        }
    }

    /// Answers the request for a file with the reason why it cannot be had.
    pub fn refuse_file(&mut self, reason: String) {
        let files = &mut self.devices.files;
        if files.request.take().is_some() {
            files.last_failure = reason;
        }
    }

    /// The request that the machine waits for, if it is for a word.
    pub fn word_request(&self) -> Option<WordRequest<'_>> {
        let files = &self.devices.files;
        files.request.as_ref()?;
        matches!(files.action, FIND_WORD | FIND_HELPER).then_some(WordRequest {
            name: self.name_in_buffer(),
            is_helper: files.action == FIND_HELPER,
        })
    }

    fn name_in_buffer(&self) -> &[u8] {
        self.bytes(self.word(BUFFER), self.byte(FILE_LENGTH).into())
    }

    /// Answers a request for a word with the file whose paragraph after `skipped` lines defines the word.
    pub fn provide_word(&mut self, path: &str, text: &str, skipped: u8) {
        let files = &mut self.devices.files;
        // A saved machine keeps only the paths.
        let is_read = |file: &Rc<SourceFile>| file.path == path && !file.lines.is_empty();
        if let Some(index) = files.opened.iter().position(is_read) {
            files.request = None;
            self.latch(FILE_HANDLE, &[index as u8 + 1]);
            self.latch(STATUS, &[GOOD]);
        } else {
            self.provide_file(Ok(SourceFile::new(path, text)));
        }
        self.latch(FILE_LENGTH, &[skipped]);
    }

    /// Answers that no library defines the word.
    pub fn refuse_word(&mut self) {
        self.devices.files.request = None;
    }

    pub fn file_path(&self, handle: u8) -> Option<&str> {
        self.devices
            .files
            .get(handle)
            .map(|file| file.path.as_str())
    }

    pub(super) fn file_action(&mut self, action: u8) -> Option<Stop> {
        let handle = self.byte(FILE_HANDLE);
        let file = self.devices.files.get(handle).cloned();
        let status = match (action, file) {
            (OPEN | FIND_WORD | FIND_HELPER | calls::FIRST..=calls::LAST, file) => {
                let (name, beside) = match action {
                    OPEN => (self.name_in_buffer(), file.map(|file| file.path.clone())),
                    calls::FIRST.. => (self.call_name(), None),
                    _ => (LIBRARY_BUNDLE.as_bytes(), Some(LIBRARY_BUNDLE.into())),
                };
                let name = String::from_utf8_lossy(name).into_owned();
                self.devices.files.request = Some(FileRequest { name, beside });
                self.devices.files.action = action;
                self.latch(STATUS, &[FAILED]);
                if action >= calls::FIRST {
                    self.latch(NUMBER, &[0, 0]);
                }
                return Some(Stop::NeedsFile);
            }
            (READ_LINE, Some(file)) => match file
                .lines
                .get(usize::from(self.word(NUMBER).wrapping_sub(1)))
            {
                None => PAST_THE_END,
                Some(line) if line.len() > u8::MAX.into() => LINE_TOO_LONG,
                Some(line) => self.deliver(line),
            },
            (NAME, Some(file)) => self.deliver(&file.path),
            (NAME, None) if handle == 0 => self.deliver(&self.devices.files.last_failure.clone()),
            _ => FAILED,
        };
        self.latch(STATUS, &[status]);
        None
    }

    /// Copies as much of `text` as a length byte can count into the program's buffer.
    fn deliver(&mut self, text: &str) -> u8 {
        let length = text.len().min(u8::MAX.into());
        self.store(self.word(BUFFER), &text.as_bytes()[..length]);
        self.latch(FILE_LENGTH, &[length as u8]);
        GOOD
    }
}
