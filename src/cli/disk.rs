//! The disk as a trial or the cross compiler reads it: where `tali run` would look, and never written.
//!
//! A link has no folders, so a file goes by the name that the program asks for. Each is read once,
//! and is then the same for every run.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use tali_playground::format::source;
use tali_playground::forth::folder::Files;
use tali_playground::forth::library;

use crate::Outcome;
use crate::files::{self, about};

#[derive(Clone)]
pub struct DiskFile {
    pub name: String,
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    /// It is loaded as Forth, and not only read as data.
    pub is_source: bool,
}

#[derive(Default)]
pub struct Disk {
    /// The file whose text is typed at the console. What it includes may lie beside it.
    typed_file: Option<PathBuf>,
    found: RefCell<Vec<DiskFile>>,
    /// Each file that includes a name which is neither a file nor a library, and that name.
    missing: RefCell<Vec<(PathBuf, String)>>,
    /// `Files` has no way to fail, so the first failure waits here.
    failure: RefCell<Option<String>>,
}

impl Disk {
    pub fn beside(typed_file: &Path) -> Self {
        Disk {
            typed_file: Some(typed_file.into()),
            ..Disk::default()
        }
    }

    /// Reads a file that is to go by `name`, and returns the name as it was first spelled.
    pub fn add(&self, name: &str, path: &Path, is_source: bool) -> Outcome<String> {
        let known = self.named(name);
        let bytes = match &known {
            Some(known) if known.path == path => known.bytes.clone(),
            _ => files::read(path, source::MAX_BYTES)?,
        };
        if bytes.len() > source::MAX_BYTES {
            let limit = source::MAX_BYTES >> 20;
            return Err(about(path)(format!(
                "This is too large: a file that the program reads can be at most {limit} MiB."
            )));
        }
        let mut found = self.found.borrow_mut();
        let Some(known) = known else {
            found.push(DiskFile {
                name: name.into(),
                path: path.into(),
                bytes,
                is_source,
            });
            return Ok(name.into());
        };
        if known.bytes != bytes {
            return Err(about(path)(format!(
                "Another file of the link is called {name}: {}",
                known.path.display()
            )));
        }
        let same = found.iter_mut().filter(|file| file.name == known.name);
        same.for_each(|file| file.is_source |= is_source);
        Ok(known.name)
    }

    /// From now on a file that has been found reads as this. The disk is not touched.
    pub fn substitute(&self, name: &str, text: &str) {
        let mut found = self.found.borrow_mut();
        let named = found.iter_mut().filter(|file| file.name == name);
        named.for_each(|file| file.bytes = text.into());
    }

    /// Case does not matter, as in the page.
    pub fn named(&self, name: &str) -> Option<DiskFile> {
        let found = self.found.borrow();
        let wanted = name.to_lowercase();
        (found.iter().find(|file| file.name.to_lowercase() == wanted)).cloned()
    }

    /// Every file that has been found, unless one could not be read.
    pub fn found(&self) -> Outcome<Vec<DiskFile>> {
        (self.failure.borrow().clone()).map_or_else(|| Ok(self.found.borrow().clone()), Err)
    }

    pub fn missing(&self) -> Vec<(PathBuf, String)> {
        self.missing.borrow().clone()
    }

    fn note_missing(&self, asker: &Path, name: &str) {
        let mut missing = self.missing.borrow_mut();
        // A name that is not found is asked for again with `.fs`.
        let stem = name.strip_suffix(".fs");
        let is_noted = (missing.iter()).any(|(_, noted)| noted == name || Some(&**noted) == stem);
        if !is_noted && library::find(name).is_none() {
            missing.push((asker.into(), name.into()));
        }
    }
}

impl Files for Disk {
    fn find(&self, name: &str, asker: Option<&str>) -> Option<String> {
        let asker = asker.and_then(|name| Some(self.named(name)?.path));
        let known = |name: &str| self.named(name).map(|file| file.name);
        if let Some(name) = known(name).filter(|_| asker.is_none()) {
            return Some(name);
        }
        // Only `include` has an asker, and only it may leave out the `.fs`.
        let mut names = vec![name.to_owned()];
        names.extend(asker.is_some().then(|| format!("{name}.fs")));
        let beside = (asker.as_ref().or(self.typed_file.as_ref())).and_then(|path| path.parent());
        let folders = beside.into_iter().chain([Path::new(".")]);
        let mut places = folders.flat_map(|at| names.iter().map(move |name| (at.join(name), name)));
        if let Some((path, name)) = places.find(|(path, _)| path.is_file()) {
            // `-` alone would stand for standard input.
            let plain = path.strip_prefix(".").unwrap_or(&path);
            let path = match plain == Path::new("-") {
                true => Path::new("./-"),
                false => plain,
            };
            let added = self.add(name, path, asker.is_some() || name.ends_with(".fs"));
            let note = |failure| _ = self.failure.borrow_mut().get_or_insert(failure);
            return added.map_err(note).ok();
        }
        let given = names.iter().find_map(|name| known(name));
        if let (None, Some(asker)) = (&given, &asker) {
            self.note_missing(asker, name);
        }
        given
    }

    fn read(&self, name: &str) -> Vec<u8> {
        self.named(name).map(|file| file.bytes).unwrap_or_default()
    }

    fn count(&self) -> usize {
        self.found.borrow().len()
    }
}
