//! A definition as it was written, cut out of the lines or screens that the source map has kept.

use std::ops::Range;
use std::rc::Rc;

use super::excerpt::SCREEN_WIDTH;
use crate::forth::source_map::{Definition, Mark, Text};
use crate::forth::{Place, Session};

/// A word that was compiled, or the text between two of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct SourcePiece {
    pub text: String,
    /// Which of the definition's words it is, from 0.
    pub word: Option<usize>,
}

/// The words that were written in the definition itself, and not inlined into it.
pub(super) fn own_marks(definition: &Definition) -> impl Iterator<Item = &Mark> {
    definition.marks.iter().filter(|mark| mark.depth == 0)
}

impl Session {
    /// The definition's source, from its `:` or `code` to its end.
    pub(super) fn written_source(&self, definition: &Definition) -> Vec<SourcePiece> {
        let name = self.definition_name(definition.start);
        let mut pieces = Vec::new();
        let mut marks = own_marks(definition).enumerate().peekable();
        for (number, line) in definition.lines.iter().enumerate() {
            let is_here = |(_, mark): &(usize, &Mark)| Rc::ptr_eq(&mark.token.text, line);
            let first_word = marks.peek().filter(|next| is_here(next));
            let heading = first_word.map_or(line.bytes.len(), |(_, mark)| mark.token.span().start);
            let mut at = match number {
                0 => start_of_heading(&line.bytes[..heading], &name),
                _ => 0,
            };
            let end_line = |pieces: &mut Vec<_>, at| {
                let rest = part(line, at..line.bytes.len());
                pieces.push(between([rest.trim_ascii_end(), "\n"].concat()));
            };
            while let Some((word, mark)) = marks.next_if(is_here) {
                let span = mark.token.span();
                // The source map keeps only one copy of equal lines that follow each other.
                if span.start < at {
                    end_line(&mut pieces, std::mem::take(&mut at));
                }
                pieces.push(between(part(line, at..span.start)));
                at = span.end;
                pieces.push(SourcePiece {
                    text: part(line, span),
                    word: Some(word),
                });
            }
            if marks.peek().is_none() {
                break;
            }
            end_line(&mut pieces, at);
        }
        pieces.retain(|piece| !piece.text.is_empty());
        pieces
    }

    /// The stack comment of the code that starts at `entry`: the one after the name, or after DOES>.
    pub(super) fn comment_at(&self, entry: u16) -> Option<String> {
        let (pieces, _) = self.source_from(entry)?;
        let heading = pieces.iter().take_while(|piece| piece.word.is_none());
        let heading: String = heading.map(|piece| &*piece.text).collect();
        let open = heading.find("( ")?;
        let comment = heading.get(open..=open + heading.get(open..)?.find(')')?)?;
        comment.contains("--").then(|| comment.into())
    }

    /// The source of the code that starts at `entry`, and the start of the definition that has it.
    pub(super) fn source_from(&self, entry: u16) -> Option<(Vec<SourcePiece>, u16)> {
        let definition = self.observations.source.definition_at(entry)?;
        let mut pieces = self.written_source(definition);
        if entry != definition.start {
            let does = own_marks(definition).position(|mark| entry < mark.end)?;
            pieces.drain(..=pieces.iter().position(|piece| piece.word == Some(does))?);
        }
        Some((pieces, definition.start))
    }
}

fn between(text: String) -> SourcePiece {
    SourcePiece { text, word: None }
}

/// The text in `range`, with each row of a screen as a line.
fn part(text: &Text, range: Range<usize>) -> String {
    let is_screen = matches!(text.place, Place::Block(_));
    let mut bytes = Vec::new();
    for at in range {
        bytes.push(text.bytes[at].max(b' '));
        if is_screen && (at + 1) % SCREEN_WIDTH == 0 {
            while bytes.pop_if(|last| *last == b' ').is_some() {}
            bytes.push(b'\n');
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Where the definition of `name` begins, in a line that may hold others before it.
fn start_of_heading(line: &[u8], name: &str) -> usize {
    let mut at = 0;
    let mut words = Vec::new();
    for word in line.split(|&byte| byte <= b' ') {
        words.extend((!word.is_empty()).then_some((at, word)));
        at += word.len() + 1;
    }
    let is = |word: &[u8], other: &str| word.eq_ignore_ascii_case(other.as_bytes());
    let named = |pair: &&[(usize, &[u8])]| is(pair[1].1, name);
    let mut pairs = words.windows(2).filter(named);
    let usual = (pairs.clone()).rfind(|pair| is(pair[0].1, ":") || is(pair[0].1, "code"));
    let start = usual.map(|pair| &pair[0]);
    let start = start.or_else(|| words.iter().rfind(|(_, word)| is(word, ":noname")));
    let start = start.or_else(|| pairs.next().map(|pair| &pair[0]));
    start.map_or(0, |&(at, _)| at)
}
