//! `tali cross`: a stand-alone ROM that holds only what a program uses.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use tali_playground::boards::Description;
use tali_playground::cross;
use tali_playground::machine::{FileRequest, SourceFile};

use crate::board::{is_board_file, read_board};
use crate::disk::Disk;
use crate::includes::Includes;
use crate::{Outcome, files, warn};

#[derive(clap::Args)]
pub struct Options {
    /// The program's source; - is standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// The image to make: the whole ROM, with unused bytes $FF
    #[arg(long, short, value_name = "IMAGE")]
    output: PathBuf,
    /// The word to start [default: that of make-turnkey, or the one that ends the file, or the newest]
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    start: Option<String>,
    /// The computer that the image is for: simulator, serial, breadboard, eater, or your own FILE.toml
    #[arg(long, value_name = "NAME", default_value = "simulator", value_parser = read_board)]
    board: Description,
    /// Also write where each word and variable lies
    #[arg(long, value_name = "FILE")]
    map: Option<PathBuf>,
    /// Also write the image as Intel HEX, with addresses from 0
    #[arg(long, value_name = "FILE")]
    hex: Option<PathBuf>,
    /// A block file for the source to load from, which is only read
    #[arg(long, value_name = "FILE")]
    blocks: Option<PathBuf>,
    /// Give up if loading takes more cycles than this
    #[arg(long, value_name = "N", default_value_t = cross::Options::default().max_cycles)]
    max_cycles: u64,
}

pub fn run(options: Options) -> Outcome {
    let program = SourceFile::new(
        options.file.to_string_lossy(),
        &files::read_source(&options.file)?,
    );
    let mut settings = cross::Options::default();
    let board_name = options.board.name.clone();
    (settings.description, settings.max_cycles) = (Some(options.board), options.max_cycles);
    settings.start = options.start;

    // The program is loaded several times, and must be the same each time.
    let (mut includes, mut found) = (Includes::default(), HashMap::new());
    let mut find = |request: &FileRequest| {
        let answer = found.entry((request.name.clone(), request.beside.clone()));
        answer
            .or_insert_with(|| includes.find(request, None))
            .clone()
    };
    let disk = Rc::new(Disk::default());
    let screens = options.blocks.as_deref().map(files::read_screens);
    let storage = cross::Storage::new(disk.clone(), screens.transpose()?);
    let image = cross::compile_with(&program, &storage, &settings, &mut find);
    let data_files = disk.found()?;
    let image = image.map_err(|problem| match problem.starts_with("No drive") {
        true => format!("{problem}. Name a block file with --blocks."),
        false => problem,
    })?;

    let log = if image.log.is_full {
        image.map()
    } else {
        image.summary()
    };
    let log_file = image
        .log
        .file
        .as_ref()
        .map(|name| options.file.with_file_name(name));
    let outputs = [
        (Some(options.output), image.rom.clone()),
        (options.map, image.map().into()),
        (options.hex, image.intel_hex().into()),
        (log_file.clone(), log.clone().into()),
    ];
    let outputs: Vec<_> = (outputs.into_iter())
        .filter_map(|(path, bytes)| Some((path?, bytes)))
        .collect();
    let included = found
        .values()
        .flatten()
        .map(|source| Path::new(source.path()));
    let data = (data_files.iter().map(|file| &*file.path)).chain(options.blocks.as_deref());
    let sources: Vec<_> = included.chain(data).chain([&*options.file]).collect();
    write_outputs(&outputs, &sources, &board_name)?;
    image.notes.iter().for_each(warn);
    files::print(&if log_file.is_some() {
        image.summary()
    } else {
        log
    })
}

/// Writes nothing if an output would take the place of another, or of a file that was read.
pub fn write_outputs(
    outputs: &[(PathBuf, Vec<u8>)],
    sources: &[&Path],
    board_name: &str,
) -> Outcome {
    for (index, (path, _)) in outputs.iter().enumerate() {
        if sources.iter().any(|source| files::are_same(source, path)) {
            return Err(files::about(path)(
                "This would overwrite the program's source.",
            ));
        }
        if is_board_file(board_name) && files::are_same(Path::new(board_name), path) {
            return Err(files::about(path)(
                "This would overwrite the board's description.",
            ));
        }
        if (outputs[..index].iter()).any(|(other, _)| other == path || files::are_same(other, path))
        {
            return Err(files::about(path)("Two of the outputs have this name."));
        }
    }
    for (path, bytes) in outputs {
        files::replace(path, bytes)?;
    }
    Ok(())
}
