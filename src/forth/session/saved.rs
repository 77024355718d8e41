//! A session as bytes, so that definitions outlive the host. The drive is no part of it.
//!
//! The bytes are [`MAGIC`], [`VERSION`], a CRC-32 of the ROM, the state, and a CRC-32 of all that.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

use crate::forth::source_map::SourceMap;
use crate::forth::{ROM, Session};
use crate::machine::Snapshot;
use crate::machine::codec::{Reader, Writer};

const MAGIC: [u8; 4] = *b"Tali";
const VERSION: u8 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RestoreError {
    /// Compiled code is full of the addresses of the ROM that made it.
    OtherRom,
    NewerVersion,
    Damaged,
}

/// A session's state, taken in microseconds, to be turned into bytes at leisure.
#[derive(Clone)]
pub struct Saved {
    pub(crate) machine: Snapshot,
    source: SourceMap,
}

fn checksum(bytes: &[u8]) -> [u8; 4] {
    let crc = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
    crc.checksum(bytes).to_le_bytes()
}

impl Saved {
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut out = Writer::default();
        out.raw(&MAGIC);
        out.raw(&[VERSION]);
        out.raw(&checksum(ROM));
        self.machine.write(&mut out);
        self.source.write(&mut out);
        out.raw(&checksum(&out.0));
        out.0
    }

    fn from_bytes(bytes: &[u8]) -> Result<Self, RestoreError> {
        let (body, sum) = bytes.split_last_chunk().ok_or(RestoreError::Damaged)?;
        let mut input = Reader(body);
        match (input.raw(), input.raw()) {
            (Some(MAGIC), Some([version])) if version > VERSION => Err(RestoreError::NewerVersion),
            (Some(MAGIC), Some([VERSION])) if *sum == checksum(body) => {
                if input.raw() != Some(checksum(ROM)) {
                    return Err(RestoreError::OtherRom);
                }
                Self::read(&mut input).ok_or(RestoreError::Damaged)
            }
            _ => Err(RestoreError::Damaged),
        }
    }

    fn read(input: &mut Reader) -> Option<Self> {
        let machine = Snapshot::read(input)?;
        let source = SourceMap::read(input)?;
        input.0.is_empty().then_some(Saved { machine, source })
    }
}

impl Session {
    /// The state now, less the keys that wait. Take it at [`Status::Prompt`](crate::forth::Status::Prompt),
    /// or a program that has hung will hang again.
    pub fn save(&self) -> Saved {
        Saved {
            machine: self.machine().snapshot(None),
            source: self.observations.source.clone(),
        }
    }

    /// Goes on from saved bytes, with the same drive. After an error, nothing has changed.
    pub fn restore(&mut self, bytes: &[u8]) -> Result<(), RestoreError> {
        let saved = Saved::from_bytes(bytes)?;
        if !self.is_our_rom() {
            return Err(RestoreError::OtherRom);
        }
        self.reset();
        self.machine.restore(&saved.machine);
        self.machine.restart_sound_record();
        self.machine.set_controls(self.controls);
        self.observations.source = saved.source;
        Ok(())
    }
}
