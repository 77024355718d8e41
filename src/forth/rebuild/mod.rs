//! Makes the user's words anew from [their source](super::my_words).
//!
//! That is how a Forth [moves on](Rebuild::moving_on) from an earlier release's ROM to today's, with
//! its values. The source is typed into a [trial](super::trial), so the ROM does all the compiling.
//!
//! ```text
//! let mut rebuild = Rebuild::moving_on(&session.save());
//! while rebuild.advance(&mut session) != Progress::Done { /* answer `file_request` */ }
//! let (saved, losses) = rebuild.into_saved();
//! ```

mod addresses;
mod first_release;
mod moving_on;
mod values;

pub use super::run::Loss;
pub use super::trial::Progress;
pub(crate) use moving_on::{from_text, move_on};

use super::layout::{Item, Layout, Shape};
use super::run::{Plan, Request, Resumption};
use super::trial::{Environment, Job};
use super::{Saved, Session};
use crate::machine::{Call, CallError, FileRequest, SourceFile};

/// A [`Job`] whose host is asked for every file.
pub struct Rebuild(Job<'static, Rebuilt>);

enum Rebuilt {
    Forth(Box<Saved>, Vec<Loss>),
    BeforeProgram(Box<Plan>),
    AfterProgram(Box<Resumption>),
}

impl Rebuild {
    fn new(work: impl AsyncFnOnce(Environment) -> Rebuilt + 'static) -> Self {
        Rebuild(Job::new(|environment| work(environment)))
    }

    /// To be ended with [`Rebuild::into_saved`].
    pub fn moving_on(saved: &Saved) -> Self {
        let saved = saved.clone();
        Rebuild::new(async move |environment| {
            let (saved, losses) = move_on(&saved, None, &environment).await;
            Rebuilt::Forth(saved.into(), losses)
        })
    }

    /// For a Forth of which only the text of My words can be read. To be ended with
    /// [`Rebuild::into_saved`].
    pub fn from_text(text: &str) -> Self {
        let text = text.to_owned();
        Rebuild::new(async move |environment| {
            let (saved, losses) = from_text(&text, None, &environment).await;
            Rebuilt::Forth(saved.into(), losses)
        })
    }

    /// Makes Run's [`Plan`], for which the program's text is not needed. To be ended with
    /// [`Rebuild::start_program`].
    pub fn before_program(saved: &Saved, line: &str, _text: &str) -> Self {
        let request = Request::new(saved.clone(), line);
        Rebuild::new(async move |environment| {
            Rebuilt::BeforeProgram(Plan::make(&request, &environment).await.into())
        })
    }

    /// Makes Run's [`Resumption`], once `forth` has come to its prompt. `saved` is what
    /// `before_program` had. To be ended with [`Rebuild::finish_run`].
    pub fn after_program(saved: &Saved, forth: &Session) -> Self {
        let (before, program) = (saved.clone(), forth.save());
        Rebuild::new(async move |environment| {
            let resumption = Resumption::make(&before, &program, None, &environment).await;
            Rebuilt::AfterProgram(resumption.into())
        })
    }

    /// Works for a moment. Of `host`, only the drive is used, and only read.
    pub fn advance(&mut self, host: &mut Session) -> Progress {
        self.0.advance(host)
    }

    pub fn file_request(&self) -> Option<&FileRequest> {
        self.0.file_request()
    }

    pub fn provide_file(&mut self, answer: Result<SourceFile, String>) {
        self.0.provide_file(answer);
    }

    /// It only ever reads a file or the clock.
    pub fn call(&self) -> Option<Call<'_>> {
        self.0.call()
    }

    pub fn answer_call(&mut self, answer: Result<&[u8], CallError>) {
        self.0.answer_call(answer);
    }

    /// The new Forth, and all that it lacks.
    ///
    /// # Panics
    /// This and the two below, unless the rebuild is done, and is of their kind.
    pub fn into_saved(self) -> (Saved, Vec<Loss>) {
        let Some(Rebuilt::Forth(saved, losses)) = self.0.into_result() else {
            panic!("into_saved needs a finished moving_on or from_text");
        };
        (*saved, losses)
    }

    pub fn start_program(self, forth: &mut Session, line: &str) {
        let Some(Rebuilt::BeforeProgram(mut plan)) = self.0.into_result() else {
            panic!("start_program needs a finished before_program");
        };
        plan.line = line.into();
        plan.start(forth);
    }

    /// Gives `forth` the console's words. Returns those that failed.
    pub fn finish_run(self, forth: &mut Session) -> Vec<Loss> {
        let Some(Rebuilt::AfterProgram(resumption)) = self.0.into_result() else {
            panic!("finish_run needs a finished after_program");
        };
        resumption.finish(forth);
        resumption.failed
    }
}

/// The library's word that made this one.
fn library_definer(layout: &Layout, item: &Item) -> Option<String> {
    let Shape::Child(action) = item.shape else {
        return None;
    };
    // A private word has no header, and stands before the word that it serves.
    let words = layout.others.iter().map(|(word, _)| word);
    let following = words.filter(|word| {
        !word.in_rom() && word.xt == word.header + word.header_size() && word.end >= action
    });
    let definer = following.min_by_key(|word| word.header)?;
    layout.item_at(action).is_none().then(|| definer.spelling())
}

/// Its data is the number of a wordlist, which the new Forth chooses.
fn is_vocabulary(layout: &Layout, item: &Item) -> bool {
    library_definer(layout, item).is_some_and(|definer| definer == "vocabulary")
}
