//! `tali link`: a link that holds a program, as files or as screens.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command};
use tali_playground::format::link::{self, Flag, Fragment};
use tali_playground::format::program::{self, TextFile};
use tali_playground::format::{block_file, layout, source};
use tali_playground::forth::library;

use crate::files::{self, about};
use crate::selection::Selection;
use crate::{Outcome, warn};

const NOTHING_TO_SHARE: &str = "There is nothing in it to share.";

#[derive(clap::Args)]
pub struct Options {
    /// Source text or a block file; - is standard input
    file: PathBuf,
    /// More files for the link to hold, such as data; implies --files
    #[arg(value_name = "MORE", conflicts_with = "screens")]
    more: Vec<PathBuf>,
    /// Share FILE as it is, with the files that it includes, and run it once the link is open
    #[arg(long, conflicts_with = "screens")]
    files: bool,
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
    let mut link = if options.files || !options.more.is_empty() {
        with_files(&options)?
    } else {
        with_screens(&options)?
    };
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

fn with_screens(options: &Options) -> Outcome<Fragment> {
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
        return Err(about(path)(NOTHING_TO_SHARE));
    }
    let load = options.load.then(|| layout::load_line(&screens));
    let run: Vec<String> = load.into_iter().chain(options.run.clone()).collect();
    let mut link = Fragment::default();
    link.screens = screens;
    link.run = Some(run.join(" "));
    Ok(link)
}

fn with_files(options: &Options) -> Outcome<Fragment> {
    let mut gathered = Gathered::default();
    for path in [&options.file].into_iter().chain(&options.more) {
        let name = match path.file_name().unwrap_or_default().to_string_lossy() {
            name if name == "-" => "main.fs".into(),
            name => program::fit_name(&name),
        };
        gathered.add(name, path)?;
    }
    let first = gathered.files.remove(0);
    if first.text.trim().is_empty() {
        return Err(about(&options.file)(NOTHING_TO_SHARE));
    }
    let mut link = Fragment::default();
    link.files = gathered.files;
    link.run = options.run.clone();
    if first.name.to_ascii_lowercase().ends_with(".md") {
        link.fields.push(("open".into(), first.name.clone()));
        link.files.insert(0, first);
    } else {
        link.start_with(first);
    }
    Ok(link)
}

/// A link has no folders, so an included file goes by the name that `include` is given.
#[derive(Default)]
struct Gathered {
    files: Vec<TextFile>,
}

impl Gathered {
    fn add(&mut self, name: String, path: &Path) -> Outcome {
        let bytes = files::read(path, source::MAX_BYTES)?;
        let text = source::decode_as_written(&bytes).map_err(about(path))?;
        match (self.files.iter()).find(|file| file.name.eq_ignore_ascii_case(&name)) {
            Some(known) if known.text == text => return Ok(()),
            Some(_) => {
                return Err(about(path)(format!(
                    "Another file of the link is called {name}."
                )));
            }
            None => {}
        }
        let included = program::needs(&text).included;
        self.files.push(TextFile { name, text });
        for wanted in included {
            match find_beside(path, wanted.trim_start_matches("./")) {
                Some((name, found)) => self.add(name, &found)?,
                None if library::find(&wanted).is_some() => {}
                None => warn(about(path)(format!(
                    "It includes {wanted}, which was not found."
                ))),
            }
        }
        Ok(())
    }
}

/// Looks where `tali run` would: beside the file that asks, and then in the current folder.
fn find_beside(asker: &Path, wanted: &str) -> Option<(String, PathBuf)> {
    let folders = asker.parent().into_iter().chain([Path::new("")]);
    let names = [wanted.to_owned(), format!("{wanted}.fs")];
    let mut places =
        folders.flat_map(|folder| names.clone().map(|name| (folder.join(&name), name)));
    let (path, name) = places.find(|(path, _)| path.is_file())?;
    Some((name, path))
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
