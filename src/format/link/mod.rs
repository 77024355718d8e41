//! Links that carry screens in the URL's fragment.
//!
//! ```text
//! #s1=<packed screens>               made by Share and `tali link` (`packed`)
//! #code=<source>&run=<line>          written by hand (`written`)
//! #present&...   #embed&...          how the page shows either
//! ```

mod first_release;
mod flag;
mod packed;
mod written;

pub use first_release::{Link, decode, encode};
pub use flag::Flag;

use super::{Error, Result, Screen, screen, source};

/// Some chat programs take no message longer than this many characters.
pub const LONG_LINK: usize = 2000;
pub const MAX_SCREENS: usize = 256;
/// The console's longest line.
pub const MAX_RUN_BYTES: usize = 255;
const MAX_FRAGMENT_BYTES: usize = 1 << 20;

const PACKED_KEY: &str = "s1";

/// All that a link holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fragment {
    pub screens: Vec<Screen>,
    /// Typed once the screens are on the drive.
    pub run: Option<String>,
    pub flags: Vec<Flag>,
}

impl Fragment {
    /// The fragment, without its `#`. Flags go first, so that any cut falls in the checked part.
    pub fn encode(&self) -> Result<String> {
        if self.screens.len() > MAX_SCREENS {
            return Err(Error::TooManyScreensForLink);
        }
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
        Ok(format!(
            "{fragment}{PACKED_KEY}={}",
            packed::encode(&run, &self.screens)
        ))
    }

    /// Reads a fragment, with or without its `#`. Gives `None` if it has nothing of a link.
    pub fn decode(fragment: &str) -> Result<Option<Self>> {
        if fragment.len() > MAX_FRAGMENT_BYTES {
            return Err(Error::TooLarge {
                what: "a link",
                limit_mib: MAX_FRAGMENT_BYTES >> 20,
            });
        }
        let fields = fields(fragment.strip_prefix('#').unwrap_or(fragment));
        let value = |wanted| {
            fields
                .iter()
                .find(|(key, _)| *key == wanted)
                .map(|&(_, value)| value)
        };
        let flags: Vec<Flag> = (Flag::ALL.iter())
            .filter(|(_, key, _)| value(*key).is_some_and(|value| value != "0"))
            .map(|(flag, ..)| *flag)
            .collect();
        let (mut run, mut screens) = (String::new(), Vec::new());
        if let Some(data) = value(PACKED_KEY) {
            (run, screens) = packed::decode(data)?;
        } else if fields.iter().any(|(key, _)| is_packed_key(key)) {
            return Err(Error::NewerLink);
        } else if value("code").or(value("run")).is_some() {
            let last_key = fields.last().map_or("", |&(key, _)| key);
            (run, screens) = written::decode(value("code"), value("run"), last_key)?;
        } else if fields.iter().any(is_remnant) {
            return Err(Error::DamagedLink);
        } else if flags.is_empty() {
            return Ok(None);
        }
        if screens.len() > MAX_SCREENS {
            return Err(Error::TooManyScreensForLink);
        }
        let run = Some(typeable(run.trim_ascii_end())).filter(|run| !run.is_empty());
        Ok(Some(Fragment {
            screens,
            run,
            flags,
        }))
    }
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

/// What is left of a packed link whose key was cut or changed.
fn is_remnant(&(key, value): &(&str, &str)) -> bool {
    key == "s" || packed::decode(value).is_ok()
}

/// Splits at each `&` that a key follows. Any other `&` was left unescaped in source text.
fn fields(fragment: &str) -> Vec<(&str, &str)> {
    let mut fields = Vec::new();
    let mut end = fragment.len();
    let ampersands = fragment.rmatch_indices('&').map(|(at, _)| at + 1);
    for start in ampersands.chain([0]) {
        let field = &fragment[start..end];
        let is_key_byte = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let (key, rest) = field.split_at(field.bytes().take_while(is_key_byte).count());
        let value = rest.strip_prefix('=').filter(|_| !key.is_empty());
        let stands_alone = Flag::with_key(key).is_some() || [PACKED_KEY, "s"].contains(&field);
        if value.is_some() || stands_alone || start == 0 {
            fields.push((key, value.unwrap_or_default()));
            end = start.saturating_sub(1);
        }
    }
    fields.reverse();
    fields
}
