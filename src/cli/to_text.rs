//! `tali to-text`: a block file or a link as source text.

use std::path::PathBuf;

use tali_playground::format::link::{DataFile, Fragment};
use tali_playground::format::program::TextFile;
use tali_playground::format::{Error, Screen, bundle, listing, screen};

use crate::files::{self, about};
use crate::selection::Selection;
use crate::visible::is_obeyed;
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
    let (mut screens, files) = match path.to_string_lossy().split_once('#') {
        Some((address, fragment)) if address.is_empty() || address.contains("://") => {
            let link = open_link(fragment)?;
            (link.screens, link.files)
        }
        _ => (files::read_screens(path)?, Vec::new()),
    };
    options.selection.apply(&mut screens)?;
    screens.retain(|Screen { number, bytes }| {
        let is_text = screen::to_text(bytes).is_some();
        if !is_text {
            warn(format!("{} It is left out.", Error::BinaryBlock(*number)));
        }
        is_text
    });
    let text = text_of(&screens, &files).map_err(about(path))?;
    if let Some(index) = text.split('\n').position(|line| line.contains(is_obeyed)) {
        warn(format!(
            "Line {} holds a control character, which could hide text on a terminal.",
            index + 1
        ));
    }
    files::print(&text)
}

fn open_link(fragment: &str) -> Outcome<Fragment> {
    let link = Fragment::decode(fragment).map_err(|error| error.to_string())?;
    let link = link.ok_or("This is not a link to screens or files.")?;
    if let Some(line) = &link.run {
        warn(format!("The link also runs: {line}"));
    }
    for DataFile { name, bytes } in &link.data {
        warn(format!(
            "The link also holds {name}, which is binary data of length {}. It is left out.",
            bytes.len()
        ));
    }
    Ok(link)
}

/// A link's only file is printed as it is. Several each get a heading.
fn text_of(screens: &[Screen], files: &[TextFile]) -> Result<String, Error> {
    match files {
        [only] if screens.is_empty() => Ok(only.text.clone()),
        _ => Ok(bundle::join(&listing::to_source(screens)?, files)),
    }
}
