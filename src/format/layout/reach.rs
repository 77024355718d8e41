//! Finds lines that read their own text, with `parse` and its like or a word defined from them.
//! White space in such a line is data, so it may not be wrapped.

use crate::format::syntax::{self, Kind, Piece};

/// How far into the input a word reads.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// At most the next word.
    #[default]
    Word,
    /// Up to a character such as `|`, as it does in a block too.
    Delimiter,
    /// Like `\`, to the end of the line or row.
    Row,
    /// To the end of the line, but in a block to the end of the block.
    Line,
}

/// Delimiters that no line holds, so that parsing for them takes all of it.
const ABSENT_DELIMITERS: &str = "0 1 -1 10 13 #10 #13 $a $d $0a $0d true false";

/// More parsing words than fit in the 65c02's memory; the bound keeps hostile text quick.
const MAX_PARSERS: usize = 1024;

struct Parser {
    name: String,
    reach: Reach,
    immediate: bool,
}

#[derive(Default)]
pub struct ReachTracker {
    parsers: Vec<Parser>,
    /// The name of the latest definition, and its reach so far.
    latest: String,
    latest_reach: Reach,
}

impl ReachTracker {
    /// Notes the definitions in a line, and returns the reach of the words that it runs.
    pub fn note_line(&mut self, pieces: &[Piece]) -> Reach {
        let mut line_reach = Reach::Word;
        for (index, piece) in pieces.iter().enumerate() {
            let previous = index.checked_sub(1).map(|before| &pieces[before]);
            let follows = |words| previous.is_some_and(|previous| previous.is(words));
            let parser = self.parser(&piece.word);
            let runs_now = !piece.compiled || parser.is_some_and(|parser| parser.immediate);
            let reach = parser.map_or_else(|| standard_reach(piece, previous), |p| p.reach);
            match piece.kind {
                Kind::Name if follows(":") => self.latest.clone_from(&piece.word),
                Kind::Name if follows("postpone [compile]") => self.extend_latest(reach),
                Kind::Word if piece.is(": :noname") && !piece.compiled => self.begin_definition(),
                Kind::Word if piece.is(";") => self.end_definition(),
                Kind::Word if piece.is("immediate") => self.mark_immediate(),
                Kind::Word if runs_now => line_reach = line_reach.max(reach),
                Kind::Word => self.extend_latest(reach),
                _ => {}
            }
        }
        line_reach
    }

    fn parser(&self, name: &str) -> Option<&Parser> {
        let mut newest_first = self.parsers.iter().rev();
        newest_first.find(|parser| parser.name.eq_ignore_ascii_case(name))
    }

    fn begin_definition(&mut self) {
        self.latest.clear();
        self.latest_reach = Reach::Word;
    }

    fn extend_latest(&mut self, reach: Reach) {
        self.latest_reach = self.latest_reach.max(reach);
    }

    fn end_definition(&mut self) {
        let hides_parser = self.parser(&self.latest).is_some();
        if (self.latest_reach > Reach::Word || hides_parser) && self.parsers.len() < MAX_PARSERS {
            self.parsers.push(Parser {
                name: self.latest.clone(),
                reach: self.latest_reach,
                immediate: false,
            });
        }
    }

    fn mark_immediate(&mut self) {
        if let Some(parser) = self.parsers.last_mut().filter(|p| p.name == self.latest) {
            parser.immediate = true;
        }
    }
}

fn standard_reach(piece: &Piece, previous: Option<&Piece>) -> Reach {
    let is = |words| syntax::is_among(&piece.word, words);
    let follows = |words| previous.is_some_and(|previous| previous.is(words));
    if is("parse word") {
        if follows("bl 32 #32 $20") {
            Reach::Word
        } else if follows(ABSENT_DELIMITERS) {
            Reach::Line
        } else {
            Reach::Delimiter
        }
    } else if is("source refill") {
        Reach::Line
    } else if is("\\") {
        Reach::Row
    } else if is(r#">in ( .( ." s" c" s\" abort""#) {
        Reach::Delimiter
    } else {
        Reach::Word
    }
}
