//! The address space: RAM, and then ROM.

pub type Memory = [u8; 0x10000];

pub const ROM_START: u16 = 0x8000;
