//! Lessons, and the marking of their exercises, for the page and `tali mark` alike.
//!
//! **A mark depends on the course and the pupil's answer boxes, and on nothing else.** The [`Judge`]
//! is given only those, so a teacher's mark equals the pupil's Check.
//!
//! ```text
//! let course = Course::read(&[markdown])?;
//! let job = Job::new(async |environment| {
//!     Judge::new(&course, &environment).check(1, &boxes).await
//! });
//! ```

mod check;
mod csv;
mod fences;
mod hand_in;
pub mod helping;
mod links;
mod markdown;
mod placing;
mod reader;
mod review;
mod sheet;
mod stage;
mod wording;

pub use check::{Fault, Judge};
pub use fences::{Case, Exchange, Rule};
pub use hand_in::{HandIn, HandedAnswer, with_support};
pub use links::{Entry, entries_in, entries_in_file};
pub use markdown::Markup;
pub use placing::{Choice, Question, Topic};
pub use review::review;
pub use sheet::{Column, Mark, Memo, Row, Score, Sheet, Table};

use crate::format::link::Fragment;
use crate::format::program::{self, TextFile};

pub const MOST_CHARACTERS: usize = 256 * 1024;
/// In characters.
pub const LONGEST_ANSWER: usize = 20_000;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Course {
    pub lessons: Vec<Lesson>,
    /// What its examples, tests and answers can include, beside the libraries.
    pub files: Vec<TextFile>,
}

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(feature = "web", serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct Lesson {
    pub title: String,
    /// Of its heading, from 1.
    pub line: usize,
    /// It does not build on the lessons before it.
    pub starts_afresh: bool,
    /// It is a page of solutions to other lessons.
    pub is_solutions: bool,
    /// The built-in board that its examples and answers run on, unless that is the simulator.
    pub board: Option<String>,
    pub parts: Vec<LessonPart>,
    pub problems: Vec<Problem>,
    pub markdown: String,
    pub without_solutions: String,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(feature = "web", serde(tag = "kind", rename_all = "camelCase"))]
pub enum LessonPart {
    Prose { markup: Markup },
    Example(Example),
    Exercise(Box<Exercise>),
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(feature = "web", serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct Example {
    /// From 0, among those of the course.
    pub index: usize,
    pub exchanges: Vec<Exchange>,
    /// It was carried over from an earlier lesson, and is shown folded.
    pub is_earlier: bool,
}

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(feature = "web", serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct Exercise {
    /// From 0, among those of the course. Its answer box has this place among the boxes.
    pub index: usize,
    /// From 1, within its lesson.
    pub number: usize,
    pub line: usize,
    pub title: String,
    /// Prose and examples.
    pub task: Vec<LessonPart>,
    /// Stands for the task's words, so that an answer finds its exercise after others have moved.
    pub digest: String,
    pub cases: Vec<Case>,
    pub rules: Vec<Rule>,
    /// Its answer is typed within each test, and defines nothing for later exercises.
    pub wants_phrase: bool,
    pub hint: Vec<Markup>,
    /// The whole Solution section.
    pub explanation: Vec<Markup>,
    /// The first fence of that section.
    pub solution: Option<String>,
}

/// Something for the author to mend. Text in backticks is code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
pub struct Problem {
    pub line: usize,
    pub text: String,
}

/// FNV-1a, twice over. Stored answers and hand-ins hold these, so it cannot change.
pub fn digest_of(text: &str) -> String {
    let (mut low, mut high) = (0x811c_9dc5_u32, 0x9e37_79b9_u32);
    for character in text.chars() {
        low = (low ^ u32::from(character)).wrapping_mul(0x0100_0193);
        high = (high ^ low).wrapping_mul(0x0100_0193);
    }
    let in_base_36 = |number: u32| {
        let rests = std::iter::successors(Some(number), |&rest| (rest >= 36).then_some(rest / 36));
        let digits: Vec<_> = rests.flat_map(|it| char::from_digit(it % 36, 36)).collect();
        digits.into_iter().rev()
    };
    in_base_36(low).chain(in_base_36(high)).collect()
}

pub fn is_lesson_file(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.ends_with(".md") || name.ends_with(".markdown")
}

/// A file of lessons as it is handed out. One that has no solutions is unchanged.
pub fn without_solutions(markdown: &str) -> Result<String, String> {
    let Course { lessons, .. } = Course::read(&[markdown])?;
    if lessons.iter().all(|it| it.markdown == it.without_solutions) {
        return Ok(markdown.into());
    }
    Ok(lessons.into_iter().map(|it| it.without_solutions).collect())
}

impl Course {
    /// A lesson builds on those before it in the same text. Fails if a text is too long.
    pub fn read(texts: &[impl AsRef<str>]) -> Result<Course, String> {
        let mut reader = reader::Reader::default();
        for text in texts {
            reader.read(text.as_ref())?;
        }
        Ok(Course {
            lessons: reader.lessons,
            files: Vec::new(),
        })
    }

    /// The lessons that a link opens, if it has any of its own. Those on one board build on one another.
    pub fn in_link(link: &Fragment) -> Result<Option<Course>, String> {
        let field = |key| (link.fields.iter().find(|it| it.0 == key)).map(|it| &it.1);
        let lessons = link.files.iter().filter(|file| is_lesson_file(&file.name));
        let (first, others): (Vec<_>, _) = lessons.partition(|it| field("open") == Some(&it.name));
        let texts: Vec<_> = match field("lesson") {
            Some(text) => vec![text],
            None if first.is_empty() => return Ok(None),
            None => first.into_iter().chain(others).map(|it| &it.text).collect(),
        };
        let mut course = Course::read(&texts)?;
        for index in 1..course.lessons.len() {
            let lessons = &mut course.lessons;
            lessons[index].starts_afresh = lessons[index].board != lessons[index - 1].board;
        }
        course.files = link.files.clone();
        course.files.retain(|file| !is_lesson_file(&file.name));
        Ok(Some(course))
    }

    /// Takes the files that a pupil's copy names, and those that they name. `find` looks one up. The
    /// author's other files stay out, since no pupil has them.
    pub fn gather_files(&mut self, find: impl Fn(&str) -> Option<TextFile>) {
        let mut texts: Vec<String> = self.examples().map(Example::text).collect();
        let tests = self.exercises().flat_map(|(_, exercise)| &exercise.cases);
        texts.extend(tests.map(|case| case.lines("")));
        let mut names = Vec::new();
        for part in self
            .lessons
            .iter()
            .filter(|it| !it.is_solutions)
            .flat_map(Lesson::all_parts)
        {
            match part {
                LessonPart::Prose { markup } => markup.gather_code(&mut texts),
                LessonPart::Exercise(it) => {
                    it.hint.iter().for_each(|it| it.gather_code(&mut texts))
                }
                LessonPart::Example(_) => {}
            }
        }
        while let Some(text) = texts.pop() {
            let needs = program::needs(&text);
            let with_extension = |name: String| [format!("{name}.fs"), name];
            names.extend(needs.included.into_iter().flat_map(with_extension));
            names.extend(needs.strings);
            for file in names
                .drain(..)
                .filter_map(|name| find(name.trim_start_matches("./")))
            {
                if !is_lesson_file(&file.name) && !self.files.contains(&file) {
                    texts.push(file.text.clone());
                    self.files.push(file);
                }
            }
        }
    }

    pub fn examples(&self) -> impl Iterator<Item = &Example> {
        self.lessons.iter().flat_map(Lesson::examples)
    }

    /// In the order of their indices.
    pub fn exercises(&self) -> impl Iterator<Item = (&Lesson, &Exercise)> {
        (self.lessons.iter()).flat_map(|lesson| lesson.exercises().map(move |it| (lesson, it)))
    }

    pub fn exercise(&self, index: usize) -> (&Lesson, &Exercise) {
        (self.exercises().nth(index)).expect("the course has this exercise")
    }

    /// The lessons on which the one at this index builds.
    fn lessons_before(&self, index: usize) -> &[Lesson] {
        let first = self.lessons[..=index]
            .iter()
            .rposition(|it| it.starts_afresh);
        &self.lessons[first.unwrap_or(0)..index]
    }

    /// One lesson as a file of its own. It carries the examples on which it builds, so that an answer
    /// gets the same mark in it as in the course.
    pub fn lesson_alone(&self, index: usize, with_solutions: bool) -> String {
        let lesson = &self.lessons[index];
        let text = match with_solutions {
            true => &lesson.markdown,
            false => &lesson.without_solutions,
        };
        let earlier = self.lessons_before(index).iter().flat_map(Lesson::examples);
        let fences: String = earlier.map(Example::as_earlier).collect();
        let (heading, rest) = text.split_at(markdown::end_of_first_block(text));
        match fences.is_empty() {
            true => text.clone(),
            false => format!(
                "{}\n\n{fences}{}",
                heading.trim_end(),
                rest.trim_start_matches('\n')
            ),
        }
    }

    /// Two courses with the same one give the same marks, whatever their prose and solutions.
    pub fn fingerprint(&self) -> String {
        let mut all = String::new();
        for lesson in self.lessons.iter().filter(|lesson| !lesson.is_solutions) {
            all.extend([
                if lesson.starts_afresh { "\0#" } else { "\0" },
                &lesson.title,
                lesson.board.as_deref().unwrap_or_default(),
            ]);
            for part in lesson.all_parts() {
                match part {
                    LessonPart::Example(it) => all.extend(["\0", &it.text()]),
                    LessonPart::Exercise(it) => all.extend(["\0", &it.digest, &it.tests_digest()]),
                    LessonPart::Prose { .. } => {}
                }
            }
        }
        for file in &self.files {
            all.extend(["\0", &file.name, "\0", &file.text]);
        }
        digest_of(&all)
    }
}

impl Lesson {
    /// In the order of the text, with an exercise's task before the exercise.
    fn all_parts(&self) -> impl Iterator<Item = &LessonPart> {
        self.parts.iter().flat_map(|part| {
            let task = match part {
                LessonPart::Exercise(exercise) => &exercise.task[..],
                _ => &[],
            };
            task.iter().chain([part])
        })
    }

    pub fn examples(&self) -> impl Iterator<Item = &Example> {
        self.all_parts().filter_map(|part| match part {
            LessonPart::Example(example) => Some(example),
            _ => None,
        })
    }

    pub fn exercises(&self) -> impl Iterator<Item = &Exercise> {
        self.parts.iter().filter_map(|part| match part {
            LessonPart::Exercise(exercise) => Some(&**exercise),
            _ => None,
        })
    }
}

impl Example {
    /// Its lines, as they are written.
    pub fn text(&self) -> String {
        let lines: Vec<_> = self.exchanges.iter().map(|it| &*it.typed).collect();
        lines.join("\n")
    }

    fn as_earlier(&self) -> String {
        let mut body = String::new();
        for Exchange { typed, printed, .. } in &self.exchanges {
            // A line that holds `⇒` is not cut at `=>`, so this keeps every line whole.
            let has_sign = !printed.is_empty() || typed.contains("=>");
            let sign = if has_sign { " ⇒ " } else { "" };
            body.extend([typed, sign, &printed.replace('\n', "\n⇒ "), "\n"]);
        }
        let longest = body.split(|it| it != '`').map(str::len).max();
        let fence = "`".repeat(longest.unwrap_or(0).max(2) + 1);
        format!("{fence}forth {}\n{body}{fence}\n\n", reader::EARLIER)
    }
}

impl Exercise {
    /// Stands for its tests, so that an answer finds it after it has been reworded. Empty without any.
    pub fn tests_digest(&self) -> String {
        let cases = (self.cases.iter())
            .map(|it| format!("{}\0{:?}\0{}\0", it.lines("…"), it.stack, it.printed));
        let rules = (self.rules.iter()).map(|it| format!("{} {}\0", it.is_wanted, it.words));
        match self.cases.is_empty() {
            true => String::new(),
            false => digest_of(&cases.chain(rules).collect::<String>()),
        }
    }
}
