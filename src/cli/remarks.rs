//! Remarks on lines that failed or misled, on standard error.

use tali_playground::advice::remarks::Remarker;
use tali_playground::forth::{LineWatcher, Session};

use crate::line_feeder::Line;
use crate::report;

/// A script gets no more, since each may cost a replay of up to a million cycles.
const MOST_FOR_A_SCRIPT: usize = 100;

#[derive(Default)]
pub struct Remarks {
    watcher: LineWatcher,
    remarker: Remarker,
    made_on_script: usize,
}

impl Remarks {
    /// `line` is where Forth has got to in a file or a pipe, unless a person is typing.
    pub fn at_prompt(&mut self, session: &mut Session, line: Option<&Line>) {
        if line.is_some() && self.made_on_script >= MOST_FOR_A_SCRIPT {
            return;
        }
        let Some(facts) = self.watcher.at_prompt(session) else {
            return;
        };
        let place = line.map_or(String::new(), |line| format!("{line}: "));
        for remark in self.remarker.remarks_on(&facts) {
            report(format!("{place}remark: {}", remark.text));
            self.made_on_script += usize::from(line.is_some());
        }
    }
}
