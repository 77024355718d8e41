//! The libraries and examples of `forth_code/`, by the names that `include` and `require` take.

/// The path under `forth_code/` that `name` stands for. Case does not matter, nor does the `.fs`.
pub fn path_of(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let name = name.strip_prefix("forth_code/").unwrap_or(&name);
    [name.strip_suffix(".fs").unwrap_or(name), ".fs"].concat()
}

/// In the page, the path of a user's file is this and its name, which no library's can be.
pub const OWN_FOLDER: &str = "./";

/// The name of the user's file that has this path.
pub fn own_name(path: &str) -> Option<&str> {
    path.strip_prefix(OWN_FOLDER)
}

/// An example or a user's file is a program to study. Any other file only provides words.
pub fn is_library(path: &str) -> bool {
    !path.starts_with("examples/") && own_name(path).is_none()
}

/// Each path and its text. The page does not carry them, but fetches what it needs.
#[cfg(not(target_arch = "wasm32"))]
pub static ALL: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/libraries.rs"));

#[cfg(not(target_arch = "wasm32"))]
pub fn find(name: &str) -> Option<crate::machine::SourceFile> {
    let wanted = path_of(name);
    let (path, text) = ALL.iter().find(|(path, _)| *path == wanted)?;
    Some(crate::machine::SourceFile::new(*path, text))
}
