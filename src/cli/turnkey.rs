//! `tali turnkey`: a memory image that starts straight into a word.

use std::path::PathBuf;

use tali_playground::forth::{Saved, Session, Status, turnkey};

use crate::host::{Ending, Host, Rules};
use crate::input::Input;
use crate::{Outcome, files};

/// How much of the console is kept, to show with an error.
const CONSOLE_KEPT: usize = 1024;

#[derive(clap::Args)]
pub struct Options {
    /// Source files that define the program; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The word to start
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    start: String,
    /// The image to make, for `tali run --rom` or `py65mon -m 65c02 -r`
    #[arg(long, short, value_name = "IMAGE")]
    output: PathBuf,
    /// A block file for the source to load from
    #[arg(long, value_name = "FILE")]
    blocks: Option<PathBuf>,
    /// Give up if loading takes more cycles than this
    #[arg(long, value_name = "N", default_value_t = 2_000_000_000)]
    max_cycles: u64,
}

pub fn run(options: Options) -> Outcome {
    let mut inputs = options.files.iter().chain(&options.blocks);
    if inputs.any(|input| files::are_same(input, &options.output)) {
        return Err(files::about(&options.output)(
            "The image would overwrite its own source.",
        ));
    }
    let rules = Rules {
        max_cycles: Some(options.max_cycles),
        fail_on_error: true,
        real_time: false,
    };
    let mut host = Host::new(Session::new(), Input::none(), rules);
    host.type_files(&options.files)?;
    if let Some(path) = &options.blocks {
        host.attach_drive(path)?;
    }
    let loaded = load(&mut host);
    let last_prompt = host.finish().and(loaded)?;
    let image =
        turnkey::image(&host.session, &last_prompt, &options.start).map_err(
            |refusal| match refusal {
                turnkey::Refusal::Busy => {
                    "The source must only define the program: it waits for a key, or ends with bye."
                        .into()
                }
                refusal => refusal.to_string(),
            },
        )?;
    files::replace(&options.output, &image)
}

/// Returns Forth as it stood at its last prompt. The console stays out of sight, but for the
/// line that tells of an error.
fn load(host: &mut Host) -> Outcome<Saved> {
    let mut last_prompt = host.session.save();
    let mut console = Vec::new();
    loop {
        console.extend(host.run());
        console.drain(..console.len().saturating_sub(CONSOLE_KEPT));
        host.session.take_sound();
        if host.status == Status::Prompt {
            last_prompt = host.session.save();
        }
        match host.attend() {
            Ok(None) => {}
            Ok(Some(Ending::OutOfCycles)) => {
                return Err("The source was still running at the limit of --max-cycles.".into());
            }
            Ok(Some(_)) => return Ok(last_prompt),
            Err(message) => {
                let console = String::from_utf8_lossy(&console);
                let last_line = console.lines().next_back().unwrap_or_default();
                return Err(format!("{message}\n  {last_line}"));
            }
        }
    }
}
