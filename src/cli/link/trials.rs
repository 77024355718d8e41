//! The two runs behind `tali link`: the author's, which finds what the link must hold, and the reader's.

use std::rc::Rc;

use tali_playground::format::link::Fragment;
use tali_playground::format::{Screen, source};
use tali_playground::forth::folder::Files;
use tali_playground::forth::run::{Contents, Plan, Request};
use tali_playground::forth::trial::{Ending, Job, Limits, Report, Trial};
use tali_playground::forth::{Session, library};

use crate::disk::Disk;

/// Runs `line` with the disk and `screens` at hand. The files named in `given` count as read, so
/// what they include is found too.
pub fn as_author(
    line: &str,
    disk: Rc<Disk>,
    given: &[String],
    screens: &[Screen],
) -> (Contents, Report) {
    let mut host = Session::new();
    for Screen { number, bytes } in screens {
        host.drive.write(*number, bytes);
    }
    let job = Job::new(async |environment| {
        let console = Trial::fresh(&environment).forth().save();
        let mut request = Request::new(console, source::tidy(line).trim_ascii());
        request.files = Some(disk.clone());
        request.limits = Limits::GENEROUS;
        let mut plan = Plan::make(&request, &environment).await;
        plan.report.files.retain(|name| !given.contains(name));
        plan.report.files.splice(..0, given.iter().cloned());
        (Contents::of(&plan, &*disk, &environment), plan.report)
    });
    job.complete(&mut host)
}

/// Runs the link on a fresh Forth that has nothing else, and says why it fails, if it does.
pub fn failure_for_reader(link: &Fragment) -> Option<String> {
    let line = source::tidy(link.run.as_deref()?);
    let job = Job::new(async |environment| {
        let owned = |(name, bytes): (&str, &[u8])| (name.to_owned(), bytes.to_vec());
        let files: Rc<dyn Files> = Rc::new(link.all_files().map(owned).collect::<Vec<_>>());
        let mut trial = Trial::fresh(&environment)
            .with_files(files)
            .with_screens(&link.screens);
        trial.enter(line.trim_ascii(), Limits::GENEROUS).await
    });
    let outcome = job.complete(&mut Session::new());
    match outcome.ending {
        // Forth's own message has the place. Every path in it has the same folder.
        Ending::Failed(_) if !outcome.message.is_empty() => {
            let in_folder = format!(" in {}", library::OWN_FOLDER);
            Some(format!(
                "Forth says: {}",
                outcome.message.replace(&in_folder, " in ")
            ))
        }
        Ending::Failed(_) | Ending::Compiling | Ending::Untypeable => outcome.problem(),
        _ => None,
    }
}
