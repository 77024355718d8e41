//! What the host has seen of one typed line. `forth::LineWatcher` reads it
//! from the machine.

#[cfg(feature = "web")]
use {
    serde::{Deserialize, Serialize},
    tsify::Tsify,
};

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "web", derive(Serialize, Deserialize, Tsify))]
#[non_exhaustive]
pub struct LineFacts {
    pub text: String,
    /// The state and the base when the line began.
    pub base: u16,
    pub was_compiling: bool,
    /// How many of the words that the facts of earlier lines listed are still in the dictionary.
    pub kept: usize,
    /// The newer words of the dictionary, the oldest first.
    #[cfg_attr(feature = "web", tsify(type = "DefinedWord[]"))]
    pub words: Vec<Defined>,
    /// The start of what has been typed and not yet read.
    pub upcoming: String,
    /// The constants and values that the line may name, in lower case, with what each gives. Those
    /// that may give an address are left out.
    pub plain_numbers: Vec<(String, i16)>,
    pub fault: Option<Fault>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(Serialize, Deserialize, Tsify))]
#[cfg_attr(feature = "web", tsify(rename = "DefinedWord"))]
#[non_exhaustive]
pub struct Defined {
    pub name: String,
    /// The word that defined this one, such as `:` or `variable`. Empty if it is not known.
    pub definer: String,
    /// The text of a colon definition, which may go on past its `;`.
    pub source: String,
    /// The file or block of the definition. Empty if it was typed.
    pub place: String,
    pub immediate: bool,
    pub in_library: bool,
    /// The word was defined by this line.
    pub is_new: bool,
}

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "web", derive(Serialize, Deserialize, Tsify))]
#[non_exhaustive]
pub struct Fault {
    /// The THROW code.
    pub code: i16,
    /// The word that the interpreter had reached.
    pub name: String,
    /// The text around that word. In a definition, it begins with the definition's first line.
    pub before: String,
    pub after: String,
    /// That text's file or block. Empty if it was typed.
    pub place: String,
    pub compiling: bool,
    /// The word that failed as it ran, and then the definitions that it was in, the innermost first.
    pub chain: Vec<String>,
    /// The data stack before the word that failed, or the interrupt, the deepest cell first.
    pub stack: Vec<i16>,
    /// Words that are spelt much like an undefined one.
    pub similar: Vec<String>,
}

impl Fault {
    /// The line that the word is in.
    pub(super) fn line(&self) -> String {
        let start = self.before.rsplit('\n').next().unwrap_or_default();
        [start, &self.name, &self.after].concat()
    }
}
