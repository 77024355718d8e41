//! The block file behind `--blocks`.
//!
//! A block goes to its place in one write that stays inside one page of the system's file cache.
//! So whenever `tali` is killed, each block is wholly the old one or wholly the new.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tali_playground::format::{BLANK_BLOCK, BLOCK_SIZE, Block, block_file};
use tali_playground::machine::Drive;

use crate::Outcome;
use crate::files::{self, about};

pub struct DriveFile {
    path: PathBuf,
    /// Or why it cannot be written.
    file: io::Result<File>,
    /// What the file holds.
    stored: Drive,
    /// Zeros read back as data only if the file also has a block of spaces: see [`block_file`].
    zero_blocks: BTreeSet<u16>,
    blank_blocks: BTreeSet<u16>,
    needs_sync: bool,
}

impl DriveFile {
    /// Makes the file if it is missing, and puts its blocks on `drive`. A file that may only be
    /// read is refused at the first write.
    pub fn open(path: &Path, drive: &mut Drive) -> Outcome<Self> {
        if path == Path::new("-") || fs::metadata(path).is_ok_and(|found| !found.is_file()) {
            return Err(about(path)("A block file must be a regular file."));
        }
        let mut options = File::options();
        let file = options
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(path);
        let bytes = match &file {
            Ok(file) => files::lock(file)
                .and_then(|()| files::read_past(file, block_file::MAX_BYTES))
                .map_err(about(path))?,
            Err(_) if path.exists() => files::read(path, block_file::MAX_BYTES)?,
            Err(error) => return Err(about(path)(error)),
        };
        block_file::check(&path.to_string_lossy(), &bytes).map_err(about(path))?;
        let blocks = (0..=u16::MAX).zip(bytes.as_chunks().0);
        let blank_blocks = blocks.filter(|(_, block)| **block == BLANK_BLOCK);
        let mut opened = DriveFile {
            path: path.into(),
            file,
            stored: Drive::default(),
            zero_blocks: BTreeSet::new(),
            blank_blocks: blank_blocks.map(|(number, _)| number).collect(),
            needs_sync: false,
        };
        for screen in block_file::decode(&bytes).map_err(about(path))? {
            drive.write(screen.number, &screen.bytes);
            opened.note(screen.number, &screen.bytes);
        }
        Ok(opened)
    }

    /// Copies a block from `drive` to the file. If that fails, `drive` gets the old block back.
    pub fn store(&mut self, number: u16, drive: &mut Drive) -> Outcome {
        self.needs_sync = true;
        self.write(number, drive.read(number)).map_err(|error| {
            drive.write(number, self.stored.read(number));
            about(&self.path)(format!("Block {number} is not saved: {error}"))
        })
    }

    /// Waits until all that was stored would survive a power cut.
    pub fn sync(&mut self) -> Outcome {
        match &self.file {
            Ok(file) if std::mem::take(&mut self.needs_sync) => {
                file.sync_data().map_err(about(&self.path))
            }
            _ => Ok(()),
        }
    }

    fn write(&mut self, number: u16, block: &Block) -> io::Result<()> {
        let is_other = |other: &u16| *other != number;
        let has_zeros = *block == block_file::ZEROS || self.zero_blocks.iter().any(is_other);
        self.extend_to(number.into())?;
        if has_zeros && *block != BLANK_BLOCK && !self.blank_blocks.iter().any(is_other) {
            let blocks = self.file()?.metadata()?.len().div_ceil(BLOCK_SIZE as u64);
            self.extend_to((blocks.max(u64::from(number) + 1) + 1).min(1 << 16))?;
        }
        let mut file = self.file()?;
        file.seek(SeekFrom::Start(u64::from(number) * BLOCK_SIZE as u64))?;
        file.write_all(block)?;
        self.note(number, block);
        Ok(())
    }

    /// Adds spaces until the file is at least this many blocks long.
    fn extend_to(&mut self, blocks: u64) -> io::Result<()> {
        let mut file = self.file()?;
        let length = file.seek(SeekFrom::End(0))?;
        let missing = (blocks * BLOCK_SIZE as u64).saturating_sub(length);
        if let Err(error) = io::copy(&mut io::repeat(b' ').take(missing), &mut file) {
            file.set_len(length)?;
            return Err(error);
        }
        let added = length.div_ceil(BLOCK_SIZE as u64)..blocks;
        self.blank_blocks.extend(added.map(|number| number as u16));
        Ok(())
    }

    fn file(&self) -> io::Result<&File> {
        let refusal = |error: &io::Error| io::Error::other(error.to_string());
        self.file.as_ref().map_err(refusal)
    }

    fn note(&mut self, number: u16, block: &Block) {
        self.stored.write(number, block);
        for (numbers, content) in [
            (&mut self.zero_blocks, &block_file::ZEROS),
            (&mut self.blank_blocks, &BLANK_BLOCK),
        ] {
            if block == content {
                numbers.insert(number);
            } else {
                numbers.remove(&number);
            }
        }
    }
}
