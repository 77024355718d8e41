//! Version 2 of the packed form, which adds files and fields. Links outlive releases, so nothing
//! that is here may change.
//!
//! The payload is a run of records, each a letter, a length and a body. A later release may add
//! kinds: a reader passes over a small letter that it does not know, and refuses a capital.
//!
//! The text has letters and digits alone, since Markdown eats `_`, and word processors join `--`.

use super::{
    DataFile, Fragment, MAX_FILES, MAX_SCREENS, MAX_TEXT_BYTES, TOO_MUCH_TEXT, checksum, deflate,
};
use crate::format::program::TextFile;
use crate::format::{BLOCK_SIZE, Error, ROWS, Result, Screen, screen};

const RUN: u8 = b'R';
const TEXT_SCREEN: u8 = b'T';
const BINARY_SCREEN: u8 = b'B';
const FILE: u8 = b'F';
const DATA_FILE: u8 = b'D';
const FIELD: u8 = b'V';

/// All that the limits allow, with room for the records' own bytes.
const MAX_PAYLOAD_BYTES: usize =
    MAX_TEXT_BYTES + (MAX_SCREENS + 1) * (BLOCK_SIZE + 2 * ROWS) + MAX_FILES * 8;

const DIGITS: &[u8; 62] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/// So many digits hold eight bytes.
const GROUP: usize = 11;

pub fn encode(run: &str, link: &Fragment) -> String {
    let mut payload = Vec::new();
    let mut add = |kind: u8, parts: &[&[u8]]| {
        let body = parts.concat();
        payload.push(kind);
        payload.extend(&(body.len() as u32).to_le_bytes()[..3]);
        payload.extend(body);
    };
    if !run.is_empty() {
        add(RUN, &[run.as_bytes()]);
    }
    for (key, value) in &link.fields {
        add(FIELD, &[key.as_bytes(), b"\0", value.as_bytes()]);
    }
    for TextFile { name, text } in &link.files {
        add(FILE, &[name.as_bytes(), b"\0", text.as_bytes()]);
    }
    for DataFile { name, bytes } in &link.data {
        add(DATA_FILE, &[name.as_bytes(), b"\0", bytes]);
    }
    for Screen { number, bytes } in &link.screens {
        match screen::to_text(bytes) {
            Some(text) => add(TEXT_SCREEN, &[&number.to_le_bytes(), text.as_bytes()]),
            None => add(BINARY_SCREEN, &[&number.to_le_bytes(), bytes]),
        }
    }
    checksum::append(to_digits(&deflate::pack(&payload)))
}

pub fn decode(value: &str) -> Result<Fragment> {
    let packed = checksum::checked(value).and_then(|data| from_digits(&data));
    let packed = packed.ok_or(Error::DamagedLink)?;
    let payload = deflate::unpack(&packed, MAX_PAYLOAD_BYTES, TOO_MUCH_TEXT)?;
    let mut link = Fragment::default();
    let mut rest = payload.as_slice();
    while !rest.is_empty() {
        let (kind, body) = take_record(&mut rest).ok_or(Error::DamagedLink)?;
        let is_known = [RUN, FIELD, FILE, DATA_FILE, TEXT_SCREEN, BINARY_SCREEN].contains(&kind);
        if is_known {
            add_record(&mut link, kind, body).ok_or(Error::DamagedLink)?;
            link.check_counts()?;
        } else if !kind.is_ascii_lowercase() {
            return Err(Error::NewerLink);
        }
    }
    Ok(link)
}

fn take_record<'a>(rest: &mut &'a [u8]) -> Option<(u8, &'a [u8])> {
    let (&[kind, low, middle, high], after) = rest.split_first_chunk()?;
    *rest = after;
    let length = u32::from_le_bytes([low, middle, high, 0]);
    Some((kind, rest.split_off(..length as usize)?))
}

fn add_record(link: &mut Fragment, kind: u8, body: &[u8]) -> Option<()> {
    let text = |bytes| str::from_utf8(bytes).ok();
    let named = || {
        text(body)?
            .split_once('\0')
            .map(|(name, text)| (name.into(), text.into()))
    };
    match kind {
        RUN => {
            link.run = Some(
                text(body)
                    .filter(|run| run.len() <= super::MAX_RUN_BYTES)?
                    .into(),
            )
        }
        FIELD => link.fields.push(named()?),
        FILE => link
            .files
            .push(named().map(|(name, text)| TextFile { name, text })?),
        DATA_FILE => {
            let end = body.iter().position(|&byte| byte == 0)?;
            link.data.push(DataFile {
                name: text(&body[..end])?.into(),
                bytes: body[end + 1..].into(),
            });
        }
        _ => {
            let (&number, content) = body.split_first_chunk()?;
            let bytes = match kind {
                TEXT_SCREEN => screen::from_text(text(content)?).ok()?,
                _ => content.try_into().ok()?,
            };
            let number = u16::from_le_bytes(number);
            link.screens.push(Screen { number, bytes });
        }
    }
    Some(())
}

/// Each eight bytes are a number, lowest byte first, written in base 62, lowest digit first.
fn to_digits(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.chunks(8) {
        let mut number = (chunk.iter().rev()).fold(0, |sum, &byte| sum << 8 | u64::from(byte));
        for _ in 0..GROUP {
            text.push(DIGITS[(number % 62) as usize].into());
            number /= 62;
        }
    }
    // The last number needs no zeros to fill it out.
    while text.ends_with('0') && text.len() % GROUP != 1 {
        text.pop();
    }
    text
}

/// There may be zeros after the last real byte. DEFLATE marks its own end.
fn from_digits(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for group in text.as_bytes().chunks(GROUP) {
        let number = group.iter().rev().try_fold(0u64, |sum, digit| {
            let value = DIGITS.iter().position(|known| known == digit)?;
            sum.checked_mul(62)?.checked_add(value as u64)
        })?;
        bytes.extend(number.to_le_bytes());
    }
    Some(bytes)
}
