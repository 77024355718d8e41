//! Reads and writes whole files, with errors that name them.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use tali_playground::format::{block_file, source};

use crate::Outcome;

/// Makes an error into a message about `path`.
pub fn about<E: Display>(path: &Path) -> impl Fn(E) -> String {
    move |error| format!("{}: {error}", path.display())
}

/// Reads a file, or standard input for `-`. It stops just past `limit`, for the decoder to refuse.
pub fn read(path: &Path, limit: usize) -> Outcome<Vec<u8>> {
    let reader: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(about(path))?)
    };
    let mut bytes = Vec::new();
    reader
        .take(limit as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(about(path))?;
    Ok(bytes)
}

pub fn read_source(path: &Path) -> Outcome<String> {
    source::decode(&read(path, source::MAX_BYTES)?).map_err(about(path))
}

/// Reads a block file, and refuses a file of another kind.
pub fn read_block_file(path: &Path) -> Outcome<Vec<u8>> {
    let bytes = read(path, block_file::MAX_BYTES)?;
    block_file::check(&path.to_string_lossy(), &bytes).map_err(about(path))?;
    Ok(bytes)
}

/// Writes beside `path` and renames, so that the old content stays until the new is complete.
pub fn replace(path: &Path, bytes: &[u8]) -> Outcome {
    let write = || -> io::Result<()> {
        // Opening it checks the right to write, and gives a new file the usual permissions.
        let mut old = File::options().append(true).create(true).open(path)?;
        if !old.metadata()?.is_file() {
            return old.write_all(bytes);
        }
        let target = fs::canonicalize(path)?;
        let mut new = tempfile::NamedTempFile::new_in(target.parent().unwrap_or(&target))?;
        new.write_all(bytes)?;
        new.as_file()
            .set_permissions(old.metadata()?.permissions())?;
        new.as_file().sync_all()?;
        drop(old);
        new.persist(target)?;
        Ok(())
    };
    write().map_err(about(path))
}

/// Writes to standard output. A reader that has had enough, such as `head`, is no error.
pub fn print(text: &str) -> Outcome {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("standard output: {error}"))
        }
        _ => Ok(()),
    }
}
