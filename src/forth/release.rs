//! The ROM of an earlier release, with the libraries that were written for it.
//!
//! Compiled code is full of the addresses of the ROM that made it, so a saved Forth can go on only
//! there. It names that ROM by a checksum. `rom/released/` keeps each release in a folder named
//! `CHECKSUM-VERSION`, or `CHECKSUM` alone for the first two.
//!
//! Several releases may have one ROM and different libraries. A saved Forth then gets the newest
//! libraries of its ROM, which are today's if its ROM is today's.

use super::landmarks::Landmarks;
use super::library;
use crate::machine::{Image, SourceFile};

/// Each folder's name, and its image, labels and libraries. The page does not carry them, but
/// fetches the release that it needs.
#[cfg(not(target_arch = "wasm32"))]
static KEPT: &[(&str, &[u8], &str, &str)] = include!(concat!(env!("OUT_DIR"), "/releases.rs"));

pub struct Release {
    pub(super) image: Box<[u8; 0x8000]>,
    pub(super) landmarks: Landmarks,
    pub(super) libraries: String,
}

impl Release {
    /// From the three files of a folder of `rom/released/`. Nothing, if they are not those.
    pub fn new(image: &[u8], labels: &str, libraries: &str) -> Option<Self> {
        Some(Release {
            image: Box::<[u8]>::from(image).try_into().ok()?,
            landmarks: Landmarks::parse(labels)?,
            libraries: libraries.into(),
        })
    }

    pub fn image(&self) -> Image<'_> {
        Image::from(&*self.image)
    }

    /// The file of that release's `forth_code/` that `require` would find.
    pub fn library(&self, name: &str) -> Option<SourceFile> {
        let wanted = library::path_of(name);
        let mut named = library::unbundle(&self.libraries);
        let (path, text) = named.find(|(path, _)| *path == wanted)?;
        Some(SourceFile::new(path, text))
    }

    /// Among these folders of `rom/released/`, the newest whose ROM has this checksum.
    pub fn newest_folder<'a>(
        checksum: u32,
        folders: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        let checksum = format!("{checksum:08x}");
        let version = |folder: &&str| -> Vec<u32> {
            let numbers = folder.split(['-', '.']).skip(1);
            numbers.filter_map(|number| number.parse().ok()).collect()
        };
        let has_the_rom = |folder: &&str| folder.starts_with(&checksum);
        folders.into_iter().filter(has_the_rom).max_by_key(version)
    }
}

#[cfg(not(target_arch = "wasm32"))]
impl Release {
    pub fn all() -> impl Iterator<Item = Self> {
        KEPT.iter().filter_map(|(folder, ..)| Self::kept_in(folder))
    }

    /// The newest release whose ROM has this checksum.
    pub fn newest_with(checksum: u32) -> Option<Self> {
        let folders = KEPT.iter().map(|(folder, ..)| *folder);
        Self::kept_in(Self::newest_folder(checksum, folders)?)
    }

    /// The earlier release whose libraries fit a ROM that begins with `code`. Nothing for today's
    /// ROM, even if a release has it too, since today's libraries are the newest.
    pub fn for_code(code: &[u8]) -> Option<Self> {
        if super::ROM.starts_with(code) {
            return None;
        }
        let release = Self::all().find(|release| release.image.starts_with(code))?;
        Self::newest_with(release.checksum())
    }

    /// The same for the ROM that a machine has, such as a turnkey image's.
    pub fn for_machine(machine: &crate::machine::Machine) -> Option<Self> {
        // Past the code that tells one release from another are registers and vectors.
        const DEVICES: usize = 0xF000;
        Self::for_code(&machine.memory()[crate::machine::ROM_START.into()..DEVICES])
    }

    fn kept_in(folder: &str) -> Option<Self> {
        let (_, image, labels, libraries) = KEPT.iter().find(|(name, ..)| *name == folder)?;
        Some(Release::new(image, labels, libraries).expect("a release lacks a landmark"))
    }
}
