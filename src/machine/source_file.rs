//! What a program asks the host for when it loads source, and what it is given.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileRequest {
    /// The file's name, as the program wrote it.
    pub name: String,
    /// The path of the file that asks, if a file does.
    pub beside: Option<String>,
}

impl FileRequest {
    pub fn not_found(&self) -> String {
        format!("No such file: {}", self.name)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceFile {
    /// Identifies the file: the same path always gets the same handle.
    pub(super) path: String,
    pub(super) lines: Vec<Box<str>>,
}

impl SourceFile {
    pub fn new(path: impl Into<String>, text: &str) -> Self {
        SourceFile {
            path: path.into(),
            lines: text.lines().map(Box::from).collect(),
        }
    }

    pub(crate) fn lines(&self) -> &[Box<str>] {
        &self.lines
    }

    pub fn path(&self) -> &str {
        &self.path
    }

    pub(super) fn size(&self) -> usize {
        self.lines
            .iter()
            .map(|line| line.len() + size_of::<Box<str>>())
            .sum()
    }
}

/// A name that the program wants the libraries' definition of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordRequest<'a> {
    pub name: &'a [u8],
    /// The name is one that only the libraries see.
    pub is_helper: bool,
}
