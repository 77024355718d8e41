//! A session as bytes, so that definitions outlive the host. The drive is no part of it.
//!
//! The bytes are [`MAGIC`], a version, a CRC-32 of the ROM, the machine, the source map, from version
//! 2 on My words, and a CRC-32 of all that. On a board, a [`SavedBoard`] comes before the machine.

use std::rc::Rc;

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

use super::saved_board::SavedBoard;
use crate::forth::my_words::MyWords;
use crate::forth::source_map::SourceMap;
use crate::forth::{BoardSetup, ForeignRom, ROM, Release, Session};
use crate::machine::Snapshot;
use crate::machine::codec::{Reader, Writer};

const MAGIC: [u8; 4] = *b"Tali";
const VERSION: u8 = 2;
/// The top bit marks a machine on a board. Earlier releases take that for a newer version, as they must.
const BOARD_VERSION: u8 = 0x80 | VERSION;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RestoreError {
    /// Compiled code is full of the addresses of the ROM that made it. See [`Saved::rom_of`].
    OtherRom,
    NewerVersion,
    Damaged,
}

/// A session's state, taken in microseconds, to be turned into bytes at leisure.
#[derive(Clone)]
pub struct Saved {
    pub(crate) machine: Snapshot,
    pub(crate) source: SourceMap,
    /// The first release did not keep them.
    pub(crate) my_words: Option<MyWords>,
    pub(crate) release: Option<Rc<Release>>,
    pub(crate) board: Option<BoardSetup>,
    foreign: Option<Rc<ForeignRom>>,
}

fn checksum(bytes: &[u8]) -> u32 {
    Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC).checksum(bytes)
}

impl Release {
    /// That of its image, by which saved bytes name it.
    pub fn checksum(&self) -> u32 {
        checksum(&*self.image)
    }
}

fn image_of(release: Option<&Rc<Release>>) -> &[u8; 0x8000] {
    release.map_or(ROM, |release| &release.image)
}

/// The version, the checksum of the ROM, and the rest.
fn open(bytes: &[u8]) -> Result<(u8, u32, Reader<'_>), RestoreError> {
    let (body, sum) = bytes.split_last_chunk().ok_or(RestoreError::Damaged)?;
    let mut input = Reader(body);
    match (input.raw(), input.raw(), input.raw()) {
        (Some(MAGIC), Some([version]), _) if version & 0x7F > VERSION => {
            Err(RestoreError::NewerVersion)
        }
        (Some(MAGIC), Some([version @ (1..=VERSION | BOARD_VERSION)]), Some(rom))
            if *sum == checksum(body).to_le_bytes() =>
        {
            Ok((version, u32::from_le_bytes(rom), input))
        }
        _ => Err(RestoreError::Damaged),
    }
}

impl Saved {
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = Writer::default();
        out.raw(&MAGIC);
        out.raw(&[if self.board.is_some() {
            BOARD_VERSION
        } else {
            VERSION
        }]);
        let image = match &self.foreign {
            Some(rom) => &rom.image[..],
            None => image_of(self.release.as_ref()),
        };
        out.raw(&checksum(image).to_le_bytes());
        if let Some(board) = &self.board {
            SavedBoard::write(board, image, &self.machine, &mut out);
        }
        self.machine.write(&mut out);
        self.source.write(&mut out);
        self.my_words.clone().unwrap_or_default().write(&mut out);
        self.source.write_scopes(&mut out);
        out.raw(&checksum(&out.0).to_le_bytes());
        out.0
    }

    /// The [checksum](Release::checksum) of the ROM that the bytes were saved on.
    pub fn rom_of(bytes: &[u8]) -> Result<u32, RestoreError> {
        open(bytes).map(|(_, rom, _)| rom)
    }

    /// Whether the bytes are sound, and need [`Session::restore_on`]: they were saved on another ROM,
    /// or without My words.
    pub fn is_from_other_release(bytes: &[u8]) -> bool {
        open(bytes).is_ok_and(|(version, rom, _)| version == 1 || rom != checksum(ROM))
    }

    /// The name and the file of the board that the bytes were saved on. Those need [`Session::restore_on_board`].
    pub fn board_of(bytes: &[u8]) -> Option<(&str, &str)> {
        let (.., mut input) = open(bytes)
            .ok()
            .filter(|(version, ..)| *version == BOARD_VERSION)?;
        SavedBoard::read(&mut input).map(|board| (board.name, board.toml))
    }

    /// The source of what had been defined at the console, as the text of a file.
    pub fn my_words(&self) -> String {
        self.my_words
            .as_ref()
            .map(MyWords::text)
            .unwrap_or_default()
    }

    /// For today's ROM on the simulator.
    fn from_bytes(bytes: &[u8]) -> Result<Self, RestoreError> {
        let (version, rom, mut input) = open(bytes)?;
        if rom != checksum(ROM) || version == BOARD_VERSION {
            return Err(RestoreError::OtherRom);
        }
        Self::read(&mut input, version).ok_or(RestoreError::Damaged)
    }

    /// For bytes that were saved on this image. `find_board` gives the board to go on with, if theirs will do.
    fn from_bytes_on(
        bytes: &[u8],
        image: &[u8],
        find_board: impl FnOnce(Option<&SavedBoard>) -> Result<Option<BoardSetup>, RestoreError>,
    ) -> Result<Self, RestoreError> {
        let (version, rom, mut input) = open(bytes)?;
        if rom != checksum(image) {
            return Err(RestoreError::OtherRom);
        }
        let saved_board = (version == BOARD_VERSION)
            .then(|| SavedBoard::read(&mut input).ok_or(RestoreError::Damaged))
            .transpose()?;
        let mut saved = Self::read(&mut input, version).ok_or(RestoreError::Damaged)?;
        saved.board = find_board(saved_board.as_ref())?;
        if let Some((board, saved_board)) = saved.board.as_ref().zip(saved_board) {
            (board.hardware)
                .read_chips(saved_board.chips, &mut saved.machine)
                .ok_or(RestoreError::Damaged)?;
        }
        Ok(saved)
    }

    /// For that release's ROM or today's, on whichever board. This needs the reader of TOML, which the
    /// page does without until it meets a board or an earlier release.
    pub(crate) fn from_bytes_with_board(
        bytes: &[u8],
        release: Option<Rc<Release>>,
    ) -> Result<Self, RestoreError> {
        let image = image_of(release.as_ref());
        let saved = Self::from_bytes_on(bytes, image, |board| {
            let hosted = |board: &SavedBoard| board.hosted(image).ok_or(RestoreError::Damaged);
            board.map(hosted).transpose()
        })?;
        Ok(Saved { release, ..saved })
    }

    fn read(input: &mut Reader, version: u8) -> Option<Self> {
        let mut saved = Saved {
            machine: Snapshot::read(input)?,
            source: SourceMap::read(input)?,
            my_words: match version {
                1 => None,
                _ => Some(MyWords::read(input)?),
            },
            release: None,
            board: None,
            foreign: None,
        };
        saved.source.read_scopes(input).map(|()| saved)
    }
}

impl Session {
    /// The state now, less the keys that wait. Take it at [`Status::Prompt`](crate::forth::Status::Prompt),
    /// or a program that has hung will hang again.
    pub fn save(&self) -> Saved {
        Saved {
            machine: self.machine().snapshot(None),
            source: self.observations.source.clone(),
            my_words: Some(self.observations.my_words.clone()),
            release: self.release().cloned(),
            board: self.board.clone(),
            foreign: self.foreign().cloned(),
        }
    }

    /// Goes on from bytes that were saved on today's ROM, with the same drive. After an error,
    /// nothing has changed.
    pub fn restore(&mut self, bytes: &[u8]) -> Result<(), RestoreError> {
        let saved = Saved::from_bytes(bytes)?;
        if !self.is_watched() && self.foreign().is_none() && self.board.is_none() {
            return Err(RestoreError::OtherRom);
        }
        self.go_on_from(&saved);
        Ok(())
    }

    /// As `restore`, but also for bytes that were saved on a board. It goes on with that board.
    pub fn restore_on_board(&mut self, bytes: &[u8]) -> Result<(), RestoreError> {
        self.go_on_from(&Saved::from_bytes_with_board(bytes, None)?);
        Ok(())
    }

    /// As `restore`, for bytes that were saved on this ROM and its board.
    pub fn restore_foreign(
        &mut self,
        rom: Rc<ForeignRom>,
        bytes: &[u8],
    ) -> Result<(), RestoreError> {
        let mut saved =
            Saved::from_bytes_on(bytes, &rom.image, |saved| match (saved, &rom.board) {
                (None, None) => Ok(None),
                (Some(saved), Some(board)) if saved.is_built_like(board) => Ok(Some(board.clone())),
                _ => Err(RestoreError::OtherRom),
            })?;
        saved.foreign = Some(rom);
        self.go_on_from(&saved);
        Ok(())
    }

    pub(crate) fn from_saved(saved: &Saved) -> Self {
        let mut forth = Session::new();
        forth.go_on_from(saved);
        forth
    }

    /// On whichever ROM and board it was saved.
    pub(crate) fn go_on_from(&mut self, saved: &Saved) {
        self.replace_with(match (&saved.foreign, &saved.release, &saved.board) {
            (Some(rom), ..) => Session::of_foreign(rom.clone()),
            (_, Some(release), board) => Session::of_release_on(release.clone(), board.as_ref()),
            (.., Some(board)) => Session::on_board(board),
            _ => Session::new(),
        });
        self.machine.restore(&saved.machine);
        // A key that was on its way to Forth belongs to a line that was never finished.
        self.machine.discard_keys();
        if self.is_watched() {
            self.machine.store(self.at.pending_key, &[0]);
        }
        self.machine.restart_sound_record();
        self.machine.set_controls(self.controls);
        self.observations.source = saved.source.clone();
        self.observations.my_words = saved.my_words.clone().unwrap_or_default();
        if self.observations.recorder.is_some() {
            self.keep_my_words();
        }
    }
}
