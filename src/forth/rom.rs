//! The ROM, and where things are in it.

/// The ROM image, as assembled from `rom/`.
pub static ROM: &[u8; 0x8000] = include_bytes!("../../rom/tali.bin");

/// The address of every label in the ROM's source.
pub mod label {
    include!(concat!(env!("OUT_DIR"), "/labels.rs"));
}
