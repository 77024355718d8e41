//! Finds names in the dictionary: the name of a value, the names with a prefix, and those near a
//! misspelling.

use super::my_data::BODY;
use super::user_words::{WordKind, kind_of};
use crate::forth::dictionary::{self, Word};
use crate::forth::{Session, label};

/// The address and the header of each of the ROM's variables, such as BASE.
const ROM_VARIABLES: &[(u16, u16)] = include!(concat!(env!("OUT_DIR"), "/rom_variables.rs"));

const SUGGESTION_LIMIT: usize = 3;
/// Nobody mistypes a longer name by just a letter or two, and comparing it would be slow.
const LONGEST_MISSPELLING: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub name: String,
    pub kind: NameKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    /// The value is the word's execution token.
    Word,
    /// The value is the address of the word's data.
    Variable,
}

impl Session {
    pub fn name_of(&self, value: u16) -> Option<Name> {
        let machine = self.is_our_rom().then_some(&self.machine)?;
        let named = |word: Word, kind| Name {
            name: word.spelling(),
            kind,
        };
        if let Some(&(_, header)) = ROM_VARIABLES.iter().find(|(address, _)| *address == value) {
            return Some(named(Word::at(machine, header), NameKind::Variable));
        }
        if value < label::DICTIONARY_START {
            return None;
        }
        dictionary::words(machine).find_map(|word| {
            let gives_body = || {
                matches!(
                    kind_of(machine, &word),
                    WordKind::Variable | WordKind::Child
                )
            };
            match value.wrapping_sub(word.xt) {
                0 => Some(named(word, NameKind::Word)),
                BODY if gives_body() => Some(named(word, NameKind::Variable)),
                _ => None,
            }
        })
    }

    /// The word in RAM whose header, code or data holds `address`.
    pub(crate) fn word_around(&self, address: u16) -> Option<Word<'_>> {
        let earlier = dictionary::user_words(&self.machine).filter(|word| word.header <= address);
        let is_used = self.is_our_rom() && address < self.machine.word(label::CP);
        earlier.max_by_key(|word| word.header).filter(|_| is_used)
    }

    /// For an address inside the user's data, the word that owns it and how far in it is.
    pub fn place_of(&self, address: u16) -> Option<(String, u16)> {
        self.is_watched().then_some(())?;
        let (word, source) = (self.word_around(address)?, &self.observations.source);
        let is_data = matches!(
            kind_of(&self.machine, &word),
            WordKind::Variable | WordKind::Child
        ) && !source.is_library_space(address)
            && source.definition_at(address).is_none();
        let offset = address.checked_sub(word.xt)?.checked_sub(BODY)?;
        is_data.then(|| (word.spelling(), offset))
    }

    /// The address that a number stands for, or `here`, or the name of a word. `table+4` works too.
    pub fn address_of(&self, text: &str) -> Option<u16> {
        let (machine, text) = (&self.machine, text.trim_ascii());
        let mut words = dictionary::findable_words(machine).chain(dictionary::words(machine));
        let number = match text.strip_prefix('$').or(text.strip_prefix("0x")) {
            Some(digits) => u16::from_str_radix(digits, 16).ok(),
            None => text
                .parse()
                .ok()
                .or(text.parse().map(i16::cast_unsigned).ok()),
        };
        if !self.is_watched() {
            return number.or_else(|| self.foreign()?.symbols.address_of(text));
        }
        let place = |word: Word| {
            let variable = ROM_VARIABLES
                .iter()
                .find(|(_, header)| *header == word.header);
            match variable {
                Some(&(address, _)) => address,
                None if word.xt == label::XT_HERE => machine.word(label::CP),
                None if word.flags & dictionary::flag::DATA_WORD != 0 => word.xt.wrapping_add(BODY),
                None => word.xt,
            }
        };
        let named = || {
            words
                .find(|word| word.name.eq_ignore_ascii_case(text.as_bytes()))
                .map(place)
        };
        number.or_else(named).or_else(|| {
            let (name, offset) = text.rsplit_once('+')?;
            let offset = offset
                .trim_ascii()
                .parse()
                .ok()
                .filter(|_| !name.contains('+'))?;
            self.address_of(name)?.checked_add(offset)
        })
    }

    /// The name of the definition that starts at `start`.
    pub(super) fn definition_name(&self, start: u16) -> String {
        let open = self.open_word().filter(|word| word.xt == start);
        let word = open.or_else(|| dictionary::word_holding(&self.machine, start));
        word.map_or_else(|| ":noname".into(), |word| word.spelling())
    }

    /// The word that is being defined. It has its header, but is in no wordlist yet.
    pub(super) fn open_word(&self) -> Option<Word<'_>> {
        let [start, header] =
            [label::DEFINITION_START, label::DEFINITION_HEADER].map(|at| self.machine.word(at));
        (start != 0 && header >= start).then(|| Word::at(&self.machine, header))
    }

    /// The names that can be found now and begin with `prefix`, in alphabetical order.
    pub fn completions(&self, prefix: &str) -> Vec<String> {
        let prefix = prefix.to_ascii_lowercase();
        let mut names = Vec::new();
        for word in dictionary::findable_words(&self.machine) {
            if word.name.starts_with(prefix.as_bytes())
                && let Err(place) = names.binary_search(&word.spelling())
            {
                names.insert(place, word.spelling());
            }
        }
        names
    }

    /// What may have been meant by a name that is not defined, the likeliest first. Two words that
    /// lack the blank between them come as one suggestion, such as `: sq`.
    pub fn suggestions(&self, unknown: &str) -> Vec<String> {
        let unknown = unknown.to_ascii_lowercase();
        if unknown.len() > LONGEST_MISSPELLING {
            return Vec::new();
        }
        let mut found = Vec::from_iter(self.split_in_two(&unknown));
        // Every name of one letter is one edit away from every other, so short names get no
        // tolerance.
        let tolerance = [0, 0, 1, 1, 1, 1].get(unknown.len()).unwrap_or(&2);
        for slips in 1..=*tolerance {
            let before = found.len();
            for word in dictionary::findable_words(&self.machine) {
                if word.name.len().abs_diff(unknown.len()) <= slips
                    && distance(word.name, unknown.as_bytes()) == slips
                    && !is_unrelated(word.name, unknown.as_bytes())
                    && !found.contains(&word.spelling())
                {
                    found.push(word.spelling());
                }
            }
            // So many words load themselves that a short name is near one by chance.
            if found.len() == before && slips == 1 && unknown.len() > 4 {
                let units = crate::forth::library::units()
                    .iter()
                    .filter(|unit| !unit.is_helper);
                let near =
                    units.filter(|unit| distance(unit.name.as_bytes(), unknown.as_bytes()) == 1);
                found.extend(near.map(|unit| unit.name.to_string()));
            }
            if found.len() > before {
                break;
            }
        }
        found.truncate(SUGGESTION_LIMIT);
        found
    }

    /// Blanks go missing beside punctuation and numbers: `:sq`, `."hi"`, `dup;`, `2+`.
    fn split_in_two(&self, unknown: &str) -> Option<String> {
        let is_word = |text: &str| dictionary::find(&self.machine, text.as_bytes()).is_some();
        let is_known = |text: &str| is_word(text) || text.bytes().all(|byte| byte.is_ascii_digit());
        let is_wordy = |text: &str| text.bytes().any(|byte| byte.is_ascii_alphabetic());
        (1..unknown.len()).rev().find_map(|at| {
            let (first, second) = unknown.split_at_checked(at)?;
            let parses = matches!(first, ":" | "(" | "\\" | ".(") || first.ends_with('"');
            let fits = match parses {
                true => is_word(first),
                false => {
                    is_known(first) && is_known(second) && !(is_wordy(first) && is_wordy(second))
                }
            };
            fits.then(|| [first, " ", second].concat())
        })
    }
}

/// Whether a likeness is only chance: `s"` has one of the two letters of `sq`, but is no
/// misspelling of it.
fn is_unrelated(name: &[u8], unknown: &[u8]) -> bool {
    unknown.len() == 2
        && unknown.iter().all(u8::is_ascii_alphabetic)
        && !unknown.iter().all(|letter| name.contains(letter))
}

/// How many letters must be added, removed, replaced or swapped with the next to make `a` into `b`.
pub(crate) fn distance(a: &[u8], b: &[u8]) -> usize {
    let width = b.len() + 1;
    let mut table: Vec<usize> = (0..width).collect();
    for (row, &letter) in a.iter().enumerate() {
        table.push(row + 1);
        for (column, &other) in b.iter().enumerate() {
            let above = table.len() - width;
            let mut best = (table[above - 1] + usize::from(letter != other))
                .min(table[above] + 1)
                .min(table[table.len() - 1] + 1);
            if row > 0 && column > 0 && letter == b[column - 1] && other == a[row - 1] {
                best = best.min(table[above - width - 2] + 1);
            }
            table.push(best);
        }
    }
    table[table.len() - 1]
}
