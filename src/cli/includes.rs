//! Finds what `include` and `require` ask for: beside the file that asks, in the current folder,
//! and then among the libraries.

use std::collections::HashMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use tali_playground::forth::{Release, library};
use tali_playground::machine::{FileRequest, Machine, SourceFile};

use crate::Outcome;
use crate::files::{self, about};

#[derive(Default)]
pub struct Includes {
    /// Forth tells files apart by name, so each real path keeps the name that first led to it.
    names: HashMap<PathBuf, String>,
    /// The earlier release that made the image, whose libraries fit it as today's do not.
    release: Option<Release>,
}

impl Includes {
    pub fn for_machine(machine: &Machine) -> Self {
        Includes {
            names: HashMap::new(),
            release: Release::for_machine(machine),
        }
    }

    fn library(&self, name: &str) -> Option<SourceFile> {
        match &self.release {
            Some(release) => release.library(name),
            None => library::find(name),
        }
    }

    /// `typed_file` is the file that is being typed at the console, if any.
    pub fn find(
        &mut self,
        request: &FileRequest,
        typed_file: Option<&Path>,
    ) -> Outcome<SourceFile> {
        let asker = request.beside.as_deref();
        // A library must get its fellows, whatever files lie about.
        if asker.is_some_and(|path| self.is_library(path))
            && let Some(file) = self.library(&request.name)
        {
            return Ok(file);
        }
        let beside = asker.map(Path::new).or(typed_file).and_then(Path::parent);
        let mut obstacle = None;
        for folder in beside.into_iter().chain([Path::new("")]) {
            for extension in ["", ".fs"] {
                let path = folder.join(format!("{}{extension}", request.name));
                let problem = match fs::metadata(&path) {
                    Ok(found) if found.is_file() => return self.read(&path),
                    Ok(_) => "This is not a regular file.".into(),
                    Err(error) if error.kind() == ErrorKind::NotFound => continue,
                    Err(error) => error.to_string(),
                };
                obstacle.get_or_insert(about(&path)(problem));
            }
        }
        self.library(&request.name)
            .ok_or(obstacle.unwrap_or_else(|| request.not_found()))
    }

    fn read(&mut self, path: &Path) -> Outcome<SourceFile> {
        let real_path = fs::canonicalize(path).map_err(about(path))?;
        let name = match path.to_string_lossy() {
            name if name == "-" || self.is_library(&name) => format!("./{name}"),
            name => name.into_owned(),
        };
        let text = files::read_source(Path::new(&name))?;
        let name = self.names.entry(real_path).or_insert(name);
        Ok(SourceFile::new(name.as_str(), &text))
    }

    fn is_library(&self, path: &str) -> bool {
        library::path_of(path) == path && self.library(path).is_some()
    }
}
