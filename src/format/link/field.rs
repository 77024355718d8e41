//! A link's fields: named texts that only the page gives a meaning to.

/// Any field can be packed. These can also be written by hand, as `key=` and percent-encoded text.
pub const WRITTEN_FIELDS: &[&str] = &["open", "lesson", "course", "views", "break", "board"];
