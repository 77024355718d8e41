//! `tali link`: a link that holds a program, as files or as screens.

mod trials;

use std::path::PathBuf;
use std::rc::Rc;

use clap::{Arg, ArgAction, ArgMatches, Command};
use tali_playground::course::{self, Course};
use tali_playground::format::link::{self, DataFile, Flag, Fragment};
use tali_playground::format::program::{self, TextFile};
use tali_playground::format::{Screen, block_file, layout, source};
use tali_playground::forth::folder::Files;
use tali_playground::forth::trial::Ending;

use crate::disk::{Disk, DiskFile};
use crate::files::{self, about};
use crate::selection::Selection;
use crate::{Outcome, warn};

const NOTHING_TO_SHARE: &str = "There is nothing in it to share.";

#[derive(clap::Args)]
pub struct Options {
    /// Source text, a block file or a .md file of lessons; - is standard input
    file: PathBuf,
    /// More files for the link to hold, such as data; implies --files
    #[arg(value_name = "MORE", conflicts_with = "screens")]
    more: Vec<PathBuf>,
    /// Share FILE as it is, with the files that it loads or reads, and run it once the link is open
    #[arg(long, conflicts_with = "screens")]
    files: bool,
    /// A block file, of which the link holds the blocks that FILE reads; implies --files
    #[arg(long, value_name = "FILE", conflicts_with = "screens")]
    blocks: Option<PathBuf>,
    /// Keep the solutions in a .md file of lessons
    #[arg(long)]
    solutions: bool,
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
    let is_lesson = course::is_lesson_file(&path.to_string_lossy());
    let holds_files =
        is_lesson || options.files || !options.more.is_empty() || options.blocks.is_some();
    let mut link = match holds_files {
        true => with_files(&options)?,
        false => with_screens(&options)?,
    };
    for file in &mut link.files {
        file.text = as_handed_out(file, &options)?;
    }
    link.flags = options.flags.0;
    let url = format!("{}#{}", options.url, link.encode().map_err(about(path))?);
    if let Some(reason) = trials::failure_for_reader(&link) {
        warn(format!("The link fails for its reader. {reason}"));
    }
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
    let drive = if block_file::is_block_file(&path.to_string_lossy(), &bytes) {
        block_file::decode(&bytes)
    } else {
        source::decode(&bytes).and_then(|text| layout::lay_out(&text, None))
    };
    let drive = drive.map_err(about(path))?;
    let mut link = Fragment::default();
    link.screens = drive.clone();
    (options.selection.apply(&mut link.screens)).map_err(about(path))?;
    if link.screens.is_empty() && options.run.is_none() {
        return Err(about(path)(NOTHING_TO_SHARE));
    }
    let load_line = layout::load_line(&link.screens);
    let load = options.load.then(|| load_line.clone());
    let run: Vec<String> = load.into_iter().chain(options.run.clone()).collect();
    link.run = Some(run.join(" "));
    // What cannot be a link is refused before it is run.
    link.encode().map_err(about(path))?;

    // The reader of a link that runs nothing will press Run, which loads the screens.
    let line = link.run.clone().filter(|_| !run.is_empty());
    let disk = Rc::new(Disk::beside(path));
    let blocks = gather(&mut link, &line.unwrap_or(load_line), disk, &drive)?;
    let is_held = |number: &u16| link.screens.iter().any(|screen| screen.number == *number);
    for number in blocks.iter().filter(|number| !is_held(number)) {
        warn(format!(
            "The program reads screen {number}, which the link leaves out."
        ));
    }
    Ok(link)
}

fn with_files(options: &Options) -> Outcome<Fragment> {
    let disk = Rc::new(Disk::default());
    for path in [&options.file].into_iter().chain(&options.more) {
        let name = match path.file_name().unwrap_or_default().to_string_lossy() {
            name if name == "-" => "main.fs".into(),
            name => program::fit_name(&name),
        };
        let is_text = name.to_ascii_lowercase().ends_with(".fs") || course::is_lesson_file(&name);
        disk.add(&name, path, is_text || *path == options.file)?;
    }
    for file in disk
        .found()?
        .iter()
        .filter(|it| course::is_lesson_file(&it.name))
    {
        // A file that only a solution includes stays out too.
        let text = as_handed_out(&text_file(file)?, options)?;
        disk.substitute(&file.name, &text);
        Course::read(&[text])
            .map_err(about(&file.path))?
            .gather_files(|name| {
                let is_beside = file.path.with_file_name(name).is_file();
                let name = is_beside.then(|| disk.find(name, Some(&file.name)))??;
                text_file(&disk.named(&name)?).ok()
            });
    }
    let first = text_file(&disk.found()?[0])?;
    if first.text.trim().is_empty() {
        return Err(about(&options.file)(NOTHING_TO_SHARE));
    }
    let mut link = Fragment::default();
    link.run = options.run.clone();
    if course::is_lesson_file(&first.name) {
        link.fields.push(("open".into(), first.name));
    } else {
        link.start_with(first);
    }
    // What cannot be a link is refused before it is run.
    link.encode().map_err(about(&options.file))?;

    let drive = options.blocks.as_deref().map(files::read_screens);
    let mut drive = drive.transpose()?.unwrap_or_default();
    let line = link.run.clone().unwrap_or_default();
    let blocks = gather(&mut link, &line, disk, &drive)?;
    drive.retain(|screen| blocks.contains(&screen.number));
    link.screens = drive;
    Ok(link)
}

fn as_handed_out(TextFile { name, text }: &TextFile, options: &Options) -> Outcome<String> {
    if options.solutions || !course::is_lesson_file(name) {
        return Ok(text.clone());
    }
    let bare = course::without_solutions(text).map_err(about(name.as_ref()))?;
    if bare != *text {
        warn(format!(
            "The solutions of {name} are left out. --solutions keeps them."
        ));
    }
    Ok(bare)
}

/// Gives the link the files that `disk` has already, and those that `line` turns out to need.
/// Returns the blocks of `drive` that it needs.
fn gather(link: &mut Fragment, line: &str, disk: Rc<Disk>, drive: &[Screen]) -> Outcome<Vec<u16>> {
    let given: Vec<String> = disk.found()?.into_iter().map(|file| file.name).collect();
    let (contents, report) = trials::as_author(line, disk.clone(), &given, drive);
    link.files.clear();
    let mut needed = disk.found()?;
    needed.retain(|file| contents.files.contains(&file.name));
    for file in needed {
        if file.is_source {
            link.files.push(text_file(&file)?);
            continue;
        }
        let DiskFile { name, bytes, .. } = file;
        // Data is easily overlooked, and may be private.
        if !given.contains(&name) {
            warn(format!(
                "The link also holds {name}, which the program reads or names."
            ));
        }
        match str::from_utf8(&bytes).map(String::from) {
            Ok(text) if !text.contains('\0') => link.files.push(TextFile { name, text }),
            _ => link.data.push(DataFile { name, bytes }),
        }
    }
    // A program that has run to its end has not needed them.
    if line.is_empty() || !matches!(report.outcome.ending, Ending::Done | Ending::Bye) {
        for (asker, name) in disk.missing() {
            let problem = format!("It includes {name}, which was not found.");
            warn(about(&asker)(problem));
        }
    }
    if let Some(number) = report.blocks.first().filter(|_| drive.is_empty()) {
        warn(format!(
            "The program reads block {number}, which is blank in the link. Name its block file with --blocks."
        ));
    }
    Ok(contents.blocks)
}

fn text_file(file: &DiskFile) -> Outcome<TextFile> {
    Ok(TextFile {
        name: file.name.clone(),
        text: source::decode_as_written(&file.bytes).map_err(about(&file.path))?,
    })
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
