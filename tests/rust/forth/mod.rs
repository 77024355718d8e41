//! The Forth in the ROM, typed at as a user would.

mod docs;

use std::path::{Path, PathBuf};

fn project_path(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}
