//! What the board has sent in answer to something.

use super::status::{PROMPTS, ends_in_prompt};

/// Enough for any error's message.
const KEPT: usize = 1024;

#[derive(Default)]
pub(super) struct Reply {
    /// Its end, without carriage returns.
    text: Vec<u8>,
    /// How many of its lines end as a prompt does.
    pub prompts: usize,
    /// What is yet to be shown.
    unshown: Vec<u8>,
}

impl Reply {
    pub fn push(&mut self, byte: u8) {
        if self.text.len() == 2 * KEPT {
            self.text.drain(..KEPT);
        }
        if byte != b'\r' {
            self.text.push(byte);
            self.prompts += usize::from(self.ends_in_prompt());
        }
    }

    pub fn text(&self) -> &[u8] {
        &self.text
    }

    pub fn ends_in_prompt(&self) -> bool {
        ends_in_prompt(&self.text)
    }

    pub fn is_bare_prompt(&self) -> bool {
        PROMPTS.contains(&&self.text[..])
    }

    pub fn last_line(&self) -> String {
        let text = self.text.strip_suffix(b"\n").unwrap_or(&self.text);
        let line = text.rsplit(|&byte| byte == b'\n').next();
        String::from_utf8_lossy(line.unwrap_or_default().trim_ascii()).into()
    }

    /// A byte that is read at the wrong speed is seldom a letter.
    pub fn is_garbled(&self) -> bool {
        let text = String::from_utf8_lossy(&self.text);
        let is_odd = |c: char| c == char::REPLACEMENT_CHARACTER || c == '\0';
        3 * text.matches(is_odd).count() > text.chars().count()
    }

    /// As `push`, and adds to `shown` all that cannot be the start of the prompt.
    pub fn push_and_show(&mut self, byte: u8, shown: &mut Vec<u8>) {
        self.push(byte);
        self.unshown.push(byte);
        let may_be_prompt = |start: &usize| {
            let end = &self.unshown[*start..];
            let end: Vec<u8> = end.iter().copied().filter(|&byte| byte != b'\r').collect();
            self.unshown[*start] == b' ' && PROMPTS.iter().any(|prompt| prompt.starts_with(&end))
        };
        let length = self.unshown.len();
        shown.extend(
            self.unshown
                .drain(..(0..length).find(may_be_prompt).unwrap_or(length)),
        );
    }

    /// What was held back in case it was the prompt.
    pub fn take_unshown(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.unshown)
    }
}
