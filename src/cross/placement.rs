//! Where everything lies in one of the builds that are compared.
//!
//! From build to build the ROM's segments, the system's variables, the dictionary and the heap all
//! move, and so does each definition against its neighbours. So no address is the same in all.

use std::ops::Range;

use super::kernel::{Kernel, Site};
use crate::machine::{Memory, ROM_START};

/// Where the simulator has its devices, between two of the segments.
const DEVICES: Range<u16> = 0xF001..0xF040;

pub const BUILDS: usize = 10;

/// The fewest builds that can be compared. Among any so many, all that moves does so by over a page.
pub const ENOUGH_BUILDS: usize = BUILDS / 2 + 1;

#[derive(Clone, Copy)]
pub struct Placement {
    build: u16,
    seed: u32,
    /// Where each of the kernel's segments starts.
    pub segments: [u16; 3],
    /// The system's variables move by whole pages, as the ROM copies them a page at a time.
    pub variables_shift: u16,
}

impl Placement {
    /// Another `attempt` gives other gaps, for a program whose code took too many shapes.
    pub fn new(build: usize, attempt: u32) -> Self {
        let (mut segments, mut next) = ([0; 3], ROM_START);
        for turn in 0..3 {
            let index = (build + turn) % 3;
            // The gaps fit where the devices were.
            segments[index] = next + (build * (turn + 1) % 19) as u16;
            next = segments[index] + Kernel::get().segments[index].len() as u16;
        }
        Placement {
            build: build as u16,
            seed: attempt * BUILDS as u32 + build as u32,
            segments,
            variables_shift: build as u16 % 2 * 0x100,
        }
    }

    /// Where an address of the ROM, or of one of its variables, is in this build.
    pub fn address(&self, original: u16) -> u16 {
        let segments = Kernel::get().segments.iter().zip(self.segments);
        // In `table - 1`, the table that follows the devices is meant.
        let inside = if DEVICES.contains(&original) {
            DEVICES.end
        } else {
            original
        };
        match segments.rev().find(|(old, _)| old.start <= inside) {
            Some((old, start)) => original.wrapping_sub(old.start).wrapping_add(start),
            None if original >= 0x200 => original + self.variables_shift,
            None => original,
        }
    }

    pub fn memory(&self) -> Box<Memory> {
        let kernel = Kernel::get();
        let mut memory = Box::new([0; 0x10000]);
        for (old, start) in kernel.segments.iter().zip(self.segments) {
            let bytes = &kernel.memory[old.start.into()..old.end.into()];
            memory[start.into()..][..bytes.len()].copy_from_slice(bytes);
        }
        for (&at, &site) in kernel.sites.range(ROM_START..) {
            let byte = &mut memory[usize::from(self.address(at))];
            *byte = match site {
                Site::Low(target) => self.address(target) as u8,
                Site::High(target) => (self.address(target) >> 8) as u8,
                Site::LoneLow(start) => {
                    byte.wrapping_add(self.address(start).wrapping_sub(start) as u8)
                }
                Site::LoneHigh => *byte + (self.variables_shift >> 8) as u8,
            };
        }
        memory
    }

    /// How far the dictionary starts above its usual place, and the heap below its own.
    pub fn margin(&self) -> u16 {
        self.variables_shift + self.build / 2 * 168 + 4 * (self.chance(usize::MAX) % 16)
    }

    /// The bytes to leave before the chunk of this number. The first build has no gaps, so that
    /// its errors are the program's own.
    pub fn gap(&self, chunk: usize) -> u16 {
        match self.build {
            0 => 0,
            _ => 2 + self.chance(chunk) % 4,
        }
    }

    fn chance(&self, index: usize) -> u16 {
        let mut bits =
            (index as u32).wrapping_mul(0x9E37_79B9) ^ self.seed.wrapping_mul(0x85EB_CA6B);
        for _ in 0..2 {
            bits = (bits ^ bits >> 15).wrapping_mul(0x2C1B_3C6D);
        }
        (bits >> 16) as u16
    }
}
