//! Raw DEFLATE with a preset dictionary, as both packed versions use it.

use miniz_oxide::deflate::core::{
    CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params,
};
use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
use miniz_oxide::inflate::core::{DecompressorOxide, decompress};

use crate::format::{Error, Result};

/// One screen is too short to teach DEFLATE Forth. Links outlive releases, so this never changes.
const DICTIONARY: &[u8] = include_bytes!("dictionary.txt");

/// The dictionary is compressed first, up to a byte boundary, and that output is left out.
pub fn pack(payload: &[u8]) -> Vec<u8> {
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
pub fn unpack(compressed: &[u8], most_bytes: usize, too_large: Error) -> Result<Vec<u8>> {
    let mut buffer = DICTIONARY.to_vec();
    buffer.resize(DICTIONARY.len() + most_bytes, 0);
    let (status, _, length) = decompress(
        &mut DecompressorOxide::new(),
        compressed,
        &mut buffer,
        DICTIONARY.len(),
        TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF,
    );
    match status {
        TINFLStatus::Done => Ok(buffer[DICTIONARY.len()..][..length].to_vec()),
        TINFLStatus::HasMoreOutput => Err(too_large),
        _ => Err(Error::DamagedLink),
    }
}
