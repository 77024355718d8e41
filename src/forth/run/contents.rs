//! The files and blocks that a program needs in order to run elsewhere.

use std::collections::BTreeSet;

use super::Plan;
use crate::format::{program, screen, source};
use crate::forth::folder::Files;
use crate::forth::library;
use crate::forth::trial::{Environment, Report};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contents {
    /// By their stored names, in the order of their first use.
    pub files: Vec<String>,
    /// In the order of their numbers. A blank block is none of them.
    pub blocks: Vec<u16>,
}

impl Contents {
    /// Those that the plan's trial read. A trial ends where the program waits for a key, so also
    /// those that the source names outright.
    pub fn of(plan: &Plan, files: &dyn Files, environment: &Environment) -> Self {
        let typed = [&plan.borrowed_source, "\n", &plan.line].concat();
        Contents::of_trial(&plan.report, typed, files, environment)
    }

    pub(crate) fn of_trial(
        report: &Report,
        typed: String,
        files: &dyn Files,
        environment: &Environment,
    ) -> Self {
        let used = environment.used_blocks();
        let mut found = report.files.clone();
        let mut blocks: BTreeSet<u16> = report.blocks.iter().copied().collect();
        let (mut files_searched, mut blocks_searched) = (0, BTreeSet::new());
        let mut next = Some((None, typed));
        while let Some((asker, text)) = next {
            let needs = program::needs(&text);
            let find =
                |name: &str, asker| files.find(library::own_name(name).unwrap_or(name), asker);
            let asker: Option<&str> = Option::as_deref(&asker);
            let included = (needs.included.iter()).filter_map(|name| {
                find(name, asker).or_else(|| find(&format!("{name}.fs"), asker))
            });
            for name in included.chain(needs.strings.iter().filter_map(|name| find(name, None))) {
                if !found.contains(&name) {
                    found.push(name);
                }
            }
            let is_named = |number: &&u16| {
                let mut loaded = needs.loaded.iter();
                needs.blocks.contains(number)
                    || loaded.any(|(first, last)| (first..=last).contains(number))
            };
            blocks.extend(used.iter().filter(is_named));

            next = if let Some(name) = found.get(files_searched) {
                files_searched += 1;
                let text = source::decode(&files.read(name)).unwrap_or_default();
                Some((Some(name.clone()), text))
            } else {
                let number = blocks.difference(&blocks_searched).next().copied();
                blocks_searched.extend(number);
                let text = |number| screen::to_editable(&environment.block(number));
                number.map(|number| (None, text(number).unwrap_or_default()))
            };
        }
        let used: BTreeSet<u16> = used.into_iter().collect();
        Contents {
            files: found,
            blocks: blocks.intersection(&used).copied().collect(),
        }
    }
}
