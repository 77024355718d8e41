//! Links that carry a program in the URL's fragment.
//!
//! ```text
//! #s1=<packed screens>               made by Share and `tali link` (`version_1`)
//! #s2=<packed files and screens>     the same, with files or fields (`version_2`)
//! #file=<source>                     written by hand (`written`)
//! #code=<source>&run=<line>          the same, laid into screens
//! #present&...   #embed&...          how the page shows any of them
//! ```

mod checksum;
mod damage;
mod deflate;
mod field;
mod first_release;
mod flag;
mod version_1;
mod version_2;
mod written;

pub use field::WRITTEN_FIELDS;
pub use first_release::{Link, decode, encode};
pub use flag::Flag;

use super::program::{self, TextFile};
use super::{Error, Result, Screen, screen, source};

/// Some chat programs take no message longer than this many characters.
pub const LONG_LINK: usize = 2000;
pub const MAX_SCREENS: usize = 256;
/// Text files, data files and fields together.
pub const MAX_FILES: usize = 256;
/// Of all files and fields, with their names.
pub const MAX_TEXT_BYTES: usize = 1 << 20;
/// The console's longest line.
pub const MAX_RUN_BYTES: usize = 255;
const MAX_FRAGMENT_BYTES: usize = 1 << 20;

const TOO_MUCH_TEXT: Error = Error::TooLarge {
    what: "what a link holds, in up to 256 files,",
    limit_mib: MAX_TEXT_BYTES >> 20,
};

const VERSION_1: &str = "s1";
const VERSION_2: &str = "s2";

/// A key and its value, which is still escaped.
type Pair<'a> = (&'a str, &'a str);

/// A file of any bytes, such as one that a program has written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, serde::Deserialize, tsify::Tsify)
)]
pub struct DataFile {
    pub name: String,
    #[cfg_attr(
        feature = "web",
        serde(with = "serde_bytes"),
        tsify(type = "Uint8Array")
    )]
    pub bytes: Vec<u8>,
}

/// All that a link holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fragment {
    pub screens: Vec<Screen>,
    pub files: Vec<TextFile>,
    /// The files that are not UTF-8 text.
    pub data: Vec<DataFile>,
    /// Typed once the screens and files are on the drive.
    pub run: Option<String>,
    pub flags: Vec<Flag>,
    /// Keys with their texts. See [`WRITTEN_FIELDS`].
    pub fields: Vec<(String, String)>,
}

impl Fragment {
    /// The fragment, without its `#`. Flags go first, so that any cut falls in the checked part.
    /// Screens alone make a version 1 link, which every release opens.
    pub fn encode(&self) -> Result<String> {
        self.check_sizes()?;
        let run = source::tidy(self.run.as_deref().unwrap_or_default().trim_ascii());
        if run.len() > MAX_RUN_BYTES || typeable(&run) != run || !screen::is_text(&run) {
            return Err(Error::BadRunLine);
        }
        let mut fragment = String::new();
        for (flag, key, _) in Flag::ALL {
            if self.flags.contains(flag) {
                fragment.push_str(key);
                fragment.push('&');
            }
        }
        let (key, data) = if self.named_parts().next().is_none() {
            (VERSION_1, version_1::encode(&run, &self.screens))
        } else {
            (VERSION_2, version_2::encode(&run, self))
        };
        let fragment = format!("{fragment}{key}={data}");
        check_length(&fragment)?;
        Ok(fragment)
    }

    /// Reads a fragment, with or without its `#`. Gives `None` if it has nothing of a link.
    pub fn decode(fragment: &str) -> Result<Option<Self>> {
        Self::decode_keys(fragment, |_| true)
    }

    /// Reads it as a release would that knows only some keys.
    fn decode_keys(fragment: &str, is_known: fn(&str) -> bool) -> Result<Option<Self>> {
        check_length(fragment)?;
        let fragment = damage::undo(fragment, is_key);
        let pairs = pairs(&fragment);
        let value = |wanted: &str| {
            let pair = pairs
                .iter()
                .find(|(key, _)| *key == wanted && is_known(key));
            pair.map(|&(_, value)| value)
        };
        let last_key = pairs.last().map_or("", |&(key, _)| key);
        let flags: Vec<Flag> = (Flag::ALL.iter())
            .filter(|(_, key, _)| value(key).is_some_and(|value| value != "0"))
            .map(|(flag, ..)| *flag)
            .collect();
        let has_field = WRITTEN_FIELDS.iter().any(|key| value(key).is_some());
        let mut link = Fragment::default();
        if let Some(data) = value(VERSION_1) {
            let (run, screens) = version_1::decode(data)?;
            (link.run, link.screens) = (Some(run), screens);
        } else if let Some(data) = value(VERSION_2) {
            link = version_2::decode(data)?;
        } else if pairs.iter().any(|(key, _)| is_packed_key(key)) {
            return Err(Error::NewerLink);
        } else if value("code").or(value("file")).or(value("run")).is_some() {
            link = written::decode(value, last_key)?;
        } else if pairs.iter().any(is_remnant) {
            return Err(Error::DamagedLink);
        } else if flags.is_empty() && !has_field {
            return Ok(None);
        }
        for &key in WRITTEN_FIELDS {
            if let Some(text) = value(key) {
                link.fields.retain(|(packed, _)| packed != key);
                let text = written::unescape(text, key == last_key)?;
                link.fields.push((key.into(), text));
            }
        }
        link.flags = flags;
        link.run = (link.run.map(|run| typeable(run.trim_ascii_end()))).filter(|r| !r.is_empty());
        link.check_sizes()?;
        Ok(Some(link))
    }

    /// Adds a file, and has the line to run load it first.
    pub fn start_with(&mut self, file: TextFile) {
        let line = [
            program::include_line(&file.name),
            self.run.take().unwrap_or_default(),
        ];
        self.run = Some(line.join(" ").trim_ascii_end().into());
        self.files.insert(0, file);
    }

    /// The name and the bytes of each text file, and then of each data file.
    pub fn all_files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        let texts = (self.files.iter()).map(|file| (&*file.name, file.text.as_bytes()));
        texts.chain(self.data.iter().map(|file| (&*file.name, &*file.bytes)))
    }

    fn named_parts(&self) -> impl Iterator<Item = (&str, &[u8])> {
        let fields = (self.fields.iter()).map(|(key, text)| (&**key, text.as_bytes()));
        self.all_files().chain(fields)
    }

    fn check_counts(&self) -> Result<()> {
        if self.screens.len() > MAX_SCREENS {
            return Err(Error::TooManyScreensForLink);
        }
        if self.files.len() + self.data.len() + self.fields.len() > MAX_FILES {
            return Err(TOO_MUCH_TEXT);
        }
        Ok(())
    }

    fn check_sizes(&self) -> Result<()> {
        self.check_counts()?;
        let mut bytes = 0;
        for (name, content) in self.named_parts() {
            if name.is_empty() || name.len() > MAX_RUN_BYTES || name.contains(char::is_control) {
                return Err(Error::NotSource("a file with no proper name"));
            }
            bytes += name.len() + content.len();
        }
        if bytes > MAX_TEXT_BYTES {
            return Err(TOO_MUCH_TEXT);
        }
        Ok(())
    }
}

fn check_length(fragment: &str) -> Result<()> {
    if fragment.len() > MAX_FRAGMENT_BYTES {
        return Err(Error::TooLarge {
            what: "a link",
            limit_mib: MAX_FRAGMENT_BYTES >> 20,
        });
    }
    Ok(())
}

/// Drops control characters, which would act as keys.
fn typeable(text: &str) -> String {
    text.chars()
        .filter(|&c| !c.is_control() || c == '\n' || c == '\t')
        .collect()
}

fn is_packed_key(key: &str) -> bool {
    let version = key.strip_prefix('s').unwrap_or_default();
    !version.is_empty() && version.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_key(key: &str) -> bool {
    is_packed_key(key) || ["code", "file", "run"].contains(&key) || WRITTEN_FIELDS.contains(&key)
}

/// What is left of a packed link whose key was cut or changed.
fn is_remnant(&(key, value): &Pair) -> bool {
    key == "s" || checksum::checked(value).is_some()
}

/// Splits at each `&` that a key follows. Any other `&` was left unescaped in source text.
fn pairs(fragment: &str) -> Vec<Pair<'_>> {
    let mut pairs = Vec::new();
    let mut end = fragment.len();
    let ampersands = fragment.rmatch_indices('&').map(|(at, _)| at + 1);
    for start in ampersands.chain([0]) {
        let pair = &fragment[start..end];
        let is_key_byte = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let (key, rest) = pair.split_at(pair.bytes().take_while(is_key_byte).count());
        let value = rest.strip_prefix('=').filter(|_| !key.is_empty());
        let stands_alone =
            Flag::with_key(key).is_some() || [VERSION_1, VERSION_2, "s"].contains(&pair);
        if value.is_some() || stands_alone || start == 0 {
            pairs.push((key, value.unwrap_or_default()));
            end = start.saturating_sub(1);
        }
    }
    pairs.reverse();
    pairs
}
