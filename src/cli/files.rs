//! Reads and writes whole files, with errors that name them.

use std::fmt::Display;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::Path;

use tali_playground::format::{Screen, block_file, source};

use crate::Outcome;
use crate::visible::visible;

/// Makes an error into a message about `path`.
pub fn about<E: Display>(path: &Path) -> impl Fn(E) -> String {
    move |error| format!("{}: {error}", path.display())
}

/// Reads a file, or standard input for `-`.
pub fn read(path: &Path, limit: usize) -> Outcome<Vec<u8>> {
    let bytes = if path == Path::new("-") {
        read_past(io::stdin(), limit)
    } else {
        File::open(path).and_then(|file| read_past(file, limit))
    };
    bytes.map_err(about(path))
}

/// Stops just past `limit`, for the decoder to refuse.
pub fn read_past(reader: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes)?;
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

/// The blocks that a block file has in use.
pub fn read_screens(path: &Path) -> Outcome<Vec<Screen>> {
    block_file::decode(&read_block_file(path)?).map_err(about(path))
}

pub fn are_same(one: &Path, other: &Path) -> bool {
    matches!((fs::canonicalize(one), fs::canonicalize(other)), (Ok(one), Ok(other)) if one == other)
}

/// Keeps other runs of `tali` from writing to a file, where its file system can.
pub fn lock(file: &File) -> io::Result<()> {
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(io::Error::other("Another tali is using it.")),
        _ => Ok(()),
    }
}

/// Writes beside `path` and renames, so that the old content stays until the new is complete.
pub fn replace(path: &Path, bytes: &[u8]) -> Outcome {
    let write = || -> io::Result<()> {
        // Opening it checks the right to write, and gives a new file the usual permissions.
        let mut old = File::options().append(true).create(true).open(path)?;
        if !old.metadata()?.is_file() {
            return old.write_all(bytes);
        }
        lock(&old)?;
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
/// A file or a pipe gets the text exactly, and a terminal gets its control characters spelled out.
pub fn print(text: &str) -> Outcome {
    match io::stdout().is_terminal() {
        true => offer(visible(text).as_bytes()).map(drop),
        false => offer(text.as_bytes()).map(drop),
    }
}

/// Writes to standard output, and returns whether it still has a reader.
pub fn offer(bytes: &[u8]) -> Outcome<bool> {
    let mut output = io::stdout().lock();
    match output.write_all(bytes).and_then(|()| output.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(format!("standard output: {error}")),
    }
}
