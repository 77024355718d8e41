//! Moving and deleting by word. The ROM's line editor works only by characters, so each word key is
//! turned into as many single-character keys as the word is long.

const LEFT: u8 = 0x02;
const RIGHT: u8 = 0x06;
const DELETE_LEFT: u8 = 0x7f;
const DELETE_RIGHT: u8 = 0x04;

/// The word keys: arrows and deletes with Ctrl or Alt, as terminals send them, and those of Emacs.
const SEQUENCES: [(&[u8], u8); 15] = [
    (b"\x1b[1;5D", LEFT),
    (b"\x1b[1;3D", LEFT),
    (b"\x1b\x1b[D", LEFT),
    (b"\x1bOd", LEFT),
    (b"\x1bb", LEFT),
    (b"\x1b[1;5C", RIGHT),
    (b"\x1b[1;3C", RIGHT),
    (b"\x1b\x1b[C", RIGHT),
    (b"\x1bOc", RIGHT),
    (b"\x1bf", RIGHT),
    (b"\x17", DELETE_LEFT),
    (b"\x1b\x7f", DELETE_LEFT),
    (b"\x1b[3;5~", DELETE_RIGHT),
    (b"\x1b[3;3~", DELETE_RIGHT),
    (b"\x1bd", DELETE_RIGHT),
];

#[derive(Clone, Copy)]
pub struct WordKey {
    /// How many bytes the terminal sent for this key.
    pub length: usize,
    by_character: u8,
}

impl WordKey {
    /// The word key that `keys` begin with, if any.
    pub fn starting(keys: &[u8]) -> Option<Self> {
        let (sequence, by_character) = SEQUENCES.iter().find(|(it, _)| keys.starts_with(it))?;
        Some(WordKey {
            length: sequence.len(),
            by_character: *by_character,
        })
    }

    /// The ROM's editing keys that do this key's job, given the text on either side of the cursor.
    /// Only blanks end a Forth word.
    pub fn keys(self, before: &str, after: &str) -> Vec<u8> {
        let passed = match self.by_character {
            LEFT | DELETE_LEFT => up_to_words_end(&mut before.chars().rev()),
            _ => up_to_words_end(&mut after.chars()),
        };
        vec![self.by_character; passed]
    }
}

/// How many characters the blanks and the word after them have.
fn up_to_words_end(text: &mut dyn Iterator<Item = char>) -> usize {
    let mut is_in_word = false;
    let is_passed = |&c: &char| !std::mem::replace(&mut is_in_word, c > ' ') || c > ' ';
    text.take_while(is_passed).count()
}
