//! Where a definition goes, and who may use it, as the directives before it have said.

/// The most letters of a name that an image keeps.
pub const MAX_WIDTH: u8 = 31;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Space {
    /// In ROM.
    Code,
    /// In RAM, and filled in at reset.
    #[default]
    Initialised,
    /// In RAM, and left as it is.
    Uninitialised,
}

/// What holds for a definition, from the directives before it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    /// Where `create` and `,` lay their data.
    pub space: Space,
    /// The current section of each space, if the program has named one.
    pub sections: [Option<usize>; 3],
    /// The address of the latest `org`, until another place is chosen.
    pub origin: Option<u16>,
    pub is_for_host: bool,
    pub is_target_only: bool,
    pub is_internal: bool,
    /// The letters of a name that its head leaves out of [`MAX_WIDTH`].
    pub narrowing: u8,
}
