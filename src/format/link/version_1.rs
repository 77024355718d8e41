//! Version 1 of the packed form, for screens and a line to run: base64url of DEFLATE, and a checksum.
//! Links outlive releases, so nothing here may change.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::{MAX_RUN_BYTES, MAX_SCREENS, checksum, deflate};
use crate::format::{BLOCK_SIZE, Error, ROWS, Result, Screen, screen};

const TEXT: u8 = b'T';
const BINARY: u8 = b'B';
const END_OF_TEXT: u8 = 0;

/// A screen's kind and number, and its rows with an end for each.
const MAX_RECORD_BYTES: usize = 3 + BLOCK_SIZE + ROWS;
const MAX_PAYLOAD_BYTES: usize = MAX_RUN_BYTES + 1 + MAX_SCREENS * MAX_RECORD_BYTES;

pub fn encode(run: &str, screens: &[Screen]) -> String {
    let mut payload = run.as_bytes().to_vec();
    payload.push(END_OF_TEXT);
    for Screen { number, bytes } in screens {
        let text = screen::to_text(bytes);
        payload.push(if text.is_some() { TEXT } else { BINARY });
        payload.extend_from_slice(&number.to_le_bytes());
        payload.extend_from_slice(text.as_ref().map_or(bytes, |text| text.as_bytes()));
        payload.extend(text.map(|_| END_OF_TEXT));
    }
    checksum::append(URL_SAFE_NO_PAD.encode(deflate::pack(&payload)))
}

/// The line to run, which may be empty, and the screens.
pub fn decode(value: &str) -> Result<(String, Vec<Screen>)> {
    let packed = checksum::checked(value).and_then(|data| URL_SAFE_NO_PAD.decode(data).ok());
    let packed = packed.ok_or(Error::DamagedLink)?;
    let payload = deflate::unpack(&packed, MAX_PAYLOAD_BYTES, Error::TooManyScreensForLink)?;
    let mut rest = payload.as_slice();
    let run = take_text(&mut rest).filter(|run| run.len() <= MAX_RUN_BYTES);
    let run = run.ok_or(Error::DamagedLink)?.to_owned();
    let mut screens = Vec::new();
    while !rest.is_empty() {
        if screens.len() == MAX_SCREENS {
            return Err(Error::TooManyScreensForLink);
        }
        screens.push(take_screen(&mut rest).ok_or(Error::DamagedLink)?);
    }
    Ok((run, screens))
}

fn take_text<'a>(rest: &mut &'a [u8]) -> Option<&'a str> {
    let length = rest.iter().position(|&byte| byte == END_OF_TEXT)?;
    let text = str::from_utf8(&rest[..length]).ok();
    *rest = &rest[length + 1..];
    text
}

fn take_screen(rest: &mut &[u8]) -> Option<Screen> {
    let (&[kind, low, high], body) = rest.split_first_chunk()?;
    *rest = body;
    let bytes = match kind {
        TEXT => screen::from_text(take_text(rest)?).ok()?,
        BINARY => rest.split_off(..BLOCK_SIZE)?.try_into().ok()?,
        _ => return None,
    };
    Some(Screen {
        number: u16::from_le_bytes([low, high]),
        bytes,
    })
}
