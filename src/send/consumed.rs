//! Which text a word has consumed: its name, what it has parsed, and the lines that it has read on to.

use super::Problem;
use super::word::{Word, last_token, source_so_far};
use super::writer::{Excerpt, Writer};
use crate::forth::Place;
use crate::machine::Machine;

/// The words that pass over text.
const CONDITIONALS: [&str; 4] = ["[if]", "[else]", "[ifdef]", "[ifundef]"];

impl Writer {
    /// The machine is at `hook_word_done`.
    pub fn add_word(&mut self, word: &Word, machine: &Machine) -> Result<(), Problem> {
        let (token, mut last) = (&word.token, source_so_far(machine));
        let is_at_end = last.range.end == last.source.len();
        if !is_at_end && last.text().last().is_some_and(|&byte| byte <= b' ') {
            last.range.end -= 1;
        }
        let has_parsed_name = last_token(machine).end == last.range.end
            && last_token(machine) != token.range
            && !last_token(machine).is_empty();
        let needs_its_end = is_at_end && word.has_parsed && !has_parsed_name;

        if last.line < token.line && last.place != Place::Console {
            let reason = "This goes back to an earlier line, which a board's console no longer has. Put the loop on one line.";
            return Err(Problem::unsendable(reason, Some(token.origin())));
        }
        let is_on_one_line = word.lines_read.is_empty();
        let has_moved = last.range.end < token.range.end
            || (!word.has_parsed && last.text().trim_ascii_end().len() > token.range.end);
        if is_on_one_line {
            last.range = token.range.start..last.range.end.max(token.range.end);
        } else if last.source.is_empty() {
            self.unsure_end = Some(token.origin());
        }
        if word.has_parsed && CONDITIONALS.contains(&&*word.name) {
            self.add_skipped(word, last, machine);
        } else if is_on_one_line {
            self.add(if word.has_parsed { &last } else { token }, word.conduct);
            if has_moved || (word.is_interpreted() && ["source", ">in"].contains(&&*word.name)) {
                self.keep_whole_line();
            }
        } else if matches!(token.place, Place::Block(_)) {
            // Such as `-->`. The next block's words follow in any case.
            return Ok(());
        } else {
            (word.lines_read.iter()).for_each(|line| self.add_read_line(line));
            self.add(&last, word.conduct);
        }
        self.previous_name.clone_from(&word.name);
        if needs_its_end {
            self.keep_end();
        }
        Ok(())
    }

    /// The board decides a condition for itself, so it gets the text that was passed over here.
    fn add_skipped(&mut self, word: &Word, last: Excerpt, machine: &Machine) {
        // But `0 [if] ... [then]` is a comment.
        if word.name == "[if]" && ["0", "false"].contains(&&*self.previous_name) {
            let closer = Excerpt {
                range: last_token(machine),
                ..last
            };
            let both = [word.token.text(), b" ", closer.text()].concat();
            return self.add_as(&word.token, &both, word.conduct);
        }
        let mut rows: Vec<_> = (word.lines_read.iter().chain([&last]))
            .flat_map(Excerpt::rows)
            .collect();
        let last_row = rows.pop().unwrap_or(last);
        rows.iter().for_each(|row| self.add_skipped_line(row));
        self.add(&last_row, word.conduct);
    }
}
