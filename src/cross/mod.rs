//! The cross compiler: from a program to a small ROM that holds only what the program uses.
//!
//! There is one compiler, the ROM's. It compiles the program several times, with everything in
//! another place each time ([`loader`], [`placement`]). The bytes that differ are the addresses
//! ([`compare`]). What can be reached from the start word ([`reach`]) is then given its place
//! ([`layout`]) and written out ([`image`]).
//!
//! ```text
//! let image = cross::compile(&program, &Options::default(), &mut find_file)?;
//! write("program.bin", image.rom);
//! ```

mod blocks;
mod compare;
mod groups;
mod halves;
mod image;
mod kernel;
mod layout;
mod loader;
mod placement;
mod reach;
mod startup;
mod unit;

use std::collections::BTreeSet;

/// The name that [`MapEntry`] was released under.
pub use image::MapEntry as Entry;
pub use image::{Image, MapEntry};
pub use loader::Files;
pub use loader::directives::Log;

use crate::boards::Board;
use crate::machine::SourceFile;
use blocks::LoadedProgram;
use compare::RelocationError;
use loader::Job;
use loader::chunk::ChunkKind;
use placement::{BUILDS, Placement};
use reach::Reachable;

/// Sets of builds to try before a byte counts as unexplained, and not as bad luck with the gaps.
const ATTEMPTS: u32 = 3;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    pub board: Board,
    /// The word to run at reset. By default it is the word after `make-turnkey`, or the word that
    /// the program ends by running, or its newest.
    pub start: Option<String>,
    /// The most cycles that loading the program may take.
    pub max_cycles: u64,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            board: Board::Simulator,
            start: None,
            max_cycles: 500_000_000,
        }
    }
}

/// Compiles a program into a ROM. A failure is a message for the user.
pub fn compile(
    program: &SourceFile,
    options: &Options,
    files: &mut Files,
) -> Result<Image, String> {
    let mut job = Job {
        program,
        files,
        start: options.start.as_deref(),
        max_cycles: options.max_cycles,
        joined: BTreeSet::new(),
        unoptimised: BTreeSet::new(),
    };
    // This build has no gaps whatever is joined. An empty chunk needs none, which saves memory.
    let chunks = loader::load(&mut job, Placement::new(0, 0))?.chunks;
    let is_empty =
        |&index: &usize| chunks[index].kind == ChunkKind::Nameless && chunks[index].len() == 0;
    job.joined = (0..chunks.len()).filter(is_empty).collect();

    let mut attempt = 0;
    loop {
        let builds =
            (0..BUILDS).map(|build| loader::load(&mut job, Placement::new(build, attempt)));
        let program = LoadedProgram::new(builds.collect::<Result<_, _>>()?, &job.joined)?;
        let reach = Reachable::new(&program, options.board)?;
        let Some(&(place, error)) = reach.relocation_errors.first() else {
            return image::link(reach);
        };
        let joined_before = job.joined.len();
        for (_, error) in &reach.relocation_errors {
            if let &RelocationError::Distance(first, last) = error {
                job.joined.extend(between(&program, first, last));
            }
        }
        if job.joined.len() == joined_before {
            attempt += 1;
        }
        if attempt == ATTEMPTS {
            // The optimiser works out `table 8 rshift`, which the source leaves for the image to do.
            let unoptimised_before = job.unoptimised.len();
            let places = reach
                .relocation_errors
                .iter()
                .filter_map(|(place, _)| *place);
            let members = places.flat_map(|(block, _)| &program.blocks[block].members);
            let is_definition =
                |&chunk: &usize| program.first().chunks[chunk].kind == ChunkKind::Code;
            (job.unoptimised).extend(members.map(|member| member.0).filter(is_definition));
            if job.unoptimised.len() == unoptimised_before {
                return Err(unmovable(&reach, place, error));
            }
            attempt = 0;
        }
    }
}

/// The chunks after one block up to another, if they lie in a row.
fn between(program: &LoadedProgram, first: usize, last: usize) -> Vec<usize> {
    let [first, last] = [first, last].map(|block| program.blocks[block].members[0].0);
    let row = std::iter::successors(Some(last), |&chunk| program.first().chunks[chunk].follows);
    let row: Vec<_> = row.take_while(|&chunk| chunk >= first).collect();
    match row.split_last() {
        Some((&earliest, rest)) if earliest == first => rest.to_vec(),
        _ => Vec::new(),
    }
}

fn unmovable(reach: &Reachable, place: Option<(usize, u16)>, error: RelocationError) -> String {
    let program = reach.program;
    let subject = place.map_or("The stack or the zero page".into(), |(block, offset)| {
        let chunk = program.chunk_at(block, offset);
        format!("{}: {}", chunk.origin, chunk.title())
    });
    let is_code = place
        .is_some_and(|(block, offset)| program.chunk_at(block, offset).kind == ChunkKind::Code);
    let problem = match error {
        RelocationError::Length if !is_code => "its size depends on where it lies",
        _ => {
            "it holds a number that is worked out from an address, other than by adding or subtracting"
        }
    };
    let user = place.and_then(|(block, _)| reach.user_of(block));
    let use_of_it = user.map_or(String::new(), |user| {
        format!(" It is used by {}.", user.title())
    });
    format!("{subject} cannot be moved, as {problem}.{use_of_it}")
}
