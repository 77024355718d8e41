//! Finds the hand-ins in a paste or a file. Whatever looks like a link gives an [`Entry`], so that no
//! pupil is dropped without a word.

use super::digest_of;
use super::hand_in::{FIELD, HandIn, LONGEST_NAME};
use crate::format::link::Fragment;
use crate::format::{Error, source};

/// So many characters in a row of those that a packed link is made of are no ordinary word.
const LONG_RUN: usize = 60;
const NO_ANSWERS: &str = "This link holds no answers. Ask for the one from Hand in.";
const NO_LINK: &str = "There is no link from Hand in here.";

#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    HandIn(HandIn),
    /// It gets a row too, so that the teacher knows whom to ask again.
    Unreadable {
        /// The file's name, or the words before the link.
        name: String,
        problem: String,
        /// Tells apart two that are otherwise alike.
        digest: String,
    },
}

impl Entry {
    pub fn unreadable(name: &str, problem: &str, content: &str) -> Entry {
        let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
        Entry::Unreadable {
            name: name.chars().take(LONGEST_NAME).collect(),
            problem: problem.replace('\n', " "),
            digest: digest_of(content),
        }
    }

    /// As the page stores it.
    pub fn to_record(&self) -> String {
        match self {
            Entry::HandIn(hand_in) => hand_in.to_json(),
            Entry::Unreadable {
                name,
                problem,
                digest,
            } => format!("!{name}\n{problem}\n{digest}"),
        }
    }

    pub fn from_record(record: &str) -> Entry {
        if let Some(lines) = record.strip_prefix('!') {
            let mut lines = lines.split('\n').map(String::from);
            let [name, problem, digest] = [(); 3].map(|()| lines.next().unwrap_or_default());
            return Entry::Unreadable {
                name,
                problem,
                digest,
            };
        }
        let read = HandIn::from_json(record).map(Entry::HandIn);
        read.unwrap_or_else(|problem| Entry::unreadable("Unknown", &problem, record))
    }
}

fn is_packed(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-' || c == '_'
}

/// The text after a `%` and its two digits `code`, however often that was escaped again.
fn after_escape<'a>(text: &'a str, code: &str) -> Option<&'a str> {
    let (digits, rest) = text
        .strip_prefix('%')?
        .trim_start_matches("25")
        .split_at_checked(2)?;
    digits.eq_ignore_ascii_case(code).then_some(rest)
}

/// A key such as `s2`, with where it starts and where the data after its `=` starts.
struct Key<'a> {
    name: &'a str,
    start: usize,
    data: usize,
}

fn keys_in(text: &str) -> Vec<Key<'_>> {
    let key_at = |(start, _): (usize, &str)| {
        let before = &text[..start];
        let rest = text[start + 1..].trim_start_matches(|c: char| c.is_ascii_digit());
        let name = &text[start..text.len() - rest.len()];
        let data = rest
            .strip_prefix('=')
            .or_else(|| after_escape(rest, "3D"))?;
        // The `#` or `&` before it may be escaped, or be a mail filter's `*`.
        let is_after_escape = ["23", "26"].iter().any(|code| {
            (before.strip_suffix(code)).is_some_and(|it| it.trim_end_matches("25").ends_with('%'))
        });
        let is_key = name.len() > 1 && (is_after_escape || !before.ends_with(is_packed));
        is_key.then(|| Key {
            name,
            start,
            data: text.len() - data.len(),
        })
    };
    text.match_indices('s').filter_map(key_at).collect()
}

/// `data` runs to the next link. Also says whether the link was all on its first line.
fn read_link(key: &str, data: &str) -> (Result<HandIn, String>, bool) {
    let decode = |data: &str| {
        let data = data.split('&').next().unwrap_or_default();
        Fragment::decode(&format!("{key}={data}"))
    };
    let word = data
        .split(|c: char| c.is_whitespace() || "\"<>,;)".contains(c))
        .next();
    let mut link = decode(word.unwrap_or_default());
    let is_whole = link.is_ok();
    if !is_whole {
        // Mail may have broken it over lines.
        let lines = data
            .split_inclusive('\n')
            .take_while(|line| !line.trim().is_empty());
        link = decode(&lines.collect::<String>());
    }
    let hand_in = link.map_err(|error| error.to_string()).and_then(|link| {
        let field = (link.into_iter().flat_map(|link| link.fields)).find(|(key, _)| key == FIELD);
        HandIn::from_json(&field.ok_or(NO_ANSWERS)?.1)
    });
    (hand_in, is_whole)
}

/// The words before the link on its line, such as "Ada" in `Ada: https://…`, or else its line's number.
fn label_of(text: &str, start: usize) -> String {
    let before = &text[..start];
    let words = before
        .rsplit('\n')
        .next()
        .unwrap_or_default()
        .rsplit(char::is_whitespace);
    let is_plain = |word: &&str| !word.contains("://") && word.len() < LONG_RUN;
    let mut words: Vec<_> = words.skip(1).take_while(is_plain).take(12).collect();
    words.reverse();
    match words
        .join(" ")
        .trim_matches(|c: char| c.is_whitespace() || ":,;\"<>".contains(c))
    {
        "" => format!("Line {}", before.matches('\n').count() + 1),
        label => label.into(),
    }
}

/// A paste. One with no link at all gives one entry, which says so.
pub fn entries_in(text: &str) -> Vec<Entry> {
    find_entries(&text.replace("&amp;", "&"), None)
}

/// A text, a web page or a saved mail.
pub fn entries_in_file(name: &str, bytes: &[u8]) -> Vec<Entry> {
    let problem = match source::decode_with_links(bytes) {
        Ok(text) => return find_entries(&text, Some(name)),
        Err(Error::NotSource(what)) => format!(
            "No link can be read from this file: it looks like {what}. Paste the link from it."
        ),
        Err(error) => error.to_string(),
    };
    vec![Entry::unreadable(name, &problem, "")]
}

fn find_entries(text: &str, file: Option<&str>) -> Vec<Entry> {
    /// Past this, more unreadable links would tell the teacher nothing.
    const MOST_UNREADABLE: usize = 1000;
    let keys = keys_in(text);
    let (mut entries, mut unreadable) = (Vec::new(), 0);
    let mut add = |found: Result<HandIn, String>, start: usize, content: &str| match found {
        Ok(hand_in) => entries.push(Entry::HandIn(hand_in)),
        Err(problem) if unreadable < MOST_UNREADABLE => {
            unreadable += 1;
            let name = file.map_or_else(|| label_of(text, start), String::from);
            entries.push(Entry::unreadable(&name, &problem, content));
        }
        Err(_) => {}
    };
    // The words that follow may be the rest of a link that was broken over lines.
    let (mut is_broken, mut next_key, mut end) = (false, 0, 0);
    let mut words = text.split_inclusive(char::is_whitespace).peekable();
    while let Some(spaced) = words.next() {
        let (start, word, first_key) = (end, spaced.trim_end(), next_key);
        end += spaced.len();
        while let Some(key) = keys.get(next_key).filter(|key| key.start < end) {
            next_key += 1;
            let data = &text[key.data..keys.get(next_key).map_or(text.len(), |next| next.start)];
            let (found, is_whole) = read_link(key.name, data);
            add(found, start, word);
            is_broken = !is_whole;
        }
        let is_rest = is_broken && word.chars().all(|c| is_packed(c) || ">=%+/&.".contains(c));
        if next_key > first_key || is_rest {
            is_broken &= !(spaced == "\n" && text[..start].ends_with('\n'));
            continue;
        }
        // A page or a mail's head has many addresses that nobody has handed in.
        let is_address = word.contains("://") && file.is_none();
        let goes_on = words.peek().is_some_and(|next| {
            !next.contains("://")
                && keys
                    .get(next_key)
                    .is_some_and(|key| key.start < end + next.len())
        });
        let has_long_run = word
            .split(|c| !is_packed(c))
            .any(|run| run.len() >= LONG_RUN);
        is_broken = has_long_run;
        if (is_address || has_long_run) && !goes_on {
            let cut = "This link is cut short or changed. Ask for it again, or for the file.";
            add(
                Err(if has_long_run { cut } else { NO_ANSWERS }.into()),
                start,
                word,
            );
        }
    }
    if entries.is_empty() {
        let name = file.unwrap_or(text.trim().lines().next().unwrap_or_default());
        entries.push(Entry::unreadable(name, NO_LINK, ""));
    }
    entries
}
