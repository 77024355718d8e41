//! [`Fragment`] in the shape that the crate first gave it, which has room for no other field.

use super::{Flag, Fragment};
use crate::format::{Result, Screen};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Link {
    pub screens: Vec<Screen>,
    /// Typed once the screens are on the drive.
    pub run: Option<String>,
    /// Large type, for a projector.
    pub present: bool,
    /// The page is in another page's frame.
    pub embed: bool,
}

/// See [`Fragment::encode`].
pub fn encode(link: &Link) -> Result<String> {
    let flags = [(Flag::Present, link.present), (Flag::Embed, link.embed)];
    let set = flags.into_iter().filter(|(_, is_set)| *is_set);
    let fragment = Fragment {
        screens: link.screens.clone(),
        run: link.run.clone(),
        flags: set.map(|(flag, _)| flag).collect(),
        ..Fragment::default()
    };
    fragment.encode()
}

/// As [`Fragment::decode`], but a link with files counts as a newer release's, since they would be lost.
pub fn decode(fragment: &str) -> Result<Option<Link>> {
    let is_known = |key: &str| ["s1", "code", "run", "present", "embed"].contains(&key);
    Ok(
        Fragment::decode_keys(fragment, is_known)?.map(|fragment| Link {
            present: fragment.flags.contains(&Flag::Present),
            embed: fragment.flags.contains(&Flag::Embed),
            screens: fragment.screens,
            run: fragment.run,
        }),
    )
}
