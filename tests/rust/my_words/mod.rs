//! My words, and what is built on them: an earlier release's saves, moving on, and Run.

mod recording;
mod releases;
mod run;

use tali_playground::forth::rebuild::{Loss, Progress, Rebuild};
use tali_playground::forth::{host_calls, library};
use tali_playground::machine::SourceFile;

use crate::common::Forth;

/// A Forth that keeps My words, as the page's does, and has had these lines typed.
fn typed(lines: &str) -> Forth {
    let mut forth = Forth::new();
    forth.session.keep_my_words();
    forth.run("\n");
    forth.run(lines);
    forth
}

fn complete(rebuild: &mut Rebuild, forth: &mut Forth) {
    loop {
        match rebuild.advance(&mut forth.session) {
            Progress::Working => {}
            Progress::Done => return,
            Progress::NeedsFile => {
                if let Some(call) = rebuild.call() {
                    let answer = host_calls::answer_to(call, forth.folder.path());
                    rebuild.answer_call(answer.as_deref().map_err(Clone::clone));
                    continue;
                }
                let request = rebuild.file_request().unwrap();
                let own = forth.files.iter().find(|(name, _)| *name == request.name);
                let file = own.map(|(name, text)| SourceFile::new(name, text));
                let file = file.or_else(|| library::find(&request.name));
                rebuild.provide_file(file.ok_or(request.not_found()));
            }
        }
    }
}

/// Puts the rebuilt Forth in place of `forth`'s, and returns the names of what it lacks.
fn adopt(mut rebuild: Rebuild, forth: &mut Forth) -> Vec<Loss> {
    complete(&mut rebuild, forth);
    let (saved, losses) = rebuild.into_saved();
    forth.session.restore_on_board(&saved.to_bytes()).unwrap();
    losses
}

fn move_on(forth: &mut Forth) -> Vec<Loss> {
    // The page moves on from the state at a prompt.
    forth.session.type_bytes(b"\n");
    while forth.session.run(1_000_000) != tali_playground::forth::Status::Prompt {}
    forth.session.take_output();
    adopt(Rebuild::moving_on(&forth.session.save()), forth)
}

fn names(losses: &[Loss]) -> Vec<&str> {
    losses.iter().map(|loss| &*loss.name).collect()
}
