//! Follows a terminal's parser far enough to know where each escape sequence ends.

pub const ESCAPE: char = '\x1b';
/// The control character that makes a terminal abandon an unfinished escape sequence.
pub const CANCEL: char = '\x18';
const SUBSTITUTE: char = '\x1a';
const BELL: char = '\x07';
const STRING_END: char = '\u{9c}';
/// The most bytes of parameters that are kept. No sequence that we interpret has more.
const LONGEST_PARAMETERS: usize = 64;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Text,
    Escape,
    /// After `ESC (` and the like.
    Intermediate,
    /// After `ESC [`.
    Control,
    /// After `ESC ]`, `ESC P` and the like, which swallow all up to their terminator.
    String,
}

pub enum Meaning {
    /// A character to show, or a control character.
    Text,
    /// A part of a sequence.
    Part,
    /// The last character of `ESC [ parameters letter`.
    Control,
    /// The last character of any other sequence.
    Other,
}

#[derive(Default)]
pub struct Escapes {
    state: State,
    pub parameters: String,
}

impl Escapes {
    pub fn is_open(&self) -> bool {
        self.state != State::Text
    }

    pub fn read(&mut self, c: char) -> Meaning {
        let (state, meaning) = match (self.state, c) {
            (State::Text, ' '..='~') => return Meaning::Text,
            (_, ESCAPE) => (State::Escape, Meaning::Part),
            (_, CANCEL | SUBSTITUTE | STRING_END) | (State::String, BELL) => {
                (State::Text, Meaning::Part)
            }
            (State::Escape, '[') | (_, '\u{9b}') => {
                self.parameters.clear();
                (State::Control, Meaning::Part)
            }
            (State::Escape, ']' | 'P' | 'X' | '^' | '_')
            | (_, '\u{90}' | '\u{98}' | '\u{9d}'..='\u{9f}')
            | (State::String, _) => (State::String, Meaning::Part),
            (State::Text, _) | (_, ..' ') => return Meaning::Text,
            (State::Control, ..'@') => {
                if self.parameters.len() < LONGEST_PARAMETERS {
                    self.parameters.push(c);
                }
                return Meaning::Part;
            }
            (State::Control, _) => (State::Text, Meaning::Control),
            (_, ..'0') => (State::Intermediate, Meaning::Part),
            _ => (State::Text, Meaning::Other),
        };
        self.state = state;
        meaning
    }

    /// Parameter `index` of the last control sequence. A parameter that is left out counts as 1.
    pub fn number(&self, index: usize) -> usize {
        let text = self.parameters.split(';').nth(index).unwrap_or_default();
        let digits = text.bytes().filter(u8::is_ascii_digit).take(4);
        let number = digits.fold(0, |sum, digit| sum * 10 + usize::from(digit - b'0'));
        number.max(1)
    }
}
