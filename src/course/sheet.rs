//! A class's marks: a row for each pupil, and a column for each exercise.
//!
//! Each hand-in is marked alone, on its own boxes, just as the pupil's Check was. If a pupil has handed
//! in twice, a cell shows the later answer to its exercise.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::placing::{self, Candidate, Decisions, Placement, Question};
use super::{Course, Entry, Fault, HandIn, Judge};
use crate::forth::trial::{Ending, Environment};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(feature = "web", serde(rename_all = "camelCase"))]
pub enum Score {
    Waiting,
    Right,
    Wrong,
    Endless,
    /// It runs, and the exercise has no tests.
    Untested,
    /// It fails, but may be meant for another exercise, or need an answer that has none yet.
    Unclear,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Mark {
    pub score: Score,
    pub answer: String,
    /// Why it does not pass. Text in backticks is code.
    pub message: String,
    /// With `exercise`, this finds it again for [`Sheet::work_of`].
    pub paper: usize,
    pub exercise: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Column {
    pub lesson: String,
    pub number: usize,
    pub title: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(feature = "web", serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct Row {
    pub name: String,
    /// The indices of the entries that it shows.
    pub entries: Vec<usize>,
    pub is_unreadable: bool,
    /// One for each column.
    pub marks: Vec<Option<Mark>>,
    /// How many pass. Nothing, if none passes and some could not be marked.
    pub right: Option<usize>,
    /// What could not be read or marked, if anything.
    pub problem: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Table {
    /// The exercises of each lesson that anyone has answered.
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    pub questions: Vec<Question>,
    /// The names of the courses that were used.
    pub courses: Vec<String>,
}

/// The faults of each set of boxes that has been marked. A new sheet that is given the last one's
/// need only mark what is new.
#[derive(Clone, Default)]
pub struct Memo(Rc<RefCell<BTreeMap<Work, Faults>>>);

/// A course's fingerprint, and a pupil's boxes.
type Work = (String, Vec<String>);
type Faults = Rc<[Option<Fault>]>;

/// A hand-in, and where its answers go.
struct Paper {
    entry: usize,
    hand_in: HandIn,
    course: Option<usize>,
    course_question: Option<Question>,
    placements: Vec<Placement>,
    /// Its key in the memo.
    work: Work,
}

pub struct Sheet {
    candidates: Vec<Candidate>,
    decisions: Vec<(String, String)>,
    /// The oldest first.
    papers: Vec<Paper>,
    unreadable: Vec<Row>,
    memo: Memo,
}

/// Orders "pupil 9" before "Pupil 10", and "Émile" among the other names with an E.
fn sort_key(name: &str) -> String {
    const PLAIN: &[u8; 32] = b"aaaaaaaceeeeiiiidnooooo/ouuuuyty";
    let plain = |c: char| (c as usize).checked_sub(0xe0).and_then(|it| PLAIN.get(it));
    let letters: Vec<_> = (name.to_lowercase().chars())
        .map(|c| plain(c).map_or(c, |&it| it.into()))
        .collect();
    let runs = letters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    let padded = |run: &[char]| match run[0].is_ascii_digit() {
        true => format!("{:0>12}", String::from_iter(run)),
        false => run[0].into(),
    };
    runs.map(padded).collect()
}

impl Sheet {
    /// The name of the course that several files of lessons make together.
    pub const ALL_FILES: &str = "all the lesson files";

    /// `courses` are the teacher's, with their names. Of two that mark alike, the first is named.
    pub fn new(
        courses: Vec<(String, Rc<Course>)>,
        entries: &[Entry],
        decisions: &Decisions,
        memo: Memo,
    ) -> Self {
        let candidates = courses
            .into_iter()
            .map(|(name, course)| Candidate::new(name, course));
        let mut sheet = Sheet {
            candidates: candidates.collect(),
            decisions: decisions.into(),
            papers: Vec::new(),
            unreadable: Vec::new(),
            memo,
        };
        for (index, entry) in entries.iter().enumerate() {
            match entry {
                Entry::HandIn(hand_in) => sheet.papers.push(sheet.paper_of(index, hand_in)),
                Entry::Unreadable { .. } if entries[..index].contains(entry) => {}
                Entry::Unreadable { name, problem, .. } => sheet.unreadable.push(Row {
                    name: name.clone(),
                    entries: vec![index],
                    is_unreadable: true,
                    problem: problem.clone(),
                    ..Row::default()
                }),
            }
        }
        sheet.papers.sort_by_key(|paper| paper.hand_in.handed_at);
        let is_current = |work: &_| sheet.papers.iter().any(|paper| paper.work == *work);
        sheet.memo.0.borrow_mut().retain(|work, _| is_current(work));
        sheet
    }

    fn paper_of(&self, entry: usize, hand_in: &HandIn) -> Paper {
        let (course, course_question) =
            placing::find_course(&self.candidates, hand_in, &self.decisions);
        let (mut placements, mut work) = (Vec::new(), (String::new(), Vec::new()));
        if let Some(candidate) = course.map(|index| &self.candidates[index]) {
            placements = candidate.place(hand_in, &self.decisions);
            let mut boxes = vec![String::new(); candidate.course.exercises().count()];
            for (placement, answer) in placements.iter().zip(&hand_in.answers) {
                placement
                    .exercise()
                    .inspect(|&index| boxes[index].clone_from(&answer.text));
            }
            work = (candidate.fingerprint.clone(), boxes);
        }
        Paper {
            entry,
            hand_in: hand_in.clone(),
            course,
            course_question,
            placements,
            work,
        }
    }

    fn faults_of(&self, paper: &Paper) -> Option<Faults> {
        self.memo.0.borrow().get(&paper.work).cloned()
    }

    /// `tell` is given the [progress](Sheet::progress) after each hand-in.
    pub async fn mark(&self, environment: &Environment, tell: impl Fn(usize, usize)) {
        let mut judges: Vec<Option<Judge>> = self.candidates.iter().map(|_| None).collect();
        for paper in &self.papers {
            let Some(index) = paper.course.filter(|_| self.faults_of(paper).is_none()) else {
                continue;
            };
            let course = &self.candidates[index].course;
            let judge = judges[index].get_or_insert_with(|| Judge::new(course, environment));
            let (boxes, mut faults) = (&paper.work.1, Vec::new());
            for (exercise, answer) in boxes.iter().enumerate() {
                faults.push(match answer.trim().is_empty() {
                    true => None,
                    false => judge.check(exercise, boxes).await,
                });
            }
            (self.memo.0.borrow_mut()).insert(paper.work.clone(), faults.into());
            let (done, all) = self.progress();
            tell(done, all);
        }
    }

    /// How many hand-ins have been marked, and how many there are to mark.
    pub fn progress(&self) -> (usize, usize) {
        let due = self.papers.iter().filter(|paper| paper.course.is_some());
        let done = due.clone().filter(|paper| self.faults_of(paper).is_some());
        (done.count(), due.count())
    }

    /// The course and the boxes behind a [`Mark::paper`].
    pub fn work_of(&self, paper: usize) -> Option<(Rc<Course>, &[String])> {
        let paper = self.papers.get(paper)?;
        Some((self.candidates[paper.course?].course.clone(), &paper.work.1))
    }

    /// As far as it has been marked.
    pub fn table(&self) -> Table {
        let mut table = Table {
            columns: Vec::new(),
            rows: Vec::new(),
            questions: Vec::new(),
            courses: Vec::new(),
        };
        let places = self.add_columns(&mut table);
        let mut pupils = BTreeMap::<(&str, &str), Vec<usize>>::new();
        for (index, Paper { hand_in, .. }) in self.papers.iter().enumerate() {
            pupils
                .entry((&hand_in.name, &hand_in.browser))
                .or_default()
                .push(index);
        }
        for ((name, _), papers) in pupils {
            let marks = vec![None; places.len()];
            let mut row = Row {
                name: name.into(),
                marks,
                ..Row::default()
            };
            let mut asked = Vec::new();
            for (later, &index) in papers.iter().enumerate().rev() {
                row.entries.push(self.papers[index].entry);
                asked.extend(self.fill_in(&mut row, index, &papers[later + 1..], &places));
            }
            let is_open = |it: &&Question| it.chosen.is_none();
            row.problem = match asked.iter().find(is_open).map(|it| it.topic) {
                Some(placing::Topic::Course) => {
                    "Not marked: it is unclear which course was answered."
                }
                Some(placing::Topic::Exercise) => {
                    "Not all marked: it is unclear which exercise was answered."
                }
                None => "",
            }
            .into();
            let right = row
                .marks
                .iter()
                .flatten()
                .filter(|it| it.score == Score::Right)
                .count();
            row.right = (right > 0 || row.problem.is_empty()).then_some(right);
            for question in asked {
                let known = table.questions.iter().position(|it| it.id == question.id);
                let index = known.unwrap_or(table.questions.len());
                table.questions.extend(known.is_none().then_some(question));
                let pupils = &mut table.questions[index].pupils;
                pupils.extend((pupils.last() != Some(&row.name)).then(|| row.name.clone()));
            }
            table.rows.push(row);
        }
        let blank = |row: &Row| Row {
            marks: vec![None; places.len()],
            ..row.clone()
        };
        table.rows.extend(self.unreadable.iter().map(blank));
        table
            .rows
            .sort_by_cached_key(|row| (sort_key(&row.name), row.problem.clone()));
        table
    }

    /// Returns the index of each column's course, and that of its exercise.
    fn add_columns(&self, table: &mut Table) -> Vec<(usize, usize)> {
        let mut places = Vec::new();
        for (index, Candidate { name, course, .. }) in self.candidates.iter().enumerate() {
            let papers = self
                .papers
                .iter()
                .filter(|paper| paper.course == Some(index));
            table
                .courses
                .extend(papers.clone().next().map(|_| name.clone()));
            let is_answered =
                |exercise: usize| papers.clone().any(|it| !it.work.1[exercise].is_empty());
            for lesson in
                (course.lessons.iter()).filter(|it| it.exercises().any(|it| is_answered(it.index)))
            {
                let is_taken = table
                    .columns
                    .iter()
                    .any(|column| column.lesson == lesson.title);
                let heading = match is_taken {
                    true => format!("{} ({name}, line {})", lesson.title, lesson.line),
                    false => lesson.title.clone(),
                };
                for exercise in lesson.exercises() {
                    let (lesson, number, title) =
                        (heading.clone(), exercise.number, exercise.title.clone());
                    table.columns.push(Column {
                        lesson,
                        number,
                        title,
                    });
                    places.push((index, exercise.index));
                }
            }
        }
        places
    }

    /// Fills the cells that the pupil's `later` papers have left, and returns the questions that arise.
    fn fill_in(
        &self,
        row: &mut Row,
        index: usize,
        later: &[usize],
        places: &[(usize, usize)],
    ) -> Vec<Question> {
        let paper = &self.papers[index];
        let mut questions = Vec::from_iter(paper.course_question.clone());
        let Some(course) = paper.course else {
            return questions;
        };
        let (candidate, faults) = (&self.candidates[course], self.faults_of(paper));
        let has_strays = paper.placements.contains(&Placement::Unknown);
        for (&placement, answer) in paper.placements.iter().zip(&paper.hand_in.answers) {
            let id = placing::question_id(answer);
            let chosen = placing::decision(&self.decisions, &id);
            let column = placement
                .exercise()
                .and_then(|it| places.iter().position(|&place| place == (course, it)));
            let mut later_answers = later
                .iter()
                .flat_map(|&it| &self.papers[it].hand_in.answers);
            let is_replaced = match column {
                Some(column) => row.marks[column].is_some(),
                None => later_answers.any(|it| placing::question_id(it) == id),
            };
            if is_replaced || answer.text.trim().is_empty() {
                continue;
            }
            let mut is_unclear = placement == Placement::Unknown;
            if let (Some(column), Some(exercise)) = (column, placement.exercise()) {
                let fault = faults.as_ref().map(|faults| &faults[exercise]);
                is_unclear = matches!((placement, fault), (Placement::Likely(_), Some(Some(_))));
                let score = match fault {
                    None => Score::Waiting,
                    Some(None) if candidate.course.exercise(exercise).1.cases.is_empty() => {
                        Score::Untested
                    }
                    Some(None) => Score::Right,
                    Some(Some(it))
                        if is_unclear || (has_strays && it.ending.undefined().is_some()) =>
                    {
                        Score::Unclear
                    }
                    Some(Some(it)) if it.ending == Ending::Unfinished => Score::Endless,
                    Some(Some(_)) => Score::Wrong,
                };
                let message = fault
                    .and_then(Option::as_ref)
                    .map_or(String::new(), |it| it.message.clone());
                row.marks[column] = Some(Mark {
                    score,
                    answer: answer.text.clone(),
                    message,
                    paper: index,
                    exercise,
                });
            }
            if is_unclear || chosen.is_some() {
                questions.push(placing::exercise_question(
                    candidate,
                    answer,
                    chosen.filter(|_| !is_unclear),
                ));
            }
        }
        questions
    }
}
