//! `tali to-blocks`: source text into a block file.

use std::path::PathBuf;

use tali_playground::format::{block_file, layout};

use crate::Outcome;
use crate::files::{self, about};

#[derive(clap::Args)]
pub struct Options {
    /// Source text; - is standard input
    source: PathBuf,
    /// The block file to make, or to add to
    block_file: PathBuf,
    /// The first screen to fill [default: as `to-text` noted in the text, or 1]
    #[arg(long, value_name = "N")]
    first: Option<u16>,
    /// Overwrite screens that are in use
    #[arg(long)]
    force: bool,
}

pub fn run(options: Options) -> Outcome {
    let text = files::read_source(&options.source)?;
    let screens = layout::lay_out(&text, options.first).map_err(about(&options.source))?;
    if screens.is_empty() {
        return Err(about(&options.source)("There is no text in it."));
    }
    let path = &options.block_file;
    let mut file = if path.exists() {
        files::read_block_file(path)?
    } else {
        Vec::new()
    };
    let used = block_file::decode(&file).map_err(about(path))?;
    for screen in &screens {
        let old = used.binary_search_by_key(&screen.number, |old| old.number);
        if !options.force && old.is_ok_and(|index| used[index] != *screen) {
            return Err(about(path)(format!(
                "Screen {} is in use. Choose others with --first, or overwrite with --force.",
                screen.number
            )));
        }
        block_file::put(&mut file, screen);
    }
    files::replace(path, &file)?;
    match layout::load_line(&screens) {
        line if line.is_empty() => Ok(()),
        line => files::print(&format!("{line}\n")),
    }
}
