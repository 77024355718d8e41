//! `tali rom`: the interactive Forth, filled in for a board.

use std::path::PathBuf;

use tali_playground::boards::{Description, forth_rom};
use tali_playground::cross::intel_hex;

use crate::Outcome;
use crate::board::read_board;
use crate::cross::write_outputs;

#[derive(clap::Args)]
pub struct Options {
    /// The computer that the image is for: simulator, serial, breadboard, eater, or your own FILE.toml
    #[arg(long, value_name = "NAME", value_parser = read_board)]
    board: Description,
    /// The image to make: 32 KiB for $8000
    #[arg(long, short, value_name = "IMAGE")]
    output: PathBuf,
    /// Also write the image as Intel HEX, with addresses from 0
    #[arg(long, value_name = "FILE")]
    hex: Option<PathBuf>,
}

pub fn run(options: Options) -> Outcome {
    let rom = forth_rom(&options.board)?;
    let mut outputs = vec![(options.output, rom.to_vec())];
    outputs.extend(options.hex.map(|path| (path, intel_hex(&rom[..]).into())));
    write_outputs(&outputs, &[], &options.board.name)
}
