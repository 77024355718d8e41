//! Finds the addresses in a program by comparing its builds.
//!
//! Say that `items 2 -` has been folded into `lda #lo` and, further on, `lda #hi`. Each block has moved
//! by its own amount in each build, so the first byte goes up and down with `items` and with nothing
//! else, and the two bytes together are always 2 less than its address. That tells what they mean.
//!
//! A byte that is the same in all builds is a number, whatever it looks like. A byte that changes in
//! any other way than an address does is never guessed at: it is a [`RelocationError`].

use std::ops::Range;

use super::blocks::{Block, LoadedProgram, Region};
use super::halves::take_low_half;
use super::kernel::Kernel;
use super::loader::chunk::ChunkKind;
use super::placement::{BUILDS, ENOUGH_BUILDS};
use crate::cpu::{JMP, JSR};

/// Fewer builds than this could agree by chance.
const FEWEST_BUILDS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A block, and the offset from its start.
    Block(usize, i32),
    /// An address in the ROM, as `tali.labels` gives it.
    Rom(u16),
    /// Somewhere in this page of the system's variables, which keep their low bytes.
    Page(u8),
}

#[derive(Clone, Copy, Debug)]
pub struct Address {
    /// The offsets of the address's two bytes. Either may be missing.
    pub low: Option<u16>,
    pub high: Option<u16>,
    pub target: Target,
    /// The bytes hold the negative of the address, as when it is subtracted.
    pub is_negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RelocationError {
    /// The builds do not agree on the block's length.
    Length,
    /// A byte holds the distance between two blocks, so they must stay together.
    Distance(usize, usize),
    Unexplained,
}

#[derive(Default)]
pub struct Findings {
    pub bytes: Vec<u8>,
    pub addresses: Vec<Address>,
    /// The first byte that cannot be relocated: its offset, and why not.
    pub error: Option<(u16, RelocationError)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Base {
    Block(usize),
    Segment(usize),
}

/// A block or segment, in which lies an address that a byte may be the low half of.
#[derive(Clone, Copy)]
struct Candidate {
    base: Base,
    is_negated: bool,
}

struct Comparison<'a> {
    program: &'a LoadedProgram,
    region: &'a Region,
}

/// Compares `range` of a region. Offsets count from the start of the region.
pub fn compare(program: &LoadedProgram, region: &Region, range: Range<u16>) -> Findings {
    let comparison = Comparison { program, region };
    let mut findings = Findings {
        bytes: range
            .clone()
            .map(|at| comparison.byte(region.builds[0], at) as u8)
            .collect(),
        ..Findings::default()
    };
    if region.builds.len() < ENOUGH_BUILDS {
        findings.error = Some((range.start, RelocationError::Length));
        return findings;
    }
    let varies = |&at: &u16| constant(&region.builds, |build| comparison.byte(build, at)).is_none();
    let (mut lows, mut others) = (Vec::new(), Vec::new());
    for at in range.filter(varies) {
        if let Some(page) = comparison.page(at) {
            findings.add(None, Some(at), Target::Page(page), false);
            continue;
        }
        match comparison.candidates(at) {
            candidates if candidates.is_empty() => others.push(at),
            candidates => lows.push((at, candidates)),
        }
    }
    for high in others {
        let pair = take_low_half(&mut lows, high, |low| comparison.pair(low, high));
        if let Some((low, (target, is_negated))) = pair {
            findings.add(Some(low), Some(high), target, is_negated);
        } else if findings.error.is_none() {
            findings.error = Some((high, comparison.error(high)));
        }
    }
    for (at, candidates) in lows {
        match candidates[..] {
            // Which page it is makes no difference to a low byte, unless the block is cut in parts.
            [
                only @ Candidate {
                    base: Base::Block(block),
                    is_negated,
                },
            ] if program.lead(block).actions.is_empty() => {
                let offset = comparison.offset(only, 0xFF, |build| comparison.byte(build, at));
                findings.add(
                    Some(at),
                    None,
                    Target::Block(block, offset.unwrap_or(0).into()),
                    is_negated,
                );
            }
            _ => findings.error = findings.error.or(Some((at, RelocationError::Unexplained))),
        }
    }
    findings
}

impl LoadedProgram {
    /// Whether the builds that gave a block another length all had a reason to.
    ///
    /// An address that happens to lie at the edge of a page may get shorter code. But so does the 0
    /// of `table 1 and`, and the other builds, which agree on a 1, would make that look like a number.
    pub fn has_one_shape(&self, block: usize) -> bool {
        let Block { region, length, .. } = &self.blocks[block];
        if region.builds.len() == BUILDS {
            return true;
        }
        let findings = compare(self, region, 0..*length);
        let is_jump =
            |low: u16| low > 0 && [JSR, JMP].contains(&findings.bytes[usize::from(low - 1)]);
        let operands: Vec<_> = (findings.addresses.iter())
            .filter(|address| !address.low.is_some_and(is_jump))
            .collect();
        let is_special = |address: &Address, build: usize| {
            let placement = &self.builds[build].placement;
            let [low, high] = match address.target {
                Target::Block(block, offset) => {
                    self.blocks[block].region.starts[build].wrapping_add(offset as u16)
                }
                Target::Rom(address) => placement.address(address),
                Target::Page(_) => return false,
            }
            .to_le_bytes();
            (low as i8).unsigned_abs() <= 2 || low == high
        };
        let unexplained = (0..BUILDS).filter(|build| {
            !region.builds.contains(build) && !operands.iter().any(|it| is_special(it, *build))
        });
        // One build without a reason is put down to a coincidence that the optimiser knows and we do not.
        findings.error.is_some() || unexplained.count() <= operands.len().min(1)
    }
}

impl Findings {
    fn add(&mut self, low: Option<u16>, high: Option<u16>, target: Target, is_negated: bool) {
        self.addresses.push(Address {
            low,
            high,
            target,
            is_negated,
        });
    }
}

/// The value, if it is the same in all of these builds.
fn constant<'a>(
    builds: impl IntoIterator<Item = &'a usize>,
    value: impl Fn(usize) -> u16,
) -> Option<u16> {
    let mut values = builds.into_iter().map(|&build| value(build));
    let (first, mut count) = (values.next()?, 1);
    let is_constant = values.inspect(|_| count += 1).all(|value| value == first);
    (is_constant && count >= FEWEST_BUILDS).then_some(first)
}

impl Comparison<'_> {
    fn byte(&self, build: usize, at: u16) -> u16 {
        let address = self.region.starts[build].wrapping_add(at);
        self.program.builds[build].memory[usize::from(address)].into()
    }

    fn page(&self, at: u16) -> Option<u8> {
        let shift = |build: usize| self.program.builds[build].placement.variables_shift >> 8;
        let page = constant(&self.region.builds, |build| {
            self.byte(build, at).wrapping_sub(shift(build))
        });
        u8::try_from(page?).ok()
    }

    fn start(&self, base: Base, build: usize) -> u16 {
        match base {
            Base::Block(block) => self.program.blocks[block].region.starts[build],
            Base::Segment(segment) => self.program.builds[build].placement.segments[segment],
        }
    }

    /// How far `value` is from the candidate's start, if that is the same in all builds.
    fn offset(&self, candidate: Candidate, mask: u16, value: impl Fn(usize) -> u16) -> Option<u16> {
        // A place inside code is elsewhere in a build that gave the code another shape.
        let is_comparable = |build: &&usize| match candidate.base {
            Base::Block(block) if self.program.lead(block).kind == ChunkKind::Code => {
                let builds = &self.program.blocks[block].region.builds;
                builds.len() == BUILDS || builds.contains(build)
            }
            _ => true,
        };
        constant(self.region.builds.iter().filter(is_comparable), |build| {
            let address = if candidate.is_negated {
                value(build).wrapping_neg()
            } else {
                value(build)
            };
            address.wrapping_sub(self.start(candidate.base, build)) & mask
        })
    }

    fn candidates(&self, at: u16) -> Vec<Candidate> {
        let bases =
            ((0..self.program.blocks.len()).map(Base::Block)).chain((0..3).map(Base::Segment));
        let all =
            bases.flat_map(|base| [false, true].map(|is_negated| Candidate { base, is_negated }));
        all.filter(|&candidate| {
            self.offset(candidate, 0xFF, |build| self.byte(build, at))
                .is_some()
        })
        .collect()
    }

    /// What two bytes are the address of, if just one candidate fits.
    fn pair(&self, (low, candidates): &(u16, Vec<Candidate>), high: u16) -> Option<(Target, bool)> {
        let cell = |build| self.byte(build, high) << 8 | self.byte(build, *low);
        let mut fitting = candidates.iter().filter_map(|&candidate| {
            let offset = self.offset(candidate, 0xFFFF, cell)?;
            let target = match candidate.base {
                Base::Block(block) => Target::Block(block, (offset as i16).into()),
                Base::Segment(segment) => {
                    Target::Rom(Kernel::get().segments[segment].start.wrapping_add(offset))
                }
            };
            Some((target, candidate.is_negated))
        });
        fitting.next().filter(|_| fitting.next().is_none())
    }

    fn error(&self, at: u16) -> RelocationError {
        let blocks = 0..self.program.blocks.len();
        let pairs = blocks
            .clone()
            .flat_map(|one| blocks.clone().map(move |other| (one, other)));
        let is_distance = |&(one, other): &(usize, usize)| {
            let start = |block, build| self.start(Base::Block(block), build);
            let distance = |build| start(one, build).wrapping_sub(start(other, build));
            constant(&self.region.builds, |build| {
                self.byte(build, at).wrapping_sub(distance(build)) & 0xFF
            })
            .is_some()
        };
        let nearest = pairs
            .filter(is_distance)
            .min_by_key(|(one, other)| one.abs_diff(*other));
        nearest.map_or(RelocationError::Unexplained, |(one, other)| {
            RelocationError::Distance(one.min(other), one.max(other))
        })
    }
}
