//! The words that load themselves, as text for a board.
//!
//! A board cannot ask for a word when it needs one. So each *unit* that the trial loaded, a paragraph
//! of `forth_code/words/`, is typed before the program, into the two hidden wordlists in which
//! rom/kernel/library.s would have put it. The ROM then finds the words just as it did in the trial.

use super::Origin;
use super::script::Line;
use crate::forth::label::{LIBRARY_HELPERS, LIBRARY_WORDS};
use crate::forth::{Place, library};
use crate::syntax::Lexer;

/// The paragraph that has just been read, up to this line of its file.
pub(super) fn ending_at(path: &str, line: u16) -> Option<&'static library::Unit> {
    let mut units = library::units().iter();
    units.rfind(|unit| unit.path == path && unit.skipped < line.into())
}

/// Each unit must come after those that it needs.
pub(super) fn lines_of(units: &[&library::Unit]) -> Vec<Line> {
    if units.is_empty() {
        return Vec::new();
    }
    let mut lines = vec![
        Line::of("begin-library"),
        // The ROM's own `|` would have END-LIBRARY forget the helpers, which the ROM looks up by name.
        Line::of(format!(
            "| : | {LIBRARY_HELPERS} 'current c! ' execute {LIBRARY_WORDS} 'current c! ;"
        )),
        Line::of(format!("{LIBRARY_WORDS} 'current c!")),
    ];
    lines.extend(units.iter().flat_map(|unit| paragraph_of(unit)));
    lines.push(Line::of("end-library"));
    lines
}

/// The ROM shows the host no words of a unit. The lexer is tested against the ROM on every library.
fn paragraph_of(unit: &library::Unit) -> Vec<Line> {
    let sources = (unit.text.lines().zip(1..)).skip(unit.skipped);
    let mut lexer = Lexer::for_file();
    let line_of = |(source, number): (&str, u16)| {
        let place = Place::File {
            path: unit.path.into(),
            line: number,
        };
        let origin = Origin {
            place,
            range: 0..source.len(),
        };
        let (text, is_sure) = without_comments(&mut lexer, source);
        let mut line = Line::default();
        line.push(text.as_bytes(), origin);
        line.needs_its_end = !is_sure;
        line
    };
    let lines = sources.take_while(|(source, _)| !source.is_empty());
    let lines = lines.map(line_of);
    lines.filter(|line| !line.text.is_empty()).collect()
}

/// For a line that no trial has read word by word. It is left as it is where the lexer is not sure of it.
pub(super) fn without_comments(lexer: &mut Lexer, line: &str) -> (String, bool) {
    let tokens = lexer.read(line);
    if !tokens.iter().all(|token| token.is_sure) {
        return (line.into(), false);
    }
    let code = tokens.iter().filter(|token| !token.is_comment());
    let texts: Vec<_> = code.map(|token| &line[token.start..token.end]).collect();
    (texts.join(" "), true)
}
