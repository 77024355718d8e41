//! Version 1 of the compressed form: base64url of DEFLATE, then a CRC-32 of that text in hex.
//!
//! Links outlive releases. Nothing here may change, `dictionary.txt` least of all; a new form
//! gets a new key.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use miniz_oxide::deflate::core::{
    CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params,
};
use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
use miniz_oxide::inflate::core::{DecompressorOxide, decompress};

use super::{MAX_RUN_BYTES, MAX_SCREENS};
use crate::format::{BLOCK_SIZE, Error, ROWS, Result, Screen, screen};

/// DEFLATE's preset dictionary: one screen is too short to teach it Forth.
const DICTIONARY: &[u8] = include_bytes!("dictionary.txt");

const CHECKSUM: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
const CHECKSUM_DIGITS: usize = 8;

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
    let data = URL_SAFE_NO_PAD.encode(deflate(&payload));
    format!("{data}{}", checksum(&data))
}

/// The line to run, which may be empty, and the screens.
pub fn decode(value: &str) -> Result<(String, Vec<Screen>)> {
    let compressed = checked_data(value).and_then(|data| URL_SAFE_NO_PAD.decode(data).ok());
    let payload = inflate(&compressed.ok_or(Error::DamagedLink)?)?;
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

fn checksum(data: &str) -> String {
    format!("{:08x}", CHECKSUM.checksum(data.as_bytes()))
}

/// A link ends in a hex digit, so whatever punctuation follows was glued on.
fn checked_data(value: &str) -> Option<&str> {
    let is_base64 = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_');
    let value = &value[..value.bytes().take_while(is_base64).count()];
    let value = value.trim_end_matches(['-', '_']);
    let (data, digits) = value.split_at(value.len().checked_sub(CHECKSUM_DIGITS)?);
    (checksum(data) == digits).then_some(data)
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

/// The dictionary is compressed first, up to a byte boundary, and that output is left out.
fn deflate(payload: &[u8]) -> Vec<u8> {
    const BEST: i32 = 10;
    const NO_ZLIB_HEADER: i32 = -15;
    let flags = create_comp_flags_from_zip_params(BEST, NO_ZLIB_HEADER, 0);
    let mut compressor = Box::new(CompressorOxide::new(flags));
    let mut compressed = Vec::new();
    for (input, flush) in [
        (DICTIONARY, TDEFLFlush::Sync),
        (payload, TDEFLFlush::Finish),
    ] {
        compressed.clear();
        compress_to_output(&mut compressor, input, flush, |bytes| {
            compressed.extend_from_slice(bytes);
            true
        });
    }
    compressed
}

/// Unpacks behind the dictionary, into a buffer whose size is the cap.
fn inflate(compressed: &[u8]) -> Result<Vec<u8>> {
    let mut buffer = DICTIONARY.to_vec();
    buffer.resize(DICTIONARY.len() + MAX_PAYLOAD_BYTES, 0);
    let (status, _, length) = decompress(
        &mut DecompressorOxide::new(),
        compressed,
        &mut buffer,
        DICTIONARY.len(),
        TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF,
    );
    match status {
        TINFLStatus::Done => Ok(buffer[DICTIONARY.len()..][..length].to_vec()),
        TINFLStatus::HasMoreOutput => Err(Error::TooManyScreensForLink),
        _ => Err(Error::DamagedLink),
    }
}
