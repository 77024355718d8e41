//! `tali to-text`: a block file or a link as source text.

use std::path::PathBuf;

use tali_playground::format::{Error, Screen, block_file, link, listing, screen};

use crate::files::{self, about};
use crate::selection::Selection;
use crate::{Outcome, warn};

#[derive(clap::Args)]
pub struct Options {
    /// A block file, - for standard input, or a link
    input: PathBuf,
    #[command(flatten)]
    selection: Selection,
}

pub fn run(options: Options) -> Outcome {
    let path = &options.input;
    let mut screens = match path.to_string_lossy().split_once('#') {
        Some((address, fragment)) if address.is_empty() || address.contains("://") => {
            screens_of_link(fragment)?
        }
        _ => block_file::decode(&files::read_block_file(path)?).map_err(about(path))?,
    };
    options.selection.apply(&mut screens)?;
    screens.retain(|Screen { number, bytes }| {
        let is_text = screen::to_text(bytes).is_some();
        if !is_text {
            warn(format!("{} It is left out.", Error::BinaryBlock(*number)));
        }
        is_text
    });
    files::print(&listing::to_source(&screens).map_err(about(path))?)
}

fn screens_of_link(fragment: &str) -> Outcome<Vec<Screen>> {
    let link = link::decode(fragment).map_err(|error| error.to_string())?;
    let link = link.ok_or("This is not a link to screens.")?;
    if let Some(line) = link.run {
        warn(format!("The link also runs: {line}"));
    }
    Ok(link.screens)
}
