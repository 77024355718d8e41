//! The builds side by side. A block is what moves as one: a chunk, or several that were joined.

use std::collections::BTreeSet;
use std::ops::Range;

use super::loader::Build;
use super::loader::chunk::{Chunk, ChunkKind};
use super::loader::settings::Space;
use super::placement::BUILDS;

/// The JSR before a data word's body.
pub const CODE_FIELD: u16 = 3;

/// The same bytes of a program, in each build.
#[derive(Clone)]
pub struct Region {
    pub starts: [u16; BUILDS],
    /// The builds in which the region has its usual length. The optimiser lays down shorter code for an
    /// address that happens to end in 00, and such a build cannot be compared.
    pub builds: Vec<usize>,
}

pub struct Block {
    pub region: Region,
    pub length: u16,
    /// The block's chunks, each with its place in the block. Headers lay between them.
    pub members: Vec<(usize, Range<u16>)>,
}

pub struct LoadedProgram {
    pub builds: Vec<Build>,
    pub blocks: Vec<Block>,
}

impl LoadedProgram {
    pub fn new(builds: Vec<Build>, joined: &BTreeSet<usize>) -> Result<Self, String> {
        let chunks = &builds[0].chunks;
        for build in &builds {
            let is_same = |(one, other): &(&Chunk, &Chunk)| {
                one.name == other.name && one.is_forgotten == other.is_forgotten
            };
            let odd = chunks.iter().zip(&build.chunks).find(|pair| !is_same(pair));
            if odd.is_some() || chunks.len() != build.chunks.len() {
                let chunk = odd.map_or(&chunks[chunks.len() - 1], |pair| pair.0);
                let origin = &chunk.origin;
                return Err(format!(
                    "{origin}: What is defined here depends on where it lies in memory."
                ));
            }
        }
        let mut members: Vec<Vec<usize>> = Vec::new();
        let mut block_of = vec![None; chunks.len()];
        for (index, chunk) in chunks
            .iter()
            .enumerate()
            .filter(|(_, chunk)| !chunk.is_forgotten)
        {
            let before = chunk.follows.filter(|_| joined.contains(&index));
            let block = before
                .and_then(|before| block_of[before])
                .unwrap_or_else(|| {
                    members.push(Vec::new());
                    members.len() - 1
                });
            block_of[index] = Some(block);
            if members[block].is_empty() || chunk.len() > 0 {
                members[block].push(index);
            }
        }
        let blocks = members
            .iter()
            .map(|chunks| Block::new(&builds, chunks))
            .collect();
        Ok(LoadedProgram { builds, blocks })
    }

    /// The build whose addresses stand for all.
    pub fn first(&self) -> &Build {
        &self.builds[0]
    }

    pub fn chunks(&self, block: usize) -> impl Iterator<Item = &Chunk> {
        (self.blocks[block].members.iter()).map(|&(chunk, _)| &self.first().chunks[chunk])
    }

    pub fn lead(&self, block: usize) -> &Chunk {
        &self.first().chunks[self.blocks[block].members[0].0]
    }

    /// The chunk around a place in a block, or else the nearest.
    pub fn chunk_at(&self, block: usize, offset: u16) -> &Chunk {
        let members = &self.blocks[block].members;
        let index = members.partition_point(|(_, range)| range.start <= offset);
        &self.first().chunks[members[index.saturating_sub(1)].0]
    }

    pub fn space(&self, block: usize) -> Space {
        let mut spaces = self.chunks(block).map(|chunk| match chunk.kind {
            ChunkKind::Code => Space::Code,
            ChunkKind::Created | ChunkKind::Nameless => chunk.settings.space,
            ChunkKind::Variable | ChunkKind::Allocated { .. } => Space::Initialised,
            ChunkKind::Reserved => Space::Uninitialised,
        });
        let first = spaces.next().unwrap_or_default();
        if spaces.all(|space| space == first) {
            first
        } else {
            Space::Initialised
        }
    }

    /// Where the parts of a block start, each of which is linked only if it is reached. A `does>`
    /// action needs nothing of its defining word, and a body nothing of its JSR.
    pub fn parts(&self, block: usize) -> Vec<u16> {
        let Block {
            members,
            region,
            length,
        } = &self.blocks[block];
        let lead = &self.builds[region.builds[0]].chunks[members[0].0];
        let cuts = match lead.kind {
            _ if members.len() > 1 => &[][..],
            ChunkKind::Code => &lead.actions,
            ChunkKind::Created | ChunkKind::Variable => &[CODE_FIELD],
            _ => &[],
        };
        [0].iter()
            .chain(cuts)
            .copied()
            .filter(|cut| cut <= length)
            .collect()
    }

    /// The bytes that a variable of the system has in each build.
    pub fn system_region(&self, label: u16) -> Region {
        Region {
            starts: std::array::from_fn(|build| self.builds[build].placement.address(label)),
            builds: (0..BUILDS).collect(),
        }
    }
}

impl Block {
    fn new(builds: &[Build], chunks: &[usize]) -> Self {
        let (first, last) = (chunks[0], chunks[chunks.len() - 1]);
        let starts = std::array::from_fn(|build| builds[build].chunks[first].start);
        let length_in = |build: usize| builds[build].chunks[last].end.saturating_sub(starts[build]);
        let with_length = |length| (0..BUILDS).filter(move |&build| length_in(build) == length);
        let usual = (0..BUILDS)
            .map(length_in)
            .max_by_key(|&length| with_length(length).count());
        let length = usual.unwrap_or_default();
        let region = Region {
            starts,
            builds: with_length(length).collect(),
        };
        let model = region.builds[0];
        let place = |chunk: &Chunk| {
            let start = chunk.start - starts[model];
            start..start + chunk.len()
        };
        let members = chunks
            .iter()
            .map(|&chunk| (chunk, place(&builds[model].chunks[chunk])));
        Block {
            members: members.collect(),
            region,
            length,
        }
    }
}
