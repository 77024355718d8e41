//! The ROM of an earlier release, with the libraries that were written for it.
//!
//! Compiled code is full of the addresses of the ROM that made it, so a saved Forth can go on only
//! there. `rom/released/` keeps each release in a folder that is named by the image's checksum.

use super::landmarks::Landmarks;
use super::library;
use crate::machine::{Image, SourceFile};

pub struct Release {
    pub(super) image: Box<[u8; 0x8000]>,
    pub(super) landmarks: Landmarks,
    libraries: String,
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

    /// Every release. The page does not carry them, but fetches the one that it needs.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn all() -> impl Iterator<Item = Self> {
        static FILES: &[(&[u8], &str, &str)] = include!(concat!(env!("OUT_DIR"), "/releases.rs"));
        let read = |(image, labels, libraries): &(&[u8], &str, &str)| {
            Release::new(image, labels, libraries).expect("a release lacks a landmark")
        };
        FILES.iter().map(read)
    }
}
