//! What a trial says of a text.

use crate::forth::{Cue, Failure};
use crate::machine::media::VideoMemory;

/// The longest error message that is kept, in bytes.
const LONGEST_MESSAGE: usize = 1024;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    #[default]
    Done,
    /// Forth is at its prompt, in a definition that is still open.
    Compiling,
    Failed(Failure),
    WaitsForKey,
    /// It was still running at the limit.
    Unfinished,
    Bye,
    /// The stepper holds it.
    Paused,
    /// The text holds a control character, which the console would take for a key.
    Untypeable,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    pub ending: Ending,
    /// The end of what the console showed, with the echo and each "ok".
    pub shown: Vec<u8>,
    /// What Forth printed for the error, if it failed.
    pub message: String,
}

impl Outcome {
    /// The name that was not found, if that is why it failed.
    pub fn undefined(&self) -> Option<&str> {
        self.ending.undefined()
    }

    /// Why the text did not run to its end, as a sentence.
    pub fn problem(&self) -> Option<String> {
        Some(match (&self.ending, self.undefined()) {
            (Ending::Done, _) => return None,
            (_, Some(name)) => format!("It needs {name}, which is not defined."),
            (Ending::Failed(_), _) if self.message.is_empty() => "It runs abort.".into(),
            (Ending::Failed(_), _) => format!("Forth said: {}", self.message),
            (Ending::Compiling, _) => "It ends inside a definition.".into(),
            (Ending::WaitsForKey, _) => "It waits for a key.".into(),
            (Ending::Unfinished, _) => "It does not finish.".into(),
            (Ending::Paused, _) => "It is paused.".into(),
            (Ending::Bye, _) => "It ends Forth.".into(),
            (Ending::Untypeable, _) => "Its source holds a control character.".into(),
        })
    }

    /// `message` gets what is printed from the start of an error's message on.
    pub(super) fn add_output(
        &mut self,
        (output, cues): (Vec<u8>, Vec<(usize, Cue)>),
        message: &mut Option<Vec<u8>>,
        most_kept: usize,
    ) {
        let error = cues.iter().rfind(|(_, cue)| *cue == Cue::Error);
        match (error, &mut *message) {
            (Some(&(start, _)), _) => *message = Some(output[start..].into()),
            (None, Some(begun)) if begun.len() < LONGEST_MESSAGE => begun.extend(&output),
            _ => {}
        }
        self.shown.extend(output);
        self.shown
            .drain(..self.shown.len().saturating_sub(most_kept));
    }

    pub(super) fn set_message(&mut self, printed: Option<Vec<u8>>) {
        let printed = printed.unwrap_or_default();
        let printed = String::from_utf8_lossy(printed.trim_ascii());
        self.message = printed.lines().next().unwrap_or_default().into();
    }
}

#[derive(Clone)]
#[non_exhaustive]
pub struct Report {
    pub outcome: Outcome,
    /// The display, if it is in use.
    pub picture: Option<VideoMemory>,
    /// The deepest cell comes first.
    pub stack: Vec<u16>,
    /// The names in the dictionary that no library has made, the oldest first.
    pub defined: Vec<String>,
    /// The words in RAM that the ROM found, if [lookups were watched](super::Trial::watch_lookups).
    pub used: Vec<String>,
    /// The user's files that were read before they were written, in the order of their first use.
    pub files: Vec<String>,
    /// The paths of the libraries that were required.
    pub libraries: Vec<String>,
    /// The blocks that were read before they were written.
    pub blocks: Vec<u16>,
}
