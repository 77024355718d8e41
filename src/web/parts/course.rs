//! The reading of lessons. It is a part of its own, so that a lesson shows before it can be checked.

use std::rc::Rc;

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::course::{self, Course, Lesson};
use crate::format::link::Fragment;
use crate::format::program::TextFile;
use crate::web::records::{list, pairs};

#[wasm_bindgen]
#[derive(Clone)]
pub struct CourseText(pub(super) Rc<Course>);

/// `texts` has names and their texts by turns.
fn text_files(texts: &[String]) -> Vec<TextFile> {
    let files = pairs(texts).into_iter();
    files.map(|(name, text)| TextFile { name, text }).collect()
}

fn refusal(problem: String) -> JsError {
    JsError::new(&problem)
}

#[wasm_bindgen]
impl CourseText {
    /// `files` are the author's, as names and their texts by turns. It takes those that it names.
    #[wasm_bindgen(constructor)]
    pub fn new(texts: Vec<String>, files: Vec<String>) -> Result<CourseText, JsError> {
        let (mut course, files) = (Course::read(&texts).map_err(refusal)?, text_files(&files));
        course.gather_files(|name| {
            files
                .iter()
                .find(|it| it.name.eq_ignore_ascii_case(name))
                .cloned()
        });
        Ok(CourseText(Rc::new(course)))
    }

    /// Nothing, if the link has no lessons of its own. `fields` has keys and their texts by turns.
    pub fn in_link(files: Vec<String>, fields: Vec<String>) -> Result<Option<CourseText>, JsError> {
        let link = Fragment {
            files: text_files(&files),
            fields: pairs(&fields),
            ..Fragment::default()
        };
        Ok(Course::in_link(&link)
            .map_err(refusal)?
            .map(|it| CourseText(Rc::new(it))))
    }

    pub fn lessons(&self) -> Vec<Ts<Lesson>> {
        list(&self.0.lessons, Lesson::clone)
    }

    pub fn files(&self) -> Vec<Ts<TextFile>> {
        list(&self.0.files, TextFile::clone)
    }

    pub fn lesson_alone(&self, index: usize, with_solutions: bool) -> String {
        self.0.lesson_alone(index, with_solutions)
    }

    pub fn without_solutions(markdown: &str) -> Result<String, JsError> {
        course::without_solutions(markdown).map_err(refusal)
    }

    pub fn with_support(text: &str, support: &str, earlier: Vec<String>) -> String {
        course::with_support(text, support, earlier.iter().map(|it| &**it))
    }

    pub fn digest_of(text: &str) -> String {
        course::digest_of(text)
    }
}
