//! What a program's text says of itself, without running it: what it loads, what it defines, and
//! what it is called.

use super::source;
use crate::syntax::{self, Lexer, Outline, Parser, Role};

/// A name leaves room on the console's line for the words that load the file.
pub const MAX_NAME_BYTES: usize = 100;
const LONGEST_TITLE: usize = 40;
const LONGEST_ABOUT: usize = 240;

/// Source text with a name, such as `game.fs`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
pub struct TextFile {
    pub name: String,
    pub text: String,
}

/// Why `include` could not be given this name, if it could not.
pub fn name_problem(name: &str) -> Option<&'static str> {
    if name.is_empty() {
        Some("A file needs a name.")
    } else if name.contains(is_unfit_for_name) {
        Some("A name cannot hold spaces or quotes, since Forth reads it as one word.")
    } else if name.len() > MAX_NAME_BYTES {
        Some("A name can be at most 100 bytes.")
    } else {
        None
    }
}

/// The nearest name to one from a disk that `include` can be given.
pub fn fit_name(name: &str) -> String {
    let parts = name
        .split(is_unfit_for_name)
        .filter(|part| !part.is_empty());
    let mut name = parts.collect::<Vec<_>>().join("-");
    // The end stays, since it says what kind of file this is.
    while name.len() > MAX_NAME_BYTES {
        name.remove(0);
    }
    if name.is_empty() { "file".into() } else { name }
}

fn is_unfit_for_name(c: char) -> bool {
    c.is_control() || syntax::is_blank(c) || syntax::is_double_quote(c)
}

/// The line that loads a file.
pub fn include_line(name: &str) -> String {
    // Tidying would change a typographic dash or quote in a word, but not in a string.
    if name.bytes().all(|byte| byte.is_ascii_graphic()) {
        format!("include {name}")
    } else {
        format!("s\" {name}\" included")
    }
}

/// What a text names outright. A name or a number that it computes is not found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Needs {
    /// Files and libraries that it loads.
    pub included: Vec<String>,
    /// Other strings, any of which may name a file of data.
    pub strings: Vec<String>,
    /// The first and last of each run of screens that it loads.
    pub loaded: Vec<(u16, u16)>,
    /// Blocks that it reads as data.
    pub blocks: Vec<u16>,
}

pub fn needs(text: &str) -> Needs {
    let outline = Outline::of(&source::with_plain_line_ends(text));
    Needs {
        included: outline.included,
        strings: outline.strings,
        loaded: outline.loaded,
        blocks: outline.blocks,
    }
}

/// Where a word is defined. Lines count from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Defined {
    pub name: String,
    /// The line of the name, and the byte at which it starts once the line is tidied.
    pub line: usize,
    pub offset: usize,
    /// The lines of the whole definition, with the comments directly above it.
    pub first: usize,
    pub last: usize,
    /// Those lines, tidied, less any other definition that shares them.
    pub source: String,
}

/// The words that a text defines, in order. The text's own defining words are followed too.
pub fn definitions(text: &str) -> Vec<Defined> {
    let text = &source::tidy(text);
    let mut starts = vec![0];
    starts.extend(text.match_indices('\n').map(|(at, _)| at + 1));
    let line_of = |at: usize| starts.partition_point(|&start| start <= at) - 1;
    let is_comment = |line: &usize| {
        text[starts[*line]..]
            .trim_start_matches(' ')
            .starts_with("\\ ")
    };
    let all = Outline::of(text).definitions;
    let defined = all.iter().enumerate().map(|(index, word)| {
        let (line, last) = (line_of(word.span.start), line_of(word.span.end));
        let before = all[..index].last().map(|before| before.span.end);
        let before = before.filter(|&end| line_of(end) == line);
        let comments = (0..line)
            .rev()
            .take_while(|above| before.is_none() && is_comment(above));
        let first = line - comments.count();
        let end = match all.get(index + 1) {
            Some(next) if line_of(next.span.start) == last => word.span.end,
            _ => starts.get(last + 1).map_or(text.len(), |next| next - 1),
        };
        let own = before.map(|start| text[start..end].trim_ascii_start());
        Defined {
            name: word.name.clone(),
            line,
            offset: word.span.start - starts[line],
            first,
            last,
            source: own.unwrap_or(&text[starts[first]..end]).into(),
        }
    });
    defined.collect()
}

/// What a program's first comment calls it, and says about it. Either may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Heading {
    pub title: String,
    pub about: String,
}

/// `\ Tree: a fractal` has the title before its colon. Otherwise a short first line is the title.
pub fn heading(text: &str) -> Heading {
    let is_preamble = |line: &&str| {
        let first = Lexer::default().next(&mut Parser::new(line));
        first.is_none_or(|word| word.takes() == Some(Role::File))
    };
    let comments = text
        .lines()
        .skip_while(is_preamble)
        .map_while(comment_of)
        .fuse();
    let mut lines = comments.skip_while(|line| line.is_empty());
    let first = lines.next().unwrap_or_default();
    let is_short = |title: &str| title.chars().count() <= LONGEST_TITLE;
    let (title, start) = match first.split_once(": ") {
        Some((title, rest)) if is_short(title) => (title, rest),
        _ if is_short(first) => (first, ""),
        _ => ("", first),
    };
    let rest = lines.take_while(|line| !line.is_empty());
    let about = [start]
        .into_iter()
        .chain(rest)
        .collect::<Vec<_>>()
        .join(" ");
    let mut about = about.trim_ascii().to_owned();
    if let Some((end, _)) = about.char_indices().nth(LONGEST_ABOUT) {
        about.truncate(about[..end].rfind(' ').unwrap_or(end));
        about.push('…');
    }
    if let Some(initial) = about.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    Heading {
        title: title.into(),
        about,
    }
}

/// The text of a line that is a comment or a Markdown heading, without any rule drawn around it.
fn comment_of(line: &str) -> Option<&str> {
    let mut parser = Parser::new(line);
    let body = match Lexer::default().next(&mut parser)? {
        first if first.is("#") => parser.rest(),
        first if first.is("\\ (") => first.body,
        _ => return None,
    };
    Some(body.trim_matches([' ', '\t', '-', '=', '*', '_', '~']))
}
