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
mod target;
mod unit;

use std::collections::BTreeSet;
use std::rc::Rc;

/// The name that [`MapEntry`] was released under.
pub use image::MapEntry as Entry;
pub use image::{Image, MapEntry, intel_hex};
pub use loader::Files;
pub use loader::directives::Log;

use crate::boards::{Board, Description};
use crate::format::Screen;
use crate::forth::folder::{self, Folder};
use crate::forth::library;
use crate::machine::{FileRequest, SourceFile};
use blocks::LoadedProgram;
use compare::RelocationError;
use loader::chunk::ChunkKind;
use loader::{Job, Program};
use placement::{BUILDS, Placement};
use reach::Reachable;
use target::TargetBoard;

/// Sets of builds to try before a byte counts as unexplained, and not as bad luck with the gaps.
const ATTEMPTS: u32 = 3;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    pub board: Board,
    /// Any board, which then takes the place of `board`.
    pub description: Option<Description>,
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
            description: None,
            start: None,
            max_cycles: 500_000_000,
        }
    }
}

/// What a program can read while it loads. What it writes is dropped.
#[derive(Clone)]
#[non_exhaustive]
pub struct Storage {
    /// For File-Access.
    pub files: Rc<dyn folder::Files>,
    /// The blocks that are in use, or nothing if there is no drive.
    pub screens: Option<Vec<Screen>>,
}

impl Storage {
    pub fn new(files: Rc<dyn folder::Files>, screens: Option<Vec<Screen>>) -> Self {
        Storage { files, screens }
    }
}

/// Compiles a program into a ROM. A failure is a message for the user.
pub fn compile(
    program: &SourceFile,
    options: &Options,
    files: &mut Files,
) -> Result<Image, String> {
    let nothing = Storage::new(Rc::new(Vec::new()), None);
    compile_with(program, &nothing, options, files)
}

/// As [`compile`], for a program that reads data files or blocks while it loads.
pub fn compile_with(
    program: &SourceFile,
    storage: &Storage,
    options: &Options,
    files: &mut Files,
) -> Result<Image, String> {
    build(Program::File(program), storage, options, files)
}

/// Compiles what a line loads, such as `include game.fs` or `1 4 thru`, as the page's Run would.
/// It includes the files of `storage`, and the libraries.
pub fn compile_line(line: &str, storage: &Storage, options: &Options) -> Result<Image, String> {
    if line.contains(char::is_control) {
        return Err("The line to run holds a control character.".into());
    }
    let mut folder = Folder::new(storage.files.clone());
    let mut find = |request: &FileRequest| {
        let library = || library::find(&request.name);
        match folder.source(request) {
            // A file called sound.fs can still require the library.
            Some(Ok(own)) if request.beside.as_deref() == Some(own.path()) => {
                Ok(library().unwrap_or(own))
            }
            Some(own) => own,
            None => library().ok_or_else(|| request.not_found()),
        }
    };
    build(Program::Line(line), storage, options, &mut find)
}

fn build<'a>(
    program: Program<'a>,
    storage: &'a Storage,
    options: &'a Options,
    files: &'a mut Files<'a>,
) -> Result<Image, String> {
    let board = TargetBoard::new(options)?;
    let mut job = Job {
        settings: board.settings,
        program,
        storage,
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
        let reach = Reachable::new(&program, &board)?;
        let Some(&(place, error)) = reach.relocation_errors.first() else {
            return image::link(reach, options.board);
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
