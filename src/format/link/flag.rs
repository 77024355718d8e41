//! A link's flags, which say how the page shows it. `tali link` and the Share dialog offer each one.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "lowercase")
)]
#[non_exhaustive]
pub enum Flag {
    Present,
    Embed,
    Step,
    Play,
}

impl Flag {
    /// Each flag, its key in a link, and what it does.
    pub const ALL: &[(Flag, &str, &str)] = &[
        (Flag::Present, "present", "Large type, for a projector"),
        (
            Flag::Embed,
            "embed",
            "Embedded, for a frame in slides or a course page",
        ),
        (
            Flag::Step,
            "step",
            "Paused before the first word of the line to run",
        ),
        (
            Flag::Play,
            "play",
            "In the player, which shows the program and little else",
        ),
    ];

    pub fn with_key(wanted: &str) -> Option<Flag> {
        let (flag, ..) = Self::ALL.iter().find(|(_, key, _)| *key == wanted)?;
        Some(*flag)
    }
}
