//! Decides what is a lesson, an exercise, an example, a check or a solution.
//! docs/reference/lesson-files.md describes the form.

use super::markdown::{self, Block, Kind};
use super::{Example, Exercise, Lesson, LessonPart, MOST_CHARACTERS, Problem, digest_of, fences};
use crate::boards::Board;
use crate::syntax::{self, is_among};

/// After an example's language, it marks one that was carried over from an earlier lesson.
pub const EARLIER: &str = "earlier";
/// A heading such as "Model answers" is made of these and numbers, with one of the first kind.
const SOLUTION_WORDS: &str = "solution solutions answer answers";
const WORDS_BESIDE: &str = "model sample suggested possible worked example key sheet teacher \
    teachers s only to for the all and exercise exercises lesson lessons week part appendix";

#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    #[default]
    Text,
    Task,
    Hint,
    Solution,
}

#[derive(Default)]
pub struct Reader {
    pub lessons: Vec<Lesson>,
    /// The index of the first lesson of the text that is being read.
    first: usize,
    examples: usize,
    exercises: usize,
    /// The index of the current lesson's last exercise, among its parts.
    exercise_part: Option<usize>,
    role: Role,
    /// That of the heading which began the role. A deeper heading goes on with it.
    depth: usize,
    /// That of the heading which began the last exercise.
    exercise_depth: usize,
    /// The solution's heading is in the plural, so its subheadings may name exercises.
    has_many_solutions: bool,
}

fn language_of<'a>(block: &'a Block) -> Option<&'a str> {
    match &block.kind {
        Kind::Code { info, .. } => Some(info.split_whitespace().next().unwrap_or_default()),
        _ => None,
    }
}

fn is_checks(block: &Block) -> bool {
    language_of(block) == Some("forth-checks")
}

/// Whether checks come before the next heading of this depth or less.
fn has_checks(blocks: &[Block], most: usize) -> bool {
    let goes_on = |it: &&Block| !matches!(it.kind, Kind::Heading { depth, .. } if depth <= most);
    blocks.iter().take_while(goes_on).any(is_checks)
}

fn is_odd_space(c: char) -> bool {
    (c != ' ' && syntax::is_blank(c))
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// Markdown wants a plain space after a heading's marks. Without one, a solution would be shown as text.
fn mend_heading(line: &str) -> String {
    let marked = line.trim_start_matches(' ');
    let title = marked.trim_start_matches('#');
    let marks = marked.len() - title.len();
    let is_sign = || {
        is_among(
            &first_word(title),
            "solution solutions hint hints exercise exercises",
        )
    };
    let is_loose = (title.starts_with(is_odd_space) && !title.starts_with('\t'))
        || (marks >= 2 && !title.starts_with([' ', '\t']) && is_sign());
    if !(1..=6).contains(&marks) || line.len() - marked.len() > 3 || !is_loose {
        return line.into();
    }
    let bare = title.trim_start_matches(|c| c == ' ' || is_odd_space(c));
    [&line[..line.len() - title.len()], " ", bare].concat()
}

fn first_word(title: &str) -> String {
    let is_letter = |c: &char| c.is_ascii_alphanumeric() || *c == '_';
    title.chars().take_while(is_letter).collect()
}

/// Without the marks of bold or italics around it.
fn unstyled(title: &str) -> &str {
    let is_word = |c: char| c.is_ascii_alphanumeric();
    let start = Some(title.trim_start_matches(['*', '_'])).filter(|it| it.starts_with(is_word));
    let title = start.unwrap_or(title);
    let end = Some(title.trim_end_matches(['*', '_'])).filter(|it| it.ends_with(is_word));
    end.unwrap_or(title)
}

/// "Solutions to week 2" does, and "Solutions of equations" does not.
fn names_solutions(title: &str) -> bool {
    let words = title
        .split(|c: char| !c.is_alphabetic())
        .filter(|it| !it.is_empty());
    let is_known = |word| is_among(word, SOLUTION_WORDS) || is_among(word, WORDS_BESIDE);
    let start = title.to_lowercase();
    words.clone().any(|word| is_among(word, SOLUTION_WORDS))
        && (words.clone().all(is_known)
            || ["solutions to ", "solutions for ", "solutions:"]
                .iter()
                .any(|it| start.starts_with(it)))
}

impl Reader {
    pub fn read(&mut self, text: &str) -> Result<(), String> {
        if text.chars().nth(MOST_CHARACTERS).is_some() {
            return Err("A file of lessons may have at most 262,144 characters.".into());
        }
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let text: String = (text
            .replace('\r', "\n")
            .split_inclusive('\n')
            .map(mend_heading))
        .collect();
        let crowded_line = markdown::line_past_most_cells(&text);
        let blocks = markdown::blocks(&text, crowded_line.is_none());
        (self.first, self.role, self.depth) = (self.lessons.len(), Role::Text, 0);
        for (index, block) in blocks.iter().enumerate() {
            self.take(block, &blocks[index + 1..]);
        }
        self.part_boards();
        if let Some(line) = crowded_line {
            let text =
                "The tables have over 20,000 cells in all, so they are shown as text.".into();
            self.lesson().problems.push(Problem { line, text });
        }
        Ok(())
    }

    /// A lesson cannot build on the words of one that runs on another computer.
    fn part_boards(&mut self) {
        for index in self.first + 1..self.lessons.len() {
            self.lessons[index].starts_afresh |=
                self.lessons[index].board != self.lessons[index - 1].board;
        }
    }

    fn set_board(&mut self, name: &str, line: usize) {
        let lesson = self.lesson();
        match name.parse() {
            Ok(Board::Simulator) => {}
            Ok(board) => lesson.board = Some(Board::name(board).into()),
            Err(boards) => {
                let text = format!("There is no such board. {boards}");
                lesson.problems.push(Problem { line, text });
            }
        }
    }

    fn take(&mut self, block: &Block, later: &[Block]) {
        let (role, depth) = (self.role, self.depth);
        let is_signpost = self.follow(block, later);
        if is_checks(block) && self.role == Role::Text {
            self.begin_exercise("", block.line);
        }
        // Without the solution's heading, this one would seem to be a part of the exercise.
        let needs_divider = role == Role::Solution
            && self.role == Role::Text
            && matches!(block.kind, Kind::Heading { depth, .. } if depth > self.exercise_depth);
        let is_secret = self.role == Role::Solution && !is_checks(block);
        let lesson = self.lesson();
        lesson.markdown.push_str(block.source);
        if !is_secret && !lesson.is_solutions {
            if needs_divider {
                (lesson.without_solutions).extend([&"#".repeat(depth), " Solution\n\n"]);
            }
            lesson.without_solutions.push_str(block.source);
        }
        if let (Kind::Code { text, line, .. }, Some("board")) = (&block.kind, language_of(block)) {
            self.set_board(text.trim(), *line);
        } else if !is_signpost {
            self.place(block);
        }
    }

    fn lesson(&mut self) -> &mut Lesson {
        if self.lessons.len() == self.first {
            self.begin_lesson("", 1);
        }
        self.lessons.last_mut().expect("a lesson has begun")
    }

    /// The last one of the current lesson.
    fn exercise(&mut self) -> Option<&mut Exercise> {
        let lesson = self.lessons[self.first..].last_mut()?;
        match &mut lesson.parts[self.exercise_part?] {
            LessonPart::Exercise(exercise) => Some(exercise),
            _ => None,
        }
    }

    /// Whether the block begins a lesson, an exercise, a hint or a solution, and so is not text.
    fn follow(&mut self, block: &Block, later: &[Block]) -> bool {
        let Kind::Heading { depth, title } = &block.kind else {
            return false;
        };
        let (depth, title) = (*depth, unstyled(title));
        if depth > 1
            && self.lessons[self.first..]
                .last()
                .is_some_and(|it| it.is_solutions)
        {
            return false;
        }
        let is_inside = self.role != Role::Text && depth > self.depth;
        let word = match depth {
            1 => title
                .trim_end_matches(|c: char| c.is_ascii_digit())
                .trim_end()
                .into(),
            _ => first_word(title),
        };
        let is =
            |one: &str, many: &str| is_among(&word, one) || (depth > 1 && is_among(&word, many));
        let is_untested = self.exercise().map(|exercise| exercise.cases.is_empty());
        let is_solution = is("solution", "solutions")
            || (depth > 1
                && is_untested == Some(false)
                && names_solutions(title)
                && !has_checks(later, depth));
        let is_plural = (title.split_whitespace()).any(|it| is_among(it, "solutions answers"));
        // It stands in a lesson that has no exercises, so it is about those of earlier lessons.
        let is_appendix =
            is_untested.is_none() && is_plural && names_solutions(title) && !has_checks(later, 1);
        if is_inside
            && self.role == Role::Solution
            && self.has_many_solutions
            && !has_checks(later, depth)
        {
            return false;
        } else if is_untested.is_some() && (is_solution || is("hint", "hints")) {
            if is_inside && self.role == Role::Solution {
                return false;
            }
            self.role = if is_solution {
                Role::Solution
            } else {
                Role::Hint
            };
            self.has_many_solutions = is_plural;
        } else if is("exercise", "") {
            let rest = title["exercise".len()..].trim_start();
            let rest = rest
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .trim_start();
            let rest = rest.strip_prefix(['-', ':', '.', '–', '—']).unwrap_or(rest);
            self.begin_exercise(rest.trim_start(), block.line);
            self.exercise_depth = depth;
        } else if depth == 1 || self.lessons.len() == self.first || is_appendix {
            self.begin_lesson(&title.replace('`', ""), block.line);
            self.lesson().is_solutions = names_solutions(title) && !has_checks(later, 1);
        } else if has_checks(later, usize::MAX) && !(is_inside && is_untested == Some(true)) {
            self.begin_exercise(title, block.line);
            self.exercise_depth = depth;
        } else {
            if !is_inside {
                self.role = Role::Text;
            }
            return false;
        }
        self.depth = depth;
        true
    }

    fn begin_lesson(&mut self, title: &str, line: usize) {
        self.lessons.push(Lesson {
            title: if title.is_empty() { "Lesson" } else { title }.into(),
            line,
            starts_afresh: self.lessons.len() == self.first,
            ..Lesson::default()
        });
        self.exercise_part = None;
        self.role = Role::Text;
    }

    fn begin_exercise(&mut self, title: &str, line: usize) {
        let exercise = Exercise {
            index: self.exercises,
            number: self.exercise().map_or(1, |last| last.number + 1),
            line,
            title: title.into(),
            ..Exercise::default()
        };
        self.exercise_part = Some(self.lesson().parts.len());
        (self.lesson().parts).push(LessonPart::Exercise(Box::new(exercise)));
        self.exercises += 1;
        (self.role, self.depth) = (Role::Task, self.depth.max(2));
        self.exercise_depth = self.depth;
    }

    fn part_of(&mut self, block: &Block) -> LessonPart {
        if let Kind::Code { info, text, line } = &block.kind
            && matches!(language_of(block), Some("" | "forth" | "forth-session"))
            && !self.lesson().is_solutions
            && let exchanges = fences::exchanges_in(text, *line)
            && !exchanges.is_empty()
        {
            self.examples += 1;
            return LessonPart::Example(Example {
                index: self.examples - 1,
                exchanges,
                is_earlier: info.split_whitespace().any(|word| word == EARLIER),
            });
        }
        let markup = block.markup.clone();
        LessonPart::Prose { markup }
    }

    fn place(&mut self, block: &Block) {
        let role = self.role;
        let is_shown = matches!(role, Role::Text | Role::Task) && !is_checks(block);
        let part = is_shown.then(|| self.part_of(block));
        let mut problems = Vec::new();
        let Some(exercise) = self.exercise().filter(|_| role != Role::Text) else {
            return self.lesson().parts.extend(part);
        };
        match &block.kind {
            Kind::Code { text, line, .. } if is_checks(block) => {
                let (cases, rules) = fences::checks_in(text, *line, &mut problems);
                exercise.wants_phrase |= cases.iter().any(|case| case.after.is_some());
                exercise.cases.extend(cases);
                exercise.rules.extend(rules);
            }
            _ if role == Role::Hint => exercise.hint.push(block.markup.clone()),
            kind if role == Role::Solution => {
                exercise.explanation.push(block.markup.clone());
                if let Kind::Code { text, .. } = kind {
                    exercise.solution.get_or_insert_with(|| text.clone());
                }
            }
            _ => {
                let words: String = block.source.split_whitespace().collect();
                exercise.digest = digest_of(&[&*exercise.digest, &words].concat());
                exercise.task.extend(part);
            }
        }
        self.lesson().problems.extend(problems);
    }
}
