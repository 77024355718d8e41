//! What each name means to the checker: the program's own words first, then the glossary's.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Effect;
use super::habits::{Code, Op, Piece};
use crate::advice::glossary::{self, GlossaryWord};
use crate::syntax::{Number, StackComment, is_among};

/// Words that the checker follows itself, since no stack comment says enough about them.
const FOLLOWED: &str = "if else then endif ahead begin until again while repeat do ?do +do -do u+do \
    u-do for next loop +loop -loop leave ?leave unloop exit ?exit case of endof endcase recurse \
    recursive does> ; [ [: ;] {: { locals| to +to is action-of ['] [char] ascii literal 2literal \
    sliteral fliteral ?dup ?dup-if ?dup-0=-if pick roll >r r> r@ 2>r 2r> 2r@ rdrop 2rdrop \
    throw dup drop swap over rot nip tuck 0= 0<> true false [if] [else] [then] [endif] \
    .\" s\" c\" s\\\" .\\\" abort\" ,\" .(";
/// After one of these, a definition is no longer what its words say.
const COMPILING: &str =
    "postpone [compile] compile ]] ] state ;code cs-pick cs-roll rp@ rp! n>r nr>";
/// After one of these, there is no telling what the return stack holds.
const UNFOLLOWABLE: &str = "] ;code cs-pick cs-roll rp! n>r nr> input>r r>input";
/// These words have right comments, but the code around them works on the stack as a whole.
const WHOLE_STACK: &str = "depth sp@ sp! clearstack";
/// This library gives common names other meanings.
const DIALECT: &str = "fig";
const NEVER_RETURN: &str = "abort quit bye cold crash";

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    Word(KnownWord),
    /// One of [`FOLLOWED`], by its usual name.
    Followed(String),
    /// A word that may parse, compile, or rearrange the return stack.
    Opaque,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct KnownWord {
    /// None if the effect cannot be known.
    pub effect: Option<Effect>,
    pub never_returns: bool,
    pub uses_floats: bool,
    /// The word works on doubles or strings.
    pub uses_pairs: bool,
    pub prints_text: bool,
    /// For a defining word, what the words that it defines do.
    pub child: Option<Box<KnownWord>>,
    /// The value of a constant.
    pub value: Option<i32>,
    /// The cells that TO stores in a value or a local.
    pub stores: Option<i32>,
}

impl KnownWord {
    pub fn with(takes: i32, gives: i32) -> Self {
        KnownWord {
            effect: Some(Effect { takes, gives }),
            ..KnownWord::default()
        }
    }

    /// A value or a local: one cell, a double's two, or none for a float.
    pub fn holding(cells: i32) -> Self {
        KnownWord {
            stores: Some(cells),
            uses_floats: cells == 0,
            uses_pairs: cells == 2,
            ..KnownWord::with(0, cells)
        }
    }

    /// What a word does that `definer`, a word that is declared to define one, has made.
    fn made_by(definer: &str) -> Self {
        match definer {
            "create" | "buffer:" | "constant" | "begin-structure" => KnownWord::with(0, 1),
            _ if definer.ends_with("variable") => KnownWord::with(0, 1),
            "value" => KnownWord::holding(1),
            "2value" | "2constant" => KnownWord::holding(2),
            "fvalue" | "fconstant" => KnownWord::holding(0),
            _ if definer.trim_end_matches(':').ends_with("field") => KnownWord::with(1, 1),
            "marker" | "vocabulary" => KnownWord::with(0, 0),
            _ => KnownWord::default(),
        }
    }

    /// A word of which only its stack comments are known.
    pub fn described(comments: &str) -> Self {
        let data = StackComment::of_data_stack(comments);
        let counts = data.as_ref().and_then(|data| data.counts(false));
        KnownWord {
            effect: counts.as_ref().map(Effect::usual),
            uses_floats: comments.contains("F:"),
            uses_pairs: comments.contains("addr u")
                || data.is_some_and(|data| data.items().any(|item| data.is_double(item))),
            ..KnownWord::default()
        }
    }
}

#[derive(Clone, Default)]
pub struct Vocabulary {
    own: BTreeMap<String, Meaning>,
    /// What the search for habits takes some of those for.
    ops: BTreeMap<String, Op>,
    /// What the immediate ones compile.
    macros: BTreeMap<String, Vec<Piece>>,
    /// The code after `does>` in the defining ones.
    actions: BTreeMap<String, Rc<Code>>,
    /// Which of two words of one name is found depends on `[if]` or on the search order.
    pub is_uncertain: bool,
}

impl Vocabulary {
    /// `name` is in lower case.
    pub fn find(&self, name: &str) -> Option<Meaning> {
        self.own.get(name).cloned().or_else(|| standard(name))
    }

    pub fn is_own(&self, name: &str) -> bool {
        self.own.contains_key(name)
    }

    pub fn define(&mut self, name: &str, meaning: Meaning) {
        let rival = self.find(name).filter(|_| self.is_uncertain);
        let meaning = match rival {
            Some(rival) => either(rival, meaning),
            None => meaning,
        };
        self.replace(name, meaning);
    }

    pub fn replace(&mut self, name: &str, meaning: Meaning) {
        self.own.insert(name.into(), meaning);
        self.ops.remove(name);
        self.macros.remove(name);
        self.actions.remove(name);
    }

    /// For a colon definition that has just been defined, and its part after `does>`.
    pub(super) fn set_code(&mut self, name: &str, code: Rc<Code>, action: Option<Rc<Code>>) {
        self.ops.insert(name.into(), Op::Call(code, None));
        self.actions.extend(action.map(|it| (name.into(), it)));
    }

    /// For a word that `definer` has just made.
    pub fn set_definer(&mut self, name: &str, definer: &str) {
        if let Some(action) = self.actions.get(definer).filter(|it| it.uses_blocks) {
            let body = Op::Own(name.into(), KnownWord::with(0, 1).effect);
            let child = Code::of([body, Op::Call(action.clone(), None)].map(Piece::Op).into());
            self.ops.insert(name.into(), Op::Call(child, None));
        } else if definer == "defer" {
            self.ops.insert(name.into(), Op::Deferred(name.into()));
        }
    }

    pub fn make_immediate(&mut self, name: &str) {
        let pieces = match self.ops.get(name) {
            Some(Op::Call(code, _)) => code.expansion(name),
            _ => vec![Piece::Op(Op::Unsure)],
        };
        self.replace(name, Meaning::Opaque);
        self.macros.insert(name.into(), pieces);
    }

    /// Whether `do` is not the ROM's, nor made of words that the search for habits follows.
    pub(super) fn has_own_loops(&self) -> bool {
        self.is_own("do") && !self.macros.contains_key("do")
    }

    /// What a word with this effect adds to a definition, for the search for habits.
    pub(super) fn pieces_of(&self, name: &str, effect: Option<Effect>) -> Vec<Piece> {
        let expansion = self.macros.get(name).cloned();
        expansion.unwrap_or_else(|| vec![Piece::Op(self.op_of(name, effect))])
    }

    /// The same for a word or a number that is named, as after `postpone` or `'`.
    pub(super) fn pieces_named(&self, name: &str, base: u32) -> Vec<Piece> {
        let name = name.to_ascii_lowercase();
        let number = Number::read(&name, base).filter(|_| !self.is_own(&name));
        match (number.and_then(Number::cell), self.find(&name)) {
            (Some(number), _) => vec![Piece::Op(Op::Number((number as i16).into()))],
            (_, Some(Meaning::Followed(name))) => vec![Piece::Followed(name)],
            (_, Some(Meaning::Word(word))) => self.pieces_of(&name, word.effect),
            _ => self.pieces_of(&name, None),
        }
    }

    /// What a word with this effect does when it runs, for the search for habits.
    pub(super) fn op_of(&self, name: &str, effect: Option<Effect>) -> Op {
        match self.ops.get(name) {
            Some(Op::Call(code, _)) => Op::Call(code.clone(), effect),
            Some(Op::Standard(..)) => Op::Standard(name.into(), effect),
            Some(op) => op.clone(),
            None if self.is_own(name) && effect.is_some() => Op::Own(name.into(), effect),
            None if self.is_own(name) => Op::Unknown,
            None if is_among(name, UNFOLLOWABLE) => Op::Unsure,
            None if effect.is_none() && standard(name).is_none() => Op::Unknown,
            None => Op::Standard(name.into(), effect),
        }
    }

    /// A library's `block` or `move` does what the ROM's does. Its other words may do anything.
    fn note_library_word(&mut self, name: &str) {
        if matches!(standard(name), Some(Meaning::Word(_))) {
            self.ops
                .insert(name.into(), Op::Standard(name.into(), None));
        }
    }

    /// Gives the words of a library their meaning there.
    pub fn require(&mut self, library: &str) {
        if library == "arcade" {
            self.require("graphics");
            self.require("sound");
        }
        let shared = glossary::words_of("shared").filter(|_| library == "toolbelt");
        for entry in shared
            .chain(glossary::words_of(library))
            .filter(|entry| entry.is_in_library())
        {
            self.define(entry.name, meaning_of(entry));
            self.note_library_word(entry.name);
        }
    }

    /// Notes that some library has defined this name. It means what all those libraries agree on.
    pub fn adopt(&mut self, name: &str) {
        self.replace(
            name,
            in_libraries(name, |_| true).unwrap_or(Meaning::Opaque),
        );
        self.note_library_word(name);
    }
}

fn is_followed(name: &str) -> bool {
    is_among(name, FOLLOWED)
}

/// The words that need no `require`. Any other may as well be the program's own, from another file.
fn standard(name: &str) -> Option<Meaning> {
    if is_followed(name) {
        return Some(Meaning::Followed(name.into()));
    }
    match glossary::entries(name).first() {
        Some(entry) if entry.home.is_empty() => Some(meaning_of(entry)),
        _ => in_libraries(name, |entry| is_among(entry.home, "words user_words")),
    }
}

/// What the libraries that have this name agree on.
fn in_libraries(name: &str, counts: impl Fn(&&GlossaryWord) -> bool) -> Option<Meaning> {
    let entries = glossary::entries(name).iter().filter(counts);
    let meanings = entries
        .filter(|entry| entry.is_in_library())
        .map(meaning_of);
    meanings.reduce(either)
}

fn either(one: Meaning, other: Meaning) -> Meaning {
    match (one, other) {
        (one, other) if one == other => one,
        (Meaning::Word(one), Meaning::Word(other)) => Meaning::Word(KnownWord {
            effect: one.effect.filter(|_| one.effect == other.effect),
            uses_floats: one.uses_floats || other.uses_floats,
            uses_pairs: one.uses_pairs || other.uses_pairs,
            ..KnownWord::default()
        }),
        _ => Meaning::Opaque,
    }
}

fn meaning_of(entry: &GlossaryWord) -> Meaning {
    let name = entry.synonym_of.unwrap_or(entry.name);
    let mut word = KnownWord::described(entry.comments);
    // A dialect's own `pick` counts differently, but its `if` is still `if`.
    let is_dialect = entry.home == DIALECT && !entry.is_immediate && entry.synonym_of.is_none();
    if is_followed(name) && !is_dialect {
        return Meaning::Followed(name.into());
    }
    let is_immediate = |entry: &GlossaryWord| entry.is_immediate;
    let is_like_immediate =
        entry.synonym_of.is_some() && glossary::entries(name).iter().any(is_immediate);
    if entry.is_immediate
        || is_like_immediate
        || is_among(name, COMPILING)
        || is_followed(name)
        || entry.comments.contains("R:")
    {
        return Meaning::Opaque;
    }
    word.effect = word.effect.filter(|_| !is_among(name, WHOLE_STACK));
    word.prints_text = is_among(name, "emit type space spaces");
    word.never_returns = is_among(name, NEVER_RETURN);
    word.child =
        (entry.comments.contains("\"newname\"")).then(|| Box::new(KnownWord::made_by(name)));
    Meaning::Word(word)
}
