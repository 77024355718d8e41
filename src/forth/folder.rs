//! A project's files as a program sees them: what `include` finds, and what File-Access reads and
//! writes. Changes stay in the [`Folder`] until its owner takes them, so a trial can drop them.

use std::rc::Rc;

use super::library::{self, OWN_FOLDER};
use crate::format::{program, source};
use crate::machine::{Call, CallError, CallKind, FileRequest, SourceFile};

/// The most that a program can make a file hold.
const MOST_BYTES: usize = 1 << 20;
/// A program cannot make a file once there are so many.
const MOST_FILES: usize = 200;

/// Stored files, which a [`Folder`] only reads.
pub trait Files {
    /// The name under which `name` is stored. `asker` is the stored name of a file that includes it.
    fn find(&self, name: &str, asker: Option<&str>) -> Option<String>;
    /// Takes a name that `find` has given.
    fn read(&self, name: &str) -> Vec<u8>;
    fn count(&self) -> usize;
}

/// Names and contents.
impl Files for Vec<(String, Vec<u8>)> {
    fn find(&self, name: &str, _: Option<&str>) -> Option<String> {
        let mut names = self.iter().map(|(stored, _)| stored);
        let exact = names.clone().find(|stored| *stored == name);
        (exact.or_else(|| names.find(|stored| is_same_name(stored, name)))).cloned()
    }

    fn read(&self, name: &str) -> Vec<u8> {
        let file = self.iter().find(|(stored, _)| stored == name);
        file.map(|(_, bytes)| bytes.clone()).unwrap_or_default()
    }

    fn count(&self) -> usize {
        self.len()
    }
}

fn is_same_name(one: &str, other: &str) -> bool {
    one.to_lowercase() == other.to_lowercase()
}

/// Case does not matter in a name, nor does a `./` in front.
#[derive(Clone)]
pub struct Folder {
    stored: Rc<dyn Files>,
    opened: Vec<OpenedFile>,
    files_read: Vec<String>,
}

#[derive(Clone)]
struct OpenedFile {
    name: String,
    /// Nothing, once it is deleted.
    bytes: Option<Vec<u8>>,
    is_changed: bool,
    /// It still holds something of the stored file.
    has_stored_bytes: bool,
    was_stored: bool,
}

impl Folder {
    pub fn new(stored: Rc<dyn Files>) -> Self {
        Folder {
            stored,
            opened: Vec::new(),
            files_read: Vec::new(),
        }
    }

    /// The stored files on whose contents the program has depended.
    pub fn files_read(&self) -> &[String] {
        &self.files_read
    }

    /// Each file that was changed, with its contents unless it was deleted.
    pub fn into_changes(self) -> impl Iterator<Item = (String, Option<Vec<u8>>)> {
        let changed = self.opened.into_iter().filter(|file| file.is_changed);
        changed.map(|file| (file.name, file.bytes))
    }

    /// The file that `include` asks for, tidied, if it is one of these. Its `.fs` may be left out. A
    /// library gets none of them, since it must get its fellows whatever the user's files are called.
    pub fn source(&mut self, request: &FileRequest) -> Option<Result<SourceFile, String>> {
        let asker = request.beside.as_deref();
        if asker.is_some_and(library::is_library) {
            return None;
        }
        let asker = asker.and_then(library::own_name);
        let names = [request.name.clone(), format!("{}.fs", request.name)];
        let index = names.iter().find_map(|name| self.open(name, asker))?;
        self.note_read(index);
        let OpenedFile { name, bytes, .. } = &self.opened[index];
        let text = match str::from_utf8(bytes.as_ref()?) {
            Ok(text) => Ok(source::tidy(text)),
            Err(_) => source::decode(bytes.as_ref()?).map_err(|error| format!("{name}: {error}")),
        };
        Some(text.map(|text| SourceFile::new([OWN_FOLDER, name].concat(), &text)))
    }

    /// As [`Folder::source`], but only a file that the program has written.
    pub fn written_source(&mut self, request: &FileRequest) -> Option<Result<SourceFile, String>> {
        let name = library::own_name(&request.name).unwrap_or(&request.name);
        let is_written =
            |name: &str| (self.index_of(name)).is_some_and(|at| self.opened[at].is_changed);
        (is_written(name) || is_written(&format!("{name}.fs"))).then(|| self.source(request))?
    }

    /// Nothing for a call that is not about a file.
    pub fn answer(&mut self, call: Call) -> Option<Result<Vec<u8>, CallError>> {
        (call.kind != CallKind::Clock).then(|| self.carry_out(call))
    }

    fn carry_out(&mut self, call: Call) -> Result<Vec<u8>, CallError> {
        let position = call.position as usize;
        let index = match self.open(call.name, None) {
            Some(index) => index,
            None if call.kind == CallKind::Resize => self.create(call.name)?,
            None => {
                return Err(CallError::NoSuchFile(format!(
                    "No such file: {}",
                    call.name
                )));
            }
        };
        let is_emptied = call.kind == CallKind::Resize && position == 0;
        if !is_emptied {
            self.note_read(index);
        }
        let file = &mut self.opened[index];
        let bytes = file.bytes.get_or_insert_default();
        let size = match call.kind {
            CallKind::Size => return Ok((bytes.len() as u32).to_le_bytes().into()),
            CallKind::Write => bytes.len().max(position.saturating_add(call.data.len())),
            CallKind::Resize => position,
            CallKind::Delete => 0,
            CallKind::Rename => return self.rename(index, &String::from_utf8_lossy(call.data)),
            CallKind::Read | CallKind::Clock => {
                let rest = bytes.get(position..).unwrap_or_default();
                return Ok(rest[..rest.len().min(call.data.len())].into());
            }
        };
        if size > MOST_BYTES {
            return Err(CallError::Other("A file holds 1 MiB at most".into()));
        }
        bytes.resize(size, 0);
        match call.kind {
            CallKind::Write => bytes[position..][..call.data.len()].copy_from_slice(call.data),
            CallKind::Delete => file.bytes = None,
            _ => {}
        }
        file.is_changed = true;
        file.has_stored_bytes &= size > 0;
        Ok(Vec::new())
    }

    fn rename(&mut self, from: usize, name: &str) -> Result<Vec<u8>, CallError> {
        let to = self
            .open(name, None)
            .map_or_else(|| self.create(name), Ok)?;
        let bytes = self.opened[from].bytes.take();
        self.opened[to].bytes = bytes;
        for index in [from, to] {
            let file = &mut self.opened[index];
            (file.is_changed, file.has_stored_bytes) = (true, false);
        }
        Ok(Vec::new())
    }

    /// Its index in `opened`, if there is such a file.
    fn open(&mut self, name: &str, asker: Option<&str>) -> Option<usize> {
        let name = library::own_name(name).unwrap_or(name);
        let stored = self.stored.find(name, asker);
        if let Some(index) = self.index_of(stored.as_deref().unwrap_or(name)) {
            return self.opened[index].bytes.is_some().then_some(index);
        }
        let name = stored?;
        self.opened.push(OpenedFile {
            bytes: Some(self.stored.read(&name)),
            name,
            is_changed: false,
            has_stored_bytes: true,
            was_stored: true,
        });
        Some(self.opened.len() - 1)
    }

    fn index_of(&self, name: &str) -> Option<usize> {
        (self.opened.iter()).position(|file| is_same_name(&file.name, name))
    }

    fn create(&mut self, name: &str) -> Result<usize, CallError> {
        let name = library::own_name(name).unwrap_or(name);
        if let Some(problem) = program::name_problem(name) {
            return Err(CallError::Other(problem.into()));
        }
        let count = |is_counted: fn(&OpenedFile) -> bool| {
            self.opened.iter().filter(|file| is_counted(file)).count()
        };
        let present = self.stored.count() + count(|file| file.bytes.is_some());
        if present.saturating_sub(count(|file| file.was_stored)) >= MOST_FILES {
            let reason = format!("There are {MOST_FILES} files already");
            return Err(CallError::Other(reason));
        }
        Ok(self.index_of(name).unwrap_or_else(|| {
            self.opened.push(OpenedFile {
                name: name.into(),
                bytes: None,
                is_changed: false,
                has_stored_bytes: false,
                was_stored: false,
            });
            self.opened.len() - 1
        }))
    }

    fn note_read(&mut self, index: usize) {
        let file = &self.opened[index];
        if file.has_stored_bytes && !self.files_read.contains(&file.name) {
            self.files_read.push(file.name.clone());
        }
    }
}
