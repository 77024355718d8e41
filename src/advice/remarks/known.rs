//! The user's words, kept in step with the dictionary, and the remarks that a new one calls for.

use super::{Defined, LineFacts, Offer, Remark};
use crate::advice::check::{Checker, Effect, Finding, Meaning};
use crate::advice::glossary;
use crate::advice::wording::{code, listed};
use crate::syntax::{Lexer, Role, Token, TokenKind, tokens};

/// The most callers that a remark names.
const MOST_NAMED: usize = 3;

struct UserWord {
    word: Defined,
    /// The word's name, and the names that it uses, in lower case.
    name: String,
    uses: Vec<String>,
}

#[derive(Default)]
pub struct Known {
    /// The user's words, the oldest first.
    entries: Vec<UserWord>,
    checker: Checker,
    /// The typed lines of the definition that is open, and of what came before it on its first.
    unfinished: String,
}

impl Known {
    pub fn follow(&mut self, line: &LineFacts) -> Vec<Remark> {
        if line.kept < self.entries.len() {
            let kept = std::mem::take(self).entries.into_iter().take(line.kept);
            kept.for_each(|entry| _ = self.add(entry.word, line));
        }
        let first_new = self.entries.len();
        let mut findings = Vec::new();
        for word in &line.words {
            let finding = self.add(word.clone(), line).filter(|_| word.is_new);
            findings.extend(finding.map(|finding| (finding, &word.place[..])));
        }
        findings.extend(self.typed_habits(line).into_iter().map(|it| (it, "")));
        // Only a few remarks are shown, and nothing else would betray a habit.
        let (habits, others): (Vec<_>, Vec<_>) = findings.into_iter().partition(|it| it.0.is_habit);
        let remark = |(finding, place): (Finding, _)| Remark::new(finding.text).in_place(place);
        let mut remarks: Vec<_> = habits.into_iter().chain(others).map(remark).collect();
        let typed = (first_new..self.entries.len()).filter(|&index| {
            let word = &self.entries[index].word;
            word.is_new && word.place.is_empty() && !word.in_library
        });
        remarks.extend(typed.filter_map(|index| self.redefinition(index, &line.upcoming)));
        remarks
    }

    /// The habits in what a line has run, or has defined with `:noname`.
    fn typed_habits(&mut self, line: &LineFacts) -> Vec<Finding> {
        let mut text = std::mem::take(&mut self.unfinished);
        if line.fault.is_some() {
            self.checker.buffer = self.checker.buffer.only_tokens();
            return Vec::new();
        } else if !line.was_compiling {
            text.clear();
        } else if text.is_empty() {
            return Vec::new();
        }
        text.extend([&line.text, "\n"]);
        let mut lexer = self.lexer_for(line);
        lexer.read(&line.text);
        if lexer.compiling {
            self.unfinished = text;
            return Vec::new();
        }
        self.checker.lexer.base = line.base.into();
        self.checker.habits_in_typed(&text)
    }

    /// Adds a word, and returns the checker's finding on it.
    fn add(&mut self, mut word: Defined, line: &LineFacts) -> Option<Finding> {
        let name = word.name.to_ascii_lowercase();
        let (checker, mut finding, mut uses) = (&mut self.checker, None, Vec::new());
        if word.in_library {
            checker.vocabulary.adopt(&name);
        } else if word.source.is_empty() {
            checker.lexer.restart();
            checker.lexer.read(&format!("create {name}"));
            let made = match checker.vocabulary.find(&word.definer) {
                Some(Meaning::Word(definer)) => definer.child.map(|child| *child),
                _ => None,
            };
            let mut made = made.unwrap_or_default();
            // The address of a block looks like any other number.
            if word.is_new && word.definer == "constant" && !checker.uses_blocks(&line.text) {
                let number = line.plain_numbers.iter().find(|(it, _)| *it == name);
                made.value = number.map(|&(_, value)| value.into());
            }
            checker.vocabulary.replace(&name, Meaning::Word(made));
            checker.vocabulary.set_definer(&name, &word.definer);
        } else {
            checker.lexer.base = line.base.into();
            let (found, length) = checker.check_definition(&word.source);
            word.source.truncate(length);
            finding = found.filter(|it| it.is_habit || !word.immediate);
            uses = std::mem::take(&mut checker.latest.1);
        }
        if word.immediate && !word.in_library {
            checker.vocabulary.make_immediate(&name);
            checker.lexer.read("immediate");
        }
        self.entries.push(UserWord { word, name, uses });
        finding
    }

    /// The words that hold on to the meaning that a name had before the entry at `index`.
    fn redefinition(&self, index: usize, upcoming: &str) -> Option<Remark> {
        let (earlier, name) = (&self.entries[..index], &self.entries[index].name);
        let first = earlier.iter().position(|entry| entry.name == *name)?;
        let mut stale: Vec<&UserWord> = Vec::new();
        for (at, entry) in earlier.iter().enumerate().skip(first + 1) {
            let is_stale = |used: &String| used == name || stale.iter().any(|it| it.name == *used);
            if entry.uses.iter().any(is_stale)
                && self.entries[at + 1..]
                    .iter()
                    .all(|later| later.name != entry.name)
                && !defines(upcoming, &entry.name)
            {
                stale.push(entry);
            }
        }
        let callers = stale.iter().filter(|entry| entry.uses.contains(name));
        let mut names: Vec<String> = callers.map(|entry| code(&entry.word.name)).collect();
        let (keep, it_is, label) = match names.len() {
            0 => return None,
            1 => ("keeps", "it is", "Compile it again"),
            _ => ("keep", "they are", "Compile them again"),
        };
        if names.len() > MOST_NAMED {
            names.splice(MOST_NAMED - 1.., ["others".into()]);
        }
        let text = format!(
            "{} {keep} the old {} until {it_is} compiled again.",
            listed(&names, "and"),
            code(&self.entries[index].word.name),
        );
        let sources = stale.iter().map(|entry| {
            let ending = if entry.word.immediate {
                " immediate"
            } else {
                ""
            };
            (entry.word.place.is_empty()).then(|| entry.word.source.clone() + ending)
        });
        let sources: Option<Vec<String>> = sources.collect();
        let offer = sources.map(|sources| Offer::Enter {
            label: label.into(),
            lines: sources.join("\n"),
        });
        Some(offer.into_iter().fold(Remark::new(text), Remark::with))
    }

    pub fn has(&self, name: &str) -> bool {
        let name = name.to_ascii_lowercase();
        self.checker.vocabulary.is_own(&name)
            || glossary::entries(&name)
                .iter()
                .any(|it| matches!(it.home, "" | "words"))
    }

    /// Whether a word takes the place of the number, as `d.` does in hex. One that loads itself does not.
    pub fn hides_number(&self, name: &str) -> bool {
        let is_in_rom = (glossary::entries(name).iter()).any(|it| it.home.is_empty());
        // The ROM's `0`, `1` and `2` mean what they say.
        self.definer_of(name).is_some() || (is_in_rom && name.parse::<u8>().is_err())
    }

    /// What defined the user's word of this name.
    pub fn definer_of(&self, name: &str) -> Option<&str> {
        let entry = (self.entries.iter()).rfind(|entry| entry.name.eq_ignore_ascii_case(name))?;
        Some(&entry.word.definer)
    }

    /// Whether the user has defined a word of this name, rather than a library.
    pub fn is_users(&self, name: &str) -> bool {
        let entry = (self.entries.iter()).rfind(|entry| entry.name.eq_ignore_ascii_case(name));
        entry.is_some_and(|entry| !entry.word.in_library)
    }

    /// Whether the newest word is made by `create` or `variable`, so that a table may be under way.
    pub fn is_newest_a_variable(&self) -> bool {
        (self.entries.last()).is_some_and(|entry| entry.word.definer == "variable")
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.definer_of(name) == Some("variable")
    }

    pub fn effect_of(&self, name: &str) -> Option<Effect> {
        self.checker.effect_of(name).filter(|_| self.has(name))
    }

    /// The tokens of a line, in which the user's own words may parse.
    pub fn read<'a>(&self, line: &LineFacts, text: &'a str) -> Vec<Token<'a>> {
        self.lexer_for(line).read(text)
    }

    fn lexer_for(&self, line: &LineFacts) -> Lexer {
        let mut lexer = self.checker.lexer.clone();
        lexer.restart();
        (lexer.compiling, lexer.base) = (line.was_compiling, line.base.into());
        lexer
    }
}

fn defines(text: &str, name: &str) -> bool {
    (tokens(text).iter())
        .any(|token| token.kind == TokenKind::Name(Role::New) && token.name == name)
}
