//! The words of the ROM and of the libraries, with the stack comments that they are declared with.

use std::sync::LazyLock;

static TABLE: &str = include_str!(concat!(env!("OUT_DIR"), "/glossary.tsv"));

/// All the words, in the order of their names.
static ENTRIES: LazyLock<Vec<GlossaryWord>> =
    LazyLock::new(|| TABLE.lines().map(GlossaryWord::read).collect());

pub struct GlossaryWord {
    pub name: &'static str,
    /// A library, a wordlist such as `editor-wordlist`, or nothing for the ROM's Forth wordlist.
    pub home: &'static str,
    pub is_immediate: bool,
    pub synonym_of: Option<&'static str>,
    /// One or more comments in parentheses.
    pub comments: &'static str,
}

impl GlossaryWord {
    fn read(row: &'static str) -> Self {
        let mut fields = row.split('\t');
        let [name, home, note, comments] = [(); 4].map(|()| fields.next().unwrap_or_default());
        GlossaryWord {
            name,
            home,
            is_immediate: note == "immediate",
            synonym_of: note.strip_prefix('='),
            comments,
        }
    }

    pub fn is_in_own_wordlist(&self) -> bool {
        self.home.ends_with("-wordlist")
    }

    pub fn is_in_library(&self) -> bool {
        !self.home.is_empty() && !self.is_in_own_wordlist()
    }
}

/// Every word of this name, which is in lower case. The ROM's comes first.
pub fn entries(name: &str) -> &'static [GlossaryWord] {
    let from = &ENTRIES[ENTRIES.partition_point(|entry| entry.name < name)..];
    &from[..from.partition_point(|entry| entry.name == name)]
}

pub fn words_of(library: &str) -> impl Iterator<Item = &'static GlossaryWord> {
    ENTRIES.iter().filter(move |entry| entry.home == library)
}
