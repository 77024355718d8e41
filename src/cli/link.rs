//! `tali link`: a link that preloads screens.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command};
use tali_playground::format::link::{self, Flag, Fragment};
use tali_playground::format::{block_file, layout, source};

use crate::files::{self, about};
use crate::selection::Selection;
use crate::{Outcome, warn};

#[derive(clap::Args)]
pub struct Options {
    /// Source text or a block file; - is standard input
    file: PathBuf,
    /// The address of the playground
    #[arg(long, value_name = "ADDRESS", default_value = "http://127.0.0.1:6502/", value_parser = parse_address)]
    url: String,
    /// A line to type once the link is open
    #[arg(long, value_name = "LINE", allow_hyphen_values = true)]
    run: Option<String>,
    /// Load the screens once the link is open, before the line of --run
    #[arg(long)]
    load: bool,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    flags: Flags,
}

/// One option for each flag that a link can have.
struct Flags(Vec<Flag>);

impl clap::Args for Flags {
    fn augment_args(command: Command) -> Command {
        let option = |&(_, key, help): &(Flag, &'static str, &'static str)| {
            Arg::new(key)
                .long(key)
                .help(help)
                .action(ArgAction::SetTrue)
        };
        command.args(Flag::ALL.iter().map(option))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Flags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = Flag::ALL.iter().filter(|(_, key, _)| matches.get_flag(key));
        Ok(Flags(given.map(|(flag, ..)| *flag).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

pub fn run(options: Options) -> Outcome {
    let path = &options.file;
    let bytes = files::read(path, block_file::MAX_BYTES)?;
    let screens = if block_file::is_block_file(&path.to_string_lossy(), &bytes) {
        block_file::decode(&bytes)
    } else {
        source::decode(&bytes).and_then(|text| layout::lay_out(&text, None))
    };
    let mut screens = screens.map_err(about(path))?;
    options.selection.apply(&mut screens).map_err(about(path))?;
    if screens.is_empty() && options.run.is_none() {
        return Err(about(path)("There is nothing in it to share."));
    }
    let load = options.load.then(|| layout::load_line(&screens));
    let run: Vec<String> = load.into_iter().chain(options.run).collect();
    let mut link = Fragment::default();
    link.screens = screens;
    link.run = Some(run.join(" "));
    link.flags = options.flags.0;
    let url = format!("{}#{}", options.url, link.encode().map_err(about(path))?);
    if url.len() > link::LONG_LINK {
        warn(format!(
            "The link has {} characters, and some chat programs take only {}.",
            url.len(),
            link::LONG_LINK
        ));
    }
    files::print(&format!("{url}\n"))
}

/// An address copied from a browser may have a link's fragment on it, which is dropped.
fn parse_address(text: &str) -> Outcome<String> {
    let address = text.trim().split('#').next().unwrap_or_default();
    let has_scheme = ["http://", "https://"]
        .iter()
        .any(|scheme| address.starts_with(scheme));
    if !has_scheme {
        return Err("expected an address that starts with http:// or https://".into());
    }
    Ok(address.replace(' ', "%20"))
}
