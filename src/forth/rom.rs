//! The ROM, and where things are in it.

use crate::machine::{Machine, ROM_START};

/// The ROM image, as assembled from `rom/`.
pub static ROM: &[u8; 0x8000] = include_bytes!("../../rom/tali.bin");

/// The address of every label in the ROM's source.
pub mod label {
    include!(concat!(env!("OUT_DIR"), "/labels.rs"));
}

/// Where a label that lies just below the end of RAM, such as `HISTORY`, is on this machine. All other
/// labels are the same on every board.
pub(crate) fn near_ram_end(machine: &Machine, label: u16) -> u16 {
    // A board keeps its last page for the keys that have arrived.
    let forths_end = machine
        .description()
        .map_or(ROM_START, |board| board.ram_end - 0x100);
    label - (ROM_START - forths_end)
}
