//! What is known of the word that runs next.

use crate::forth::Session;
use crate::forth::dictionary::{self, Word, flag};
use crate::forth::label::CP;
use crate::forth::view::my_data::BODY;
use crate::forth::view::user_words::{WordKind, kind_of};

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct NextWord {
    /// The word's name, in lower case.
    pub name: String,
    pub origin: Origin,
    /// The stack comment of a user's word, or of a list of locals. Other words have theirs in the
    /// glossary.
    pub comment: Option<String>,
    /// The address of its data, or after TO or IS that of the word that they name.
    pub data: Option<u16>,
    /// For a local, or TO with one: its place in [`Session::locals`].
    pub local: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub enum Origin {
    /// It is in the ROM, or has loaded itself.
    BuiltIn,
    Library,
    Mine,
    Local,
    /// A number, or anything else that the dictionary lacks.
    Unknown,
}

impl Session {
    /// `None` unless the machine stands before a word that is about to run, not to be compiled.
    pub fn next_word(&self) -> Option<NextWord> {
        let (machine, token, mark) = (&self.machine, self.current_token()?, self.current_mark());
        if mark.is_none() && self.observations.open_words.last()?.is_compiled {
            return None;
        }
        // Compiled code uses the word that had this name when it was compiled, even if there is a
        // newer one.
        let find = |name: &[u8]| {
            let words = dictionary::findable_words(machine).chain(dictionary::words(machine));
            let mut named = words.filter(|word| word.name.eq_ignore_ascii_case(name));
            let here = machine.word(CP);
            named.find(|word| !mark.is_some_and(|mark| (mark.home..here).contains(&word.xt)))
        };
        let name = String::from_utf8_lossy(token.name()).to_ascii_lowercase();
        let word = match (&*name, mark) {
            ("recurse", Some(mark)) => dictionary::word_holding(machine, mark.home),
            _ => find(token.name()),
        };
        let origin = match word {
            Some(word) if word.header >= machine.word(CP) => Origin::BuiltIn,
            Some(word) if self.observations.source.is_library_space(word.header) => Origin::Library,
            Some(_) => Origin::Mine,
            None => Origin::Unknown,
        };
        let comment = word.filter(|_| origin == Origin::Mine).and_then(|word| {
            match kind_of(machine, &word) {
                WordKind::Definition => self.comment_at(word.xt),
                WordKind::Child => self
                    .comment_at(machine.word(word.xt.wrapping_add(1)))
                    .map(without_own_address),
                WordKind::Variable => Some("( -- addr )".into()),
                _ => None,
            }
        });
        let owner = match &*name {
            "to" | "+to" | "is" => {
                let rest = token.text.bytes.get(token.name_end.into()..)?;
                rest.trim_ascii_start().split(|&byte| byte <= b' ').next()?
            }
            _ => token.name(),
        };
        let mut locals = self.locals().into_iter().filter(|_| mark.is_some());
        let local = locals.position(|local| local.name.as_bytes().eq_ignore_ascii_case(owner));
        let is_local = local.is_some() && owner == token.name();
        let has_data =
            |word: &Word| word.flags & flag::DATA_WORD != 0 && word.header < machine.word(CP);
        let owner = find(owner).filter(|word| local.is_none() && has_data(word));
        Some(NextWord {
            comment: comment
                .filter(|_| !is_local)
                .or_else(|| declared_locals(&token.spelling())),
            name,
            origin: if is_local { Origin::Local } else { origin },
            data: owner.map(|word| word.xt.wrapping_add(BODY)),
            local,
        })
    }
}

/// `{: a b | c :}` takes the cells that `( a b -- )` names. Doubles and floats are left unnamed.
fn declared_locals(declaration: &str) -> Option<String> {
    let mut words = declaration.split_ascii_whitespace();
    let opening = words.next()?;
    let ends = |word: &&str| matches!(*word, "|" | "\\" | "--" | ":}" | "}");
    let mut names: Vec<_> = words.take_while(|word| !ends(word)).collect();
    match opening {
        _ if names.iter().any(|name| name.ends_with([':', '^', '('])) => return None,
        "{:" | "{" => {}
        _ if opening.eq_ignore_ascii_case("locals|") => names.reverse(),
        _ => return None,
    }
    Some(["( ", &names.join(" "), " -- )"].concat())
}

/// A comment after DOES> may count the address that the word itself supplies.
fn without_own_address(comment: String) -> String {
    let shorter = ["addr", "a-addr", "adr", "pfa", "body"]
        .iter()
        .find_map(|name| {
            let (before, after) = comment.split_once(&[" ", name, " --"].concat())?;
            Some([before, " --", after].concat())
        });
    shorter.unwrap_or(comment)
}
