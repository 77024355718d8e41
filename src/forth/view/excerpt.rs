//! The current word, in its source.

use std::ops::Range;
use std::rc::Rc;

use crate::forth::source_map::{Text, Token};
use crate::forth::stepping::call_frames::Code;
use crate::forth::{Place, Session};

pub(super) const SCREEN_WIDTH: usize = 64;

/// A line, a definition or a screen, cut into the current word and the text before and after it.
/// Its lines are joined by line feeds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    pub place: Place,
    /// The name of the definition that the word is in, unless the word is being interpreted.
    pub definition: Option<String>,
    pub before: String,
    pub word: String,
    pub after: String,
    /// The word is being compiled rather than run.
    pub compiling: bool,
    /// The machine is inside the word rather than before it.
    pub started: bool,
}

impl Session {
    /// The current word in its source, or `None` at the prompt.
    pub fn excerpt(&self) -> Option<Excerpt> {
        let (token, home, compiling) = self.shown_word()?;
        let definition = home.and_then(|home| self.observations.source.definition_at(home));
        let lines = definition.map_or(&[][..], |definition| &definition.lines);
        let [before, word, after] = cut_around(token, lines);
        Some(Excerpt {
            place: token.text.place.clone(),
            definition: home.map(|home| self.definition_name(home)),
            before,
            word,
            after,
            compiling,
            started: self.stepper.point.is_none(),
        })
    }

    /// Where the excerpt's word lies in its line or screen, in bytes.
    pub fn excerpt_span(&self) -> Option<Range<usize>> {
        Some(self.shown_word()?.0.span())
    }

    /// The word to show, the start of the definition that it was written in, and whether it is
    /// being compiled.
    fn shown_word(&self) -> Option<(&Token, Option<u16>, bool)> {
        self.frames()
            .iter()
            .rev()
            .find_map(|frame| match frame.code {
                Code::Interpreter(word) if self.stepper.detail.shows(&word.token) => {
                    Some((&word.token, None, word.is_compiled))
                }
                Code::Word(definition, index) => {
                    let mark = self.visible_marks(definition, index).next()?;
                    Some((&mark.token, Some(mark.home), false))
                }
                _ => None,
            })
    }
}

/// Cuts the text into what is before `token`, the token, and what is after. A screen is shown
/// whole. Any other text is shown with the other `lines` of its definition.
fn cut_around(token: &Token, lines: &[Rc<Text>]) -> [String; 3] {
    let (text, span) = (&token.text, token.span());
    let is_screen = matches!(text.place, Place::Block(_));
    let position = lines.iter().position(|line| Rc::ptr_eq(line, text));
    let (earlier, later) = match position.filter(|_| !is_screen) {
        Some(index) => (&lines[..index], &lines[index + 1..]),
        None => Default::default(),
    };
    let mut parts = [const { Vec::new() }; 3];
    for line in earlier {
        parts[0].extend(line.bytes.iter().chain(b"\n"));
    }
    for (at, &byte) in text.bytes.iter().enumerate() {
        let part = usize::from(at >= span.start) + usize::from(at >= span.end);
        parts[part].push(byte.max(b' '));
        if is_screen && (at + 1) % SCREEN_WIDTH == 0 {
            let row = &mut parts[usize::from(at >= span.start) + usize::from(at + 1 >= span.end)];
            while row.pop_if(|last| *last == b' ').is_some() {}
            row.push(b'\n');
        }
    }
    for line in later {
        parts[2].extend(b"\n".iter().chain(&line.bytes));
    }
    parts[2].truncate(parts[2].trim_ascii_end().len());
    parts.map(|part| String::from_utf8_lossy(&part).into_owned())
}
