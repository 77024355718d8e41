//! Part of `build.rs`: reads each word from where it is declared, in `rom/` and `forth_code/`, and
//! writes the tables of words. `rom/word.inc` and `declaration.rs` give the two forms.

use std::fs;

use super::declaration::Declaration;
use super::parser::Parser;
use super::stack_comment::StackComment;

/// One word, or an instruction with a name for each addressing mode.
#[derive(Default)]
pub struct DeclaredWord {
    path: String,
    names: Vec<String>,
    /// The word set of a word of the ROM.
    word_set: String,
    is_immediate: bool,
    synonym_of: String,
    comments: String,
    summary: String,
}

/// The ROM's words in the order of its source, and then the public words of these library files.
pub fn declared_words(libraries: &[String]) -> Vec<DeclaredWord> {
    let mut words = Vec::new();
    for line in fs::read_to_string("rom/tali.s").unwrap().lines() {
        if let Some(name) = line.strip_prefix(".include \"words/") {
            let name = name.split('"').next().unwrap();
            rom_words(&format!("rom/words/{name}"), &mut words);
        }
    }
    for name in libraries.iter().filter(|it| !it.starts_with("examples/")) {
        library_words(&format!("forth_code/{name}"), &mut words);
    }
    words
}

fn rom_words(path: &str, words: &mut Vec<DeclaredWord>) {
    let mut open: Option<(&str, DeclaredWord)> = None;
    let source = fs::read_to_string(path).unwrap();
    for (index, line) in source.lines().chain([""]).enumerate() {
        let fail = |problem: &str| -> ! { panic!("{path}:{}: {problem}", index + 1) };
        let parts: Vec<&str> = line.split('"').collect();
        if let [
            kind @ ("word " | "constant " | "instruction "),
            name,
            rest @ ..,
        ] = &parts[..]
        {
            let Some((heading, word)) = open.as_mut().filter(|it| !it.1.summary.is_empty()) else {
                fail("a word needs a \";; name ( -- )  Word set\" line and a summary");
            };
            let suffixes = match *kind {
                "instruction " => rest.iter().skip(1).step_by(2).copied().collect(),
                _ => vec![""],
            };
            (word.names).extend(suffixes.iter().map(|it| name.replace('`', "\"") + it));
            word.is_immediate = rest.concat().split([' ', '=', ',']).any(|it| it == "IM");
            if word.names[0] != *heading {
                fail(&format!("{} is described as {heading}", word.names[0]));
            }
        } else if let Some((_, word)) = open.as_mut().filter(|it| it.1.names.is_empty()) {
            let more = (line.strip_prefix(";;"))
                .unwrap_or_else(|| fail("no word follows the description above"));
            word.summary = [&word.summary, more].concat().trim().into();
        } else {
            words.extend(open.take().map(|(_, word)| word));
            open = line.strip_prefix(";; ").map(|text| {
                let parts = text.split_once(' ');
                let parts = parts.and_then(|(name, rest)| Some((name, rest.rsplit_once("  ")?)));
                let Some((name, (comments, word_set))) = parts else {
                    fail("expected \";; name ( -- )  Word set\"");
                };
                let word = DeclaredWord {
                    path: path.into(),
                    word_set: word_set.into(),
                    comments: comments.into(),
                    ..DeclaredWord::default()
                };
                (name, word)
            });
        }
    }
}

/// A word is public if a sentence of comment stands directly above it.
fn library_words(path: &str, words: &mut Vec<DeclaredWord>) {
    let source = fs::read_to_string(path).unwrap();
    let (lines, mut sentence): (Vec<&str>, _) = (source.lines().collect(), Vec::new());
    for (index, line) in lines.iter().enumerate() {
        if let Some(comment) = line.strip_prefix("\\ ") {
            sentence.push(comment.trim());
            continue;
        }
        let summary = std::mem::take(&mut sentence).join(" ");
        if let Some(found) = Declaration::read(line)
            && !found.is_helper
            && summary.ends_with('.')
            && StackComment::of_data_stack(found.comments).is_some()
        {
            let continues = |line: &&&str| line.starts_with([' ', ';']) || **line == "immediate";
            let rest = lines[index + 1..].iter().take_while(continues);
            let text = [line]
                .into_iter()
                .chain(rest)
                .flat_map(|it| Parser::new(it));
            let text: Vec<&str> = text.collect();
            let ending = text.rsplit(|word| *word == ";").next().unwrap();
            words.push(DeclaredWord {
                path: path.into(),
                names: vec![found.name.to_lowercase()],
                is_immediate: ending.contains(&"immediate") && found.name != "immediate",
                synonym_of: found.synonym_of.unwrap_or_default().to_lowercase(),
                comments: found.comments.into(),
                summary,
                ..DeclaredWord::default()
            });
        }
    }
}

impl DeclaredWord {
    /// Its library, or the ROM's wordlist that must be searched for it, or else nothing.
    fn home(&self) -> String {
        match self.path.strip_prefix("forth_code/") {
            Some(path) => path.split(['/', '.']).next().unwrap().into(),
            None if matches!(&self.word_set[..], "Editor" | "Assembler") => {
                format!("{}-wordlist", self.word_set.to_lowercase())
            }
            None => String::new(),
        }
    }

    /// The `ParsedText` of `behaviour.rs` that the quoted items of its stack comment stand for.
    fn input(&self) -> String {
        let comment = StackComment::of_data_stack(&self.comments).unwrap_or_default();
        let role = |item: &str| match item {
            "newname" => "New",
            "file" => "File",
            "locals" => "Local",
            _ => "Other",
        };
        match comment.parses[..] {
            [] | ["definer", _] => "Nothing".into(),
            ["comment)"] => "Comment".into(),
            ["comment"] => "LineComment".into(),
            ["text)"] => "Until(')')".into(),
            ["text<quote>"] => "Until('\"')".into(),
            ["escaped-text<quote>"] => "Escaped".into(),
            [text] if text.ends_with("text<char>") => "UntilGiven".into(),
            [text] if text.starts_with("text") => "Unknown".into(),
            [item] => match item.split_once(" ... ") {
                Some((names, closer)) => format!(
                    "List({}, {:?})",
                    role(names),
                    closer.replace("<paren>", ")")
                ),
                None => format!("Name({})", role(item)),
            },
            [first, _] => format!("TwoNames({})", role(first)),
            _ => "Unknown".into(),
        }
    }
}

/// For `behaviour.rs`, as Rust: the words that parse, and those of libraries that hide them.
pub fn parsing_table(words: &[DeclaredWord]) -> String {
    let parsing: Vec<_> = words.iter().filter(|it| it.input() != "Nothing").collect();
    let mut rows = Vec::new();
    for word in words {
        let (name, mut home) = (&word.names[0], word.home());
        if word.word_set == "Building" {
            home = "building".into();
        } else if matches!(&home[..], "words" | "shared") {
            home.clear();
        }
        let hides = !home.is_empty() && parsing.iter().any(|it| it.names[0] == *name);
        let is_old = |old: &&DeclaredWord| old.names[0] == word.synonym_of;
        let is_immediate = words.iter().find(is_old).unwrap_or(word).is_immediate;
        if (word.input() != "Nothing" || hides) && !home.ends_with("-wordlist") {
            rows.push((name, home, word.input(), is_immediate));
        }
    }
    rows.sort();
    let row = |(name, home, input, now)| format!("({name:?}, {home:?}, {input}, {now}),\n");
    format!("&[{}]", rows.into_iter().map(row).collect::<String>())
}

/// For `advice/glossary.rs`: a name, a home, a note and the stack comments in each row.
pub fn effect_table(words: &[DeclaredWord]) -> String {
    let mut rows = Vec::new();
    for word in words {
        let note = match &word.synonym_of[..] {
            "" if word.is_immediate => "immediate".into(),
            "" => String::new(),
            old => format!("={old}"),
        };
        let row = |name: &String| {
            [
                name.clone(),
                word.home(),
                note.clone(),
                word.comments.clone(),
            ]
        };
        rows.extend(word.names.iter().map(row));
    }
    rows.sort();
    rows.iter().map(|row| row.join("\t") + "\n").collect()
}

/// For `tools/glossary`: a path, the names, a word set, the stack comments and a summary in each row.
pub fn help_table(words: &[DeclaredWord]) -> String {
    let row = |it: &DeclaredWord| {
        [
            &it.path,
            &it.names.join(" "),
            &it.word_set,
            &it.comments,
            &it.summary,
        ]
        .map(|it| &it[..])
        .join("\t")
            + "\n"
    };
    words.iter().map(row).collect()
}
