//! What a program's text says of itself, without running it: what it loads, what it defines, and
//! what it is called.

use super::source;
use super::syntax::{self, Kind, Piece, Scanner};

/// A name leaves room on the console's line for the words that load the file.
pub const MAX_NAME_BYTES: usize = 100;
const LONGEST_TITLE: usize = 40;
const LONGEST_ABOUT: usize = 240;

const DEFINING_WORDS: &str = "create variable 2variable fvariable constant 2constant fconstant \
    value 2value fvalue defer buffer: marker synonym begin-structure +field field: cfield: vocabulary";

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
    let mut needs = Needs::default();
    let text = &source::tidy(text);
    let code: Vec<Piece> = pieces(text).map(|(_, piece)| piece).collect();
    let number_before = |index: usize, back: usize| -> Option<u16> {
        let word = &code[index.checked_sub(back)?].word;
        word.strip_prefix('#').unwrap_or(word).parse().ok()
    };
    for (index, piece) in code.iter().enumerate() {
        let next = code.get(index + 1);
        if piece.is("include require") {
            let name = next.filter(|next| next.kind == Kind::Name);
            needs.included.extend(name.map(|name| name.word.clone()));
        } else if piece.is("s\"") && next.is_some_and(|next| next.is("included required")) {
            needs.included.push(piece.body.into());
        } else if piece.is("s\"") {
            needs.strings.push(piece.body.into());
        } else if piece.is("load") {
            needs.loaded.extend(number_before(index, 1).map(|n| (n, n)));
        } else if piece.is("thru") {
            let range = number_before(index, 2).zip(number_before(index, 1));
            needs.loaded.extend(range);
        } else if piece.is("block list") {
            needs.blocks.extend(number_before(index, 1));
        }
    }
    needs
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

/// In the order of the text. The text's own defining words are followed too.
pub fn definitions(text: &str) -> Vec<Defined> {
    let text = &source::tidy(text);
    let lines: Vec<&str> = text.split('\n').collect();
    let mut found: Vec<Defined> = Vec::new();
    let mut defining_words = DEFINING_WORDS.to_owned();
    let (mut is_open, mut name_follows) = (false, false);
    // For each word, the byte of its last line at which its definition ends.
    let mut ends: Vec<usize> = Vec::new();
    for (line, piece) in pieces(text) {
        if std::mem::take(&mut name_follows) {
            let is_comment = |above: &&&str| above.trim_ascii_start().starts_with("\\ ");
            let shares_line = found.last().is_some_and(|before| before.last == line);
            let comments = lines[..line].iter().rev().take_while(is_comment);
            ends.push(piece.end);
            found.push(Defined {
                name: piece.word,
                line,
                offset: piece.start,
                first: line - if shares_line { 0 } else { comments.count() },
                last: line,
                source: String::new(),
            });
        } else if !piece.compiled && piece.is(": code") {
            (is_open, name_follows) = (true, true);
        } else if !piece.compiled && piece.is(&defining_words) {
            name_follows = true;
        } else if let Some((latest, end)) = found.last_mut().zip(ends.last_mut()) {
            let adds_data = !piece.compiled && piece.is(", c, 2, f, allot immediate");
            if is_open || adds_data && line <= latest.last + 1 {
                (latest.last, *end) = (line, piece.end);
            }
            if is_open && piece.is(&defining_words) {
                defining_words = format!("{defining_words} {}", latest.name);
            }
            is_open &= !piece.is("; end-code");
        }
    }
    add_sources(&mut found, &ends, &lines);
    found
}

fn add_sources(found: &mut [Defined], ends: &[usize], lines: &[&str]) {
    // Where the word before has ended, if that is on this word's first line.
    let mut start = 0;
    for (index, &end) in ends.iter().enumerate() {
        let (first, last) = (found[index].first, found[index].last);
        let is_followed = found.get(index + 1).is_some_and(|next| next.line == last);
        let mut own = lines[first..=last].to_vec();
        if is_followed {
            own[last - first] = &lines[last][..end];
        }
        if start > 0 {
            own[0] = own[0][start..].trim_ascii_start();
        }
        found[index].source = own.join("\n");
        start = if is_followed { end } else { 0 };
    }
}

/// Each piece that is no comment, with its line.
fn pieces(text: &str) -> impl Iterator<Item = (usize, Piece<'_>)> {
    let mut scanner = Scanner::default();
    let all = (text.split('\n').enumerate())
        .flat_map(move |(number, line)| scanner.line(line).into_iter().map(move |p| (number, p)));
    all.filter(|(_, piece)| !matches!(piece.kind, Kind::Comment | Kind::LineComment))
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
        let first = line.split_whitespace().next();
        first.is_none_or(|word| syntax::is_among(word, "require include"))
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
    let line = line.trim_ascii();
    let (opener, rest) = line.split_once(syntax::is_blank).unwrap_or((line, ""));
    let body = match opener {
        "\\" | "#" => rest,
        "(" => rest.split(')').next()?,
        _ => return None,
    };
    Some(body.trim_matches([' ', '\t', '-', '=', '*', '_', '~']))
}
