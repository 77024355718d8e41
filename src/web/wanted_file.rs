//! What `include` or `require` asks the page for.

use serde::Serialize;
use tsify::Tsify;

use crate::forth::library;
use crate::machine::FileRequest;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct WantedFile {
    /// As the program wrote it.
    name: String,
    /// As a path under `forth_code/`.
    library: String,
    /// False if a library asks: it must get its fellows, whatever the user's files are called.
    may_be_own: bool,
    /// The user's file that asks, if one does.
    asker: Option<String>,
}

impl WantedFile {
    pub fn of(request: &FileRequest) -> Self {
        let asker = request.beside.as_deref();
        WantedFile {
            name: request.name.clone(),
            library: library::path_of(&request.name),
            may_be_own: !asker.is_some_and(library::is_library),
            asker: asker.and_then(library::own_name).map(String::from),
        }
    }
}
