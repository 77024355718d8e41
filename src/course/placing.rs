//! Finds the course of a hand-in, and the exercise of each answer, though the teacher may have several
//! courses and may have edited them since. Where that is unclear, it asks.

use super::{Course, Exercise, HandIn, HandedAnswer, Lesson, digest_of};

/// The choice that leaves an answer out of the table.
pub const NOWHERE: &str = "none";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(feature = "web", serde(rename_all = "camelCase"))]
pub enum Topic {
    Course,
    Exercise,
}

/// One question stands for all the pupils of whom it can be asked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Question {
    pub id: String,
    pub topic: Topic,
    /// Text in backticks is code.
    pub text: String,
    pub pupils: Vec<String>,
    pub choices: Vec<Choice>,
    /// The id of the teacher's choice.
    pub chosen: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Choice {
    /// It stays the same when exercises are moved.
    pub id: String,
    pub label: String,
}

/// What the teacher has chosen: the ids of questions, each with that of a choice.
pub type Decisions = [(String, String)];

/// The exercise that an answer is taken to be for.
#[derive(Clone, Copy, PartialEq)]
pub enum Placement {
    Sure(usize),
    /// It counts if the answer passes there. If not, the teacher is asked.
    Likely(usize),
    Unknown,
    /// The teacher has left it out, or the hand-in has a newer answer to the same exercise.
    Dropped,
}

impl Placement {
    pub fn exercise(self) -> Option<usize> {
        match self {
            Placement::Sure(index) | Placement::Likely(index) => Some(index),
            _ => None,
        }
    }
}

/// A course that the teacher has.
pub struct Candidate {
    pub name: String,
    pub course: std::rc::Rc<Course>,
    pub fingerprint: String,
    /// Of each exercise.
    tests_digests: Vec<String>,
}

/// What an answer has in common with an exercise.
#[derive(Clone, Copy)]
struct Likeness {
    title: bool,
    place: bool,
    wording: bool,
    tests: bool,
    /// The answer's exercise had no words to compare.
    wordless: bool,
}

/// The best first. The first `SURE` leave no doubt.
const MATCHES: [fn(Likeness) -> bool; 10] = [
    |it| it.wording && it.tests && it.place,
    |it| it.wording && it.tests && it.title,
    |it| it.wording && it.place,
    |it| it.wording && it.title,
    |it| it.wording && it.tests,
    |it| it.tests && it.title,
    |it| it.wordless && it.place,
    |it| it.wording,
    |it| it.tests,
    |it| it.place,
];
const SURE: usize = 7;

pub fn question_id(answer: &HandedAnswer) -> String {
    digest_of(&format!(
        "{}\n{}\n{}",
        answer.lesson, answer.number, answer.digest
    ))
}

pub fn decision<'a>(decisions: &'a Decisions, id: &str) -> Option<&'a str> {
    (decisions.iter().rfind(|(question, _)| question == id)).map(|(_, choice)| &**choice)
}

impl Candidate {
    pub fn new(name: String, course: std::rc::Rc<Course>) -> Self {
        Candidate {
            name,
            fingerprint: course.fingerprint(),
            tests_digests: course
                .exercises()
                .map(|(_, it)| it.tests_digest())
                .collect(),
            course,
        }
    }

    fn choice_id(&self, lesson: &Lesson, exercise: &Exercise) -> String {
        digest_of(
            &[
                &*lesson.title,
                &exercise.digest,
                &self.tests_digests[exercise.index],
            ]
            .join("\n"),
        )
    }

    /// One for each exercise in order, and last [`NOWHERE`].
    pub fn choices(&self) -> Vec<Choice> {
        let choices = self.course.exercises().map(|(lesson, exercise)| Choice {
            id: self.choice_id(lesson, exercise),
            label: format!("{} {}", lesson.title, exercise.number),
        });
        let label = "None: leave it out".into();
        choices
            .chain([Choice {
                id: NOWHERE.into(),
                label,
            }])
            .collect()
    }

    /// For each answer. No two get the same exercise.
    pub fn place(&self, hand_in: &HandIn, decisions: &Decisions) -> Vec<Placement> {
        let exercises: Vec<_> = self.course.exercises().collect();
        let likeness = |answer: &HandedAnswer, index: usize| {
            let (lesson, exercise) = exercises[index];
            let title = lesson.title == answer.lesson;
            Likeness {
                title,
                place: title && exercise.number == answer.number,
                wording: !answer.digest.is_empty() && answer.digest == exercise.digest,
                tests: !answer.tests.is_empty() && answer.tests == self.tests_digests[index],
                wordless: answer.digest.is_empty(),
            }
        };
        let mut placements = vec![Placement::Unknown; hand_in.answers.len()];
        let mut is_taken = vec![false; exercises.len()];
        for (rank, matches) in MATCHES.into_iter().enumerate() {
            for (answer, placement) in hand_in.answers.iter().zip(&mut placements) {
                if *placement != Placement::Unknown {
                    continue;
                }
                let mut free = (0..exercises.len()).filter(|&index| !is_taken[index]);
                *placement = if rank == SURE
                    && let Some(id) = decision(decisions, &question_id(answer))
                {
                    let is_it =
                        |&it: &usize| self.choice_id(exercises[it].0, exercises[it].1) == id;
                    match free.find(is_it) {
                        Some(index) => Placement::Sure(index),
                        None if id == NOWHERE => Placement::Dropped,
                        None => continue,
                    }
                } else if rank == SURE
                    && (0..exercises.len()).any(|it| MATCHES[3](likeness(answer, it)))
                    && hand_in.version == 1
                {
                    // An earlier release's table merged a pupil's hand-ins, the newest first.
                    Placement::Dropped
                } else {
                    match free.find(|&index| matches(likeness(answer, index))) {
                        Some(index) if rank < SURE => Placement::Sure(index),
                        Some(index) => Placement::Likely(index),
                        None => continue,
                    }
                };
                placement
                    .exercise()
                    .inspect(|&index| is_taken[index] = true);
            }
        }
        placements
    }

    /// How well the hand-in fits: by the answers that surely belong here, and then by those that may.
    fn fit(&self, hand_in: &HandIn) -> (usize, usize, usize) {
        let placements = self.place(hand_in, &[]);
        let sure = placements
            .iter()
            .filter(|it| matches!(it, Placement::Sure(_)));
        let has_title = |answer: &&HandedAnswer| {
            self.course
                .lessons
                .iter()
                .any(|it| it.title == answer.lesson)
        };
        let placed = placements.iter().filter_map(|it| it.exercise());
        (
            sure.count(),
            placed.count(),
            hand_in.answers.iter().filter(has_title).count(),
        )
    }
}

/// The index of the hand-in's course, if that is known, and the question about it, if there is one.
pub fn find_course(
    candidates: &[Candidate],
    hand_in: &HandIn,
    decisions: &Decisions,
) -> (Option<usize>, Option<Question>) {
    let fits: Vec<_> = candidates.iter().map(|it| it.fit(hand_in)).collect();
    let best = fits.iter().max().copied().unwrap_or_default();
    let mut rivals: Vec<usize> = Vec::new();
    for (index, candidate) in candidates.iter().enumerate() {
        let is_copy = rivals
            .iter()
            .any(|&it| candidates[it].fingerprint == candidate.fingerprint);
        rivals.extend((fits[index] == best && !is_copy).then_some(index));
    }
    let is_missing = best == (0, 0, 0);
    if hand_in.answers.is_empty() || (rivals.len() == 1 && !is_missing) {
        return (rivals.first().copied(), None);
    }
    let title = hand_in.answers[0].lesson.replace('`', "'");
    let choice = |&index: &usize| {
        let name = &candidates[index].name;
        Choice {
            id: name.clone(),
            label: name.clone(),
        }
    };
    let choices: Vec<_> = rivals.iter().map(choice).collect();
    let (subject, text) = match is_missing {
        true => (
            title.clone(),
            format!("None of your lessons has the exercises of “{title}”."),
        ),
        false => (
            choices.iter().flat_map(|it| [&*it.id, "\n"]).collect(),
            format!(
                "More than one of your courses has the exercises of “{title}”. Which was handed out?"
            ),
        ),
    };
    let id = digest_of(&subject);
    let chosen = decision(decisions, &id);
    let course = rivals
        .into_iter()
        .find(|&index| Some(&*candidates[index].name) == chosen);
    let chosen = course.and(chosen).map(String::from);
    let question = Question {
        id,
        topic: Topic::Course,
        text,
        pupils: Vec::new(),
        choices,
        chosen,
    };
    (course, Some(question))
}

pub fn exercise_question(
    candidate: &Candidate,
    answer: &HandedAnswer,
    chosen: Option<&str>,
) -> Question {
    Question {
        id: question_id(answer),
        topic: Topic::Exercise,
        text: format!(
            "Exercise {} of “{}” has changed since it was answered, as with {}. Which is it now?",
            answer.number,
            answer.lesson.replace('`', "'"),
            super::wording::quote(answer.text.trim()),
        ),
        pupils: Vec::new(),
        choices: candidate.choices(),
        chosen: chosen.map(String::from),
    }
}
