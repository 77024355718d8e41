//! Watches the keys that follow an error in a definition, for the failed line as the user has mended
//! it. [`HandMend`] has the rule.

use super::Forth;
use crate::console::RecallKey;
use crate::forth::HandMend;

/// Far more than the line editor needs for a full line of keys.
const EDITING_CYCLES: u64 = 20_000_000;

/// The number of the newest line that failed, and what may still become of it.
#[derive(Default)]
pub struct WatchedFailure(u32, Option<HandMend>);

impl Forth {
    /// Takes keys on their way to Forth, and returns those that are still to be typed.
    pub(super) fn watch_for_mend(&self, keys: String) -> String {
        let newest = (self.console().ended_lines()).rfind(|(_, line)| line.has_failed());
        let Some((number, line)) = newest else {
            return keys;
        };
        let mut watched = std::mem::take(&mut self.0.input.borrow_mut().watched_failure);
        if watched.0 != number {
            watched = WatchedFailure(number, HandMend::after(&mut self.session_mut(), line));
        }
        let left = self.follow_keys(&mut watched.1, &keys);
        self.0.input.borrow_mut().watched_failure = watched;
        left.unwrap_or(keys)
    }

    fn follow_keys(&self, watched: &mut Option<HandMend>, keys: &str) -> Option<String> {
        let is_recall_key = RecallKey::starting(keys.as_bytes()).is_some();
        (watched.as_mut()?).before_key(&self.settled_line()?, is_recall_key);
        let (first, from_enter) = keys.split_at(keys.find(['\r', '\n'])?);
        self.session_mut().type_bytes(first.as_bytes());
        let line = self.settled_line().unwrap_or_default();
        let mend = watched.take_if(|_| !line.trim().is_empty());
        if !mend.is_some_and(|mend| mend.go_back_for(&mut self.session_mut(), &line)) {
            return Some(from_enter.into());
        }
        self.console().take_back(&mut self.session_mut());
        Some(line + from_enter)
    }

    /// The line at the prompt, once the editor has taken the keys that wait.
    fn settled_line(&self) -> Option<String> {
        let is_editing = self.session().at_prompt() && !self.session().in_past();
        (is_editing && !self.has_lines_to_take()).then_some(())?;
        if self.session().machine().keys_waiting() > 0 {
            let status = self.session_mut().run(EDITING_CYCLES);
            self.attend_to(status);
        }
        let (before, after) = self.session().typed_line()?;
        Some(before + &after)
    }
}
