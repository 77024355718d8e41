//! `tali check`: the stack checker, on files.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use tali_playground::advice::check::{Checker, Files};

use crate::{Outcome, files, warn};

/// Far more than Forth itself can have open.
const DEEPEST_INCLUDE: usize = 64;

#[derive(clap::Args)]
#[command(after_help = "\
Nothing is run. The files are read in order, as one program.

Exit status: 0 if there is no finding, 1 if there is one or a file cannot be read, 2 for wrong options.")]
pub struct Options {
    /// Source files, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

pub fn run(options: Options) -> Outcome<ExitCode> {
    let mut checker = Checker::default();
    let mut status = ExitCode::SUCCESS;
    for path in &options.files {
        let Ok(source) = files::read_source(path).map_err(warn) else {
            status = ExitCode::FAILURE;
            continue;
        };
        let mut included = Included {
            open: vec![path.clone()],
            seen: fs::canonicalize(path).into_iter().collect(),
        };
        for finding in checker.check_among(&source, &mut included).findings {
            let (file, line, text) = (path.display(), finding.line, finding.text);
            files::print(&format!("{file}:{line}: {text}\n"))?;
            status = ExitCode::FAILURE;
        }
    }
    Ok(status)
}

/// Files that are included are read for their words. Their own findings are not printed.
struct Included {
    open: Vec<PathBuf>,
    seen: HashSet<PathBuf>,
}

impl Files for Included {
    fn include(&mut self, name: &str, checker: &mut Checker) -> bool {
        let beside = self.open.last().and_then(|asker| asker.parent());
        let found = (beside.into_iter().chain([Path::new("")]))
            .flat_map(|folder| [folder.join(name), folder.join(format!("{name}.fs"))])
            .find(|path| path.is_file());
        let Some(path) = found else {
            return false;
        };
        let is_new = fs::canonicalize(&path).is_ok_and(|real| self.seen.insert(real));
        if is_new
            && self.open.len() < DEEPEST_INCLUDE
            && let Ok(source) = files::read_source(&path)
        {
            self.open.push(path);
            checker.check_among(&source, self);
            self.open.pop();
        }
        true
    }
}
