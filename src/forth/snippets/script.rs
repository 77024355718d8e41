//! The text of a snippet, as the lines to type.

use std::ops::Range;

use crate::format::source;
use crate::syntax::{self, is_separator};

/// The longest snippet, in bytes.
const LONGEST_TEXT: usize = 100_000;
/// What the console's line editor holds, in bytes.
const LONGEST_LINE: usize = 255;
/// In a record of a console session, it stands before what a line prints.
const PRINTS: &str = "⇒";

pub struct Script {
    pub lines: Vec<Line>,
    /// The text has `⇒` in it. Then an error does not end it, and its lines answer a program that
    /// waits for keys, as they would at the console.
    pub is_session: bool,
}

pub struct Line {
    pub typed: String,
    written: String,
    /// Where it starts in the snippet, in UTF-16 units, as the page counts.
    start: usize,
}

fn units(text: &str) -> usize {
    text.encode_utf16().count()
}

impl Script {
    /// The error is a sentence for the reader.
    pub fn read(text: &str) -> Result<Script, String> {
        if text.len() > LONGEST_TEXT {
            return Err(
                "It is longer than 100,000 bytes, the most that a snippet can have.".into(),
            );
        }
        let (mut written, mut start, mut is_session) = (Vec::new(), 0, false);
        for line in text.trim_end().split('\n') {
            let has_sign = line.contains(PRINTS);
            let cut = has_sign.then(|| syntax::cuts(line, &[PRINTS]));
            let before = cut.and_then(|cuts| Some(cuts.first()?.0));
            is_session |= before.is_some();
            if before.is_none_or(|typed| !typed.trim().is_empty()) {
                written.push((before.unwrap_or(line).trim_end(), start));
            }
            start += units(line) + 1;
        }
        let untidy: Vec<_> = written.iter().map(|(line, _)| *line).collect();
        let tidy = source::tidy(&(untidy.join("\n") + "\n"));
        // A character that tidying takes for a line's end would leave the two out of step.
        if tidy.lines().count() != written.len() {
            return Err(UNTYPEABLE.into());
        }
        let lines = (tidy.lines().zip(written)).map(|(typed, (written, start))| {
            Ok(Line {
                typed: typeable(typed)?,
                written: written.into(),
                start,
            })
        });
        let lines = lines.collect::<Result<_, String>>()?;
        Ok(Script { lines, is_session })
    }

    /// `text`, which this script was read from, with `mend` in place of the line at `index`. A mend
    /// that ends with that line unchanged only adds a line, before those that it repeats.
    pub fn mended(&self, text: &str, index: usize, mend: &str) -> Option<String> {
        let mut new = mend.split('\n');
        let wrong = &self.lines[index];
        let is_line = |line: &Line, typed: &str| line.typed.trim() == typed.trim();
        let (line, length, put) = match (new.next()?, new.next()) {
            (added, Some(next)) if is_line(wrong, new.next_back().unwrap_or(next)) => {
                let line = self.lines[..=index].iter().rfind(|it| is_line(it, next))?;
                (line, 0, format!("{added}\n"))
            }
            _ => (wrong, units(&wrong.written), mend.trim_end().into()),
        };
        let mut text: Vec<_> = text.encode_utf16().collect();
        text.splice(line.start..line.start + length, put.encode_utf16());
        String::from_utf16(&text).ok()
    }
}

const UNTYPEABLE: &str = "It holds a control character, which Forth would take for a key.";

fn typeable(line: &str) -> Result<String, String> {
    let line = line.replace('\t', " ");
    if line.contains(char::is_control) {
        return Err(UNTYPEABLE.into());
    }
    match line.len() {
        ..=LONGEST_LINE => Ok(line),
        length => Err(format!(
            "It has a line of {length} bytes, and Forth takes {LONGEST_LINE} at most. Break that line."
        )),
    }
}

/// Where each word lies, in bytes.
fn words_in(line: &str) -> Vec<Range<usize>> {
    let mut words: Vec<Range<usize>> = Vec::new();
    for (at, character) in line.char_indices().filter(|(_, it)| !is_separator(*it)) {
        let end = at + character.len_utf8();
        match words.last_mut().filter(|word| word.end == at) {
            Some(word) => word.end = end,
            None => words.push(at..end),
        }
    }
    words
}

impl Line {
    /// Where the words at these bytes of the typed line stand in the snippet, in UTF-16 units.
    /// Tidying changes tabs and quotes, so they are found by counting words.
    pub fn place_of(&self, bytes: Range<usize>) -> Option<Range<usize>> {
        let (typed, written) = (words_in(&self.typed), words_in(&self.written));
        let first = typed.iter().position(|word| word.end > bytes.start)?;
        let last = typed.iter().rposition(|word| word.start < bytes.end)?;
        let unit = |byte| Some(self.start + units(self.written.get(..byte)?));
        (typed.len() == written.len() && first <= last).then_some(())?;
        Some(unit(written[first].start)?..unit(written[last].end)?)
    }
}
