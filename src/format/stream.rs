//! Source that arrives piece by piece, as on a pipe. It is read as [`source::decode`] reads a whole
//! file, but may be of any length and may hold any control key.

use super::encoding::Encoding;
use super::syntax::{Kind, Scanner};
use super::{Error, Result, source};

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
    scanner: Scanner,
    /// The last character taken.
    last: Option<char>,
    lines_decoded: usize,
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
            Extent::Settled => before_open_comment(&self.text[..lines]),
            Extent::Lines => lines,
            Extent::All => self.text.len(),
        };
        source::check_size(self.text.len() - length)?;
        Ok(self.release(length))
    }

    /// The rest, now that no more will come. Its last line gets an end.
    pub fn finish(&mut self) -> Result<String> {
        self.decode(true)?;
        let mut rest = self.release(self.text.trim_end_matches(source::END_OF_FILE).len());
        let last = rest.chars().next_back().or(self.last);
        if !matches!(last, None | Some('\n' | '\r')) {
            rest.push('\n');
        }
        Ok(rest)
    }

    fn decode(&mut self, is_last: bool) -> Result<()> {
        if self.encoding.is_none() && !self.undecoded.is_empty() {
            source::check_type(&self.undecoded)?;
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
            return Err(Error::NotSource("binary data"));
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
        source::tidy_from(&mut self.scanner, &text[usize::from(ends_pair)..])
    }
}

/// The length of `lines` without a `(` comment at their end, which a later line may close.
fn before_open_comment(lines: &str) -> usize {
    let (mut settled, mut start) = (lines.len(), lines.len());
    for line in lines.split_inclusive(['\n', '\r']).rev() {
        start -= line.len();
        if line.contains(['(', ')']) {
            let pieces = Scanner::default().line(line.trim_end_matches(['\n', '\r']));
            match pieces.last() {
                Some(last) if last.kind == Kind::Comment && !last.closed => settled = start,
                _ => break,
            }
        }
    }
    settled
}
