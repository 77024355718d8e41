//! The libraries and examples of `forth_code/`, by the names that `include` and `require` take,
//! and the words in them that load themselves.

use std::sync::OnceLock;

use crate::machine::{SourceFile, WordRequest};
use crate::syntax::Declaration;

/// Each paragraph of a file in this folder is loaded alone, when a word that it defines is needed.
const SELF_LOADING: &str = "words/";

/// In a bundle, this and a path make the line before each file.
const FILE_HEADING: &str = "\n==== ";

/// The path under `forth_code/` that `name` stands for. Case does not matter, nor does the `.fs`.
pub fn path_of(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let name = name.strip_prefix("forth_code/").unwrap_or(&name);
    [name.strip_suffix(".fs").unwrap_or(name), ".fs"].concat()
}

/// In the page, the path of a user's file is this and its name, which no library's can be.
pub const OWN_FOLDER: &str = "./";

/// The name of the user's file that has this path.
pub fn own_name(path: &str) -> Option<&str> {
    path.strip_prefix(OWN_FOLDER)
}

/// An example or a user's file is a program to study. Any other file only provides words.
pub fn is_library(path: &str) -> bool {
    // `tali` names the user's files as they were written. Only the folder is compared, as an earlier
    // release had other files in it.
    #[cfg(not(target_arch = "wasm32"))]
    if !(ALL.iter()).any(|(known, _)| known.split('/').next() == path.split('/').next()) {
        return false;
    }
    !path.starts_with("examples/") && own_name(path).is_none()
}

/// Each path and its text. The page does not carry them, but fetches what it needs.
#[cfg(not(target_arch = "wasm32"))]
pub static ALL: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/libraries.rs"));

/// Where a word that loads itself is defined.
pub struct Unit {
    pub name: &'static str,
    /// The word is marked with `|`, and only the libraries see it.
    pub is_helper: bool,
    pub path: &'static str,
    pub text: &'static str,
    /// The lines before its paragraph.
    pub skipped: usize,
}

struct Libraries {
    files: Vec<(&'static str, &'static str)>,
    units: Vec<Unit>,
}

static LIBRARIES: OnceLock<Libraries> = OnceLock::new();

impl Libraries {
    fn new(files: Vec<(&'static str, &'static str)>) -> Self {
        let mut units = Vec::new();
        for &(path, text) in &files {
            units.extend(self_loading_words(path, text).map(|(word, skipped)| Unit {
                name: word.name,
                is_helper: word.is_helper,
                path,
                text,
                skipped,
            }));
        }
        Libraries { files, units }
    }
}

fn libraries() -> Option<&'static Libraries> {
    #[cfg(not(target_arch = "wasm32"))]
    LIBRARIES.get_or_init(|| Libraries::new(ALL.to_vec()));
    LIBRARIES.get()
}

/// The path and the text of each file in a bundle, which is how the page fetches libraries.
pub(crate) fn unbundle(bundle: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_heading = |&at: &usize| bundle.as_bytes()[at..].starts_with(FILE_HEADING.as_bytes());
    let mut headings = (0..bundle.len()).filter(is_heading).peekable();
    std::iter::from_fn(move || {
        let start = headings.next()? + FILE_HEADING.len();
        let file = bundle.get(start..headings.peek().map_or(bundle.len(), |&next| next))?;
        Some(file.split_once('\n').unwrap_or((file, "")))
    })
}

/// Gives every session the libraries, where they are not built in.
pub(crate) fn install(bundle: &SourceFile) {
    let mut text = String::new();
    for line in bundle.lines() {
        text.push_str(line);
        text.push('\n');
    }
    LIBRARIES.get_or_init(|| Libraries::new(unbundle(text.leak()).collect()));
}

/// Whether the libraries are built in, or have been installed.
pub(crate) fn is_at_hand() -> bool {
    libraries().is_some()
}

pub fn find(name: &str) -> Option<SourceFile> {
    let wanted = path_of(name);
    let (path, text) = libraries()?
        .files
        .iter()
        .find(|(path, _)| *path == wanted)?;
    Some(SourceFile::new(*path, text))
}

pub fn units() -> &'static [Unit] {
    libraries().map_or(&[], |libraries| &libraries.units)
}

pub(crate) fn unit_of(word: WordRequest) -> Option<&'static Unit> {
    (units().iter()).find(|unit| is_wanted(word, unit.name, unit.is_helper))
}

/// As [`unit_of`], among the files of a bundle: the path, the text and the lines to skip.
pub(crate) fn unit_in<'a>(bundle: &'a str, word: WordRequest) -> Option<(&'a str, &'a str, usize)> {
    unbundle(bundle).find_map(|(path, text)| {
        let mut words = self_loading_words(path, text);
        let (_, skipped) = words.find(|(it, _)| is_wanted(word, it.name, it.is_helper))?;
        Some((path, text, skipped))
    })
}

fn is_wanted(word: WordRequest, name: &str, is_helper: bool) -> bool {
    word.is_helper == is_helper && word.name.eq_ignore_ascii_case(name.as_bytes())
}

/// Each such word of a file, with the number of lines before its paragraph.
fn self_loading_words<'a>(
    path: &str,
    text: &'a str,
) -> impl Iterator<Item = (Declaration<'a>, usize)> + use<'a> {
    let text = if path.starts_with(SELF_LOADING) {
        text
    } else {
        ""
    };
    let (mut skipped, mut is_comment) = (0, false);
    text.lines().enumerate().filter_map(move |(index, line)| {
        let follows_comment = std::mem::replace(&mut is_comment, line.starts_with('\\'));
        if line.is_empty() {
            skipped = index + 1;
        }
        // A public word has its help above it.
        let word = Declaration::read(line).filter(|word| word.is_helper || follows_comment)?;
        Some((word, skipped))
    })
}
