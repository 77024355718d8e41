//! All of a drive's source as one text, from which each file comes back exactly.
//!
//! The [`listing`](super::listing) of the screens comes first, and then each file under a heading.

use super::program::TextFile;

const HEADING: (&str, &str) = ("\\ --- File ", " ---");

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Parts {
    /// All that comes before the first file.
    pub start: String,
    /// Whether `start` has the heading of a screen.
    pub has_screens: bool,
    pub files: Vec<TextFile>,
}

pub fn join(listing: &str, files: &[TextFile]) -> String {
    let mut all = listing.to_owned();
    for TextFile { name, text } in files {
        all.extend([HEADING.0, name, HEADING.1, "\n"]);
        for line in text.split('\n') {
            // An indented heading is none, so a file's own line cannot be taken for one.
            all.extend([if looks_like_heading(line) { " " } else { "" }, line, "\n"]);
        }
    }
    all
}

pub fn split(all: &str) -> Parts {
    let mut parts = Parts::default();
    for line in all.split_inclusive('\n') {
        if let Some(name) = name_in(line) {
            let (name, text) = (name.into(), String::new());
            parts.files.push(TextFile { name, text });
        } else if let Some(file) = parts.files.last_mut() {
            file.text
                .push_str(&line[usize::from(looks_like_heading(line))..]);
        } else {
            parts.has_screens |= super::listing::heading_number(line.trim_end()).is_some();
            parts.start.push_str(line);
        }
    }
    for file in &mut parts.files {
        file.text
            .truncate(file.text.strip_suffix('\n').unwrap_or(&file.text).len());
    }
    parts
}

fn name_in(line: &str) -> Option<&str> {
    let line = line.strip_suffix('\n').unwrap_or(line);
    line.strip_prefix(HEADING.0)?.strip_suffix(HEADING.1)
}

fn looks_like_heading(line: &str) -> bool {
    name_in(line.trim_start_matches(' ')).is_some()
}
