//! Learns which of a text's own words parse. After `: c: char ;` the word `c:` takes a name, as
//! `char` does, and after `variable name` the word `name` no longer takes one.

use super::behaviour::Behaviour;
use super::parser::is_among;

/// More parsing words than fit in the 65c02's memory. The bound keeps a huge text quick.
const MOST_WORDS: usize = 512;

/// After one of these, a word of a definition may run any number of times.
const BRANCHES: &str =
    "if ?dup-if ?dup-0=-if ahead begin do ?do +do -do u+do u-do for case ?exit [:";

#[derive(Clone, Default)]
pub(super) struct Learned {
    /// The words whose behaviour is not the declared one.
    words: Vec<(String, Behaviour)>,
    /// Some parsing words did not fit, so no later text can be read for sure.
    pub is_full: bool,
    locals: Vec<String>,
    /// The name of the newest definition, and what it does so far.
    latest: String,
    behaviour: Behaviour,
    is_open: bool,
    has_branched: bool,
    is_after_does: bool,
}

impl Learned {
    pub fn find(&self, name: &str) -> Behaviour {
        if self.locals.iter().any(|local| local == name) {
            return Behaviour::default();
        }
        let own = self.words.iter().find(|(known, _)| known == name);
        own.map_or_else(|| Behaviour::of(name), |(_, behaviour)| *behaviour)
    }

    pub fn set(&mut self, name: &str, behaviour: Behaviour) {
        self.words.retain(|(known, _)| known != name);
        if behaviour != Behaviour::of(name) {
            self.is_full |= self.words.len() == MOST_WORDS;
            if !self.is_full {
                self.words.push((name.into(), behaviour));
            }
        }
    }

    /// `name` is one that `include` was given, which may be a library's.
    pub fn load(&mut self, name: &str) {
        let library = match name
            .trim_start_matches("forth_code/")
            .trim_end_matches(".fs")
        {
            tester if tester.starts_with("test/") => "test",
            library => library,
        };
        for (name, behaviour) in Behaviour::of_library(library) {
            self.set(name, behaviour);
        }
    }

    /// A colon definition begins. Until its end, its name means the older word.
    pub fn open(&mut self) {
        self.latest.clear();
        self.locals.clear();
        self.behaviour = Behaviour::default();
        (self.is_open, self.has_branched, self.is_after_does) = (true, false, false);
    }

    /// Names the colon definition that has just begun, or else makes a word that does this.
    pub fn define(&mut self, name: &str, behaviour: Behaviour) {
        if !self.is_open {
            self.set(name, behaviour);
        } else if !self.latest.is_empty() {
            return self.set(name, behaviour);
        }
        self.latest = name.into();
    }

    pub fn add_local(&mut self, name: &str) {
        if self.find(name) != Behaviour::default() {
            self.locals.push(name.into());
        }
    }

    /// The open definition will do this when it runs.
    pub fn compile(&mut self, behaviour: Behaviour) {
        match behaviour.parses() {
            _ if self.is_after_does => self.behaviour.passes_on |= behaviour.parses(),
            true if self.has_branched => self.behaviour.extend(behaviour.doubted()),
            _ => self.behaviour.extend(behaviour),
        }
    }

    /// Notes a word of the open definition that steers the words after it.
    pub fn steer(&mut self, name: &str) {
        self.has_branched = self.has_branched || is_among(name, BRANCHES);
        self.is_after_does |= name == "does>";
    }

    /// `is_conditional` says that an `[if]` may have passed over the definition.
    pub fn close(&mut self, is_conditional: bool) {
        self.locals.clear();
        if std::mem::take(&mut self.is_open) && !self.latest.is_empty() {
            let (name, mut behaviour) = (self.latest.clone(), self.behaviour);
            let older = self.find(&name);
            if is_conditional && older.parses() && older.input != behaviour.input {
                behaviour = older.doubted();
            }
            self.set(&name, behaviour);
        }
    }

    pub fn make_immediate(&mut self) {
        let (name, mut behaviour) = (self.latest.clone(), self.find(&self.latest));
        behaviour.is_immediate = behaviour != Behaviour::default();
        self.set(&name, behaviour);
    }
}
