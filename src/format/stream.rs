//! Source that arrives piece by piece, as on a pipe. It is read as [`source::decode`] reads a whole
//! file, but may be of any length and may hold any control key.

use super::encoding::Encoding;
use super::file_type::{BLOCK_FILE, has_block_shape, other_file_type};
use super::source::{self, Tidier};
use super::{Error, Result};
use crate::syntax::{Lexer, Parser, TokenKind};

/// As many bytes as tell the encoding and the type of a file.
const START_BYTES: usize = 16;

/// How much of the text that has arrived is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// The lines that nothing to come can change.
    Settled,
    /// Also those of a `(` comment that is still open.
    Lines,
    /// Also a line that has no end yet.
    All,
}

#[derive(Default)]
pub struct Stream {
    encoding: Option<Encoding>,
    undecoded: Vec<u8>,
    text: String,
    lexer: Lexer,
    /// The last character taken.
    last: Option<char>,
    lines_decoded: usize,
    /// The stream starts as a block file does, but so may a long line. Only its end can tell which it is.
    may_be_blocks: bool,
}

impl Stream {
    pub fn push(&mut self, bytes: &[u8]) {
        self.undecoded.extend_from_slice(bytes);
    }

    /// Whether something has arrived that was not yet taken.
    pub fn holds_back(&self) -> bool {
        !self.text.is_empty() || !self.undecoded.is_empty()
    }

    pub fn take(&mut self, extent: Extent) -> Result<String> {
        let is_short = self.undecoded.len() < START_BYTES && !self.undecoded.ends_with(b"\n");
        if self.encoding.is_none() && is_short && extent == Extent::Settled {
            return Ok(String::new());
        }
        self.decode(false)?;
        let lines = self.text.rfind(['\n', '\r']).map_or(0, |end| end + 1);
        let length = match extent {
            Extent::Settled => self.before_open_comment(lines),
            Extent::Lines => lines,
            Extent::All => self.text.len(),
        };
        source::check_size(self.text.len() - length)?;
        Ok(self.release(length))
    }

    /// The rest, now that no more will come. Its last line gets an end.
    pub fn finish(&mut self) -> Result<String> {
        self.decode(true)?;
        if self.may_be_blocks && self.last.is_none() && has_block_shape(self.text.as_bytes()) {
            return Err(Error::NotSource(BLOCK_FILE));
        }
        let mut rest = self.release(self.text.trim_end_matches(source::END_OF_FILE).len());
        let last = rest.chars().next_back().or(self.last);
        if !matches!(last, None | Some('\n' | '\r')) {
            rest.push('\n');
        }
        Ok(rest)
    }

    fn decode(&mut self, is_last: bool) -> Result<()> {
        if self.encoding.is_none() && !self.undecoded.is_empty() {
            if let Some(what) = other_file_type(&self.undecoded) {
                return Err(Error::NotSource(what));
            }
            self.may_be_blocks = has_block_shape(&self.undecoded);
            let (encoding, mark) = Encoding::detect(&self.undecoded)?;
            self.undecoded.drain(..mark);
            self.encoding = Some(encoding);
        }
        let Some(encoding) = self.encoding else {
            return Ok(());
        };
        let length = if is_last {
            self.undecoded.len()
        } else {
            encoding.complete_length(&self.undecoded)
        };
        let mut decoded = encoding.decode(self.undecoded.drain(..length).as_slice());
        if let Err(Error::BadEncoding { line, .. }) = &mut decoded {
            *line += self.lines_decoded;
        }
        let text = decoded?;
        if text.contains('\0') {
            return Err(Error::NotSource(if self.may_be_blocks {
                BLOCK_FILE
            } else {
                "binary data"
            }));
        }
        self.lines_decoded += text.matches('\n').count();
        self.text.push_str(&text);
        Ok(())
    }

    fn release(&mut self, length: usize) -> String {
        let text = self.text.drain(..length);
        let text = text.as_str();
        let ends_pair = self.last == Some('\r') && text.starts_with('\n');
        self.last = text.chars().next_back().or(self.last);
        Tidier::new(&text[usize::from(ends_pair)..]).finish(&mut self.lexer)
    }

    /// How much of the first `length` bytes lies before a `(` comment that a later line may close.
    fn before_open_comment(&self, length: usize) -> usize {
        let lines = &self.text[..length];
        let after_closers = lines.rfind(')').map_or(0, |at| at + 1);
        if !lines[after_closers..].contains('(') {
            return length;
        }
        let lines = lines.replace('\r', "\n");
        let (mut lexer, mut parser) = (self.lexer.clone(), Parser::new(&lines));
        // Lines that one open comment may join are settled together.
        let (mut settled, mut is_joined) = (0, false);
        while parser.position < length {
            let start = parser.position;
            let last = lexer.read_line(&mut parser).pop();
            let open = last.filter(|last| last.kind == TokenKind::Comment && !last.closed);
            if open.as_ref().is_some_and(|open| open.end >= after_closers) {
                return settled;
            }
            is_joined =
                open.is_some() || (is_joined && !lines[start..parser.position].contains(')'));
            parser.position += 1;
            settled = if is_joined { settled } else { parser.position };
        }
        length
    }
}
