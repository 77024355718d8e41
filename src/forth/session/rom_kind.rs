//! What the host knows of the ROM in a session, and so what it can do with it.

use std::rc::Rc;

use crate::forth::landmarks::Landmarks;
use crate::forth::{ForeignRom, ROM, Release};
use crate::machine::Image;

/// A board's settings, a turnkey's start or a patch change fewer bytes than this, and move no label.
/// Assembling a changed source moves most labels, and so changes thousands.
const MOST_CHANGED_BYTES: usize = 512;

#[derive(Clone)]
pub(super) enum RomKind {
    /// Every label fits, so the guards, the stepper and all the views work.
    Todays,
    /// The landmarks fit, so it can be guarded and its words can be read.
    Released(Rc<Release>),
    /// It runs, and the host sees only a processor and its memory.
    Unknown,
    /// The same, with what its owner has told us and a trial has shown.
    Foreign(Rc<ForeignRom>),
}

impl RomKind {
    pub fn of(image: Image) -> Self {
        let changed = image
            .rom()
            .iter()
            .zip(ROM)
            .filter(|(byte, ours)| byte != ours);
        match changed.count() <= MOST_CHANGED_BYTES {
            true => RomKind::Todays,
            false => RomKind::Unknown,
        }
    }

    pub fn is_watched(&self) -> bool {
        matches!(self, RomKind::Todays | RomKind::Released(_))
    }

    pub fn landmarks(&self) -> Landmarks {
        match self {
            RomKind::Released(release) => release.landmarks,
            _ => Landmarks::TODAY,
        }
    }
}
