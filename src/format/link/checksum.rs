//! The eight hex digits that end a packed link: the CRC-32 of the text before them.
//!
//! They show a cut or a change. They also settle any doubt about damage that can be undone, since
//! only the right reading passes.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use percent_encoding::percent_decode_str;

use super::damage;

static CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
const DIGITS: usize = 8;

/// What a word processor may have made an en dash and an em dash of.
const DASHES: [(&str, &str); 3] = [("-", "--"), ("--", "---"), ("--", "--")];

pub fn append(data: String) -> String {
    format!("{data}{:08x}", CRC.checksum(data.as_bytes()))
}

/// The data before the checksum, if it is whole.
pub fn checked(value: &str) -> Option<String> {
    let mut value = value.to_owned();
    for _ in 0..damage::MOST_LAYERS {
        value = percent_decode_str(&value).decode_utf8_lossy().into_owned();
    }
    let value = damage::without_wrapping(&value);
    // Mail's quoted-printable form writes the `=` before the value as `=3D`.
    let starts = [Some(value.as_str()), value.strip_prefix("3D")];
    starts.into_iter().flatten().find_map(|value| {
        let read = |(en, em)| up_to_checksum(&value.replace('–', en).replace('—', em));
        DASHES.into_iter().find_map(read)
    })
}

/// Passes over spaces, where a mail program broke the line, and drops what follows the checksum.
fn up_to_checksum(value: &str) -> Option<String> {
    let (mut text, mut digest) = (String::new(), CRC.digest());
    let mut bytes = value.bytes().peekable();
    while let Some(byte) = bytes.next() {
        match byte {
            b' ' => continue,
            b'-' | b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => text.push(byte.into()),
            _ => return None,
        }
        let Some(data_length) = text.len().checked_sub(DIGITS) else {
            continue;
        };
        digest.update(&text.as_bytes()[data_length.saturating_sub(1)..data_length]);
        if !bytes.peek().is_some_and(u8::is_ascii_alphanumeric)
            && text[data_length..] == format!("{:08x}", digest.clone().finalize())
        {
            text.truncate(data_length);
            return Some(text);
        }
    }
    None
}
