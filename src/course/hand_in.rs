//! A hand-in: a pupil's name and answer boxes, as the `answers` field of a link.
//! docs/reference/lesson-files.md specifies it.

use serde::{Deserialize, Serialize};

use super::Course;
use crate::format::link::Fragment;
use crate::syntax::{self, Token};

const VERSION: u64 = 2;
/// In characters.
pub const LONGEST_NAME: usize = 100;
const MOST_ANSWERS: usize = 1000;
pub const FIELD: &str = "answers";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct HandIn {
    pub version: u64,
    pub name: String,
    /// Random, and the same each time from one pupil's browser, so that two of one name get a row each.
    pub browser: String,
    /// In milliseconds since 1970.
    pub handed_at: u64,
    pub answers: Vec<HandedAnswer>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct HandedAnswer {
    /// The lesson's title, the exercise's number in it, and the digests of its task and its tests.
    pub lesson: String,
    pub number: usize,
    pub digest: String,
    #[serde(default)]
    pub tests: String,
    pub text: String,
    /// Version 1 sent the words that an answer took from elsewhere. Reading puts them in `text`.
    #[serde(default, skip_serializing)]
    support: String,
}

impl HandIn {
    /// It holds each box that is not blank.
    pub fn new(
        course: &Course,
        boxes: &[String],
        name: &str,
        browser: &str,
        handed_at: u64,
    ) -> Self {
        let answered = course
            .exercises()
            .zip(boxes)
            .filter(|(_, text)| !text.trim().is_empty());
        let answers = answered.map(|((lesson, exercise), text)| HandedAnswer {
            lesson: lesson.title.clone(),
            number: exercise.number,
            digest: exercise.digest.clone(),
            tests: exercise.tests_digest(),
            text: text.clone(),
            support: String::new(),
        });
        HandIn {
            version: VERSION,
            name: name.trim().chars().take(LONGEST_NAME).collect(),
            browser: browser.into(),
            handed_at,
            answers: answers.collect(),
        }
    }

    /// Reads the field. An error has words for the teacher.
    pub fn from_json(json: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        if serde_json::from_str(json).is_ok_and(|Versioned { version }| version > VERSION) {
            return Err("These answers were handed in from a newer release.".into());
        }
        let is_sound = |it: &HandIn| it.version > 0 && it.answers.len() <= MOST_ANSWERS;
        let read = serde_json::from_str(json).ok().filter(is_sound);
        let mut hand_in = read.ok_or("The answers in this link are damaged.")?;
        hand_in.name = hand_in.name.chars().take(LONGEST_NAME).collect();
        for index in 0..hand_in.answers.len() {
            let (earlier, rest) = hand_in.answers.split_at_mut(index);
            let support = std::mem::take(&mut rest[0].support);
            rest[0].text =
                with_support(&rest[0].text, &support, earlier.iter().map(|it| &*it.text));
        }
        Ok(hand_in)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a hand-in is plain data")
    }

    /// What follows the `#` of its link.
    pub fn fragment(&self) -> Result<String, String> {
        if self.answers.len() > MOST_ANSWERS {
            return Err("A hand-in holds at most 1,000 answers.".into());
        }
        let mut link = Fragment::default();
        link.fields.push((FIELD.into(), self.to_json()));
        link.encode().map_err(|error| error.to_string())
    }
}

/// An answer of an earlier release as one box. `support` has the definitions that it took from the console
/// and from `earlier` answers, and only the first kind is put before `text`.
pub fn with_support<'a>(
    text: &str,
    support: &str,
    earlier: impl Iterator<Item = &'a str> + Clone,
) -> String {
    if support.is_empty() || super::stage::is_too_long(support) {
        return [support, text].concat();
    }
    let tokens = syntax::tokens(support);
    let begins_passage = |token: &&Token| {
        !token.compiled && support[..token.start].trim_end_matches(' ').ends_with('\n')
    };
    let starts = tokens
        .iter()
        .filter(begins_passage)
        .map(|token| token.start);
    let (mut kept, mut start) = (Vec::new(), 0);
    for end in starts.chain([support.len()]) {
        let passage = support[start..end].trim_end();
        if !earlier.clone().any(|answer| answer.contains(passage)) {
            kept.push(passage);
        }
        start = end;
    }
    kept.push(text);
    kept.retain(|part| !part.is_empty());
    kept.join("\n")
}
