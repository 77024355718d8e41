//! Part of `build.rs`: reads each word's stack comment from where the word is declared, in `rom/`
//! and `forth_code/`, and writes the table that `glossary.rs` searches.

use std::fs;
use std::path::Path;

/// The ROM's wordlists that are not searched at first.
const OWN_WORDLISTS: [&str; 2] = ["Editor", "Assembler"];

/// `libraries` are paths under `forth_code/`. A row is a name, a home, a note and a comment.
pub fn table(libraries: &[String]) -> String {
    let mut rows = Vec::new();
    for entry in fs::read_dir("rom/words").unwrap().map(Result::unwrap) {
        rom_words(&read(&entry.path()), &mut rows);
    }
    let provides_words = |path: &&String| !path.starts_with("examples/");
    for path in libraries.iter().filter(provides_words) {
        let library = path.split(['/', '.']).next().unwrap();
        let source = read(&Path::new("forth_code").join(path));
        library_words(&source, library, &mut rows);
    }
    rows.sort();
    rows.iter().map(|row| row.join("\t") + "\n").collect()
}

fn read(path: &Path) -> String {
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path).unwrap()
}

/// `;; dup ( x -- x x )  Core`, and further down `word "dup", dup, ...`.
fn rom_words(source: &str, rows: &mut Vec<[String; 4]>) {
    let mut heading = None;
    for line in source.lines() {
        if let Some(text) = line.strip_prefix(";; ") {
            let parts = text.rsplit_once("  ").and_then(|(word, group)| {
                let (_, comment) = word.split_once(' ')?;
                comment.starts_with('(').then_some((comment, group))
            });
            heading = parts.or(heading);
        } else if let Some((comment, group)) = heading
            && let [kind, name, rest @ ..] = &line.split('"').collect::<Vec<_>>()[..]
        {
            let home = match OWN_WORDLISTS.contains(&group) {
                true => format!("{}-wordlist", group.to_lowercase()),
                false => String::new(),
            };
            let is_immediate = rest.concat().split([' ', '=', ',']).any(|it| it == "IM");
            let note = if is_immediate { "immediate" } else { "" };
            let suffixes = match *kind {
                "word " | "constant " => vec![""],
                "instruction " => rest.iter().skip(1).step_by(2).copied().collect(),
                _ => continue,
            };
            for suffix in suffixes {
                let name = name.replace('`', "\"") + suffix;
                rows.push([name, home.clone(), note.into(), comment.into()]);
            }
        }
    }
}

/// A word is public if a sentence of comment stands directly above it.
fn library_words(source: &str, library: &str, rows: &mut Vec<[String; 4]>) {
    let lines: Vec<&str> = source.lines().collect();
    for (index, pair) in lines.windows(2).enumerate() {
        let is_described = pair[0].starts_with("\\ ") && pair[0].trim_end().ends_with('.');
        let Some((words, comment)) = split_heading(pair[1]).filter(|_| is_described) else {
            continue;
        };
        let continues = |line: &&&str| line.starts_with([' ', ';']) || **line == "immediate";
        let rest = lines[index + 2..].iter().take_while(continues);
        let mut text = rest.chain(&pair[1..]).flat_map(|line| line.split(' '));
        let (name, note) = match words[..] {
            [] | ["\\", ..] => continue,
            _ if words.iter().skip(2).chain(&words[..1]).any(|it| *it == "|") => continue,
            [_, "|", _, ..] => continue,
            ["synonym", name, old] => (name, format!("={}", old.to_lowercase())),
            [":" | "code", name, ..] if text.any(|word| word == "immediate") => {
                (name, "immediate".into())
            }
            [":" | "code", name, ..] | [.., name] => (name, String::new()),
        };
        rows.push([name.to_lowercase(), library.into(), note, comment.into()]);
    }
}

/// The words of a line up to its first stack comment, and its run of comments from there.
fn split_heading(line: &str) -> Option<(Vec<&str>, &str)> {
    let start = line.match_indices(" ( ").map(|(at, _)| at).find(|&at| {
        let before = line[..at].trim();
        !matches!(before, ":" | "code" | "synonym")
    })?;
    let mut end = start;
    while line[end..].trim_start().starts_with("( ") {
        end += line[end..].find(" )")? + 2;
    }
    let comment = line[start..end].trim();
    (comment.contains("--")).then(|| (line[..start].split_whitespace().collect(), comment))
}
