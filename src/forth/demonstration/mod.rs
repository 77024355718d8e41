//! "As it looks now": the text that brings a reader's fresh Forth to the moment at which this one is.
//!
//! A link cannot carry memory, which fits only one ROM. So it carries a *set-up*, which makes the
//! words, values, stacks and radix as they were when the present line began; that line; and how many
//! steps to take into it. A trial of those is compared with the real moment, and what differs is named.

mod moment;
mod setup;

use std::rc::Rc;

pub use moment::Moment;

use super::folder::Files;
use super::run::Contents;
use super::stepping::Steps;
use super::trial::{Ending, Environment, Limits, Report, Trial};
use super::view::Excerpt;
use super::{Session, my_words::Stacks};

/// For the line. One that is not paused is only begun, for the preview.
const LIMITS: Limits = Limits {
    cycles: 300_000_000,
    word_cycles: 60_000_000,
    wait_cycles: 100_000,
};

pub struct Demonstration {
    /// Lines to type first, at full speed.
    pub setup: String,
    /// The line under way. It is empty if Forth is at its prompt.
    pub line: String,
    /// Lines that were typed after it, and wait.
    pub later_lines: String,
    /// Where in the line the machine is paused, if it is.
    pub steps: Option<Steps>,
    /// What the reader will find otherwise, such as "the picture".
    pub differences: Vec<String>,
    pub contents: Contents,
    pub report: Report,
}

impl Demonstration {
    pub async fn make(mut moment: Moment, files: Rc<dyn Files>, environment: &Environment) -> Self {
        let mut trial = Trial::fresh(environment).with_files(files.clone());
        let mut differences = Vec::new();
        let (setup, mut outcome) = setup::write(&moment.before, &mut trial, &mut differences).await;
        let steps = moment.count_steps().await;
        if moment.is_paused && steps.is_none() {
            differences.push("the place of the pause, which is too far into the line".into());
        }
        if !moment.line.is_empty() {
            let forth = &mut trial.forth;
            forth.set_detail(moment.now.stepper.detail);
            forth.enter_code_words(true);
            if moment.is_paused {
                forth.pause();
                forth.skip(steps.unwrap_or_default());
            }
            let shown = std::mem::take(&mut outcome.shown);
            outcome = trial.enter(&moment.line, LIMITS).await;
            outcome.shown.splice(..0, shown);
        }
        let is_comparable = moment.line.is_empty() || steps.is_some();
        // The text around the word may differ, since My words keeps no more of a line than its definitions.
        let word =
            |excerpt: Option<Excerpt>| excerpt.map(|it| (it.definition, it.word, it.started));
        let is_at_word =
            outcome.ending == Ending::Paused && word(trial.forth.excerpt()) == word(moment.excerpt);
        if steps.is_some() && !is_at_word {
            differences.push("the word at which it is paused".into());
        } else if is_comparable {
            differences.extend(compare(&moment.now, &trial.forth).map(String::from));
        }
        if moment.has_edits {
            differences.push("what you changed while it was paused".into());
        }
        let report = trial.report(outcome);
        let typed = [&*setup, &moment.line, &moment.later_lines].join("\n");
        Demonstration {
            contents: Contents::of_trial(&report, typed, &*files, environment),
            setup,
            line: moment.line,
            later_lines: moment.later_lines,
            steps: moment.is_paused.then(|| steps.unwrap_or_default()),
            differences,
            report,
        }
    }
}

fn compare(real: &Session, tried: &Session) -> impl Iterator<Item = &'static str> {
    let [real_stacks, tried_stacks] = [real, tried].map(Stacks::of);
    let [real_base, tried_base] = [real, tried].map(|forth| forth.machine.word(forth.at.base));
    let [real_picture, tried_picture] = [real, tried].map(|forth| {
        let video = forth.machine.video();
        video
            .in_use()
            .then(|| crate::machine::media::picture::render(video))
    });
    let parts = [
        ("the stack", real_stacks.cells == tried_stacks.cells),
        (
            "the floating-point stack",
            real_stacks.floats == tried_stacks.floats,
        ),
        ("the radix", real_base == tried_base),
        ("the picture", real_picture == tried_picture),
    ];
    parts
        .into_iter()
        .filter(|(_, is_same)| !is_same)
        .map(|(name, _)| name)
}
