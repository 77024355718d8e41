//! `tali run`: Forth on standard input and output.

use std::io::{self, BufRead, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use tali_playground::forth::{Session, Status, library};
use tali_playground::machine::{FileRequest, SourceFile};

use crate::{Outcome, files, media};

const OUT_OF_CYCLES: u8 = 3;

#[derive(clap::Args)]
pub struct Options {
    /// Stop with status 3 after this many cycles
    #[arg(long, value_name = "N")]
    max_cycles: Option<u64>,
    #[command(flatten)]
    media: media::Outputs,
    /// Source files to type before standard input
    files: Vec<PathBuf>,
}

pub fn run(options: Options) -> Outcome<ExitCode> {
    let mut session = Session::new();
    let mut recorder = media::Recorder::new(&options.media);
    let code = run_session(&options, &mut session, &mut recorder)?;
    recorder.save(&session)?;
    Ok(code)
}

fn run_session(
    options: &Options,
    session: &mut Session,
    recorder: &mut media::Recorder,
) -> Outcome<ExitCode> {
    for path in &options.files {
        session.type_bytes(files::read_source(path)?.as_bytes());
    }
    let limit = options.max_cycles.unwrap_or(u64::MAX);
    while session.machine().cycles() < limit {
        let status = session.run(limit - session.machine().cycles());
        recorder.listen(session);
        let printed = io::stdout().write_all(&session.take_output());
        printed.map_err(|error| error.to_string())?;
        match status {
            Status::Ended => return Ok(ExitCode::SUCCESS),
            Status::NeedsFile => {
                if let Some(request) = session.file_request() {
                    session.provide_file(find_file(request));
                }
            }
            Status::WaitingForKey => {
                let mut line = Vec::new();
                let read = io::stdin().lock().read_until(b'\n', &mut line);
                if read.map_err(|error| error.to_string())? == 0 {
                    return Ok(ExitCode::SUCCESS);
                }
                session.type_bytes(&line);
            }
            _ => {}
        }
    }
    Ok(ExitCode::from(OUT_OF_CYCLES))
}

fn find_file(request: &FileRequest) -> Outcome<SourceFile> {
    let path = Path::new(&request.name);
    if path.is_file() {
        return Ok(SourceFile::new(&request.name, &files::read_source(path)?));
    }
    library::find(&request.name).ok_or_else(|| request.not_found())
}
