//! The zero page: what its bytes are for, and which of them were written.

use crate::forth::{Session, label};

/// The address, name and description of each variable, from `rom/memory.inc`.
const VARIABLES: &[(u16, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/zero_page.rs"));

const AREAS: [(u16, &str, &str); 4] = [
    (0, "margin", "unused: a store here is a stack overflow"),
    (
        label::STACK_FLOOR,
        "data stack",
        "grows down; X points at the top cell",
    ),
    (
        label::STACK_EMPTY,
        "margin",
        "unused: a stack underflow lands here",
    ),
    (
        label::USER_ZERO_PAGE,
        "user",
        "free for your own machine code",
    ),
];

const FREE: (u16, &str, &str) = (
    label::ZERO_PAGE_END,
    "reserved",
    "unused by the system so far",
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub start: u16,
    pub length: u16,
    pub name: &'static str,
    pub description: &'static str,
}

/// The regions of the zero page, in order. Together they cover all 256 bytes.
pub fn zero_page_regions() -> Vec<Region> {
    let parts = [&AREAS, VARIABLES, &[FREE]].concat();
    let ends = parts[1..].iter().map(|next| next.0).chain([0x100]);
    let regions = parts
        .iter()
        .zip(ends)
        .map(|(&(start, name, description), end)| Region {
            start,
            length: end - start,
            name,
            description,
        });
    regions.filter(|region| region.length > 0).collect()
}

impl Session {
    /// The bytes written since the last call. At full speed, only those that have changed.
    pub fn take_zero_page_writes(&mut self) -> [bool; 0x100] {
        let zero_page_written = &mut self.machine.probe().zero_page_written;
        let mut written = std::mem::replace(zero_page_written, [false; 0x100]);
        let now = self.machine.memory().first_chunk().copied();
        if let (Some(now), Some(seen)) = (now, std::mem::replace(&mut self.zero_page_seen, now)) {
            for (written, (now, seen)) in written.iter_mut().zip(now.iter().zip(&seen)) {
                *written |= now != seen;
            }
        }
        written
    }
}
