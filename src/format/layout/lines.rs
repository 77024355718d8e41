//! Makes the lines of a text stand alone, since in a screen no line's end closes anything.

use crate::format::source::{self, Tidier};
use crate::format::{COLUMNS, Error, Misfit, Result, listing};
use crate::syntax::{Lexer, Parser, Token, TokenKind};

/// The tidied lines, each with its number from 1. No string or comment is left open in one. The rows
/// of a listing's comment are joined into one line, so that they go back as they came.
pub fn closed_lines(text: &str) -> Result<Vec<(usize, String)>> {
    let text = source::with_plain_line_ends(text);
    let is_text = |line: &&str| listing::heading_number(line).is_none();
    let before_listing = text.split_inclusive('\n').take_while(is_text);
    let (start, listed) = text.split_at(before_listing.map(str::len).sum());
    let (mut lexer, mut tidier) = (Lexer::default(), Tidier::new(listed));
    tidier.keeps_comments = true;
    let text = Tidier::new(start).finish(&mut lexer) + &tidier.finish(&mut lexer);

    let (mut lexer, mut parser) = (Lexer::default(), Parser::new(&text));
    let (mut lines, mut number) = (Vec::new(), 1);
    while parser.position <= text.len() {
        let start = parser.position;
        let last = lexer.read_line(&mut parser).pop();
        let line = closed(&text[..parser.position], start, last);
        let line = line.map_err(|why| Error::Misfit { line: number, why })?;
        let mut joined = String::new();
        for row in line.split_inclusive('\n') {
            let padded = row
                .strip_suffix('\n')
                .map(|row| (row, row.len().max(1).next_multiple_of(COLUMNS)));
            let (row, length) = padded.unwrap_or((row, row.len()));
            joined.extend([row, &" ".repeat(length - row.len())]);
        }
        lines.push((number, joined));
        number += line.split('\n').count();
        parser.position += 1;
    }
    Ok(lines)
}

/// The text from `start` on, with its `last` token closed and no spaces after it.
fn closed(text: &str, start: usize, last: Option<Token>) -> std::result::Result<String, Misfit> {
    let line = text[start..].trim_end_matches(' ');
    let Some(last) = last.filter(|last| !last.closed) else {
        return Ok(line.into());
    };
    let backslashes = last.body.bytes().rev().take_while(|&b| b == b'\\').count();
    let before = &text[start..last.start];
    match last.kind {
        // The console and a file would end this comment in different places.
        TokenKind::Comment if !last.is_sure => Err(Misfit::ReadsLine),
        TokenKind::Comment => Ok(format!("{before}\\{}", &line[last.span().end - start..])),
        TokenKind::String if last.has_escapes() && backslashes % 2 == 1 => Err(Misfit::OpenEscape),
        TokenKind::String if last.is_sure && last.closer() != '\n' => Ok(format!(
            "{before}{} {}{}",
            last.text,
            last.body,
            last.closer()
        )),
        _ => Ok(line.into()),
    }
}
